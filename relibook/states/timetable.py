"""The histories in which only fixed times have ended so far. They follow a timetable, and hold every jump."""

import heapq
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import sympy

from relibook import limits
from relibook.states import exponential
from relibook.states.chain import Chain, added
from relibook.states.repair_times import Fixed
from relibook.values import rationalised

_NEGLIGIBLE = 1e-18
_ROUNDING = 4e-15  # A time this little before a jump is meant to be on it.


def punctual_part(chain: Chain) -> Chain:
    """The chain that stops in a state without a fixed time, and is lost to an extra state when one is cut short."""
    chain = chain.stopped_outside(state for state, (_, time) in chain.repairs.items() if isinstance(time, Fixed))
    rates = added((i, j if (i, j) in chain.continuing else chain.size, rate) for (i, j), rate in chain.rates.items())
    return replace(chain, size=chain.size + 1, rates=rates)


def expected_reward(chain: Chain, wanted: Collection[int], times: np.ndarray, integrated: bool) -> np.ndarray:
    """A punctual part's chance of a wanted state at each time, or its integral. At a jump, the value after it."""
    if chain.start not in chain.repairs:
        return (chain.start in wanted) * (times if integrated else np.ones(len(times)))
    rates, reward = chain.float_rates(), chain.indicator(wanted)
    tick = sympy.gcd([rationalised(float(time.mean)) for _, time in chain.repairs.values()])
    lengths, ends, earnings = {}, {}, {}
    for state, (_, time) in chain.repairs.items():
        lengths[state], whole = int(rationalised(float(time.mean)) / tick), np.array([float(time.mean)])
        chances = exponential.transitions(rates, whole)[0, state]
        ends[state] = [(chain.repairs[j][0], chances[j]) for j in chain.repairs if chances[j]]
        earnings[state] = exponential.expected_reward(rates, state, reward, whole, True)[0]
    due, masses = [(lengths[chain.start], chain.start)], {(lengths[chain.start], chain.start): 1.0}
    values, earned, held, steps, unit = np.empty(len(times)), 0.0, 0.0, 0, float(tick)
    for index in np.argsort(times):
        t, seen = times[index], dict[int, tuple[int, float]]()
        now = int((sympy.Rational(t) + sympy.Rational(min(_ROUNDING * t, 1e-6 * min(lengths.values()) * unit))) / tick)
        while due and due[0][0] <= now:
            limits.enforce("FIXED_TIMES", steps := steps + 1, "The number of fixed times", "Ask for an earlier time.")
            end, state = heapq.heappop(due)
            mass = masses.pop((end, state))
            if mass == 1 and not due:  # With no chance involved, whole periods are skipped.
                then, earned_then = seen.setdefault(state, (end, earned))
                turns = (now - end) // (end - then) if end > then else 0
                end, earned = end + turns * (end - then), earned + turns * (earned - earned_then)
            earned += mass * earnings[state]
            for target, chance in ends[state] if mass > _NEGLIGIBLE else ():
                if target not in lengths:
                    held += mass * chance * reward[target]
                    earned -= mass * chance * reward[target] * end * unit
                    continue
                if (key := (end + lengths[target], target)) not in masses:
                    heapq.heappush(due, key)
                masses[key] = masses.get(key, 0) + mass * chance
        values[index] = earned + held * t if integrated else held
        for (end, state), mass in masses.items():
            age = np.array([max(t - (end - lengths[state]) * unit, 0)])
            values[index] += mass * exponential.expected_reward(rates, state, reward, age, integrated)[0]
    return values
