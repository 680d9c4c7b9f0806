"""The verdicts on the paper's equations, from the results that the chapter derives."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import sympy as sp
from garg import printed, slips
from garg.printed import alpha, paper

from relibook import Structure
from relibook.audit import (
    Cause,
    Claim,
    Comparison,
    check_matrix,
    check_polynomial,
    negative_intervals,
)
from relibook.display import Text, equations, latex, number
from relibook.logic import Product, R, read_matrix, sum_of_rows

Rows = Sequence[Product]
Sums = Mapping[sp.Expr, int]

_MATRIX, _F = read_matrix(printed.eq_1), read_matrix(printed.eq_3)
(_COMMON,) = read_matrix(printed.eq_2)
#: By its equation's number: a product's rows, and its place among the rows of (13).
_PRODUCTS = {n: read_matrix(text) for n, text in printed.steps.items()}
_PLACE = {n: place for place, n in enumerate(_PRODUCTS, start=1)}
_SCHEME = [latex(row) for row in read_matrix(printed.eq_13)]


def eq_1() -> Claim:
    kinds = {f"x{i}": name[:-1] for i, name in enumerate(printed.components, 1)}
    counts = [Counter(kinds[str(x)] for x in row.working) for row in _MATRIX]
    return paper.equation(
        1,
        "This is our premise, since the prose does not give the wiring. Each row needs "
        "one generator, as the prose says. It also needs just one switching device, "
        "although the prose can be read as [asking for two](#garg-eq-machines).",
        printed=[[count["G"], count["SD"]] for count in counts],
        model=[[1, 1]] * len(counts),
        readings=[[[1, 2]] * len(counts)],
    )


def eq_machines(one: sp.Expr, two: sp.Expr) -> Claim:
    """The two readings are reliabilities, in each component's own."""
    alike = dict.fromkeys(printed.reliabilities, R)
    return paper.equation(
        "machines",
        "The matrix is right if either switching device of a branch can operate both "
        "of its machines, or if one machine will do. It is wrong if both must run and "
        "each has its own device.",
        printed=Structure.from_paths(row.working for row in _MATRIX).formula(),
        model=one,
        readings=[two],
        title="One machine or two",
        moves=Comparison(
            "Exponential MTTF at rate 1, if (1) is used for a plant that needs two "
            "machines (both values are ours)",
            _mean_life(one.subs(alike)),
            _mean_life(two.subs(alike)),
        ),
    )


def eq_2_to_13(common: Product, f: Rows) -> list[Claim]:
    shown, names = (
        [rf"{latex(_COMMON)} \wedge f", _F],
        [f"B{k + 1}" for k in range(len(f))],
    )
    listed = [Product(frozenset([name])) for name in names]
    return [
        paper.equation(
            [2, 3],
            r"The common factor and $f$ give (1). The sign $\wedge$ means *and*.",
            printed=[[_COMMON], _F],
            model=[[common], f],
            lhs=["F", "f"],
            forms=(shown, shown),
        ),
        paper.equation(
            range(4, 13),
            "These name the rows of $f$, and (12) lists the names.",
            printed=[read_matrix(text) for text in (*printed.paths, printed.eq_12)],
            model=[*([row] for row in f), listed],
        ),
        paper.equation(
            13,
            "Each row of $f$ is kept only where all the earlier ones fail.",
            printed=read_matrix(printed.eq_13),
            model=[
                Product(b.working, frozenset(names[:k]))
                for k, b in enumerate(listed)
            ],
            lhs="f",
        ),
    ]


def eq_14(not_b1: Rows, rows: Rows) -> Claim:
    return paper.equation(
        14,
        "The product is right, and so is the negation $B_1'$, which has no number.",
        printed=[read_matrix(printed.not_b1), _PRODUCTS[14]],
        model=[not_b1, rows],
        lhs=_SCHEME[_PLACE[14]],
        forms=(_PRODUCTS[14], rows),
    )


def _mean_life(polynomial: sp.Expr) -> sp.Expr:
    """The exponential MTTF at rate 1."""
    return sum(c / k for (k,), c in sp.Poly(polynomial, R).terms())


def _life_by(rows: Iterable[Product]) -> sp.Expr:
    """The MTTF that adding these rows of f leads to."""
    return _mean_life(sum_of_rows((_COMMON & row for row in rows), R))


def _product(
    n: int, summary: str, *, steps: Sequence[Rows], **details: Any
) -> Claim:
    so_far = [_F[0], *chain(*(rows for m, rows in _PRODUCTS.items() if m <= n))]
    return paper.equation(
        n,
        summary,
        printed=_PRODUCTS[n],
        model=steps[_PLACE[n]],
        checks=check_matrix(so_far, _F[: _PLACE[n] + 1]),
        lhs=_SCHEME[_PLACE[n]],
        **details,
    )


def eq_15(steps: Sequence[Rows], slipped: Sequence[Rows], *, cause: Cause) -> Claim:
    return _product(
        15,
        "The second row has $x_8$ for $x_8'$.",
        steps=steps,
        cause=cause,
        consequence="The rows are no longer disjoint. Their sum counts some states "
        "more than once, and leaves others out.",
        moves=Comparison(
            "Exponential MTTF at rate 1, with this slip alone",
            _life_by(chain(*slipped)),
            _life_by(chain(*steps)),
        ),
    )


def eq_16_to_20(
    steps: Sequence[Rows], slipped: Sequence[Rows], *, source: Claim
) -> list[Claim]:
    summaries = {
        16: "The second row has the same $x_8$ for $x_8'$.",
        18: "The last two rows lie within $B_2$, so the right $B_2'$ removes them.",
    }
    others = [17, 19, 20]
    right = paper.equation(
        others,
        "Each product has exactly the right rows.",
        printed=[_PRODUCTS[n] for n in others],
        model=[steps[_PLACE[n]] for n in others],
        lhs=[_SCHEME[_PLACE[n]] for n in others],
    )
    return [
        _product(n, summary, steps=steps, formula=slipped[_PLACE[n]], source=source)
        for n, summary in summaries.items()
    ] + [right]


def eq_21(
    disjoint: Rows, slipped: Sequence[Rows], *, source: Sequence[Claim]
) -> Claim:
    rows, collected, copied = (
        read_matrix(printed.eq_21),
        [*chain(*slipped)],
        _PRODUCTS[18][-1],
    )
    miscopied = [
        slips.flipped(row, "x10") if row == copied else row for row in collected
    ]
    return paper.equation(
        21,
        f"The matrix collects the products with their {len(set(collected) - set(disjoint))} "
        "wrong rows, and changes one of those again.",
        printed=rows,
        model=disjoint,
        formula=collected,
        source=source,
        cause=Cause(
            "The prime on $x_{10}$ is lost as the last row of (18) is copied.",
            gives=miscopied,
        ),
        checks=check_matrix(rows, _F),
        forms=([rows[9]], [copied]),
        headings=("Row 10 of (21), as printed", "The last row of (18), as printed"),
        moves=Comparison(
            "Exponential MTTF at rate 1, with only what this slip adds",
            _life_by([*disjoint, *miscopied]) - _life_by(collected),
            _life_by(disjoint),
        ),
    )


def eq_22() -> Claim:
    summary = "No equation in our copy has this number, and no step is missing between (21) and (23)."
    return paper.unreadable(22, summary)


def eq_23(whole: Rows, source: Claim) -> Claim:
    rows = read_matrix(printed.eq_23)
    return paper.equation(
        23,
        "This is (21) with the common factor in every row. The paper takes its rows "
        "to be disjoint, and they are not.",
        printed=rows,
        model=whole,
        formula=[_COMMON & row for row in read_matrix(printed.eq_21)],
        source=source,
        checks=check_matrix(rows, _MATRIX),
        lhs="F",
    )


def eq_24(whole: Rows, source: Claim) -> Claim:
    def symbol(x: object, works: bool) -> sp.Symbol:
        return sp.Symbol(f"{'R' if works else 'S'}_{str(x)[1:]}")

    total, common = sum_of_rows(whole), sum_of_rows([_COMMON])
    added = sum(
        sp.prod(symbol(*literal) for literal in row.literals) for row in whole
    )
    return paper.equation(
        24,
        "The paper prints this sum again, multiplied out. Both forms are exactly the "
        "sum of the rows of (23).",
        printed=printed.eq_24,
        symbols=printed.complements,
        model=[total, total],
        formula=[sum_of_rows(read_matrix(printed.eq_23))] * 2,
        source=source,
        lhs="R_S",
        forms=(printed.eq_24[0], common * sp.expand(added / common)),
    )


def eq_25(polynomial: sp.Expr, plant: Structure, *, source: Claim) -> Claim:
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
        formula=printed.formula(printed.eq_24[1]).xreplace(
            dict.fromkeys(printed.reliabilities, R)
        ),
        source=source,
        checks=check_polynomial(printed.eq_25, plant),
        lhs="R_S",
    )


def eq_a_b(sums: Sums, sums_of_24: Sums, *, source: Claim) -> Claim:
    listed = Counter(printed.a)
    listed.subtract(printed.b)
    return paper.equation(
        ["a", "b"],
        f"The {len(printed.a)} sums $a_i$ and {len(printed.b)} sums $b_j$ are exactly the "
        f"terms of the printed (24). Its correct form gives {(+Counter(sums)).total()} "
        f"and {(-Counter(sums)).total()}.",
        printed=dict(listed),
        model=sums,
        formula=sums_of_24,
        source=source,
        title="The lists $a_i$ and $b_j$",
    )


def eq_26_to_29(
    correct: Sequence[sp.Expr], by_24: Sequence[sp.Expr], *, source: Claim
) -> tuple[Text, Claim]:
    """Each side is a Weibull reliability and its MTTF, with a rate for every component."""
    forms = {}
    for n, (lhs, front, term) in printed.lifetimes.items():
        sums = rf"\sum_{{i=1}}^{{{len(printed.a)}}} {term.replace('x', 'a_i')}"
        sums += rf" - \sum_{{j=1}}^{{{len(printed.b)}}} {term.replace('x', 'b_j')}"
        forms[rf"({n}) \quad {lhs}"] = (
            rf"{front} \left[{sums}\right]" if front else sums
        )
    return equations(forms), paper.equation(
        range(26, 30),
        "The printed formulas above are right in form. Only the lists that they add up are wrong.",
        printed=[printed.eq_26, printed.eq_27, printed.eq_28, printed.eq_29],
        model=[*correct, *(side.xreplace({alpha: sp.S.One}) for side in correct)],
        formula=[*by_24, *(side.xreplace({alpha: sp.S.One}) for side in by_24)],
        source=source,
    )


def eq_notation() -> Claim:
    formulas = {"R_SW": printed.eq_26, "R_SE": printed.eq_28}
    in_use = {
        name: "Weibull" if f.has(alpha) else "exponential"
        for name, f in formulas.items()
    }
    return paper.equation(
        "notation",
        "Read in order, the paper's list pairs $R_{SE}$ with Weibull lifetimes and "
        "$R_{SW}$ with exponential ones. Its equations and tables use them the other way round.",
        printed=printed.notation,
        model=in_use,
        right_later=all(name[-1] == law[0].upper() for name, law in in_use.items()),
        title="The list of notation",
    )
