"""The numbers in a printed formula, and the one rule that holds each to its digits."""

import itertools
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import sympy

from relibook.audit.printed import Printed, figures_of, places_of
from relibook.reading.formula import Written, read_formula

_LONGEST_TYPED = 12  # A float with more figures was computed.
_SMALLEST_ROUNDED = 100  # A whole number of fewer figures is exact.
#: Two such units are what a rounded factor can lose: one of one figure, of two, and of three.
_SHARES = {"coarse": Fraction(6, 25), "product": Fraction(1, 40), "quotient": Fraction(1, 400)}


class Numeral(sympy.Symbol):  # type: ignore[misc]
    """A number in a printed formula, which sympy will not multiply into another. Its name is "text kind position"."""

    @classmethod
    def of(cls, text: object, kind: str, position: int) -> "Numeral":
        """Its kind is ``whole``, ``decimal``, ``float``, or one of those that the functions below give."""
        return cls(f"{text} {kind} {position}", real=True)

    @property
    def kind(self) -> str:
        """Where its digits come from."""
        return str(self.name.split()[1])

    @property
    def digits(self) -> Decimal:
        """The number as it is shown."""
        return Decimal(self.name.split()[0])

    @property
    def unit(self) -> Fraction:
        """That of its last digit."""
        return Fraction(10) ** -places_of(self.digits)

    @cached_property
    def printed(self) -> Printed:
        """The number with the unit of its last digit."""
        text, value, unit = str(self.digits), Fraction(self.digits), self.unit
        if self.kind in _SHARES:
            return Printed(text, value, max(unit, abs(value) * _SHARES[self.kind]))
        if self.kind == "whole":  # Its last zeros may only hold places.
            zeros = min(-places_of(self.digits.normalize()), figures_of(self.digits) - 3)
            return Printed(text, value, unit, own_unit=unit * 10**zeros)
        return Printed(text, value, unit, is_short=figures_of(self.digits) == 1)

    def settled(self, value: Fraction) -> Fraction:
        """A value that was found for it, without the noise that lies far below its last digit."""
        return round(value / self.printed.unit, 5) * self.printed.unit


class Match(NamedTuple):
    """The numerals' values that make two formulas one, or None if they differ whatever those are."""

    values: dict[Numeral, Fraction] | None
    #: As it stands, the print is off by half or more at every point.
    is_gross: bool = False
    #: Some numeral could be wrong and move nothing, as in the exponent of a term that is next to zero.
    is_unseen: bool = False


def with_numerals(text: str, letters: Mapping[str, Any]) -> Written:
    """The text read with a `Numeral` for each number that may be rounded."""
    positions = itertools.count()

    def number(digits: str) -> sympy.Expr:
        if digits.isdigit() and int(digits) < _SMALLEST_ROUNDED:
            return sympy.Integer(digits)
        return Numeral.of(digits, "whole" if digits.isdigit() else "decimal", next(positions))

    return read_formula(text, letters, number)


def marked(formula: Any) -> Any:
    """A sympy formula with a `Numeral` for each float that was typed, and for each large whole coefficient."""
    positions = itertools.count()

    def numeral(number: sympy.Number) -> sympy.Expr:
        if number.is_Float and digits_of(number) < 15:
            return Numeral.of(number, "decimal", next(positions))
        if not number or (digits_of(number) > 15 if number.is_Float else 1 not in (abs(number.p), number.q)):
            return number
        for power in (1, -1):  # Python has divided t / 88.62 out.
            size = abs(number) ** power
            shown = Decimal(f"{float(size):.15g}")
            if figures_of(shown) > _LONGEST_TYPED + 2 * min(power, 0) or not 1e-300 < size < 10**_LONGEST_TYPED:
                continue
            if size >= _SMALLEST_ROUNDED and (size.is_Integer or (size.is_Float and not places_of(shown))):
                return sympy.sign(number) * Numeral.of(int(shown), "whole", next(positions)) ** power
            if size.is_Float:
                return sympy.sign(number) * Numeral.of(repr(float(shown)), "float", next(positions)) ** power
        return number

    def walk(node: Any, is_coefficient: bool) -> Any:
        if node.is_Float or (node.is_Rational and is_coefficient):
            return numeral(node)
        parts = tuple(walk(part, node.is_Add or node.is_Mul) for part in node.args)
        return node if parts == node.args else node.func(*parts)

    return walk(formula, True)


def cut_short(model: sympy.Expr) -> sympy.Expr:
    """A model with a `Numeral` for each float that has been given fewer digits, as by evalf(6)."""
    short = sorted(x for x in model.atoms(sympy.Float) if digits_of(x) < 15)
    return model.xreplace({x: Numeral.of(x, "cut", k) for k, x in enumerate(short)})


def digits_of(number: sympy.Float) -> int:
    """The figures that a sympy float holds: 15, unless it was given a precision."""
    return figures_of(Decimal(str(number))) or 15


def wholes_in(formula: Any) -> set[Numeral]:
    """Its whole numbers that may be rounded ones."""
    return {x for x in formula.atoms(Numeral) if x.kind == "whole"}


def at_face_value(formula: Any, chosen: set[Numeral] | None = None) -> Any:
    """The formula with the chosen numerals, or else all, as the exact numbers that they show."""
    numerals = formula.atoms(Numeral) if chosen is None else chosen
    return formula.xreplace({x: sympy.Rational(*x.digits.as_integer_ratio()) for x in numerals})


def as_products(formula: Any, exact: set[sympy.Float], is_wide: bool) -> Any:
    """The formula `marked`, with floats as loose as Python's arithmetic on rounded constants can leave them."""
    formula = marked(formula)
    typed = {x for x in formula.atoms(Numeral) if x.kind == "float"}
    kinds = {x: "product" for x in typed if figures_of(x.digits) > 2}
    kinds |= {x: "quotient" for x in formula.atoms(sympy.Float) if digits_of(x) == 15 and abs(x) not in exact}
    if is_wide and kinds:
        kinds |= dict.fromkeys((typed | kinds.keys()) - in_exponents(formula), "coarse")
    order = enumerate(sorted(kinds, key=str))
    return formula.xreplace({x: Numeral.of(x if x.is_Float else x.digits, kinds[x], k) for k, x in order})


def in_exponents(formula: Any) -> set[Any]:
    """The numerals and floats that stand in an exponent."""
    return {x for power in formula.atoms(sympy.exp, sympy.Pow) for x in power.exp.atoms(Numeral, sympy.Float)}


def with_zeros(formula: Any) -> Any:
    """The formula `marked`, with two zeros after each float of one figure, unless a longer one ends at its place."""
    formula = marked(formula)
    numerals = formula.atoms(Numeral)
    places = {places_of(x.digits) for x in numerals if figures_of(x.digits.normalize()) > 1}
    lone = [x for x in numerals if x.kind == "float" and figures_of(x.digits.normalize()) == 1]
    lone = sorted((x for x in lone if places_of(x.digits) not in places), key=str)
    return formula.xreplace({x: Numeral.of(f"{x.digits:.2e}", "padded", k) for k, x in enumerate(lone)})


def is_right(number: Printed, value: Fraction) -> bool:
    """Whether the number is the value, rounded or truncated."""
    return replace(number, is_short=False).agrees(value)


def may_stand_for(numeral: Numeral, value: Fraction) -> bool:
    """A whole number is never another whole number, and a decimal of one figure has no last digit to spare."""
    number = numeral.printed
    if numeral.kind == "whole":
        return value == number.value or value.denominator > 1
    return is_right(number, value) or (number.value != 0 and not number.is_short)
