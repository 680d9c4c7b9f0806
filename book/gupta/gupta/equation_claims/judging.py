"""How an equation becomes a claim that shows the very text that it judges."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from gupta.printed import ABBREVIATIONS, Values, paper, read, sides, written_out

from relibook.audit import Claim, same

END = "Availability at the end of Table 1, outages never repaired"
RESTORED = ("Printed, with our copy's damage mended", "Correct")
WHOSE = " We cannot tell whether the slip is the paper's or our copy's."


def claim(
    names: Sequence[int | str],
    summary: str,
    *,
    model: Iterable[sp.Expr],
    given: Values | None = None,
    mend: tuple[str, str] | None = None,
    **details: Any,
) -> Claim:
    """Judge right sides. `given` redefines letters, and `mend` corrects the text."""
    lhs, texts = zip(*map(sides, names), strict=True)
    correct = [text.replace(*mend, 1) if mend else text for text in texts]
    letters, model = ABBREVIATIONS | dict(given or {}), list(model)
    if mend and not same([written_out(read(x), letters) for x in correct], model):
        raise AssertionError(
            f"The correction shown for {names} is not the model's."
        )
    return paper.equation(
        names,
        summary,
        printed=[written_out(read(text), letters) for text in texts],
        model=model,
        lhs=lhs,
        forms=(texts, correct),
        **details,
    )


def misprint(
    name: int | str,
    summary: str,
    *,
    model: sp.Expr,
    elsewhere: sp.Expr,
    **details: Any,
) -> Claim:
    """`elsewhere` is the same quantity by another of the paper's equations."""
    return claim(
        [name],
        summary + WHOSE,
        model=[model],
        right_later=same(elsewhere, model),
        **details,
    )
