"""Two formulas compared at points on all their scales, where no proof is to be had."""

import math
import random
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, islice, pairwise
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from relibook.audit.decimals import Match, Numeral, digits_of
from relibook.audit.fitting import fitted
from relibook.audit.termwise import termwise
from relibook.evaluation import blurred_sum, in_digits
from relibook.values import symbols_in

_FLOAT_NOISE = 1e-12
_FEWEST_POINTS = 4
_LADDER = (1e-18, 1e-9, 1e-4, 10, 1e4, 1e9, 1e18)
_STALLED = 1e5  # A thousandth of what the last digits can move.
_REACH = 3  # Units of its last digit. A gap that no such moves of the numerals could close is a witness.


@lru_cache(maxsize=16)  # Each verdict in turn asks about the same pair.
def sampled(printed: sympy.Expr, computed: sympy.Expr) -> Match | None:
    """How the two compare at every point. None if too few points can be evaluated, or if no fit settles it."""
    numerals = sorted(sympy.Tuple(printed, computed).atoms(Numeral), key=str)
    numbers = [numeral.printed for numeral in numerals]
    blurs = [10.0 ** -min(map(digits_of, side.atoms(sympy.Float)), default=99) for side in (printed, computed)]
    computed = in_numbers(computed) if numerals else computed
    if numerals and (match := termwise(printed, computed)):
        return match
    sides = sympy.Tuple(printed, computed)
    symbols = [symbol for symbol in symbols_in(sides) if symbol not in numerals]
    digits = (15, 22) if sides.has(sympy.Integral, sympy.Sum) else (50, 70)
    share = _FLOAT_NOISE * bool(numerals or sides.has(sympy.Float))  # Even long floats may stem from doubles.
    own, other = (_Side(_concrete(side), (*numerals, *symbols), blur) for side, blur in zip(sides, blurs, strict=True))
    is_cut, rows, informative, is_apart, is_gross = computed.has(Numeral), [], 0, False, True
    with mpmath.workdps(digits[1]):
        units = np.array([_long(number.span) for number in numbers])
        face = np.array([_long(number.value or number.unit / 2) for number in numbers])

        def gap(values: Any, point: list[Any], level: Any) -> Any:
            return own.plain(*values, *point) - (other.plain(*values, *point) if is_cut else level)

        moves = [face + step * units for step in (*_REACH * np.eye(len(face)), *-_REACH * np.eye(len(face)))]
        for point in _points(
            sides.xreplace(dict(zip(numerals, map(sympy.Float, face), strict=True))), symbols, digits[0] == 15
        ):
            (value, error), (level, doubt) = (side.settled([*face, *point], digits[0]) for side in (own, other))
            noise, miss = 100 * (error + doubt) + share * abs(level), value - level
            if share:
                noise += abs(other.plain(*face, *(x * (1 + share) for x in point)) - level)
            slack = sum(abs(gap(moved, point, level) - miss) for moved in moves)  # NaN if one overflows: no witness.
            if abs(miss) > noise + slack:
                is_apart = True
                if abs(miss.imag) <= noise:
                    return Match(None)
                continue  # It may lie outside the formulas' range, as p = 2 does for log(1 - p).
            informative += noise <= 1e-8 * max(abs(level), 1)
            is_gross &= not abs(miss) < 0.499 * abs(level) and not abs(level) <= noise
            if 0 < noise + slack < mpmath.inf:
                rows.append((point, level, 1e-8 * slack + noise))
        if informative < _FEWEST_POINTS or not numerals:
            return Match({}) if informative >= _FEWEST_POINTS else Match(None) if is_apart else None

        def misfit(steps: Any) -> Any:
            values = [_long(n.value) + step * unit for n, step, unit in zip(numbers, steps, units, strict=True)]
            ratios = [complex(gap(values, point, level) / allowed) for point, level, allowed in rows]
            return np.nan_to_num([0.0, *(z.real + z.imag for z in ratios)], nan=1e20).clip(-1e20, 1e20)

        steps = fitted(misfit, numbers)
        worst = np.abs(misfit(steps)).max()
    if worst > 1:  # A fit that comes close may only have stalled.
        return Match(None) if worst > _STALLED else None
    values = (n.value + Fraction(step) * n.span for n, step in zip(numbers, steps, strict=True))
    return Match({x: x.settled(value) for x, value in zip(numerals, values, strict=True)}, is_gross)


class _Side:
    """A formula as a function of mpmath's numbers. ``blur`` is the share by which its floats may be off."""

    def __init__(self, formula: sympy.Expr, symbols: tuple[sympy.Symbol, ...], blur: float) -> None:
        self.plain = in_digits(formula, symbols)
        # Without mpmath's own, a term that is lost at both precisions would pass for a difference.
        self.rough = in_digits(formula, symbols, blurred_sum(blur if blur > 1e-50 else mpmath.eps))

    def settled(self, point: list[Any], digits: int) -> tuple[Any, Any]:
        """The value, and how far it moves with fewer digits."""
        rough = mpmath.workdps(digits)(self.rough)(*point)
        fine = rough if mpmath.isnan(rough) else self.plain(*point)
        return fine, abs(fine - rough)


def in_numbers(node: Any) -> Any:
    """The formula with each constant that is no plain number worked out, so that it is found and evaluated at once."""
    if node.is_Atom or not isinstance(node, sympy.Expr):
        return node.evalf(60) if node.is_NumberSymbol else node
    if node.is_number and not node.has(AppliedUndef):
        return node.evalf(60, maxn=10_000)
    if isinstance(node, sympy.RootSum):
        return sympy.Add(*map(node.fun, node.poly.nroots(60, 500))) if node.poly.domain.is_Numerical else node
    parts = tuple(map(in_numbers, node.args))
    return node if parts == node.args else node.func(*parts)


def _long(number: Any) -> Any:
    return mpmath.mpf(number.numerator) / number.denominator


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

    def is_in_range(values: list[float]) -> bool:
        """A sum from k to n says nothing of k above n."""
        at = dict(zip(symbols, map(sympy.Float, allowed(values)), strict=True)) if ranges else {}
        return not any((high - low).xreplace(at).is_negative for _, low, high in ranges)

    ranges = [limits for node in sides.atoms(sympy.Sum, sympy.Product) for limits in node.limits]
    draws = ([generator.uniform(0.1, 0.9) for _ in symbols] for _ in range(200))
    if not (near := list(islice(filter(is_in_range, draws), 6))):
        return
    decades = 1 if is_slow else 3
    spread = [[10 ** generator.uniform(-decades, decades) for _ in symbols] for _ in range(2 * decades**2)]
    yield from map(allowed, filter(is_in_range, near + spread))
    ladder = _LADDER if sides.has(sympy.Function, sympy.Float) and not is_slow else ()
    for index, symbol in enumerate(symbols):
        others = {other: sympy.Float(x) for other, x in zip(symbols, near[0], strict=True) if other != symbol}
        marks = sorted(_landmarks(sides, symbol, others))
        between = [math.sqrt(low * high) for low, high in pairwise(marks)]
        for x in [*between, *(mark * share for mark in marks for share in (0.3, 0.9, 1.1, 3)), *ladder]:
            yield from map(allowed, filter(is_in_range, [[*near[0][:index], x, *near[0][index + 1 :]]]))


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
