"""The printed and the corrected results at a reader's own rates."""

import numpy as np
import sympy as sp
from letters import EQ_72, EQ_73, EQ_74
from result_claims import with_printed_slope

from relibook.display import Panel, Text, plot, table

from printed.equations import EQ_51, t

_UNDEFINED = "undefined"


def printed_values(formula, rates, times):
    """The formula at each time, or None if it divides by zero at these rates.

    Exact arithmetic keeps the digits that nearly equal rates would cancel.
    """
    exact = {symbol: sp.Rational(str(value)) for symbol, value in rates.items()}
    divisors = (power.base for power in formula.atoms(sp.Pow) if power.exp < 0)
    if any(divisor.xreplace(exact) == 0 for divisor in divisors):
        return None
    curve = formula.xreplace(exact)
    return [float(curve.subs(t, sp.Float(time, 60)).evalf(60)) for time in times]


def _last(values):
    return _UNDEFINED if values is None else values[-1]


def compare(repaired, unrepaired, rates, horizon):
    """A table at the horizon, and the curves up to it."""
    times = np.linspace(0, horizon, 41)
    by_74, by_72 = (printed_values(eq, rates, times) for eq in (EQ_74, EQ_72))
    by_73 = printed_values(EQ_73, rates, [0])
    by_51 = printed_values(with_printed_slope(EQ_51), rates, [0])
    available, reliable = (
        repaired.availability(times),
        unrepaired.reliability(times),
    )
    rows = [
        ("Availability at the horizon, (74)", _last(by_74), available[-1]),
        ("Reliability at the horizon, (72)", _last(by_72), reliable[-1]),
        ("MTTF without repair, (73)", _last(by_73), float(unrepaired.mttf())),
        ("Mean life with repair, $T$", None, float(repaired.mttf())),
        (
            "Long-run availability, (51)",
            _last(by_51),
            float(repaired.steady_availability()),
        ),
    ]
    shown = [table(["Quantity", "Printed formula", "Correct"], rows, markdown=True)]
    if None in (by_74, by_72, by_73, by_51):
        shown.append(Text("An undefined formula divides by zero at these rates."))
    lines = {"Availability, correct": available, "Availability by (74)": by_74}
    lines["Reliability, no repair"] = reliable
    lines = {name: line for name, line in lines.items() if line is not None}
    picture = plot(
        Panel("Time $t$", "Probability", times, lines=lines),
        caption="Your plant, up to the horizon.",
        alt="The correct and the printed availability against time, and the "
        "reliability without repair, at the rates chosen above.",
    )
    return [*shown, picture]
