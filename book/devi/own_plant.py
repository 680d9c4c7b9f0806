"""The printed and correct results at a reader's own values."""

import math

import mpmath
import numpy as np
import sympy as sp

from relibook.display import Panel, Text, number, plot, table
from relibook.logic import R

from printed import equations as printed

_LARGEST = 1e300


def report(reliability, component, rate, shape, time):
    """A table and a plot. mpmath holds the powers that would overflow a float."""
    is_sensible = 0 <= component <= 1 and rate >= 0 and shape > 0 and time >= 0
    if not (is_sensible and max(rate, shape, time) < _LARGEST):
        return Text(
            "Choose a component reliability from 0 to 1, a positive shape, and a rate "
            "and a time that are finite and not negative."
        )
    sides = {"Correct": reliability, "Printed": printed.polynomial}
    times = np.linspace(0, 2 * time or 1, 101)
    lines = {
        side: [float(_value(h, _survival(rate, shape, at))) for at in times]
        for side, h in sides.items()
    }
    results = {
        "Reliability, from `component`": lambda h: _value(h, component),
        "Reliability at `time`": lambda h: _value(h, _survival(rate, shape, time)),
        "MTTF, the area under the curve": lambda h: _mttf(h, rate, shape),
    }
    rows = [
        (name, _shown(result(printed.polynomial)), _shown(result(reliability)))
        for name, result in results.items()
    ]
    return [
        table(["Result", "Printed formula", "Correct"], rows, markdown=True),
        plot(
            Panel("Time $t$", "Reliability", times, lines, ylim=(-0.02, 1.02)),
            caption="Your plant over time.",
            alt="The correct and the printed reliability against time, at your values.",
        ),
    ]


def _terms(polynomial):
    return [(k, int(c)) for (k,), c in sp.Poly(polynomial, R).terms()]


def _value(polynomial, r):
    return mpmath.fsum(c * mpmath.mpf(r) ** k for k, c in _terms(polynomial))


def _survival(rate, shape, time):
    # Beyond the cap, a component's reliability is far below anything that is shown.
    return mpmath.exp(-min(rate * mpmath.mpf(time) ** shape, 1000))


def _mttf(polynomial, rate, shape):
    if rate == 0:
        return mpmath.inf
    power = 1 / mpmath.mpf(shape)
    terms = (c / (k * mpmath.mpf(rate)) ** power for k, c in _terms(polynomial))
    return mpmath.gamma(1 + power) * mpmath.fsum(terms)


def _shown(value):
    if _LARGEST < value < math.inf:
        return f"above {number(_LARGEST, 1)}"
    if 0 < value < 1 / _LARGEST:
        return f"below {number(1 / _LARGEST, 1)}"
    return number(value)
