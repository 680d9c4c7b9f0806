"""The corrected results again, by routes that share no solver with the derivation."""

import numpy as np
from notation import inline
from tables import END

from relibook.audit import Check, cross_check, same
from relibook.display import table
from relibook.states import sensitivity, simulate

from printed.equations import f1, f2, f3, no_repair, t
from printed.equations import rates_6_1 as high
from printed.equations import rates_6_2 as low

# At repair rates 1, an availability is within exp(-t) of its limit. That is below the
# matrix methods' accuracy by this time, and far below a simulation's error by END.
_SETTLED = 30.0


def _in_floats(model):
    return model.with_transitions(
        (source, to, float(rate)) for source, to, rate in model.transitions
    )


def _by_three_routes(name, exact, model, measure, *time, seed):
    found = {
        "Laplace transform": exact,
        "Matrix methods": getattr(_in_floats(model), measure)(*map(float, time)),
        "Simulation": simulate(model, measure, *time, seed=seed),
    }
    return cross_check(name, found)


def measures(plant, availability, time_up, reliability, mttf):
    at_high, at_low = plant.subs(high), plant.subs(low | no_repair)
    over_time = [
        (f"$P_{{up}}({END})$", availability, at_high, "availability"),
        (f"Time up by {END}", time_up, at_high, "uptime"),
        (f"$R({END})$", reliability.subs(low), at_low, "reliability"),
    ]
    return [
        _by_three_routes(name, exact.subs(t, END), model, measure, END, seed=seed)
        for seed, (name, exact, model, measure) in enumerate(over_time, start=1)
    ] + [_by_three_routes("MTTF", mttf.subs(low), at_low, "mttf", seed=4)]


def sensitivities(plant, slopes, mttf_slopes):
    """The derivatives of our formulas against the package's, from the arrows."""
    unrepaired = plant.subs(no_repair)
    for rate in low:
        by_matrix = sensitivity(unrepaired, "reliability", rate, low, float(END))
        by_formula = slopes[rate].subs(low).subs(t, END)
        cross_check(inline(rate), {"formula": by_formula, "matrix": by_matrix})
        by_matrix = sensitivity(unrepaired, "mttf", rate, low)
        by_formula = mttf_slopes[rate].subs(low)
        cross_check(inline(rate), {"formula": by_formula, "matrix": by_matrix})


def same_mttf(by_stays, mttf):
    detail = "We compare it with the transform at zero, for all rates."
    return Check("The two forms are equal", same(by_stays, mttf), detail)


def _checked_mttf(model):
    up = [model.states.index(state) for state in model.up]
    generator = np.array(model.generator(), dtype=float)[np.ix_(up, up)]
    lives = np.linalg.solve(-generator, np.ones(len(up)))
    found = {
        "elimination": model.mttf(),
        "linear system": lives[model.up.index(model.start)],
        "simulation": simulate(model, "mttf", seed=6, runs=4000),
    }
    return cross_check("MTTF", found).routes["elimination"]


def _checked_availability(model):
    found = {
        "balance": model.steady_availability(),
        "matrix methods": _in_floats(model).availability(_SETTLED),
        "simulation": simulate(model, "availability", END, seed=7),
    }
    return cross_check("Availability", found).routes["balance"]


def compared(plants):
    """Each plant's measures, every one of them found by three routes."""
    repaired = low | {rate: high[rate] for rate in (f1, f2, f3)}
    rows = {
        "MTTF, low rates, no repair": (_checked_mttf, low | no_repair),
        "MTTF, low rates, with repair": (_checked_mttf, repaired),
        "Long-run availability, high rates": (_checked_availability, high),
    }
    return table(
        ["Measure", *plants],
        [
            (name, *(measure(plant.subs(rates)) for plant in plants.values()))
            for name, (measure, rates) in rows.items()
        ],
        digits=4,
    )
