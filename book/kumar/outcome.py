"""What the chapter hands to its opening, the front page and the formulas page."""

import measure_claims
from notation import inline, listed, percent
from reference import paper
from tables import COSTS, END

from relibook.audit import Comparison, Contrast, Formula, Input, Outcome
from relibook.display import number

from printed import equations as printed
from printed.equations import K1, K2, l1, l2, l3, t
from printed.equations import rates_6_1 as high
from printed.equations import rates_6_2 as low

_MEANINGS = {
    l1: "failure rate of a tippler unit",
    l2: "failure rate of a conveyor unit",
    l3: "rate at which one unit of each fails at once",
}
_TIME = Input(t, "time", END)
_MTTF = r"\mathrm{MTTF}"


def _rates(positive=()):
    return [
        Input(rate, meaning, low[rate], above=rate in positive)
        for rate, meaning in _MEANINGS.items()
    ]


def _formulas(reliability, mttf, profit, standby_mttf):
    model = "The paper's model, without repair."
    prices = [
        Input(K1, "revenue per unit of time up", 1),
        Input(K2, "service cost per unit of time", float(min(COSTS.values()))),
    ]
    return [
        Formula(
            "Reliability",
            "R(t)",
            reliability,
            f"{model} Where a denominator is zero, take the limit.",
            printed=printed.eq_19,
            inputs=[*_rates(), _TIME],
        ),
        Formula(
            "MTTF",
            _MTTF,
            mttf,
            model,
            printed=printed.eq_21,
            inputs=_rates((l1, l2)),
        ),
        Formula(
            "Expected profit",
            "E_p(t)",
            profit.collect(K1),
            f"The paper's model, at failure rates {listed(high)} and repair rates 1.",
            printed=printed.eq_23,
            inputs=[*prices, _TIME],
        ),
        Formula(
            "MTTF of the plant as described",
            _MTTF,
            standby_mttf,
            "No repair. Each spare is a cold standby, and once in use may fail while "
            "the other subsystem is whole. This is our reading.",
            inputs=_rates((l1, l2)),
        ),
    ]


def of(reliability, mttf, eq19_low, profit, standby_mttf):
    life, end = measure_claims.mttf_comparison(mttf), low | {t: END}
    correct = measure_claims.in_order_of_20(reliability.subs(low))
    sign = Contrast(
        "**Equation (20) has lost a minus sign,** at least in our copy. Mending it "
        "is not enough, since (20) also has the fault of (19). The right reliability "
        f"at the paper's rates is ${correct}$.",
        "R(t)",
        *measure_claims.forms_20(eq19_low),
        headings=measure_claims.HEADINGS_20,
    )
    factor = Contrast(
        f"**The MTTF (21)** is {percent(life.printed / life.correct)} of the true one "
        f"at failure rates {listed(low)}.",
        _MTTF,
        *measure_claims.forms_21(mttf),
    )
    return Outcome(
        paper,
        plant="Coal handling unit",
        summary="The state equations and the availability hold. The reliability is "
        "not that of the model, and at the paper's rates the MTTF is "
        f"{percent(life.printed / life.correct)} of its true value.",
        headline=f"The MTTF is {inline(mttf)}, which is "
        f"{number(life.correct, 4)} at the paper's rates.",
        contrasts=[sign, factor],
        comparisons=[
            Comparison(
                f"Reliability at time {END}",
                printed.eq_19.subs(end),
                reliability.subs(end),
            ),
            Comparison("MTTF", life.printed, life.correct),
        ],
        formulas=_formulas(reliability, mttf, profit, standby_mttf),
    )
