"""A judged table as the lines and points of a plot."""

from collections.abc import Sequence
from typing import Any

from relibook.audit import Claim


def table_series(table: Claim, curves: Sequence[Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """For a `Panel`: the correct curve of each of the table's columns, and that column's printed points."""
    columns = [(head, label or head) for head, label in table.heads[1:]]
    lines = {f"{label}, correct": curve for (_, label), curve in zip(columns, curves, strict=True)}
    return lines, {f"{label}, printed": table.points(head) for head, label in columns}
