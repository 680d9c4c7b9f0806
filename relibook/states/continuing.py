"""The course of one repair, which may keep its clock while the plant moves on to other states.

For a repair begun in state i, let p(x) be the chance that the plant is in j after a time x, had the
repair not ended. Its dwell in j is ∫ p(x) exp(−sx) S(x) dx, where S is the repair's survival function,
and its finish there is the same integral with the density in place of S.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
import sympy
from scipy.sparse import csgraph

from relibook import limits
from relibook.errors import InputError
from relibook.states import exponential, symbolic
from relibook.states.chain import Chain, added, sparse_matrix
from relibook.states.repair_times import Course, RepairTime
from relibook.values import Value, to_sympy


def dwell(time: RepairTime, z: sympy.Expr) -> sympy.Expr:
    """k = (1 − S̄(z))/z, which tends to the mean repair time as z → 0."""
    return to_sympy(time.mean) if z == 0 else (1 - time.transform(z)) / z


def finish(time: RepairTime, z: sympy.Expr) -> sympy.Expr:
    """S̄(z): the chance that the repair ends before an event of rate z."""
    return sympy.S.One if z == 0 else time.transform(z)


def courses(chain: Chain, s: Value) -> Iterator[tuple[Any, ...]]:
    """Each (i, j, dwell, finish): exact for a sympy s, and in floats for 0.0 or an array."""
    is_exact, linked = isinstance(s, sympy.Basic), {state for pair in chain.continuing for state in pair}
    outflows = chain.outflows(to_sympy if is_exact else float)

    @cache
    def alone(time: RepairTime, outflow: Value) -> tuple[Value, ...]:
        if is_exact:
            return dwell(time, s + outflow), finish(time, s + outflow)
        return _like(s, time.dwell_and_finish(np.atleast_1d(s + outflow))) if np.any(s + outflow) else (time.mean, 1.0)

    yield from ((i, i, *alone(time, outflows[i])) for i, (_, time) in chain.repairs.items() if i not in linked)
    links = sparse_matrix(chain.continuing, np.ones(len(chain.continuing)), chain.size)
    labels = csgraph.connected_components(links, directed=False)[1]
    for label in {labels[state] for state in linked}:
        states = np.flatnonzero(labels == label).tolist()
        cost, advice = (4 * len(states), "Give the rates as floats.") if is_exact else (len(states), "Use simulate().")
        limits.enforce("CONTINUING_STATES", cost, "The number of states in one repair", advice)
        at, size, time = {state: k for k, state in enumerate(states)}, len(states), chain.repairs[states[0]][1]
        moves = [(i, j, rate) for (i, j), rate in chain.rates.items() if i in at]
        rates = added((at[i], at[j] if (i, j) in chain.continuing else size, rate) for i, j, rate in moves)
        for i, j, *parts in (_exact if is_exact else _in_floats)(Chain(size + 1, rates, {}, 0), time, s):
            yield states[i], states[j], *parts


def _like(s: Value, parts: Any) -> tuple[Value, ...]:
    return tuple(part if np.ndim(s) else float(part[0].real) for part in parts)


def _in_floats(inner: Chain, time: RepairTime, s: Value) -> Iterator[tuple[Any, ...]]:
    rates = inner.float_rates()
    # A circle of n states oscillates at an angle of π/n at the worst, and a row of n peaks within 1/√n.
    circle = np.bincount(csgraph.connected_components(rates, connection="strong")[1]).max()
    course = Course(lambda x: exponential.transitions(rates, x)[:, :-1, :-1], max(1, circle / 2, inner.size**0.5 / 2))
    dwells, finishes = time.dwell_and_finish(np.atleast_1d(s), course)
    return ((i, j, *_like(s, (dwells[:, i, j], finishes[:, i, j]))) for i, j in np.argwhere(dwells[0]).tolist())


def _exact(inner: Chain, time: RepairTime, s: sympy.Expr) -> Iterator[tuple[Any, ...]]:
    """Each term c x^k exp(−ax) of p gives c (−d/dz)^k of the dwell or finish of a single state, at z = s + a."""
    x, z = sympy.Dummy("x"), sympy.Dummy("z")

    def weighted(part: Any, terms: list[Any]) -> Any:
        return sum(c * ((-1) ** k * part(time, z).diff(z, k).subs(z, a) if k else part(time, a)) for c, k, a in terms)

    for i, j in np.ndindex(inner.size - 1, inner.size - 1):
        chance, terms = symbolic.closed_form(Chain(inner.size, inner.rates, {}, i), {j}, x), []
        if chance.has(sympy.RootSum, sympy.Float, sympy.cos, sympy.sin):
            raise InputError(f"The moves during the repair {time} have no closed form. Give the rates as floats.")
        for term in sympy.Add.make_args(chance):
            factor, rest = term.as_independent(x, as_Add=False)
            powers = rest.as_powers_dict()
            terms.append((factor, powers[x], s - sympy.diff(powers[sympy.E], x)))
        if chance != 0:
            yield i, j, weighted(dwell, terms), weighted(finish, terms)
