"""A row's label as the value of the variable, which the paper may have rounded."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from relibook.audit.printed import Printed, as_fraction, decimal_of, in_column
from relibook.errors import InputError
from relibook.values import Value

#: The digits of a third, a sixth or two sevenths, or three figures and more that nobody would choose.
_UNROUND = re.compile(r"17|29|33|66|67|83|\d\d+[^05](?<!99)")
_ROUND = ("0", "1", "2", "5")
_STEP = 5  # Labels this many units of their last digit apart, or fewer, are the steps of a sweep.
_TELLING = 20  # A cell that rounding its label could move by so many units, and did not, shows the label to be exact.


def row_value(row: str) -> Fraction | float:
    """The number that names a row."""
    if (number := Printed.parse(row)) is None:
        raise no_value(row)
    return number.value


def no_value(row: str) -> InputError:
    """The refusal of a row that is named by no value of the variable."""
    return InputError(
        f"The model has no value for row {row!r}. If that is a repeated head or a note, pass table.without({row!r})."
    )


def right_if_rounded(
    rows: Sequence[str], numbers: Sequence[Printed | None], value_at: Callable[[Fraction], Value]
) -> set[int]:
    """The places of the cells that miss at their label, but are right at a number that is rounded or cut to it."""
    labels = {at: label for at, label in enumerate(in_column(rows)) if label and _digits(label) not in _ROUND}
    unround = {at for at, label in labels.items() if _looks_rounded(label, labels.values())}
    excused, exact = set(), 0
    for at, label in labels.items() if unround else ():
        if not (number := numbers[at]):
            continue
        step = label.unit if label.value > 0 else -label.unit
        with suppress(Exception):  # A user's function may take the printed labels only.
            values = [Fraction(as_fraction(value_at(Fraction(label.value) + k * step / 2))) for k in (0, -1, 2)]
            low, high = min(values), max(values)
            if number.is_near(values[0]):
                exact += at in unround and number.agrees(values[0]) and high - low > _TELLING * number.unit
            elif number.is_near(min(max(number.value, low), high)):
                excused.add(at)
    return excused if len(excused) > exact else set()


def _looks_rounded(label: Printed, labels: Iterable[Printed]) -> bool:
    is_in_sweep = any(0 < abs(Fraction(other.value - label.value)) <= _STEP * label.span for other in labels)
    may_be_cut = label.value % 1 or _digits(label).endswith(("333", "667"))
    return bool(may_be_cut and _UNROUND.fullmatch(_digits(label)) and not is_in_sweep)


def _digits(label: Printed) -> str:
    """The significant digits of a decimal, less the zeros at their end."""
    return "".join(map(str, (decimal_of(label.text) or Decimal()).normalize().as_tuple().digits))
