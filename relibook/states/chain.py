"""A model's transitions over numbered states: what the solvers work on."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain as joined
from itertools import pairwise
from typing import Any

import numpy as np
import sympy
from scipy import sparse
from scipy.sparse import csgraph

from relibook.errors import InputError
from relibook.states.repair_times import Erlang, General, RepairTime
from relibook.values import Value, rationalised, require_numbers, symbols_in, to_sympy

Rates = dict[tuple[int, int], Any]


@dataclass(frozen=True)
class Chain:
    """Constant rates by (source, target), and each state's general repair as (target, time)."""

    size: int
    rates: Rates
    repairs: dict[int, tuple[int, RepairTime]]
    start: int
    #: The constant rates across which the repair under way keeps its clock.
    continuing: frozenset[tuple[int, int]] = frozenset()

    @cached_property
    def inputs(self) -> list[Value]:
        """The rates, one of each kind, and the repair times' parameters."""
        plain = dict(zip(map(type, self.rates.values()), self.rates.values(), strict=True))
        has_expressions = any(issubclass(kind, sympy.Basic) for kind in plain)
        expressions = set(self.rates.values()) if has_expressions else ()
        parameters = [value for _, time in self.repairs.values() for value in time.parameters.values()]
        return [*plain.values(), *expressions, *parameters]

    @cached_property
    def symbols(self) -> list[sympy.Symbol]:
        """The symbols in the inputs, by name."""
        return symbols_in(self.inputs)

    def require_numbers(self, purpose: str) -> None:
        """Raise `InputError`, naming it, if a symbol or repair time has no value."""
        for _, time in self.repairs.values():
            if isinstance(time, General):
                raise InputError(f"{purpose} needs numbers, but no distribution was given for {time}.")
        require_numbers(self.inputs, purpose)

    def stopped_outside(self, states: Iterable[int]) -> "Chain":
        """The chain that never leaves a state other than these."""
        inside = set(states)
        rates = {pair: rate for pair, rate in self.rates.items() if pair[0] in inside}
        repairs = {i: repair for i, repair in self.repairs.items() if i in inside}
        return Chain(self.size, rates, repairs, self.start, frozenset(filter(inside.issuperset, self.continuing)))

    def exact(self) -> "Chain":
        """The chain with its floats read as decimals, so that nothing cancels in a formula."""
        repairs = {i: (j, time.with_parameters(rationalised)) for i, (j, time) in self.repairs.items()}
        return replace(self, rates={pair: rationalised(rate) for pair, rate in self.rates.items()}, repairs=repairs)

    def in_stages(self, wanted: Collection[int]) -> tuple["Chain", set[int]]:
        """The chain with each Erlang repair as a row of exponential stages, and the wanted states in it."""
        stages, size, moves, others = {}, self.size, [], dict(self.repairs)
        for state, (target, time) in self.repairs.items():
            if isinstance(time, Erlang):
                stages[state] = row = [state, *range(size, size := size + int(time.stages) - 1)]
                moves += [(i, j, time.stages / to_sympy(time.mean)) for i, j in pairwise([*row, target])]
                del others[state]
        failures = [
            (stage, stages[j][k] if k and (i, j) in self.continuing else j, rate)
            for (i, j), rate in self.rates.items()
            for k, stage in enumerate(stages.get(i, [i]))
        ]
        continuing = frozenset(pair for pair in self.continuing if pair[0] in others)
        counted = {stage for state in wanted for stage in stages.get(state, [state])}
        return Chain(size, added(failures + moves), others, self.start, continuing), counted

    def indicator(self, states: Collection[int]) -> np.ndarray:
        """1 for each of the states, and 0 for the others."""
        return np.isin(np.arange(self.size), list(states)).astype(float)

    def outflows(self, number: Callable[[Value], Any] = to_sympy) -> list[Any]:
        """The sum of the constant rates out of each state."""
        totals = [number(0)] * self.size
        for (source, _), rate in self.rates.items():
            totals[source] += number(rate)
        return totals

    def float_rates(self) -> sparse.csr_array:
        """The constant rates as a sparse matrix of floats."""
        return sparse_matrix(self.rates, np.fromiter(self.rates.values(), float, len(self.rates)), self.size)


def added(moves: Iterable[tuple[int, int, Value]]) -> Rates:
    """The rates of (source, target, rate) triples, with those of repeated pairs added."""
    rates: Rates = {}
    for source, target, rate in moves:
        rates[source, target] = rates[source, target] + rate if (source, target) in rates else rate
    return rates


def sparse_matrix(pairs: Iterable[tuple[int, int]], values: np.ndarray, size: int) -> sparse.csr_array:
    """A square matrix with the values at the pairs."""
    ends = np.fromiter(joined.from_iterable(pairs), np.int32).reshape(-1, 2)
    return sparse.csr_array((values, (ends[:, 0], ends[:, 1])), shape=(size, size))


def reachable(rates: Rates, size: int, start: int) -> list[int]:
    """The states that can be visited, the start first."""
    links = sparse_matrix(rates, np.ones(len(rates)), size)
    return csgraph.breadth_first_order(links, start, return_predecessors=False).tolist()


def split_states(rates: Rates, size: int, start: int) -> tuple[list[int], list[list[int]]]:
    """Of the states that can be visited: those left for good at last, and the classes that are never left."""
    links = sparse_matrix(rates, np.ones(len(rates)), size)
    _, labels = csgraph.connected_components(links, connection="strong")
    sources, targets = labels[np.array(links.nonzero())]
    leaky, labels = set(sources[sources != targets].tolist()), labels.tolist()
    passing: list[int] = []
    closed: dict[int, list[int]] = {}
    for state in csgraph.breadth_first_order(links, start, return_predecessors=False).tolist():
        (passing if labels[state] in leaky else closed.setdefault(labels[state], [])).append(state)
    return passing, list(closed.values())


def moves_and_exits(rates: Rates, states: Iterable[int]) -> tuple[Rates, dict[int, Value]]:
    """The rates among the states, and each one's total rate out of them."""
    inside = set(states)
    exits: dict[int, Value] = {}
    for (source, target), rate in rates.items():
        if target not in inside and source in inside:
            exits[source] = exits.get(source, 0) + rate
    return {pair: rate for pair, rate in rates.items() if inside.issuperset(pair) and pair[0] != pair[1]}, exits
