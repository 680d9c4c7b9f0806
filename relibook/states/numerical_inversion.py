"""State probabilities over time with general repair, by numerical Laplace inversion.

This is the Fourier series of Abate and Whitt (ORSA Journal on Computing 7, 1995), cut off by a
smooth window, with the number of terms doubled until the result settles. The jumps that fixed
times cause are taken out first, and added back from `timetable.py`.
"""

import math
from collections.abc import Callable, Collection

import numpy as np
from scipy import special

from relibook import limits
from relibook.errors import InputError
from relibook.states import timetable
from relibook.states.block_elimination import dense_gains
from relibook.states.chain import Chain, reachable
from relibook.states.repair_times import Weibull
from relibook.states.supplementary import equivalent_rates

#: The absolute error of a probability, and the error of its integral per unit of time.
ACCURACY = 1e-7
_DAMPING = 21.0  # The discretisation error is exp(-21); a larger value would amplify rounding errors.
_FIRST_TERMS, _MOST_TERMS = 40, 2**21
_ENTRIES_AT_ONCE, _MOST_ENTRIES = 2_000_000, 60_000_000


def expected_reward(chain: Chain, wanted: Collection[int], times: np.ndarray, integrated: bool) -> np.ndarray:
    """The chance of a wanted state at each time, or its integral from 0."""
    limits.enforce("DENSE_STATES", chain.size, "The number of states with general repair", "Use simulate().")
    punctual = timetable.punctual_part(chain)
    values = timetable.expected_reward(punctual, wanted, times, integrated)
    if (punctual.rates, punctual.repairs) == (chain.rates, chain.repairs):
        return values

    def remainder(s: np.ndarray) -> np.ndarray:
        return (_transform(chain, wanted, s) - _transform(punctual, wanted, s)) / (s if integrated else 1)

    repairs = {time for _, time in chain.repairs.values()}
    shortest, lasting = min(float(time.mean) for time in repairs), _lasting(chain)
    integrals = len(chain.continuing) + sum(1 + float(time.shape) for time in repairs if isinstance(time, Weibull))
    most = min(max(_MOST_ENTRIES / (chain.size**2 + 150 * integrals), 32 * _FIRST_TERMS), _MOST_TERMS)
    spans = times if integrated else np.ones(len(times))
    for index in np.flatnonzero(times):
        # A quiet stretch of the series could hide an oscillation as short as a repair, so reach past that.
        t = times[index]
        first = _FIRST_TERMS + min(t / shortest, math.inf if t < lasting else 4 * _FIRST_TERMS)
        values[index] += _invert(remainder, t, int(first), most, ACCURACY * spans[index])
    return np.clip(values, 0, spans)


def _invert(transform: Callable[[np.ndarray], np.ndarray], t: float, count: int, most: float, error: float) -> float:
    """The imaginary part must settle too: it shows a jump or kink so near that the real part passes over it."""
    terms, sums = np.empty(0), list[complex]()
    while count * 2 ** max(0, 2 - len(sums)) <= most:
        k = np.arange(len(terms), count)
        values = transform((_DAMPING + 2j * np.pi * k) / (2 * t))
        terms = np.concatenate([terms, np.where(k == 0, 0.5, (-1.0) ** k) * values])
        sums.append(math.exp(_DAMPING / 2) / t * (terms @ special.erfc(np.linspace(-6, 6, count + 1)[:-1]) / 2))
        estimates = np.array(sums)
        for factor in (2, 4, 8, 16)[: len(sums) - 1] if len(sums) >= 3 else ():
            if abs(estimates[-1] - estimates[-2]) < error / 5:
                return float(estimates[-1].real)
            # On a kink the error is a series in 1/count, whose terms Richardson's rule removes one by one.
            estimates = (factor * estimates[1:] - estimates[:-1]) / (factor - 1)
        count *= 2
    raise InputError(
        f"The probability at t = {t} cannot be had to {ACCURACY}: the repair times are so regular that the curve "
        "has a sharp kink next to that time, or still oscillates then. Try another time, or use simulate()."
    )


def _lasting(chain: Chain) -> float:
    """A time by which oscillations have died out: each random stay blurs the phase of even the slowest one."""
    s = np.array([(1e-20 + 1j * np.pi) / sum(float(time.mean) for _, time in chain.repairs.values())])
    table = _table(chain, (), s)[0]
    table[:, -1] = 1
    table = np.abs(table / table[:, :-1].sum(axis=1, keepdims=True))
    table[:, -2] = np.maximum(1 - table[:, :-2].sum(axis=1) - 1e-14, 1e-100)
    return 40 * dense_gains(table, 1)[:, -1].max()


def _transform(chain: Chain, wanted: Collection[int], s: np.ndarray) -> np.ndarray:
    parts = np.array_split(s, min(len(s), math.ceil(len(s) * chain.size**2 / _ENTRIES_AT_ONCE)))
    return np.concatenate([dense_gains(_table(chain, wanted, part), 1)[:, 0, -1] for part in parts])


def _table(chain: Chain, wanted: Collection[int], s: np.ndarray) -> np.ndarray:
    """The equations for `dense_gains`. There s is a rate out, so it is not lost beside larger rates at late times."""
    equivalent = equivalent_rates(chain, s)
    at = {state: index for index, state in enumerate(reachable(equivalent.rates, chain.size, chain.start))}
    table, weights = np.zeros((len(s), len(at), len(at) + 2), complex), equivalent.weights(wanted)
    for (source, target), rate in equivalent.rates.items():
        if source in at:
            table[:, at[source], at[target]] = rate
    for state, index in at.items():
        table[:, index, -2], table[:, index, -1] = s, weights.get(state, 0)
    return table
