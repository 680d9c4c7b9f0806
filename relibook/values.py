"""Checks and conversions that keep exact input exact and floats floats."""

import math
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from relibook.errors import InputError

#: An int, Fraction, float, sympy expression or numpy array.
Value = Any
Name = Hashable


class Kind(Enum):
    """The kind of number in which a call answers. `kind_of` decides it once, at the entry."""

    FLOAT = auto()  # A float or an array came in, and no symbol.
    DECIMAL = auto()  # Floats and symbols: a formula with decimal constants.
    EXACT = auto()  # A sympy object, and no float.
    FRACTION = auto()  # Only ints and Fractions.


def checked(value: Any, what: str, upper: float = math.inf, arrays: bool = True) -> Value:
    """The value, if it is finite and lies between 0 and ``upper``. Lists become arrays."""
    allowed = "be finite and not negative" if upper == math.inf else f"lie between 0 and {upper}"
    if isinstance(value, sympy.Expr):
        if value.is_number:
            bad = not (value.is_finite and value.is_nonnegative and value <= upper)
        else:
            bad = value.is_negative or value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo)
        if bad:
            raise InputError(f"{what} must {allowed}, but is {value}.")
        return float(value) if value.is_Float else value
    if isinstance(value, Real | Decimal):
        number: Any = float(value) if isinstance(value, Decimal) and not value.is_finite() else value
        if not (0 <= number <= upper and number != math.inf):
            raise InputError(f"{what} must {allowed}, but is {value}.")
        if isinstance(number, Integral):
            return int(number)
        return Fraction(number) if isinstance(number, Fraction | Decimal) else float(number)
    try:
        array = np.asarray(value)
        if not arrays or not (array.dtype.kind in "biuf" or (array.dtype.kind == "O" and array.ndim)):
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a number or a sympy expression, but is {value!r}.") from None
    outside = array[~((array >= 0) & (array <= upper) & np.isfinite(array))]
    if outside.size:
        raise InputError(f"{what} must {allowed}, but holds {outside[0]}.")
    return array


def number_within(name: str, value: Any, low: float = 0, high: float = math.inf) -> float:
    """A reader's parameter as a float. Anything but a finite number in the range is refused by its name."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    with suppress(OverflowError):  # A whole number may be too large for a float.
        if is_number and low <= value <= high and math.isfinite(value):
            return float(value)
    wanted = f"a number from {low:g} to {high:g}" if high < math.inf else f"a finite number, {low:g} or more"
    raise InputError(f"{name} must be {wanted}, but is {value!r}.")


def positive(value: Any, what: str) -> Value:
    """The value, if it is a single positive number or a sympy expression."""
    value = checked(value, what, arrays=False)
    if value == 0:
        raise InputError(f"{what} must be positive, but is 0.")
    return value


def common_shape(values: Iterable[Value]) -> tuple[int, ...]:
    """The shape to which the arrays among the values broadcast."""
    shapes = {getattr(value, "shape", ()) for value in values}
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise InputError(f"The arrays have shapes that do not match: {sorted(shapes)}.") from None


def symbols_in(values: Iterable[Value]) -> list[sympy.Symbol]:
    """The free symbols of the values, by name."""
    found = {symbol for value in values if isinstance(value, sympy.Basic) for symbol in value.free_symbols}
    return sorted(found, key=str)


def by_symbol(values: Mapping[Any, Value] | None, symbols: Collection[Any]) -> dict[Any, Value]:
    """The values, with each key that has the name of one of the symbols replaced by that symbol."""
    if not hasattr(values := {} if values is None else values, "items"):  # A pandas Series is no Mapping, but will do.
        raise InputError(f"The values must be a mapping such as {{mu: 0}}, but are {values!r}.")
    named = {str(symbol): symbol for symbol in symbols}
    return {key if key in symbols else named.get(str(key), key): value for key, value in values.items()}


def require_numbers(values: Iterable[Value], purpose: str) -> None:
    """Raise `InputError`, naming the symbols, unless every value is a number."""
    if symbols := symbols_in(values):
        raise InputError(f"{purpose} needs numbers, but no value was given for {', '.join(map(str, symbols))}.")


def kind_of(values: Iterable[Value]) -> Kind:
    """The kind of a result from these checked values."""
    values = list(values)
    formulas = [value for value in values if isinstance(value, sympy.Basic)]
    if any(isinstance(value, float | np.ndarray) for value in values) or any(f.has(sympy.Float) for f in formulas):
        return Kind.DECIMAL if symbols_in(formulas) else Kind.FLOAT
    return Kind.EXACT if formulas else Kind.FRACTION


def is_rational(value: Value) -> bool:
    """Whether the value is an exact ratio of integers."""
    return isinstance(value, int | Fraction | sympy.Rational)


def to_sympy(value: Value) -> sympy.Expr:
    """A number or expression as a sympy expression. Text is never parsed."""
    if isinstance(value, sympy.Expr):
        return value
    if isinstance(value, Decimal):
        return to_sympy(Fraction(value) if value.is_finite() else float(value))
    if isinstance(value, Integral | Fraction):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, Real):
        return sympy.Float(float(value))
    raise InputError(f"Expected a number or a sympy expression, but got {value!r}.")


def rationalised(value: Value) -> sympy.Expr:
    """The value with each float read as the decimal that it shows: of 15 digits, unless it was given more."""
    nodes = to_sympy(value).atoms(sympy.Float, sympy.UnevaluatedExpr)  # Exact numbers need no `Unrounded`.
    return to_sympy(value).xreplace({x: to_sympy(Fraction(str(x))) if x.is_Float else x.args[0] for x in nodes})


def generic_point(values: Iterable[Value]) -> dict[sympy.Symbol, sympy.Rational]:
    """A positive value for each symbol, with no simple relation between them."""
    return {symbol: sympy.Rational(1009, sympy.prime(200 + 7 * k)) for k, symbol in enumerate(symbols_in(values))}


def in_kind(result: Value, kind: Kind, t: Value = None) -> Value:
    """A result as the caller should get it. ``t`` is the time, if the result is a formula in it."""
    if kind is Kind.FLOAT:
        return float(result)
    result = to_sympy(result)
    if kind is Kind.DECIMAL:  # Constants of 15 digits, or of more where terms cancel, as those of close poles do.
        return _rounded(rationalised(result), needed_digits(result, t))
    if kind is Kind.FRACTION and result.is_Rational:
        return Fraction(int(result.p), int(result.q))
    return math.inf if kind is Kind.FRACTION and result is sympy.oo else result


def needed_digits(formula: sympy.Expr, t: Value = None, slack: float = 0) -> int:
    """The digits that the constants need for the value to keep thirteen, give or take ``slack`` times the largest."""
    formula, point = rationalised(formula), generic_point([formula])
    points = [point]
    if t in point:  # From long before the fastest term has moved, until the slowest has decayed.
        rates = [abs((power.exp.xreplace(point) / point[t]).evalf()) for power in formula.atoms(sympy.exp)] or [1]
        points = [point | {t: rationalised(time)} for time in (1e-6 / max(rates), 1 / max(rates), 1 / min(rates))]
    is_plain = not formula.has(sympy.RootSum, sympy.Integral, AppliedUndef)
    wanted = [(at, formula.xreplace(at).evalf(20, maxn=10_000)) for at in points if is_plain]
    floor = 1e-90 + slack * max((abs(value) for _, value in wanted), default=0)
    for digits in (15 + 5 * k**2 for k in range(40)):
        decimal = _rounded(formula, digits)
        if all(abs((decimal.xreplace(at) - value).evalf()) <= abs(value) / 1e13 + floor for at, value in wanted):
            return digits
    raise InputError("The terms of this formula cancel too heavily for decimals. Give exact rates.")


def _rounded(node: sympy.Expr, digits: int) -> sympy.Expr:
    if node.is_number:
        return node.evalf(digits, maxn=10_000)
    if node.is_Pow:  # A float to a whole power has only its own digits, and to a long decimal power as many as that.
        is_long = digits > 15 and node.base.is_Symbol
        return _rounded(node.base, digits) ** (node.exp.evalf(digits) if is_long else node.exp)
    if node.is_Add or node.is_Mul or isinstance(node, sympy.Function):
        return node.func(*(_rounded(part, digits) for part in node.args))
    return node


def as_list(items: Any, what: str, example: str) -> list[Any]:
    """The items of a collection. A bare string is refused, since it would fall into letters."""
    if isinstance(items, str | bytes):
        raise InputError(f"{what} must be a list such as {example}, but is the bare string {items!r}.")
    if not isinstance(items, Iterable) or hasattr(items, "columns"):  # A data frame would give its heads.
        raise InputError(f"{what} must be a list such as {example}, but is {items!r}.")
    return sorted(items, key=natural_key) if isinstance(items, set | frozenset) else list(items)


def checked_name(name: Any, what: str) -> Name:
    """The name, if it can be a dictionary key."""
    if type(name) in (str, int):  # A large model has thousands of these.
        return name
    with suppress(TypeError):  # An empty cell is NaN or pandas' NA, and neither equals itself.
        if hash(name) is not None and name == name and not isinstance(name, Iterator):
            return name
    raise InputError(f"{what} must be a string, number or tuple, but is {name!r}.")


def natural_key(name: Name) -> tuple[str, int, str]:
    """A sort key for names of mixed types that puts x2 before x10."""
    text = str(name)
    stem = text.rstrip("0123456789")
    return stem, int(text[len(stem) :] or -1), type(name).__name__
