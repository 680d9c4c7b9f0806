"""What (17) and (18) miss, and how far a fault moves the plant's life."""

from collections.abc import Mapping, Sequence

import sympy as sp
from devi import printed

from relibook import Structure
from relibook.audit import Comparison
from relibook.logic import Branch, Product, R

#: The branches of the expansion, by the subscript of y.
Tree = Mapping[str, Branch]


def branch(n: int, y: Tree) -> Branch:
    """What we derive in the place of the matrix (n)."""
    return y[printed.subscripts[n]]


def structure(rows: Sequence[Product]) -> Structure:
    return Structure.from_paths(row.working for row in rows)


def missed_state(n: int, y: Tree) -> Product:
    """The working components of a state that the printed (n) counts as failed."""
    ours = branch(n, y)
    *_, row = (row for row in ours.paths if row not in printed.rows(n))
    return Product(row.working | ours.condition.working | {printed.eq_2})


def loss(n: int, y: Tree) -> sp.Expr:
    """What the states that the printed (n) misses take from the reliability."""
    ours = branch(n, y)
    condition = ours.condition.probability(
        dict.fromkeys(printed.pivots.values(), R)
    )
    right, kept = structure(ours.paths), printed.structure(n)
    return R * condition * (right.reliability(R) - kept.reliability(R))


def size(faulty: sp.Expr, right: sp.Expr) -> Comparison:
    """The exponential MTTF of two polynomials, at the rate of the paper's graph."""
    rate = printed.graph_rate
    lives = (
        sp.integrate(sp.expand(h / R), (R, 0, 1)) / rate for h in (faulty, right)
    )
    return Comparison(f"Exponential MTTF at λ = {float(rate)}", *lives)
