"""The claims on the paper's six tables."""

from collections.abc import Mapping
from dataclasses import replace

import sympy as sp
from kumar import printed, slips
from kumar.printed import COSTS, END, K1, K2, l1, l2, l3, listed, low, paper, t

from relibook.audit import Cause, Claim, Column, Comparison, same
from relibook.display import latex

Slopes = Mapping[sp.Symbol, sp.Expr]


def varying(rate: sp.Symbol, formula: sp.Expr) -> sp.Expr:
    """The formula with the other two failure rates at their low values."""
    return formula.subs({other: low[other] for other in low if other != rate})


def table_1(availability: sp.Expr, source: Claim) -> Claim:
    columns = {"Availability": Column(availability, printed.eq_18, source)}
    summary = "Every availability is right to the digits shown."
    return paper.table(1, summary, printed.table(1), columns, label="$t$")


def table_2(reliability: sp.Expr, source: Claim) -> Claim:
    column = Column(reliability.subs(low), printed.eq_19.subs(low), source)
    summary = "They follow from (19), and all but the first are too low."
    columns = {"Reliability": column}
    return paper.table(2, summary, printed.table(2), columns, label="$t$")


def table_3(mttf: sp.Expr, source: Claim) -> Claim:
    columns = {
        rate.name: Column(
            varying(rate, mttf),
            varying(rate, printed.eq_21),
            source,
            label=f"${latex(rate)}$",
        )
        for rate in low
    }
    summary = "Every MTTF follows from (21), and is too low."
    return paper.table(3, summary, printed.table(3), columns, label="Rate")


def table_4(slopes: Slopes, source: Claim) -> Claim:
    extra_digits = {
        "7": "this cell has two more digits than its neighbours, and without them "
        "it follows from (19). We cannot tell whether they are in the paper or only "
        "in our copy"
    }
    columns = {
        rate.name: Column(
            slopes[rate].subs(low),
            printed.eq_19.diff(rate).subs(low),
            source,
            unreadable=extra_digits if rate == l2 else {},
            label=f"${latex(rate)}$",
            working_digits=10,
        )
        for rate in low
    }
    summary = (
        "The sensitivities are those of (19). Two columns have the wrong sign, and "
        r"the column for $\lambda_3$ is far too large in size. Two of its cells are "
        "slightly off in the last digit, perhaps through rounding on the way, and we "
        "count that as no fault."
    )
    claim = paper.table(4, summary, printed.table(4), columns, label="$t$")
    # The notes on those two give a bound that depends on how a derivative is written.
    cells = [replace(c, note="") if c.column == l3.name else c for c in claim.cells]
    return replace(claim, cells=tuple(cells))


def table_5(slopes: Slopes, source: Claim) -> Claim:
    diagnosis = slips.in_table_5()
    used = varying(l3, printed.eq_21.diff(l3).subs(l2, l1))
    fitting = {slip.formula for slip in diagnosis.slips}
    if not all(same(varying(l3, formula), used) for formula in fitting):
        raise ValueError("The slips that fit Table 5 differ in their values.")
    cause = Cause(
        rf"Every cell follows with $\lambda_2$ at {float(low[l1])}, the value of "
        rf"$\lambda_1$, in place of the stated {float(low[l2])}. Of "
        f"{diagnosis.tried} common slips tried, {len(fitting)} fit, and they come to "
        "this same thing.",
        gives=used,
    )
    columns = {
        rate.name: Column(
            varying(rate, slopes[rate]),
            varying(rate, printed.eq_21.diff(rate)),
            source,
            cause=cause if rate == l3 else None,
            label=f"${latex(rate)}$",
        )
        for rate in low
    }
    summary = (
        r"The sensitivities are those of (21), but the column for $\lambda_3$ is not "
        "at the stated rates."
    )
    at = low | {l3: printed.RATES[0]}
    moves = Comparison(
        f"Sensitivity of (21) to the joint failure rate, at failure rates {listed(at)}",
        float(printed.table(5).column(l3.name)[0]),
        printed.eq_21.diff(l3).subs(at),
    )
    return paper.table(
        5, summary, printed.table(5), columns, label="Rate", moves=moves
    )


def table_6(profit: sp.Expr, rivals: slips.Search) -> Claim:
    text = (
        "The table fits (22) at the low failure rates with repair rates 1, after a "
        f"slip in the subscripts. Of {rivals.tried:,} such slips, {len(rivals.fits)} "
        "fit, so we cannot say which was made."
    )
    times = list(slips.time_up_in_table_6())
    columns = {
        head: Column(
            profit.subs({K1: 1, K2: cost}),
            printed.eq_23.subs({K1: 1, K2: cost}),
            cause=Cause(
                text,
                gives=rivals.fits[0] - [float(cost * time) for time in times],
                conjecture=True,
            ),
            label=f"$K_2 = {float(cost)}$",
        )
        for head, cost in COSTS.items()
    }
    summary = (
        "The profits follow neither from (22) nor from (23) at the stated rates, and "
        "are a little too high. Below, the paper's formula is (23) as printed."
    )
    cost = max(COSTS.values())
    moves = Comparison(
        f"Profit by time {END} at service cost {float(cost)} and failure rates "
        + listed(printed.high),
        float(printed.table(6).rows[-1][-1]),
        profit.subs({K1: 1, K2: cost, t: END}),
    )
    return paper.table(
        6, summary, printed.table(6), columns, label="$t$", moves=moves
    )
