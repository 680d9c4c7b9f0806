"""Checks of the names, paths and per-component values that users give."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
import sympy

from relibook.errors import InputError, list_names, say_assumed, unknown_name
from relibook.values import Name, Value, as_list, checked, checked_name, natural_key

_MATRIX_ENTRIES = {"0", "1", "-1", "0.0", "1.0", "True", "False"}
_NO_NAME_TYPES = ("NoneType", "bool", "function", "method")
_NO_NAMES = {
    "Structure": "Combine those with series or parallel.",
    "StateModel": "Make it a named component, and give its reliability(t) or availability(t) as that component's.",
    "Product": "Give the names in it.",
    "range": "Unpack it, or make it a block with series or parallel.",
    "Graph": "Use Structure.from_network.",
}


def component_name(name: Any, place: str) -> Name:
    """The name, unless it is evidently something else that happens to be hashable."""
    for kind in type(name).__mro__:
        if advice := _NO_NAMES.get(kind.__name__):
            raise InputError(f"{place} holds a {kind.__name__.replace('Str', 'str')}, which is no name. {advice}")
    for part in name if isinstance(name, tuple) else ():
        if type(part).__name__ in _NO_NAMES:
            component_name(part, place)
    is_probability = isinstance(name, float | Fraction | sympy.Number) and not (abs(float(name)) >= 1 or name == 0)
    is_formula = isinstance(name, sympy.Expr) and not (name.is_symbol or name.is_Number)
    if is_probability or is_formula or str(name) == "" or type(name).__name__ in _NO_NAME_TYPES:
        raise InputError(f"{place} holds {name!r}, which is no name. Name the components, and give their values later.")
    return checked_name(name, "A component's name")


def listed_rows(sets: Any, kind: str) -> list[Any]:
    """The rows, unless going through them would give keys, nodes or heads."""
    if isinstance(sets, Mapping | sympy.MatrixBase) or hasattr(sets, "adj") or hasattr(sets, "columns"):
        raise InputError(f"The {kind}s must be lists of names, such as [['a', 'b']], not a {type(sets).__name__}.")
    return as_list(sets, f"The {kind}s", "[['a', 'b'], ['a', 'c']]")


def checked_sets(sets: Any, kind: str, may_be_empty: bool = False) -> list[list[Name]]:
    """Paths or cuts as lists of names."""
    rows = listed_rows(sets, kind)
    for index, row in enumerate(rows):
        if isinstance(row, Mapping) and any(value in (0, "0") for value in row.values()):
            raise InputError(f"A {kind} marks components with 0 and 1. List only the names of those that are in it.")
        rows[index] = row[:] if type(row) is list else as_list(row, f"{kind.capitalize()} {index + 1}", "['a', 'b']")
    if not (may_be_empty or (rows and all(rows))):
        empty = f"{kind.capitalize()} {rows.index([]) + 1}" if rows else f"The list of {kind}s"
        raise InputError(f"{empty} is empty.")
    refuse_matrix(rows)
    if not set(map(type, chain.from_iterable(rows))) <= {str, int} or any("" in row for row in rows):
        for name in chain.from_iterable(rows):
            component_name(name, f"A {kind}")
    return rows


def refuse_matrix(rows: Sequence[Collection[Name]]) -> None:
    """Rows of zeros and ones would be read as naming two components, 0 and 1."""
    if all(str(name) in _MATRIX_ENTRIES for name in chain.from_iterable(rows)) and (
        any(len(set(row)) < len(row) for row in rows) or (len(rows) > 1 and {len(row) for row in rows} == {2})
    ):
        raise InputError("This is a 0/1 matrix. List each row's components by name: [1, 0, 1] becomes ['x1', 'x3'].")


def per_component(
    names: Iterable[Name], given: Value, what: str, whole: bool = False, **bounds: Any
) -> dict[Name, Value]:
    """One checked value for each name, from a mapping, a pandas object with such labels, or one value for all.

    If the names are a ``whole`` plant, any other key is a mistake.
    """
    known = dict.fromkeys(names)
    if not isinstance(given, Mapping) and not _is_labelled(given, known):
        value = checked(given, f"The {what}", **bounds)
        if np.ndim(value) and not isinstance(given, np.ndarray) and len(value) == len(known) > 1:
            say_assumed(f"Each {what} in a list is tried for all components alike. To give each its own, use a dict.")
        return dict.fromkeys(known, value)
    if len(given.keys()) > len(given := dict(given.items())):
        raise InputError(f"A label stands twice, so that a component has more than one {what}.")
    missing = sorted((name for name in known if name not in given), key=natural_key)
    for name in given if whole else ():
        if name not in known:
            error = unknown_name("component", name, [*missing, *sorted(known.keys() - set(missing), key=natural_key)])
            raise InputError(f"{error} No {what} was given for {list_names(missing)}.") if missing else error
    if missing:
        raise InputError(f"No {what} was given for {list_names(missing)}.")
    return {name: checked(given[name], f"The {what} of {name!r}", **bounds) for name in known}


def _is_labelled(given: Any, names: Collection[Name]) -> bool:
    """Whether a pandas object is labelled by component. Otherwise it is an array of values to try."""
    labels = list(given.keys()) if hasattr(given, "keys") else []
    is_counted = labels == list(range(len(labels))) and len(labels) != len(names)
    return not is_counted and any(label in names or isinstance(label, str) for label in labels)
