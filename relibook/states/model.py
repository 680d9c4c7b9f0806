"""A plant as states and the transitions between them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import sympy

from relibook.errors import InputError, list_names, say_assumed
from relibook.states import inputs, long_run, over_time, supplementary, symbolic
from relibook.states.chain import Chain, reachable
from relibook.states.inputs import Transition
from relibook.states.repair_times import General
from relibook.states.substitution import substituted
from relibook.values import Name, Value, as_list, checked, common_shape, to_sympy


@dataclass(frozen=True, init=False, repr=False, eq=False)
class StateModel:
    """A plant that moves between states, of which some are up.

    ``transitions`` are (source, target, rate) triples, and the rates of repeated ones add. A rate is
    a number, a sympy expression or a `RepairTime`, of which each state may have one. ``start`` is
    by default the first source. Exact input gives exact output, and floats give floats.

    A repair starts afresh in each state, except across the (source, target) pairs in ``continuing``.

    >>> lam, mu = sympy.symbols("lambda mu", positive=True)
    >>> unit = StateModel([("up", "down", lam), ("down", "up", mu)], up=["up"], start="up")
    >>> unit.steady_availability()
    mu/(lambda + mu)
    >>> unit.subs({lam: 1, mu: 3}).availability(sympy.Symbol("t"))
    3/4 + exp(-4*t)/4
    """

    states: tuple[Name, ...]
    up: tuple[Name, ...]
    start: Name
    continuing: tuple[tuple[Name, Name], ...] | None
    chain: Chain
    _number: dict[Name, int]
    _former_symbols: tuple[Any, ...] = ()

    def __init__(
        self,
        transitions: Iterable[Transition],
        up: Iterable[Name],
        start: Name | None = None,
        continuing: Iterable[tuple[Name, Name]] | None = None,
    ) -> None:
        self._read(transitions, up, start, continuing, already_said={})

    def _read(self, transitions: Any, up: Any, start: Name, continuing: Any, already_said: Mapping[str, str]) -> None:
        transitions = as_list(transitions, "The transitions", "[('up', 'down', 0.1)]")
        number, rates, repairs = inputs.read_transitions(transitions)
        is_one_state = isinstance(up, tuple | int) and up in number and (isinstance(up, int) or set(up) - number.keys())
        if not (up := inputs.listed_states([up] if is_one_state else up, "up", number)):
            raise InputError("The list of up states is empty.")
        (start,) = inputs.listed_states([next(iter(number)) if start is None else start], "start", number)
        chain = Chain(len(number), rates, repairs, number[start])
        if continuing is not None:
            continuing, chain = inputs.with_continuing(continuing, transitions, chain, number)
        inputs.require_distinct_symbols(chain)
        vars(self).update(states=tuple(number), up=tuple(up), start=start, continuing=continuing)
        vars(self).update(chain=chain, _number=number)
        for topic, text in self._assumptions().items():
            if topic not in already_said:
                say_assumed(text)

    def _assumptions(self) -> dict[str, str]:
        found, names, times = {}, self.states, {state: time for state, (_, time) in self.chain.repairs.items()}
        pairs = [(names[i], names[j]) for i, j in self.chain.rates if i in times and times[i] == times.get(j)]
        if pairs and self.continuing is None:
            found["restart"] = (
                f"The repair under way is taken to start afresh at {list_names(pairs)}. If it goes on, list "
                "those transitions as continuing=[...]; if it does start afresh, give continuing=[]."
            )
        if any(symbol.name == "t" for symbol in self.chain.symbols):
            found["t"] = "A rate holds the symbol t, which is taken for a constant and not for the time."
        if len(self.states) == 2 and set(self.up) == {0, 1}:
            found["up"] = f"up={list(self.up)} is taken to name two states, and not as a truth value for each."
        return found

    @property
    def transitions(self) -> tuple[Transition, ...]:
        """The triples, with repeated ones added and those of rate 0 left out."""
        constant = [(i, j, rate) for (i, j), rate in self.chain.rates.items()]
        general = [(i, j, time) for i, (j, time) in self.chain.repairs.items()]
        return tuple((self.states[i], self.states[j], rate) for i, j, rate in constant + general)

    @property
    def down(self) -> tuple[Name, ...]:
        """The states that are not up."""
        up = set(self.up)
        return tuple(state for state in self.states if state not in up)

    def subs(self, values: Mapping[Any, Any]) -> "StateModel":
        """A model with symbols, given as such or by name, replaced. A `General` repair time may be replaced too.

        Setting every repair rate to 0 gives the reliability that many papers report.
        """
        general = {time for _, time in self.chain.repairs.values() if isinstance(time, General)}
        known = (*self._former_symbols, *general, *self.chain.symbols)  # Of two with one name, the last counts.
        model = self.with_transitions(substituted(self.transitions, values, known))
        vars(model).update(_former_symbols=known)
        return model

    def with_transitions(self, transitions: Iterable[Transition]) -> "StateModel":
        """A model with these transitions instead, and the same states, up states, start and ``continuing``."""
        placeholders = [(state, state, 0) for state in self.states]  # These keep every state, in order.
        transitions = [*placeholders, *as_list(transitions, "The transitions", "[('up', 'down', 0.1)]")]
        placeholders = [(*pair, 0) for pair in self.continuing or ()]
        model = object.__new__(StateModel)
        model._read([*transitions, *placeholders], list(self.up), self.start, self.continuing, self._assumptions())
        return model

    def generator(self) -> sympy.ImmutableSparseMatrix:
        """The matrix Q of dP/dt = P Q, with rows and columns in the order of ``states``."""
        if self.chain.repairs:
            raise InputError("A model with general repair times has no generator matrix. Replace them with subs().")
        entries = {pair: to_sympy(rate) for pair, rate in self.chain.rates.items()}
        entries |= {(state, state): -outflow for state, outflow in enumerate(self.chain.outflows())}
        return sympy.ImmutableSparseMatrix(self.chain.size, self.chain.size, entries)

    def transforms(self, s: sympy.Symbol) -> dict[Name, sympy.Expr]:
        """The Laplace transform of each state's probability, in lowest terms."""
        equivalent = supplementary.equivalent_rates(self.chain, self._checked_variable(s))
        visited = reachable(equivalent.rates, self.chain.size, self.chain.start)
        shares = [share for row in equivalent.shares.values() for share in row.values()]
        solution = symbolic.solve_within(equivalent.rates, visited, s, weights=shares)
        return {state: solution.weighted(equivalent.weights([index])) for index, state in enumerate(self.states)}

    def renewal_form(self, s: sympy.Symbol) -> supplementary.RenewalForm:
        """The transforms as the supplementary-variable technique gives them, relative to the start state's."""
        return supplementary.renewal_form(self.chain, self.states, self._checked_variable(s))

    def probability(self, states: Iterable[Name], t: Value) -> Value:
        """The chance of being in one of the listed states at time t."""
        return over_time.probability(self.chain, self.indices(states), t)

    def availability(self, t: Value) -> Value:
        """The chance of being up at time t, a number, array or sympy symbol."""
        return over_time.probability(self.chain, self.indices(self.up), t)

    def reliability(self, t: Value) -> Value:
        """The chance of no visit to a down state by time t. Repairs between up states stay on."""
        up = self.indices(self.up)
        return over_time.probability(self.chain.stopped_outside(up), up, t)

    def uptime(self, t: Value) -> Value:
        """The expected time up between 0 and t: the integral of the availability."""
        return over_time.probability(self.chain, self.indices(self.up), t, integrated=True)

    def profit(self, t: Value, revenue: Value, cost: Value) -> Value:
        """The expected profit by time t, from a revenue per unit of time up and a cost per unit of time."""
        revenue, cost = checked(revenue, "The revenue"), checked(cost, "The cost")
        t = over_time.checked_time(t, [revenue, cost])
        common_shape([revenue, cost, t])
        return revenue * self.uptime(t) - cost * t

    def mttf(self) -> Value:
        """The mean time to the first down state. It is infinite where failure is not certain."""
        return long_run.mttf(self.chain, self.indices(self.up))

    def steady_availability(self) -> Value:
        """The long-run share of time up. Symbols are taken to be positive."""
        return long_run.steady_probability(self.chain, self.indices(self.up))

    def steady_probability(self, states: Iterable[Name]) -> Value:
        """The long-run share of time in the listed states. Ask for ``down`` to keep a tiny unavailability's digits."""
        return long_run.steady_probability(self.chain, self.indices(states))

    def indices(self, states: Iterable[Name]) -> set[int]:
        """Where the listed states stand in ``states``."""
        return {self._number[state] for state in inputs.listed_states(states, "states", self._number)}

    def _checked_variable(self, s: Any) -> sympy.Symbol:
        if not isinstance(s, sympy.Symbol) or str(s) in map(str, self.chain.symbols):
            raise InputError(f"The transform's variable must be a sympy symbol that no rate uses, but is {s!r}.")
        return s

    def __repr__(self) -> str:
        return f"<StateModel of {len(self.states)} states, {len(self.up)} of them up>"
