"""Checks of a printed reliability polynomial that need no derivation."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

from relibook.audit.checks import Check
from relibook.errors import InputError
from relibook.logic import R, Structure
from relibook.values import Name, rationalised

_GRID = 200
_FLOAT_NOISE = 1e-10


def check_polynomial(printed: sympy.Expr | sympy.Poly, plant: Structure) -> list[Check]:
    """Test a polynomial in one symbol against what the plant's minimal paths and cuts imply.

    >>> checks = check_polynomial(R**2, Structure.parallel("a", "b"))
    >>> [check.name for check in checks if not check.passed]
    ['Lowest term counts the shortest paths', 'Slope at 1 counts the single points of failure', 'Path and cut bounds']
    """
    h = _in_r(printed)
    paths, cuts = plant.minimal_paths(), plant.minimal_cuts()
    shortest = min(map(len, paths), default=0)
    lowest = sum(len(path) == shortest for path in paths) * R**shortest
    (power,), coefficient = h.terms()[-1]
    singles, slope = sum(len(cut) == 1 for cut in cuts), h.diff().eval(1)
    return [
        Check("End values are 0 and 1", (h.eval(0), h.eval(1)) == (0, 1), f"They are {h.eval(0)} and {h.eval(1)}."),
        _never_negative("Stays between 0 and 1", {"It is negative": h, "It exceeds 1": 1 - h}),
        _never_negative("Rises with the components' reliability", {"It falls": h.diff()}),
        Check(
            "Lowest term counts the shortest paths",
            coefficient * R**power == lowest,
            f"It is ${sympy.latex(coefficient * R**power)}$, and the paths give ${sympy.latex(lowest)}$.",
        ),
        Check(
            "Slope at 1 counts the single points of failure",
            slope == singles,
            f"The slope is {slope}, and the plant has {singles}.",
        ),
        _within_bounds(h, paths, cuts),
    ]


def _within_bounds(h: sympy.Poly, paths: list[frozenset[Name]], cuts: list[frozenset[Name]]) -> Check:
    """Disjoint paths are independent, and so are disjoint cuts. For all of them, Esary and Proschan's bounds hold."""
    name, below, above = "Path and cut bounds", "It is below a lower bound", "It is above an upper bound"
    lowest, highest = 1 - _none_of(sympy.Poly(R), _disjoint(paths)), _none_of(sympy.Poly(1 - R), _disjoint(cuts))
    check = _never_negative(name, {below: h - lowest, above: highest - h})
    if not check.passed:
        return check
    # Their degree runs into thousands, so these two are tried on a grid.
    values = np.array([float(h.eval(sympy.Rational(step, _GRID))) for step in range(1, _GRID)])
    grid = np.arange(1, _GRID) / _GRID
    for fault, excess in ((below, _none_of(1 - grid, cuts) - values), (above, values - 1 + _none_of(grid, paths))):
        if (outside := grid[excess > _FLOAT_NOISE]).size:
            return Check(name, False, f"{fault} at $R = {outside[0]:g}$.")
    return Check(name, True, "It lies within them.")


def check_state_counts(printed: sympy.Expr | sympy.Poly, plant: Structure) -> Check:
    """Whether any coherent plant with as many components has this polynomial, by Kruskal and Katona's theorem."""
    h, n, least, name = _in_r(printed), len(plant.components), 0, "Kruskal–Katona bound"
    if h.degree() > n:
        return Check(name, False, f"Its degree is {h.degree()}, and the plant has only {n} components.")
    for k in range(n + 1):
        count, most = sum(h.nth(j) * math.comb(n - j, k - j) for j in range(k + 1)), math.comb(n, k)
        if count % 1 or not least <= count <= most:
            needed = "a whole number" if count % 1 else f"at least {least}" if count < least else f"at most {most}"
            return Check(name, False, f"It implies {count} working states of size {k}. That must be {needed}.")
        least = _fewest_after_one_repair(int(count), failed=n - k, components=n)
    return Check(name, True, "Its counts of working states are those of some coherent plant.")


def _fewest_after_one_repair(states: int, failed: int, components: int) -> int:
    """Write the number of states greedily as a sum of C(top, size). They force the sum of C(top, size - 1)."""
    fewest = 0
    for size in range(failed, 0, -1):
        if states:
            top = next(top for top in range(components, 0, -1) if math.comb(top, size) <= states)
            states -= math.comb(top, size)
            fewest += math.comb(top, size - 1)
    return fewest


def negative_intervals(polynomial: sympy.Expr | sympy.Poly) -> list[tuple[float, float]]:
    """The intervals within (0, 1) on which a polynomial is negative, from its isolated roots.

    >>> negative_intervals(2 * R - 1)
    [(0.0, 0.5)]
    """
    h = _in_r(polynomial)
    if h.is_zero:
        return []
    roots = h.sqf_part().intervals(inf=0, sup=1, eps=sympy.Rational(1, 10**12))
    ends = sorted({(sympy.S.Zero, sympy.S.Zero), (sympy.S.One, sympy.S.One), *(interval for interval, _ in roots)})
    return [(float(a), float(b)) for (_, a), (b, _) in pairwise(ends) if h.eval((a + b) / 2) < 0]


def _never_negative(name: str, faults: dict[str, sympy.Poly]) -> Check:
    for fault, polynomial in faults.items():
        for start, end in negative_intervals(polynomial):
            return Check(name, False, f"{fault} for $R$ from {start:.3g} to {end:.3g}.")
    return Check(name, True, "It holds for every $R$ from 0 to 1.")


def _none_of(chance: Any, sets: Iterable[frozenset[Name]]) -> Any:
    return math.prod((1 - chance**size) ** count for size, count in Counter(map(len, sets)).items())


def _disjoint(sets: list[frozenset[Name]]) -> list[frozenset[Name]]:
    chosen: list[frozenset[Name]] = []
    for names in sets:
        if all(names.isdisjoint(other) for other in chosen):
            chosen.append(names)
    return chosen


def _in_r(printed: sympy.Expr | sympy.Poly) -> sympy.Poly:
    expression = rationalised(printed.as_expr() if isinstance(printed, sympy.Poly) else printed)
    if len(expression.free_symbols) > 1 or not expression.is_polynomial():
        raise InputError(f"Expected a polynomial in one symbol, but got {expression}.")
    return sympy.Poly(expression.xreplace(dict.fromkeys(expression.free_symbols, R)), R)
