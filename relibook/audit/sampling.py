"""Two formulas compared at points on all their scales, where no proof is to be had."""

import math
import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from relibook.audit.decimals import NearProduct, Typed, as_products, digits_of, in_formula
from relibook.audit.printed import Printed, as_fraction
from relibook.evaluation import blurred_sum, in_digits, settled
from relibook.values import symbols_in

Test = Callable[[Printed, Any], bool]
_FLOAT_NOISE = 1e-12
_FEWEST_POINTS = 4
_LADDER = (1e-18, 1e-9, 1e-4, 10, 1e4, 1e9, 1e18)
_REACH = 3  # Units of its last digit by which a decimal may move in the fit.


def sampled(printed: sympy.Expr, computed: sympy.Expr, test: Test) -> tuple[bool, str] | None:
    """Whether the two agree at every point, and the evidence; None if too few points can be evaluated."""
    sides = sympy.Tuple(printed, computed).replace(Typed, lambda number, _: number)
    symbols, is_slow = symbols_in(sides), sides.has(sympy.Integral, sympy.Sum)
    typed = sorted(printed.atoms(Typed), key=lambda node: node.args[1])
    floats = {sympy.Dummy(real=True): node.args[0] for node in typed}
    decimals = in_formula(list(floats.values()))
    if isinstance(test, NearProduct):
        decimals |= as_products(list(floats.values()), sides[0], test.needs_sign)
    if decimals and test is not Printed.agrees:
        computed = _without_faint_terms(computed, min(number.unit for number in decimals.values()) / 2)

    def freed(number: sympy.Float) -> sympy.Dummy:
        if digits_of(number) < 15:  # A model that was cut short, as by evalf(6).
            value = Fraction(as_fraction(number))
            decimals[len(floats)] = Printed("", value, abs(value) / 10 ** digits_of(number), is_short=True)
            cuts.append(digits_of(number))
        floats[symbol := sympy.Dummy(real=True)] = number
        return symbol

    cuts: list[int] = []
    longest = max((math.log10(abs(float(number.value / number.span))) for number in decimals.values()), default=0)
    printed = printed.xreplace(dict(zip(typed, floats, strict=True)))
    printed, computed = (_concrete(side.replace(lambda node: node.is_Float, freed)) for side in (printed, computed))
    evidence = "digits" if decimals else "numerical"
    add = blurred_sum(mpmath.eps)  # Or a term that is lost at both precisions would pass for a difference.
    gap, size = (in_digits(side, (*floats, *symbols), add) for side in (printed - computed, computed))
    informative, rows, is_apart = 0, [], False
    with mpmath.workdps(22 if is_slow else 50):
        constants, shaken = _constants(list(floats.values()), decimals)
        for point in _points(sides, symbols, is_slow):
            value, error = settled(gap, [*constants, *point], (15, 22) if is_slow else (50, 70))
            level = size(*constants, *point)
            noise = 100 * error + sum(abs(gap(*others, *point) - value) for others in shaken)
            if floats:  # Even long floats may stem from rates that were doubles.
                nearby = size(*constants, *(x * (1 + _FLOAT_NOISE) for x in point))
                noise += abs(nearby - level) + _FLOAT_NOISE * abs(level)
            moves = (_moved(constants, decimals, {i: step}) for i in decimals for step in (-_REACH, _REACH))
            slack = sum(abs(gap(*moved, *point) - value) for moved in moves)  # NaN if one overflows: no witness.
            if abs(value) > noise + slack:
                is_apart = True
                if abs(value.imag) <= noise:
                    return False, evidence
                continue  # It may lie outside the formulas' range, as p = 2 does for log(1 - p).
            informative += noise <= 1e-8 * max(abs(level), 1)
            if 0 < noise + slack < mpmath.inf:
                rows.append((point, 1e-8 * slack + noise))
        if informative < _FEWEST_POINTS and is_apart:
            return False, evidence
        if informative < _FEWEST_POINTS or any(digits < longest for digits in cuts):
            return None
        if not decimals:
            return True, evidence
        # Decimals that merge when multiplied out have many fitting values, and a guess could hit a far one.
        is_plain = not is_slow and sympy.expand_mul(sides[0]).count(sympy.Float) >= len(typed)
        guesses = [1, *(x for x in sides[1].evalf(30).atoms(sympy.Number) if x.is_real)] if is_plain else []
        return _fits(gap, constants, decimals, rows, guesses, test), evidence


def _without_faint_terms(formula: sympy.Expr, least: Any) -> sympy.Expr:
    """A paper leaves out an exponential whose coefficient rounds to zero."""
    terms = [term.as_independent(*formula.free_symbols, as_Add=False) for term in sympy.Add.make_args(formula)]
    return sympy.Add(*(weight * rest for weight, rest in terms if rest.func is not sympy.exp or abs(weight) > least))


def _constants(floats: list[sympy.Float], decimals: dict[int, Printed]) -> tuple[list[Any], list[list[Any]]]:
    """The floats' values, and copies of them in which the last digits of each are shaken, up and down."""
    values = np.array([_long(decimals[i].value) if i in decimals else mpmath.mpf(x) for i, x in enumerate(floats)])
    shares = [10.0 ** (2 - (15 if i in decimals else digits_of(x))) for i, x in enumerate(floats)]
    shakes = np.random.default_rng(0).normal(size=(2 * bool(floats), len(floats))) * shares
    return list(values), [list(values + values * shake) for shake in (*shakes, *-shakes)]


def _fits(
    gap: Any, constants: list[Any], decimals: dict[int, Printed], rows: list[Any], guesses: list[Any], test: Test
) -> bool:
    """Whether some values of the decimals make the formulas one, and each decimal passes for its value."""

    def misfit(steps: Any) -> list[float]:
        moved = _moved(constants, decimals, dict(zip(decimals, steps, strict=True)))
        ratios = [complex(gap(*moved, *point) / allowed) for point, allowed in rows]
        return [0.0, *np.nan_to_num([z.real + z.imag for z in ratios], nan=1e20).clip(-1e20, 1e20)]

    # Mostly the two have one form, and each decimal stands for the nearest of the model's constants.
    values = [sign * as_fraction(guess) for guess in guesses for sign in (1, -1)]
    steps = [float(min(((x - n.value) / n.span for x in values), key=abs, default=0)) for n in decimals.values()]
    if not values or np.abs(misfit(steps)).max() > 1:
        from scipy.optimize import least_squares  # Slow to import, and most chapters never need it.

        # Where many values fit, as in a product of decimals, the nearest are wanted.
        start = np.zeros(len(decimals))
        steps = least_squares(lambda x: [*x / 100, *misfit(x)], start, ftol=1e-4, xtol=1e-12, gtol=None, max_nfev=60).x
    return bool(np.abs(misfit(steps)).max() <= 1) and all(
        test(number, number.value + as_fraction(round(step, 5)) * number.span)
        for number, step in zip(decimals.values(), steps, strict=True)
    )


def _long(number: Any) -> Any:
    return mpmath.mpf(number.numerator) / number.denominator


def _moved(constants: list[Any], decimals: dict[int, Printed], steps: dict[int, Any]) -> list[Any]:
    return [x + steps[i] * _long(decimals[i].span) if i in steps else x for i, x in enumerate(constants)]


def _concrete(formula: sympy.Expr) -> sympy.Expr:
    """Each unknown function replaced by a definite one of its own, which can be integrated to infinity."""

    def example(node: Any) -> sympy.Expr:
        generator = random.Random(node.name)
        draws = iter(lambda: sympy.Rational(generator.randrange(300, 999), 1000), None)
        return sum(next(draws) * sympy.exp(-sum(next(draws) * part for part in node.args)) for _ in range(3))

    formula = formula.replace(lambda node: isinstance(node, AppliedUndef), example)
    formula = formula.replace(lambda node: isinstance(node, sympy.Derivative | sympy.Subs), lambda node: node.doit())
    # Nested quadratures would take minutes.
    return formula.replace(
        lambda node: isinstance(node, sympy.Integral),
        lambda node: node.func(node.function.doit(manual=True), *node.limits),
    )


def _points(sides: sympy.Tuple, symbols: list[sympy.Symbol], is_slow: bool) -> Iterator[list[Any]]:
    """Seeded points near 1, then spread over six decades, then along each symbol through all its landmarks."""
    generator = random.Random(0)

    def allowed(values: list[float]) -> list[Any]:
        point = []
        for symbol, x in zip(symbols, values, strict=True):
            is_negative = symbol.is_nonpositive or (not symbol.is_nonnegative and generator.random() < 0.5)
            size = min(math.ceil(x if x > 1 else 10 * x), 200) if symbol.is_integer else x
            point.append(mpmath.mpf(-size if is_negative else size))
        return point

    near = [[generator.uniform(0.1, 0.9) for _ in symbols] for _ in range(6)]
    decades = 1 if is_slow else 3
    spread = [[10 ** generator.uniform(-decades, decades) for _ in symbols] for _ in range(2 * decades**2)]
    yield from map(allowed, near + spread)
    ladder = _LADDER if sides.has(sympy.Function, sympy.Float) and not is_slow else ()
    for index, symbol in enumerate(symbols):
        others = {other: sympy.Float(x) for other, x in zip(symbols, near[0], strict=True) if other != symbol}
        marks = sorted(_landmarks(sides, symbol, others))
        between = [math.sqrt(low * high) for low, high in pairwise(marks)]
        for x in [*between, *(mark * share for mark in marks for share in (0.3, 0.9, 1.1, 3)), *ladder]:
            yield allowed([*near[0][:index], x, *near[0][index + 1 :]])


def _landmarks(sides: sympy.Tuple, symbol: sympy.Symbol, others: dict[sympy.Symbol, Any]) -> set[float]:
    """Where the argument of a function, taken as a power of the symbol, is 1, and where it changes sign."""
    arguments = {part for node in sides.atoms(sympy.Function) for part in node.args if isinstance(part, sympy.Expr)}
    for base, exponent in (node.args for node in sides.atoms(sympy.Pow) if not node.exp.is_Integer):
        arguments |= {base, exponent * sympy.log(base)}
    for node in sides.atoms(sympy.Rel, sympy.Max, sympy.Min):
        arguments |= {first - second for first, second in combinations(node.args, 2)}
    marks = set()
    for argument in (part.xreplace(others) for part in arguments if part.has(symbol)):
        if argument.free_symbols != {symbol} or argument.has(sympy.Integral, sympy.Sum, AppliedUndef):
            continue
        if argument.is_Add and argument.is_polynomial(symbol) and sympy.degree(argument, symbol) < 20:
            coefficients = sympy.Poly(argument, symbol).all_coeffs()
            marks |= set(np.abs(np.roots(np.array(coefficients, dtype=complex))))
        first, second = (abs(in_digits(argument, (symbol,))(mpmath.mpf(x))) for x in (1, 2))
        if first > 0 and second > 0 and abs(slope := mpmath.log(second / first, 2)) > 0.01:
            marks.add(float(f"{float(first ** (-1 / slope)):.1e}"))
    return {float(mark) for mark in marks if 1e-100 < mark < 1e100}
