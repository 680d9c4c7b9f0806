"""Values of a printed formula's numbers, within their last digits, that make it the model's formula."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from relibook.audit.printed import ROUNDING_UNITS, Printed

_NUDGE = 2.0**-30
_ROUNDS = 12


def fitted(misfit: Callable[[Any], Any], numbers: Sequence[Printed]) -> tuple[Any, bool]:
    """The units by which each number must move to bring every misfit within 1, or None; and whether that is sure.

    Where many moves do, as in a product of decimals, these keep each number right to its digits if that can be done.
    """
    is_short, signs = np.array([[number.is_short, np.sign(float(number.value))] for number in numbers]).T
    truncated = np.where([signs > 0, signs < 0], 0.5, 0.9999) * [[-1], [1]]
    spare = np.array([max(ROUNDING_UNITS, float(number.own_unit / number.unit / 2)) for number in numbers])
    right = np.where(is_short, [[-0.5], [0.5]], truncated)
    near = np.where(is_short + (signs == 0), truncated, [-spare, spare])
    start, is_sure = np.random.default_rng(0).uniform(-0.3, 0.3, len(numbers)), True
    # Two starts guard against a minimum that is only local.
    for bounds, side in ((right, 1), (near, -1), (near, 1)):
        steps, is_least = _descended(misfit, side * start, bounds)
        if steps is not None:
            return steps, True
        is_sure &= is_least or bounds is right
    return None, is_sure


def _descended(misfit: Callable[[Any], Any], steps: Any, bounds: Any) -> tuple[Any, bool]:
    """Gauss and Newton's method within bounds: the steps that fit, or else whether it came to rest."""
    from scipy.optimize import lsq_linear  # Slow to import, and most chapters never need it.

    for _ in range(_ROUNDS):
        exact = misfit(steps)
        if np.abs(now := exact.astype(float)).max() <= 1:
            return steps, True
        slopes = np.array([(misfit(steps + nudge) - exact) / _NUDGE for nudge in _NUDGE * np.eye(len(steps))], float).T
        if not np.isfinite(slopes).all():
            break
        damped = np.vstack([slopes, np.eye(len(steps)) / 10])
        move = lsq_linear(damped, [*-now, *0 * steps], bounds - steps, "bvls", tol=1e-20, max_iter=10 * len(steps)).x
        if np.linalg.norm(now + slopes @ move) > 0.9 * np.linalg.norm(now):
            return None, bool(np.abs(now).max() > 100)
        steps = steps + move
    return None, False
