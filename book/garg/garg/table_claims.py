"""The verdicts on the paper's tables."""

from collections.abc import Sequence

import sympy as sp
from garg import printed, slips
from garg.printed import alpha, lam, paper

from relibook.audit import Claim, Column, Comparison
from relibook.display import number


def _as_tabulated(equation: sp.Expr) -> sp.Expr:
    """One of (26) to (29), with one rate for all components, and the tables' shape."""
    return equation.xreplace(printed.equal_rates).subs(alpha, printed.shape)


def table_1(
    weibull: sp.Expr, exponential: sp.Expr, *, source: Sequence[Claim]
) -> Claim:
    by_26, by_28 = (
        _as_tabulated(eq).subs(lam, printed.table_1_rate)
        for eq in (printed.eq_26, printed.eq_28)
    )
    return paper.table(
        1,
        "Every value follows from the polynomial (25), and every one after the start is too high.",
        printed.table(1),
        {
            "R_SW": Column(weibull, by_26, source, label="Weibull"),
            "R_SE": Column(exponential, by_28, source, label="Exponential"),
        },
        label="$t$",
        consequence="At time 1 the plant has failed with probability "
        f"{number(1 - exponential.subs(printed.t, 1), 2)}, where the table implies "
        f"{number(1 - float(printed.table(1).column('R_SE')[1]), 2)}.",
    )


def table_2(weibull: sp.Expr, exponential: sp.Expr, *, source: Claim) -> Claim:
    by_27, by_29 = _as_tabulated(printed.eq_27), _as_tabulated(printed.eq_29)
    quantity, correct = (
        f"Weibull MTTF at rate 1 and shape {printed.shape}",
        weibull.subs(lam, 1),
    )
    return paper.table(
        2,
        "The Weibull MTTF does not follow from (27), and is too low. The exponential "
        f"one follows from (29), and is {float(by_29 / exponential - 1):.1%} too high.",
        printed.table(2),
        {
            "MTTF(W)": Column(
                weibull,
                by_27,
                source,
                cause=slips.weibull_column(),
                label="Weibull",
            ),
            "MTTF(E)": Column(exponential, by_29, source, label="Exponential"),
        },
        label=r"$\lambda$",
        consequence=f"At this shape the MTTF is {number(correct)} divided by the root of the rate.",
        moves=Comparison(quantity, slips.AT_RATE_1, correct),
    )
