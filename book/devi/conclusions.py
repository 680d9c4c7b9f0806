"""The claims on the paper's closing sentence, made from how each curve falls."""

from dataclasses import dataclass

import numpy as np
import sympy as sp
from claims import paper

from printed.equations import t

#: A rate of fall is roughly even while it stays within this factor.
EVEN = 2


@dataclass(frozen=True)
class Fall:
    """When a curve has halved, and its slowest and fastest fall until then."""

    halved: float
    slowest: float
    fastest: float


def even_until(curve):
    """The last time at which the fall is within the factor of its fastest."""
    times = np.linspace(0, 20, 20_001)
    rate = sp.lambdify(t, -curve.diff(t))(times)
    return times[EVEN * rate > rate.max()][-1]


def even_fall(exponential):
    return paper.conclusion(
        1,
        "With exponential lifetimes, the reliability falls at a roughly even rate. "
        f"That holds for the plant until it has halved, at time {exponential.halved:.1f}.",
        holds=exponential.fastest < EVEN * exponential.slowest,
    )


def rapid_fall(exponential, weibull):
    return paper.conclusion(
        2,
        "With Weibull lifetimes, the reliability falls very fast. It halves at time "
        f"{weibull.halved:.1f}, and its fastest fall is "
        f"{weibull.fastest / exponential.fastest:.1f} times the exponential one.",
        holds=weibull.halved < exponential.halved
        and weibull.fastest > EVEN * exponential.fastest,
    )
