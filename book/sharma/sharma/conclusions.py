"""The verdicts on the paper's closing remark, by each measure that it computes."""

import numpy as np
import sympy as sp
from sharma import printed
from sharma.printed import paper, t

from relibook import evaluate
from relibook.audit import Claim
from relibook.display import number


def judge(lead: sp.Expr, table2: Claim, *, crossing: sp.Expr) -> list[Claim]:
    """``lead`` is the exponential reliability less the Weibull one, in Table 1."""
    times = np.arange(0.005, float(printed.table(1).column("t")[-1]), 0.01)
    leads = evaluate(lead, {t: times})
    rows = list(zip(table2.column("MTTF_E"), table2.column("MTTF_W"), strict=True))[
        1:
    ]
    by_model = [bool(float(e.row) < crossing) for e, _ in rows]
    by_print = [float(e.printed) > float(w.printed) for e, w in rows]
    return [
        paper.conclusion(
            1,
            f"It holds at the times of Table 1 after time {times[leads < 0].max():.0f}. "
            f"Before that, Weibull lifetimes are ahead, by up to {number(-leads.min(), 2)}.",
            holds=list(leads > 0),
            title="Exponential lifetimes give the better reliability",
        ),
        paper.conclusion(
            2,
            f"It holds at rates below {number(crossing, 3)}, and so at that of Table 1. "
            f"It is true at {sum(by_model)} of the {len(rows)} positive rates in Table 2 "
            f"once that is corrected, and at {sum(by_print)} as it is printed.",
            holds=by_model,
            title="Exponential lifetimes give the better MTTF",
        ),
    ]
