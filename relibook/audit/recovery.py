"""Parameters that a paper leaves out or misstates, recovered from its table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from relibook.audit.printed import Printed, in_column
from relibook.audit.rows import row_value
from relibook.audit.tables import is_serial, serial_rows
from relibook.errors import InputError
from relibook.evaluation import evaluate, in_floats
from relibook.reading import Table
from relibook.values import Value, as_list, by_symbol, require_numbers, to_sympy

_SCAN = np.concatenate([[0], np.geomspace(1e-9, 1e6, 1501)])
_STARTS = 4
_MOST_DIGITS = 12


@dataclass(frozen=True)
class Readings:
    """The legible cells of one column, beside the values of the row's variable."""

    variable: sympy.Symbol
    rows: tuple[str, ...]
    numbers: tuple[Printed, ...]

    @classmethod
    def of(cls, table: Table, column: str, variable: sympy.Symbol, rows: str | None = None) -> "Readings":
        """Cells that are empty, infinite or not numbers are left out."""
        if rows is None and is_serial(table.columns[0]):
            raise serial_rows(table.columns[0])
        pairs = zip(table.column(rows or table.columns[0]), in_column(table.column(column)), strict=True)
        legible = [(row, number) for row, number in pairs if number and isinstance(number.value, Fraction)]
        if not legible:
            raise InputError(f"Column {column!r} has no number in it.")
        return cls(variable, *zip(*legible, strict=True))

    @cached_property
    def keys(self) -> np.ndarray:
        """The value of the variable in each row."""
        return np.array([float(row_value(row)) for row in self.rows])

    @cached_property
    def _values_and_units(self) -> np.ndarray:
        return np.array([(float(number.value), float(number.unit)) for number in self.numbers]).T

    def computed(self, formula: sympy.Expr, parameters: Mapping[sympy.Symbol, Any]) -> np.ndarray:
        """The formula in each row."""
        return evaluate(formula, {**parameters, self.variable: self.keys})

    def offsets(self, computed: np.ndarray) -> np.ndarray:
        """How far each value lies beyond the printed one, away from zero, in units of its last digit."""
        values, units = self._values_and_units
        with np.errstate(all="ignore"):
            beyond = np.where(values == 0, np.abs(computed), (computed - values) * np.sign(values)) / units
        return np.clip(np.nan_to_num(beyond, nan=1e30), -1e30, 1e30)

    def residual(self, computed: np.ndarray) -> float:
        """The largest distance, in units of the last digit."""
        return float(np.abs(self.offsets(computed)).max())

    def are_reproduced_by(self, computed: np.ndarray) -> bool:
        """Whether each cell is its value, rounded or truncated."""
        return self.residual(computed) < 2 and all(map(Printed.agrees, self.numbers, computed))


@dataclass(frozen=True)
class Recovery:
    """The shortest decimals that fit best, the residual in units of the last digit, and whether every cell follows."""

    values: Mapping[sympy.Symbol, sympy.Rational]
    residual: float
    reproduces: bool


def matched(
    formula: Any, variable: sympy.Symbol, parameters: Mapping[Any, Value] | None
) -> tuple[sympy.Expr, dict[sympy.Symbol, Value]]:
    """The formula in the given variable, and the values of its other symbols. Symbols are matched by name."""
    if not isinstance(formula, sympy.Expr | sympy.Poly) or not isinstance(variable, sympy.Symbol):
        raise InputError("The formula must be a sympy expression, and the variable one of its symbols.")
    formula = formula.as_expr()
    formula = formula.xreplace({symbol: variable for symbol in formula.free_symbols if symbol.name == variable.name})
    others = formula.free_symbols - {variable}
    return formula, {
        symbol: to_sympy(value) for symbol, value in by_symbol(parameters, others).items() if symbol in others
    }


def recover(
    table: Table,
    column: str,
    formula: sympy.Expr,
    variable: sympy.Symbol,
    unknowns: Sequence[sympy.Symbol],
    parameters: Mapping[sympy.Symbol, Value] | None = None,
    *,
    rows: str | None = None,
) -> Recovery:
    """Fit non-negative values of the unknowns to a column whose rows are values of ``variable``.

    Those values stand in the column ``rows``, or else in the first.

    >>> from relibook import parse_table
    >>> rate, t = sympy.symbols("rate t")
    >>> table = parse_table("t,R \\n 1,0.9704 \\n 2,0.9418 \\n 5,0.8607")
    >>> recover(table, "R", sympy.exp(-rate * t), t, [rate]).values
    {rate: 3/100}
    """
    formula, given = matched(formula, variable, parameters)
    unknowns = [unknowns] if isinstance(unknowns, sympy.Symbol) else as_list(unknowns, "The unknowns", "[a, b]")
    known = {symbol: value for symbol, value in given.items() if symbol not in unknowns}
    require_numbers(formula.free_symbols - {variable, *unknowns, *known}, "The formula")
    for unknown in unknowns:
        if unknown not in formula.free_symbols:
            raise InputError(f"The formula does not depend on {unknown}.")
    readings = Readings.of(table, column, variable, rows)
    if not 0 < len(unknowns) < len(readings.rows):
        raise InputError(f"{len(readings.rows)} cells cannot both determine and test {len(unknowns)} unknowns.")
    return fit(readings, formula, unknowns, known)


def fit(
    readings: Readings, formula: sympy.Expr, unknowns: Sequence[sympy.Symbol], known: Mapping[sympy.Symbol, Any]
) -> Recovery:
    """Scan for starting points, refine by least squares, and round to the fewest digits that fit as well."""
    from scipy.optimize import least_squares  # Slow to import, and most chapters never need it.

    def misfit(point: Any, way: Callable[..., np.ndarray] = evaluate) -> np.ndarray:
        values = {**known, **dict(zip(unknowns, point, strict=True)), readings.variable: readings.keys}
        return readings.offsets(way(formula, values)) - 0.25  # Midway between rounding and truncation.

    scan = _SCAN[None] if len(unknowns) == 1 else np.random.default_rng(0).choice(_SCAN, (len(unknowns), 20_000))
    costs = (misfit(scan[:, :, None], in_floats) ** 2).sum(axis=1)
    is_dip = np.r_[True, costs[1:] < costs[:-1]] & np.r_[costs[:-1] <= costs[1:], True]
    starts = scan.T[is_dip][costs[is_dip].argsort()[: _STARTS * len(unknowns) ** 2]]

    def refined(start: np.ndarray) -> np.ndarray:
        scale = np.where(start > 0, start, _SCAN[1])
        way = in_floats if np.allclose(misfit(start, in_floats), misfit(start), rtol=1e-9, atol=1e-6) else evaluate
        result = least_squares(
            lambda x: misfit(x**2 * scale, way), start / scale, method="lm", xtol=1e-14, ftol=1e-14, max_nfev=200
        )
        return result.x**2 * scale

    best = min(map(refined, starts), key=lambda point: float((misfit(point) ** 2).sum()))
    candidates = [[Fraction(Decimal(f"{x:.{digits}e}")) for x in best] for digits in range(_MOST_DIGITS)]
    candidates.insert(0, [x * (x > 1e-6) for x in candidates[0]])
    columns = [readings.computed(formula, {**known, **dict(zip(unknowns, x, strict=True))}) for x in candidates]
    residuals, exact = list(map(readings.residual, columns)), list(map(readings.are_reproduced_by, columns))
    at = exact.index(True) if any(exact) else next(i for i, r in enumerate(residuals) if r <= 1.5 * min(residuals) + 1)
    return Recovery(dict(zip(unknowns, map(to_sympy, candidates[at]), strict=True)), residuals[at], exact[at])
