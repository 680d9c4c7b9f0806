"""The claims on Tables 1 to 6."""

from fitting import HEADS, TABLES, VARIED
from letters import EQ_72, EQ_73, EQ_74
from reference import paper
from single_precision import tabulated_mttf

from relibook.audit import Cause, Column, Comparison
from relibook.display import latex, table

from printed.equations import STATED, l1, lam

_SUMMARIES = {
    3: "The MTTF is right but for last digits and one cell that has dropped a digit. "
    "The last row repeats the first, where the next step would be expected. We "
    "cannot tell whether these two slips are the paper's or our copy's.",
    4: "The MTTF is right but for last digits.",
    5: r"The MTTF is right but for last digits. The rows are recovered. They vary "
    r"$\lambda_1$, as the caption says, although the text names $\lambda_a$.",
    6: r"The table does not follow from (73) at the stated $\lambda_1$. At the "
    r"recovered $\lambda$, the MTTF is too high in every cell.",
}


def availability(corrected, source, search):
    """The model has one value only at the start, since the paper gives no mu."""
    start, *later = corrected[0]
    column = Column(
        [start, *(None for _ in later)],
        EQ_74.xreplace(STATED[1]),
        source,
        cause=Cause(
            "A second, tiny slip lies in the terms of the $z_i$ that divide by two "
            f"differences. Of {search.tried:,} such slips, {len(search.fitting)} give "
            "every value to the last digit.",
            gives=list(next(iter(search.fitting.values()))),
            conjecture=True,
        ),
        label="Availability",
    )
    return paper.table(
        1,
        "The availabilities come from (74), and are too low at every time. The "
        "first few also miss (74) itself in the last digits.",
        TABLES[1],
        {"P_up": column},
        label="$t$",
        checks=source.checks,
    )


def corrected_availability(corrected, limits):
    """Some rows of Table 1, and the long run, at each repair rate of outages."""
    printed = TABLES[1].column("P_up")
    rows = [
        [time, printed[time], *(curve[time] for curve in corrected.values())]
        for time in (1, 2, 5, 10, 15)
    ]
    return table(
        ["$t$", "Printed", *(rf"$\mu = {rate}$" for rate in corrected)],
        [*rows, [r"$\infty$", None, *map(float, limits)]],
        markdown=True,
    )


def reliability(values, source):
    column = Column(values, EQ_72.xreplace(STATED[2]), source, label="Reliability")
    summary = "Every reliability is right, to within its last digit."
    return paper.table(2, summary, TABLES[2], {"R": column}, label="$t$")


def mttf(number, derived, recovered, source):
    """One of Tables 3 to 6, at its stated rates and each column's recovered lambda."""
    columns, details = {}, {}
    for head, values in zip(HEADS, recovered, strict=True):
        rates = STATED[number] | {lam: values[lam]}
        cause = l1 in values and Cause(
            rf"The table is computed with $\lambda_1 = {values[l1]}$. In single "
            "precision, that gives every cell to the last digit.",
            gives=tabulated_mttf(number, values),
        )
        columns[head] = Column(
            derived.xreplace(rates),
            EQ_73.xreplace(rates),
            source,
            cause=cause or None,
            label=rf"$\lambda = {float(rates[lam]):g}$ (recovered)",
        )
    if number == 6:
        row, first, *_ = TABLES[6].rows[-1]
        details["consequence"] = (
            "The table is right for a plant whose transformer $A_2$ never fails. For "
            "the stated plant it overstates the MTTF, and understates how much the "
            "transformer $B_2$ matters."
        )
        details["moves"] = Comparison(
            "MTTF in the last row and first column of Table 6",
            float(first),
            columns[HEADS[0]].model.subs(VARIED[6], row),
        )
    label = f"${latex(VARIED[number])}$"
    return paper.table(
        number, _SUMMARIES[number], TABLES[number], columns, label=label, **details
    )
