"""A route that shares no solver with the others: try all 2^n states."""

from collections.abc import Iterable

import numpy as np
import sympy

from relibook import limits
from relibook.logic.inputs import checked_sets
from relibook.logic.probability import R
from relibook.values import Name


def enumerate_polynomial(paths: Iterable[Iterable[Name]]) -> sympy.Poly:
    """The reliability polynomial, from the number of working states with k working components.

    >>> enumerate_polynomial([["a", "b"], ["a", "c"]]).as_expr()
    -R**3 + 2*R**2
    """
    rows = checked_sets(paths, "path")
    bit = {name: 1 << index for index, name in enumerate({name for row in rows for name in row})}
    limits.enforce("ENUMERATED_COMPONENTS", len(bit), "The number of components", "Use Structure.polynomial.")
    states = np.arange(1 << len(bit))
    works = np.zeros(len(states), dtype=bool)
    for row in rows:
        needed = sum(bit[name] for name in set(row))
        works |= states & needed == needed
    p, q = sympy.Poly(R, R), sympy.Poly(1 - R, R)
    counts = np.bincount(np.bitwise_count(states[works]))
    return sum(int(count) * p**k * q ** (len(bit) - k) for k, count in enumerate(counts))
