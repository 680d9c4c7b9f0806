"""Wrong ways to work out a Weibull MTTF, as rivals in the search for a table's slip."""

from itertools import product
from typing import NamedTuple

import sympy

from relibook.logic import R


class Misreading(NamedTuple):
    """``front * gamma * sum(c / k**power)`` over the terms c R^k, and its relative ``miss`` of a printed value."""

    front: sympy.Expr
    gamma: sympy.Expr
    power: sympy.Expr
    value: sympy.Expr
    miss: float


def weibull_misreadings(polynomial: sympy.Expr, printed: float) -> list[Misreading]:
    """Likely wrong values of the MTTF at rate 1 and shape 2, from a polynomial in R. The nearest comes first.

    The right value, which is left out, has 1/2 in front, Γ(1/2) = √π, and the power 1/2.

    >>> weibull_misreadings(R**9, 0.0985)[0][:3]
    (1/2, sqrt(pi), 1)
    """
    half, one, root_pi, found = sympy.S.Half, sympy.S.One, sympy.sqrt(sympy.pi), []
    for front, gamma, power in product([half / 2, half, one, 2 * one], [root_pi, sympy.pi, one], [half, one, 2 * one]):
        if (front, gamma, power) != (half, root_pi, half):
            value = front * gamma * sum(c / k**power for (k,), c in sympy.Poly(polynomial, R).terms())
            found.append(Misreading(front, gamma, power, value, abs(float(value) / printed - 1)))
    return sorted(found, key=lambda misreading: misreading.miss)
