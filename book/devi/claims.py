"""The paper, and the claims on its sums, formulas and figures."""

import sympy as sp
from brackets import as_printed

from relibook import Structure
from relibook.audit import (
    Cause,
    Comparison,
    Paper,
    check_polynomial,
    check_state_counts,
)
from relibook.display import Text, latex, number
from relibook.display.claims import MARKS
from relibook.display.equations import tagged
from relibook.logic import R

from printed import equations as printed
from printed.equations import alpha, lam, t

paper = Paper(
    "devi",
    title="Evaluation of Reliability of a Power Plant with the Aid of Boolean "
    "Function Expansion Algorithm",
    authors=["D. Sarada Devi", "R. Bhuvana Vijaya", "A. Mallikarjuna Reddy"],
    note="The journal and year are not in our copy",
)


def structure(rows):
    return Structure.from_paths(row.working for row in rows)


def sum_21_22():
    return [
        paper.unreadable(
            21, "Our copy garbles most subscripts and primes of this array."
        ),
        Text(
            tagged(
                latex(printed.pr_g), printed.eq_22, f"(22) {MARKS['unreadable']}"
            )
        ),
        paper.unreadable(
            22,
            "The rule is sound. But the terms of the sum are those of (21), which "
            "we cannot read, so we cannot tell whether the sum is right.",
        ),
    ]


def product(plant):
    own = {x: sp.Symbol(f"R{x.removeprefix('x')}") for x in plant.components}
    printed_g = structure(as_printed(3))
    chance_of_g = printed_g.reliability({x: own[x] for x in printed_g.components})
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


def polynomial(reliability, plant, good):
    low, right = (h.subs(R, good) for h in (printed.polynomial, reliability))
    return paper.equation(
        "polynomial",
        "This is not the reliability of the plant. It is too low for every $R$ "
        "between 0 and 1.",
        printed=printed.polynomial,
        model=reliability,
        lhs="R_s",
        title="The reliability polynomial",
        cause=Cause(
            "The slip of (17) and (18) cannot give this polynomial by itself. A further "
            "fault lies in (21), which our copy garbles, or in the sum over it, "
            "which the paper does not show."
        ),
        consequence=f"With components of reliability {good}, the plant's is "
        f"{number(right, 3)}, not {number(low, 3)}. Its chance of failure is "
        f"overstated {number((1 - low) / (1 - right), 2)} times.",
        checks=[
            *check_polynomial(printed.polynomial, plant),
            check_state_counts(printed.polynomial, plant),
        ],
        moves=mean_life(printed.polynomial, reliability),
    )


def curves(weibull, exponential, source):
    cases = [
        ("Weibull", printed.weibull, weibull, sp.exp(-lam * t**alpha)),
        ("Exponential", printed.exponential, exponential, sp.exp(-lam * t)),
    ]
    return [
        paper.equation(
            name.lower(),
            f"This is the printed polynomial with ${latex(survival)}$ for $R$.",
            printed=in_print,
            model=derived,
            formula=printed.polynomial.subs(R, survival),
            source=source,
            lhs="R_s(t)",
            title=f"{name} reliability",
        )
        for name, in_print, derived, survival in cases
    ]


def figure(n, source):
    return paper.unreadable(n, "Redrawn above.", kind="fig", source=source)


def mean_life(faulty, right):
    """The size of a fault: the exponential MTTF at the rate of the paper's graph."""
    rate = printed.graph_rate
    lives = (
        sp.integrate(sp.expand(h / R), (R, 0, 1)) / rate for h in (faulty, right)
    )
    return Comparison(f"Exponential MTTF at λ = {float(rate)}", *lives)
