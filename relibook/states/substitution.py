"""Values put in for the symbols and unspecified repair times of transitions."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import sympy

from relibook.errors import InputError, unknown_name
from relibook.states.repair_times import General, RepairTime
from relibook.values import Name, to_sympy


def substituted(
    transitions: Iterable[tuple[Name, Name, Any]], values: Mapping[Any, Any], known: Collection[Any]
) -> list[tuple[Name, Name, Any]]:
    """The transitions with the values put in, all at once. Each key must be one of ``known``, or its name."""
    if not hasattr(values, "items"):  # A pandas Series is no Mapping, but will do.
        raise InputError(f"subs takes a mapping such as {{mu: 0}}, but got {values!r}.")
    replacements: dict[Any, Any] = {}
    for key, value in values.items():
        matches = [key] if key in known else [candidate for candidate in known if str(candidate) == str(key)]
        if not matches:
            raise unknown_name("symbol", str(key), sorted(map(str, known)))
        if not isinstance(value, RepairTime):
            try:
                value = to_sympy(value)
            except InputError:
                raise InputError(f"The value for {key} must be a number or an expression, but is {value!r}.") from None
        replacements |= dict.fromkeys(matches, value)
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
