"""The chapter's results again, by routes that share no solver with it."""

import numpy as np
from scipy.integrate import quad

from relibook import StateModel
from relibook.audit import cross_check
from relibook.estimate import Estimate
from relibook.logic import (
    R,
    enumerate_polynomial,
    simulate_mttf,
    simulate_reliability,
)

from printed import equations as printed
from printed.equations import alpha, lam

#: A component's reliability, wherever the chapter needs an example.
GOOD = 0.9
ROUTES = ["Disjoint rows", "Decision diagram", "Every state", "Simulation"]


def agreement(plant, polynomial, mttf):
    paths = plant.minimal_paths()
    listed = np.poly1d([float(c) for c in enumerate_polynomial(paths).all_coeffs()])

    def lives(shape):
        return [
            mttf.subs({lam: 1, alpha: shape}),
            plant.mttf(1.0, shape),
            quad(lambda time: listed(np.exp(-(time**shape))), 0, 10, epsabs=1e-12)[
                0
            ],
            simulate_mttf(paths, 1, shape, seed=1 + shape),
        ]

    results = {
        f"$R_S$ when $R$ is {GOOD}": [
            polynomial.subs(R, GOOD),
            plant.reliability(GOOD),
            listed(GOOD),
            simulate_reliability(paths, GOOD, seed=1),
        ],
        "MTTF at rate 1, exponential": lives(1),
        f"MTTF at rate 1, shape {printed.shape}": lives(printed.shape),
    }
    return [
        cross_check(quantity, dict(zip(ROUTES, values, strict=True)))
        for quantity, values in results.items()
    ]


def _state_model(plant, is_cold):
    """A state lists the working components. A cold spare waits while G1 works."""
    paths, up, transitions = plant.minimal_paths(), [plant.components], []
    for state in up:
        for x in state:
            if is_cold and x == "x2" and "x1" in state:
                continue
            rest = tuple(y for y in state if y != x)
            works = any(path.issubset(rest) for path in paths)
            transitions.append((state, rest if works else "failed", 1.0))
            if works and rest not in up:
                up.append(rest)
    return StateModel(transitions, up=up, start=plant.components)


def _simulated_life(plant, is_cold):
    """A path lasts until its first failure, and the plant until its last path fails."""
    generator = np.random.default_rng(4)
    ends = {x: generator.exponential(size=100_000) for x in plant.components}
    if is_cold:
        ends["x2"] += ends["x1"]
    paths = [
        np.min([ends[x] for x in path], axis=0) for path in plant.minimal_paths()
    ]
    return Estimate.of(np.max(paths, axis=0))


def checked(life, plant, is_cold):
    """An exponential MTTF at rate 1, once a state model and a simulation agree."""
    routes = {
        "the formula": life,
        "the state model": _state_model(plant, is_cold).mttf(),
        "the simulation": _simulated_life(plant, is_cold),
    }
    cross_check("The MTTF", routes)
    return life
