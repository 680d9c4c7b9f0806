"""Values put in for the symbols and unspecified repair times of transitions."""

from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import sympy

from relibook.errors import InputError, unknown_name
from relibook.states.repair_times import General, RepairTime
from relibook.values import Name, by_symbol, to_sympy


def substituted(
    transitions: Iterable[tuple[Name, Name, Any]], values: Mapping[Any, Any], known: Collection[Any]
) -> list[tuple[Name, Name, Any]]:
    """The transitions with the values put in, all at once. Each key must be one of ``known``, or its name."""
    replacements = by_symbol(values, known)
    for key, value in replacements.items():
        if key not in known:
            raise unknown_name("symbol", str(key), sorted(set(map(str, known))))
        if not isinstance(value, RepairTime | sympy.Expr | Real | Decimal):
            raise InputError(f"The value for {key} must be a number or an expression, but is {value!r}.")
        replacements[key] = value if isinstance(value, RepairTime) else to_sympy(value)
    expressions = {key: value for key, value in replacements.items() if not isinstance(value, RepairTime)}

    def put_in(rate: Any) -> Any:
        if isinstance(rate, General | sympy.Symbol):
            return replacements.get(rate, rate)
        if isinstance(rate, RepairTime):
            return rate.with_parameters(put_in)
        if not isinstance(rate, sympy.Basic):
            return rate
        for symbol in rate.free_symbols & replacements.keys() - expressions.keys():
            raise InputError(f"{symbol} is only part of the rate {rate}, so a repair time cannot replace it.")
        return rate.xreplace(expressions)

    return [(source, target, put_in(rate)) for source, target, rate in transitions]
