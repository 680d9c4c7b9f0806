"""The printed and the corrected results at the reader's own values."""

import math
from collections.abc import Mapping

import numpy as np
import sympy as sp
from kumar import printed
from kumar.printed import no_repair, t

from relibook import InputError, StateModel
from relibook.display import Panel, Picture, Text, number, plot, table

_FLOAT_DIGITS = 15


def _exact(name: str, value: float) -> sp.Rational:
    """Exact arithmetic keeps the printed formulas free of cancellation."""
    is_number = isinstance(value, int | float | sp.Rational | np.number)
    if isinstance(value, bool) or not (is_number and 0 <= value < math.inf):
        raise InputError(f"{name} must be a finite number, 0 or more: {value!r}.")
    return sp.Rational(str(value))


def _value(formula: sp.Expr) -> float | None:
    """None where the formula divides by zero."""
    return (
        None if formula.has(sp.nan, sp.zoo) else float(formula.evalf(20, maxn=1000))
    )


def _both_chances(good: float | None, bad: float | None) -> list[str]:
    """A chance near 1 gets enough digits to differ from 1, if a float has them."""
    if good is None or bad is None:
        return ["undefined"] * 2
    digits = 2 - math.floor(math.log10(abs(bad) or 1))
    shown = (
        number(1 - bad, min(digits, _FLOAT_DIGITS)) if digits > 6 else number(good)
    )
    return [shown, number(bad)]


def _up_and_down(model: StateModel, time: float) -> list[str]:
    up, down = (model.probability(part, time) for part in (model.up, model.down))
    return _both_chances(up, down)


def compare(
    plant: StateModel, rates: Mapping[sp.Symbol, float], *, time: float
) -> list[Text | Picture]:
    exact = {rate: _exact(rate.name, value) for rate, value in rates.items()}
    end = _exact("time", time)
    at, floats = float(end), {rate: float(value) for rate, value in exact.items()}
    repaired, unrepaired = plant.subs(floats), plant.subs(floats | no_repair)
    until_stopped = repaired.with_transitions(
        arrow for arrow in repaired.transitions if arrow[0] in plant.up
    )

    eq19, life = (
        printed.eq_19.xreplace(exact),
        _value(printed.eq_21.xreplace(exact)),
    )
    r = eq19.xreplace({t: end})
    columns = {
        "Measure": [
            "Reliability",
            "Unreliability",
            "MTTF",
            "Availability",
            "Unavailability",
        ],
        "Printed, no repair": [
            *_both_chances(_value(r), _value(1 - r)),
            "undefined" if life is None else life,
            *[None] * 2,
        ],
        "Correct, no repair": [
            *_up_and_down(unrepaired, at),
            unrepaired.mttf(),
            *[None] * 2,
        ],
        "Correct, with repair": [
            *_up_and_down(until_stopped, at),
            repaired.mttf(),
            *_up_and_down(repaired, at),
        ],
    }

    times = np.linspace(0, at or 1, 61)
    lines = {"Correct": unrepaired.reliability(times)}
    if _value(r) is not None:
        curve = [_value(eq19.xreplace({t: sp.Rational(x)})) for x in times]
        lines = {"Printed formula (19)": curve} | lines
    return [
        table(list(columns), zip(*columns.values(), strict=True), markdown=True),
        plot(
            Panel("Time $t$", "Reliability", times, lines),
            caption="The reliability of your plant without repair. A printed formula "
            "is undefined, and is not drawn, where it divides by zero.",
            alt="The correct reliability against time, and the printed one where it "
            "is defined.",
        ),
    ]
