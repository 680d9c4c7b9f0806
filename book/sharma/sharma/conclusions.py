"""The verdicts on the paper's closing remark, by each measure that it computes."""

from collections.abc import Mapping

import sympy as sp
from sharma.printed import paper

from relibook.audit import Claim
from relibook.display import number


def judge(
    leads: Mapping[float, sp.Expr], table2: Claim, *, crossing: sp.Expr
) -> list[Claim]:
    """``leads`` is the exponential reliability less the Weibull one, by time."""
    worst = min(leads, key=leads.__getitem__)
    rates, weibull = table2.points("MTTF_W")
    _, (_, *exponential) = table2.points("MTTF_E")
    by_model = [bool(rate < crossing) for rate in rates]
    by_print = [e > w for e, w in zip(exponential, weibull, strict=True)]
    return [
        paper.conclusion(
            1,
            "No row of Table 1 goes against it. But the table steps over the times between "
            f"its first two rows, where Weibull lifetimes are slightly ahead: by {number(-leads[worst], 2)} "
            f"at time {worst}.",
            holds=[bool(lead >= 0) for lead in leads.values()],
            title="Exponential lifetimes give the better reliability",
        ),
        paper.conclusion(
            2,
            f"It holds at rates below {number(crossing, 3)}, which include the rate of Table 1 "
            f"and {sum(by_model)} of the {len(rates)} positive rates of Table 2. The printed "
            f"values bear it out in only {sum(by_print)} of those rows.",
            holds=by_model,
            title="Exponential lifetimes give the better MTTF",
        ),
    ]
