"""A printed number stands for an interval, which its digits and those of its neighbours define."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

import sympy

from relibook.errors import InputError
from relibook.reading.numerals import parts
from relibook.values import Value, require_numbers

#: A number this many units of its last digit off, or fewer, has the verdict ``rounding``.
ROUNDING_UNITS = 2
_TYPO_DIGITS = 4  # In a shorter number, almost any error is one keystroke from the truth.
_TYPO_UNITS = 8
_NEGLIGIBLE = sympy.Float("1e-9999")  # The digits of a smaller number would never end.
_EXACT = Fraction(1, 10**12)  # Leaves room for the last digits of a computed float.


@dataclass(frozen=True)
class Printed:
    """A printed number: its value, and the unit of its last digit.

    >>> Printed.of("0.9979").agrees(0.997978), Printed.of("0.9979").agrees(0.9978)
    (True, False)
    """

    text: str
    value: Fraction | float
    unit: Fraction
    #: With so few figures, truncating or missing by two units would be no small thing.
    is_short: bool = False
    #: The unit as the text alone has it, where its neighbours hold it to a finer one.
    own_unit: Fraction = Fraction(0)

    @classmethod
    def of(cls, text: str) -> "Printed":
        """The number that the text spells, as `read_table` returns it."""
        number = cls.parse(text)
        if number is None:
            raise InputError(f"A printed number must be a string such as '0.9979', but is {text!r}.")
        return number

    @classmethod
    def parse(cls, text: str) -> "Printed | None":
        """The number, or None if the text is not one."""
        return in_column([text])[0]

    @property
    def span(self) -> Fraction:
        """The coarser of its units."""
        return max(self.unit, self.own_unit)

    def agrees(self, value: Value) -> bool:
        """Whether this is the value, rounded or truncated to the digits shown."""
        off = self.units_off(exact := as_fraction(value))
        is_truncated = off < 1 and (0 <= self.value <= exact or exact <= self.value <= 0)
        return off <= Fraction(1, 2) or (is_truncated and not self.is_short)

    def is_near(self, value: Value) -> bool:
        """Whether this is off only in its last digit, or is rounded to fewer digits than its neighbours."""
        off = self.units_off(value)
        return (off < 1 if self.is_short else off <= ROUNDING_UNITS) or off <= self.own_unit / self.unit / 2

    def units_off(self, value: Value) -> Fraction | float:
        """The distance from the value, in units of the last digit."""
        exact = as_fraction(value)
        if isinstance(exact, float) or isinstance(self.value, float):
            return 0 if exact == self.value else math.inf
        return abs(exact - self.value) / self.unit

    def typo_of(self, value: Value) -> str | None:
        """The single keystroke that turns the value into this number, if there is one.

        An error of a few units in the last digit does not count: imprecise arithmetic gives that too.
        """
        exact, typed = as_fraction(value), decimal_of(self.text)
        if isinstance(exact, float) or not exact or not typed:
            return None
        mantissa, _, exponent = str(getattr(parts(self.text), "number", "")).partition("e")
        shift = typed.adjusted() - (Decimal(exact.numerator) / exact.denominator).adjusted()
        if shift and figures_of(typed.normalize()) >= 3 - bool(exponent) and self.agrees(exact * Fraction(10) ** shift):
            return "a wrong power of ten"
        if mantissa != self.text:
            return Printed.of(mantissa).typo_of(exact * Fraction(mantissa) / self.value)
        if figures_of(typed) < _TYPO_DIGITS:
            return None
        if self.units_off(exact) < _TYPO_UNITS:
            return None
        if self.agrees(-exact):
            return "a wrong sign"
        decimals = len(self.text.partition(".")[2])
        for places in reversed(range(max(0, decimals - 1), decimals + 2)):
            for scaled in (round(exact * 10**places), math.trunc(exact * 10**places)):
                right = f"{Decimal(scaled).scaleb(-places):f}"
                if slip := _keystroke(right, self.text):
                    return f"{slip} in {right}"
        return None


def decimal_of(text: str) -> Decimal | None:
    """The digits, if the text is a decimal with no margin. Zeros that end a whole number may only hold places."""
    numeral = parts(text) if isinstance(text, str) else None
    if numeral is None or numeral.margin or re.search("/|inf", numeral.number):
        return None
    sign, digits, exponent = Decimal(numeral.number).as_tuple()
    while digits[-1] == 0 and len(digits) > 1 and not re.search("[.e]", numeral.number):
        digits, exponent = digits[:-1], int(exponent) + 1
    return Decimal((sign, digits, int(exponent) - 2 * numeral.percent))


def figures_of(number: Decimal) -> int:
    """The significant figures."""
    return len(number.as_tuple().digits) if number else 0


def places_of(number: Decimal) -> int:
    """The decimal places, which are negative for 12300 to three figures."""
    return -int(number.as_tuple().exponent)


def _other_number(text: str) -> Printed | None:
    """Infinity, a fraction, which is exact, or a number with a margin, which may miss by that much."""
    if not isinstance(text, str) or (numeral := parts(text)) is None:
        return None
    if "inf" in numeral.number:
        return Printed(text, float(numeral.number), Fraction(1))
    scale = Fraction(1, 100 if numeral.percent else 1)
    value, margin = Fraction(numeral.number), Fraction(numeral.margin.replace("inf", "0") or 0)
    digit = _EXACT * (abs(value) or 1) if "/" in numeral.number else Fraction(10) ** -places_of(Decimal(numeral.number))
    return Printed(text, value * scale, (digit + 2 * abs(margin)) * scale, is_short=True)


def in_column(texts: Sequence[str]) -> list[Printed | None]:
    """A column's numbers, each with the zeros put back that it seems to have lost; None for what is no number.

    >>> [float(number.unit) for number in in_column(["0.9512", "0.9", "12300"])]
    [0.0001, 0.0001, 10.0]
    """
    decimals = [decimal_of(text) for text in texts]
    shown = [number for number in decimals if number is not None]
    most = max(map(figures_of, shown), default=0)
    is_in_figures = len({places_of(number) for number in shown if figures_of(number) == most > 1}) > 2
    longest = max((figures_of(number) - (number == 1) for number in shown), default=0)  # 1.0 is as short as 0.9.
    has_no_digits = all(number in (0, 1) and not places_of(number) for number in shown)
    finest = min((Fraction(10) ** -places_of(number) for number in shown if number), default=_EXACT)
    smallest = min((abs(number) for number in shown if number), default=math.inf)

    def lacking(number: Decimal, measure: Callable[[Decimal], int]) -> int:
        """The digits that it lacks for the next style in common use, or else for the finest."""
        counts = Counter(measure(other) for other in shown if figures_of(other) > 1)
        styles = [style for style, count in counts.items() if count >= max(3, len(shown) / 3)]
        return min(style for style in (*styles, max(map(measure, shown))) if style >= measure(number)) - measure(number)

    def held(text: str, number: Decimal) -> Printed:
        figures, places, own = figures_of(number), places_of(number), Fraction(10) ** -places_of(number)
        has_power = "e" in getattr(parts(text), "number", "")
        if has_power and not number:  # This notation could have shown any small number.
            return Printed(text, Fraction(0), min(finest, _EXACT), own_unit=finest)
        if has_no_digits:
            return Printed(text, Fraction(number), _EXACT, own_unit=Fraction(1, 100))
        by_places, by_figures = lacking(number, places_of), lacking(number, figures_of)
        if figures == 1:
            by_places, by_figures = max(by_places, -places), max(by_figures, 2)
        zeros = by_figures if is_in_figures or (has_power and most > 1) else min(by_places, by_figures)
        zeros = zeros if number else by_places
        if places > 1 and number.as_tuple().digits[-1] == 0:  # It shows a last zero, so it has lost none.
            zeros = 0
        if most == 1 and (places > 0 or has_power):  # No cell hints at a second figure.
            zeros = 0
        if not number and own / 10**zeros > smallest:  # The column shows smaller numbers than this zero would hide.
            return Printed(text, Fraction(0), finest, own_unit=own * (places > 1))
        is_short = max(longest, figures + zeros - (number == 1)) <= (2 if zeros + places < 0 else 1)
        return Printed(text, Fraction(number), own / 10**zeros, is_short, own * (figures_of(number.normalize()) > 1))

    return [_other_number(text) if n is None else held(text, n) for text, n in zip(texts, decimals, strict=True)]


def _keystroke(right: str, typed: str) -> str | None:
    for at in range(len(right) - 1):
        if right[at].isdigit() and right[:at] + right[at + 1 :] == typed:
            return "a dropped digit"
        if right[at] != right[at + 1] and right[:at] + right[at + 1] + right[at] + right[at + 2 :] == typed:
            return "two transposed digits"
        if right[at].isdigit() and right[: at + 1] + right[at:] == typed:
            return "a doubled digit"
        if (
            len(right) == len(typed)
            and right[at] != typed[at]
            and right[:at] + right[at + 1 :] == typed[:at] + typed[at + 1 :]
        ):
            return "a wrong digit"
    return None


def as_fraction(value: Value) -> Fraction | float:
    """A computed value as an exact fraction; a float only if it is infinite."""
    if isinstance(value, sympy.Basic):
        require_numbers([value], "A comparison with a printed number")
        if value.is_Rational:
            return Fraction(int(value.p), int(value.q))
        if value in (sympy.oo, -sympy.oo):
            return float(value)
        number = value.evalf(30, chop=False)
        if not number.is_real:
            raise InputError(f"The computed value {value} is not a real number.")
        return Fraction(str(number) if abs(number) > _NEGLIGIBLE else 0)
    if isinstance(value, int | Fraction):
        return Fraction(value)
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise InputError(f"A computed value must be a number, but is {value!r}.") from None
    if math.isnan(number):
        raise InputError("A computed value is not a number (NaN).")
    return number if math.isinf(number) else Fraction(repr(number))


def pin(value: Value, text: str) -> None:
    """Tie a number in the prose to the code: fail unless the text is the value, correctly rounded.

    >>> pin(2 / 3, "0.667")
    """
    number = Printed.of(text)
    last_digit = Fraction(1) if re.fullmatch(r"[-+]?[0-9]+", text) else number.unit
    if replace(number, unit=last_digit).units_off(value) > Fraction(1, 2):
        raise AssertionError(f"The prose says {text}, but the value is {float(value)!r}.")
