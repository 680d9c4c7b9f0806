"""The verdicts on the paper's three closing remarks, tested on the corrected tables."""

from collections.abc import Mapping

import numpy as np
import sympy as sp
from garg.printed import paper

from relibook.audit import Claim
from relibook.display import number

#: Paces that differ by less than this factor count as even.
EVEN = 2


def _paces(table: Claim, head: str) -> np.ndarray:
    """How fast a corrected column falls in each step, for each unit of its row."""
    cells = [(cell.row, cell.from_model) for cell in table.column(head)]
    points = np.array(cells, dtype=float)
    run, rise = np.diff(points[np.isfinite(points[:, 1])], axis=0).T
    return -rise / run


def _falls_with_time(table: Claim) -> bool:
    (axis, _), *columns = table.heads
    return axis == "t" and all(_paces(table, head).min() > 0 for head, _ in columns)


def _steep_then_constant(paces: np.ndarray) -> list[bool]:
    """Whether the first step is the steepest, and the rest fall, and do so evenly."""
    first, *later = paces
    return [first > max(*later, 0), min(later) > 0, max(later) < EVEN * min(later)]


def judge(
    table1: Claim,
    table2: Claim,
    *,
    leads: Mapping[float, sp.Expr],
    crossing: sp.Expr,
) -> list[Claim]:
    """``leads`` is the exponential reliability less the Weibull one, by time."""
    by_time, by_rate = _paces(table1, "R_SW"), _paces(table2, "MTTF(W)")
    rates, exponential = table2.points("MTTF(E)")
    printed_lead = np.greater(exponential, table2.points("MTTF(W)")[1])
    below = [bool(rate < crossing) for rate in rates if rate]
    return [
        paper.conclusion(
            1,
            "The data of Figure 2 do, as they must in a plant without repair. Those of "
            "Figure 3 have no time in them: they are MTTFs, which fall as the rate grows.",
            holds=[_falls_with_time(table1), _falls_with_time(table2)],
            title="Figures 2 and 3 show that performance falls with time",
        ),
        paper.conclusion(
            2,
            "As the rate grows, the first step is the steepest and the later ones all fall, as in any plant. "
            f"Their pace is not even: it slows from {number(by_rate[1], 2)} to "
            f"{number(by_rate[-1], 2)} for each unit of the rate.",
            holds=_steep_then_constant(by_rate),
            title="Weibull performance falls steeply, then constantly (Figure 3)",
        ),
        paper.conclusion(
            5,
            "Over time, it holds only in that the curve keeps falling. The first step is the gentlest, "
            f"at {number(by_time[0], 2)}, and the later ones grow from "
            f"{number(by_time[1], 2)} to {number(by_time[-1], 2)}.",
            holds=_steep_then_constant(by_time),
            title="Weibull performance falls steeply, then constantly (Figure 2)",
        ),
        paper.conclusion(
            3,
            "It is true after time 1, and no row of Table 1 goes against it. Between the first "
            f"two rows it is reversed, by no more than about {number(-min(leads.values()), 2)}.",
            holds=[bool(lead >= 0) for lead in leads.values()],
            title="Exponential lifetimes give the better reliability",
        ),
        paper.conclusion(
            4,
            f"The printed Table 2 bears this out at {printed_lead.sum()} rates. Once it is "
            f"corrected, the remark is true at {sum(below)} of the {len(below)} positive rates. "
            f"It holds below {number(crossing, 3)}, and so at the rate of Table 1.",
            holds=below,
            title="Exponential lifetimes give the better MTTF",
        ),
    ]
