"""The claims on Tables 1 to 6."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp
from gupta import printed, slips
from gupta.printed import HEADS, STATED, VARIED, in_rates, l1, lam, paper

from relibook.audit import Cause, Claim, Column, Comparison
from relibook.display import Text, latex, table

_SUMMARIES = {
    3: "The MTTF is right but for last digits and one cell that has dropped a digit. "
    "The last row repeats the first, where the next step would be expected. We "
    "cannot tell whether these two slips are the paper's or our copy's.",
    4: "The MTTF is right but for last digits.",
    5: r"The MTTF is right but for last digits. The rows vary $\lambda_1$, as the "
    r"caption says, although the text names $\lambda_a$.",
    6: r"The table does not follow from (73) at the stated $\lambda_1$. At the "
    r"$\lambda$ of its column, every cell is too high.",
}


def table_1(start: float, source: Claim) -> Claim:
    """The model has one value only at the start, since the paper gives no mu."""
    later = [None for _ in printed.table(1).rows[1:]]
    column = Column(
        [start, *later],
        in_rates(74).xreplace(STATED[1]),
        source,
        cause=Cause(
            "This concerns only the misses in the last digits. They change nothing, so "
            "we do not search for their cause."
        ),
        label="Availability",
    )
    return paper.table(
        1,
        "The availabilities come from (74), and are too low at every time. The "
        "first few also miss (74) itself in the last digits. The model's column is "
        r"empty after the start, because the paper gives no $\mu$.",
        printed.table(1),
        {"P_up": column},
        label="$t$",
        checks=source.checks,
    )


def table_1_corrected(curves: Mapping[float, Sequence[float]]) -> Text:
    """Some rows of Table 1, at each repair rate of outages."""
    column = printed.table(1).column("P_up")
    rows = [
        [time, column[time], *(curve[time] for curve in curves.values())]
        for time in (1, 5, 10, 15)
    ]
    heads = ["$t$", "Printed", *(rf"$\mu = {rate}$" for rate in curves)]
    return table(heads, rows, markdown=True)


def table_2(reliability: sp.Expr, source: Claim) -> Claim:
    model, formula = (x.xreplace(STATED[2]) for x in (reliability, in_rates(72)))
    column = Column(model, formula, source, label="Reliability")
    summary = "Every reliability is right, to within its last digit."
    return paper.table(2, summary, printed.table(2), {"R": column}, label="$t$")


def table_3_to_6(
    number: int, mttf: sp.Expr, *, lambdas: Sequence[sp.Rational], source: Claim
) -> Claim:
    """One table, at its stated rates and each column's fitted lambda."""
    columns, is_wrong = {}, number == 6
    for head, value in zip(HEADS, lambdas, strict=True):
        rates, cause = STATED[number] | {lam: value}, None
        if is_wrong:
            cause = Cause(
                r"The table is computed with $\lambda_1 = 0$. In a computer's single "
                "precision, that gives every cell to the last digit.",
                gives=slips.in_single_precision(rates | {l1: 0}),
            )
        columns[head] = Column(
            mttf.xreplace(rates),
            in_rates(73).xreplace(rates),
            source,
            cause=cause,
            label=rf"$\lambda = {float(value):g}$",
        )
    details: dict[str, Any] = {"label": f"${latex(VARIED[number])}$"}
    if is_wrong:
        row, first, *_ = printed.table(6).rows[-1]
        details["consequence"] = (
            "The table is right only for a plant whose transformer $A_2$ never fails."
        )
        details["moves"] = Comparison(
            "MTTF in the last row and first column of Table 6",
            float(first),
            columns[HEADS[0]].model.subs(VARIED[6], row),
        )
    summary = _SUMMARIES[number] + r" Each column's $\lambda$ is our fit."
    return paper.table(number, summary, slips.labelled(number), columns, **details)
