"""The searches for the slips behind (15) and Table 2, with their rivals."""

from collections.abc import Callable, Sequence

import sympy as sp
from garg import printed
from garg.printed import lam

from relibook.audit import Cause, Printed, weibull_misreadings
from relibook.display import latex
from relibook.logic import Product, read_matrix

Rows = Sequence[Product]
AT_RATE_1 = float(printed.table(2).column("MTTF(W)")[-1])


def flipped(row: Product, x: object) -> Product:
    """The row with the prime on x taken off, or put on."""
    return Product(row.working ^ {x}, row.failed ^ {x})


def lost_prime(
    negations: Sequence[Rows],
    products: Callable[[Sequence[Rows]], Sequence[Rows]],
    *,
    slipped: Sequence[Rows],
) -> Cause:
    """The cause of (15), unless another slip of one prime gives the same products."""
    rivals = []
    for k, negation in enumerate(negations[:-1]):
        for row in negation:
            for x, _ in row.literals:
                wrong = [flipped(row, x) if old == row else old for old in negation]
                rivals.append(
                    products([*negations[:k], wrong, *negations[k + 1 :]])
                )
    wanted = [set(read_matrix(text)) for text in printed.steps.values()]
    if [steps for steps in rivals if list(map(set, steps[1:])) == wanted] != [
        slipped
    ]:
        raise AssertionError(
            "The slip is not the only one that gives the products."
        )
    return Cause(
        "The prime on $x_8$ is lost from $B_2'$, in working that is not printed. "
        f"Of {len(rivals)} slips of a single prime in the negations, this one alone "
        "gives (14) to (20) row for row.",
        gives=slipped[2],
    )


def _cells_given(constant: sp.Expr) -> int:
    finite = printed.table(2).without("0")
    rows = zip(finite.column("λ"), finite.column("MTTF(W)"), strict=True)
    return sum(
        Printed.of(text).agrees(constant / sp.sqrt(sp.Rational(rate)))
        for rate, text in rows
    )


def weibull_column() -> Cause:
    slip, runner_up, *_ = rivals = weibull_misreadings(printed.eq_25, AT_RATE_1)
    usual = [sp.pi, 3.14, 3.142, 3.1416, sp.Rational(22, 7)]
    cells = {pi: _cells_given(slip.value.subs(sp.pi, pi)) for pi in usual}
    best, second, *_ = sorted(cells, key=cells.__getitem__, reverse=True)
    k = sp.Symbol("k")
    return Cause(
        f"In (27), ${latex(sp.sqrt(k * lam, evaluate=False))}$ may have been taken as "
        f"${latex(k**slip.power * sp.sqrt(lam))}$, where $k$ counts the components in a term. "
        f"We tried {len(rivals)} wrong ways to work out (27). At a rate of 1 this one misses by "
        f"{slip.miss:.3%}, and the next best by {runner_up.miss:.0%}. With ${best}$ for "
        rf"$\pi$ it gives {cells[best]} cells to the last digit, where {len(usual) - 1} "
        f"other usual values give at most {cells[second]}.",
        gives=slip.value.subs(sp.pi, best) / sp.sqrt(lam),
        conjecture=True,
    )
