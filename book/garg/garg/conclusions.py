"""The verdicts on the paper's three closing remarks, tested on the corrected tables."""

import numpy as np
import sympy as sp
from garg.printed import paper, t

from relibook import evaluate
from relibook.audit import Claim
from relibook.display import number


def _paces(table: Claim, head: str) -> np.ndarray:
    """How fast a corrected column falls in each step, for each unit of its row."""
    cells = [(cell.row, cell.from_model) for cell in table.column(head)]
    points = np.array(cells, dtype=float)
    run, rise = np.diff(points[np.isfinite(points[:, 1])], axis=0).T
    return -rise / run


def judge(
    table1: Claim, table2: Claim, *, lead: sp.Expr, crossing: sp.Expr
) -> list[Claim]:
    """``lead`` is the exponential reliability less the Weibull one, in Table 1."""
    by_time, by_rate = _paces(table1, "R_SW"), _paces(table2, "MTTF(W)")
    times = np.arange(0.005, len(by_time), 0.01)
    leads = evaluate(lead, {t: times})
    rates, exponential = table2.points("MTTF(E)")
    printed_lead = np.greater(exponential, table2.points("MTTF(W)")[1])
    below = [bool(rate < crossing) for rate in rates if rate]
    return [
        paper.conclusion(
            1,
            "Both reliabilities fall in every step of Table 1, as they must in a plant without repair.",
            holds=[pace > 0 for pace in (*by_time, *_paces(table1, "R_SE"))],
            title="Performance falls with time",
        ),
        paper.conclusion(
            [2, 5],
            "We ask whether the curve falls fastest in its first step. Over time, in "
            f"Figure 2, it is the other way round: it falls by {number(by_time[0], 2)} in the "
            f"first step and by {number(by_time[-1], 2)} in the last. The remark holds only of "
            "Figure 3, where the rate grows, and there it would hold of any plant.",
            holds=[paces[0] > max(*paces[1:], 0) for paces in (by_time, by_rate)],
            title="With Weibull lifetimes, performance falls steeply at first and then steadily",
        ),
        paper.conclusion(
            3,
            f"Over the span of Table 1, this is so only after time {times[leads < 0].max():.0f}. "
            f"Weibull lifetimes lead until then, by up to {number(-leads.min(), 2)}.",
            holds=list(leads > 0),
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
