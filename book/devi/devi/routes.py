"""The corrected results by routes that share no solver."""

import sympy as sp
from devi import printed
from devi.printed import alpha, lam

from relibook import Structure
from relibook.audit import Agreement, cross_check_structure
from relibook.display import Text

EXPLANATION = Text(
    "These routes share no solver with the expansion. The first is a "
    "[decision diagram](../methods/logical-matrices.ipynb), which is a compact way "
    "to store the network's logic. The second tries every combination of working and "
    "failed components against the printed (3). The third is a simulation, given "
    "with its *standard error*, the typical size of its chance error."
)


def agreement(
    plant: Structure, reliability: sp.Expr, *, mttf: sp.Expr, at: float
) -> list[Agreement]:
    """The reliability, and the MTTF at rate 1 for both of the paper's shapes."""
    return cross_check_structure(
        plant,
        reliability,
        paths=[row.working | {printed.eq_2} for row in printed.rows(3)],
        at=at,
        mttfs={
            shape: mttf.subs({lam: 1, alpha: shape})
            for shape in (1, printed.graph_shape)
        },
        method="Expansion",
    )
