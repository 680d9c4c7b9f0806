"""A formula's text cut into numbers, names and signs."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

import sympy

from relibook.errors import InputError, list_names
from relibook.reading.letters import UNIT, bare, normalised, spelling

#: The functions that need no introduction, each with its LaTeX.
FUNCTIONS = {name: (getattr(sympy, name), rf"\{name}") for name in ("exp", "ln", "log", "sin", "cos", "sinh", "cosh")}
FUNCTIONS |= dict.fromkeys("Γγ", (sympy.gamma, r"\Gamma")) | {"erf": (sympy.erf, r"\operatorname{erf}")}
_TOKEN = re.compile(
    r"(?P<number>(?P<digits>\d*\.\d+|\d+)"
    r"(?:[eE](?P<short>[-+]?\d{1,3})|\s*[×x·*]\s*10\s*\^\s*(?P<long>[-+]?\d{1,3}|[{(]\s*[-+]?\s*\d{1,3}\s*[})]))?)"
    rf"|(?P<word>(?:{UNIT})+)(?P<bracket>\s*\([^()]*\))?|\\[A-Za-z]+|\S"
)


class Token(NamedTuple):
    """A ``number``, ``name``, ``function`` or ``sign``. ``rest`` is the normalised text from here on."""

    kind: str
    text: str
    rest: str
    meaning: Any = None


def refusal(text: str, rest: str, cause: str) -> InputError:
    """An error that gives the place, in the text as it was typed."""
    at = next(at for at in range(len(text), -1, -1) if normalised(text[at:]).endswith(rest))
    place = f'at character {at + 1}, "{text[at : at + 16]}"' if rest else "at its end"
    return InputError(f"The formula cannot be read {place}: {cause}")


def tokens_of(text: str, letters: Mapping[str, Any] | None) -> Iterator[Token]:
    """The tokens, and an empty one at the end. Without ``letters``, each letter is a symbol of its own."""
    known = {key: Token("function", key, "", function) for key, (function, _) in FUNCTIONS.items()}
    known |= {"e": Token("name", "e", "", sympy.E), "π": Token("name", "pi", "", sympy.pi)}
    source, at = normalised(text).rstrip().rstrip(".,;"), 0
    ending = normalised(text)[len(source) :]
    for name, meaning in (letters or {}).items():
        rival = known.get(key := spelling(name))
        if rival and rival.text in (letters or {}) and (str(rival.meaning), str(meaning)) == (rival.text, name):
            raise InputError(f"The two symbols {rival.text} and {name} are one letter in print. Rename one.")
        known[key] = Token("name" if isinstance(meaning, sympy.Basic) else "function", name, "", meaning)
    while match := _TOKEN.search(source, at):
        rest, at = source[match.start() :] + ending, match.end()
        if match["number"]:
            # Text that was copied from a page may have lost its superscripts, and then has none.
            follower = r"[\w.]" if re.search(r"\^|exp|\dE", source) else r"\s*[\w.(]"
            if match["short"] and re.match(follower, source[at:]):
                raise refusal(text, rest, "this may be a power of ten or of e. Write 2×10^-3 t, or 2e^(-3t).")
            if match["long"] and re.search(r"[/^][-+\s]*$", source[: match.start()]):
                raise refusal(text, rest, "put this number, with or without its power of ten, in brackets.")
            if re.match(r"·\d|\.[-+\s)\]}]", source[at:]):
                raise refusal(text, rest, "this dot may be a decimal point. Write a point with digits after it, or *.")
            power = re.sub(r"[^-\d]", "", match["short"] or match["long"] or "")
            yield Token("number", match["digits"] + f"e{power}" * bool(power), rest)
        elif match["word"]:
            units = [bare(unit) for unit in re.findall(UNIT, match["word"])]
            # A name may hold a bracket, as A'(0) does.
            cuts = _cuts((*units, bare(match["bracket"])), known) if match["bracket"] else []
            if not cuts:
                cuts, at = _cuts(tuple(units), known), match.end("word")
            if not cuts and letters is None:
                names = [re.sub(r"^(\D)(\d)", r"\1_\2", unit) for unit in re.findall(UNIT, match["word"])]
                known |= {bare(n): Token("name", n, "", sympy.Symbol(n)) for n in names if bare(n) not in known}
                cuts = [tuple(units)]
            if len(cuts) > 1 and len(cuts[0]) == 1 and normalised(known[cuts[0][0]].text) == match["word"]:
                cuts = cuts[:1]  # It is a name just as the model writes it.
            if len(cuts) != 1:
                raise refusal(text, rest, _doubt(match["word"], cuts, letters or {}))
            yield from (known[key]._replace(rest=rest) for key in cuts[0])
        else:
            yield Token("sign", match[0], rest)
    yield Token("sign", "", "")


def _cuts(units: tuple[str, ...], known: Mapping[str, Token]) -> list[tuple[str, ...]]:
    """Up to two ways to cut a run of letters into known names, the longest names first."""

    @cache
    def following(start: int) -> list[tuple[str, ...]]:
        heads = {end: "".join(units[start:end]) for end in range(len(units), start, -1)}
        ways = [(head, *tail) for end, head in heads.items() if head in known for tail in following(end)]
        return [way for way in ways if way[0] != "e" or len(way) == 1][:2] if heads else [()]

    return following(0)


def _doubt(word: str, cuts: list[tuple[str, ...]], letters: Mapping[str, Any]) -> str:
    if cuts:
        return f"{word} may be {' or '.join(map(' '.join, cuts))}. Write a subscript with _, and a product with *."
    return (
        f"{word} is not made of the model's letters, which are {list_names(sorted(letters)) or 'none'}. "
        "Give any other letter that the paper prints in symbols=."
    )
