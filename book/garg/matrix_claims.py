"""The verdicts on the logical matrices, (1) to (23)."""

from itertools import product

import sympy as sp
from reference import paper

from relibook.audit import Cause, Comparison, check_matrix
from relibook.display import latex
from relibook.logic import Product, R, read_matrix, sum_of_rows

from printed import equations as printed

(COMMON,) = read_matrix(printed.eq_2)
F = read_matrix(printed.eq_3)
#: By its equation's number: a product's rows, and its row of (13).
PRODUCTS = {n: read_matrix(text) for n, text in printed.steps.items()}
SCHEME = dict(zip(PRODUCTS, read_matrix(printed.eq_13)[1:], strict=True))


def matrix_1(enough, needed):
    """Compare (1) with the prose, in each state that the prose decides."""
    rows, names = read_matrix(printed.eq_1), needed.components
    sufficient, necessary = enough.minimal_paths(), needed.minimal_paths()
    by_matrix, by_prose = [], []
    for bits in product([False, True], repeat=len(names)):
        state = {x for x, works in zip(names, bits, strict=True) if works}
        must_work = any(path <= state for path in sufficient)
        if must_work or not any(path <= state for path in necessary):
            by_matrix.append(int(any(row.working <= state for row in rows)))
            by_prose.append(int(must_work))
    return paper.equation(
        1,
        f"The prose settles {len(by_prose)} of the {2 ** len(names)} ways in which "
        "the components can work or fail, and the matrix agrees in each. For the "
        "rest it is our premise. Whether one switching device is enough is "
        "among the rest, and has [a claim of their own](#garg-eq-machines).",
        printed=by_matrix,
        model=by_prose,
        lhs="F",
        forms=(rows, rows),
    )


def factors_2_3(common, f):
    shown = [rf"{latex(COMMON)} \wedge f", F]
    return paper.equation(
        [2, 3],
        "The common factor and $f$ together give (1).",
        printed=[[COMMON], F],
        model=[[common], f],
        lhs=["F", "f"],
        forms=(shown, shown),
    )


def names_4_to_12(f, names):
    listed = [Product(frozenset([name])) for name in names]
    return paper.equation(
        range(4, 13),
        "These name the rows of $f$, and (12) lists the names.",
        printed=[read_matrix(text) for text in (*printed.paths, printed.eq_12)],
        model=[*([row] for row in f), listed],
        lhs=[*map(latex, listed), "f"],
    )


def scheme_13(scheme):
    return paper.equation(
        13,
        "Each row of $f$ is kept only where all the earlier ones fail.",
        printed=read_matrix(printed.eq_13),
        model=scheme,
        lhs="f",
    )


def product_14(not_b1, rows):
    return paper.equation(
        14,
        "The product is right, and so is the negation $B_1'$, which has no number.",
        printed=[read_matrix(printed.not_b1), PRODUCTS[14]],
        model=[not_b1, rows],
        lhs=latex(SCHEME[14]),
        forms=(PRODUCTS[14], rows),
    )


def _numbered(steps):
    """The first row of f is no product, and has no equation here."""
    return dict(zip(PRODUCTS, steps[1:], strict=True))


def _rows(steps):
    return [row for step in steps for row in step]


def _mean_life(rows):
    """The exponential MTTF at rate 1 that adding these rows of f leads to."""
    total = sum_of_rows((COMMON & row for row in rows), R)
    return sum(c / k for (k,), c in sp.Poly(total, R).terms())


def _product(n, summary, steps, **details):
    so_far = [F[0], *_rows(rows for m, rows in PRODUCTS.items() if m <= n)]
    return paper.equation(
        n,
        summary,
        printed=PRODUCTS[n],
        model=_numbered(steps)[n],
        checks=check_matrix(so_far, F[: list(PRODUCTS).index(n) + 2]),
        lhs=latex(SCHEME[n]),
        **details,
    )


def product_15(steps, slipped, rivals):
    fitting = [
        rival
        for rival in rivals
        if all(
            set(rows) == set(PRODUCTS[n]) for n, rows in _numbered(rival).items()
        )
    ]
    if fitting != [slipped]:
        raise AssertionError(
            "The slip is not the only one that gives the products."
        )
    return _product(
        15,
        "The second row has $x_8$ for $x_8'$. It repeats states of (14), and leaves "
        "out those that it should hold.",
        steps,
        cause=Cause(
            "The prime on $x_8$ is lost from $B_2'$, in working that is not printed. "
            f"Of {len(rivals)} slips of a single prime, this one alone gives (14) to "
            "(20) row for row.",
            gives=_numbered(slipped)[15],
        ),
        consequence="The rows are no longer disjoint, so their sum counts some "
        "states more than once.",
        moves=Comparison(
            "Exponential MTTF at rate 1, with this slip alone",
            _mean_life(_rows(slipped)),
            _mean_life(_rows(steps)),
        ),
    )


def products_16_18(steps, slipped, eq15):
    summaries = {
        16: "The second row has the same $x_8$ for $x_8'$.",
        18: "The last two rows lie within $B_2$, so the right $B_2'$ removes them.",
    }
    return [
        _product(n, summary, steps, formula=_numbered(slipped)[n], source=eq15)
        for n, summary in summaries.items()
    ]


def products_17_19_20(steps):
    numbers = [17, 19, 20]
    return paper.equation(
        numbers,
        "Each product has exactly the right rows.",
        printed=[PRODUCTS[n] for n in numbers],
        model=[_numbered(steps)[n] for n in numbers],
        lhs=[latex(SCHEME[n]) for n in numbers],
    )


def collected_21(disjoint, slipped, miscopied, sources):
    rows, life = read_matrix(printed.eq_21), _mean_life(disjoint)
    wrong = set(_rows(slipped)) - set(disjoint)
    return paper.equation(
        21,
        f"The matrix collects the products with their {len(wrong)} wrong rows, and "
        "changes one of those again.",
        printed=rows,
        model=disjoint,
        formula=_rows(slipped),
        source=sources,
        cause=Cause(
            "The last row of (18) ends in $x_{10}'$. Copied as row 10 of (21), it "
            "ends in $x_{10}$.",
            gives=miscopied,
        ),
        consequence="Row 10 then overlaps row 6 as well as row 2.",
        checks=check_matrix(rows, F),
        lhs="f",
        moves=Comparison(
            "Exponential MTTF at rate 1, with only what this slip adds",
            life + _mean_life(miscopied) - _mean_life(_rows(slipped)),
            life,
        ),
    )


def missing_22():
    return paper.unreadable(
        22,
        "No equation in our copy has this number, and no step is missing between "
        "(21) and (23).",
    )


def whole_23(whole, from_21, eq21):
    rows = read_matrix(printed.eq_23)
    return paper.equation(
        23,
        "This is (21) with the common factor in every row. The paper takes its rows "
        "to be disjoint, and they are not.",
        printed=rows,
        model=whole,
        formula=from_21,
        source=eq21,
        checks=check_matrix(rows, read_matrix(printed.eq_1)),
        lhs="F",
    )
