"""Checks of the transitions and lists of states that users give."""

import math
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from relibook.errors import InputError, list_names, unknown_name
from relibook.states.chain import Chain, Rates
from relibook.states.repair_times import RepairTime
from relibook.values import Name, as_list, checked, checked_name

Transition = tuple[Name, Name, Any]


def read_transitions(transitions: list[Any]) -> tuple[dict[Name, int], Rates, dict[int, tuple[int, RepairTime]]]:
    """Each state's number, the constant rates and the general repairs."""
    number: dict[Name, int] = {}
    rates: Rates = {}
    repairs: dict[int, tuple[int, RepairTime]] = {}
    for transition in transitions:
        try:
            source, target, rate = transition
            pair = number.setdefault(source, len(number)), number.setdefault(target, len(number))
        except (TypeError, ValueError):
            raise InputError(f"A transition must be (source, target, rate), but one is {transition!r}.") from None
        if type(rate) is not float or not 0 < rate < math.inf or source == target:
            if isinstance(rate, RepairTime):
                if pair[0] in repairs or source == target:
                    raise InputError(f"State {source!r} may have only one general repair time, to another state.")
                repairs[pair[0]] = pair[1], rate
                continue
            rate = checked(rate, f"The rate from {source!r} to {target!r}", arrays=False)
            if rate == 0 or source == target:  # A constant rate from a state to itself changes nothing.
                continue
        rates[pair] = rates[pair] + rate if pair in rates else rate
    if not number:
        raise InputError("The list of transitions is empty.")
    for name in number:
        checked_name(name, "A state")
    is_square = len(transitions) == 3 and all(isinstance(entry, Real) for row in transitions for entry in row)
    if is_square and {round(sum(row), 12) for row in transitions} in ({0}, {1}):
        raise InputError("The transitions look like a matrix. List them as (source, target, rate).")
    return number, rates, repairs


def listed_states(states: Any, what: str, known: Mapping[Name, int]) -> list[Name]:
    """The states of a list, each once. One truth value for each state is refused, since True would be state 1."""
    if isinstance(states, Mapping):
        raise InputError(f"{what} must list states, but is a mapping.")
    names = [checked_name(name, "A state") for name in as_list(states, what, "['good', 'degraded']")]
    truths = {bool, np.bool_}
    is_mask = truths & set(map(type, names)) and not truths & set(map(type, known))
    if is_mask or (len(names) == len(known) > len(set(names)) and set(names) <= {0, 1}):
        raise InputError(f"{what} must name states, but looks like a truth value for each: {list_names(names)}.")
    for name in names:
        if name not in known:
            raise unknown_name("state", name, known)
    return list(dict.fromkeys(names))


def with_continuing(
    pairs: Any, transitions: list[Transition], chain: Chain, number: Mapping[Name, int]
) -> tuple[tuple[Any, ...], Chain]:
    """The checked pairs, and the chain with those that matter: without a general repair there is no clock to keep."""
    constant = {(source, target) for source, target, rate in transitions if not isinstance(rate, RepairTime)}
    pairs = tuple(tuple(pair) if isinstance(pair, list) else pair for pair in as_list(pairs, "continuing", "[(1, 2)]"))
    for pair in pairs:
        if checked_name(pair, "A pair in continuing") not in constant:
            raise InputError(f"continuing must list (source, target) pairs of constant rates, but holds {pair!r}.")
        first, second = (chain.repairs.get(number[state], (0, "none"))[1] for state in pair)
        if first != second:
            raise InputError(f"To go on across {pair!r}, a repair needs one time in both, not {first} and {second}.")
    numbered = {(number[source], number[target]) for source, target in pairs} & chain.rates.keys()
    return pairs, replace(chain, continuing=frozenset(pair for pair in numbered if pair[0] in chain.repairs))


def require_measure(measure: str, t: Any, timeless: Collection[str]) -> None:
    """Raise `InputError` unless the measure is known, and has a time exactly if it needs one."""
    if measure not in (known := ("availability", "reliability", "uptime", *timeless)):
        raise unknown_name("measure", measure, known)
    if (t is None) != (measure in timeless):
        raise InputError(f"The measure {measure} {'needs a' if t is None else 'takes no'} time t.")


def require_distinct_symbols(chain: Chain) -> None:
    """Raise `InputError` if two symbols look alike."""
    for name, count in Counter(symbol.name for symbol in chain.symbols if not symbol.is_Dummy).items():
        if count > 1:
            raise InputError(f"Two different symbols are called {name}. Declare it once, with the same assumptions.")
