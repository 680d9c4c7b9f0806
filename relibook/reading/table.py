"""A printed table: its heads, and its cells as strings."""

import os
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from relibook.errors import InputError, say_assumed, unknown_name
from relibook.reading.decoding import decode
from relibook.reading.grids import html_text, workbook_text
from relibook.reading.layout import heads_and_rows
from relibook.reading.numerals import decimal_marks, normalised
from relibook.reading.splitting import SPACES, Line, split

_REMEDIES = {
    ",": " A decimal comma needs quotation marks here.",
    SPACES: " If a cell is empty or has several words, put tabs between the columns.",
}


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
    sheet: str | None = None,
) -> Table:
    """Read a table from a file, as `parse_table` reads text, or from a ``sheet`` of an .xlsx workbook.

    The encoding may be UTF-8, UTF-16 or the Western or Greek Windows code page. Name any other.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_table takes the path of a file, but got a {type(path).__name__}.")
    if "\n" in str(path):
        raise InputError("read_table takes the path of a file. For pasted text, use parse_table.")
    try:
        if (data := Path(path).read_bytes()).startswith(b"PK\x03\x04"):
            return parse_table(workbook_text(data, sheet), delimiter="\t", decimal=decimal)
        return parse_table(decode(data, encoding), delimiter=delimiter, decimal=decimal)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_table(text: str, *, delimiter: str | None = None, decimal: str | None = None) -> Table:
    """Read a table from text: separated by commas, semicolons, tabs or spaces, or in Markdown, LaTeX or HTML.

    Titles, captions, notes and empty rows are passed over. What is ragged or ambiguous raises
    `InputError` with the line; ``delimiter`` and ``decimal`` settle an ambiguity.

    >>> parse_table("t; R \\n 1; 0,990 \\n 2; 1,2×10^−3").rows
    [['1', '0.990'], ['2', '1.2e-3']]
    """
    if not isinstance(text, str):
        raise InputError(f"parse_table takes text, but got a {type(text).__name__}. For a file, use read_table.")
    if decimal not in (None, ".", ","):
        raise InputError(f'The decimal mark must be "." or ",", but is {decimal!r}.')
    if re.search(r"(?ims)(^|>)\s*<(table|tr)[\s>].*<t[dh][\s>]", text):
        text, delimiter = html_text(text), "\t"
    lines, found = split(text, delimiter)
    if not lines:
        raise InputError("The table is empty.")
    heads, *body = _rectangular(*heads_and_rows(lines, found, is_given=delimiter is not None), found)
    _require_distinct(list(heads.cells), f"Line {heads.number}:")
    lists = {at for at, column in enumerate(zip(*(line.cells for line in body), strict=True)) if _are_lists(column)}
    marks = decimal_marks(cell for line in body for at, cell in enumerate(line.cells) if at not in lists)
    rows = [
        [cell if at in lists else normalised(cell, line.number, marks, decimal) for at, cell in enumerate(line.cells)]
        for line in body
    ]
    if len(marks) > 1:
        say_assumed("Both commas and points are taken for decimal marks. If 1,2 is a list, write it as 1, 2.")
    return Table(list(heads.cells), rows)


def _are_lists(cells: tuple[str, ...]) -> bool:
    """Beside the path 1,2,4, the cell 1,3 is a path too."""
    return any(c.count(",") > 1 for c in cells) and not any(re.search(r"\d{3}|\b0,\d+$|\.", c) for c in cells)


def _require_distinct(heads: list[str], place: str) -> None:
    for head, count in Counter(heads).items():
        if count > 1:
            fault = f"the head {head!r} stands {count} times" if head else f"{count} columns have no head"
            raise InputError(f"{place} {fault}. Give each column its own.")


def _rectangular(heads: Line, body: list[Line], delimiter: str) -> list[Line]:
    """The lines, all of one width, without columns that are empty throughout."""
    width = max(index for index, cell in enumerate(heads.cells, start=1) if cell)
    if all(len(line.cells) == len(heads.cells) for line in body):
        width = len(heads.cells)
    for line in body:
        if len(line.cells) < width or any(line.cells[width:]):
            hint = _REMEDIES.get(delimiter, "") if delimiter == SPACES or len(line.cells) > width else ""
            raise InputError(
                f"Line {line.number} has {len(line.cells)} cell{'s' * (len(line.cells) > 1)}, but the heads "
                f"on line {heads.number} have {width}: the table is ragged.{hint}"
            )
    used = [index for index in range(width) if any(line.cells[index] for line in [heads, *body])]
    return [replace(line, cells=tuple(line.cells[index] for index in used)) for line in [heads, *body]]
