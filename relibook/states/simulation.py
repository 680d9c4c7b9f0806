"""A route that shares no solver with the others: run many plants at random."""

from collections.abc import Callable

import numpy as np

from relibook.errors import InputError
from relibook.estimate import Estimate, checked_runs
from relibook.states.inputs import require_measure
from relibook.states.model import StateModel
from relibook.values import Value, checked, require_numbers

_MOST_EVENTS = 20_000


def simulate(model: StateModel, measure: str, t: Value = None, *, seed: int, runs: int = 100_000) -> Estimate:
    """Estimate ``availability``, ``reliability`` or ``uptime`` at one time t, or ``mttf``.

    >>> unit = StateModel([("up", "down", 0.5)], up=["up"])
    >>> simulate(unit, "mttf", seed=1).agrees_with(2)
    True
    """
    require_measure(measure, t, ["mttf"])
    model.chain.require_numbers("A simulation")
    require_numbers([t], "A simulation")
    horizon = np.inf if t is None else float(checked(t, "The time", arrays=False))
    runs = checked_runs(runs)
    _run(model, measure, horizon, np.random.default_rng(seed), 2)  # A hopeless case shows in two runs, and sooner.
    return Estimate.of(_run(model, measure, horizon, np.random.default_rng(seed), runs))


def _run(model: StateModel, measure: str, horizon: float, generator: np.random.Generator, runs: int) -> np.ndarray:
    up = model.chain.indicator(model.indices(model.up)) > 0
    moves = up if measure in ("reliability", "mttf") else np.ones_like(up)
    next_event = _event_drawer(model, generator)
    state, clock, uptime, left = np.full(runs, model.chain.start), np.zeros(runs), np.zeros(runs), np.full(runs, np.nan)
    running = np.flatnonzero(moves[state])
    for _ in range(_MOST_EVENTS):
        if not running.size:
            return uptime if measure in ("uptime", "mttf") else up[state]
        wait, target, left[running] = next_event(state[running], left[running])
        uptime[running] += np.where(up[state[running]], np.minimum(wait, horizon - clock[running]), 0)
        clock[running] += wait
        in_time = np.isfinite(wait) & (clock[running] <= horizon * (1 + 1e-12))  # A sum of fixed times may round up.
        state[running[in_time]] = target[in_time]
        running = running[in_time & moves[target]]
    raise InputError(f"A run has passed {_MOST_EVENTS:,} events. The model is too stiff to simulate, or never fails.")


def _event_drawer(model: StateModel, generator: np.random.Generator) -> Callable[..., tuple[np.ndarray, ...]]:
    """A function from the states just entered to the time spent there and the next state: the first clock wins.

    It also takes and gives the time left of a repair that goes on, which is NaN where there is none.
    """
    clocks: dict[int, list[tuple[int, Callable[..., np.ndarray]]]] = {}
    for (source, target), rate in model.chain.rates.items():
        clocks.setdefault(source, []).append((target, lambda g, n, mean=1 / float(rate): g.exponential(mean, n)))
    for source, (target, time) in model.chain.repairs.items():
        clocks.setdefault(source, []).append((target, time.sample))

    def draw(states: np.ndarray, left: np.ndarray) -> tuple[np.ndarray, ...]:
        waits, targets = np.full(len(states), np.inf), states.copy()
        for state in np.flatnonzero(np.bincount(states)).tolist():
            if state in clocks:
                here, ends = np.flatnonzero(states == state), [target for target, _ in clocks[state]]
                times = np.array([sample(generator, len(here)) for _, sample in clocks[state]])
                times[-1] = np.where(np.isnan(left[here]), times[-1], left[here])  # The repair is the last clock.
                first, waits[here] = times.argmin(axis=0), times.min(axis=0)
                goes_on = np.array([(state, end) in model.chain.continuing for end in ends[:-1]] + [False])
                targets[here] = np.array(ends)[first]
                left[here] = np.where(goes_on[first], times[-1] - waits[here], np.nan)
        return waits, targets, left

    return draw
