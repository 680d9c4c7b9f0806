"""One spelling for the many ways to type a number. Every printed digit is kept."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from relibook.errors import InputError

_PLAIN = str.maketrans("−–‒‐‑﹣－０１２３４５６７８９．％⁄∕∗", "-------0123456789.%//*")
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_TO_THE = r"10\s*(?:\^|\*\*|(?=[⁻⁺⁰¹²³⁴-⁹]))\s*"
POWER_OF_TEN = rf"\s*(?:[×xX*·⋅]|\\times|\\cdot)\s*(?:{_TO_THE}|10(?=[-−–]))"
_RESPELLED = {
    POWER_OF_TEN + r"(?=[-+−–⁻⁺{(0-9⁰¹²³⁴-⁹])": "e",
    rf"^{_TO_THE}(?=[^*])": "1e",
    r"(?<=\d)[·⋅∙•](?=\d)": ".",
    r"\s*(?:±|\+/?[-−]|\\pm)\s*": "±",
    r"^\((.+)±(.+)\) ?(e.+|%)$": r"\1\3±\2\3",
    r"\\[dt]?frac\{(\d+)\}\{(\d+)\}": r"\1/\2",
}
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:(?P<infinite>∞|inf|infinity|\\infty)|(?P<fraction>[0-9]+ ?/ ?[1-9][0-9]*)"
    r"|(?P<digits>[1-9][0-9]{0,2}(?:[ ,.'’][0-9]{3})+(?:[.,][0-9]*)?"
    r"|[0-9]+[.,](?:[0-9]{3} )*[0-9]+|[0-9]+\.?|[.,][0-9]+)"
    r"(?:e[{(]?(?P<exponent>[-+⁻⁺]?[0-9⁰¹²³⁴-⁹]{1,4})[})]?)?)",
    re.IGNORECASE,
)
_CELL = re.compile(r"(?P<number>.+?)(?:(?: ?%(?=±.*%))?±(?P<margin>.+?))? ?(?P<percent>%?) ?(?P<note>[*†‡§¶ᵃᵇᶜᵈᵉᶠ]*)")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class Numeral:
    """A printed number, with the margin, percent sign and footnote marks that may follow it."""

    number: str
    margin: str = ""
    percent: bool = False
    note: str = ""

    def __str__(self) -> str:
        return self.number + (self.margin and f"±{self.margin}") + "%" * self.percent + self.note


@lru_cache(maxsize=4096)
def _parse(cell: str) -> tuple[list[re.Match[str]], re.Match[str]] | None:
    """The number with its margin, if it has one, and the whole cell."""
    cell = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), cell).strip()
    for pattern, spelling in _RESPELLED.items():
        cell = re.sub(pattern, spelling, cell)
    if not (whole := _CELL.fullmatch(cell.translate(_PLAIN))):
        return None
    numbers = [_NUMBER.fullmatch(text) for text in whole.group("number", "margin") if text]
    if re.fullmatch(r"[-+]?[1-9][^e]*±[^e]*e.*", whole[0], re.IGNORECASE):
        return None  # In 1.5±0.2e-3, the power may belong to both.
    return (list(filter(None, numbers)), whole) if all(numbers) else None


def is_number(cell: str) -> bool:
    """Whether the cell is a number in some spelling."""
    return _parse(cell) is not None


def is_value(cell: str) -> bool:
    """Whether the cell is a number, or a sign that stands where a number is lacking."""
    return is_number(cell) or bool(re.fullmatch(r"(?i)[-–—?.…]+|n/?a|n\.a\.", cell))


def holds_several(cell: str) -> bool:
    """Whether the cell is a run of numbers with spaces between them."""
    return not is_number(cell) and sum(map(is_number, cell.split())) > 1


def parts(cell: str, decimal: str = ".") -> Numeral | None:
    """The number that a cell spells, or None. ``decimal`` is the mark to assume where the digits leave it open.

    >>> parts("98,7 ± 0,2 %*")
    Numeral(number='98.7', margin='0.2', percent=True, note='*')
    """
    if not (parsed := _parse(cell)):
        return None
    numbers, whole = parsed
    number, margin, *_ = *(_spelling(match, decimal) for match in numbers), ""
    return Numeral(number, margin, bool(whole["percent"]), whole["note"])


def _spelling(match: re.Match[str], decimal: str) -> str:
    sign, digits = match["sign"].strip("+"), match["digits"]
    if not digits:
        return sign + ("inf" if match["infinite"] else match["fraction"].replace(" ", ""))
    whole, point, fraction = digits.partition(_own_mark(match) or decimal)
    exponent = f"e{int(match['exponent'].translate(_RAISED))}" if match["exponent"] else ""
    return sign + re.sub("[^0-9]", "", whole) + ("." if point else "") + fraction.replace(" ", "") + exponent


def _own_mark(match: re.Match[str]) -> str | None:
    """The decimal mark, if this number alone decides it."""
    marks = re.findall("[.,]", match["digits"] or "")
    if not marks or (_COULD_BE_THOUSANDS.fullmatch(match["digits"]) and not match["exponent"]):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else ",."[marks[-1] == ","]


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that the cells prove to be in use."""
    return {mark for numbers, _ in filter(None, map(_parse, cells)) for mark in map(_own_mark, numbers) if mark}


def normalised(cell: str, line: int, marks: set[str], decimal: str | None) -> str:
    """A number with a decimal point, a plain minus and ``e`` for its power of ten. Text is left alone.

    ``marks`` are the decimal marks seen in the table, and ``decimal`` the one that the user gave.
    """
    numeral = parts(cell, decimal or ".")
    if numeral and not decimal and numeral != (with_comma := parts(cell, ",")):
        own = "," if "," in cell else "."
        if marks != {own} and (own == "," or marks) and not re.search("[·⋅∙•]", cell):
            raise InputError(
                f"Line {line}: {cell!r} is ambiguous, since {own!r} may mark decimals or thousands. "
                'Pass decimal="," or decimal=".".'
            )
        numeral = with_comma if own == "," else numeral
    return str(numeral or cell)
