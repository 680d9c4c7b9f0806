"""Checks of a printed solution of a state model that need no derivation."""

from collections.abc import Iterable

import numpy as np
import sympy

import relibook  # Its states load scipy, so they are left until they are used.
from relibook.audit.checks import Check
from relibook.audit.equality import same
from relibook.errors import InputError
from relibook.evaluation import evaluate
from relibook.values import Value, rationalised, require_numbers, to_sympy

_NOISE = 1e-9
_TIMES = np.geomspace(1e-6, 1e18, 5000)  # In units of the fastest rate, which may be a repair's.


def check_conservation(transforms: Iterable[sympy.Expr], s: sympy.Symbol) -> Check:
    """The transforms of all states' probabilities must add up to 1/s.

    >>> s = sympy.Symbol("s")
    >>> check_conservation([1 / (s + 1), 1 / (s * (s + 1))], s).passed
    True
    """
    passed = same(sympy.Add(*transforms), 1 / s)
    return Check("Probability is conserved", passed, f"The transforms {'add' if passed else 'do not add'} up to $1/s$.")


def check_reliability(
    printed: sympy.Expr, t: sympy.Symbol, model: "relibook.StateModel", mttf: Value = None, tolerance: float = _NOISE
) -> list[Check]:
    """Test a printed R(t), and its printed MTTF if given, at the numerical rates of the model.

    Of the model, only the direct rate from the start into failure is used. If the formula has rounded
    coefficients, give their rounding error as ``tolerance``.
    """
    model.chain.require_numbers("A check of a printed reliability")
    require_numbers([printed.xreplace({t: sympy.S.One})], "A check of a printed reliability")
    rates = [rate for source, target, rate in model.transitions if source == model.start and target not in model.up]
    if any(isinstance(rate, relibook.states.RepairTime) for rate in rates):
        raise InputError("The start state fails after a general time, so it has no direct rate to check against.")
    direct, slope = float(sum(rates)), printed.diff(t)
    at_zero, first_slope = float(printed.subs(t, 0)), float(slope.subs(t, 0))
    speed = _speed(model)
    values = evaluate(printed, {t: _TIMES / speed})
    rising = _first_time(values > np.fmin.accumulate(values) + tolerance, speed)
    checks = [
        Check("$R(0) = 1$", abs(at_zero - 1) <= tolerance, f"It is {at_zero:.6g}."),
        Check(
            "$R'(0)$ is minus the direct rate into failure",
            abs(first_slope + direct) <= tolerance * speed,
            f"The slope is ${round(first_slope, 12) + 0:.6g}$, and the rate is {direct:.6g}.",
        ),
        Check(
            "$R$ never rises",
            rising is None,
            "It only falls." if rising is None else f"It rises at $t = {rising:.3g}$.",
        ),
    ]
    if mttf is not None:
        area = _area(printed, t)
        passed = area == float(mttf) or abs(area - float(mttf)) <= tolerance * float(mttf)
        checks.append(
            Check("MTTF is the integral of $R$", passed, f"The MTTF is {float(mttf):.6g}, and the integral {area:.6g}.")
        )
    return checks


def check_availability(
    availability: sympy.Expr,
    reliability: sympy.Expr,
    t: sympy.Symbol,
    model: "relibook.StateModel",
    tolerance: float = _NOISE,
) -> Check:
    """A plant that has never failed is up, so availability is at least reliability. The model sets the time scale."""
    speed = _speed(model)
    times = {t: _TIMES / speed}
    below = _first_time(evaluate(reliability, times) > evaluate(availability, times) + tolerance, speed)
    detail = "It holds at every time tried." if below is None else f"It is lower at $t = {below:.3g}$."
    return Check("Availability is at least reliability", below is None, detail)


def _speed(model: "relibook.StateModel") -> float:
    return max(model.chain.outflows(float)) or 1.0


def _first_time(holds: np.ndarray, speed: float) -> float | None:
    return float(_TIMES[holds][0] / speed) if holds.any() else None


def _area(formula: sympy.Expr, t: sympy.Symbol) -> float:
    """The integral over all time of a sum of terms c t^k exp(-a t); waves count as complex a."""
    total = sympy.S.Zero
    for term in sympy.Add.make_args(sympy.expand(rationalised(formula).rewrite(sympy.cos, sympy.sin, sympy.exp))):
        power, decay = (sympy.expand(t * term.diff(t) / term).coeff(t, degree) for degree in (0, 1))
        scale = sympy.simplify(term / t**power * sympy.exp(-decay * t))
        if scale.has(t):
            raise InputError(f"Expected a sum of terms c t^k exp(-a t), but one is {term}.")
        if sympy.re(decay) >= 0:
            return np.inf
        total += scale * sympy.gamma(power + 1) / to_sympy(-decay) ** (power + 1)
    return float(sympy.re(total.evalf(30)))
