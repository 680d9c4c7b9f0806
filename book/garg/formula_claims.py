"""The verdicts on the notation, and on the formulas (24) to (29)."""

from collections import Counter

import sympy as sp
from reference import paper

from relibook.audit import Contrast, check_polynomial, negative_intervals
from relibook.display import latex, number, table
from relibook.logic import R, read_matrix, sum_of_rows

from printed import equations as printed
from printed.equations import alpha, t


def notation():
    formulas = {"R_SW": printed.eq_26, "R_SE": printed.eq_28}
    in_use = {
        name: "Weibull" if formula.has(alpha) else "exponential"
        for name, formula in formulas.items()
    }
    return paper.equation(
        "notation",
        "Read in order, the paper's list pairs $R_{SE}$ with Weibull lifetimes and "
        "$R_{SW}$ with exponential ones. Its equations and tables use them as we do.",
        printed=printed.notation,
        model=in_use,
        right_later=all(name[-1] == law[0].upper() for name, law in in_use.items()),
        title="The list of notation",
    )


def _in_r_and_s(row):
    index = {x: int(x[1:]) - 1 for x, _ in row.literals}
    return sp.prod(
        (printed.reliabilities if works else printed.unreliabilities)[index[x]]
        for x, works in row.literals
    )


def _bracketed(formula):
    """With the common factor outside brackets, as the paper has it."""
    common = printed.R3 * printed.R4
    return common * sp.expand(formula / common)


def reliability_24(whole, each_its_own, eq23):
    forms = [printed.eq_24_products, printed.eq_24]
    return paper.equation(
        24,
        "This sum, and its printed form multiplied out, are both exactly the sum of "
        "the rows of (23).",
        printed=[sp.expand(form.xreplace(printed.complements)) for form in forms],
        model=[each_its_own] * len(forms),
        formula=[sum_of_rows(read_matrix(printed.eq_23))] * len(forms),
        source=eq23,
        lhs="R_S",
        forms=(printed.eq_24_products, _bracketed(sum(map(_in_r_and_s, whole)))),
    )


def multiplied_out_24(each_its_own):
    return Contrast(
        "The second form of (24), which inherits the same fault.",
        "R_S",
        printed.eq_24,
        _bracketed(each_its_own),
        headings=("Printed, with like terms collected", "Correct"),
    )


def polynomial_25(polynomial, plant, eq24):
    excess = sp.Poly(printed.eq_25 - polynomial, R)
    ((start, _),) = negative_intervals(-excess)
    peak = max(
        (root for root in excess.diff().real_roots() if 0 < root < 1), key=excess
    )
    return paper.equation(
        25,
        "This is (24) with equal reliabilities. It is too high for $R$ between "
        f"{number(start, 3)} and 1, by up to {number(excess(peak), 2)} where $R$ is "
        f"{number(peak, 2)}. Below that range it is slightly too low.",
        printed=printed.eq_25,
        model=polynomial,
        formula=printed.eq_24.xreplace(dict.fromkeys(printed.reliabilities, R)),
        source=eq24,
        checks=check_polynomial(printed.eq_25, plant),
        lhs="R_S",
    )


def _lengths(sums):
    """How many terms are added, and how many are subtracted."""
    return [
        sum(c * sign for c in sums.values() if c * sign > 0) for sign in (1, -1)
    ]


def lists_a_b(sums, sums_of_24, eq24):
    listed = Counter(printed.a)
    listed.subtract(printed.b)
    added, subtracted = _lengths(sums)
    return paper.equation(
        ["a", "b"],
        f"The {len(printed.a)} sums $a_i$ and {len(printed.b)} sums $b_j$ are exactly "
        f"the terms of (24). The correct lists have {added} and {subtracted}.",
        printed=dict(listed),
        model=sums,
        formula=sums_of_24,
        source=eq24,
        title="The lists $a_i$ and $b_j$",
    )


def table_of_sums(sums):
    """Each printed sum, kept or not, and then the sums that the list lacks."""

    def with_c(total):
        return f"${latex(sp.Symbol('c') + total - printed.c)}$"

    rows = []
    for letter, listed, sign in [("a", printed.a, 1), ("b", printed.b, -1)]:
        owed = Counter({total: c * sign for total, c in sums.items()})
        for index, total in enumerate(listed, start=1):
            mark = "✓ right" if owed[total] > 0 else "← drop it"
            rows.append((f"${letter}_{{{index}}}$", with_c(total), mark))
            owed[total] -= 1
        rows += [
            (f"${letter}$", with_c(a), "not printed: add it")
            for a in owed.elements()
        ]
    return table(
        ["", f"Sum, where $c$ is ${latex(printed.c)}$", ""], rows, markdown=True
    )


def _in_sigma_notation(term, lengths):
    """A formula as the paper sets it, for lists of the given lengths."""
    return " - ".join(
        rf"\sum_{{{i}=1}}^{{{length}}} {latex(term(sp.Symbol(f'{letter}_{i}')))}"
        for (letter, i), length in zip(["ai", "bj"], lengths, strict=True)
    )


def lifetime(n, measure, sums, sums_of_24, source, shape=alpha):
    """(26) to (29), each judged with a rate of its own for every component."""
    lhs, summary, term = {
        26: (
            "R_{SW}(t)",
            "(24) with Weibull lifetimes",
            lambda a: sp.exp(-a * t**alpha),
        ),
        27: (
            r"\mathrm{MTTF}_W",
            "the area under (26)",
            lambda a: 1 / a ** (1 / alpha),
        ),
        28: ("R_{SE}(t)", "(26) with a shape of 1", lambda a: sp.exp(-a * t)),
        29: (r"\mathrm{MTTF}_E", "the area under (28)", lambda a: 1 / a),
    }[n]
    lengths = [(len(printed.a), len(printed.b)), _lengths(sums)]
    forms = [_in_sigma_notation(term, pair) for pair in lengths]
    if n == 27:
        front = latex(sp.gamma(1 / alpha) / alpha)
        forms = [rf"{front} \left[{form}\right]" for form in forms]
    return paper.equation(
        n,
        f"This is exactly {summary}. Only the lists are wrong.",
        printed=printed.lifetimes[n],
        model=measure(sums).xreplace({alpha: shape}),
        formula=measure(sums_of_24).xreplace({alpha: shape}),
        source=source,
        lhs=lhs,
        forms=tuple(forms),
        headings=("Printed", "Correct, with the corrected lists"),
    )
