"""The chapter's results again, by routes that share no solver with its transforms."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import sympy as sp
from gupta.printed import (
    Values,
    l1,
    l2,
    la,
    lam,
    lb,
    mu,
    mu1,
    mu2,
    s,
    t,
    written_out,
)

from relibook import Estimate, StateModel, evaluate
from relibook.audit import Agreement, cross_check
from relibook.display import Text, table
from relibook.states import (
    Exponential,
    Fixed,
    General,
    RepairTime,
    Weibull,
    simulate,
)

_CUT = 0.5
_SHAPES: dict[str, Callable[[float], RepairTime]] = {
    "Weibull, very variable": lambda mean: Weibull(0.5, mean),
    "Exponential": Exponential,
    "Fixed": Fixed,
}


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


class Errors(NamedTuple):
    """An availability's largest error; that of 1 minus it, as a share; and its bound."""

    absolute: float
    share: float
    bound: float


def errors(
    formula: sp.Expr,
    bound: sp.Expr,
    *,
    letters: Values,
    plant: StateModel,
    cases: Mapping[str, Values],
) -> dict[str, Errors]:
    """An approximate availability against the state equations."""
    times, found = np.geomspace(1e-3, 1e4, 57), {}
    for name, rates in cases.items():
        curve, most = (
            written_out(x, letters).xreplace(rates) for x in (formula, bound)
        )
        down = plant.subs(rates).probability(plant.down, times)
        misses = np.abs(evaluate(1 - curve, {t: times}) - down)
        found[name] = Errors(misses.max(), (misses / down).max(), float(most))
    return found


def errors_table(found: Mapping[str, Errors]) -> Text:
    heads = [
        "Rates",
        "Largest error",
        "As a share of the chance of being down",
        "Bound",
    ]
    rows = [
        (name, x.absolute, f"{x.share:.3%}", f"{x.bound:.3%}")
        for name, x in found.items()
    ]
    return table(heads, rows, 2, markdown=True)


class Reading(NamedTuple):
    """Two mean lives, the share of life in state 1, and what cutting each rate gains."""

    in_paper: float
    life: float
    whole: float
    gains: Mapping[sp.Symbol, float]


def reading(model: StateModel, described: StateModel, *, rates: Values) -> Reading:
    """All but the first are for the plant as described."""
    values = {x: float(value) for x, value in rates.items()}
    plant = described.subs(values | {mu: 1})  # The life does not depend on mu.
    life = plant.mttf()
    whole = plant.steady_probability([1]) / plant.steady_availability()
    improved = {
        x: described.subs(values | {x: values[x] * (1 - _CUT)})
        for x in (la, lb, l1, l2, lam)
    }
    gains = {x: better.mttf() / life - 1 for x, better in improved.items()}
    return Reading(model.subs(values).mttf(), life, whole, gains)


def reading_table(found: Mapping[str, Reading]) -> Text:
    rows = {
        "Mean life, paper's model": [f"{x.in_paper:.2f}" for x in found.values()],
        "Mean life, as described": [f"{x.life:.2f}" for x in found.values()],
        "Share of it at full capacity": [f"{x.whole:.1%}" for x in found.values()],
        f"Gain if C fails {_CUT:.0%} less often": [
            f"{x.gains[lam]:.1%}" for x in found.values()
        ],
        "Same for the next best unit": [
            f"{max(x.gains[r] for r in (la, lb, l1, l2)):.2%}"
            for x in found.values()
        ],
    }
    return table(
        ["At the rates of", *found], [(name, *row) for name, row in rows.items()]
    )


def repair_shapes(
    plant: StateModel, *, rates: Values, time: int
) -> list[tuple[str, float, Estimate, float]]:
    """For each shape of repair time: the availability, simulated too, and its limit."""
    means = {General("1"): mu1, General("2"): mu2, General("mu"): mu}
    others = {x: value for x, value in rates.items() if x not in means.values()}
    rows = []
    for seed, (name, shape) in enumerate(_SHAPES.items(), start=5):
        model = plant.subs(
            others | {x: shape(float(1 / rates[r])) for x, r in means.items()}
        )
        computed = model.availability(float(time))
        simulated = simulate(model, "availability", time, seed=seed)
        cross_check(name, {"computed": computed, "simulated": simulated})
        rows.append((name, computed, simulated, model.steady_availability()))
    return rows
