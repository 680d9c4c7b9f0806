"""The chapter in brief, for its opening, the front page and the page of formulas."""

from collections.abc import Mapping, Sequence

import sympy as sp
from garg import printed
from garg.printed import alpha, equal_rates, lam, paper, t
from garg.routes import GOOD

from relibook.audit import Claim, Comparison, Contrast, Formula, Input, Outcome
from relibook.display import Picture, latex, number
from relibook.logic import R

_MODEL = "The components are independent and are not repaired, and both generators age from the start. "
_ONE = _MODEL + "One switching device is enough, as in the paper's matrix. "


def summarise(
    by_branch: sp.Expr,
    polynomial: sp.Expr,
    *,
    mttf: sp.Expr,
    branches: Sequence[Mapping[sp.Symbol, sp.Expr]],
    judged: Sequence[Claim],
    pictures: Sequence[Picture],
) -> Outcome:
    """``branches`` defines the formula's abbreviations, for one machine and for two."""
    claims = {claim.id.removeprefix("garg-"): claim for claim in judged}
    late, life = claims["table-1"].column("R_SW")[-1], claims["table-2"].moves
    machines = claims["eq-machines"].moves
    assert life is not None
    assert machines is not None
    loss = f"{float(1 - machines.correct / machines.printed):.0%}"
    at_2 = f"{number(life.correct)}/{latex(sp.sqrt(lam))}"
    any_r = Input(R, "each component's reliability", GOOD, high=1)
    own_rs = [
        Input(r, name, GOOD, high=1)
        for r, name in zip(printed.reliabilities, printed.components, strict=True)
    ]
    rate = Input(lam, "each component's rate", printed.table_1_rate, above=True)
    shape = Input(
        alpha, "the shape of its lifetime", printed.shape, low=0.1, high=100
    )
    formulas = [
        Formula(
            "Reliability",
            "R_S",
            polynomial,
            _ONE + "Each component works with probability $R$.",
            printed=printed.eq_25,
            inputs=[any_r],
            claim=claims["eq-25"],
            complement="Chance of failure",
        ),
        Formula(
            "Reliability with unequal components",
            "R_S",
            by_branch,
            _ONE + "Component $i$ works with probability $R_i$.",
            printed=printed.formula(printed.eq_24[1]),
            inputs=own_rs,
            where=branches[0],
            claim=claims["eq-24"],
            complement="Chance of failure",
        ),
        Formula(
            "Weibull MTTF",
            r"\mathrm{MTTF}_W",
            mttf,
            f"{_ONE}Each component survives to time $t$ with probability ${latex(sp.exp(-lam * t**alpha))}$.",
            printed=printed.eq_27.xreplace(equal_rates),
            inputs=[rate, shape],
            claim=claims["eq-26"],
        ),
        Formula(
            "Exponential MTTF",
            r"\mathrm{MTTF}_E",
            mttf.subs(alpha, 1),
            _ONE + r"Each component fails at the constant rate $\lambda$.",
            printed=printed.eq_29.xreplace(equal_rates),
            inputs=[rate],
            claim=claims["eq-26"],
        ),
        Formula(
            "Reliability if two machines must run",
            "R_S",
            by_branch,
            _MODEL + "Both switching devices of a branch are needed, which is one "
            "reading of the abstract. Component $i$ works with probability $R_i$.",
            inputs=own_rs,
            where=branches[1],
            claim=claims["eq-machines"],
            complement="Chance of failure",
        ),
    ]
    return Outcome(
        paper,
        plant="Two-generator plant",
        summary="Two lost negation marks give the polynomial (25) wrong coefficients, and "
        "make Table 1 too high. The Weibull MTTF in Table 2 has a fault of its own, "
        f"and is {float(1 - life.printed / life.correct):.0%} too low.",
        safe="The method, and its steps up to [(14)](#garg-eq-14).",
        unsafe="The final formulas, from [(24)](#garg-eq-24) on, and the numbers in "
        "[Table 1](#garg-table-1) and [Table 2](#garg-table-2).",
        headline="If each component works with probability $R$, independently and "
        f"without repair, the reliability is ${latex(polynomial)}$. At time $t$ and "
        f"rate $\\lambda$, exponential lifetimes have $R = {latex(sp.exp(-lam * t))}$ and give "
        f"an MTTF of ${latex(mttf.subs(alpha, 1))}$. The paper's Weibull ones have "
        f"$R = {latex(sp.exp(-lam * t**printed.shape))}$ and give ${at_2}$. Like the paper's model, we assume "
        "that one working switching device is enough. If "
        f"[two are needed](#garg-eq-machines), the exponential MTTF is {loss} shorter.",
        pictures=pictures,
        contrasts=[
            Contrast(
                "The paper's main result is (25), the plant's reliability $R_S$:",
                "R_S",
                printed.eq_25,
                polynomial,
            )
        ],
        comparisons=[
            Comparison(
                f"Weibull reliability at time {late.row}",
                float(late.printed),
                late.from_model,
            ),
            life,
        ],
        formulas=formulas,
    )
