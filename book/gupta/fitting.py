"""The rates that Tables 3 to 6 leave out, recovered from their columns."""

import sympy as sp

from relibook import read_table
from relibook.audit import Printed, Recovery, recover
from relibook.display import table
from relibook.evaluation import evaluate
from relibook.reading import Table

from printed.equations import STATED, l1, l2, la, lam, lb

_MISS = "Largest miss, in units of the last digit"
VARIED = {3: la, 4: lb, 5: l1, 6: l2}
TABLES = {
    number: read_table(f"printed/table-{number}.csv") for number in range(1, 7)
}
HEADS = TABLES[5].columns
# Our copy has lost the row labels of Table 5. Those of Table 6 fit.
_rows = zip(TABLES[6].column("lambda_2"), TABLES[5].rows, strict=True)
TABLES[5] = Table(["lambda_1", *HEADS], [[label, *row] for label, row in _rows])


def fit(formula, number, head, unknowns):
    """To six decimals: further ones would only fit the noise in the last digit."""
    printed, rate = TABLES[number], VARIED[number]
    known = {key: x for key, x in STATED[number].items() if key not in unknowns}
    in_unknowns = formula.xreplace(known)  # The search evaluates it many times.
    best = recover(printed, head, in_unknowns, rate, unknowns).values
    values = {key: sp.Rational(round(x * 10**6), 10**6) for key, x in best.items()}
    rows = [float(row[0]) for row in printed.rows]
    computed = evaluate(in_unknowns, values | {rate: rows})
    cells = list(zip(map(Printed.of, printed.column(head)), computed, strict=True))
    residual = max(float(cell.units_off(value)) for cell, value in cells)
    return Recovery(
        values, residual, all(cell.agrees(value) for cell, value in cells)
    )


def _value(found, rate):
    return f"{float(found.values[rate]):.2g}"


def _miss(found):
    return f"{float(f'{found.residual:.2g}'):,.7g}"


def summary(fits):
    """A row for each table."""
    return table(
        ["Table", r"Recovered $\lambda$, by column", _MISS],
        [
            (
                f"Table {number}",
                "; ".join(_value(one, lam) for one in found),
                "; ".join(map(_miss, found)),
            )
            for number, found in fits.items()
        ],
        markdown=True,
    )


def rivals(freed):
    """A row for each rate that was set free."""
    heads = ["Rate set free", "Its best value", r"$\lambda$", _MISS]
    rows = [
        (rate, _value(one, rate), _value(one, lam), _miss(one))
        for rate, one in freed.items()
    ]
    return table(heads, rows, markdown=True)
