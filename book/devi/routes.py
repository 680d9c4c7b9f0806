"""The corrected results by routes that share no solver."""

import numpy as np
import sympy as sp
from brackets import as_printed
from scipy.integrate import quad

from relibook.audit import cross_check
from relibook.logic import R, enumerate_polynomial, simulate_mttf, simulate_network

from printed import equations as printed
from printed.equations import alpha, lam


def agreement(network, generators, plant, reliability, mttf, good):
    """The reliability, and the MTTF at rate 1 for both shapes."""
    printed_paths = [row.working | {printed.eq_2} for row in as_printed(3)]
    enumerated = sp.lambdify(R, enumerate_polynomial(printed_paths).as_expr())

    def life(shape):
        def curve(time):
            return enumerated(np.exp(-(time**shape)))

        area, _ = quad(curve, 0, np.inf, epsabs=1e-12, epsrel=1e-12)
        routes = {
            "Expansion": mttf.subs({lam: 1, alpha: shape}),
            "Decision diagram": plant.mttf(1.0, shape),
            "Every state": area,
            "Simulation": simulate_mttf(printed_paths, 1, shape, seed=1 + shape),
        }
        return cross_check(rf"MTTF at $\lambda = 1$, $\alpha = {shape}$", routes)

    simulated = simulate_network(
        network, generators, "out", good, seed=1, runs=100_000
    )
    routes = {
        "Expansion": reliability.subs(R, good),
        "Decision diagram": plant.reliability(good),
        "Every state": enumerated(good),
        "Simulation": simulated,
    }
    return [cross_check(f"$R_s$ at $R = {good}$", routes), life(1), life(2)]
