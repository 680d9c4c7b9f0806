"""The paper's figures, redrawn."""

from collections.abc import Sequence

import numpy as np
import sympy as sp
from sharma import printed
from sharma.printed import paper

from relibook import Structure
from relibook.audit import Claim
from relibook.display import Panel, Picture, block_diagram, plot, table_series


def _lost(number: int, source: Claim) -> Claim:
    return paper.unreadable(number, "We redraw it.", kind="fig", source=source)


def plant(structure: Structure, eq1: Claim) -> Picture:
    kinds = enumerate(printed.components, start=1)
    return block_diagram(
        structure,
        {f"x{i}": f"$x_{{{i}}}$\n{kind.split()[-1]}" for i, kind in kinds},
        caption="Figure 1, redrawn from the paper's description. The plant works "
        "while all the components on some route from left to right do.",
        alt="Block diagram: fluid container, two exchangers in parallel, a boiler in "
        "parallel with a switch and a second boiler, turbine, network, and two "
        "valves in parallel.",
    ).redraws(_lost(1, eq1))


def figure_2(table1: Claim, curves: Sequence[sp.Expr]) -> Picture:
    tabulated = [curve.subs(printed.table_1_values) for curve in curves]
    series = table_series(table1, tabulated)
    return plot(
        Panel("Time $t$", "Reliability", np.linspace(0, 10, 101), *series),
        caption="Figure 2, redrawn. The points of Table 1 lie on the correct curves.",
        alt="Reliability against time. The Weibull curve falls ever faster, and the "
        "exponential one only a little. All printed points lie on the curves.",
    ).redraws(_lost(2, table1))


def printed_against_correct(table2: Claim, curves: Sequence[sp.Expr]) -> Picture:
    rates, series = np.linspace(0.035, 1, 200), table_series(table2, curves)
    return plot(
        Panel(
            r"Rate $\lambda$ of each component",
            "MTTF",
            rates,
            *series,
            yscale="log",
            ylim=(0.1, 10),
        ),
        caption="Figure 3, redrawn on a logarithmic scale. A higher rate means that "
        "components fail sooner. The Weibull points of Table 2 lie above the correct curve.",
        alt="MTTF against the rate. The printed exponential points lie on their "
        "curve, and the printed Weibull points lie well above theirs.",
    ).redraws(_lost(3, table2))
