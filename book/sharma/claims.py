"""The verdicts on the paper's equations, from the results that the chapter derives."""

import sympy as sp

from relibook.audit import Paper, check_matrix
from relibook.display import latex
from relibook.logic import read_matrix

from printed import equations as printed
from printed.equations import alpha, lam

paper = Paper(
    "sharma",
    title="Reliability Estimation of a Hybrid Geothermal Conventional Power Plant "
    "by Using Algebra of Logics",
    authors=["Pawan Sharma", "Ganesh Kr. Thakur", "Bandana Priya"],
    journal="International Journal of Applied Engineering Research",
    year="2018",
    volume="13",
    number="20",
    pages="14566–14572",
)


def matrix_1(paths):
    return paper.equation(
        1,
        "The rows are the minimal paths of the plant that the prose describes.",
        printed=read_matrix(printed.eq_1),
        model=paths,
        lhs="F",
    )


def factors_2_3(common, f):
    (factor,), rows = read_matrix(printed.eq_2), read_matrix(printed.eq_3)
    shown = [rf"{latex(factor)} \wedge f", rows]
    return paper.equation(
        [2, 3],
        "The common factor and the rows of $f$ are right.",
        printed=[[factor], rows],
        model=[[common], f],
        lhs=["F", "f"],
        forms=(shown, shown),
    )


def scheme_4(scheme):
    return paper.equation(
        4,
        "Each row of $f$ is kept only where all the earlier ones fail.",
        printed=read_matrix(printed.eq_4),
        model=scheme,
        lhs="f",
    )


def products_5_to_12(steps, not_p1):
    products = [read_matrix(text) for text in printed.steps.values()]
    rows = [row for product in products for row in product]
    return paper.equation(
        list(printed.steps),
        "Each product is right, and so is the negation $P_1'$, which has no number.",
        printed=[read_matrix(printed.not_p1), *products],
        model=[not_p1, *steps],
        checks=check_matrix(rows, read_matrix(printed.eq_3)),
        lhs=[latex(row) for row in read_matrix(printed.eq_4)],
        forms=(products, steps),
    )


def collected_13_14():
    return [
        paper.unreadable(13, "Our copy garbles its rows and loses primes."),
        paper.unreadable(14, "It is missing from our copy."),
    ]


def reliability_15(each_its_own):
    forms = [printed.eq_15_disjoint, printed.eq_15_expanded]
    return paper.equation(
        15,
        "Both printed forms equal the sum of the disjoint rows.",
        printed=[form.xreplace(printed.complements) for form in forms],
        model=[each_its_own] * len(forms),
        lhs=["R_S"] * len(forms),
        tags="(15)",
        forms=(forms, forms),
    )


def polynomial_16():
    return paper.unreadable(16, "It is missing from our copy.")


def weibull_17(weibull):
    return paper.equation(
        17,
        "This is the polynomial with Weibull lifetimes.",
        printed=printed.eq_17,
        model=weibull,
        lhs="R_{SW}(t)",
    )


def mttf_18(mttf):
    # sympy would set the whole formula over one fraction bar.
    bracket = printed.eq_18 * alpha / sp.gamma(1 / alpha)
    front = f"{latex(1 / alpha)} {latex(sp.gamma(1 / alpha))}"
    return paper.equation(
        18,
        "This is the area under (17).",
        printed=printed.eq_18,
        model=mttf,
        lhs=r"\mathrm{MTTF}_W",
        forms=(rf"{front} \left[{latex(bracket)}\right]", mttf),
    )


def exponential_19(exponential):
    return paper.equation(
        19,
        "This is (17) with a shape of 1.",
        printed=printed.eq_19,
        model=exponential,
        lhs="R_{SE}(t)",
    )


def mttf_20(mttf):
    # sympy would add the printed fractions up.
    fractions = " ".join(
        rf"{'-' if above < 0 else '+'} \frac{{{abs(above)}}}{{{below}}}"
        for above, below in printed.eq_20_fractions
    ).removeprefix("+")
    constant = latex(sp.Float(printed.eq_20_constant) / lam)
    shown = rf"{latex(1 / lam)} \left({fractions}\right) = {constant}"
    return paper.equation(
        20,
        f"The fractions add up to ${latex(mttf * lam)}$, which is rightly rounded.",
        printed=[printed.eq_20, printed.eq_20_constant],
        model=[mttf, mttf * lam],
        lhs=r"\mathrm{MTTF}_E",
        forms=(shown, mttf),
    )
