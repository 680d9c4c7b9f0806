"""Which lines are titles, heads, rows and notes."""

import re
from dataclasses import replace

from relibook.errors import InputError, say_assumed
from relibook.reading.joining import joined
from relibook.reading.numerals import is_number, is_value
from relibook.reading.spacing import gapped, readings, regrouped, under_corner
from relibook.reading.splitting import SPACES, Line
from relibook.reading.stacking import unstacked

_CAPTION = re.compile(
    r"(?i)\W*(?:table|tab\.|tabelle|tableau|tabla|таблица|表|fig|figure)"
    r"(?:[\s.(-]*(?:no[. ]+)?(?:[A-Z]\.?\d|[\dIVX])|:)|# "
)
_NOTE = re.compile(r'[\s"|]*(?:[*†‡§¶ᵃᵇᶜᵈᵉᶠ]|(?:notes?|sources?)\s*[:.])', re.IGNORECASE)


def heads_and_rows(lines: list[Line], delimiter: str, is_given: bool) -> tuple[Line, list[Line]]:
    """The heads as one line, and the rows."""
    while not any(line.cells[0] for line in lines):
        lines = [replace(line, cells=line.cells[1:]) for line in lines]
    lines = _without_footer(lines, delimiter)
    first = next((index for index, line in enumerate(lines) if line.numeric_share == 1), 0)
    if first and all(len(line.cells) == 1 for line in lines[first:]):
        lines = unstacked([line for line in lines[:first] if not _CAPTION.match(line.text)], lines[first:])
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
    last = lines[-1]
    is_prose = len(last.text.split()) > 2 and not any(map(is_value, last.cells)) and len(last.cells) > 1
    if is_prose and has_begun and is_number(lines[-2].cells[0]) and (delimiter == SPACES or len(last.filled) == 1):
        say_assumed(f"Line {last.number} is taken for a note. 'Note:' before it says so.")
        return lines[:-1]
    return lines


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
        is_lone = len(line.filled) == 1 < len(lines[-1].filled) and line.cells[0]
        return bool(_CAPTION.match(line.text) or (is_lone and not under_corner(line, lines[-1:])))

    def is_data(line: Line) -> bool:
        if keyed_by_numbers and not is_number(line.cells[0]):
            return False
        return line.numeric_share * len(line.filled) >= min(2 if keyed_by_numbers else 1, len(line.filled))

    def is_row_under(above: Line, line: Line) -> bool:
        """A first row with a label, or with a cell that is no number, is still a row."""
        widths = {len(cells) for cells in [*readings(above), under_corner(above, [line])]}
        is_as_wide = len(line.cells) in widths or len(gapped(above)) == len(gapped(line)) > 1
        has_values = line.numeric_share > 0 or (any(map(is_value, line.cells)) and line.cells[0][:1] not in "([")
        return has_values and (is_as_wide if delimiter == SPACES else len(above.cells) == len(line.cells))

    top = next((index for index, line in enumerate(lines) if not is_title(line)), 0)
    is_as_wide = top and len(lines[top - 1].cells) == len(lines[top].cells)
    if lines[top].numeric_share == 1 and lines[top].cells[0] and is_as_wide and delimiter != SPACES:
        top -= 1  # What looked like a title is the heads.
    is_wordless = re.search("[0-9]", lines[top].cells[0]) and not re.search(r"(?<!\d)[^\W\d]", lines[top].text)
    if (lines[top].numeric_share == 1 and lines[top].cells[0]) or is_wordless:
        raise InputError(
            f"Line {lines[top].number} holds only numbers. Put a row of heads above it, or pass delimiter=."
        )
    first_row = next((index for index in range(top + 1, len(lines)) if is_data(lines[index])), top + 1)
    at = first_row - 1
    while at > top and is_row_under(lines[at - 1], lines[at]):
        at -= 1
    upper, lower = lines[at].cells, lines[min(at + 1, len(lines) - 1)].cells
    spans = any(low and (not up or upper.count(up) > 1) for up, low in zip(upper[1:], lower[1:], strict=False))
    is_under_heads = at > top and len(lines[at - 1].filled) == len(upper)  # As a line of units is.
    corner = upper[0] or (lines[at - 1].cells[0] if is_under_heads else "")
    is_key = is_number(lower[0]) or ("" not in (corner, lower[0]) and corner != lower[0])
    return at + (spans and not is_key and at + 2 < len(lines))  # Under a head that spans columns stand their own.
