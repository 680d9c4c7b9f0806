"""The corrected results again, by routes that share no solver with the derivation."""

from collections.abc import Mapping

import numpy as np
import sympy as sp
from kumar.outcome import LIVES, shares
from kumar.printed import END, MTTF, high, low, no_repair, t
from kumar.table_claims import Slopes, slope_name

from relibook import StateModel
from relibook.audit import Agreement, cross_check
from relibook.display import Text
from relibook.states import sensitivity, simulate

# At repair rates 1, a probability is within exp(-t) of its limit. That is below the
# matrix methods' accuracy by this time, and far below a simulation's error by END.
_SETTLED = 30.0


def _over_time(
    name: str, exact: sp.Expr, *, model: StateModel, measure: str, at: float = END
) -> Agreement:
    in_floats = model.with_transitions(
        (source, to, float(rate)) for source, to, rate in model.transitions
    )
    found = {
        "Exact": exact.subs(t, at),
        "Matrix methods": getattr(in_floats, measure)(float(at)),
        "Simulation": simulate(model, measure, END, seed=1),
    }
    return cross_check(name, found)


def _life(name: str, exact: sp.Expr, *, model: StateModel) -> Agreement:
    up = [model.states.index(state) for state in model.up]
    generator = np.array(model.generator(), dtype=float)[np.ix_(up, up)]
    lives = np.linalg.solve(-generator, np.ones(len(up)))
    found = {
        "Exact": exact,
        "Matrix methods": lives[model.up.index(model.start)],
        "Simulation": simulate(model, "mttf", seed=2, runs=10_000),
    }
    return cross_check(name, found)


def agreement(
    plant: StateModel,
    *,
    reliability: sp.Expr,
    mttf: sp.Expr,
    availability: sp.Expr,
    time_up: sp.Expr,
) -> list[Agreement]:
    at_high, at_low = plant.subs(high), plant.subs(low | no_repair)
    over_time = [
        (f"$R({END})$", reliability.subs(low), at_low, "reliability"),
        (f"$P_{{up}}({END})$", availability, at_high, "availability"),
        (f"Time up by {END}", time_up, at_high, "uptime"),
    ]
    return [_life("MTTF", mttf.subs(low), model=at_low)] + [
        _over_time(name, exact, model=model, measure=measure)
        for name, exact, model, measure in over_time
    ]


def sensitivities(
    plant: StateModel, *, slopes: Slopes, mttf_slopes: Slopes
) -> list[list[Agreement]]:
    """The derivatives of our formulas against the package's, from the arrows."""
    unrepaired = plant.subs(no_repair)
    measures = [
        (f"R({END})", slopes, "reliability", float(END)),
        (MTTF, mttf_slopes, "mttf", None),
    ]
    return [
        [
            cross_check(
                f"${slope_name(name, rate)}$",
                {
                    "Exact": exact[rate].subs(low | {t: END}),
                    "Matrix methods": sensitivity(
                        unrepaired, measure, rate, low, at
                    ),
                },
            )
            for rate in low
        ]
        for name, exact, measure, at in measures
    ]


def of_readings(
    plants: Mapping[str, StateModel], measures: Mapping[str, Mapping[str, sp.Expr]]
) -> list[Text | list[Agreement]]:
    """A table of routes for each reading of the plant."""
    shown: list[Text | list[Agreement]] = []
    for name, model in plants.items():
        exact, at_high = measures[name], model.subs(high).transitions
        found = [
            _life(life, exact[life], model=model.subs(rates))
            for life, rates in LIVES.items()
        ]
        for share, states in shares(model).items():
            watched = StateModel(at_high, up=states, start=model.start)
            found.append(
                _over_time(
                    share,
                    exact[share],
                    model=watched,
                    measure="availability",
                    at=_SETTLED,
                )
            )
        shown += [Text(f"**{name}**"), found]
    return shown
