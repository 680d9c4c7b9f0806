"""Conversion between sympy expressions and FLINT's fast polynomials."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any

import flint
import sympy

from relibook import limits

#: A numerator and a denominator.
Pair = tuple[Any, Any]
_FACTORED_TERMS = 120
# FLINT cannot be interrupted, so it gets no larger product, and no higher degree in a gcd.
_PRODUCTS_PER_TERM = 15
_GCD_DEGREE = 100


def is_arithmetic(node: Any) -> bool:
    """Whether the node is a sum, a product, a whole power or a rational number."""
    return bool(node.is_Add or node.is_Mul or node.is_Rational or (node.is_Pow and node.exp.is_Integer))


def converter(leaves: Mapping[sympy.Expr, Sequence[tuple[Any, int]]], one: Any) -> Callable[[sympy.Expr], Pair]:
    """A function that writes an expression as a fraction. Each leaf is a product of (variable, exponent) powers."""

    @cache
    def fraction(node: sympy.Expr) -> Pair:
        if node in leaves:
            return reduce(_product, [_power((variable, one), exponent) for variable, exponent in leaves[node]])
        if node.is_Rational:
            return one * node.p / node.q, one
        if node.is_Pow:
            return _power(fraction(node.base), int(node.exp))
        return reduce(_sum if node.is_Add else _product, map(fraction, node.args))

    return fraction


def as_fractions(expressions: Sequence[sympy.Expr], reciprocals: bool) -> tuple[list[Pair], list[sympy.Expr]]:
    """Each expression as (numerator, denominator), and the generators in order of appearance.

    What is not a sum, product or whole power is a generator. With ``reciprocals``, so is 1/x.
    """

    def powers(node: sympy.Expr) -> dict[sympy.Expr, tuple[sympy.Expr, int]]:
        if not is_arithmetic(node):
            return {node: (node, 1)}
        if reciprocals and node.is_Pow and node.exp < 0:
            return {node: (1 / node.base, -int(node.exp))}
        return {leaf: power for part in node.args for leaf, power in powers(part).items()}

    found = powers(sympy.Add(*expressions, evaluate=False))
    generators = list(dict.fromkeys(generator for generator, _ in found.values()))
    ring = flint.fmpq_mpoly_ctx.get(("x", len(generators)))
    variables = dict(zip(generators, ring.gens(), strict=True))
    leaves = {leaf: [(variables[base], count)] for leaf, (base, count) in found.items()}
    fraction = converter(leaves, ring.constant(1))
    return [_without_common_factor(*fraction(expression)) for expression in expressions], generators


def _require_room(terms: float) -> None:
    limits.enforce("FORMULA_TERMS", terms, "The formula", "Give numbers for more of the rates with subs() first.")


def _times(first: Any, second: Any) -> Any:
    _require_room(len(first) * len(second) // _PRODUCTS_PER_TERM)
    _require_room(len(product := first * second))
    return product


def _without_common_factor(first: Any, second: Any) -> Pair:
    if first == 1 or second == 1:
        return first, second
    if first == second != 0:
        return first**0, first**0
    common = first.gcd(second) if 0 <= max(first.total_degree(), second.total_degree()) <= _GCD_DEGREE else 1
    return first / common, second / common


def _sum(first: Pair, second: Pair) -> Pair:
    left, right = _without_common_factor(first[1], second[1])
    return _times(first[0], right) + _times(second[0], left), _times(first[1], right)


def _product(first: Pair, second: Pair) -> Pair:
    (a, d), (c, b) = _without_common_factor(first[0], second[1]), _without_common_factor(second[0], first[1])
    return _times(a, c), _times(b, d)


def _power(pair: Pair, exponent: int) -> Pair:
    top, bottom = pair if exponent > 0 else pair[::-1]
    terms, count = max(len(top), len(bottom)), abs(exponent)
    if terms > 1:
        _require_room(math.comb(terms + count - 1, count) * count // _PRODUCTS_PER_TERM)
    return top**count, bottom**count


def flint_fraction(number: Any) -> Any:
    """An int, Fraction or sympy rational as FLINT's."""
    return flint.fmpq(int(number.numerator), int(number.denominator))


def rational(number: Any) -> sympy.Rational:
    """A FLINT integer or fraction as a sympy number."""
    top, bottom = int(number.numerator), int(number.denominator)
    return sympy.Integer(top) if bottom == 1 else sympy.Rational(top, bottom)


def expanded(polynomial: Any, generators: Sequence[sympy.Expr]) -> sympy.Expr:
    """A multivariate polynomial as a sum of monomials."""
    degrees = polynomial.degrees()
    powers = [[base**k for k in range(int(degree) + 1)] for base, degree in zip(generators, degrees, strict=True)]
    return sympy.Add(
        *(
            sympy.Mul(rational(coefficient), *(row[k] for row, k in zip(powers, exponents, strict=True) if k))
            for exponents, coefficient in polynomial.terms()
        )
    )


def ratio(numerator: Any, denominator: Any, generators: Sequence[sympy.Expr]) -> sympy.Expr:
    """A quotient of polynomials in lowest terms, factored where it is short enough to read."""
    common = numerator.gcd(denominator)
    numerator, denominator = numerator / common, denominator / common
    _require_room(len(numerator) + len(denominator))
    constant, factors = sympy.S.One, []
    for polynomial, sign in ((numerator, 1), (denominator, -1)):
        content, parts = polynomial.factor() if len(polynomial) <= _FACTORED_TERMS else (1, [(polynomial, 1)])
        constant *= rational(content) ** sign
        factors += [expanded(part, generators) ** (sign * int(power)) for part, power in parts]
    return constant * sympy.Mul(*factors)
