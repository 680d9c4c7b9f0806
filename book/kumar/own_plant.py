"""The printed and the corrected results at the reader's own values."""

import math

import numpy as np
import sympy as sp

from relibook import InputError
from relibook.display import Panel, Text, plot, table

from printed import equations as printed
from printed.equations import no_repair, t

_UNDEFINED = "undefined"


def _exact(name, value):
    """Exact arithmetic keeps the printed formulas free of cancellation."""
    is_number = isinstance(value, int | float | sp.Rational | np.number)
    if not (is_number and 0 <= value < math.inf):
        raise InputError(f"{name} must be a finite number, 0 or more: {value!r}.")
    return sp.Rational(str(value))


def _as_printed(formula, values):
    """The value of a printed formula, or None where it divides by zero."""
    value = formula.xreplace(values)
    return None if value.has(sp.nan, sp.zoo) else float(value.evalf(20, maxn=1000))


def results(plant, failures, repairs, time):
    rates = {r: _exact(r.name, value) for r, value in (failures | repairs).items()}
    time = _exact("time", time)
    in_floats = {rate: float(value) for rate, value in rates.items()}
    repaired, unrepaired = plant.subs(in_floats), plant.subs(in_floats | no_repair)
    eq19 = printed.eq_19.xreplace(rates)

    r, life = _as_printed(eq19, {t: time}), _as_printed(printed.eq_21, rates)
    at = float(time)
    rows = [
        ["Reliability, no repair", r, unrepaired.reliability(at)],
        ["MTTF, no repair", life, unrepaired.mttf()],
    ]
    rows = [[name, _UNDEFINED if a is None else a, b] for name, a, b in rows] + [
        ["Reliability, with repair", None, repaired.reliability(at)],
        ["MTTF, with repair", None, repaired.mttf()],
        ["Availability, with repair", None, repaired.availability(at)],
    ]
    shown = [table(["Measure", "Printed (19) or (21)", "Correct"], rows)]
    if r is None or life is None:
        shown.append(
            Text("*Undefined* means that the formula divides by zero here.")
        )

    times = np.linspace(0, at or 1, 61)
    lines = {"Correct": unrepaired.reliability(times)}
    if r is not None:
        lines["Printed (19)"] = [
            _as_printed(eq19, {t: sp.Rational(x)}) for x in times
        ]
    picture = plot(
        Panel("Time $t$", "Reliability", times, lines),
        caption="The reliability of your plant without repair.",
        alt="The correct reliability against time, and the printed one where it is "
        "defined.",
    )
    return [*shown, picture]
