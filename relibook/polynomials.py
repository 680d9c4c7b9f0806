"""Conversion between sympy expressions and FLINT's fast polynomials."""

from collections.abc import Sequence
from typing import Any

import flint
import sympy

from relibook import limits

_FACTORED_TERMS = 120


def as_fractions(
    expressions: Sequence[sympy.Expr], reciprocals: bool
) -> tuple[list[tuple[Any, Any]], list[sympy.Expr]]:
    """Each expression as (numerator, denominator), and the generators in order of appearance.

    What is not a sum, product or whole power is a generator. With ``reciprocals``, so is 1/x.
    """

    def parts(node: sympy.Expr) -> tuple[sympy.Expr, ...] | None:
        if node.is_Pow and node.exp.is_Integer:
            if node.exp > 0 or not reciprocals:
                return (node.base,)
            return None if node.exp == -1 else (sympy.Pow(node.base, -1),)
        return node.args if node.is_Add or node.is_Mul or node.is_Rational else None

    def leaves(node: sympy.Expr) -> list[sympy.Expr]:
        return [node] if (inner := parts(node)) is None else [leaf for part in inner for leaf in leaves(part)]

    generators = list(dict.fromkeys(leaf for expression in expressions for leaf in leaves(expression)))
    ring = flint.fmpq_mpoly_ctx.get(("x", len(generators)))
    variables, one = dict(zip(generators, ring.gens(), strict=True)), ring.constant(1)

    def convert(node: sympy.Expr) -> tuple[Any, Any]:
        if (inner := parts(node)) is None:
            return variables[node], one
        if node.is_Rational:
            return one * flint_fraction(node), one
        (top, bottom), *others = map(convert, inner)
        if node.is_Pow:
            top, bottom = (top, bottom) if node.exp > 0 or reciprocals else (bottom, top)
            return top ** abs(int(node.exp)), bottom ** abs(int(node.exp))
        for above, below in others:
            top, bottom = (top * below + above * bottom if node.is_Add else top * above), bottom * below
        common = top.gcd(bottom)
        return top / common, bottom / common

    return [convert(expression) for expression in expressions], generators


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
    way_around = "Give numbers for more of the rates with subs() first."
    limits.enforce("FORMULA_TERMS", len(numerator) + len(denominator), "The formula", way_around)
    constant, factors = sympy.S.One, []
    for polynomial, sign in ((numerator, 1), (denominator, -1)):
        content, parts = polynomial.factor() if len(polynomial) <= _FACTORED_TERMS else (1, [(polynomial, 1)])
        constant *= rational(content) ** sign
        factors += [expanded(part, generators) ** (sign * int(power)) for part, power in parts]
    return constant * sympy.Mul(*factors)
