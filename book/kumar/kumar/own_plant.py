"""Each reading of the plant, at the reader's own values."""

import math
from collections.abc import Mapping

import numpy as np
import sympy as sp

from relibook import StateModel, number_within
from relibook.display import Panel, Picture, Text, number, plot, table

_FLOAT_DIGITS = 15


def _up_and_down(model: StateModel, time: float) -> list[str]:
    """A chance near 1 gets enough digits to differ from 1, if a float has them."""
    up, down = (model.probability(part, time) for part in (model.up, model.down))
    digits = min(2 - math.floor(math.log10(down or 1)), _FLOAT_DIGITS)
    return [number(1 - down, digits) if digits > 6 else number(up), number(down)]


def compare(
    plants: Mapping[str, StateModel],
    rates: Mapping[sp.Symbol, float],
    *,
    time: float,
) -> list[Text | Picture]:
    values = {
        rate: number_within(rate.name, value) for rate, value in rates.items()
    }
    at = number_within("time", time)
    times, curves = np.linspace(0, at or 1, 61), {}
    columns = [
        ["MTTF", "Reliability", "Unreliability", "Availability", "Unavailability"]
    ]
    for name, plant in plants.items():
        model = plant.subs(values)
        until_stopped = model.with_transitions(
            arrow for arrow in model.transitions if arrow[0] in plant.up
        )
        chances = _up_and_down(until_stopped, at) + _up_and_down(model, at)
        columns.append([number(model.mttf()), *chances])
        curves[name] = until_stopped.probability(model.down, times)
    return [
        table(["Measure", *plants], zip(*columns, strict=True), markdown=True),
        plot(
            Panel("Time $t$", "Unreliability", times, curves),
            caption="The chance that your plant has stopped at least once.",
            alt="The unreliability against time, for each reading of the plant.",
        ),
    ]
