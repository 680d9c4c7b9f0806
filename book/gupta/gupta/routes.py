"""The chapter's results again, by routes that share no solver with its transforms."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import sympy as sp
from gupta.printed import FAILURES, Values, lam, mu, s, t

from relibook import Estimate, StateModel, evaluate
from relibook.audit import Agreement, cross_check
from relibook.states import simulate

#: The values of mu at which the formula in t is tried, and the factor on a better unit's rate.
SPEEDS, BETTER = (0, 0.1, 1, 5), 0.5


def inverted(transform: sp.Expr, time: float) -> float:
    """The function behind a rational transform, by the cover-up rule at each pole."""
    fraction = sp.QQ.frac_field(s).from_sympy(transform)
    above, below = (
        sp.Poly(p.as_expr(), s) for p in (fraction.numer, fraction.denom)
    )
    if not below.is_sqf:
        raise ValueError("The transform has a repeated pole.")
    slope = below.diff()
    return sum(
        complex(above.eval(pole) / slope.eval(pole)) * np.exp(complex(pole) * time)
        for pole in below.nroots(n=20, maxsteps=200)
    ).real


def agreement(
    transform: sp.Expr,
    *,
    lives: Mapping[str, tuple[sp.Expr, StateModel]],
    plant: StateModel,
    rates: Values,
    time: int,
) -> list[Agreement]:
    """The plant's availability at one time, and each mean life from its formula."""

    def check(name: str, *values: float | Estimate) -> Agreement:
        routes = ["Formula", "State equations", "Simulation"]
        return cross_check(name, dict(zip(routes, values, strict=True)))

    model = plant.subs(rates)
    found = [
        check(
            f"Availability at {time}",
            inverted(transform.xreplace(rates), time),
            model.availability(float(time)),
            simulate(model, "availability", time, seed=1),
        )
    ]
    for seed, (name, (formula, general)) in enumerate(lives.items(), start=2):
        model = general.subs({x: float(value) for x, value in rates.items()})
        simulated = simulate(model, "mttf", seed=seed)
        found.append(check(name, formula.xreplace(rates), model.mttf(), simulated))
    return found


def largest_errors(
    formula: sp.Expr, plant: StateModel, *, rates: Values
) -> tuple[float, float]:
    """An availability's largest error, and that as a share of the chance of being down."""
    times, errors, shares = np.geomspace(1e-3, 1e4, 29), [], []
    for speed in SPEEDS:
        values = {x: float(value) for x, value in rates.items()} | {mu: speed}
        down = plant.subs(values).probability(plant.down, times)
        errors.append(np.abs(evaluate(1 - formula, values | {t: times}) - down))
        shares.append(errors[-1] / down)
    return np.max(errors), np.max(shares)


class Reading(NamedTuple):
    """Two mean lives, the share of life in state 1, and what a better unit gains."""

    in_paper: float
    life: float
    whole: float
    gain_by_c: float
    next_gain: float


def reading(model: StateModel, described: StateModel, *, rates: Values) -> Reading:
    """All but the first are for the plant as described."""
    values = {x: float(value) for x, value in rates.items()}
    plant = described.subs(values | {mu: 1})  # The life does not depend on mu.
    life = plant.mttf()
    whole = plant.steady_probability([1]) / plant.steady_availability()
    improved = {
        x: described.subs(values | {x: values[x] * BETTER}) for x in FAILURES
    }
    gains = {x: better.mttf() / life - 1 for x, better in improved.items()}
    by_c = gains.pop(lam)
    return Reading(
        model.subs(values).mttf(), life, whole, by_c, max(gains.values())
    )
