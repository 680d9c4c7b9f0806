"""Columns between spaces, where a space may also stand inside a head, a label or a number."""

import re
from dataclasses import replace

from relibook.errors import InputError
from relibook.reading.numerals import holds_several
from relibook.reading.splitting import Line

#: Words that begin a head, and are seldom the whole of one.
LEADING = re.compile(r"total|mean|net|expected|average|annual|failure|repair|hazard|steady|state|system|of|to", re.I)
_SYMBOL = r"[a-z]{2}|[^\W\d](\(.*\))?$"  # As in "Reliability R(t)".
_THOUSANDS = re.compile(r"(?<= )([-−]?[1-9]\d{0,2})((?: \d{3})+)(?!\d)")


def regrouped(heads: Line, body: list[Line], is_given: bool) -> tuple[Line, list[Line]]:
    """The first reading in which heads and rows are equally wide. ``is_given`` says that every space separates."""
    by_gaps = [replace(line, cells=gapped(line)) for line in body]
    by_thousands = [replace(line, cells=_with_thousands(line)) for line in body]
    are_gaps_clear = not any(map(holds_several, (cell for line in by_gaps for cell in line.cells)))
    if are_gaps_clear and _width(by_gaps) == len(gapped(heads)) > 1 and not is_given:
        return replace(heads, cells=gapped(heads)), by_gaps
    if len(heads.cells) == _width(body) and _width(by_thousands) == len(phrases(heads)) < _width(body) and not is_given:
        raise InputError(
            f"Line {body[0].number}: a space may separate columns or thousands, as in {by_thousands[0].cells[-1]!r}. "
            'Put tabs or two spaces between the columns, or pass delimiter=" " if every space separates.'
        )
    for rows in (body, by_gaps if are_gaps_clear else [], by_thousands):
        for cells in (heads.cells, gapped(heads), _bracketed(heads), phrases(heads), phrases(heads, _SYMBOL)):
            if len(cells) == _width(rows) > 1 and not (rows is by_thousands and _width(body) and cells == heads.cells):
                return replace(heads, cells=cells), rows
    cells = aligned(heads, body[0]) or (gapped(heads) if len(gapped(heads)) > 1 else _bracketed(heads))
    return replace(heads, cells=cells), body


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
