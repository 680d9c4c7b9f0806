"""The verdicts on the paper's equations, from the results that the chapter derives."""

from collections.abc import Sequence

import sympy as sp
from sharma import printed
from sharma.printed import formula, lam, paper

from relibook.audit import Claim, check_matrix
from relibook.display import latex
from relibook.logic import Product, read_matrix

Rows = Sequence[Product]


def eq_1(paths: Rows) -> Claim:
    summary = (
        "The rows are the minimal paths of the plant that the prose describes."
    )
    rows = read_matrix(printed.eq_1)
    return paper.equation(1, summary, printed=rows, model=paths, lhs="F")


def eq_2_to_3(common: Product, f: Rows) -> Claim:
    (factor,), rows = read_matrix(printed.eq_2), read_matrix(printed.eq_3)
    shown = [rf"{latex(factor)} \wedge f", rows]
    return paper.equation(
        [2, 3],
        r"The common factor and $f$ are right. The sign $\wedge$ means *and*.",
        printed=[[factor], rows],
        model=[[common], f],
        lhs=["F", "f"],
        forms=(shown, shown),
    )


def eq_4(f: Rows) -> Claim:
    names = [f"P{k}" for k in range(1, len(f) + 1)]
    return paper.equation(
        4,
        "Each row of $f$ is kept only where all the earlier ones fail.",
        printed=read_matrix(printed.eq_4),
        model=[
            Product(frozenset([p]), frozenset(names[:k]))
            for k, p in enumerate(names)
        ],
        lhs="f",
    )


def eq_5_to_12(steps: Sequence[Rows], not_p1: Rows) -> Claim:
    products = [read_matrix(text) for text in printed.steps.values()]
    rows = [row for product in products for row in product]
    return paper.equation(
        list(printed.steps),
        "Each product is right, and so is the negation $P_1'$, which has no number. "
        r"The sign $\vee$ means *or*.",
        printed=[read_matrix(printed.not_p1), *products],
        model=[not_p1, *steps],
        checks=check_matrix(rows, read_matrix(printed.eq_3)),
        lhs=[latex(row) for row in read_matrix(printed.eq_4)],
        forms=(products, steps),
    )


def eq_13_to_14() -> list[Claim]:
    return [
        paper.unreadable(
            13, "It collects the products. Our copy garbles its rows."
        ),
        paper.unreadable(
            14, "It puts the common factor back, and is missing from our copy."
        ),
    ]


def eq_15(total: sp.Expr) -> Claim:
    return paper.equation(
        15,
        "The paper prints this sum again, multiplied out. Both forms are right.",
        printed=printed.eq_15,
        symbols=printed.complements,
        model=[total, total],
        lhs="R_S",
        forms=(printed.eq_15[0], total),
    )


def eq_16() -> Claim:
    return paper.unreadable(
        16, "It is (15) for equal components, and is missing from our copy."
    )


def eq_17(weibull: sp.Expr) -> Claim:
    summary, lhs = "This is the polynomial with Weibull lifetimes.", "R_{SW}(t)"
    return paper.equation(
        17, summary, printed=printed.eq_17, model=weibull, lhs=lhs
    )


def eq_18(mttf: sp.Expr) -> Claim:
    summary = (
        "This is the area under (17). Our copy has bars for the square brackets."
    )
    lhs = r"\mathrm{MTTF}_W"
    return paper.equation(18, summary, printed=printed.eq_18, model=mttf, lhs=lhs)


def eq_19(curve: sp.Expr) -> Claim:
    summary, lhs = "This is (17) with a shape of 1.", "R_{SE}(t)"
    return paper.equation(19, summary, printed=printed.eq_19, model=curve, lhs=lhs)


def eq_20(mttf: sp.Expr) -> Claim:
    return paper.equation(
        20,
        f"The fractions add up to ${latex(mttf * lam)}$, which is rightly rounded.",
        printed=[formula(printed.eq_20), printed.eq_20_constant],
        model=[mttf, mttf * lam],
        lhs=r"\mathrm{MTTF}_E",
        forms=(
            rf"{printed.eq_20} = \frac{{{printed.eq_20_constant}}}{{\lambda}}",
            mttf,
        ),
    )
