"""The rates behind Tables 3 to 6, found from their printed values."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp
from gupta import printed
from gupta.printed import HEADS, STATED, VARIED, Values, lam

from relibook import Table, evaluate
from relibook.audit import Printed, Recovery, recover
from relibook.display import Text, table

_MISS = "Largest miss, in units of the last digit"


def labelled(number: int) -> Table:
    """The table. Our copy has lost the row labels of Table 5, and those of Table 6 fit."""
    if number != 5:
        return printed.table(number)
    rows = zip(
        printed.table(6).column("lambda_2"), printed.table(5).rows, strict=True
    )
    return Table(["lambda_1", *HEADS], [[label, *row] for label, row in rows])


def row_rates(number: int) -> list[float]:
    return [float(row[0]) for row in labelled(number).rows]


def fit(
    formula: sp.Expr, number: int, *, head: str, free: Sequence[sp.Symbol]
) -> Recovery:
    """To six decimals: further ones would only fit the noise in the last digit."""
    cells, rate = labelled(number), VARIED[number]
    known = {x: value for x, value in STATED[number].items() if x not in free}
    curve = formula.xreplace(known)
    best = recover(cells, head, curve, rate, free).values
    values = {x: sp.Rational(round(best[x] * 10**6), 10**6) for x in free}
    computed = evaluate(curve, values | {rate: row_rates(number)})
    pairs = list(zip(map(Printed.of, cells.column(head)), computed, strict=True))
    residual = max(float(cell.units_off(value)) for cell, value in pairs)
    return Recovery(values, residual, all(cell.agrees(x) for cell, x in pairs))


def fit_columns(formula: sp.Expr, number: int) -> list[Recovery]:
    return [fit(formula, number, head=head, free=[lam]) for head in HEADS]


def fits_table(fits: Mapping[str, Sequence[Recovery]]) -> Text:
    """A row for each named group of fits."""

    def found(one: Recovery) -> str:
        return ", ".join(
            f"${sp.latex(x)} = {float(value):.2g}$"
            for x, value in one.values.items()
        )

    rows = [
        (
            name,
            "; ".join(map(found, group)),
            "; ".join(f"{x.residual:,.0f}" for x in group),
        )
        for name, group in fits.items()
    ]
    return table(["Fitted to", "Best rates", _MISS], rows, markdown=True)


def in_single_precision(number: int, recovered: Values) -> list[float]:
    """(73) down one column, with short numbers and a rate that grows by steps."""

    def stored(value: Any) -> Any:
        return np.asarray(value, dtype=float).astype(np.float32).astype(float)

    rows = row_rates(number)
    stepped = [stored(rows[0])]
    for _ in rows[1:]:
        stepped.append(stored(stepped[-1] + rows[0]))
    rates = {**STATED[number], **recovered, VARIED[number]: stepped}
    values = {symbol: stored(rate) for symbol, rate in rates.items()}
    for name, formula in reversed(
        printed.definitions("qm").items()
    ):  # m1 needs the other m.
        values[name] = stored(evaluate(formula, values))
    return list(stored(evaluate(printed.right_side(73), values)))
