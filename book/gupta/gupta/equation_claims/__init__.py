"""How an equation becomes a claim. The modules beside this hold the claims."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from gupta import printed
from gupta.printed import paper, sides, written_out

from relibook.audit import Claim, same
from relibook.display import latex

_WRITTEN_OUT = {x: written_out(x) for x in printed.ABBREVIATIONS}
END = "Availability at the end of Table 1, outages never repaired"
MENDED = ("Printed, with our copy's damage mended", "Correct")
WHOSE = " We cannot tell whether the slip is the paper's or our copy's."


def claim(
    names: Sequence[int | str],
    summary: str,
    *,
    model: Sequence[sp.Expr],
    given: Mapping[str, sp.Expr] | None = None,
    mend: tuple[str, str] | None = None,
    **details: Any,
) -> Claim:
    """Judge right sides. `given` defines letters, and `mend` corrects the text."""
    left, texts = zip(*map(sides, names), strict=True)
    lhs = [x if "\\" in x else latex(sp.Symbol(x)) for x in left]

    def judged(texts: Sequence[str], **more: Any) -> Claim:
        named = printed.letters_in(" ".join(texts))
        letters = {
            name: _WRITTEN_OUT.get(x, x) for name, x in named.items()
        } | dict(given or {})
        return paper.equation(
            names,
            summary,
            printed=texts,
            model=model,
            lhs=lhs,
            symbols=letters,
            **more,
        )

    found = judged(texts, **details)
    if not mend:
        return found
    mended = judged([text.replace(*mend, 1) for text in texts])
    if mended.is_faulty or not (found.forms and mended.forms):
        raise AssertionError(f"The correction of {names} is not the model's.")
    return replace(found, forms=(lhs, found.forms[1], mended.forms[1]))


def misprint(
    name: int | str,
    summary: str,
    *,
    model: sp.Expr,
    elsewhere: sp.Expr,
    **details: Any,
) -> Claim:
    """`elsewhere` is the same quantity by another of the paper's equations."""
    details["right_later"] = same(elsewhere, model)
    return claim([name], summary + WHOSE, model=[model], **details)
