"""The state equations of a model, typeset."""

from collections.abc import Iterable
from typing import Any

import sympy

from relibook.display.equations import blocks
from relibook.display.latex import latex, name
from relibook.display.lines import LINE_WIDTH, width, wrapped
from relibook.display.text import Text
from relibook.errors import unknown_name
from relibook.states import General, RepairTime, StateModel
from relibook.values import Name, to_sympy


def rate_label(rate: Any) -> str:
    """A constant rate, or the hazard of a general repair time, in LaTeX."""
    if not isinstance(rate, RepairTime):
        return f"{rate:g}" if isinstance(rate, float) else latex(to_sympy(rate))
    if isinstance(rate, General):
        return r"\mu(x)" if rate.name == "mu" else latex(sympy.Symbol(f"mu_{rate.name}")) + "(x)"
    return rf"\mu_{{\mathrm{{{type(rate).__name__}}}}}(x)"


def state_equations(model: StateModel, states: Iterable[Name] | None = None) -> Text:
    """The forward equation of each state. One with a general repair gets a density in x and a boundary condition.

    Across a ``continuing`` transition the repair keeps its age x, so that flow enters the density's equation.
    """
    general = {source for source, _, rate in model.transitions if isinstance(rate, RepairTime)}

    def flow(source: Name, rate: Any, arguments: str) -> str:
        factor = rf"({rate_label(rate)})" if isinstance(rate, sympy.Add) else rate_label(rate)
        if isinstance(rate, RepairTime):
            return rf"\textstyle\int_0^\infty {factor} P_{{{name(source)}}}(x,t)\,dx"
        return rf"{factor} P_{{{name(source)}}}({arguments})"

    lines = []
    for state in model.states if states is None else states:
        if state not in model.states:
            raise unknown_name("state", state, model.states)
        leaving = [rate_label(rate) for source, _, rate in model.transitions if source == state]
        inflows, going_on = [], []
        for source, _, rate in (transition for transition in model.transitions if transition[1] == state):
            if state in general and (source, state) in (model.continuing or ()) and not isinstance(rate, RepairTime):
                going_on.append(flow(source, rate, "x,t"))
            else:
                inflows.append(flow(source, rate, "t"))
        own, outflow = f"P_{{{name(state)}}}", "".join(f" + {rate}" for rate in leaving)
        if state in general:
            lines.append(rf"\left(\partial_t + \partial_x{outflow}\right) {own}(x,t) &= {' + '.join(going_on) or 0}")
            left = f"{own}(0,t)"
        else:
            left = rf"\left(\tfrac{{d}}{{dt}}{outflow}\right) {own}(t)"
        lines.append(f"{left} &= {wrapped(' + '.join(inflows) or '0', LINE_WIDTH - max(25, width(left)))}")
    return blocks(lines)
