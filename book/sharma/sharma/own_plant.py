"""The correct results, and those of Table 2, at a reader's own values."""

import numpy as np
import sympy as sp
from sharma import printed, slips
from sharma.printed import alpha, lam, t

from relibook import evaluate, number_within
from relibook.display import Panel, Picture, Text, plot, table


def compare(
    reliability: sp.Expr, mttf: sp.Expr, *, rate: float, shape: float, time: float
) -> list[Text | Picture]:
    number_within("rate", rate, 1e-20, 1e20)
    number_within("shape", shape, 0.1, 100)
    number_within("time", time, 0, 1e20)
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
