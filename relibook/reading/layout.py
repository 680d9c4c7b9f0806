"""Which lines are titles, heads, rows and notes."""

import re
from dataclasses import replace
from itertools import pairwise

from relibook.errors import InputError
from relibook.reading.joining import joined
from relibook.reading.numerals import is_number, parts
from relibook.reading.spacing import gapped, regrouped
from relibook.reading.splitting import SPACES, Line

_CAPTION = re.compile(
    r"\W*(?:table|tab\.|tabelle|tableau|tabla|таблица|表|fig|figure)[\s.-]*[0-9IVX]|# ", re.IGNORECASE
)
_NOTE = re.compile(r'[\s"|]*(?:[*†‡§¶ᵃᵇᶜᵈᵉᶠ]|(?:notes?|sources?)\s*[:.])', re.IGNORECASE)


def heads_and_rows(lines: list[Line], delimiter: str, is_given: bool) -> tuple[Line, list[Line]]:
    """The heads as one line, and the rows."""
    while not any(line.cells[0] for line in lines):
        lines = [replace(line, cells=line.cells[1:]) for line in lines]
    lines = _without_footer(lines, delimiter)
    first = next((index for index, line in enumerate(lines) if line.numeric_share == 1), 0)
    if first and all(len(line.cells) == 1 for line in lines[first:]):
        lines = _unstacked([line for line in lines[:first] if not _CAPTION.match(line.text)], lines[first:])
    elif not first or lines[first].text[0].isspace() or _is_plainly_title(lines[first - 1], lines[first]):
        lines[first] = _with_corner(lines[first], lines[first + 1 :], delimiter)
    at = _heads_at(lines, delimiter)
    heads, body = lines[at], lines[at + 1 :]
    if not body:
        raise InputError(f"Line {heads.number} has heads, but no rows follow.")
    if delimiter == SPACES and "" not in heads.cells:
        heads, body = regrouped(heads, body, is_given)
    heads = _with_corner(heads, body, delimiter)
    for above in reversed(lines[:at]):
        if _CAPTION.match(above.text) or not (whole := joined(above, heads, body[0], delimiter)):
            break
        heads = whole
    is_blank_last = delimiter == SPACES and not heads.cells[-1]
    return replace(heads, cells=tuple(heads.filled)) if is_blank_last else heads, body


def _is_plainly_title(line: Line, below: Line) -> bool:
    return bool(_CAPTION.match(line.text)) or len(line.filled) == 1 or line.number + 1 < below.number


def _without_footer(lines: list[Line], delimiter: str) -> list[Line]:
    """A caption or a note below the rows ends the table."""

    def is_row(line: Line) -> bool:
        is_caption = delimiter == SPACES and _CAPTION.match(line.text)
        return not is_caption and len(line.filled) > 1 and all(map(is_number, line.filled[1:]))

    has_begun = False
    for index, line in enumerate(lines):
        if not (_CAPTION.match(line.text) or _NOTE.match(line.text)) or is_row(line):
            has_begun |= is_row(line) or line.numeric_share == 1 or (delimiter != SPACES and line.numeric_share > 0)
        elif has_begun and any(is_row(below) and below.numeric_share > 0.5 for below in lines[index:]):
            raise InputError(
                f"Line {line.number} is a caption or a note, but rows follow. Keep one table, in one piece."
            )
        elif has_begun:
            return lines[:index]
    return lines


def _unstacked(heads: list[Line], cells: list[Line]) -> list[Line]:
    """A table that was pasted with one cell to a line. It is trusted only if its first column runs in order."""

    def is_ordered(column: list[Line]) -> bool:
        keys = [parts(line.cells[0]) for line in column]
        values = [float(key.number) for key in keys if key and "/" not in key.number]
        return len(values) == len(keys) and len({(a < b) - (a > b) for a, b in pairwise(values) if a != b}) == 1

    texts, width = [line.text.strip() for line in heads + cells], len(heads)
    is_set_off = width > 1 and heads[-2].number + 1 < heads[-1].number == cells[0].number - 1
    if not 2 <= width <= len(cells) or is_set_off or (len(cells) > 2 and is_ordered(cells)):
        return [replace(line, cells=(line.text.strip(),)) for line in heads[-1:]] + cells
    if len(cells) % width or not is_ordered(cells[::width]):
        raise InputError(
            f"From line {heads[0].number} on there is one cell to a line, and the columns cannot be told. "
            "Put each row on one line, or an empty line under a title."
        )
    starts = enumerate((heads + cells)[::width])
    rows = [(line.number, texts[row * width :][:width]) for row, line in starts]
    return [Line(number, "\t".join(row), tuple(row)) for number, row in rows]


def _with_corner(heads: Line, body: list[Line], delimiter: str) -> Line:
    """Heads that are one short get a blank corner, if they are values, as in a two-way table."""
    if {len(line.cells) for line in body} != {len(heads.cells) + 1} or len(heads.cells) < 2:
        return heads
    are_values = all(is_number(cell) or (delimiter != "," and re.search(r"\d", cell)) for cell in heads.cells)
    return replace(heads, cells=("", *heads.cells)) if are_values else heads


def _heads_at(lines: list[Line], delimiter: str) -> int:
    """The index of the heads: the line before the first row of data."""
    keyed_by_numbers = sum(is_number(line.filled[0]) for line in lines[-3:]) > len(lines[-3:]) // 3

    def is_title(line: Line) -> bool:
        if len(line.filled) == 1 and len(lines[-1].filled) > 1 and line.cells[0]:
            return True
        return bool(_CAPTION.match(line.text))

    def is_data(line: Line) -> bool:
        if keyed_by_numbers and not is_number(line.cells[0]):
            return False
        return line.numeric_share * len(line.filled) >= min(2 if keyed_by_numbers else 1, len(line.filled))

    def are_as_wide(one: Line, other: Line) -> bool:
        return len(one.cells) == len(other.cells) or (
            delimiter == SPACES and len(gapped(one)) == len(gapped(other)) > 1
        )

    top = next((index for index, line in enumerate(lines) if not is_title(line)), 0)
    is_as_wide = top and len(lines[top - 1].cells) == len(lines[top].cells)
    if lines[top].numeric_share == 1 and lines[top].cells[0] and is_as_wide and delimiter != SPACES:
        top -= 1  # What looked like a title is the heads.
    if lines[top].numeric_share == 1 and lines[top].cells[0]:
        raise InputError(f"Line {lines[top].number} holds only numbers. Put a row of heads above it.")
    first_row = next((index for index in range(top + 1, len(lines)) if is_data(lines[index])), top + 1)
    at = first_row - 1
    while at > top and lines[at].numeric_share > 0 and are_as_wide(lines[at - 1], lines[at]):
        at -= 1  # A first row with a label, or with a cell that is no number, is still a row.
    upper, lower = lines[at].cells, lines[min(at + 1, len(lines) - 1)].cells
    spans = any(low and (not up or upper.count(up) > 1) for up, low in zip(upper[1:], lower[1:], strict=False))
    is_key = is_number(lower[0]) or ("" not in (upper[0], lower[0]) and upper[0] != lower[0])
    return at + (spans and not is_key and at + 2 < len(lines))  # Under a head that spans columns stand their own.
