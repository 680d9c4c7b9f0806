"""Proof that a formula is zero, by writing it as one fraction of polynomials.

The polynomials' variables, the generators, are the symbols and all else that is no sum, product or whole power.
Each is first spelt in one way, so that exp(2 λ t) is exp(λ t) squared, and λ ∫ S(y) dy holds ∫ S(x) dx.
"""

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import flint
import sympy
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from relibook.errors import LimitError
from relibook.polynomials import Pair, converter, is_arithmetic

_PRIME = 2**61 - 1


def is_zero(formula: sympy.Expr) -> bool | None:
    """Whether the formula is identically zero, or None if the normal form does not tell."""
    formula = formula.replace(lambda node: not (node.is_Atom or is_arithmetic(node)), _respelt)
    leaves: dict[sympy.Expr, Counter[Any]] = {}
    _collect(formula, leaves)
    orders: dict[sympy.Expr, int] = {}  # The ring's variable is this root of the generator.
    for key, power in (item for powers in leaves.values() for item in powers.items()):
        orders[key] = math.lcm(orders.get(key, 1), power.denominator)
    roots = list(filter(is_arithmetic, orders))
    keys, generator = list(dict.fromkeys([*roots, *orders])), random.Random(0)

    def fractions(values: Sequence[Any], one: Any) -> Callable[[sympy.Expr], Pair]:
        variables = dict(zip(keys, values, strict=True))
        powers = {
            leaf: [(variables[key], int(power * orders[key])) for key, power in parts.items()]
            for leaf, parts in leaves.items()
        }
        return converter(powers, one)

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
    except (ArithmeticError, LimitError):
        return None
    return None if bottom == 0 else True if top == 0 else if_nonzero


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
    if is_arithmetic(node):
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
        for root in filter(is_arithmetic, leaves[node]):
            _collect(root, leaves)
