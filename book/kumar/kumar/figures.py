"""The plant, and the paper's figures redrawn."""

import numpy as np
import sympy as sp
from kumar import printed
from kumar.printed import K1, K2, low, paper
from kumar.table_claims import Slopes, varying

from relibook import StateModel, Structure
from relibook.audit import Claim
from relibook.display import (
    Panel,
    Picture,
    block_diagram,
    plot,
    state_diagram,
    table_series,
)

_TIMES = np.linspace(0, printed.END, 101)
_RATES = np.linspace(float(printed.RATES[0]), float(printed.RATES[-1]), 161)
_VARIED = "The rate that is varied"


def plant() -> Picture:
    labels = {"a1": "Tippler", "a2": "Tippler", "b1": "Conveyor", "b2": "Conveyor"}
    paths = [[a, b] for a in ("a1", "a2") for b in ("b1", "b2")]
    return block_diagram(
        Structure.from_paths(paths),
        {unit: f"{label} unit" for unit, label in labels.items()},
        caption="The coal handling unit. Coal needs one working path from left to "
        "right.",
        alt="Two tippler units in parallel, followed by two conveyor units in "
        "parallel.",
    )


def _lost(number: int, source: Claim) -> Claim:
    return paper.unreadable(number, "We redraw it.", kind="fig", source=source)


def figure_1(model: StateModel) -> Picture:
    across, upward = (0, 1.3, 1.3, 2.6, 4, 4), (0, 0.8, -0.8, 0, 0.7, -0.7)
    return state_diagram(
        model,
        dict(zip(printed.STATES, zip(across, upward, strict=True), strict=True)),
        noted=["00"],
        caption="Figure 1, redrawn from the paper's words. Arrows are failures. Each "
        "repair leads back to state 00, and is written inside the state that it "
        "leaves. Down states have square corners.",
        alt="State diagram: state 00 leads to state 11 directly, or through state 10 "
        "or state 01. Only state 11 leads to the two down states.",
    ).redraws(paper.unreadable(1, "We redraw it from the words.", kind="fig"))


def figure_2(table: Claim, availability: sp.Expr) -> Picture:
    points = {"Printed": table.points("Availability")}
    return plot(
        Panel(
            "Time $t$", "Availability", _TIMES, {"Correct": availability}, points
        ),
        caption="Figure 2, redrawn from Table 1. The printed points lie on the "
        "model's curve.",
        alt="The availability falls from 1 and levels off. All the printed points "
        "lie on the curve.",
    ).redraws(_lost(2, table))


def printed_against_correct(table: Claim, reliability: sp.Expr) -> Picture:
    """Figure 3."""
    lines = {"Printed formula (19)": printed.eq_19, "Correct": reliability}
    lines = {name: formula.subs(low) for name, formula in lines.items()}
    points = {"Printed Table 2": table.points("Reliability")}
    return plot(
        Panel("Time $t$", "Reliability", _TIMES, lines, points),
        caption="Figure 3, redrawn from Table 2. The correct curve for the paper's "
        "model starts flat, since no single event stops the plant.",
        alt="The correct reliability starts flat and falls slowly. The printed "
        "points fall at once, and much further.",
    ).redraws(_lost(3, table))


def figure_4(table: Claim, mttf: sp.Expr) -> Picture:
    curves = [varying(rate, mttf) for rate in low]
    return plot(
        Panel(_VARIED, "MTTF", _RATES, *table_series(table, curves)),
        caption="Figure 4, redrawn from Table 3. The printed points follow (21). The "
        "model's curves lie higher, and differ in shape.",
        alt="MTTF against each failure rate. Each of the model's curves lies well "
        "above its printed points. For the conveyor's rate the printed points rise, "
        "while the model's curve falls and then stays nearly level.",
    ).redraws(_lost(4, table))


def figure_5(table: Claim, slopes: Slopes) -> Picture:
    curves = [slopes[rate].subs(low) for rate in low]
    return plot(
        Panel(
            "Time $t$", "Sensitivity of $R$", _TIMES, *table_series(table, curves)
        ),
        caption="Figure 5, redrawn from Table 4. The printed points follow (19). Two "
        "sets are slightly positive, as if a worse unit made the plant more "
        "reliable. Over these times, all three rates do similar harm in the "
        "model.",
        alt="The model's three sensitivities fall together. The printed ones stay "
        "near zero for the first two rates, and fall much further for the third.",
    ).redraws(_lost(5, table))


def figure_6(table: Claim, slopes: Slopes) -> Picture:
    curves = [varying(rate, slopes[rate]) for rate in low]
    return plot(
        Panel(_VARIED, "Sensitivity of MTTF", _RATES, *table_series(table, curves)),
        caption="Figure 6, redrawn from Table 5. The model's sensitivities are "
        "largest in size where the rate is smallest.",
        alt="Sensitivity of the MTTF against each rate. The model's curves start far "
        "below zero, the first rate's lowest, and rise toward zero. Among the "
        "printed points the third rate's start lowest.",
    ).redraws(_lost(6, table))


def figure_7(table: Claim, profit: sp.Expr) -> Picture:
    curves = [profit.subs({K1: 1, K2: cost}) for cost in printed.COSTS.values()]
    return plot(
        Panel("Time $t$", "Expected profit", _TIMES, *table_series(table, curves)),
        caption="Figure 7, redrawn from Table 6. The printed points lie a little "
        "above the model's lines.",
        alt="Profit grows almost linearly with time, more slowly at a higher service "
        "cost. The printed points drift slightly above the lines.",
    ).redraws(_lost(7, table))
