"""The inverse Laplace transform of a proper ratio of polynomials, by residues."""

import math
from collections.abc import Sequence
from itertools import combinations, count
from typing import Any

import flint
import sympy

from relibook import limits
from relibook.errors import InputError
from relibook.polynomials import expanded, flint_fraction, ratio
from relibook.values import generic_point, rationalised

_ROOT_DIGITS = 120
_ROUNDING = flint.fmpq(2, 10**14)


def invert(
    numerator: Any, denominator: Any, generators: Sequence[sympy.Expr], t: sympy.Expr, from_floats: bool
) -> sympy.Expr:
    """The function of t whose transform, in the first generator, is the ratio.

    Factors of degree 1 and 2 give closed forms, whatever their multiplicity. A higher irreducible
    factor gives roots in long decimals, or a `sympy.RootSum` if it holds symbols.
    """
    common = numerator.gcd(denominator)
    numerator, denominator = numerator / common, denominator / common
    factors, terms = _distinct_factors(denominator, generators, from_floats), []
    denominator = math.prod((factor**k for factor, k in factors), start=denominator.leading_coefficient())
    for factor, multiplicity in factors:
        sum_over_roots = {1: _at_root, 2: _at_pair}.get(int(factor.degrees()[0]), _at_many)
        for power, (top, bottom) in enumerate(_principal_part(numerator, denominator, factor, multiplicity)):
            _require_short(factor, top, bottom)
            terms.append((t**power / sympy.factorial(power), sum_over_roots(top, bottom, factor, generators, t)))
    return sympy.Add(*(weight * term for weight, parts in terms for term in parts))


def _distinct_factors(denominator: Any, generators: Sequence[sympy.Expr], from_floats: bool) -> list[list[Any]]:
    """Each monic factor with its multiplicity. Two that differ in rounding, or as log 4 from 2 log 2, are one."""
    point, factors = _point(generators), list[list[Any]]()
    may_be_disguised = not all(generator.is_Symbol for generator in generators)

    def is_same(first: Any, second: Any) -> bool:
        if from_floats and _is_close(first, second):
            return True
        is_suspect = may_be_disguised and _is_close(first.subs(point), second.subs(point))
        return is_suspect and expanded(first - second, generators).equals(0)

    for factor, multiplicity in denominator.factor()[1]:
        _require_short(factor := factor / factor.leading_coefficient())
        if twin := next((entry for entry in factors if is_same(entry[0], factor)), None):
            twin[1] += int(multiplicity)
        else:
            factors.append([factor, int(multiplicity)])
    if may_be_disguised:
        poles = [_univariate(factor.subs(point)).complex_roots() for factor, _ in factors]
        poles = [complex(root) for roots in poles for root, repeats in roots for _ in range(repeats)]
        if any(abs(a - b) <= 1e-15 * abs(a) for a, b in combinations(poles, 2)):
            raise InputError("Two poles seem equal in a way that the rates do not show. Give the rates as floats.")
    return factors


def _point(generators: Sequence[sympy.Expr]) -> dict[int, Any]:
    """A long decimal for each generator but the first: its value, with its symbols at values of no significance."""
    at = generic_point(generators)
    values = [generator.xreplace(at).evalf(3 * _ROOT_DIGITS) for generator in generators]
    return {
        k: flint_fraction(rationalised(value if value.is_Float else math.e + k)) for k, value in enumerate(values) if k
    }


def _is_close(first: Any, second: Any) -> bool:
    pairs = zip(first.coeffs(), second.coeffs(), strict=True)
    return first.monoms() == second.monoms() and all(abs(a - b) <= _ROUNDING * abs(a) for a, b in pairs)


def _require_short(factor: Any, *parts: Any) -> None:
    if factor.degrees()[0] > 1 and any(factor.degrees()[1:]):
        way_around = "Give numbers for more of the rates with subs(), or use transforms()."
        limits.enforce("POLE_TERMS", sum(map(len, (factor, *parts))), "The formula for these poles", way_around)


def _principal_part(numerator: Any, denominator: Any, factor: Any, multiplicity: int) -> list[tuple[Any, Any]]:
    """The coefficients of 1/(s − x), 1/(s − x)², … at a root x of the factor, as ratios of polynomials in x."""
    top = _taylor(numerator, factor, multiplicity)
    bottom = _taylor(denominator, factor, 2 * multiplicity)[multiplicity:]
    scaled: list[Any] = []  # Term k of the quotient series, times bottom[0]^(k + 1).
    for k in range(multiplicity):
        known = sum(scaled[i] * bottom[k - i] * bottom[0] ** (k - 1 - i) for i in range(k))
        scaled.append((top[k] * bottom[0] ** k - known) % factor)
    return [(scaled[k], bottom[0] ** (k + 1) % factor) for k in reversed(range(multiplicity))]


def _taylor(polynomial: Any, factor: Any, count: int) -> list[Any]:
    coefficients = []
    for order in range(1, count + 1):
        coefficients.append(polynomial % factor)
        polynomial = polynomial.derivative(0) / order
    return coefficients


def _at_root(top: Any, bottom: Any, factor: Any, generators: Sequence[sympy.Expr], t: sympy.Expr) -> list[sympy.Expr]:
    return [ratio(top, bottom, generators) * sympy.exp(-expanded(factor.subs({0: 0}), generators) * t)]


def _at_pair(top: Any, bottom: Any, factor: Any, generators: Sequence[sympy.Expr], t: sympy.Expr) -> list[sympy.Expr]:
    """The roots are −decay ± √square, and the coefficient is even ± odd·√square."""
    decay = factor.derivative(0).subs({0: 0}) / 2
    square = decay**2 - factor.subs({0: 0})
    (a, b), (c, d) = ((p.subs({0: 0}) - decay * p.derivative(0), p.derivative(0)) for p in (top, bottom))
    norm = c**2 - d**2 * square
    even, odd = (ratio(part, norm, generators) for part in (a * c - b * d * square, b * c - a * d))
    rate, spread = expanded(decay, generators), expanded(square, generators)
    if spread.is_negative:
        frequency = sympy.sqrt(-spread)
        wave = 2 * even * sympy.cos(frequency * t) - 2 * odd * frequency * sympy.sin(frequency * t)
        return [wave * sympy.exp(-rate * t)]
    root = sympy.sqrt(spread)
    slow = expanded(factor.subs({0: 0}), generators) / (rate + root)  # As rate − root it would cancel in a stiff model.
    return [(even + odd * root) * sympy.exp(-slow * t), (even - odd * root) * sympy.exp(-(rate + root) * t)]


def _at_many(top: Any, bottom: Any, factor: Any, generators: Sequence[sympy.Expr], t: sympy.Expr) -> list[sympy.Expr]:
    parts = (top, bottom, factor)
    if any(base.free_symbols and part.degrees()[k] > 0 for part in parts for k, base in enumerate(generators) if k):
        x = sympy.Dummy("x")
        in_x = [x, *generators[1:]]
        term = sympy.Lambda(x, expanded(top, in_x) / expanded(bottom, in_x) * sympy.exp(x * t))
        return [sympy.RootSum(sympy.Poly(expanded(factor, in_x), x), term)]
    above, below, poles = (_univariate(part.subs(_point(generators))) for part in parts)
    for bits in (2**k for k in count(9)):  # Close poles have large weights, which need that many more digits.
        with flint.ctx.workprec(bits):
            weights = [(x, flint.acb_poly(above)(x) / flint.acb_poly(below)(x)) for x, _ in poles.complex_roots()]
        if all(weight.rad() < 10.0**-_ROOT_DIGITS for _, weight in weights):
            break
    terms = []
    for root, weight in weights:
        decay, frequency, cosine, sine = (_digits(part, bits) for z in (root, weight) for part in (z.real, z.imag))
        if root.imag == 0:
            terms.append(cosine * sympy.exp(decay * t))
        elif frequency > 0:
            wave = 2 * cosine * sympy.cos(frequency * t) - 2 * sine * sympy.sin(frequency * t)
            terms.append(wave * sympy.exp(decay * t))
    return terms


def _univariate(polynomial: Any) -> Any:
    coefficients = {int(powers[0]): c for powers, c in polynomial.terms()}
    return flint.fmpq_poly([coefficients.get(k, 0) for k in range(max(coefficients, default=0) + 1)])


def _digits(number: Any, bits: int) -> sympy.Float:
    mantissa, exponent = number.mid().man_exp()
    return sympy.Float(int(mantissa) * sympy.Integer(2) ** int(exponent), precision=bits)
