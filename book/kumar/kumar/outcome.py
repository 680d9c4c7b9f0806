"""What the results mean for the plant, and the chapter in brief."""

from collections.abc import Mapping

import sympy as sp
from kumar import equation_claims, figures, printed
from kumar.printed import END, K1, K2, MTTF, l1, l2, l3, listed, low, t

from relibook import StateModel
from relibook.audit import Claim, Comparison, Contrast, Formula, Input, Outcome
from relibook.display import latex, number

_CASES = {
    "no repair": low | printed.no_repair,
    "with repair": low | printed.unit_repair,
}
CUT = sp.Rational(1, 10)
WHOLE = "Fraction of time at full capacity, high rates"
DOWN = "Fraction of time down, high rates"
_MEANINGS = {
    l1: "failure rate of a tippler unit",
    l2: "failure rate of a conveyor unit",
    l3: "rate at which one unit of each fails at once",
}


def by_stays(model: StateModel) -> sp.Expr:
    """The MTTF without repair, arranged like that of the paper's model."""
    leaving = sum(rate for source, _, rate in model.transitions if source == "00")
    life, last = model.subs(printed.no_repair).mttf(), 1 / (l1 + l2)
    return last + (1 + sp.factor((life - last) * leaving - 1)) / leaving


def measures(model: StateModel) -> dict[str, sp.Expr]:
    at_high = model.subs(printed.high)
    return {
        "MTTF at the low rates, no repair": model.subs(_CASES["no repair"]).mttf(),
        "The same with repair rates 1": model.subs(_CASES["with repair"]).mttf(),
        WHOLE: at_high.steady_probability(["00"]),
        DOWN: at_high.steady_probability(model.down),
    }


def gains(plants: Mapping[str, StateModel]) -> dict[str, list[float]]:
    """How much the MTTF grows when each low rate in turn is cut by CUT."""
    found = {}
    for name, model in plants.items():
        for case, rates in _CASES.items():
            cut = [model.subs(rates | {r: low[r] * (1 - CUT)}).mttf() for r in low]
            before = model.subs(rates).mttf()
            found[f"{name}, {case}"] = [float(life / before - 1) for life in cut]
    return found


def _rates(positive: tuple[sp.Symbol, ...] = ()) -> list[Input]:
    return [
        Input(rate, meaning, low[rate], above=rate in positive)
        for rate, meaning in _MEANINGS.items()
    ]


def summarise(
    claims: Mapping[int, Claim],
    table_2: Claim,
    *,
    reliability: sp.Expr,
    mttf: sp.Expr,
    profit: sp.Expr,
    standby_mttf: sp.Expr,
    running_mttf: sp.Expr,
) -> Outcome:
    """`claims` are those on (19), (21) and (23), by number."""
    model = (
        "The paper's model without repair, in which the second unit of a pair cannot "
        "fail until the other pair has lost a unit."
    )
    described = (
        "Our reading of the paper's introduction, without repair: the plant stops "
        "when both units of either pair have failed."
    )
    readings = {
        "MTTF with cold spares": (
            standby_mttf,
            f"{described} A waiting spare cannot fail.",
        ),
        "MTTF with both units running": (
            running_mttf,
            f"{described} Every working unit can fail.",
        ),
    }
    time = Input(t, "time", END)
    prices = [
        Input(K1, "revenue per unit of time up", 1),
        Input(K2, "service cost per unit of time", min(printed.COSTS.values())),
    ]
    formulas = [
        Formula(
            "Reliability",
            "R(t)",
            reliability,
            f"{model} Where a denominator is zero, take the limit.",
            printed=printed.eq_19,
            inputs=[*_rates(), time],
            claim=claims[19],
            complement="Chance of failure",
        ),
        Formula(
            "MTTF",
            MTTF,
            mttf,
            model,
            printed=printed.eq_21,
            inputs=_rates((l1, l2)),
            claim=claims[21],
        ),
        *(
            Formula(
                name, MTTF, life, text, inputs=_rates((l1, l2)), claim=claims[21]
            )
            for name, (life, text) in readings.items()
        ),
        Formula(
            "Expected profit",
            "E_p(t)",
            profit,
            f"The paper's model, at failure rates {listed(printed.high)} and repair "
            "rates 1. A degraded plant earns the full revenue.",
            printed=printed.eq_23,
            inputs=[*prices, time],
            claim=claims[23],
        ),
    ]

    wrong, right, standby, running = (
        life.subs(low) for life in (printed.eq_21, mttf, standby_mttf, running_mttf)
    )
    correct = latex(sp.nfloat(reliability.subs(low)))
    sign = Contrast(
        "**Equation [(20)](#kumar-eq-20) has lost a minus sign,** at least in our "
        "copy. Mending it is not enough, since (20) also has the fault of (19). The "
        f"right reliability of the paper's model at its rates is ${correct}$.",
        "R(t)",
        printed.text_20,
        equation_claims.MENDED_20,
        headings=equation_claims.HEADINGS_20,
    )
    at_end = (form.subs(low | {t: END}) for form in (printed.eq_19, reliability))
    return Outcome(
        printed.paper,
        plant="Coal handling unit",
        summary="The state equations and the availability hold. The reliability is "
        "not that of the model, and at the paper's rates the MTTF is "
        f"{float(wrong / right):.0%} of the model's.",
        safe="For the paper's model, the [state equations](#kumar-eq-1), the "
        "availability [(18)](#kumar-eq-18) and [Table 1](#kumar-table-1).",
        unsafe="The reliability [(19)](#kumar-eq-19) and [(20)](#kumar-eq-20), the "
        "MTTF [(21)](#kumar-eq-21), the profit [(23)](#kumar-eq-23), and Tables 2 "
        "to 6.",
        headline=f"At failure rates {listed(low)} (tippler, conveyor, one of each at "
        f"once) and without repair, the MTTF is {number(right, 4)} **for the paper's "
        "model only**. There the second unit of a pair cannot fail until the other "
        "pair has lost a unit. Its right formulas stand beside [(19)](#kumar-eq-19) "
        "and [(21)](#kumar-eq-21). On our reading, [the plant that the paper's "
        "introduction describes](#kumar-described) "
        f"lasts {number(standby, 3)} if a spare cannot fail while it waits, and "
        f"{number(running, 3)} if both units run.",
        pictures=[
            figures.plant(),
            figures.printed_against_correct(table_2, reliability),
        ],
        contrasts=[sign],
        comparisons=[
            Comparison(f"Reliability at time {END}", *at_end),
            Comparison("MTTF of the paper's model", wrong, right),
        ],
        formulas=formulas,
    )
