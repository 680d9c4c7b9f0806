"""Symbols and short cuts for the tests that compare formulas."""

import sympy as sp

from relibook.audit import Paper

lam, mu, t, alpha = sp.symbols("lambda mu t alpha", positive=True)
s, x, y, k, n, p, R = sp.symbols("s x y k n p R")
S, P, Q = sp.symbols("S P Q", cls=sp.Function)
SEEDS = range(6)


def unit(rate=lam, repair=mu):
    """The availability of one repairable unit."""
    return repair / (rate + repair) + rate / (rate + repair) * sp.exp(-(rate + repair) * t)


def judged(printed, model, **details):
    claim = Paper("toy").equation(1, "", printed=printed, model=model, **details)
    return claim.verdict, claim.evidence


def whole(integrand, variable=x):
    return sp.Integral(integrand, (variable, 0, sp.oo))
