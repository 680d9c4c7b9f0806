"""The chapter in brief, for its opening, the front page and the page of formulas."""

from collections.abc import Mapping, Sequence

import sympy as sp
from sharma import printed
from sharma.printed import alpha, formula, lam, paper, t
from sharma.routes import GOOD

from relibook.audit import Claim, Comparison, Formula, Input, Outcome
from relibook.display import Picture, latex, number
from relibook.logic import R

_ALIKE = "The components are independent and are not repaired, and the spare boiler ages while it waits. "


def summarise(
    one_line: sp.Expr,
    polynomial: sp.Expr,
    *,
    mttf: sp.Expr,
    claims: Sequence[Claim],
    pictures: Sequence[Picture],
) -> Outcome:
    by_name = {claim.id.removeprefix("sharma-"): claim for claim in claims}
    late, life = by_name["table-1"].column("R_SW")[-1], by_name["table-2"].moves
    assert life is not None
    at_2 = f"{number(life.correct)}/{latex(sp.sqrt(lam))}"
    survival = latex(sp.exp(-lam * t**printed.shape))
    reliability = Comparison(
        f"Weibull reliability at time {late.row}",
        float(late.printed),
        late.from_model,
    )
    return Outcome(
        paper,
        plant="Geothermal plant",
        summary="The derivation and Table 1 hold. The Weibull MTTF in Table 2 is "
        f"{float(life.printed / life.correct - 1):.0%} too large.",
        safe="The paper's formulas for reliability and MTTF, the reliabilities in "
        "[Table 1](#sharma-table-1), and the exponential column of Table 2.",
        unsafe="The Weibull column of [Table 2](#sharma-table-2). The closing remark, "
        "that exponential lifetimes give better results, [holds only in part](#sharma-conclusion-2).",
        headline=f"If each component survives to time $t$ with probability ${survival}$, where "
        f"$\\lambda$ is its rate, the plant's MTTF is ${at_2}$. {_ALIKE}".strip(),
        pictures=pictures,
        comparisons=[reliability, life],
        formulas=_formulas(one_line, polynomial, mttf=mttf, claims=by_name),
    )


def _formulas(
    one_line: sp.Expr,
    polynomial: sp.Expr,
    *,
    mttf: sp.Expr,
    claims: Mapping[str, Claim],
) -> list[Formula]:
    rate = Input(lam, "each component's rate", printed.table_1_rate, above=True)
    shape = Input(
        alpha, "the shape of its lifetime", printed.shape, low=0.1, high=100
    )
    kinds = zip(printed.reliabilities, printed.components, strict=True)
    return [
        Formula(
            "Reliability",
            "R_S",
            polynomial,
            _ALIKE + "Each works with probability $R$.",
            inputs=[Input(R, "each component's reliability", GOOD, high=1)],
            claim=claims["eq-15"],
            complement="Chance of failure",
        ),
        Formula(
            "Reliability with unequal components",
            "R_S",
            one_line,
            _ALIKE + "Component $i$ works with probability $R_i$.",
            inputs=[Input(r, f"the {kind}", GOOD, high=1) for r, kind in kinds],
            claim=claims["eq-15"],
            complement="Chance of failure",
        ),
        Formula(
            "Weibull MTTF",
            r"\mathrm{MTTF}_W",
            mttf,
            _ALIKE + "Each survives to time $t$ with probability "
            f"${latex(sp.exp(-lam * t**alpha))}$. The printed (18) is right; only Table 2 is not.",
            printed=formula(printed.eq_18),
            inputs=[rate, shape],
            claim=claims["eq-18"],
        ),
        Formula(
            "Exponential MTTF",
            r"\mathrm{MTTF}_E",
            mttf.subs(alpha, 1),
            _ALIKE + r"Each fails at the constant rate $\lambda$.",
            printed=formula(printed.eq_20),
            inputs=[rate],
            claim=claims["eq-20"],
        ),
    ]
