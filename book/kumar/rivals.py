"""Every slip of one or two subscripts in (12) to (16), tried against Table 6."""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
import sympy as sp

from relibook.audit import Printed
from relibook.display import table

from printed import equations as printed
from printed.equations import B00, U, V, failure_rates, s

# Every pole lies within a quarter of a unit of the segment from -1.4 to 0. On a
# circle round them, the trapezoidal rule inverts a transform to about ten digits.
_CENTRE = -0.6
_SPOKES = 1.4 * np.exp(2j * np.pi * (np.arange(96) + 0.5) / 96)
_CIRCLE = _CENTRE + _SPOKES
_STEP = 1e-20


@dataclass(frozen=True)
class Rivals:
    """How many slips were tried, and a row for each that fits.

    A leak is the denominator of (12) at s = 0, over its slope there: the rate at
    which the total probability drains away. It is zero for the right solution.
    """

    tried: int
    times_up: np.ndarray
    leaks: np.ndarray


def search(letters, rates, implied):
    """The slips that give every `implied` time up, rounded or truncated."""
    denominator, up, right = _with_separate_rates(letters, rates)
    slips = np.array(list(_slips(right, rates)))

    transforms = up(_CIRCLE, *slips.T[:, :, None]) / _CIRCLE
    kernel = _SPOKES[:, None] * np.exp(np.outer(_CIRCLE, list(implied)))
    computed = (transforms @ kernel).real / len(_CIRCLE)
    # Only a slip that comes close is worth the exact comparison of digits.
    values, units = np.array([(n.value, n.unit) for n in implied.values()], float).T
    close = np.flatnonzero((abs(computed - values) < 2 * units).all(axis=1))
    fits = [
        k for k in close if all(map(Printed.agrees, implied.values(), computed[k]))
    ]

    # A tiny imaginary step gives the value and the slope at once.
    near_zero = denominator(_STEP * 1j, *slips[fits].T)
    leaks = near_zero.real / (near_zero.imag / _STEP)
    return Rivals(len(slips), computed[fits], leaks)


def summary(searches):
    """How many slips were tried at each set of rates, and how many fit."""
    rows = [(name, r.tried, len(r.leaks)) for name, r in searches.items()]
    return table(
        ["Failure rates", "Slips tried", "Slips that give every cell"], rows
    )


def _with_separate_rates(letters, rates):
    """The reciprocal of (12), and (16), with an argument for each place of a rate."""
    places = {}

    def apart(formula):
        if formula in failure_rates:
            places[symbol := sp.Symbol(f"place{len(places)}")] = formula
            return symbol
        return formula.func(*map(apart, formula.args)) if formula.args else formula

    # The letters are taken as the paper writes them, so that the places are its own.
    written = printed.helpers | {U: letters["U"], V: letters["V"]}
    good = printed.eq_12["00"]
    good = good.xreplace({k: apart(f) for k, f in written.items() if good.has(k)})
    others = [*printed.eq_13.values(), *printed.eq_14.values()]
    up = good * (1 + sum(apart(form / B00) for form in others))
    denominator, up = (
        sp.lambdify(
            [s, *places], f.xreplace(printed.constant_repair).xreplace(rates)
        )
        for f in (1 / good, up)
    )
    return denominator, up, list(places.values())


def _slips(right, rates):
    """The value at each place, with one or two taken from another failure rate."""
    value = {rate: float(rates[rate]) for rate in failure_rates}
    stated = [value[rate] for rate in right]
    others = [[value[r] for r in failure_rates if r != rate] for rate in right]
    for count in (1, 2):
        for chosen in combinations(range(len(right)), count):
            for wrong in product(*(others[i] for i in chosen)):
                changed = dict(zip(chosen, wrong, strict=True))
                yield [changed.get(i, own) for i, own in enumerate(stated)]
