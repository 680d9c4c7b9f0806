"""What the chapter hands to its opening, the front page and the sheet of formulas."""

import sympy as sp
from claims import mean_life, paper

from relibook.audit import Comparison, Contrast, Formula, Input, Outcome
from relibook.display import latex, number
from relibook.display.equations import flowing
from relibook.logic import R

from printed import equations as printed
from printed.equations import alpha, lam, t

_ALIKE = "The components are alike, fail independently and are not repaired."


def outcome(reliability, weibull, exponential, mttf, good):
    def at(r):
        values = (h.subs(R, r) for h in (printed.polynomial, reliability))
        return Comparison(f"Reliability, R = {r}", *values)

    main = at(good)
    return Outcome(
        paper,
        plant="Four linked generators",
        summary="The paths and the method are right, but the final polynomial is "
        f"not. It gives {number(main.printed, 3)} where the plant's reliability is "
        f"{number(main.correct, 3)}.",
        headline=flowing("R_s", reliability),
        contrasts=[
            Contrast(
                "The plant's reliability, if each component has reliability $R$. "
                "Every coefficient after the first is wrong.",
                "R_s",
                printed.polynomial,
                reliability,
            )
        ],
        comparisons=[main, at(0.5), mean_life(printed.polynomial, reliability)],
        formulas=_formulas(reliability, weibull, exponential, mttf, good),
    )


def _formulas(reliability, weibull, exponential, mttf, good):
    component = Input(R, "reliability of a component", good, high=1)
    rate = Input(lam, "rate of a component", printed.graph_rate)
    positive_rate = Input(lam, rate.meaning, rate.example, above=True)
    shape = Input(alpha, "Weibull shape", printed.graph_shape, low=0.1, high=100)
    time = Input(t, "time", 2)
    survival = latex(sp.exp(-lam * t**alpha))
    wearing = f"{_ALIKE} Each survives to time $t$ with probability ${survival}$."
    constant = f"{_ALIKE} Each fails at the rate $\\lambda$."
    life = r"\mathrm{MTTF}"
    return [
        Formula(
            "Reliability",
            "R_s",
            reliability,
            _ALIKE,
            printed.polynomial,
            [component],
        ),
        Formula(
            "Weibull reliability",
            "R_s(t)",
            weibull,
            wearing,
            printed.weibull,
            [rate, shape, time],
        ),
        Formula(
            "Exponential reliability",
            "R_s(t)",
            exponential,
            constant,
            printed.exponential,
            [rate, time],
        ),
        Formula("Weibull MTTF", life, mttf, wearing, inputs=[positive_rate, shape]),
        Formula(
            "Exponential MTTF",
            life,
            mttf.subs(alpha, 1),
            constant,
            inputs=[positive_rate],
        ),
    ]
