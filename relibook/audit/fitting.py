"""The values that a printed formula's numerals must have, if it is to be the model's formula."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from relibook.audit.printed import Printed

_NUDGE = 1e-9
_ROUNDS = 15


def fitted(misfit: Callable[[Any], Any], numbers: Sequence[Printed]) -> Any:
    """How many units each number must move to bring every misfit within 1, or else as near as can be found.

    Where many moves do, as in a product of decimals, this is one that stays within the digits if any does.
    """
    centre = np.array([0 if number.is_short else np.sign(float(number.value)) / 4 for number in numbers])
    room = np.array([0.5 if number.is_short else 0.75 for number in numbers])  # Truncating widens one side.
    steps = _descended(misfit, np.zeros(len(numbers)))
    for _ in range(3):
        if np.all(np.abs(steps - centre) <= room) or np.abs(misfit(steps)).max() > 1:
            break
        _, sizes, directions = np.linalg.svd(_slopes(misfit, steps))
        if not (free := directions[np.sum(sizes > 1) :].T).size:
            break
        from scipy.optimize import linprog  # Slow to import, and seldom needed.

        # Along the directions that change nothing, the largest share of any number's room is made least.
        bounds = np.block([[free, -room[:, None]], [-free, -room[:, None]]])
        best = linprog([0] * free.shape[1] + [1], bounds, [*(centre - steps), *(steps - centre)], bounds=(None, None))
        moved = _descended(misfit, steps + free @ best.x[:-1])
        if np.abs(misfit(moved)).max() > 1:
            break
        steps = moved
    return steps


def _descended(misfit: Callable[[Any], Any], steps: Any) -> Any:
    """Gauss and Newton's method, with a move halved until it helps."""
    now = misfit(steps)
    for _ in range(_ROUNDS):
        if np.abs(now).max() <= 1:
            break
        damped = np.vstack([_slopes(misfit, steps), np.eye(len(steps)) / 10])
        move = np.linalg.lstsq(damped, np.concatenate([-now, 0 * steps]), rcond=1e-15)[0]
        trials = ((trial := steps + move / 2**k, misfit(trial)) for k in range(8))
        better = next((pair for pair in trials if np.linalg.norm(pair[1]) < 0.99 * np.linalg.norm(now)), None)
        if better is None:
            break
        steps, now = better
    return steps


def _slopes(misfit: Callable[[Any], Any], steps: Any) -> Any:
    now = misfit(steps)
    return np.array([(misfit(steps + nudge) - now) / _NUDGE for nudge in _NUDGE * np.eye(len(steps))]).T
