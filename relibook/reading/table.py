"""A printed table: its heads, and its cells as strings."""

import os
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from relibook.errors import InputError, unknown_name
from relibook.reading.decoding import decode
from relibook.reading.numerals import decimal_marks, is_number, normalised
from relibook.reading.splitting import SPACES, Line, split

_CAPTION = re.compile(r"\W*(?:table|tab\.|tabelle|tableau|tabla)[\s.-]*[0-9IVX]|# ", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """Heads, and rows of printed strings. Numbers have a decimal point, and keep their trailing zeros."""

    columns: list[str]
    rows: list[list[str]]

    def column(self, head: str) -> list[str]:
        """The cells under one head."""
        if head not in self.columns:
            raise unknown_name("column", head, self.columns)
        index = self.columns.index(head)
        return [row[index] for row in self.rows]

    def without(self, *rows: str) -> "Table":
        """The table less the rows that begin with these cells."""
        for row in rows:
            if row not in self.column(self.columns[0]):
                raise unknown_name("row", row, self.column(self.columns[0]))
        return Table(self.columns, [cells for cells in self.rows if cells[0] not in rows])

    def transposed(self) -> "Table":
        """The table with its rows as columns: the first column becomes the heads.

        >>> parse_table("t,1,2 \\n R,0.9,0.8").transposed()
        Table(columns=['t', 'R'], rows=[['1', '0.9'], ['2', '0.8']])
        """
        marks = decimal_marks(self.columns)
        keys = [self.columns[0], *(normalised(head, 1, marks, None) for head in self.columns[1:])]
        heads, *rows = map(list, zip(keys, *self.rows, strict=True))
        _require_distinct(heads, "In the transposed table,")
        return Table(heads, rows)

    @property
    def missing(self) -> list[tuple[str, str]]:
        """The empty cells, as (first cell of the row, head). Each is ``""`` in ``rows``, never zero."""
        return [(row[0], head) for row in self.rows for head, cell in zip(self.columns, row, strict=True) if not cell]


def read_table(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
) -> Table:
    """Read a table from a file, as `parse_table` reads text.

    The encoding may be UTF-8, UTF-16 or the Western or Greek Windows code page. Name any other.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_table takes the path of a file, but got a {type(path).__name__}.")
    if "\n" in str(path):
        raise InputError("read_table takes the path of a file. For pasted text, use parse_table.")
    try:
        return parse_table(decode(Path(path).read_bytes(), encoding), delimiter=delimiter, decimal=decimal)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_table(text: str, *, delimiter: str | None = None, decimal: str | None = None) -> Table:
    """Read a table from text: separated by commas, semicolons, tabs or spaces, or in Markdown or LaTeX.

    A title above the heads and empty rows are passed over. What is ragged or ambiguous raises
    `InputError` with the line; ``delimiter`` and ``decimal`` settle an ambiguity.

    >>> parse_table("t; R \\n 1; 0,990 \\n 2; 1,2×10^−3").rows
    [['1', '0.990'], ['2', '1.2e-3']]
    """
    if not isinstance(text, str):
        raise InputError(f"parse_table takes text, but got a {type(text).__name__}. For a file, use read_table.")
    if decimal not in (None, ".", ","):
        raise InputError(f'The decimal mark must be "." or ",", but is {decimal!r}.')
    lines, delimiter = split(text, delimiter)
    if not lines:
        raise InputError("The table is empty.")
    heads, *body = lines[_heads_at(lines, delimiter) :]
    if not body:
        raise InputError(f"Line {heads.number} has heads, but no rows follow.")
    heads, *body = _rectangular(heads, body, delimiter)
    _require_distinct(list(heads.cells), f"Line {heads.number}:")
    marks = decimal_marks(cell for line in body for cell in line.cells)
    return Table(
        list(heads.cells), [[normalised(cell, line.number, marks, decimal) for cell in line.cells] for line in body]
    )


def _require_distinct(heads: list[str], place: str) -> None:
    for head, count in Counter(heads).items():
        if count > 1:
            fault = f"the head {head!r} stands {count} times" if head else f"{count} columns have no head"
            raise InputError(f"{place} {fault}. Give each column its own.")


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

    top = next((index for index, line in enumerate(lines) if not is_title(line)), 0)
    if (
        lines[top].numeric_share == 1
        and top
        and len(lines[top - 1].cells) == len(lines[top].cells)
        and delimiter != SPACES
    ):
        top -= 1  # What looked like a title is the heads.
    if lines[top].numeric_share == 1 and lines[top].cells[0]:
        raise InputError(f"Line {lines[top].number} holds only numbers. Put a row of heads above it.")
    first_row = next((index for index in range(top + 1, len(lines)) if is_data(lines[index])), top + 1)
    at = first_row - 1
    while at > top and lines[at].numeric_share > 0 and len(lines[at - 1].cells) == len(lines[at].cells):
        at -= 1  # A first row with a label, or with a cell that is no number, is still a row.
    above, heads = lines[max(at - 1, top)], lines[at]
    # Between spaces, a title often has as many words as there are heads. Units in brackets are no heads, though.
    may_be_heads = delimiter != SPACES or any(cell[0] in "([" for cell in heads.filled[:1])
    if may_be_heads and above.number == heads.number - 1 and len(above.filled) == len(heads.cells) > 1:
        raise InputError(
            f"Lines {above.number} and {heads.number} could both be the heads. "
            "Keep one row of heads, or put an empty line under a title."
        )
    return at


def _rectangular(heads: Line, body: list[Line], delimiter: str) -> list[Line]:
    """The lines, all of one width, without columns that are empty throughout."""
    if delimiter == SPACES:  # Heads of several words are told apart by wider gaps.
        wide = tuple(re.split(r"\s{2,}|\t", heads.text.strip()))
        heads = replace(heads, cells=wide) if len(wide) == len(body[0].cells) != len(heads.cells) else heads
    width = max(index for index, cell in enumerate(heads.cells, start=1) if cell)
    if all(len(line.cells) == len(heads.cells) for line in body):
        width = len(heads.cells)
    for line in body:
        if len(line.cells) < width or any(line.cells[width:]):
            hint = (
                " A decimal comma needs quotation marks here." if delimiter == "," and len(line.cells) > width else ""
            )
            raise InputError(
                f"Line {line.number} has {len(line.cells)} cell{'s' * (len(line.cells) > 1)}, but the heads "
                f"on line {heads.number} have {width}: the table is ragged.{hint}"
            )
    used = [index for index in range(width) if any(line.cells[index] for line in [heads, *body])]
    return [replace(line, cells=tuple(line.cells[index] for index in used)) for line in [heads, *body]]
