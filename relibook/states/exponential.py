"""State probabilities over time in floats, by the matrix exponential."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import sparse, special

from relibook import limits
from relibook.errors import InputError

_ALWAYS_DENSE = 60
_TAYLOR_TERMS = 18
_DENSE_SPEEDUP = 20  # A dense product does about this many operations in the time of a sparse one.
_ENTRIES_AT_ONCE = 100_000
_STEP_OVERHEAD = 5_000  # The cost of a Python step, in sparse operations.


def expected_reward(
    rates: sparse.csr_array, start: int, reward: np.ndarray, times: np.ndarray, integrated: bool
) -> np.ndarray:
    """The expected reward at each time, or its integral from 0.

    Both methods add positive terms only, so small probabilities keep their digits. A large
    model is never held as a dense matrix unless it is too stiff for the sparse method.
    """
    size, (step, speed) = rates.shape[0], _uniformised(rates)
    if math.isinf(speed * float(times.max())):
        raise InputError("The time is too late for floats at these rates. Ask for steady_availability().")
    ticks = speed * times
    sparse_work = _last_tick(ticks.max()) * (step.nnz + _STEP_OVERHEAD)
    dense_work = size**3 * np.sum(_TAYLOR_TERMS + np.log2(1 + ticks)) / _DENSE_SPEEDUP
    if size <= _ALWAYS_DENSE or (size <= limits.DENSE_STATES and dense_work < sparse_work):
        batches = _by_squaring(step.toarray(), reward, ticks)
        values = np.concatenate([earned[:, start] if integrated else at[:, start] @ reward for at, earned in batches])
    else:
        way_around = "Ask for earlier times, or for steady_availability() or mttf()."
        limits.enforce("SPARSE_WORK", sparse_work, "The number of steps for so large and stiff a model", way_around)
        values = _by_uniformisation(step, start, reward, ticks, integrated)
    return values / speed if integrated else values


def transitions(rates: sparse.csr_array, times: np.ndarray) -> np.ndarray:
    """The chance of each state from each state, at each time. The times may be complex."""
    step, speed = _uniformised(rates)
    return np.concatenate([at for at, _ in _by_squaring(step.toarray(), np.zeros(step.shape[0]), speed * times)])


def _uniformised(rates: sparse.csr_array) -> tuple[sparse.csr_array, float]:
    """One step of the chain as seen at the ticks of a Poisson clock that outpaces every state, and its rate."""
    outflows = rates.sum(axis=1)
    speed = float(outflows.real.max()) or 1.0
    return sparse.csr_array(rates / speed + sparse.diags_array(1 - outflows / speed)), speed


def _last_tick(mean: float) -> int:
    """A count that a Poisson variable exceeds with a chance below 1e-20."""
    return int(mean + 10 * math.sqrt(mean) + 30)


def _by_uniformisation(
    step: sparse.csr_array, start: int, reward: np.ndarray, ticks: np.ndarray, integrated: bool
) -> np.ndarray:
    """Walk the chain once, then weight the steps for each time by the Poisson chance of that many ticks."""
    rewards = np.empty(_last_tick(ticks.max()) + 1, step.dtype)
    ahead = reward
    for count in range(len(rewards)):
        rewards[count] = ahead[start]
        ahead = step @ ahead
    if integrated:
        rewards = np.concatenate([[0], rewards.cumsum()[:-1]])
    counts = np.arange(len(rewards))
    log_factorials = special.gammaln(counts + 1)
    values = np.empty(len(ticks), step.dtype)
    for index, mean in enumerate(ticks):
        near = slice(max(0, int(mean - 40 * math.sqrt(mean) - 400)), _last_tick(mean) + 1)
        weights = np.exp(special.xlogy(counts[near], mean) - mean - log_factorials[near])
        values[index] = weights @ rewards[near] / weights.sum()
    return values


def _by_squaring(step: np.ndarray, reward: np.ndarray, ticks: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Sum the series over a short time, then double the time again and again. Times come in batches."""
    powers = [np.eye(len(step))]
    for _ in range(_TAYLOR_TERMS):
        powers.append(powers[-1] @ step)
    stacked, counts = np.array(powers), np.arange(len(powers))
    for batch in np.array_split(ticks, min(len(ticks), 1 + len(ticks) * step.size // _ENTRIES_AT_ONCE)):
        doublings = max(1, math.frexp(np.abs(batch).max())[1] + 1)
        short = batch[:, None] * 0.5**doublings
        weights = np.exp(-short) * short**counts / special.factorial(counts)
        moves = np.tensordot(weights, stacked, axes=1)
        earned = weights[:, 1:] @ (stacked[:-1] @ reward).cumsum(axis=0)
        for _ in range(doublings):
            earned = earned + (moves @ earned[:, :, None])[:, :, 0]
            moves = moves @ moves
            moves /= moves.sum(axis=2, keepdims=True)  # Else rounding errors would double each time.
        yield moves, earned
