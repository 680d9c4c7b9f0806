"""The verdict on a printed equation, and the test of the cause given for it."""

from decimal import Decimal
from typing import Any

import numpy as np
from sympy.logic.boolalg import BooleanAtom

from relibook.audit.claims import Cause, Explanation, Verdict
from relibook.audit.equality import decide, require_shared_symbols, require_typed_decimals, require_zeros
from relibook.audit.printed import Printed
from relibook.audit.sides import changed, leaves, slip_in_letters
from relibook.errors import InputError


def judge_equation(
    printed: Any, model: Any, formula: Any, rounded: Any, right_later: bool, cause: Cause | None
) -> tuple[Verdict, str]:
    """The first verdict that fits, and its evidence."""
    if isinstance(printed, float | Decimal):
        raise InputError(f'A printed number must be a string, so that its digits are known: write "{printed}".')
    right_later = truth(right_later, "right_later")
    holds, evidence = decide(printed, model)
    if holds or decide(printed, model, Printed.is_near).holds:
        require_zeros(printed, model)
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
        if formula is None or slip_in_letters(printed, formula, is_judged=True):
            require_shared_symbols(printed, model, is_judged=True)
        for right in [model] if formula is None else [model, formula]:
            require_typed_decimals(printed, right, is_judged=True)
    return Verdict.MISPRINT if right_later else Verdict.ERROR, evidence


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
