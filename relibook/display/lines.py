"""LaTeX taken apart into terms and factors, and broken into lines that fit a page."""

import re
from collections.abc import Iterator

#: The rough number of characters that fit across a page, beside an equation's number.
LINE_WIDTH = 52
_OPEN = r"\\begin\{\w+\}|(?:\\left|\\[Bb]igg?l)(?:[(\[.|]|\\\{)|[{(\[]"
_CLOSE = r"\\end\{\w+\}|(?:\\right|\\[Bb]igg?r)(?:[)\].|]|\\\})|[})\]]"
_TOKEN = re.compile(rf"\s*(?:({_OPEN})|({_CLOSE})|\\\\(?:\[\w+\])?|\\Big/|\\[A-Za-z]+|\\.|[0-9.]+|\S)")
_GROUP = re.compile(rf"(\s*(?:{_OPEN}))(.*?)({_CLOSE})", re.DOTALL)
_ARGUMENTS = {"^": 1, "_": 1, r"\frac": 2, r"\tfrac": 2, r"\dfrac": 2}
_ARGUMENTS |= {"\\" + name: 1 for name in ("sqrt", "bar", "overline", "hat", "boxed", "mathrm", "text", "operatorname")}
_FUNCTION = re.compile(r"\s*\\(Gamma|exp|ln|log|sinh?|cosh?)")
#: What stands between terms.
JOINT = re.compile(r"\s*([-+=&]|\\\\|\\vee\b|\\boxed\{\{\})")


def atoms(source: str) -> list[str]:
    """The tokens, with each group in brackets or braces as one."""
    found, depth = [""], 0
    for token in _TOKEN.finditer(source):
        found[-1] += token[0]
        depth = max(0, depth + bool(token[1]) - bool(token[2]))
        found += [""] * (not depth)
    return [atom for atom in found if atom]


def opened(atom: str) -> tuple[str, ...] | None:
    """A group's opening bracket, contents and closing bracket."""
    group = _GROUP.fullmatch(atom)
    return group.groups() if group else None


def factors(source: str) -> list[str]:
    """The atoms, each joined with its arguments, scripts and primes."""
    found: list[str] = []
    owed = 0
    for atom in atoms(source):
        if found and (owed or atom.strip() in ("^", "_", "'")):
            found[-1] += atom
        else:
            found.append(atom)
        owed = max(0, owed - 1) + _ARGUMENTS.get(atom.strip(), 0)
    return found


def terms(source: str) -> list[str]:
    """The terms of a sum, each with its sign."""
    found = [""]
    for factor in factors(source):
        found += [""] * bool(JOINT.match(factor) and found[-1] and not JOINT.fullmatch(found[-1]))
        found[-1] += factor
    return found


def width(source: str) -> float:
    """The rough width of typeset LaTeX, in characters."""
    parts, total = [atom.strip() for atom in atoms(source)], 0.0
    while parts:
        atom = parts.pop(0)
        if atom.endswith("frac") and len(parts) > 1:
            total += max(width(parts.pop(0)), width(parts.pop(0)))
        elif atom in ("^", "_") and parts:
            total += 0.65 * width(parts.pop(0))
        elif group := opened(atom):
            total += width(group[1]) + 1.5 * (group[0] != "{")
        elif atom == r"\boxed":
            total += 1.2
        elif atom not in _ARGUMENTS and not atom.endswith("style"):
            total += 1.9 if JOINT.match(atom) else 1 if atom.startswith("\\") else 1.5 if atom.isupper() else len(atom)
    return total


def _pieces(source: str, room: float) -> Iterator[str]:
    """Terms, or where one is too wide its factors, with a wide bracket, box or fraction opened in turn."""
    for term in terms(source):
        if width(term) <= room:
            yield term
            continue
        sign = ""
        for factor in factors(term):
            head, *rest = atoms(factor)
            inner = [group[1] for group in map(opened, (head, *rest)) if group]
            if JOINT.fullmatch(factor) or _FUNCTION.fullmatch(factor):
                sign += factor
                continue
            if width(factor) <= room - 4 or not inner:
                pieces = [factor]
            elif head.strip() == r"\frac" and len(inner) == len(rest) == 2:
                above, below = (_bracketed(side, room) for side in inner)
                pieces = [*above, r" \Big/ " + below[0], *below[1:]]
            elif head.strip() == r"\boxed" and len(rest) == 1:
                pieces = [
                    re.sub(r"^(\s*[-+]?)(.*)", r"\1 \\boxed{\2}", piece)
                    for piece in _pieces(inner[0].removeprefix("{}"), room)
                ]
            elif re.match(r"\s*((\\left)?[(\[]|\\left\\\{)", head):
                pieces = _bracketed(inner[0], room)
                pieces[-1] += "".join(rest)
            else:
                pieces = [factor]
            yield from [sign + pieces[0], *pieces[1:]]
            sign = ""


def _bracketed(source: str, room: float) -> list[str]:
    pieces = list(_pieces(source, room - 2))
    if len(factors(source)) > 1:
        pieces[0] = r" \Bigl[" + pieces[0]
        pieces[-1] += r"\Bigr]"
    return pieces


def lines_of(source: str, room: float) -> list[str]:
    """The source in lines of about that width. A matrix, or what is already broken, stays as it is."""
    if width(source) <= room or re.search(r"\\begin|\\\\|&", source):
        return [source]
    first, *pieces = _pieces(source, room)
    lines, used = [first], _piece_width(first)
    for piece in pieces:
        used += _piece_width(piece)
        if used > room:
            is_factor = not (JOINT.match(piece) or piece.startswith(r" \Big/"))
            lines.append(r"\times " * is_factor + piece.strip())
            used = _piece_width(piece)
        else:
            lines[-1] += piece
    return lines


def _piece_width(piece: str) -> float:
    return width(re.sub(r"\\Big[lr][\[\]]", " x ", piece))  # Its brackets need not pair up.


def wrapped(source: str, room: float) -> str:
    """The source on as many lines of an ``aligned`` block as it needs."""
    return " \\\\\n&\\quad {} ".join(lines_of(source, room))
