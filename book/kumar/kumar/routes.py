"""The corrected results again, by routes that share no solver with the derivation."""

import sympy as sp
from kumar.printed import END, MTTF, high, low, no_repair, t
from kumar.table_claims import Slopes

from relibook import StateModel
from relibook.audit import Agreement, cross_check
from relibook.display import latex
from relibook.states import sensitivity, simulate


def agreement(
    plant: StateModel,
    *,
    reliability: sp.Expr,
    mttf: sp.Expr,
    availability: sp.Expr,
    time_up: sp.Expr,
) -> list[Agreement]:
    results = [
        ("MTTF", mttf, low | no_repair, "mttf", []),
        (f"$R({END})$", reliability, low | no_repair, "reliability", [END]),
        (f"$P_{{up}}({END})$", availability, high, "availability", [END]),
        (f"Time up by {END}", time_up, high, "uptime", [END]),
    ]
    found = []
    for name, exact, rates, measure, at in results:
        model = plant.subs({rate: float(value) for rate, value in rates.items()})
        routes = {
            "Exact": exact.subs(rates | {t: END}),
            "Matrix methods": getattr(model, measure)(*map(float, at)),
            "Simulation": simulate(model, measure, *at, seed=1),
        }
        found.append(cross_check(name, routes))
    return found


def sensitivities(
    plant: StateModel, *, slopes: Slopes, mttf_slopes: Slopes
) -> list[list[Agreement]]:
    """The derivatives of our formulas against the package's, from the arrows."""
    model, found = plant.subs(no_repair), []
    for name, exact, measure, at in [
        (f"R({END})", slopes, "reliability", float(END)),
        (MTTF, mttf_slopes, "mttf", None),
    ]:
        for rate in low:
            routes = {
                "Exact": exact[rate].subs(low | {t: END}),
                "Matrix methods": sensitivity(model, measure, rate, low, at),
            }
            slope = rf"\partial {name}/\partial {latex(rate)}"
            found.append(cross_check(f"${slope}$", routes))
    return [found[: len(low)], found[len(low) :]]
