"""The claims on the paper's six tables."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import sympy as sp
from notation import by, inline, listed
from reference import paper

from relibook import read_table
from relibook.audit import Cause, Column, Comparison, Printed, explain, same

from printed import equations as printed
from printed.equations import K1, K2, failure_rates, l1, l2, l3, t
from printed.equations import rates_6_1 as high
from printed.equations import rates_6_2 as low


def read(table):
    return read_table(Path(__file__).parent / "printed" / f"table-{table}.csv")


#: The last time in the paper's tables.
END = int(read(1).column("t")[-1])
#: The values that each failure rate takes in Tables 3 and 5.
RATES = [sp.Rational(rate) for rate in read(3).column("rate")]
#: The service cost of each column of Table 6.
COSTS = {head: Fraction(head.removeprefix("K2=")) for head in read(6).columns[1:]}
#: The precision of the paper's arithmetic, as the weights of (18) show it.
WORKING_DIGITS = len(printed.eq_18_coefficients["0"].removeprefix("0."))


def table_1(availability, eq18):
    return paper.table(
        1,
        "Every availability is right to the digits shown.",
        read(1),
        {"Availability": Column(availability, printed.eq_18, eq18)},
        label="$t$",
    )


def table_2(reliability, eq19):
    return paper.table(
        2,
        "The reliabilities follow from (19), and all but the first are too low.",
        read(2),
        {"Reliability": Column(reliability, printed.eq_19.subs(low), eq19)},
        label="$t$",
    )


def table_3(lives, printed_lives, eq21):
    columns = {
        rate.name: Column(
            lives[rate], printed_lives[rate], eq21, label=f"Varying {inline(rate)}"
        )
        for rate in failure_rates
    }
    summary = "Every MTTF follows from (21), and is too low."
    return paper.table(3, summary, read(3), columns, label="Rate")


def table_4(slopes, printed_slopes, eq19):
    extra_digits = {
        "7": "this cell has two more digits than its neighbours, and without them "
        "it follows from (19). We cannot tell whether they are in the paper or only "
        "in our copy"
    }
    columns = {
        rate.name: Column(
            slopes[rate],
            printed_slopes[rate],
            eq19,
            unreadable=extra_digits if rate == l2 else {},
            label=inline(by("R", rate)),
            working_digits=WORKING_DIGITS,
        )
        for rate in failure_rates
    }
    return paper.table(
        4,
        "The sensitivities are those of (19). Two columns have the wrong sign, and "
        r"the column for $\lambda_3$ is far too large in size. We excuse two last "
        "digits by a bound that depends on how the derivative is written.",
        read(4),
        columns,
        label="$t$",
    )


def misses_in_table_4(table4, forms):
    """For each cell that needs the bound: its time, its miss, and each form's bound.

    Both are in units of the last digit. A bound is what rounding every term can lose.
    """
    rows = []
    for cell in table4.column(l3.name):
        if cell.note:
            value, time = Printed.of(cell.printed), {t: int(cell.row)}
            sizes = [
                sum(abs(float(term.subs(time))) for term in form.args)
                for form in forms
            ]
            bounds = [5 * size / 10**WORKING_DIGITS / value.unit for size in sizes]
            rows.append(
                [cell.row, float(value.units_off(cell.from_formula)), *bounds]
            )
    return rows


def diagnose_table_5(slope):
    return explain(read(5), l3.name, slope, l3, low)


def table_5(slopes, printed_lives, used_slope, diagnosis, eq21):
    fitting = {slip.formula for slip in diagnosis.slips}
    stated = {l1: low[l1], l2: low[l2]}
    if not all(same(formula.subs(stated), used_slope) for formula in fitting):
        raise ValueError(
            "The slips that fit Table 5 do not come to the same thing."
        )
    cause = Cause(
        rf"Every cell follows with $\lambda_2$ at {inline(low[l1])}, in place of the "
        f"stated {inline(low[l2])}. Of {diagnosis.tried} slips tried, those that fit "
        "all come to this.",
        gives=used_slope,
    )
    columns = {
        rate.name: Column(
            slopes[rate],
            printed_lives[rate].diff(rate),
            eq21,
            cause=cause if rate == l3 else None,
            label=inline(by(r"\mathrm{MTTF}", rate)),
        )
        for rate in failure_rates
    }
    claim = paper.table(
        5,
        r"The sensitivities are those of (21), but the column for $\lambda_3$ is not "
        "at the stated rates.",
        read(5),
        columns,
        label="Rate",
    )
    worst = _farthest(claim.column(l3.name), lambda cell: cell.from_formula)
    moves = Comparison(
        "Sensitivity of (21) to the joint failure rate, at failure rates "
        + listed(low | {l3: Fraction(worst.row)}),
        float(worst.printed),
        worst.from_formula,
    )
    return replace(claim, moves=moves)


def _farthest(cells, correct):
    cells = [cell for cell in cells if correct(cell)]
    return max(cells, key=lambda cell: abs(float(cell.printed) / correct(cell) - 1))


def time_up_in_table_6():
    """By time, the profit plus the service cost. Every column gives the same."""
    table, times = read(6), [int(time) for time in read(6).column("t")]
    (values,) = {
        tuple(
            Fraction(text) + cost * time
            for time, text in zip(times, table.column(head), strict=True)
        )
        for head, cost in COSTS.items()
    }
    unit = Printed.of(table.column(table.columns[-1])[-1]).unit
    return {
        time: Printed(str(float(value)), value, unit)
        for time, value in zip(times, values, strict=True)
    }


def table_6(profit, rivals):
    implied = time_up_in_table_6()
    # The residual is that of the slip which fits least well, so it covers them all.
    loosest = max(
        rivals.times_up,
        key=lambda row: max(map(Printed.units_off, implied.values(), row)),
    )
    text = (
        "Equation (22) is taken at the low failure rates, with repair rates 1 and "
        f"with some slip that lets probability leak. Of {rivals.tried:,} slips "
        f"tried, {len(rivals.leaks)} give every cell, and we cannot say which it was."
    )

    def column(cost):
        prices = {K1: 1, K2: sp.Rational(cost)}
        gives = [
            up - float(cost) * n for n, up in zip(implied, loosest, strict=True)
        ]
        return Column(
            profit.subs(prices),
            printed.eq_23.subs(prices),
            cause=Cause(text, gives=gives, conjecture=True),
            label=inline(sp.Eq(K2, prices[K2])),
        )

    claim = paper.table(
        6,
        "The profits follow neither from (22) nor from (23) at the stated rates, and "
        "are a little too high.",
        read(6),
        {head: column(cost) for head, cost in COSTS.items()},
        label="$t$",
    )
    worst = _farthest(claim.cells, lambda cell: cell.from_model)
    moves = Comparison(
        f"Profit by time {worst.row} at service cost {float(COSTS[worst.column])} "
        f"and failure rates {listed(high)}",
        float(worst.printed),
        worst.from_model,
    )
    return replace(claim, moves=moves)
