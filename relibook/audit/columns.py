"""The verdict on each cell of a printed table."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Real
from typing import Any

import sympy

from relibook.audit.claims import Cause, Cell, Claim, Explanation, Verdict, listed
from relibook.audit.deadline import within
from relibook.audit.printed import Printed, as_fraction, in_column
from relibook.audit.rows import no_value, right_if_rounded, row_value
from relibook.errors import InputError, list_names, unknown_name
from relibook.reading.numerals import is_number
from relibook.values import as_list, symbols_in, to_sympy

Number = Fraction | float | None


@dataclass(frozen=True)
class Column:
    """How to recompute one column of a printed table.

    ``model``, ``formula``, ``rounded`` and a cause's ``gives`` are each a sympy expression in one symbol,
    a function of the row's first cell (as an exact sympy number, or as text), or a list with a value for each row.
    """

    #: The right values for the paper's model; None where the paper does not determine them.
    model: Any
    #: The values that the paper's own formula gives.
    formula: Any = None
    #: The claim, or claims, on that formula.
    source: Claim | Sequence[Claim] = ()
    #: The values from a rounded constant that the paper prints.
    rounded: Any = None
    cause: Cause | None = None
    #: The rows that our copy garbles, each with the reason.
    unreadable: Mapping[str, str] = field(default_factory=dict)
    #: The head in Markdown, if the printed text will not do.
    label: str | None = None
    #: The figures that the paper computed with, if it shows them. Where the formula's terms cancel, digits are lost.
    working_digits: int | None = None


def faulty_ids(source: Claim | Sequence[Claim]) -> tuple[str, ...]:
    """The ids of those claims that a later one can inherit from."""
    return tuple(claim.id for claim in listed(source) if claim.is_faulty)


def values_at(given: Any, rows: Sequence[str]) -> list[Number]:
    """The value for each row. Where a formula is singular, its limit from above is taken."""
    if given is None or (isinstance(given, Real) and not isinstance(given, sympy.Expr)):
        values = [given] * len(rows)
    elif isinstance(given, sympy.Expr | sympy.Poly):
        values = [_evaluate(given.as_expr(), row) for row in rows]
    elif callable(given):
        values = [_called(given, row) for row in rows]
    else:
        values = as_list(given, "A column's values, if no formula or function,", "[0.99, 0.98]")
    if len(values) != len(rows):
        names = list_names(sorted(rows, key=is_number))  # A repeated head comes first.
        raise InputError(f"The table has {len(rows)} rows, but {len(values)} values were given. Its rows: {names}.")
    return [None if value is None else as_fraction(value) for value in values]


def _called(function: Callable[[Any], Any], row: str) -> Any:
    if (number := Printed.parse(row)) is None:
        try:
            return None if (value := function(row)) is None else as_fraction(value)
        except (TypeError, ValueError, LookupError, AttributeError) as error:
            raise no_value(row) from error
    try:
        return function(to_sympy(number.value))
    except TypeError:  # numpy's functions take no sympy number.
        return function(float(number.value))


def _evaluate(formula: sympy.Expr, row: str) -> sympy.Expr:
    symbols = symbols_in([formula])
    if len(symbols) > 1:
        raise InputError(
            f"A column's formula may have one symbol, for the row, but has {', '.join(map(str, symbols))}."
        )
    if not symbols:
        return formula
    key = to_sympy(row_value(row))
    value = formula.xreplace({symbols[0]: key})
    if value.has(sympy.nan, sympy.zoo) and (value := within(10, lambda: formula.limit(symbols[0], key))) is None:
        raise InputError(f"A column's formula is undefined in row {row}, and its limit was not found.")
    return value


def follows_rows(given: Any) -> bool:
    """Whether a column's values are computed from the rows' labels, and not listed."""
    return bool(given.free_symbols) if isinstance(given, sympy.Expr | sympy.Poly) else callable(given)


def _lost_digits(column: Column, rows: Sequence[str]) -> list[Fraction | float]:
    """The most that rounding each term of the formula to the paper's working digits can change its sum."""
    if column.working_digits is None:
        return [0] * len(rows)
    formula = column.model if column.formula is None else column.formula
    if not (isinstance(formula, sympy.Expr) and isinstance(column.working_digits, int) and column.working_digits > 1):
        raise InputError("working_digits must be a whole number above 1, and needs the formula as a sympy expression.")
    sizes = values_at(sum(abs(term) for term in sympy.Add.make_args(formula)), rows)
    return [5 * size / 10**column.working_digits if isinstance(size, Fraction) else 0 for size in sizes]


def judge_column(
    head: str, rows: Sequence[str], texts: Sequence[str], column: Column
) -> tuple[list[Cell], list[Explanation]]:
    """Each cell with its verdict, and the explanations of the column's errors."""
    for row in column.unreadable:
        if row not in rows:
            raise unknown_name("row", row, rows)
    numbers = in_column(["" if row in column.unreadable else text for row, text in zip(rows, texts, strict=True)])
    cause = column.cause or Cause("No slip was tried.")
    models, formulas, roundeds, slips = (
        values_at(v, rows) for v in (column.model, column.formula, column.rounded, cause.gives)
    )
    verdicts = [_verdict(*values) for values in zip(numbers, models, formulas, roundeds, strict=True)]
    notes = [""] * len(rows)
    for verdict, given, values in (
        (Verdict.ROUNDING, column.model, models),
        (Verdict.INHERITED, column.formula, formulas),
    ):
        for at, note in _excuses(column, given, rows, numbers, values).items():
            if verdicts[at] == Verdict.ERROR:
                verdicts[at], notes[at] = verdict, note
    if Verdict.INHERITED in verdicts and not faulty_ids(column.source):
        raise InputError(
            f"Column {head!r} follows the paper's formula but not the model. Give the faulty claim as source=."
        )
    is_sound = verdicts.count(Verdict.ERROR) <= len(verdicts) / 3

    cells, residuals, unexplained = [], [], []
    for row, text, number, verdict, model, formula, slip, note in zip(
        rows, texts, numbers, verdicts, models, formulas, slips, notes, strict=True
    ):
        if number is None:
            note = column.unreadable.get(row, "not a number" if text else "missing")
        elif verdict == Verdict.ERROR:
            fits = slip is not None and (cause.conjecture or number.is_near(slip))
            typo = number.typo_of(model if formula is None else formula) if is_sound and not fits else None
            if typo:
                verdict, note = Verdict.MISPRINT, typo
            elif fits:
                residuals.append(float(number.units_off(slip)))
            else:
                unexplained.append(row)
        cells.append(Cell(row, head, text, _float(formula), _float(model), verdict, note))
    return cells, _explanations(head, cause, residuals, unexplained)


def _excuses(
    column: Column, given: Any, rows: Sequence[str], numbers: Sequence[Printed | None], values: Sequence[Number]
) -> dict[int, str]:
    """A note for each cell whose miss may come from a rounded label, or from the paper's short arithmetic."""
    is_rounded = follows_rows(given) and right_if_rounded(rows, numbers, lambda key: values_at(given, [str(key)])[0])
    notes = {at: f"right if {rows[at]} is itself rounded" for at in is_rounded or ()}
    for at, (number, value, lost) in enumerate(zip(numbers, values, _lost_digits(column, rows), strict=True)):
        if number and value and number.units_off(value) * number.unit <= lost:
            notes[at] = (
                f"off by {float(number.units_off(value)):.1f} units of its last digit, where "
                f"{column.working_digits}-digit arithmetic can lose {float(lost / number.unit):.1f}"
            )
    return notes


def _verdict(number: Printed | None, model: Number, formula: Number, rounded: Number) -> Verdict:
    if number is None or (model is None and formula is None):
        return Verdict.UNREADABLE
    if model is not None and number.agrees(model):
        return Verdict.CONFIRMED
    if (model is not None and number.is_near(model)) or (rounded is not None and number.agrees(rounded)):
        return Verdict.ROUNDING
    return Verdict.INHERITED if formula is not None and number.is_near(formula) else Verdict.ERROR


def _explanations(head: str, cause: Cause, residuals: list[float], unexplained: list[str]) -> list[Explanation]:
    found = []
    if residuals:
        found.append(Explanation(cause.text, "conjecture" if cause.conjecture else "shown", max(residuals), head))
    if unexplained:
        if cause.gives is not None and not residuals:
            raise InputError(f"The cause given for column {head!r} reproduces none of its wrong cells.")
        text = cause.text if cause.gives is None else f"That slip does not give {len(unexplained)} of the cells."
        found.append(Explanation(text, "not found", None, head))
    return found


def _float(value: Number) -> float | None:
    return None if value is None else float(value)


def table_verdict(columns: Sequence[Sequence[Cell]]) -> Verdict:
    """The gravest cell's verdict; but stray errors do not make an inherited table the start of a fault.

    A few right cells do not vouch for a table that is mostly unread.
    """
    verdicts = [[cell.verdict for cell in cells] for cells in columns]
    present = Counter(verdict for column in verdicts for verdict in column)
    only_strays = all(c.count(Verdict.ERROR) <= len(c) / 3 for c in verdicts)
    if Verdict.INHERITED in present and only_strays:
        return Verdict.INHERITED
    gravest = next(verdict for verdict in Verdict if verdict in present)
    is_mostly_unread = present[Verdict.UNREADABLE] > present.total() / 2
    return Verdict.UNREADABLE if is_mostly_unread and gravest in (Verdict.CONFIRMED, Verdict.ROUNDING) else gravest
