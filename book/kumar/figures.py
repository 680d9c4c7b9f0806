"""The paper's figures, redrawn, and the chapter's own."""

import numpy as np
import sympy as sp
import tables
from notation import inline
from reference import paper

from relibook.display import Panel, plot, state_diagram

from printed.equations import K1, K2, failure_rates

_TIMES = np.linspace(0, tables.END, 101)
_RATES = np.linspace(float(tables.RATES[0]), float(tables.RATES[-1]), 161)
#: The conveyor's failure rates over which the two plants are compared.
WIDE_RANGE = np.geomspace(0.005, 1, 120)


def lost(number, source):
    return paper.unreadable(number, "We redraw it.", kind="fig", source=source)


def diagram(plant):
    places = {"00": (0, 0), "10": (1.3, 1), "01": (1.3, -1), "11": (2.6, 0)}
    return state_diagram(
        plant,
        places | {"21": (4, 0.8), "12": (4, -0.8)},
        noted=["00"],
        caption="The model, in place of Figure 1. Arrows are failures. Each repair "
        "leads back to state 00, and is written inside the state that it leaves. "
        "Down states have square corners.",
        alt="State diagram: state 00 leads to state 11 directly, or through state 10 "
        "or state 01. Only state 11 leads to the two down states.",
    )


def _redrawn(number, table, panel, caption, alt):
    caption = f"Figure {number}, redrawn. {caption}"
    return [plot(panel, caption=caption, alt=alt), lost(number, table)]


def _over_time(table, name, curve):
    points = {"Printed": table.points(name)}
    return Panel("Time $t$", name, _TIMES, {"Model": curve}, points)


def _by_rate(table, xlabel, ylabel, x, curves):
    lines = {f"{inline(rate)}, model": curves[rate] for rate in failure_rates}
    points = {f"{inline(r)}, printed": table.points(r.name) for r in failure_rates}
    return Panel(xlabel, ylabel, x, lines, points)


def availability(table, curve):
    return _redrawn(
        2,
        table,
        _over_time(table, "Availability", curve),
        "The printed points lie on the model's curve.",
        "The availability falls from 1 and levels off. All the printed points lie "
        "on the curve.",
    )


def reliability(table, curve):
    return _redrawn(
        3,
        table,
        _over_time(table, "Reliability", curve),
        "The model's curve starts flat, since no single event stops the plant.",
        "The model's reliability starts flat and falls slowly. The printed points "
        "fall at once, and much further.",
    )


def mttf(table, curves):
    return _redrawn(
        4,
        table,
        _by_rate(table, "The rate that is varied", "MTTF", _RATES, curves),
        "Both the level and the shape of the curves change.",
        "MTTF against each failure rate. Each of the model's curves lies well above "
        "its printed points. For the conveyor's rate the printed points rise, while "
        "the model's curve falls and then stays nearly level.",
    )


def reliability_slopes(table, curves):
    return _redrawn(
        5,
        table,
        _by_rate(table, "Time $t$", "Sensitivity of $R$", _TIMES, curves),
        "Over these times, the three rates lower the model's reliability by similar "
        "amounts.",
        "The model's three sensitivities fall together. The printed ones stay near "
        "zero for the first two rates, and fall much further for the third.",
    )


def mttf_slopes(table, curves):
    ylabel = "Sensitivity of the MTTF"
    return _redrawn(
        6,
        table,
        _by_rate(table, "The rate that is varied", ylabel, _RATES, curves),
        "The model's sensitivities are largest in size where the rate is smallest.",
        "Sensitivity of the MTTF against each rate. The model's curves start far "
        "below zero, the first rate's lowest, and rise toward zero. Among the "
        "printed points the third rate's start lowest.",
    )


def profit(table, formula):
    lines, points = {}, {}
    for head, cost in tables.COSTS.items():
        name = inline(sp.Eq(K2, cost))
        lines[f"{name}, model"] = formula.subs({K1: 1, K2: cost})
        points[f"{name}, printed"] = table.points(head)
    return _redrawn(
        7,
        table,
        Panel("Time $t$", "Expected profit", _TIMES, lines, points),
        "The printed points lie a little above the model's lines.",
        "Profit grows almost linearly with time, more slowly at a higher service "
        "cost. The printed points drift slightly above the lines.",
    )


def shelter(in_paper, as_described):
    lines = {"The paper's model": in_paper, "The plant as described": as_described}
    xlabel = r"Conveyor's failure rate $\lambda_2$"
    return plot(
        Panel(xlabel, "MTTF", WIDE_RANGE, lines, xscale="log"),
        caption="Without repair, and with the other two rates low. Only the plant "
        "as described suffers from a worse conveyor over the whole range drawn.",
        alt="MTTF against the conveyor's failure rate. The paper's model dips and "
        "then climbs. The plant as described falls steadily toward zero.",
    )
