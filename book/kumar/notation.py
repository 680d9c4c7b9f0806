"""Formulas and numbers arranged for reading."""

import sympy as sp

from relibook.display import latex

from printed.equations import failure_rates, t


def tidy(formula):
    """A function of time with one term for each exponential."""
    expanded = sp.expand(formula)
    return sp.collect(expanded, sorted(expanded.atoms(sp.exp), key=str))


def decimals(formula, digits=10):
    """The formula with each fraction as a decimal, as the paper writes them."""
    fractions = [n for n in formula.atoms(sp.Rational) if not n.is_Integer]
    return formula.xreplace({n: sp.Float(n, digits) for n in fractions})


def by_decay(formula, decays):
    """LaTeX of a sum of exponentials, in the order of the given decay rates."""
    terms = sp.collect(formula, formula.atoms(sp.exp), evaluate=False)
    factors = [sp.exp(-decay * t) for decay in decays]
    if set(factors) != set(terms):
        raise ValueError("The decay rates are not those of the formula.")
    return " + ".join(latex(decimals(terms[f] * f)) for f in factors).replace(
        "+ -", "-"
    )


def inline(formula):
    """A formula for use within a sentence."""
    return f"${formula if isinstance(formula, str) else latex(decimals(formula))}$"


def by(measure, rate):
    """LaTeX for the derivative of a measure by a rate."""
    return rf"\partial {measure}/\partial {latex(rate)}"


def percent(share, places=0):
    return f"{float(share):.{places}%}"


def listed(rates):
    """The three failure rates, in plain text."""
    return ", ".join(f"{float(rates[rate]):g}" for rate in failure_rates)
