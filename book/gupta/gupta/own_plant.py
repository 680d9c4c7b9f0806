"""The printed and the correct results at a reader's own rates."""

import math
from numbers import Real

import numpy as np
import sympy as sp
from gupta.equation_claims import long_run_by
from gupta.printed import in_rates, l1, l2, la, lam, lb, mu, mu1, mu2, t, v

from relibook import InputError, StateModel, evaluate
from relibook.display import Panel, Picture, Text, plot, table

_SYMBOLS = {
    "generator_a_fails": la,
    "generator_b_fails": lb,
    "transformer_a_fails": l1,
    "transformer_b_fails": l2,
    "outer_transformer_fails": lam,
    "transformer_repair": v,
    "generator_repair": mu1,
    "subsystem_repair": mu2,
    "outage_repair": mu,
}
_UNDEFINED = "divides by zero"


def _printed(formula: sp.Expr, rates: dict[sp.Symbol, float]) -> sp.Expr | None:
    """The formula at exact rates, or None if it divides by zero there."""
    exact = {symbol: sp.Rational(str(value)) for symbol, value in rates.items()}
    divisors = (power.base for power in formula.atoms(sp.Pow) if power.exp < 0)
    if any(divisor.xreplace(exact) == 0 for divisor in divisors):
        return None
    return formula.xreplace(exact)


def compare(
    model: StateModel, *, horizon: float, **given: float
) -> list[Text | Picture]:
    """A table at the horizon, and the chance of being down up to it."""
    for name in ["horizon", *_SYMBOLS]:
        value = (given | {"horizon": horizon}).get(name)
        if (
            isinstance(value, bool)
            or not isinstance(value, Real)
            or not 0 <= float(value) < math.inf
        ):
            raise InputError(
                f"{name} must be a number that is not negative, but is {value!r}."
            )
    if horizon == 0:
        raise InputError("horizon must be above 0.")
    rates = {symbol: float(given[name]) for name, symbol in _SYMBOLS.items()}
    plant = model.subs(rates)
    unrepaired = model.subs(rates | {v: 0, mu1: 0, mu2: 0, mu: 0})
    times = np.linspace(0, float(horizon), 41)

    def by(formula: sp.Expr) -> float | str:
        curve = _printed(formula, rates)
        return (
            _UNDEFINED
            if curve is None
            else float(evaluate(curve, {t: times[-1:]})[0])
        )

    lines = {"Correct": plant.probability(plant.down, times)}
    if (by_74 := _printed(1 - in_rates(74), rates)) is not None:
        lines["By (74)"] = np.r_[0, evaluate(by_74, {t: times[1:]})]
    rows = [
        (
            "Availability at the horizon, (74)",
            by(in_rates(74)),
            plant.availability(times[-1]),
        ),
        (
            "Unavailability at the horizon",
            by(1 - in_rates(74)),
            lines["Correct"][-1],
        ),
        (
            "Long-run availability, (51)",
            by(long_run_by(51)),
            float(plant.steady_availability()),
        ),
        (
            "Long-run unavailability",
            by(1 - long_run_by(51)),
            float(plant.steady_probability(plant.down)),
        ),
        ("Mean life with repair, $T$", None, float(plant.mttf())),
        (
            "Reliability at the horizon, (72)",
            by(in_rates(72)),
            unrepaired.reliability(times[-1]),
        ),
        ("MTTF without repair, (73)", by(in_rates(73)), float(unrepaired.mttf())),
    ]
    return [
        table(["Quantity", "The paper's formula", "Correct"], rows, markdown=True),
        plot(
            Panel("Time $t$", "Unavailability", times, lines=lines),
            caption="The chance that your plant is down, up to the horizon.",
            alt="The correct unavailability against time, and the one that the paper's formula gives.",
        ),
    ]
