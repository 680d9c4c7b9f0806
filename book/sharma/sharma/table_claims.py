"""The verdicts on the paper's tables."""

import sympy as sp
from sharma import printed, slips
from sharma.printed import alpha, formula, lam, paper

from relibook.audit import Claim, Column, Comparison
from relibook.display import number


def table_1(weibull: sp.Expr, exponential: sp.Expr) -> Claim:
    def column(model: sp.Expr, text: str, *, label: str) -> Column:
        values = printed.table_1_values
        return Column(model.subs(values), formula(text).subs(values), label=label)

    columns = {
        "R_SW": column(weibull, printed.eq_17, label="Weibull"),
        "R_SE": column(exponential, printed.eq_19, label="Exponential"),
    }
    summary = "Every reliability is right to the digits shown."
    return paper.table(1, summary, printed.table(1), columns, label="$t$")


def table_2(weibull: sp.Expr, exponential: sp.Expr) -> Claim:
    by_18 = formula(printed.eq_18).subs(alpha, printed.shape)
    by_20, rounded = (
        formula(printed.eq_20),
        sp.Rational(printed.eq_20_constant) / lam,
    )
    misread = {"0": "our copy seems to have misread the sign ∞ as a digit"}
    return paper.table(
        2,
        "The Weibull MTTF does not follow from (18), and is too large by a constant "
        "factor. The exponential one is off only through the rounded constant of (20).",
        printed.table(2),
        {
            "MTTF_W": Column(
                weibull,
                by_18,
                cause=slips.cause(),
                unreadable=misread,
                label="Weibull",
            ),
            "MTTF_E": Column(
                exponential, by_20, rounded=rounded, label="Exponential"
            ),
        },
        label=r"$\lambda$",
        consequence=f"At this shape the MTTF is {number(weibull.subs(lam, 1))} divided "
        "by the root of the rate. No equation depends on the column.",
        moves=Comparison(
            f"Weibull MTTF at rate 1 and shape {printed.shape}",
            slips.AT_RATE_1,
            weibull.subs(lam, 1),
        ),
    )
