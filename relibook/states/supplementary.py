"""The supplementary-variable technique for general repair times.

Let state i be left at the constant total rate a, or when its repair ends. With x the time
since it was entered, the transformed density is P̄(x, s) = P̄(0, s) exp(−(s + a)x) S(x), where
S is the repair's survival function. Integrating over x gives P̄(s) = P̄(0, s) k(s) with
k(s) = (1 − S̄(s + a))/(s + a), and the flow of finished repairs is P̄(0, s) S̄(s + a). So the
repair acts on the transforms exactly like the constant rate S̄(s + a)/k(s). Where a repair
goes on in other states, the state in which it began stands for its whole course.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from relibook import limits
from relibook.errors import InputError
from relibook.states.chain import Chain, Rates, added, reachable
from relibook.states.continuing import courses, dwell, finish
from relibook.states.elimination import times_in_states
from relibook.values import Name, Value, to_sympy


@dataclass(frozen=True)
class RenewalForm:
    """The transforms as papers print them: P̄_start(s) = 1/A(s) and P̄_i(s) = ratios[i] P̄_start(s).

    ``inflows[i]`` is the boundary value P̄_i(0, s) over P̄_start(s), for each state but the start.
    ``returns[i]`` is the flow from state i into the start, over P̄_start(s); A(s) subtracts them all.
    """

    A: sympy.Expr
    ratios: Mapping[Name, sympy.Expr]
    inflows: Mapping[Name, sympy.Expr]
    returns: Mapping[Name, sympy.Expr]


@dataclass(frozen=True)
class Equivalent:
    """Constant rates that stand for a chain. Of the time of their state i, the plant spends ``shares[j][i]`` in j."""

    rates: Rates
    shares: Mapping[int, Mapping[int, Value]]

    def weights(self, wanted: Collection[int]) -> dict[int, Value]:
        """The share of each state's time that the plant spends in the wanted states."""
        weights = dict.fromkeys(set(wanted) - self.shares.keys(), 1)
        for state in self.shares.keys() & wanted:
            weights |= {i: weights.get(i, 0) + share for i, share in self.shares[state].items()}
        return weights


def equivalent_rates(chain: Chain, s: Value) -> Equivalent:
    """Constant rates with the same transforms at s. By Abel's lemma, s = 0 gives the same long run."""
    if not chain.repairs:
        return Equivalent(chain.rates, {})
    number, parts = to_sympy if isinstance(s, sympy.Basic) else float, list(courses(chain, s))
    wholes, shares = added((i, i, stay) for i, _, stay, _ in parts), dict[int, dict[int, Value]]()
    for i, j, stay, _ in parts if chain.continuing else ():
        shares.setdefault(j, {})[i] = stay / wholes[i, i]
    moves = [(*pair, number(rate)) for pair, rate in chain.rates.items() if pair not in chain.continuing]
    moves = [(i, target, share * rate) for j, target, rate in moves for i, share in shares.get(j, {j: 1}).items()]
    moves += [(i, chain.repairs[j][0], end / wholes[i, i]) for i, j, _, end in parts if np.any(end != 0)]
    return Equivalent(added(moves), shares)


def renewal_form(chain: Chain, names: tuple[Name, ...], s: sympy.Symbol) -> RenewalForm:
    """Solve the boundary conditions for the flow into each state, leaving every factor as it arises."""
    if chain.continuing:
        raise InputError("The renewal form needs every repair to restart in each state. Use transforms().")
    limits.enforce("SYMBOLIC_STATES", chain.size, "The number of states in a renewal form", "Ask for a measure.")
    outflows = chain.outflows()
    dwells = [1 / (s + outflow) for outflow in outflows]
    for state, (_, time) in chain.repairs.items():
        dwells[state] = dwell(time, s + outflows[state])
    jumps: dict[tuple[int, int], Any] = {(i, j): to_sympy(rate) * dwells[i] for (i, j), rate in chain.rates.items()}
    for state, (target, time) in chain.repairs.items():
        jumps[state, target] = jumps.get((state, target), 0) + finish(time, s + outflows[state])
    start = chain.start
    jumps = {(i, j): _over(jump, dwells[start]) if i == start else jump for (i, j), jump in jumps.items()}
    inflows = _inflows(jumps, reachable(jumps, chain.size, start), [s * dwell_time for dwell_time in dwells])
    returns = {i: inflows.get(i, 0) * jump for (i, j), jump in jumps.items() if j == start}
    return RenewalForm(
        A=1 / dwells[start] - sympy.Add(*returns.values()),
        ratios={name: sympy.S.One if i == start else inflows.get(i, 0) * dwells[i] for i, name in enumerate(names)},
        inflows={name: to_sympy(inflows.get(i, 0)) for i, name in enumerate(names) if i != start},
        returns={names[i]: flow for i, flow in returns.items()},
    )


def _over(jump: sympy.Expr, divisor: sympy.Expr) -> sympy.Expr:
    return sympy.Add(*(term / divisor for term in sympy.Add.make_args(jump)))


def _inflows(jumps: Rates, states: list[int], stays: list[sympy.Expr]) -> dict[int, sympy.Expr]:
    """Each state's inflow: by substitution where no loop avoids the start, and else by elimination."""
    sources: dict[int, list[int]] = {state: [] for state in states[1:]}
    for source, target in jumps:
        if target in sources and source in states:
            sources[target].append(source)
    inflows = {states[0]: sympy.S.One}
    while ready := [state for state in sources if state not in inflows and inflows.keys() >= set(sources[state])]:
        inflows |= {state: sympy.Add(*(inflows[i] * jumps[i, state] for i in sources[state])) for state in ready}
    if len(inflows) == len(states):
        return inflows
    limits.enforce("FORMULA_TERMS", len(jumps) ** 3, "The nested formula", "Use transforms(), or give numbers.")
    moves = {pair: jump for pair, jump in jumps.items() if pair[0] in states}
    return times_in_states(moves, states, {state: stays[state] for state in states})[0]
