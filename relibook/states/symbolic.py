"""State equations solved as ratios of polynomials in the rates."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from relibook import limits
from relibook.polynomials import as_fractions, ratio
from relibook.states.chain import Chain, Rates, moves_and_exits, reachable
from relibook.states.cofactors import cofactors
from relibook.states.inversion import invert
from relibook.values import Value, rationalised


@dataclass(frozen=True)
class Solution:
    """State i has the value ``numerators[i] / denominator``, in polynomials of the generators."""

    numerators: Mapping[int, Any]
    denominator: Any
    generators: Sequence[sympy.Expr]
    #: Each rate and weight as a numerator and a denominator.
    fractions: Mapping[Value, tuple[Any, Any]]

    def numerator(self, states: Iterable[int]) -> Any:
        """The sum of these states' numerators."""
        return sum((self.numerators[state] for state in states if state in self.numerators), 0 * self.denominator)

    def weighted(self, weights: Mapping[int, Value], as_share: bool = False) -> sympy.Expr:
        """The weighted sum of the states' values in lowest terms, or its part of the plain sum over all."""
        top, bottom = 0 * self.denominator, self.fractions[1][1]
        for state in self.numerators.keys() & weights.keys():
            above, below = self.fractions[weights[state]]
            common = below.gcd(self.numerators[state])
            above, below = above * (self.numerators[state] / common), below / common
            top, bottom = top * below + above * bottom, bottom * below
        return ratio(top, bottom * (self.numerator(self.numerators) if as_share else self.denominator), self.generators)


def solve_within(
    rates: Rates,
    states: Sequence[int],
    s: sympy.Symbol | None = None,
    monic: bool = False,
    weights: Iterable[Value] = (),
) -> Solution:
    """Each state's mean time from ``states[0]`` until the states are left; or, with ``s``, its Laplace transform.

    The first generator of the solution is ``s``. With ``monic``, its highest power in the
    denominator has the coefficient 1, because a reciprocal such as 1/T is a generator too.
    ``weights`` are those that `Solution.weighted` will be given.
    """
    way_around = "Give every rate, and the time, as a number."
    limits.enforce("SYMBOLIC_STATES", len(states), "The number of states in a symbolic solution", way_around)
    rates, exits = moves_and_exits(rates, states)
    values = list(dict.fromkeys([*rates.values(), *exits.values(), 1, *weights]))
    fractions, generators = as_fractions([s or sympy.Dummy(), *map(rationalised, values)], reciprocals=monic)
    (variable, one), fraction = fractions[0], dict(zip(values, fractions[1:], strict=True))
    at = {state: index for index, state in enumerate(states)}
    flows = [(at[source], at[target], *fraction[rate]) for (source, target), rate in rates.items()]
    flows += [(at[source], -1, *fraction[rate]) for source, rate in exits.items()]

    scales = [one] * len(states)  # Each row is multiplied through by its rates' common denominator.
    for source, _, _, bottom in flows:
        scales[source] = scales[source] * (bottom / scales[source].gcd(bottom))
    columns = [{index: scale * (variable if s else 0)} for index, scale in enumerate(scales)]
    for source, target, top, bottom in flows:
        entry = top * (scales[source] / bottom)
        columns[source][source] += entry
        if target >= 0:
            columns[target][source] = -entry
    minors = cofactors(columns, one)
    denominator = sum((entry * minors[row] for row, entry in columns[0].items()), 0 * one)
    numerators = {state: minors[row] * scales[row] for state, row in at.items()}
    return Solution(numerators, denominator, generators, fraction)


def closed_form(
    chain: Chain,
    wanted: Collection[int],
    t: sympy.Symbol,
    integrated: bool = False,
    step: sympy.Dummy | None = None,
    from_floats: bool = False,
) -> sympy.Expr:
    """The chance of a wanted state at t, or its integral. With ``step``, the derivative by that symbol at 0.

    The transform is differentiated before it is inverted, so moving and meeting poles need no care.
    """
    # States from which no wanted one can be reached only take probability away.
    backward = {(target, source): 1 for source, target in chain.rates} | {(chain.size, state): 1 for state in wanted}
    useful = set(reachable(backward, chain.size + 1, chain.size))
    if chain.start not in useful:
        return sympy.S.Zero
    states = [state for state in reachable(chain.rates, chain.size, chain.start) if state in useful]
    solution = solve_within(chain.rates, states, sympy.Dummy("s"), monic=True)
    top, bottom = solution.numerator(wanted), solution.denominator
    if step is not None:
        if step not in solution.generators:
            return sympy.S.Zero
        at = solution.generators.index(step)
        top, bottom = (
            part.subs({at: 0}) for part in (top.derivative(at) * bottom - top * bottom.derivative(at), bottom**2)
        )
    return invert(top, bottom * bottom.context().gen(0) ** int(integrated), solution.generators, t, from_floats)
