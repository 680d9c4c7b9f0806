"""The probability that a decision diagram works: in floats, exactly, or as a polynomial."""

from collections.abc import Mapping
from numbers import Rational
from typing import Any

import flint
import numpy as np
import sympy

from relibook import limits
from relibook.logic.diagram import Diagram
from relibook.polynomials import expanded, flint_fraction, rational
from relibook.values import Kind, Name, Value, common_shape, in_kind, kind_of, rationalised, require_numbers, to_sympy

R = sympy.Symbol("R")
_FLOATS_AT_ONCE = 4_000_000
_HARMLESS_COEFFICIENT = 10_000
_NESTED_TERMS, _NESTED_DEPTH = 5_000, 100


def probability(diagram: Diagram, p: Mapping[Name, Value]) -> Value:
    """The probability of working, given each component's, in the kind of number that came in."""
    values = list(p.values())
    kind = kind_of(values)
    if any(isinstance(value, np.ndarray) for value in values):
        require_numbers(values, "An array of probabilities")
    if kind is Kind.FLOAT:
        floats = {name: value if isinstance(value, np.ndarray) else float(value) for name, value in p.items()}
        return float_probability(diagram, floats, {name: 1 - value for name, value in floats.items()})
    if kind is Kind.FRACTION or all(isinstance(value, Rational) for value in values):
        exact = {name: flint_fraction(value) for name, value in p.items()}
        return in_kind(rational(_weighted(diagram, exact)), kind)
    return _symbolic(diagram.reduced, {name: to_sympy(value) for name, value in p.items()})


def _symbolic(diagram: Diagram, p: Mapping[Name, sympy.Expr]) -> sympy.Expr:
    """Nested like the diagram while that is short, and else expanded."""
    if len(distinct := set(p.values())) == 1:
        return _in_one_value(polynomial(diagram), distinct.pop())
    length = diagram.evaluate(np.zeros(2, dtype=object), lambda _, low, high: low + high + 1)
    if length <= _NESTED_TERMS and len(diagram.order) <= _NESTED_DEPTH:
        return to_sympy(_weighted(diagram, p))
    parts = {name: rationalised(value).as_coeff_Mul() for name, value in p.items()}
    bases = list(dict.fromkeys(base for _, base in parts.values()))
    monomials = {name: (factor, bases.index(base), int(base != 1)) for name, (factor, base) in parts.items()}
    return expanded(multivariate(diagram, monomials), bases)


def _in_one_value(in_r: sympy.Poly, p: sympy.Expr) -> sympy.Expr:
    """Powers of p; or, where their coefficients would cancel in floats, positive terms N p^k (1 - p)^(n - k)."""
    if in_r.max_norm() <= _HARMLESS_COEFFICIENT:
        return sympy.Add(*(c * p**k for (k,), c in in_r.terms()))
    counts = sympy.Poly.from_list(in_r.all_coeffs()[::-1], R).shift(1)
    return sympy.Add(*(count * p ** (in_r.degree() - k) * (1 - p) ** k for (k,), count in counts.terms()))


def _weighted(diagram: Diagram, p: Mapping[Name, Any]) -> Any:
    def mix(name: Name, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return np.where(low == high, low, low * (1 - p[name]) + high * p[name])

    return diagram.evaluate(np.array([0, 1], dtype=object), mix)


def float_probability(diagram: Diagram, p: Mapping[Name, Value], q: Mapping[Name, Value]) -> Value:
    """The probability from each component's chance to work and to fail. Nothing is subtracted, so no digit is lost."""
    if not (shape := common_shape(p.values())):
        return float(diagram.evaluate(np.array([0.0, 1.0]), lambda name, low, high: q[name] * low + p[name] * high))
    points = int(np.prod(shape))
    batch = max(1, _FLOATS_AT_ONCE // max([1, *(layer.shape[1] for layer in diagram.layers)]))
    flat = {name: [np.broadcast_to(side[name], shape).reshape(-1) for side in (q, p)] for name in p}

    def evaluate(part: slice) -> np.ndarray:
        outcomes = np.outer([0.0, 1.0], np.ones(points)[part])
        return diagram.evaluate(outcomes, lambda x, low, high: flat[x][0][part] * low + flat[x][1][part] * high)

    return np.concatenate([evaluate(slice(at, at + batch)) for at in range(0, points or 1, batch)]).reshape(shape)


def polynomial(diagram: Diagram) -> sympy.Poly:
    """The reliability polynomial in R when all components are alike."""
    mix = np.frompyfunc(lambda low, high: low + (high - low).left_shift(1), 2, 1)
    outcomes = np.fromiter([flint.fmpz_poly([]), flint.fmpz_poly([1])], object)
    result = diagram.evaluate(outcomes, lambda _, low, high: mix(low, high))
    return sympy.Poly.from_list([int(c) for c in reversed(result.coeffs())], R, domain=sympy.ZZ)


def multivariate(diagram: Diagram, monomials: Mapping[Name, tuple[Value, int, int]]) -> Any:
    """The reliability as a FLINT polynomial, each component's being (rational factor, index of a variable, power)."""
    ring = flint.fmpq_mpoly_ctx.get(("x", 1 + max((index for _, index, _ in monomials.values()), default=0)))
    variables = ring.gens()
    outcomes = np.fromiter([ring.constant(0), ring.constant(1)], object)

    def mix(name: Name, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
        factor, index, power = monomials[name]
        weight, terms = flint_fraction(factor) * variables[index] ** power, 0
        values = np.empty(len(lows), dtype=object)
        for node, (low, high) in enumerate(zip(lows, highs, strict=True)):
            values[node] = low + (high - low) * weight
            terms += len(values[node])
            limits.enforce("FORMULA_TERMS", terms, "The expanded formula", "Give floats, or one value for all.")
        return values

    return diagram.reduced.evaluate(outcomes, mix)
