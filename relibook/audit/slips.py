"""The common slips that turn a formula into a printed column."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import compress

import numpy as np
import sympy

from relibook.audit.mutations import mutations
from relibook.audit.recovery import Readings, fit, matched
from relibook.audit.rows import right_if_rounded
from relibook.evaluation import evaluate
from relibook.reading import Table
from relibook.values import Value, require_numbers

#: A slip is accepted only if the digits that it explains outnumber chance by this many.
SPARE_DIGITS = 3


@dataclass(frozen=True)
class Slip:
    """A slip that reproduces a column, the formula under it, and the residual in units of the last digit.

    The kind is ``sign``, ``swapped``, ``dropped``, ``parameter``, ``factor``, ``rounded``, ``digit`` or ``complement``.
    """

    kind: str
    description: str
    formula: sympy.Expr
    residual: float


@dataclass(frozen=True)
class Diagnosis:
    """Whether a column follows from the formula as it stands, and if not, the slips that give it."""

    follows: bool
    residual: float
    slips: tuple[Slip, ...]
    tried: int

    def __str__(self) -> str:
        if self.follows:
            return f"The column follows from the formula{', but for rounding' * (self.tried > 0)}."
        if not self.slips:
            return f"None of the {self.tried} slips tried reproduces the column."
        return "\n".join(f"{slip.description} (residual {slip.residual:.2g} units)" for slip in self.slips)


def explain(
    table: Table,
    column: str,
    formula: sympy.Expr,
    variable: sympy.Symbol,
    parameters: Mapping[sympy.Symbol, Value] | None = None,
    *,
    rows: str | None = None,
) -> Diagnosis:
    """Try single slips in a formula against a column whose rows are values of ``variable``.

    Those values stand in the column ``rows``, or else in the first.
    A slip must give every cell, rounded or truncated. One that fits is a conjecture, since several
    may. A column with too few digits to rule out chance gets none.

    >>> from relibook import parse_table
    >>> rate, t = sympy.symbols("rate t")
    >>> table = parse_table("t,R \\n 1,0.9704 \\n 2,0.9418 \\n 5,0.8607")
    >>> print(explain(table, "R", sympy.exp(-rate * t), t, {rate: 0.02}))
    rate is 0.03, not 0.02 (residual 0.46 units)
    """
    formula, known = matched(formula, variable, parameters)
    require_numbers([*formula.free_symbols - {variable, *known}, *known.values()], "The formula")
    readings = Readings.of(table, column, variable, rows)
    is_defined = ~np.isnan(readings.computed(formula, known))
    if is_defined.any():  # A row where the formula is 0/0 says nothing of a slip.
        readings = Readings(
            variable, (*compress(readings.rows, is_defined),), (*compress(readings.numbers, is_defined),)
        )
    stated = readings.computed(formula, known)
    residual = readings.residual(stated)
    if readings.are_reproduced_by(stated):
        return Diagnosis(True, residual, (), 0)

    candidates = {formula: ("", "")}
    for kind, description, mutated in mutations(formula, known):
        candidates.setdefault(mutated, (kind, description))
    del candidates[formula]
    excused = right_if_rounded(readings.rows, readings.numbers, lambda x: evaluate(formula, {**known, variable: x}))
    is_near = np.isfinite(stated).all() and all(
        at in excused or number.is_near(stated[at]) for at, number in enumerate(readings.numbers)
    )
    digits = sorted(math.log10(abs(float(n.value / n.span))) for n in set(readings.numbers) if n.value not in (0, 1))
    slips = _mistyped_cells(readings, stated, formula)
    if sum(digits) >= math.log10(len(candidates) + 1) + SPARE_DIGITS:
        for mutated, (kind, description) in candidates.items():
            if readings.are_reproduced_by(computed := readings.computed(mutated, known)):
                slips.append(Slip(kind, description, mutated, readings.residual(computed)))
    # A fit uses up one cell, and can always mend a unit or two.
    has_spare_digits = sum(digits[:-1]) >= math.log10(len(known) + 1) + SPARE_DIGITS
    if len(digits) >= 3 and has_spare_digits and not is_near:
        slips += _fitted(readings, formula, known)
    return Diagnosis(bool(is_near) and not slips, residual, tuple(slips), len(candidates) + len(known) + 2)


def _fitted(readings: Readings, formula: sympy.Expr, known: Mapping[sympy.Symbol, Value]) -> list[Slip]:
    slips, factor = [], sympy.Dummy("factor")
    for unknown, varied in [*((symbol, formula) for symbol in known), (factor, factor * formula)]:
        found = fit(readings, varied, [unknown], known)
        if found.reproduces:
            value = f"{float(found.values[unknown]):.12g}"
            if unknown is factor:
                kind, description = "factor", f"every value is {value} times the formula's"
            else:
                kind, description = "parameter", f"{unknown} is {value}, not {float(known[unknown]):.12g}"
            slips.append(Slip(kind, description, varied.xreplace(dict(found.values)), found.residual))
    return slips


def _mistyped_cells(readings: Readings, stated: np.ndarray, formula: sympy.Expr) -> list[Slip]:
    if not np.isfinite(stated).all():
        return []
    cells = list(zip(readings.rows, readings.numbers, stated, strict=True))
    typos = {row: number.typo_of(value) for row, number, value in cells if not number.agrees(value)}
    if len(typos) > len(cells) / 3 or not all(typos.values()):
        return []
    residual = max(float(number.units_off(value)) for row, number, value in cells if row not in typos)
    return [Slip("digit", "; ".join(f"row {row} has {typo}" for row, typo in typos.items()), formula, residual)]
