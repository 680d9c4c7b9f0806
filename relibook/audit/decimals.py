"""The decimals in a printed formula, and the printed number that each stands for."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy

from relibook.audit.printed import Printed, figures_of, in_column, places_of

_LONGEST_TYPED = 12  # A float with more figures was computed.
_ROUNDED_SHARE = Fraction(1, 200)  # What a constant of three figures can lose.


class Typed(sympy.Function):  # type: ignore[misc]
    """A printed formula's float and its position, which sympy will not multiply into another."""

    is_real = True

    @classmethod
    def eval(cls, number: sympy.Expr, _: sympy.Integer) -> sympy.Expr | None:
        """Whatever takes the float's place stands bare."""
        return None if number.is_Float else number

    @classmethod
    def _should_evalf(cls, _: sympy.Expr) -> int:
        return -1


def marked(formula: Any) -> Any:
    """The formula with each float `Typed`."""
    positions = itertools.count()
    return formula.replace(lambda node: node.is_Float, lambda node: Typed(node, next(positions)))


def digits_of(number: sympy.Float) -> int:
    """The figures that a sympy float holds: 15, unless it was given a precision."""
    return figures_of(Decimal(str(number))) or 15


def _shown(number: Any) -> Decimal:
    return Decimal(f"{float(number):.15g}").normalize()


def in_formula(floats: Sequence[sympy.Float]) -> dict[int, Printed]:
    """The typed ones among a formula's floats, by position. Unless given a precision, each has lost its zeros."""
    texts, found = {}, {}
    for index, number in enumerate(floats):
        text, inverse = (f"{x:.15g}" for x in (float(number), 1 / float(number) if float(number) else 0))
        if digits_of(number) < 15:
            found[index] = Printed.of(str(number))
        elif digits_of(number) == 15 and figures_of(Decimal(text)) <= _LONGEST_TYPED:
            texts[index] = text
        elif digits_of(number) == 15 and 2 < figures_of(Decimal(inverse)) < _LONGEST_TYPED - 1:  # As in t / 88.62.
            unit = min(Printed.of(inverse).unit, Fraction(1)) * Fraction(text) ** 2
            found[index] = Printed(text, Fraction(text), unit, is_short=True)
    most = max((figures_of(_shown(text)) for text in texts.values()), default=0)
    for (index, text), held in zip(texts.items(), filter(None, in_column([*texts.values()])), strict=True):
        own = Fraction(10) ** -places_of(_shown(text))
        if most == 1:
            held = Printed(text, held.value, own / 100, own_unit=own / 10)
        elif figures_of(_shown(text)) > 2 and held.unit < own:  # A formula's constants need not be equally long.
            held = Printed(text, held.value, own, is_short=True)
        found[index] = replace(held, is_short=held.is_short or most == 2)
    return found


@dataclass(frozen=True)
class NearProduct:
    """The test under which decimals are read by `as_products`: all, or those with a sign of being worked out."""

    needs_sign: bool

    def __call__(self, number: Printed, value: Any) -> bool:
        return number.is_near(value)


def as_products(floats: Sequence[sympy.Float], formula: sympy.Expr, needs_sign: bool) -> dict[int, Printed]:
    """The floats that may have been worked out from printed ones, each with the unit by which it can then miss."""
    shown = {index: _shown(number) for index, number in enumerate(floats) if digits_of(number) == 15}
    sums = [{_shown(term.as_coeff_Mul()[0]) for term in node.args} for node in formula.atoms(sympy.Add)]
    *shorter, longest = sorted({Decimal(0), *map(abs, shown.values())}, key=figures_of)
    lead = figures_of(longest) - max(map(figures_of, shorter), default=0) if figures_of(longest) >= 6 else 0
    beside = {abs(x) for terms in sums if {longest, -longest} & terms for x in terms if places_of(x) > 0} - {longest}
    # Arithmetic leaves many figures, last bits that no typed decimal has, or a coefficient in a style of its own.
    is_worked_out = (
        figures_of(longest) > _LONGEST_TYPED
        or any(float(number) != float(floats[index]) for index, number in shown.items())
        or (lead > 0 and bool(beside) and places_of(longest) not in map(places_of, beside))
    )
    found = {}
    for index, number in shown.items():
        whole = _whole(number)
        neighbours = {_whole(other) for coefficients in sums if number in coefficients for other in coefficients}
        factors = {math.gcd(whole, other) for other in neighbours}
        if lead >= 2 and abs(number) == longest:
            factors |= set(sympy.divisors(whole))
        # A factor may be a rounded one if it has three figures, or has two and stands beside the product.
        rounded = [x for f in factors for x in (f, whole // f) if x >= 100 or (x >= 10 and x in neighbours)]
        is_suspect = not needs_sign or (is_worked_out and whole > 999)
        share = max(Fraction(1, min(rounded, default=whole)), _ROUNDED_SHARE * is_suspect)
        if share * whole > 2:
            found[index] = Printed(str(number), Fraction(number), share * abs(Fraction(number)), is_short=True)
    return found


def _whole(number: Decimal) -> int:
    """The figures as a whole number, such as 37 for 0.37."""
    return int(abs(number).scaleb(places_of(number))) or 1
