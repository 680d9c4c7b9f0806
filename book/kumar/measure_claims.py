"""The claims on (18) to (23): availability, reliability, MTTF and profit."""

import sympy as sp
import tables
from notation import by_decay, decimals, inline, listed
from reference import paper

from relibook.audit import (
    Cause,
    Comparison,
    check_availability,
    check_reliability,
    same,
)
from relibook.display import Text, equations, latex, number

from printed import equations as printed
from printed.equations import K1, K2, l1, l2, l3, no_repair, s, t
from printed.equations import rates_6_1 as high
from printed.equations import rates_6_2 as low

#: A time at which (20), as printed, is far above 1.
LATE = 100
HEADINGS_20 = ("Printed", "With the sign mended, and still a wrong reliability")
_DECAYS_18 = [sp.Rational(rate) for rate in printed.eq_18_coefficients]


def availability_18(availability, plant):
    weights = sp.collect(availability, availability.atoms(sp.exp), evaluate=False)
    unrepaired = plant.subs(high | no_repair).reliability(t)
    return paper.equation(
        18,
        "Every weight is right to its last printed digit, and so is every pole.",
        printed={
            sp.exp(-sp.Rational(decay) * t): text
            for decay, text in printed.eq_18_coefficients.items()
        },
        model=dict(weights),
        checks=[check_availability(printed.eq_18, unrepaired, t, plant.subs(high))],
        lhs="P_{up}(t)",
        forms=(by_decay(printed.eq_18, _DECAYS_18), decimals(availability)),
    )


def quick_checks(formula, plant):
    return check_reliability(
        formula, t, plant.subs(low | no_repair), printed.eq_21.subs(low)
    )


def _abbreviations():
    """Two long parts of the first numerator of (19), which is too wide for a page."""
    numerator = max(printed.eq_19.atoms(sp.Add) - {printed.eq_19}, key=sp.count_ops)
    constant, growing = numerator.as_independent(t)
    A, B = sp.symbols("A B")
    part = (l1 + l3) * (l2 + l3)
    return {numerator: B + A * growing / part}, {A: part, B: constant}


def abbreviations():
    return [Text("In the printed (19) we wrote"), equations(_abbreviations()[1])]


def _term_by_term(formula):
    """LaTeX with a line for each weight and its exponential, fastest decay first."""
    pairs = [term.as_independent(sp.exp) for term in formula.args]
    pairs.sort(key=lambda pair: pair[1].exp.subs(low).subs(t, 1))
    terms = [f"{latex(weight)} {latex(decay)}" for weight, decay in pairs]
    return r" \\ &\quad{} + ".join(terms).replace("+ -", "-")


def reliability_19(reliability, slipped, transform, checks):
    end = low | {t: tables.END}
    abbreviated = printed.eq_19.xreplace(_abbreviations()[0])
    return paper.equation(
        19,
        "It lets a plant with no failed unit stop at the rate "
        rf"{inline(-sp.cancel(printed.eq_19.diff(t).subs(t, 0)))}. It is right only "
        "if that rate is zero.",
        printed=printed.eq_19,
        model=reliability,
        cause=Cause(
            r"Take $N(s)$ in (12) with $\lambda_3$ in place of $\phi_3$, as if the "
            "printed $U(s)$ and $N(s)$ had changed places. This alone gives (19), at "
            "all rates. The paper prints $N(s)$ correctly, and (18) is free of the "
            "slip.",
            gives=slipped,
        ),
        consequence=f"At the low rates the reliability at time {tables.END} is "
        f"{number(reliability.subs(end), 4)}, not {number(printed.eq_19.subs(end), 4)}"
        ". The fault reaches (20), (21), Tables 2 to 5 and some of the conclusions.",
        moves=mttf_comparison(transform.subs(s, 0)),
        checks=checks,
        lhs="R(t)",
        forms=(_term_by_term(abbreviated), _term_by_term(reliability)),
        headings=("Printed, with $A$ and $B$ for two long parts", "Correct"),
    )


def mttf_comparison(mttf):
    return Comparison(
        f"MTTF at failure rates {listed(low)}",
        printed.eq_21.subs(low),
        mttf.subs(low),
    )


def in_order_of_20(formula):
    return by_decay(formula, [abs(decay) for decay in printed.eq_20_decays])


def forms_20(eq19_low):
    """As printed, and (19) at the low rates."""
    return by_decay(printed.eq_20, printed.eq_20_decays), in_order_of_20(eq19_low)


def sign_20(eq19_low, reliability_low, plant):
    mended = printed.eq_20.replace(sp.exp, lambda z: sp.exp(-abs(z / t) * t))
    table_2 = tables.read(2)
    rows = zip(table_2.column("t"), table_2.column("Reliability"), strict=True)
    return paper.equation(
        20,
        "Table 2 follows once the minus sign is back, so the slip goes no further.",
        printed=printed.eq_20,
        model=reliability_low,
        right_later=same(mended, eq19_low)
        and all(same(text, mended.subs(t, int(time))) for time, text in rows),
        checks=quick_checks(printed.eq_20, plant),
        lhs="R(t)",
        forms=forms_20(eq19_low),
        headings=HEADINGS_20,
    )


def forms_21(mttf):
    """As printed, and the correct MTTF as a multiple of the same bracket."""
    bracket = max(printed.eq_21.args, key=sp.count_ops)
    return tuple(
        rf"{latex(sp.factor(form / bracket))} \left[{latex(bracket)}\right]"
        for form in (printed.eq_21, mttf)
    )


def mttf_21(mttf, slipped, eq19):
    share = sp.factor(printed.eq_21 / mttf)
    return paper.equation(
        21,
        f"It is the area under (19). That is the true MTTF times {inline(share)}, "
        f"which is {inline(share.subs(low))} at the low rates.",
        printed=printed.eq_21,
        model=mttf,
        formula=slipped,
        source=eq19,
        moves=mttf_comparison(mttf),
        lhs=r"\mathrm{MTTF}",
        forms=forms_21(mttf),
    )


def profit_22(profit):
    return paper.equation(
        22,
        "It is the revenue for the time up, less the service cost for the whole time.",
        printed=printed.eq_22,
        model=profit,
        lhs="E_p(t)",
    )


def profit_23(profit):
    bracket = by_decay(printed.eq_18, _DECAYS_18)
    cost = f"- {latex(t)} {latex(K2)}"
    implied = [up.value for up in tables.time_up_in_table_6().values()]
    return paper.equation(
        23,
        "The integral of (22) is left out: the bracket is (18) itself, so that the "
        "plant would have earned $K_1$ before it had run at all. Table 6 does not "
        "have this slip, since it starts from 0 and grows as an integral does.",
        printed=printed.eq_23,
        model=profit,
        right_later=implied[0] == 0 and implied == sorted(set(implied)),
        lhs="E_p(t)",
        forms=(
            rf"{latex(K1)} \left[{bracket}\right] {cost}",
            rf"{latex(K1)} \int_0^t \left[{bracket}\right] {{dt}} {cost}",
        ),
    )
