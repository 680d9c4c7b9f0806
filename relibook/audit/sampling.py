"""Two formulas compared at points on all their scales, where no proof is to be had."""

import math
import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, islice, pairwise
from typing import Any, NamedTuple

import mpmath
import numpy as np
import sympy
from sympy.core.cache import cacheit
from sympy.core.function import AppliedUndef

from relibook.audit.decimals import Match, Numeral, at_face_value, digits_of, is_right, may_stand_for
from relibook.audit.fitting import fitted
from relibook.audit.printed import Printed, figures_of
from relibook.audit.termwise import termwise
from relibook.evaluation import blurred_sum, in_digits
from relibook.values import symbols_in

Test = Callable[[Printed, Any], bool]
_FLOAT_NOISE = 1e-12
_FEWEST_POINTS = 4
_LADDER = (1e-18, 1e-9, 1e-4, 10, 1e4, 1e9, 1e18)
_REACH = 3  # Units of its last digit. A gap that no such moves of the numerals could close is a witness.


def sampled(printed: sympy.Expr, computed: sympy.Expr, test: Test) -> tuple[bool, str] | None:
    """Whether the two agree, with each numeral passing the test, and the evidence. None if that cannot be told."""
    shown, cut = ([figures_of(x.digits) for x in side.atoms(Numeral)] for side in (printed, computed))
    evidence = "digits" if shown or cut else "numerical"
    if (match := matched(printed, computed)) is None or match.values is None:
        return None if match is None else (False, evidence)
    if cut and min(cut) < max(shown, default=0):
        return None
    passes = all(may_stand_for(x, value) and test(x.printed, value) for x, value in match.values.items())
    is_excused = not match.is_gross or all(is_right(x.printed, value) for x, value in match.values.items())
    return passes and is_excused and (test is Printed.is_near or not match.is_unseen), evidence


@lru_cache(maxsize=16)  # Each verdict in turn asks about the same pair.
def matched(printed: sympy.Expr, computed: sympy.Expr) -> Match | None:
    """How the two compare at every point. None if too few points can be evaluated, or if no fit settles it."""
    if printed.has(Numeral) and (match := termwise(printed, in_numbers(computed))):
        return match
    is_slow = sympy.Tuple(printed, computed).has(sympy.Integral, sympy.Sum)
    with mpmath.workdps(22 if is_slow else 70):
        pair = _Pair(printed, computed)
        samples, is_apart = [], False
        for sample in map(pair.sample, _points(at_face_value(pair.sides), pair.symbols, is_slow)):
            if not abs(sample.miss) > sample.noise or not abs(sample.miss) > sample.noise + pair.slack(sample):
                samples.append(sample)
            elif abs(sample.miss.imag) <= sample.noise:
                return Match(None)
            else:  # It may lie outside the formulas' range, as p = 2 does for log(1 - p).
                is_apart = True
        if sum(sample.noise <= 1e-8 * max(abs(sample.level), 1) for sample in samples) < _FEWEST_POINTS:
            return Match(None) if is_apart else None
        return pair.fit(samples) if pair.numerals else Match({})


class _Sample(NamedTuple):
    point: tuple[Any, ...]
    level: Any  # The model's value.
    miss: Any
    noise: Any


class _Pair:
    """Two formulas as functions of mpmath's numbers: first the numerals' values, and then the symbols'."""

    def __init__(self, printed: sympy.Expr, computed: sympy.Expr) -> None:
        self.numerals = sorted(sympy.Tuple(printed, computed).atoms(Numeral), key=str)
        self.sides = sympy.Tuple(printed, in_numbers(computed) if self.numerals else computed)
        self.symbols = [symbol for symbol in symbols_in(self.sides) if symbol not in self.numerals]
        self.is_cut = computed.has(Numeral)
        # Even long floats may stem from rates that were doubles.
        self.share = _FLOAT_NOISE * self.sides.has(sympy.Float, Numeral)
        # A sum errs as its shortest float does. Or else a term lost at both precisions would pass for a difference.
        digits = [min(map(digits_of, side.atoms(sympy.Float)), default=99) for side in (printed, computed)]
        sums = [blurred_sum(10.0**-count if count < 50 else mpmath.eps) for count in digits]
        sides, names = [*map(_concrete, self.sides)], (*self.numerals, *self.symbols)
        self.own, self.other = (in_digits(side, names) for side in sides)
        self.rough = [in_digits(side, names, add) for side, add in zip(sides, sums, strict=True)]
        self.face = [_long(x.printed.value or x.printed.unit / 2) for x in self.numerals]
        self.slack = cache(self._slack)

    def sample(self, point: list[Any]) -> _Sample:
        with mpmath.workdps(mpmath.mp.dps * 5 // 7):
            first, second = (side(*self.face, *point) for side in self.rough)
        if mpmath.isnan(first - second):
            return _Sample(tuple(point), mpmath.nan, mpmath.nan, mpmath.nan)
        value, level = self.own(*self.face, *point), self.other(*self.face, *point)
        nearby = self.other(*self.face, *(x * (1 + self.share) for x in point)) if self.share else level
        noise = 100 * (abs(value - first) + abs(level - second)) + self.share * abs(level) + abs(nearby - level)
        return _Sample(tuple(point), level, value - level, noise)

    def gap(self, values: list[Any], sample: _Sample) -> Any:
        return self.own(*values, *sample.point) - (self.other(*values, *sample.point) if self.is_cut else sample.level)

    def _slack(self, sample: _Sample) -> Any:
        """How far the numerals' last digits can move the gap. It is NaN, and so no witness, if one overflows."""
        reaches = [_REACH * _long(numeral.printed.span) for numeral in self.numerals]
        moves = (
            [*self.face[:at], mpmath.sign(x) * size, *self.face[at + 1 :]]
            for at, (x, reach) in enumerate(zip(self.face, reaches, strict=True))
            for size in (abs(x) + reach, max(abs(x) - reach, abs(x) / 1000))  # Beyond zero there may be a pole.
        )
        return sum(abs(self.gap(moved, sample) - sample.miss) for moved in moves)

    def fit(self, samples: list[_Sample]) -> Match | None:
        numbers = [numeral.printed for numeral in self.numerals]
        rows = [(x, allowed) for x in samples if 0 < (allowed := x.noise + 1e-9 * self.slack(x)) < mpmath.inf]

        def values(steps: Any) -> list[Fraction]:
            return [Fraction(x.value) + Fraction(step) * x.unit for x, step in zip(numbers, steps, strict=True)]

        def misfit(steps: Any) -> Any:
            moved = list(map(_long, values(steps)))
            ratios = [self.gap(moved, sample) / allowed for sample, allowed in rows]
            return np.array([0, *(z.real + z.imag for z in ratios)], dtype=object)

        steps, is_sure = fitted(misfit, numbers)
        if steps is None:
            return Match(None) if is_sure else None
        shares = [abs(x.miss / x.level) for x, _ in rows if abs(x.level) > x.noise]
        found = {x: x.settled(value) for x, value in zip(self.numerals, values(steps), strict=True)}
        moves = np.diag([max(_REACH, float(abs(x.value) / x.unit / 100)) for x in numbers])
        rest = misfit(steps)
        is_unseen = any(np.abs(misfit(steps + move) - rest).max() <= 2 for move in moves)
        return Match(found, min(shares, default=0) > 0.499, is_unseen)


@cacheit  # type: ignore[untyped-decorator]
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
    ladder = _LADDER if not is_slow else ()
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
