"""Columns between spaces, where a space may also stand inside a head, a label or a number."""

import re
from dataclasses import replace
from itertools import product

from relibook.errors import InputError, say_assumed
from relibook.reading.numerals import holds_several, is_number
from relibook.reading.splitting import Line

#: Words that begin a head, and are seldom the whole of one.
LEADING = re.compile(r"total|mean|net|expected|average|annual|failure|repair|hazard|steady|state|system|of|to", re.I)
_SYMBOL = r"[a-z]{2}|[^\W\d](\(.*\))?$"  # As in "Reliability R(t)".
_NUMBERED = re.compile(r"(?:Case|Model|System|Type|Unit) (?:\d|[IV]+)")
_THOUSANDS = re.compile(r"(?<= )([-−]?[1-9]\d{0,2})((?: \d{3})+)(?!\d)")


def regrouped(heads: Line, body: list[Line], is_given: bool) -> tuple[Line, list[Line]]:
    """The first reading in which heads and rows are equally wide. ``is_given`` says that every space separates."""
    by_gaps, by_phrases, by_thousands = (
        [replace(line, cells=cells_of(line)) for line in body] for cells_of in (gapped, phrases, _with_thousands)
    )
    if any(holds_several(cell) for line in by_gaps for cell in line.cells):
        by_gaps = []
    if not is_given and not _is_flush([heads, *body]):
        if _width(by_gaps) == len(gapped(heads)) > 1:
            return replace(heads, cells=gapped(heads)), by_gaps
        if cells := under_corner(heads, body):
            return replace(heads, cells=cells), body
        if _width(by_phrases) == len(phrases(heads)) < len(heads.cells) and all(map(is_number, phrases(heads)[1:])):
            return replace(heads, cells=phrases(heads)), by_phrases  # The variable runs across the page.
        if 0 < _width(by_thousands) < _width(body):
            _doubt_thousands(heads, body[0], by_thousands[0])
    for rows, cells in product((body, by_gaps, by_thousands), readings(heads)):
        if len(cells) == _width(rows) > 1:
            return replace(heads, cells=cells), rows
    cells = aligned(heads, body[0]) or (gapped(heads) if len(gapped(heads)) > 1 else _bracketed(heads))
    return replace(heads, cells=cells), body


def _is_flush(lines: list[Line]) -> bool:
    """Whether the words stand under one another, with their left edges or their right."""
    spans = [[word.span() for word in re.finditer(r"\S+", line.text)] for line in lines]
    return any(len({tuple(span[edge] for span in line) for line in spans}) == 1 for edge in (0, 1))


def _doubt_thousands(heads: Line, row: Line, grouped: Line) -> None:
    """Refuse if the heads suit both readings of the row, and warn if they only make one the likelier."""
    doubt = (
        f"Line {row.number}: a space may separate columns or thousands, as in {max(grouped.cells, key=len)!r}. "
        'Put tabs or two spaces between the columns, or pass delimiter=" " if every space separates.'
    )
    if len(heads.cells) == len(row.cells) and len(phrases(heads)) == len(grouped.cells):
        raise InputError(doubt)
    if len(heads.cells) != len(row.cells) or re.search("[a-z]{3} [A-Za-z][a-z]{2}", heads.text):
        say_assumed(f"The heads are taken to give the number of columns. {doubt}")


def readings(heads: Line) -> list[tuple[str, ...]]:
    """The ways to divide a line into heads, the plainest first."""
    return [heads.cells, gapped(heads), _bracketed(heads), phrases(heads), phrases(heads, _SYMBOL)]


def under_corner(heads: Line, body: list[Line]) -> tuple[str, ...]:
    """The heads after a blank corner, if they stand further in than the rows and are one short; or nothing."""
    indent, *others = (len(line.text) - len(line.text.lstrip()) for line in [heads, *body])
    is_tight = len(gapped(body[0])) < len(_bracketed(heads)) == _width(body)
    if indent <= max(others) or (is_tight and indent < others[0] + len(body[0].cells[0])):  # It may be centred.
        return ()
    candidates = (aligned(heads, body[0]), ("", *phrases(heads)))
    return next((cells for cells in candidates if cells[:1] == ("",) and len(cells) == _width(body)), ())


def aligned(line: Line, row: Line) -> tuple[str, ...]:
    """Each phrase of the line over the cell of the row that it overlaps, or nothing if they do not line up."""
    pieces, columns = (list(re.finditer(r"\S+(?: \S+)*", one.text.expandtabs())) for one in (line, row))
    over = [[piece[0] for piece in pieces if piece.start() < at.end() and at.start() < piece.end()] for at in columns]
    fits = len(columns) == len(row.cells) and [text for texts in over for text in texts] == [p[0] for p in pieces]
    return tuple(map(" ".join, over)) if fits else ()


def gapped(line: Line) -> tuple[str, ...]:
    """The cells between gaps that are wider than one space."""
    return tuple(re.split(r"\s{2,}|\t", line.text.strip()))


def phrases(line: Line, sequel: str = "[a-z]{2}") -> tuple[str, ...]:
    """Heads of several words: a head goes on after a word such as "Mean", or in small letters after a capital."""
    heads: list[str] = []
    for word in _bracketed(line):
        is_small = re.match(sequel, word) and heads and re.match(r"[A-Z][a-z]{2}", heads[-1])
        goes_on = is_small or (heads and LEADING.fullmatch(heads[-1].split()[-1]) and re.match("[A-Za-z]{2}", word))
        goes_on = goes_on or (heads and _NUMBERED.fullmatch(f"{heads[-1]} {word}"))
        heads.append(f"{heads.pop()} {word}" if goes_on and not heads[-1].endswith((")", "]")) else word)
    return tuple(heads)


def _bracketed(line: Line) -> tuple[str, ...]:
    """Words, each with the brackets that follow it. In a line of units, each bracket stands alone."""
    joint = "" if line.cells[0].startswith(("(", "[")) else r"|\s+(?=[(\[])|\. (?=No\b)"
    return tuple(re.findall(rf"(?:\([^()]*\)|\[[^][]*\]|\s*=\s*{joint}|\S)+", line.text.strip()))


def _with_thousands(line: Line) -> tuple[str, ...]:
    joined = _THOUSANDS.sub(lambda number: number[1] + number[2].replace(" ", "\0"), " ".join(line.cells))
    return tuple(cell.replace("\0", " ") for cell in joined.split())


def _width(lines: list[Line]) -> int:
    """The number of cells that all lines have, or 0."""
    return len(lines[0].cells) if len({len(line.cells) for line in lines}) == 1 else 0
