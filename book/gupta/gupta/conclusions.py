"""The claims on the paper's three conclusions. Each states its own test."""

from collections.abc import Mapping, Sequence

import numpy as np
import sympy as sp
from gupta.printed import HEADS, STATED, VARIED, Values, l1, la, lam, mu, paper
from numpy.typing import ArrayLike, NDArray

from relibook import StateModel
from relibook.audit import Claim

#: How near to 1 a rate times the MTTF must come.
_NEAR = 0.05


def judge(
    tables: Mapping[int, Claim],
    *,
    alone: StateModel,
    corrected: Mapping[float, Sequence[float]],
    recovered: Mapping[int, Sequence[Values]],
) -> list[Claim]:
    """`alone` is the plant without B, and `corrected` has Table 1 for several mu."""

    def beats_alone(curve: ArrayLike, rates: Mapping[sp.Symbol, float]) -> bool:
        later = np.asarray(curve)[1:]
        times = np.arange(1.0, 1 + len(later))
        without_b = alone.subs({x: rates[x] for x in (la, l1, lam, mu)})
        return bool((later > without_b.availability(times)).all())

    available = [
        beats_alone(curve, STATED[1] | {mu: x}) for x, curve in corrected.items()
    ]
    reliable = beats_alone(
        [cell.from_model or 0 for cell in tables[2].cells], STATED[2] | {mu: 0}
    )
    in_print = [
        beats_alone(tables[i].points(head)[1], STATED[i] | {mu: 0})
        for i, head in {1: "P_up", 2: "R"}.items()
    ]
    return [
        paper.conclusion(
            1,
            "The introduction says so, and the conclusion proposes such a spare where "
            "demand grows fast. The "
            "model beats A alone at every time of Table 1 after the start, for each "
            r"$\mu$ of our table, if outages take equally long to repair in both plants.",
            holds=available,
            title="Two subsystems give a higher availability than A alone",
        ),
        paper.conclusion(
            2,
            "The paper does not say longer than what, so we compare with A alone, as "
            "its introduction does. The remark is then true of the model, and Table 2 "
            "shows it. The printed Table 1 does not show it, since it lies below A alone.",
            holds=[*available, reliable, *in_print],
            title="Tables 1 and 2 show a system that is available and reliable for longer",
        ),
        _reciprocal(tables, recovered),
    ]


def _grid(claim: Claim, field: str) -> NDArray[np.float64]:
    """One field of a table's cells, with a row for each printed column."""
    columns = map(claim.column, HEADS)
    return np.array([[float(getattr(cell, field)) for cell in c] for c in columns])


def _reciprocal(
    tables: Mapping[int, Claim], recovered: Mapping[int, Sequence[Values]]
) -> Claim:
    by_c, by_row = {}, {}
    for i in VARIED:
        lives = _grid(tables[i], "from_model")
        by_c[i] = np.array([[float(x[lam])] for x in recovered[i]]) * lives
        by_row[i] = _grid(tables[i], "row") * lives
    products = np.ravel([*by_c.values(), *by_row.values()])
    rows, low = np.ravel([*by_row.values()]), np.min([by_c[5], by_c[6]])
    return paper.conclusion(
        3,
        "The paper says that Tables 3 to 6 apparently show this, for components that "
        "fail purely by chance within their useful life. The rule is exact for one component. For the system the paper "
        "does not say which rate "
        f"it means, so we ask in each cell whether a rate times the MTTF is within {_NEAR:.0%} "
        r"of 1. With the rate $\lambda$ of C, that holds throughout Tables 3 and 4, "
        f"but in Tables 5 and 6 the product falls as low as {low:.2f}. With the rate "
        f"that a table varies, it runs from {rows.min():.3f} to {rows.max():.1f}.",
        holds=list(np.abs(products - 1) < _NEAR),
        title="The failure rate is the reciprocal of the mean time to system failure",
    )
