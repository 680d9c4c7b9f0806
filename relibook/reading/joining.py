"""Heads on two lines, told from a title above the heads and from a first row without numbers."""

import re
from dataclasses import replace
from itertools import zip_longest

from relibook.errors import InputError, say_assumed
from relibook.reading.numerals import is_number
from relibook.reading.spacing import LEADING, aligned, gapped, phrases
from relibook.reading.splitting import SPACES, Line


def joined(above: Line, heads: Line, row: Line, delimiter: str) -> Line | None:
    """The heads with the line above them, or None if that is a title. ``row`` is the first row."""
    upper, width = above.cells, len(row.cells)
    is_adjacent = above.number == heads.number - 1 or delimiter in "&|"  # There, a rule may stand between.
    if delimiter == SPACES:
        readings = (gapped(above), upper, phrases(above), aligned(above, row))
        upper = next((cells for cells in readings if len(cells) == width == len(heads.cells)), ())
        if not upper and is_adjacent and len(gapped(above)) > 1:
            raise InputError(f"Lines {above.number} and {heads.number} do not line up as heads. Put tabs between them.")
    if len(upper) != width and not (delimiter == "\t" and 1 < len(upper) < width):
        return None

    pairs = list(zip_longest(upper, heads.cells, fillvalue=""))
    repeats = len(set(heads.filled)) < len(heads.filled)
    has_units = any(top and low.startswith(("(", "[")) for top, low in pairs)
    goes_on = any(LEADING.fullmatch(top) and re.match("[a-z]{3}", low) for top, low in pairs)
    if delimiter == SPACES:
        is_head = len(gapped(above)) > 1 or (goes_on and not any(re.match("[a-z]{3}", top) for top in upper))
    else:
        is_full = delimiter != "," or all(upper) or any(top and not low for top, low in pairs)
        is_head = goes_on or (len(above.filled) > 1 and is_full)
    if not (has_units or repeats or (is_adjacent and is_head)):
        if is_adjacent and all(upper) and delimiter == SPACES and not above.numeric_share:
            say_assumed(f"Line {above.number} is taken for a title. An empty line under it says so.")
        return None

    may_be_title = delimiter == "," and ", " in above.text and ", " not in heads.text and not goes_on
    may_be_row = heads.filled == [heads.cells[0]] and not is_number(row.cells[0]) and all(upper)
    if (may_be_title or may_be_row) and not has_units:
        raise InputError(
            f"Lines {above.number} and {heads.number} could both be the heads. "
            "Keep one row of heads, put units in brackets, or put an empty line under a title."
        )
    cells = (low if top == low or (is_number(low) and not repeats) else f"{top} {low}".strip() for top, low in pairs)
    return replace(above, cells=tuple(cells))
