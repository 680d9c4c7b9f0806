"""The plant, and the paper's seven figures redrawn."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np
import sympy as sp
from gupta.printed import HEADS, STATED, VARIED, in_rates, lam, paper

from relibook import StateModel, Structure
from relibook.audit import Claim
from relibook.display import (
    Panel,
    Picture,
    block_diagram,
    latex,
    plot,
    state_diagram,
    table_series,
)

_UNITS = {3: "A_1", 4: "B_1", 5: "A_2", 6: "B_2"}
_TIMES = np.linspace(0, 15, 61)


def _claim(number: int, source: Claim | Sequence[Claim]) -> Claim:
    return paper.unreadable(number, "We redraw it.", kind="fig", source=source)


def plant(blocks: Structure) -> Picture:
    labels: dict[Hashable, str] = {f"{x}1": f"Generator ${x}_1$" for x in "AB"}
    labels |= {f"{x}2": f"Transformer ${x}_2$" for x in "AB"}
    return block_diagram(
        blocks,
        {**labels, "C": "Outer\ntransformer C"},
        caption="Subsystem A is the upper branch and B the lower. The plant needs C and one of them.",
        alt="Block diagram. Two branches in parallel, each a generator and its "
        "transformer, lead into the outer transformer C.",
    )


def printed_against_correct(
    table: Claim, plants: Mapping[float, StateModel]
) -> Picture:
    """Figure 1. `plants` has the model for several repair rates of an outage."""
    lines = {"The paper's formula": in_rates(74).xreplace(STATED[1])}
    for rate in (0, 0.1, 1):
        name = f"repair rate {rate}" if rate else "outage never ends"
        lines[f"Correct, {name}"] = plants[rate].availability(_TIMES)
    points = {"Printed": table.points("P_up")}
    return plot(
        Panel("Time", "Availability", _TIMES, lines, points),
        caption="Figure 1, redrawn. The paper does not say how fast an outage is "
        "repaired, but its values are too low even if that never happens.",
        alt="Availability against time. The printed points fall fastest. The "
        "model's curves lie above them, and level off if outages are repaired quickly.",
    ).redraws(_claim(1, table))


def figure_2(table: Claim, reliability: sp.Expr) -> Picture:
    lines = {"Correct": reliability.xreplace(STATED[2])}
    return plot(
        Panel(
            "Time $t$", "Reliability", _TIMES, lines, {"Printed": table.points("R")}
        ),
        caption="Figure 2, redrawn from (72). The printed points lie on the curve.",
        alt="Reliability falling with time. All printed points lie on the curve.",
    ).redraws(_claim(2, table))


def figure_3_to_6(
    number: int, table: Claim, *, mttf: sp.Expr, lambdas: Sequence[sp.Rational]
) -> Picture:
    unit, rows = _UNITS[number], table.points(HEADS[0])[0]
    rates, name = np.linspace(min(rows), max(rows), 40), latex(VARIED[number])
    curves = [mttf.xreplace(STATED[number] | {lam: x}) for x in lambdas]
    lie = "above" if table.is_faulty else "on"
    series = table_series(table, curves)
    return plot(
        Panel(f"Failure rate ${name}$ of ${unit}$", "MTTF", rates, *series),
        caption=f"Figure {number}, redrawn from (73). The printed points lie {lie} the curves.",
        alt=f"MTTF falling with the failure rate of unit {unit.replace('_', '')}, for "
        f"three failure rates of C. The printed points lie {lie} the curves.",
    ).redraws(_claim(number, table))


def figure_7(model: StateModel, source: Sequence[Claim]) -> Picture:
    half = {2: (1.6, 0.55), 5: (0, 1.6), 6: (1.6, 1.7)}
    half |= {7: (3.2, 2.0), 8: (3.2, 1.2), 9: (-1.6, 1.9), 10: (-1.6, 1.0)}
    mirror = {2: 3, 5: 11, 6: 12, 7: 14, 8: 13, 9: 15, 10: 16}
    positions = {1: (0, 0), 4: (3.2, 0), 17: (-1.6, 0), **half}
    positions |= {mirror[i]: (x, -y) for i, (x, y) in half.items()}
    return state_diagram(
        model,
        dict(positions.items()),
        noted=[1, 17],
        caption="Figure 7, redrawn from the paper's equations. Down states have square "
        "corners. Moves to states 1 and 17 are written inside each box.",
        alt="State diagram. State 1 leads to the degraded states 2, 3, 5 and 11, and "
        "the last two lead on to states 6 and 12. A failure in the other subsystem "
        "leads to a down state, and a failure of C to state 17.",
    ).redraws(_claim(7, source))
