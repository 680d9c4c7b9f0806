"""The chapter's pictures, with their captions and alternative texts."""

import numpy as np
from result_claims import TABLE_1

from relibook.display import Panel, block_diagram, plot

KINDS = (
    "container exchanger exchanger boiler switch boiler turbine network valve valve"
)


def diagram(plant):
    kinds = enumerate(KINDS.split(), start=1)
    return block_diagram(
        plant,
        {f"x{i}": f"$x_{{{i}}}$\n{kind}" for i, kind in kinds},
        caption="Figure 1, redrawn. The plant works while some route from left to "
        "right does.",
        alt="Block diagram: fluid container, two exchangers in parallel, a boiler in "
        "parallel with a switch and a second boiler, turbine, network, and two "
        "valves in parallel.",
    )


def _panel(xlabel, ylabel, x, curves, claim):
    """Each column of a table as points, beside the model's curve for it."""
    lines, points = {}, {}
    for curve, (head, law) in zip(curves, claim.heads[1:], strict=True):
        lines[f"{law}, model"], points[f"{law}, printed"] = (
            curve,
            claim.points(head),
        )
    return Panel(xlabel, ylabel, x, lines=lines, points=points)


def reliability(weibull, exponential, table1):
    curves = [weibull.subs(TABLE_1), exponential.subs(TABLE_1)]
    return plot(
        _panel("Time $t$", "Reliability", np.linspace(0, 10, 101), curves, table1),
        caption="Figure 2, redrawn. The points of Table 1 lie on the model's curves.",
        alt="Reliability against time. The Weibull curve falls ever faster, and the "
        "exponential one only a little. All printed points lie on the curves.",
    )


def mean_life(weibull, exponential, table2):
    rates = np.linspace(0.035, 1, 200)
    return plot(
        _panel(r"Rate $\lambda$", "MTTF", rates, [weibull, exponential], table2),
        caption="Figure 3, redrawn. The Weibull points of Table 2 lie above the "
        "model's curve.",
        alt="MTTF against the rate. The printed exponential points lie on their "
        "curve, and the printed Weibull points lie well above theirs.",
    )
