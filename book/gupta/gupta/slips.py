"""The rates behind Tables 3 to 6, found from their printed values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy as sp
from gupta import printed
from gupta.printed import HEADS, STATED, VARIED, Values, lam

from relibook import Table, evaluate
from relibook.audit import Printed, Recovery, recover
from relibook.display import Text, latex, table


def labelled(number: int) -> Table:
    """The table. Our copy has lost the row labels of Table 5, and those of Table 6 fit."""
    if number != 5:
        return printed.table(number)
    labels, rows = printed.table(6).column("lambda_2"), printed.table(5).rows
    pairs = zip(labels, rows, strict=True)
    return Table(["lambda_1", *HEADS], [[label, *row] for label, row in pairs])


def fit_columns(formula: sp.Expr, number: int) -> list[sp.Rational]:
    """For each column, the hundredth that fits best as lambda. The table's claim tests it."""
    cells, tried = labelled(number), [sp.Rational(x, 100) for x in range(1, 101)]
    first_row = STATED[number] | {VARIED[number]: float(cells.rows[0][0])}
    lives = evaluate(formula, first_row | {lam: [float(x) for x in tried]})
    return [tried[abs(lives - float(cell)).argmin()] for cell in cells.rows[0][1:]]


def fit_table_6(formula: sp.Expr, free: Sequence[sp.Symbol]) -> Recovery:
    """The first column, to six decimals: more would only fit the last digit's noise."""
    cells, rate = labelled(6), VARIED[6]
    curve = formula.xreplace({x: STATED[6][x] for x in STATED[6] if x not in free})
    best = recover(cells, HEADS[0], curve, rate, free).values
    values = {x: sp.Rational(round(best[x] * 10**6), 10**6) for x in free}
    lives = evaluate(curve, values | {rate: [float(row[0]) for row in cells.rows]})
    pairs = list(zip(map(Printed.of, cells.column(HEADS[0])), lives, strict=True))
    residual = max(float(cell.units_off(life)) for cell, life in pairs)
    return Recovery(values, residual, all(cell.agrees(x) for cell, x in pairs))


def fits_table(fits: Sequence[Recovery]) -> Text:
    rows = []
    for fit in fits:
        rates = (f"${latex(x)} = {float(y):.2g}$" for x, y in fit.values.items())
        rows.append((", ".join(rates), f"{fit.residual:,.0f}"))
    heads = [
        "The free rates, at their best",
        "Largest miss, in units of the last digit",
    ]
    return table(heads, rows, markdown=True)


def in_single_precision(rates: Values) -> list[float]:
    """(73) down a column of Table 6, with short numbers and a rate that grows by steps."""

    def stored(value: Any) -> Any:
        return np.asarray(value, dtype=float).astype(np.float32).astype(float)

    rows = [float(row[0]) for row in printed.table(6).rows]
    stepped = [stored(rows[0])]
    for _ in rows[1:]:
        stepped.append(stored(stepped[-1] + rows[0]))
    values = {x: stored(rate) for x, rate in {**rates, VARIED[6]: stepped}.items()}
    # In reverse, since m1 needs the other m.
    for name, formula in reversed(printed.definitions("qm").items()):
        values[name] = stored(evaluate(formula, values))
    return list(stored(evaluate(printed.right_side(73), values)))
