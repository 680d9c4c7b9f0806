"""The claims on the paper's equations."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from devi import printed, slips
from devi.printed import alpha, lam, paper, t
from devi.slips import Tree, structure

from relibook import Structure
from relibook.audit import (
    Cause,
    Claim,
    check_matrix,
    check_polynomial,
    check_state_counts,
)
from relibook.display import Text, equations, latex, number
from relibook.logic import (
    Product,
    R,
    orthogonalise,
    read_matrix,
    reliability_symbols,
    shannon_expand,
)

#: What our copy does to the matrices that cannot be judged.
GARBLED = {
    6: "repeats two rows in place of two others",
    7: "loses letters",
    8: "loses letters and repeats rows",
    10: "repeats a row in place of another",
    12: "garbles two rows, so we cannot tell whether the loss in (17) starts here",
}

ABOUT_CHECKS = Text(
    "Any right polynomial passes these [checks](../methods/logical-matrices.ipynb). "
    "The printed one behaves well at both ends, which makes its fault easy to miss."
)


def eq_1() -> Claim:
    return paper.unreadable(
        1, "Our copy repeats some rows of this matrix many times, and loses others."
    )


def eq_2(plant: Structure) -> Claim:
    form = rf"{latex(sp.Symbol(printed.eq_2))} \wedge g"
    return paper.equation(
        2,
        "With the printed $g$, this is the network of the paper's prose.",
        printed=Structure.series(printed.eq_2, printed.structure(3)),
        model=plant,
        lhs="f",
        forms=(form, form),
    )


def eq_3(g: Sequence[Product]) -> Claim:
    summary = (
        "These are the paths of the network that the paper's prose describes. The paper leaves a generator and its "
        "board blank where they repeat. In every matrix we fill them in, and put each "
        "row in order."
    )
    return _matrix(3, g, summary=summary)


def eq_4(g: Sequence[Product]) -> Claim:
    """The printed rows of (4), with each y made from the printed g."""
    rows = read_matrix(printed.eq_4)
    parts = shannon_expand(printed.rows(3), {"": printed.pivots[""]}).branches
    written_in = [
        Product(row.working - {f"y{digit}"}, row.failed) & path
        for digit, row in enumerate(rows)
        for path in parts[str(digit)].paths
    ]
    form = r" \vee ".join(map(latex, rows))
    return paper.equation(
        4,
        "The two cases exclude each other, and together they give $g$.",
        printed=orthogonalise(written_in).rows,
        model=orthogonalise(g).rows,
        lhs="g",
        forms=(form, form),
    )


def step(n: int, rows: Sequence[Product]) -> list[Text | Claim]:
    """One of (5) to (16). Where it is garbled, ours is shown instead."""
    if n not in GARBLED:
        return [
            _matrix(n, rows, summary="The printed rows are those that we derive.")
        ]
    summary = (
        f"The matrix above is our own. In the printed one, our copy {GARBLED[n]}."
    )
    return [equations({_lhs(n): rows}), paper.unreadable(n, summary)]


def steps(numbers: Iterable[int], y: Tree) -> list[Text | Claim]:
    return [item for n in numbers for item in step(n, slips.branch(n, y).paths)]


def eq_17(y: Tree, slipped: Sequence[Product], *, plant: Structure) -> Claim:
    return _faulty(
        17,
        y,
        summary="The path from the first generator through its own board is missing.",
        cause=Cause(
            "Once $x_9$ works, the short row of the first generator is lost and its long row "
            "is kept, in (12) or in the step from it.",
            gives=structure(slipped),
        ),
        moves=slips.size(
            plant.reliability(R) - slips.loss(17, y), plant.reliability(R)
        ),
    )


def eq_18(y: Tree, slipped: Sequence[Product], *, plant: Structure) -> Claim:
    return _faulty(
        18,
        y,
        summary="The first generator seems to need the second board, by the slip behind (17). "
        "The second generator seems to need the first board, which is a new fault.",
        cause=Cause(
            "The slip behind (17) recurs. Once $x_{10}$ works, the short row of "
            "the second generator is lost and its long row is kept.",
            gives=structure(slipped),
        ),
        moves=slips.size(
            plant.reliability(R) - slips.loss(18, y), plant.reliability(R)
        ),
    )


def eq_19_and_20(y: Tree, source: Claim) -> list[Claim]:
    pivot = printed.pivots[printed.subscripts[18]]
    from_18 = shannon_expand(printed.rows(18), {"": pivot}).branches
    summaries = {
        19: "With the second board failed, the path from the first generator is missing.",
        20: "With the second board working, the second generator still seems to need the first board.",
    }
    return [
        _faulty(
            n,
            y,
            summary=summary,
            formula=structure(from_18[str(digit)].paths),
            source=source,
        )
        for digit, (n, summary) in enumerate(summaries.items())
    ]


def eq_21() -> Claim:
    return paper.unreadable(
        21, "Our copy garbles most subscripts and primes of this array."
    )


def eq_22() -> list[Text | Claim]:
    summary = "The slash means “given”. The rule is sound, but its terms are those of (21), which we cannot read."
    form = equations({latex(printed.pr_g): printed.eq_22})
    return [form, paper.unreadable(22, summary)]


def eq_product(plant: Structure) -> Claim:
    own, g = reliability_symbols(plant.components), printed.structure(3)
    chance_of_g = g.reliability({x: own[x] for x in g.components})
    factors = {printed.pr_x13: own[printed.eq_2], printed.pr_g: chance_of_g}
    form = r" \cdot ".join(map(latex, printed.product.args))
    return paper.equation(
        "product",
        "With $g$ as printed in (3), this is the reliability of the network, "
        "whatever the reliabilities of its components.",
        printed=printed.product.xreplace(factors),
        model=plant.reliability(own),
        lhs="R_s",
        forms=(form, form),
        title="The product after (22)",
    )


def eq_polynomial(reliability: sp.Expr, plant: Structure, *, at: float) -> Claim:
    low, right = (h.subs(R, at) for h in (printed.polynomial, reliability))
    return paper.equation(
        "polynomial",
        "Every coefficient after the first is wrong. "
        "The printed polynomial is too low for every $R$ between 0 and 1. The "
        "chapter's opening shows both it and the correct one.",
        printed=printed.polynomial,
        model=reliability,
        title="The reliability polynomial",
        cause=Cause(
            "The slip in (17) and (18) cannot give this polynomial by itself. A further "
            "fault lies in (21), which our copy garbles, or in the sum over it, "
            "which the paper does not show."
        ),
        consequence=f"With components of reliability {at}, the plant's is "
        f"{number(right, 3)}, not {number(low, 3)}. Its chance of failure is "
        f"overstated {number((1 - low) / (1 - right), 2)} times.",
        checks=[
            *check_polynomial(printed.polynomial, plant),
            check_state_counts(printed.polynomial, plant),
        ],
        moves=slips.size(printed.polynomial, reliability),
    )


def eq_weibull_and_exponential(weibull: sp.Expr, source: Claim) -> list[Claim]:
    cases = {
        "Weibull": (printed.weibull, alpha),
        "Exponential": (printed.exponential, 1),
    }
    return [
        paper.equation(
            name.lower(),
            "The paper writes out its polynomial, with the same coefficients, "
            f"at $R = {latex(sp.exp(-lam * t**shape))}$.",
            printed=in_print,
            model=weibull.subs(alpha, shape),
            formula=printed.polynomial.subs(R, sp.exp(-lam * t**shape)),
            source=source,
            title=f"{name} reliability",
        )
        for name, (in_print, shape) in cases.items()
    ]


def _lhs(n: int) -> str:
    return f"y_{{{printed.subscripts[n]}}}" if n in printed.subscripts else "g"


def _matrix(n: int, rows: Sequence[Product], **details: Any) -> Claim:
    return paper.equation(
        n,
        printed=printed.structure(n),
        model=structure(rows),
        lhs=_lhs(n),
        forms=(printed.rows(n), list(rows)),
        **details,
    )


def _faulty(n: int, y: Tree, **details: Any) -> Claim:
    rows = slips.branch(n, y).paths
    # The first check is left out, because these rows need not be disjoint.
    _, *checks = check_matrix(printed.rows(n), rows)
    return _matrix(n, rows, checks=checks, **details)
