"""What the chapter hands to its opening, the front page and the sheet of formulas."""

from collections.abc import Sequence

import sympy as sp
from devi import printed, slips
from devi.printed import alpha, lam, paper, t

from relibook.audit import Claim, Comparison, Contrast, Formula, Input, Outcome
from relibook.display import Picture, latex, number
from relibook.logic import R

_ALIKE = "The components are alike, fail independently and are not repaired."


def summarise(
    reliability: sp.Expr,
    mttf: sp.Expr,
    *,
    no_ties: sp.Expr,
    at: float,
    claims: Sequence[Claim],
    pictures: Sequence[Picture],
) -> Outcome:
    """``claims`` are those on the polynomial, and on its Weibull and exponential forms."""
    main, at_half = (
        Comparison(
            f"Reliability, R = {r}",
            printed.polynomial.subs(R, r),
            reliability.subs(R, r),
        )
        for r in (at, 0.5)
    )
    gap = sp.expand(reliability - no_ties)
    peaks = [r for r in sp.real_roots(gap.diff(R)) if 0 < r < 1]
    largest_gap = max(gap.subs(R, r.evalf()) for r in peaks)
    return Outcome(
        paper,
        plant="Four linked generators",
        summary="The paths and the method are right, but the final polynomial is "
        f"not. With components of reliability {at} it gives {number(main.printed, 3)}, "
        f"where the plant's reliability is {number(main.correct, 3)}.",
        safe="The model, the method, the [list of paths](#devi-eq-3), and every step "
        "that we can read up to [(16)](#devi-eq-16). The [closing remark](#devi-conclusion-1) "
        "on how fast the reliability falls holds too, except late in the plant's life.",
        unsafe="The [reliability polynomial](#devi-eq-polynomial), its two forms in time, "
        "and the steps [(17)](#devi-eq-17) to [(20)](#devi-eq-20).",
        headline="The corrected polynomial, if the components are "
        "alike, fail independently and are not repaired, and one generator is enough. "
        f"For a quick estimate from a component's reliability $R$, take ${latex(no_ties)}$. "
        f"It is never too high, and at most {number(largest_gap, 2)} too low.",
        pictures=pictures,
        contrasts=[
            Contrast(
                "The plant's reliability $R_s$, with components of reliability $R$.",
                "R_s",
                printed.polynomial,
                reliability,
            )
        ],
        comparisons=[main, at_half, slips.size(printed.polynomial, reliability)],
        formulas=_formulas(reliability, mttf, at=at, claims=claims),
    )


def _formulas(
    reliability: sp.Expr, mttf: sp.Expr, *, at: float, claims: Sequence[Claim]
) -> list[Formula]:
    polynomial, weibull, exponential = claims
    rate = Input(lam, "rate of a component", printed.graph_rate)
    positive_rate = Input(lam, rate.meaning, rate.example, above=True)
    shape = Input(alpha, "Weibull shape", printed.graph_shape, low=0.1, high=100)
    time = Input(t, "time", 2)
    survival = sp.exp(-lam * t**alpha)
    wearing = (
        f"{_ALIKE} Each survives to time $t$ with probability ${latex(survival)}$."
    )
    constant = f"{_ALIKE} Each fails at the rate $\\lambda$."
    return [
        Formula(
            "Reliability",
            "R_s",
            reliability,
            _ALIKE,
            printed=printed.polynomial,
            inputs=[Input(R, "reliability of a component", at, high=1)],
            claim=polynomial,
            complement="Chance of failure",
        ),
        Formula(
            "Weibull reliability",
            "R_s(t)",
            reliability,
            wearing,
            printed=printed.weibull,
            inputs=[rate, shape, time],
            where={R: survival},
            claim=weibull,
            complement="Chance of failure",
        ),
        Formula(
            "Exponential reliability",
            "R_s(t)",
            reliability,
            constant,
            printed=printed.exponential,
            inputs=[rate, time],
            where={R: survival.subs(alpha, 1)},
            claim=exponential,
            complement="Chance of failure",
        ),
        Formula(
            "Weibull MTTF",
            r"\mathrm{MTTF}",
            mttf,
            wearing,
            inputs=[positive_rate, shape],
            claim=weibull,
        ),
        Formula(
            "Exponential MTTF",
            r"\mathrm{MTTF}",
            mttf.subs(alpha, 1),
            constant,
            inputs=[positive_rate],
            claim=exponential,
        ),
    ]
