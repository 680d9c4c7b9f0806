"""The correct results, and those of Table 2, at a reader's own values."""

from numbers import Real

import numpy as np
import sympy as sp
from sharma import printed, slips
from sharma.printed import alpha, lam, t

from relibook import InputError, evaluate
from relibook.display import Panel, Picture, Text, plot, table


def compare(
    reliability: sp.Expr, mttf: sp.Expr, *, rate: float, shape: float, time: float
) -> list[Text | Picture]:
    ranges = {
        "rate": (rate, 1e-20, 1e20),
        "shape": (shape, 0.1, 100),
        "time": (time, 0, 1e20),
    }
    for name, (value, low, high) in ranges.items():
        if not (isinstance(value, Real) and low <= value <= high):
            raise InputError(
                f"{name} must be a number from {low:g} to {high:g}, but is {value!r}."
            )
    values = {lam: rate, alpha: shape, t: time}
    results = [
        float(evaluate(f, values)) for f in (reliability, 1 - reliability, mttf)
    ]
    scaled = slips.AT_RATE_1 / rate**0.5 if shape == printed.shape else None
    heads = [
        "Reliability",
        "Chance of failure",
        "MTTF",
        "MTTF if scaled from Table 2",
    ]
    times = np.linspace(0, float(time) or 1, 201)
    curve = {"Reliability, by (17)": evaluate(reliability, values | {t: times})}
    return [
        table(heads, [[*results, scaled]]),
        plot(
            Panel("Time $t$", "Reliability", times, curve),
            caption="Your plant's reliability up to your time.",
            alt="Reliability against time at your values.",
        ),
    ]
