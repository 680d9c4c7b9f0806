"""One spelling for a formula's letters and signs, however they were typed."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy
from sympy.core.function import AppliedUndef, UndefinedFunction

#: Each Greek letter by its name in LaTeX.
GREEK = {unicodedata.name(c).split()[-1].lower(): c for c in "αβγδεζηθικμνξπρστυφχψω"} | {"lambda": "λ"}
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items() if letter in "γδθλξπσφψω"}
_WORDS = GREEK | {"lamda": "λ", "lam": "λ", "varphi": "φ", "varepsilon": "ε", "vartheta": "θ"}
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_LETTER = r"[^\W\d_]"
#: A letter with its accent, subscripts and primes. No name ends within one.
UNIT = rf"{_LETTER}[\u0300-\u036f]?\d*(?:'|\^\*|\s*_(?:\{{[^{{}}]*\}}|\d+|{_LETTER}))*"
_SPELLINGS: dict[str, str | Callable[[re.Match[str]], str]] = {
    "[⁰¹²³⁴-ⁿᵃ-ᵡᶜ-ᶿʰ-ʸˡ-ˣⁱ]+(?:[.·˙][⁰¹²³⁴-⁹]+[ᵃ-ᵡˢˣ]*)?": lambda run: f"^{{{re.sub('[·˙]', '.', run[0])}}}",
    "[₀-₉ₐ-ₜᵢ-ᵪⱼ]+": r"_{\g<0>}",
    "[½⅓⅔¼¾]": lambda sign: f"({unicodedata.normalize('NFKD', sign[0])})",
    r"[^\x00-\x7f]+": lambda run: unicodedata.normalize("NFKD", run[0]),
    r"\\(?:begin|end)\{aligned\}|\\\\(?:\[\w+\])?|\\(?:q?quad|\w+style|boxed|rm)\b": " ",
    r"^\s*\\[(\[]|\\[)\]]\s*$|\\[,;:! ]|[&$~\u2061\u2062\u200b]": " ",
    r"\\(?:left|right|[Bb]igg?[lr]?)(?![A-Za-z])|\{\}|\\(?=[{}])": "",
    rf"\\?({'|'.join(sorted(_WORDS, key=len, reverse=True))})": lambda word: _WORDS[word[1]],
    r"(?<=_)\\(?:mathrm|mathit|text)(?=\{)": "",
    r"\\(?:mathrm|mathit|text|operatorname)\s*\{([^{}]*)\}": r"\1",
    rf"\\({'|'.join(_ACCENTS)})\s*(?:\{{\s*(?=(?:{UNIT})\s*\}})(.)((?:\{{.*?\}}|.)*?)\}}|({_LETTER}))": lambda part: (
        (part[2] or part[4]) + _ACCENTS[part[1]] + (part[3] or "")
    ),
    rf"(?<={_LETTER})(bar|hat|tilde)": lambda word: _ACCENTS[word[1]],
    "\u0305": "\u0304",
    r"[−–‐]": "-",
    r"[⁄∕÷]": "/",
    r"[′’]|\^\{?\\prime\}?": "'",
    r"\\times(?![A-Za-z])": "×",
    r"\\cdot(?![A-Za-z])|[⋅∙•]": "·",
    r"\^\{[*∗]\}": "^*",
    "∗": "*",
    r"\*\*": "^",
    r"_\((\w+)\)": r"_{\1}",
    r"\\[td]?frac\s*(\d)?": lambda part: r"\frac " + (f"{{{part[1]}}}" if part[1] else ""),
    r"Exp(?=\s*[(\[])": "exp",
    r"\\?sqrt(?!\s*\[)": "√",
    r"\\(exp|ln|log|sinh?|cosh?|tanh?)(?![A-Za-z])": r" \1",
}
_RULES = [(re.compile(pattern), replacement) for pattern, replacement in _SPELLINGS.items()]


def normalised(text: str) -> str:
    """The text with Greek letters as such, scripts as in LaTeX, and nothing that only spaces or sizes."""
    for pattern, replacement in _RULES:
        text = pattern.sub(replacement, text)
    return text


def spelling(name: str) -> str:
    r"""The same for lam1, \lambda_{1} and λ₁."""
    return bare(normalised(name))


def bare(name: str) -> str:
    """A name that is already normalised, without what marks its subscript."""
    return re.sub(r"[\s_{}]", "", name)


def named(symbols: Any) -> Iterator[tuple[str, Any]]:
    """The name and meaning of each symbol and unknown function in formulas, or in collections of them."""
    if isinstance(symbols, sympy.Basic | sympy.MatrixBase):
        yield from ((symbol.name, symbol) for symbol in symbols.free_symbols if symbol.is_Symbol)
        yield from ((node.name, node.func) for node in symbols.atoms(AppliedUndef))
    elif isinstance(symbols, UndefinedFunction):
        yield symbols.name, symbols
    elif isinstance(symbols, np.ndarray):
        yield from named(symbols.tolist())
    elif isinstance(symbols, Iterable) and not isinstance(symbols, str):
        for item in symbols.values() if isinstance(symbols, Mapping) else symbols:
            yield from named(item)
