"""A printed table as a whole: the column that names its rows, and the claim that its columns add up to."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median_low
from typing import Any

from relibook.audit.claims import Cell, Explanation, Verdict
from relibook.audit.columns import Column, follows_rows, judge_column, table_verdict
from relibook.audit.printed import in_column
from relibook.errors import InputError, list_names, unknown_name
from relibook.reading import Table

_SERIAL_HEAD = re.compile(r"(s|sr|sl|ser|serial|row|case|item)?(no|nr|n°|№|#|number)|sn|serial|index")
_SCALE = re.compile(r"(?i)[%‰]|per ?cent|ppm|thousand|million|(?<![\d.])1,?00|\b1?e[-+]?\d|10 ?(?:[*^⁻²³⁴-⁹]|[-−–]\d)")


def is_serial(head: str) -> bool:
    """Whether the head is that of serial numbers, such as S.No."""
    return bool(_SERIAL_HEAD.fullmatch(re.sub(r"[\s._/-]", "", head.lower())))


def _heads(table: Table, rows: str | None, needed: Collection[str]) -> list[str]:
    """The head that names the rows, and then the others, without serial numbers that are not needed."""
    key, counting = table.columns[0] if rows is None else rows, [str(k + 1) for k in range(len(table.rows))]
    serial = [head for head in table.columns if is_serial(head)]
    serial += [head for head in table.columns[:1] if [cell.strip("().") for cell in table.column(head)] == counting]
    if key not in table.columns:
        raise unknown_name("column", key, table.columns)
    return [key, *(head for head in table.columns if head != key and (head in needed or head not in serial))]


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
    if not isinstance(columns, Mapping):
        raise InputError(f"Give each Column under its head, as in {{{printed.columns[-1]!r}: Column(...)}}.")
    first, *heads = _heads(printed, rows, columns)
    for head, column in columns.items():
        if not isinstance(column, Column):
            raise InputError(f"The entry for {head!r} must be a Column, such as Column(model=...).")
        if head not in heads:
            raise unknown_name("column", head, heads)
    if not heads or (unchecked := [head for head in heads if head not in columns]):
        missing = list_names(unchecked) if heads else "a table of one column"
        raise InputError(f"No Column was given for {missing}. A column that names the rows is given as rows=.")
    is_evaluated = any(follows_rows(column.model) for column in columns.values())
    judged = {head: judge_column(head, printed.column(first), printed.column(head), columns[head]) for head in heads}
    verdict = table_verdict([cells for cells, _ in judged.values()])
    if rows is None and is_serial(first) and is_evaluated and verdict != Verdict.CONFIRMED:
        raise serial_rows(first)
    for head, (cells, _) in judged.items():
        if columns[head].cause is None:
            _doubt_scale(head, cells, first if follows_rows(columns[head].model) else "")
    return verdict, {
        "cells": tuple(cell for cells, _ in judged.values() for cell in cells),
        "heads": ((first, label), *((head, columns[head].label) for head in heads)),
        "explanations": _merged([item for _, explanations in judged.values() for item in explanations]),
        "evidence": "none" if verdict == Verdict.UNREADABLE else "digits",
    }


def _doubt_scale(head: str, cells: Sequence[Cell], key: str) -> None:
    """Refuse a mostly wrong column that may be in percent, say, or whose variable, under the head ``key``, may be."""
    numbers = in_column([cell.printed if cell.verdict != Verdict.UNREADABLE else "" for cell in cells])
    sized = [(n, cell) for n, cell in zip(numbers, cells, strict=True) if n and 0 < math.fabs(n.value) < math.inf]
    wrong = [(n, cell) for n, cell in sized if cell.verdict == Verdict.ERROR]
    if len(wrong) <= len(sized) / 2:
        return
    otherwise = "If the paper is at fault, give the column a cause."
    for source in ("from_model", "from_formula"):
        pairs = [(n, value) for n, cell in wrong if 0 < abs(value := getattr(cell, source) or 0) < math.inf]
        power = median_low(
            [round(math.log10(math.fabs(n.value)) - math.log10(abs(value))) for n, value in pairs] or [0]
        )
        if power and (_SCALE.search(head) or any(n.is_near(Fraction(x) * Fraction(10) ** power) for n, x in pairs)):
            raise InputError(
                f"Column {head!r} seems to be in another unit than the model, such as percent or thousands. "
                f"{'Multiply' if power > 0 else 'Divide'} the model's values by {10 ** abs(power)}. {otherwise}"
            )
    if _SCALE.search(key):
        raise InputError(
            f"The head {key!r} names a scale, and most of column {head!r} misses the model. "
            f"The model gets each row's number as it stands, so it must apply that scale. {otherwise}"
        )


def _merged(explanations: Sequence[Explanation]) -> tuple[Explanation, ...]:
    """A cause that several columns share, once, with its largest residual."""
    alike: dict[tuple[str, str], list[Explanation]] = {}
    for explanation in explanations:
        alike.setdefault((explanation.text, explanation.status), []).append(explanation)
    return tuple(
        replace(max(group, key=lambda item: item.residual or 0), column=group[0].column if len(group) == 1 else None)
        for group in alike.values()
    )
