"""The printed and the correct results at a reader's own values."""

from collections.abc import Sequence

import numpy as np
import sympy as sp
from garg import printed
from garg.printed import alpha, t

from relibook import evaluate, number_within
from relibook.display import Panel, Picture, Text, plot, table

_KINDS = ["generator_rate", "change_over_rate", "switching_rate"]


def compare(
    one_machine: Sequence[sp.Expr],
    two_machines: Sequence[sp.Expr],
    *,
    rates: Sequence[float],
    shape: float,
    time: float,
) -> list[Text | Picture]:
    """Each reading is a reliability over time and its MTTF. The rates are by kind."""
    for name, rate in zip(_KINDS, rates, strict=True):
        number_within(name, rate, 1e-20, 1e20)
    number_within("shape", shape, 0.1, 100)
    number_within("time", time, 0, 1e20)
    values = dict(zip(printed.rates, np.repeat(rates, [2, 4, 4]), strict=True))
    values |= {alpha: shape, t: time}
    plants = {
        "Printed (26), (27)": [printed.eq_26, printed.eq_27],
        "Correct": one_machine,
        "Two machines": two_machines,
    }
    rows = [
        [name, *(float(evaluate(f, values)) for f in (curve, 1 - curve, mttf))]
        for name, (curve, mttf) in plants.items()
    ]
    times = np.linspace(0, float(time) or 1, 101)
    curves = {
        name: evaluate(curve, values | {t: times})
        for name, (curve, _) in plants.items()
    }
    return [
        table(["", "Reliability", "Chance of failure", "MTTF"], rows),
        plot(
            Panel("Time $t$", "Reliability", times, curves),
            caption="Your plant: as printed, correct for the matrix, and if two machines are needed.",
            alt="Three curves of reliability against time at your values: printed, "
            "correct, and with two machines needed.",
        ),
    ]
