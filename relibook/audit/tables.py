"""A printed table as a whole: the column that names its rows, and the claim that its columns add up to."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from relibook.audit.claims import Explanation, Verdict
from relibook.audit.columns import Column, judge_column, table_verdict
from relibook.errors import InputError, list_names, unknown_name
from relibook.reading import Table

_SERIAL_HEAD = re.compile(r"(s|sr|sl|ser|serial|row|case|item)?(no|nr|n°|№|#|number)|sn|serial|index")


def is_serial(head: str) -> bool:
    """Whether the head is that of serial numbers, such as S.No."""
    return bool(_SERIAL_HEAD.fullmatch(re.sub(r"[\s._/-]", "", head.lower())))


def _keyed(table: Table, rows: str | None, needed: Collection[str]) -> Table:
    """The table with the column that names the rows first, and without serial numbers that are not needed."""
    key, counting = table.columns[0] if rows is None else rows, [str(k + 1) for k in range(len(table.rows))]
    serial = [head for head in table.columns if is_serial(head)]
    serial += [head for head in table.columns[:1] if [cell.strip("().") for cell in table.column(head)] == counting]
    heads = [key, *(head for head in table.columns if head != key and (head in needed or head not in serial))]
    return Table(heads, [list(row) for row in zip(*map(table.column, heads), strict=True)])


def serial_rows(head: str) -> InputError:
    """The refusal to take serial numbers for the variable."""
    return InputError(f'{head!r} holds serial numbers. Say which column names the rows, as in rows="t".')


def judge_table(
    printed: Table, columns: Mapping[str, Column], rows: str | None, label: str | None
) -> tuple[Verdict, dict[str, Any]]:
    """The table's verdict, and the fields of its claim that follow from the cells."""
    if not isinstance(printed, Table):
        raise InputError(
            f"The printed table must come from read_table or parse_table, but is a {type(printed).__name__}."
        )
    first, *heads = _keyed(printed, rows, columns).columns
    for head, column in columns.items():
        if not isinstance(column, Column):
            raise InputError(f"The entry for {head!r} must be a Column, such as Column(model=...).")
        if head not in heads:
            raise unknown_name("column", head, heads)
    if not heads or (unchecked := [head for head in heads if head not in columns]):
        missing = list_names(unchecked) if heads else "a table of one column"
        raise InputError(f"No Column was given for {missing}. A column that names the rows is given as rows=.")
    # Values that are listed do not depend on the rows' names.
    is_evaluated = any(callable(c.model) or getattr(c.model, "free_symbols", None) for c in columns.values())
    judged = {head: judge_column(head, printed.column(first), printed.column(head), columns[head]) for head in heads}
    verdict = table_verdict([cells for cells, _ in judged.values()])
    if rows is None and is_serial(first) and is_evaluated and verdict != Verdict.CONFIRMED:
        raise serial_rows(first)
    return verdict, {
        "cells": tuple(cell for cells, _ in judged.values() for cell in cells),
        "heads": ((first, label), *((head, columns[head].label) for head in heads)),
        "explanations": _merged([item for _, explanations in judged.values() for item in explanations]),
        "evidence": "none" if verdict == Verdict.UNREADABLE else "digits",
    }


def _merged(explanations: Sequence[Explanation]) -> tuple[Explanation, ...]:
    """A cause that several columns share, once, with its largest residual."""
    alike: dict[tuple[str, str], list[Explanation]] = {}
    for explanation in explanations:
        alike.setdefault((explanation.text, explanation.status), []).append(explanation)
    return tuple(
        replace(max(group, key=lambda item: item.residual or 0), column=group[0].column if len(group) == 1 else None)
        for group in alike.values()
    )
