"""The chapter's results again, by routes that share no solver with it."""

import numpy as np
from scipy.integrate import quad

from relibook.audit import cross_check
from relibook.logic import (
    R,
    enumerate_polynomial,
    simulate_mttf,
    simulate_reliability,
)
from relibook.states import simulate

from printed.equations import alpha, lam, shape, t

#: A component's reliability, wherever the chapter needs an example.
GOOD = 0.9


def agreement(plant, polynomial, mttf):
    paths = plant.minimal_paths()
    listed = np.poly1d([float(c) for c in enumerate_polynomial(paths).all_coeffs()])
    area, _ = quad(lambda time: listed(np.exp(-(time**shape))), 0, 10, epsabs=1e-12)
    reliability = {
        "Disjoint rows": polynomial.subs(R, GOOD),
        "Decision diagram": plant.reliability(GOOD),
        "Every state": listed(GOOD),
        "Simulation": simulate_reliability(paths, GOOD, seed=1),
    }
    life = {
        "Disjoint rows": mttf.subs({lam: 1, alpha: shape}),
        "Decision diagram": plant.mttf(1.0, shape),
        "Every state": area,
        "Simulation": simulate_mttf(paths, 1, shape, seed=2),
    }
    return [
        cross_check(f"$R_S$ when $R$ is {GOOD}", reliability),
        cross_check(f"MTTF at rate 1 and shape {shape}", life),
    ]


def standby_agreement(cold):
    in_numbers = cold.subs({lam: 1})
    return cross_check(
        "The boilers' reliability at rate 1 and time 1",
        {
            "Exact solution": cold.reliability(t).subs({lam: 1, t: 1}),
            "Numerical solution": in_numbers.reliability(1.0),
            "Simulation": simulate(in_numbers, "reliability", 1, seed=3),
        },
    )
