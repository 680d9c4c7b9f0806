"""Reliability over time, and its integral, when component i survives with exp(-rate_i t^shape)."""

import math
from collections.abc import Mapping

import numpy as np
import sympy

from relibook.errors import InputError
from relibook.logic.diagram import Diagram
from relibook.logic.probability import float_probability, multivariate, polynomial, probability
from relibook.values import Kind, Name, Value, in_kind, kind_of, rationalised, require_numbers, to_sympy

_RELATIVE_ERROR = 1e-13
_HALVINGS = 12
_EXPANDED_COMPONENTS = 10  # Up to here, a sum of exponentials is short and does not cancel.


def survival(diagram: Diagram, t: Value, rates: Mapping[Name, Value], shape: Value) -> Value:
    """The probability that the plant still works at time t."""
    inputs = [t, shape, *rates.values()]
    if isinstance(t, np.ndarray):
        require_numbers(inputs, "An array of times")
    if (kind := kind_of(inputs)) is Kind.FLOAT:
        return _float_survival(diagram, np.asarray(t, dtype=float) ** float(shape), rates)
    age = to_sympy(t) ** to_sympy(shape)
    if len(rates) <= _EXPANDED_COMPONENTS and len(set(rates.values())) > 1:
        _, terms = _exponential_terms(diagram, {name: rationalised(rate) for name, rate in rates.items()})
        return sympy.Add(*(c * sympy.exp(-in_kind(rate, kind) * age) for rate, c in terms))
    return to_sympy(probability(diagram, {name: sympy.exp(-to_sympy(rate) * age) for name, rate in rates.items()}))


def _float_survival(diagram: Diagram, age: np.ndarray, rates: Mapping[Name, Value]) -> Value:
    p = {rate: np.exp(-float(rate) * age) for rate in set(rates.values())}
    q = {rate: -np.expm1(-float(rate) * age) for rate in p}
    return float_probability(diagram, *({name: side[rate] for name, rate in rates.items()} for side in (p, q)))


def mttf(diagram: Diagram, rates: Mapping[Name, Value], shape: Value) -> Value:
    """The mean time to failure: infinite if the components that never fail are enough."""
    kind = kind_of([shape, *rates.values()])
    lasts_for_ever = probability(diagram, {name: int(rate == 0) for name, rate in rates.items()}) == 1
    if kind is Kind.FLOAT:
        return math.inf if lasts_for_ever else _integrated(diagram, rates, float(shape))
    if lasts_for_ever:
        return math.inf if kind is Kind.FRACTION else sympy.oo
    power = 1 / rationalised(shape)
    unit, terms = _exponential_terms(diagram, {name: rationalised(rate) for name, rate in rates.items()})
    if not power.is_number:  # Papers print each term as c/(kλ)^(1/α).
        unit, terms = sympy.S.One, [(rate * unit, coefficient) for rate, coefficient in terms]
    total = sympy.Add(*(coefficient / rate**power for rate, coefficient in terms))
    factor = sympy.gamma(1 + power) * total
    if kind is Kind.DECIMAL and total.is_number:  # Only now may digits be dropped: the terms cancel heavily.
        return factor.evalf(maxn=len(rates) + 100) / unit**power
    return in_kind(factor / unit**power, Kind.EXACT if kind is Kind.DECIMAL else kind)


def _exponential_terms(
    diagram: Diagram, rates: Mapping[Name, sympy.Expr]
) -> tuple[sympy.Expr, list[tuple[Value, int]]]:
    """R(t) as a sum of c exp(-unit * rate * t^shape): the unit, and the pairs (rate, c)."""
    if len(distinct := set(rates.values())) == 1 and 0 not in distinct:
        return distinct.pop(), [(sympy.Integer(k), c) for (k,), c in polynomial(diagram).terms() if c]
    # Rates that are rational multiples of one another share a variable, so that their terms merge.
    parts = {name: rate.as_content_primitive() for name, rate in rates.items()}
    bases = list(dict.fromkeys(base for _, base in parts.values())) or [sympy.S.One]
    scale = math.lcm(*(int(factor.q) for factor, _ in parts.values()))
    monomials = {name: (1, bases.index(base), int(factor * scale)) for name, (factor, base) in parts.items()}
    return sympy.S.One, [
        (sympy.Add(*(base * int(k) / scale for base, k in zip(bases, powers, strict=True))), int(c))
        for powers, c in multivariate(diagram, monomials).terms()
    ]


def _integrated(diagram: Diagram, rates: Mapping[Name, Value], shape: float) -> float:
    """The integral of R(t) by a double-exponential trapezoidal rule.

    The expanded sum of exponentials would cancel in floats. Here every term is positive.
    """
    positive = [float(rate) for rate in rates.values() if rate != 0]
    if not positive:
        return 0.0
    fastest, slowest = math.fsum(positive), min(positive)

    def integrand(y: np.ndarray) -> float:
        log_age = y - np.exp(-y) - math.log(fastest)
        alive = _float_survival(diagram, np.exp(log_age), rates)
        return float(np.sum(alive * np.exp(log_age / shape) * (1 + np.exp(-y)))) / shape

    # Beyond these ends the integrand is below exp(-45) of the whole.
    first = -math.log(45 * max(shape, 1))
    last = math.log(fastest / slowest) + math.log((45 + math.log(len(positive))) * max(1, 1 / shape) + 10) + 1
    points = 64
    step = (last - first) / points
    total = integrand(first + step * np.arange(points)) * step
    for _ in range(_HALVINGS):
        previous, total = total, (total + integrand(first + step * (np.arange(points) + 0.5)) * step) / 2
        if abs(total - previous) <= _RELATIVE_ERROR * total:
            return total
        points, step = 2 * points, step / 2
    raise InputError(f"The MTTF integral does not settle for the shape {shape}. Give exact rates and shape.")
