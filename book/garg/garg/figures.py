"""The paper's figures, redrawn."""

from collections.abc import Sequence

import numpy as np
import sympy as sp
from garg import printed
from garg.printed import paper

from relibook import Structure
from relibook.audit import Claim
from relibook.display import Panel, Picture, block_diagram, plot, table_series


def plant(structure: Structure, eq1: Claim) -> Picture:
    names = enumerate(printed.components, start=1)
    return block_diagram(
        structure,
        {f"x{i}": f"$x_{{{i}}}$\n{name}" for i, name in names},
        caption="Figure 1, redrawn from the paper's equations: generators (G), "
        "change-over devices (CO) and switching devices (SD). The plant works while "
        "all the components on some route from left to right do.",
        alt="Block diagram: two generators in parallel, two change-over devices in "
        "series, then two parallel branches, each a change-over device followed by "
        "two switching devices in parallel.",
    ).redraws(paper.unreadable(1, "We redraw it.", kind="fig", source=eq1))


def printed_against_correct(table1: Claim, curves: Sequence[sp.Expr]) -> Picture:
    times, series = np.linspace(0, 10, 101), table_series(table1, curves)
    return plot(
        Panel("Time", "Reliability", times, *series),
        caption="Figure 2, redrawn. After the start, the points of Table 1 lie above the correct curves.",
        alt="Reliability against time. The Weibull curve starts flat and falls ever "
        "faster, and the exponential one falls slowly. After the start, every "
        "printed point lies above its curve.",
    ).redraws(paper.unreadable(2, "We redraw it.", kind="fig", source=table1))


def figure_3(table2: Claim, curves: Sequence[sp.Expr]) -> Picture:
    rates, series = np.linspace(0.035, 1, 200), table_series(table2, curves)
    return plot(
        Panel(r"Rate $\lambda$", "MTTF", rates, *series, yscale="log"),
        caption="Figure 3, redrawn on a logarithmic scale. The correct curves cross, "
        "and the points of Table 2 do not.",
        alt="MTTF against the rate. The printed exponential points lie just above "
        "their curve, and the printed Weibull points well below theirs.",
    ).redraws(paper.unreadable(3, "We redraw it.", kind="fig", source=table2))
