"""Cells from a workbook or an HTML table, as tab-separated text. A merged cell stands in each place that it covers."""

import io
import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction
from itertools import count, product
from typing import Any

import lxml.html

from relibook.errors import InputError, list_names, unknown_name
from relibook.reading.markup import drop_hidden, shown_text

_SECTION = re.compile(r'(?:^|;)((?:"[^"]*"|\\.|[^;])*)')
_DECORATION = re.compile(r'"[^"]*"|\[(?![<>=])[^\]]*\]|[\\_*].|[$€£()+-](?<![Ee].)')
_FORMAT = re.compile(
    r"(?!##.*E)(?:[#,]*[#0]+)?(?:\.(?P<fixed>0*)(?P<optional>[#?]*))?(?P<power>E[-+]0+)?(?P<percent> ?%)?"
)


def html_text(source: str) -> str:
    """The one table of a page."""
    page = lxml.html.document_fromstring(re.sub(r"<\?xml.*?>", "", source))
    tables = page.xpath("//table[not(.//table)]") or [page]
    if len(tables) > 1:
        raise InputError(f"The HTML has {len(tables)} tables. Keep only the one to be read.")
    drop_hidden(page, tables[0])
    cells: dict[tuple[int, int], str] = {}
    for row, element in enumerate(tables[0].iter("tr")):
        for cell in element.xpath("th|td"):
            column = next(at for at in count() if (row, at) not in cells)
            spans = (re.findall("[1-9][0-9]{0,2}|$", cell.get(name, ""))[0] for name in ("rowspan", "colspan"))
            for down, across in product(*(range(int(span or 1)) for span in spans)):
                cells[row + down, column + across] = shown_text(cell) if column or not across else ""
    return _tabbed(cells)


def workbook_text(data: bytes, name: str | None) -> str:
    """The named sheet, or the only one that holds something."""
    import openpyxl  # It takes long to import.

    try:
        values, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    except Exception:  # A damaged file can fail in any layer of the format.
        raise InputError("This packed file is no .xlsx workbook. Save the sheet as CSV and read that.") from None
    sheets = {sheet.title: sheet for sheet in values.worksheets if any(any(row) for row in sheet.values)}
    shown = [title for title, sheet in sheets.items() if sheet.sheet_state == "visible"]
    if name is None and len(shown) != 1:
        raise InputError(f"The sheets that hold something are {list_names(shown) or 'none'}. Choose one with sheet=.")
    if (name := name or shown[0]) not in sheets:
        raise unknown_name("sheet", name, sheets)
    cells = {}
    for cell in (cell for row in sheets[name].iter_rows() for cell in row):
        if cell.value is None and cell.data_type == "n" and formulas[name][cell.coordinate].data_type == "f":
            raise InputError(f"The formula in {cell.coordinate} has no stored value. Open the workbook and save it.")
        cells[cell.row - 1, cell.column - 1] = _as_shown(cell)
    first = min(column for (_, column), text in cells.items() if text)
    for span in sheets[name].merged_cells.ranges:
        for row, column in span.cells:
            if span.min_col - 1 > first or column == span.min_col:  # A title across the sheet stands once.
                cells[row - 1, column - 1] = cells[span.min_row - 1, span.min_col - 1]
    return _tabbed(cells)


def _as_shown(cell: Any) -> str:
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value)
    # A format may have a second section for negative numbers and a third for zero, which is often a mere dash.
    first, *others = _SECTION.findall(cell.number_format)
    own = "".join(others[:1] if cell.value < 0 else others[1:2] if cell.value == 0 else [])
    is_own = re.search("[0#/]|General", _DECORATION.sub("", own)) and not re.search(r"\[[<>=]", first)
    code = _DECORATION.sub("", section := own if is_own else first).strip()
    if code.lower() in ("general", "@"):
        return str(cell.value) if isinstance(cell.value, int) else f"{cell.value:.10g}"
    if bottom := re.fullmatch(r"[#?0 ]+/(\?+)", code):
        return str(Fraction(cell.value).limit_denominator(10 ** len(bottom[1]) - 1))
    if not code or not (form := _FORMAT.fullmatch(code.upper())):
        raise InputError(f"{cell.coordinate} has the number format {cell.number_format!r}. Save the sheet as CSV.")
    optional, percent = len(form["optional"] or ""), "%" * bool(form["percent"] or "%" in section)
    with localcontext(rounding=ROUND_HALF_UP):
        number = Decimal(f"{cell.value:.15g}") * (100 if form["percent"] else 1)
        text = f"{number or 0.0:.{len(form['fixed'] or '') + optional}{'e' if form['power'] else 'f'}}"
    return (re.sub(rf"0{{0,{optional}}}(?=e|$)", "", text, count=1).rstrip(".") if optional else text) + percent


def _tabbed(cells: dict[tuple[int, int], str]) -> str:
    height, width = (1 + max((place[axis] for place in cells), default=0) for axis in (0, 1))
    rows = (
        [" ".join(cells.get((row, at), "").split()).replace('"', '""') for at in range(width)] for row in range(height)
    )
    return "\n".join("\t".join(f'"{cell}"' for cell in row) for row in rows)
