"""The verdict on a printed equation, and the test of the cause given for it."""

from contextlib import suppress
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np
import sympy
from sympy.logic.boolalg import BooleanAtom

from relibook.audit.claims import Cause, Explanation, Verdict
from relibook.audit.decimals import as_products, with_zeros
from relibook.audit.equality import decide
from relibook.audit.identity import Test
from relibook.audit.printed import Printed
from relibook.audit.sides import changed, leaves, slip_in_letters, with_texts_read
from relibook.errors import InputError, LimitError
from relibook.reading.formula import Written

_AS_TEXT = 'Give the formula as text, such as "3.7(0.3333 + t)", so that each decimal is judged as it is printed.'


def same(printed: Any, computed: Any, compare: Test = Printed.agrees, *, symbols: Any = ()) -> bool:
    """Whether the two say the same: by proof where a normal form exists, and otherwise by sampling.

    A string is a printed number, or a formula in plain text or LaTeX whose decimals are printed numbers. It may use
    the computed side's letters, and ``symbols`` as in `parse_formula`. Logical matrices are the same when they count
    every state equally often. Lists, mappings and matrices are compared item by item. A symbol is positive unless
    declared otherwise. What cannot be decided within seconds raises `LimitError`.

    >>> x = sympy.Symbol("x")
    >>> same(["0.333", "(x + 1)²", "0.67x"], [sympy.Rational(1, 3), x**2 + 2 * x + 1, 2 * x / 3])
    True
    """
    printed = with_texts_read(printed, [computed], symbols)
    holds = decide(printed, computed, compare).holds
    if holds:
        _require_zeros(printed, computed)
    elif not decide(printed, computed, Printed.is_near).holds:
        _require_no_slip(printed, [computed], is_judged=any(isinstance(item, Written) for item in leaves(printed)))
    return holds


def judge_equation(
    printed: Any, model: Any, formula: Any, rounded: Any, right_later: bool, cause: Cause | None
) -> tuple[Verdict, str]:
    """The first verdict that fits, and its evidence."""
    if isinstance(printed, float | Decimal):
        raise InputError(f'A printed number must be a string, so that its digits are known: write "{printed}".')
    right_later = truth(right_later, "right_later")
    holds, evidence = decide(printed, model)
    if holds or decide(printed, model, Printed.is_near).holds:
        _require_zeros(printed, model)
        # A formula that is the model's only to its digits, and is exactly what the rounded constant gives.
        is_rounded = evidence == "digits" and rounded is not None and decide(printed, rounded) == (True, "exact")
        return (Verdict.CONFIRMED, evidence) if holds and not is_rounded else (Verdict.ROUNDING, "digits")
    if rounded is not None and decide(printed, rounded).holds:
        return Verdict.ROUNDING, evidence
    if formula is not None and decide(printed, formula, Printed.is_near).holds:
        return Verdict.INHERITED, evidence
    if cause is None and any(isinstance(item, float) for item in leaves(printed)):
        as_texts = changed(printed, lambda item: str(item) if isinstance(item, float | np.floating) else item)
        if decide(as_texts, model, Printed.is_near).holds:
            raise InputError(f"A printed number must be a string, so that its digits are known: write {as_texts}.")
    if cause is None and not right_later:
        _require_no_slip(printed, [right for right in (model, formula) if right is not None], is_judged=True)
    return Verdict.MISPRINT if right_later else Verdict.ERROR, evidence


def _has_floats(printed: Any) -> bool:
    return any(isinstance(item, sympy.Basic) and item.has(sympy.Float) for item in leaves(printed))


def _require_zeros(printed: Any, computed: Any) -> None:
    """An agreement that rests on reading 0.0200 as 0.02 is not earned."""
    if _has_floats(printed) and not decide(printed, computed, Printed.is_near, with_zeros).holds:
        raise InputError(f"A float has lost its last zeros, and here the verdict depends on them. {_AS_TEXT}")


def _require_no_slip(printed: Any, rights: list[Any], is_judged: bool) -> None:
    """A difference that the reader's letters, or Python's arithmetic on floats, could explain is not the paper's."""
    if all(slips := [slip_in_letters(printed, right, is_judged) for right in rights]):
        raise InputError(f"{slips[0]}, or give a cause= if the paper is at fault.")
    for right in rights * _has_floats(printed):
        exact = {abs(x) for item in leaves(right) if isinstance(item, sympy.Basic) for x in item.atoms(sympy.Float)}
        with suppress(LimitError):
            if decide(printed, right, Printed.is_near, partial(as_products, exact=exact)).holds:
                raise InputError(f"The formulas differ slightly, but Python may have multiplied floats. {_AS_TEXT}")


def truth(value: Any, name: str) -> bool:
    """The value, if it is the result of a comparison."""
    if not isinstance(value, bool | np.bool_ | BooleanAtom):
        raise InputError(f"{name} must be the result of a comparison, True or False, but is {value!r}.")
    return bool(value)


def tested(cause: Cause | None, printed: Any) -> Explanation:
    """The cause as an explanation. One that does not give what is printed is refused."""
    if cause is None or cause.gives is None:
        return Explanation(cause.text if cause else "No slip was tried.", "not found")
    if isinstance(printed, str) and cause.conjecture:
        return Explanation(cause.text, "conjecture", float(Printed.of(printed).units_off(cause.gives)))
    if not (truth(cause.gives, "gives") if printed is True else decide(printed, cause.gives, Printed.is_near).holds):
        raise InputError(f"This cause does not reproduce what is printed: {cause.text}")
    return Explanation(cause.text, "conjecture", 0.0) if cause.conjecture else Explanation(cause.text, "shown")
