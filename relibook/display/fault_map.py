"""A small picture of where a paper's faults enter and what they reach."""

import re
import textwrap
from collections.abc import Sequence
from itertools import pairwise

from relibook.audit.faults import Fault
from relibook.audit.ledger import Entry
from relibook.display.pictures import GREY, Picture
from relibook.display.sketch import box, sheet

_COLUMNS = {"eq": "Equations", "table": "Tables", "fig": "Figures", "conclusion": "Conclusions"}
_STEP, _LINE, _GAP = 1.75, 0.17, 0.24  # Inches.


def fault_map(faults: Sequence[Fault]) -> Picture:
    """A row for each fault: where it starts, and then what inherits from it."""
    kinds = [kind for kind in _COLUMNS if any(heir["kind"] == kind for fault in faults for heir in fault.heirs)]
    rows = []
    for fault in faults:
        start = _names(fault.roots, bare=False)
        rows.append([start, *(_names([heir for heir in fault.heirs if heir["kind"] == kind]) for kind in kinds)])
    heights = [_GAP + _LINE * max(len(label.splitlines()) for label in row) for row in rows]
    with sheet([(0, 0.3), (_STEP * len(kinds), -sum(heights))], (0.95, 0.05)) as axes:
        for column, head in enumerate(["The fault enters at", *(f"{_COLUMNS[kind]} reached" for kind in kinds)]):
            axes.text(column * _STEP, 0.13, head, ha="center", va="center", color=GREY, fontsize=9.5)
        for index, row in enumerate(rows):
            y = heights[index] / 2 - sum(heights[: index + 1])
            boxes = [box(axes, (at * _STEP, y), label, failed=at == 0) for at, label in enumerate(row) if label]
            for label in boxes:
                label.set_fontsize(9.5)
            for left, right in pairwise(boxes):
                arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 5, "shrinkB": 5}
                axes.annotate("", (0, 0.5), (1, 0.5), xycoords=right, textcoords=left, arrowprops=arrow)
    alt = " ".join(
        f"The fault at {_names(fault.roots, bare=False)} reaches {_names(fault.heirs, bare=False) or 'nothing'}."
        for fault in faults
    )
    caption = "Where each fault enters, and what inherits from it."
    return Picture(axes.figure, caption, " ".join(alt.replace("$", "").split()))  # type: ignore[arg-type]


def _names(claims: Sequence[Entry], bare: bool = True) -> str:
    """Their titles, with only the simplest mathematics. Under a column's head, the numbers are enough."""
    titles = [re.sub(r"(\$[A-Za-z]_(?:\w|\{\w+\})\$)|[$\\{}*]", r"\1", claim["title"]) for claim in claims]
    kind = r"^(Equation|Table|Figure|Conclusion)s? "
    return textwrap.fill(", ".join(re.sub(kind, "", t) if bare else re.sub("^Equations? ", "", t) for t in titles), 19)
