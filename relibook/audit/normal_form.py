"""Proof that a formula is zero, by writing it as one fraction of polynomials.

The polynomials' variables, the generators, are the symbols and all else that is no sum, product or whole power.
Each is first spelt in one way, so that exp(2 λ t) is exp(λ t) squared, and λ ∫ S(y) dy holds ∫ S(x) dx.
"""

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, reduce
from typing import Any

import flint
import sympy
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from relibook import limits

#: A numerator and a denominator.
Pair = tuple[Any, Any]
# FLINT cannot be interrupted, so it gets no larger product, and no higher degree in a gcd.
_PRODUCT_TERMS = 3 * 10**6
_GCD_DEGREE = 100
_PRIME = 2**61 - 1


def is_zero(formula: sympy.Expr) -> bool | None:
    """Whether the formula is identically zero, or None if the normal form does not tell."""
    formula = formula.replace(lambda node: not (node.is_Atom or _is_arithmetic(node)), _respelt)
    leaves: dict[sympy.Expr, Counter[Any]] = {}
    _collect(formula, leaves)
    orders: dict[sympy.Expr, int] = {}  # The ring's variable is this root of the generator.
    for key, power in (item for powers in leaves.values() for item in powers.items()):
        orders[key] = math.lcm(orders.get(key, 1), power.denominator)
    roots = list(filter(_is_arithmetic, orders))
    keys, generator = list(dict.fromkeys([*roots, *orders])), random.Random(0)

    def fractions(values: Sequence[Any], one: Any) -> Callable[[sympy.Expr], Pair]:
        variables = dict(zip(keys, values, strict=True))

        @cache
        def fraction(node: sympy.Expr) -> Pair:
            if node.is_Rational:
                return one * node.p, one * node.q
            if node in leaves:
                parts = [_power((variables[key], one), int(power * orders[key])) for key, power in leaves[node].items()]
                return reduce(_product, parts)
            if node.is_Pow:
                return _power(fraction(node.base), int(node.exp))
            return reduce(_sum if node.is_Add else _product, map(fraction, node.args))

        return fraction

    ring = flint.fmpq_mpoly_ctx.get(("x", len(keys)), "lex")
    unity = flint.nmod_mpoly_ctx.get("x", modulus=_PRIME).constant(1)
    if_nonzero = False if all(map(_is_independent, keys)) else None
    try:
        # One value modulo a prime spares multiplying out a large difference.
        if not roots and all(fractions([unity * generator.randrange(_PRIME) for _ in keys], unity)(formula)):
            return if_nonzero
        fraction = fractions(ring.gens(), ring.constant(1))
        top, bottom = fraction(formula)
        for root, variable in zip(roots, ring.gens(), strict=False):
            above, below = fraction(root)
            top, bottom = (part % (variable ** orders[root] * below - above) for part in (top, bottom))
    except ArithmeticError:
        return None
    return None if bottom == 0 else True if top == 0 else if_nonzero


def _is_arithmetic(node: Any) -> bool:
    return node.is_Add or node.is_Mul or node.is_Rational or (node.is_Pow and node.exp.is_Integer)


def _is_independent(generator: sympy.Expr) -> bool:
    """Whether it is of a kind among which no polynomial relation holds."""
    is_function = isinstance(generator, sympy.exp | AppliedUndef)
    polynomials = (sympy.Poly(part, sympy.Dummy(), *part.free_symbols, domain="QQ") for part in generator.args)
    try:
        return generator.is_Symbol or (is_function and bool(list(polynomials)))
    except sympy.polys.polyerrors.BasePolynomialError:
        return False


def _respelt(node: Any) -> Any:
    if isinstance(node, TrigonometricFunction | HyperbolicFunction):
        return node.rewrite(sympy.exp)
    if isinstance(node, sympy.log):
        return _logarithm(node.args[0])
    if isinstance(node, sympy.gamma | sympy.factorial | sympy.binomial):
        return sympy.expand_func(node.func(*map(_tidy, node.args)).rewrite(sympy.gamma))
    if isinstance(node, AppliedUndef | sympy.Abs | sympy.erf):
        return node.func(*map(_tidy, node.args))
    if isinstance(node, sympy.Integral):
        *inner, (old, *ends) = node.limits
        integrand = _respelt(sympy.Integral(node.function, *inner)) if inner else node.function
        total = sympy.S.Zero
        for term in sympy.Add.make_args(sympy.expand(integrand)):
            constant, rest = term.as_independent(old, as_Add=False)
            new = _bound_variable(rest.count(sympy.Integral)) if ends else old
            total += constant * sympy.Integral(rest.subs(old, new), (new, *map(_tidy, ends)))
        return total
    return node


@cache
def _bound_variable(depth: int) -> sympy.Dummy:
    return sympy.Dummy(f"x{depth}")


def _tidy(part: sympy.Expr) -> sympy.Expr:
    if any(node.base.is_Add and not (node.exp.is_Integer and node.exp > 0) for node in part.atoms(sympy.Pow)):
        part = sympy.factor(sympy.radsimp(part), deep=True)
    return sympy.expand(part, log=False)


def _logarithm(argument: sympy.Expr) -> sympy.Expr:
    """Only the factors known to be positive may be split off."""
    total, rest = sympy.S.Zero, sympy.S.One
    for factor in sympy.Mul.make_args(sympy.factor_terms(argument.expand() if argument.is_Add else argument)):
        base, exponent = factor.as_base_exp()
        if factor.is_Rational:
            total += sum(count * sympy.log(prime) for prime, count in sympy.factorrat(abs(factor), 1000).items())
            rest *= sympy.sign(factor)
        elif base.is_positive and exponent.is_real:
            total += exponent * sympy.log(base)
        else:
            rest *= factor
    return total + sympy.log(sympy.expand(rest), evaluate=rest == 1)


def _collect(node: sympy.Expr, leaves: dict[sympy.Expr, Counter[Any]]) -> None:
    """Record each part that is not arithmetic as a product of rational powers of generators."""
    if _is_arithmetic(node):
        for part in node.args:
            _collect(part, leaves)
    elif node not in leaves:
        base, exponent = (sympy.S.NegativeOne, sympy.S.Half) if node is sympy.I else node.as_base_exp()
        if exponent == 1 and base is not sympy.E:
            leaves[node] = Counter({node: sympy.S.One})
            return
        leaves[node] = Counter()
        for term in sympy.Add.make_args(sympy.expand(_tidy(exponent) * _logarithm(base), log=False)):
            power, rest = term.as_coeff_Mul(rational=True)
            leaves[node][rest.args[0] if isinstance(rest, sympy.log) else sympy.exp(rest, evaluate=False)] += power
        for root in filter(_is_arithmetic, leaves[node]):
            _collect(root, leaves)


def _times(first: Any, second: Any) -> Any:
    if len(first) * len(second) > _PRODUCT_TERMS or len(product := first * second) > limits.FORMULA_TERMS:
        raise OverflowError
    return product


def _without_common_factor(first: Any, second: Any) -> Pair:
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
    if terms > 1 and math.comb(terms + count - 1, count) * count > _PRODUCT_TERMS:
        raise OverflowError
    return top**count, bottom**count
