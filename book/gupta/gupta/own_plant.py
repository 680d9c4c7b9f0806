"""The printed and the correct results at a reader's own rates."""

import numpy as np
import sympy as sp
from gupta.equation_claims.any_repairs import long_run_51
from gupta.printed import FAILURES, REPAIRS, in_rates, mu, t

from relibook import InputError, StateModel, evaluate, number_within
from relibook.display import Panel, Picture, Text, plot, table

_NAMES = [
    "generator_a_fails",
    "generator_b_fails",
    "transformer_a_fails",
    "transformer_b_fails",
    "outer_transformer_fails",
    "transformer_repair",
    "generator_repair",
    "subsystem_repair",
    "outage_repair",
]


def compare(
    model: StateModel, *, horizon: float, **given: float
) -> list[Text | Picture]:
    """A table of the results, and the chance of being down up to the horizon."""
    if (end := number_within("horizon", horizon)) == 0:
        raise InputError("horizon must be above 0.")
    values = [number_within(name, given.get(name)) for name in _NAMES]
    rates = dict(zip([*FAILURES, *REPAIRS, mu], values, strict=True))
    exact = {symbol: sp.Rational(str(value)) for symbol, value in rates.items()}
    plant = model.subs(rates)
    unrepaired = model.subs(rates | dict.fromkeys([*REPAIRS, mu], 0))

    def by(formula: sp.Expr) -> float | str:
        divisors = (power.base for power in formula.atoms(sp.Pow) if power.exp < 0)
        if any(divisor.xreplace(exact) == 0 for divisor in divisors):
            return "divides by zero"
        return float(evaluate(formula.xreplace(exact), {t: [end]})[0])

    by_74, by_51, down = in_rates(74), long_run_51(), plant.down
    results = {
        "Availability at the horizon, (74)": (by_74, plant.availability(end)),
        "Unavailability at the horizon": (1 - by_74, plant.probability(down, end)),
        "Long-run availability, (51)": (by_51, plant.steady_availability()),
        "Long-run unavailability": (1 - by_51, plant.steady_probability(down)),
        "Reliability at the horizon, (72)": (
            in_rates(72),
            unrepaired.reliability(end),
        ),
        "MTTF without repair, (73)": (in_rates(73), unrepaired.mttf()),
    }
    rows = [(name, by(x), float(right)) for name, (x, right) in results.items()]
    life = ("Mean life with repair, $T$", None, float(plant.mttf()))
    heads = ["Quantity", "The paper's formula", "Correct"]
    times = np.linspace(0, end, 41)
    lines = {"Correct": plant.probability(down, times)}
    if not isinstance(by(by_74), str):
        lines["By (74)"] = np.r_[
            0, evaluate(1 - by_74.xreplace(exact), {t: times[1:]})
        ]
    picture = plot(
        Panel("Time $t$", "Unavailability", times, lines),
        caption="The chance that your plant is down, up to the horizon.",
        alt="The correct unavailability against time, and the one that the paper's formula gives.",
    )
    return [table(heads, [*rows, life], markdown=True), picture]
