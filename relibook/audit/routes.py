"""The agreement of independent routes to one result."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from relibook.errors import InputError
from relibook.estimate import Estimate
from relibook.logic import R, Structure, enumerate_polynomial, simulate_mttf, simulate_reliability
from relibook.values import Name, Value


@dataclass(frozen=True)
class Agreement:
    """A quantity, in Markdown, and its value by each route."""

    quantity: str
    routes: Mapping[str, Value | Estimate]


def cross_check(quantity: str, routes: Mapping[str, Value | Estimate], accuracy: float = 1e-10) -> Agreement:
    """Fail unless every route gives the first one's value: to a relative accuracy, or within a simulation's error."""
    if len(routes) < 2 or isinstance(first := next(iter(routes.values())), Estimate):
        raise InputError("A cross-check needs at least two routes, of which the first is not a simulation.")
    reference = float(first)
    for name, value in routes.items():
        if isinstance(value, Estimate):
            agrees = value.agrees_with(reference)
        else:
            agrees = float(value) == reference or abs(float(value) / (reference or 1) - bool(reference)) <= accuracy
        if not agrees:
            raise AssertionError(f"{quantity} is {reference!r}, but {name} gives {value}.")
    return Agreement(quantity, dict(routes))


def cross_check_structure(
    plant: Structure,
    polynomial: Value,
    *,
    paths: Collection[Collection[Name]],
    at: float,
    mttfs: Mapping[int, Value],
    method: str = "Derivation",
) -> list[Agreement]:
    """Cross-check a derived polynomial in R at one reliability, and derived MTTFs at rate 1, by whole shape.

    ``method`` names the derivation. The other routes are the plant's decision diagram, a list of every state
    and a seeded simulation. The last two start from ``paths``, so take those from the paper, not from the plant.

    >>> pair = Structure.parallel("a", "b")
    >>> len(cross_check_structure(pair, 2 * R - R**2, paths=[["a"], ["b"]], at=0.9, mttfs={1: 1.5}))
    2
    """
    from scipy.integrate import quad  # Slow to import, and most chapters never need it.

    listed = np.poly1d([float(c) for c in enumerate_polynomial(paths).all_coeffs()])
    derived = polynomial.as_expr().subs(R, at)
    found = {f"Reliability at $R = {at}$": [derived, plant.reliability(at), listed(at)]}
    simulated = [simulate_reliability(paths, at, seed=1)]
    for shape, mttf in mttfs.items():
        area, _ = quad(lambda t, k: listed(np.exp(-(t**k))), 0, np.inf, (shape,), epsabs=1e-12, epsrel=1e-12)
        found[f"MTTF at rate 1 and shape {shape}"] = [mttf, plant.mttf(1.0, shape), area]
        simulated.append(simulate_mttf(paths, 1, shape, seed=1 + shape))
    names = [method, "Decision diagram", "Every state", "Simulation"]
    return [
        cross_check(quantity, dict(zip(names, [*values, estimate], strict=True)))
        for (quantity, values), estimate in zip(found.items(), simulated, strict=True)
    ]
