"""Displayed equations: given ones, and those of a state model."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import sympy

import relibook  # Its states load scipy, so they are left until they are used.
from relibook.display.differences import differences
from relibook.display.latex import aligned, aligned_line, is_matrix, latex, name, strut
from relibook.display.lines import LINE_WIDTH, lines_of, width, wrapped
from relibook.display.text import Text
from relibook.errors import InputError, unknown_name
from relibook.reading.formula import letters_of, read_formula
from relibook.values import Name, to_sympy

_LINES_IN_A_BLOCK = 8  # A block cannot break across the pages of a PDF.
_TAG_WIDTH = 1  # What a tag takes from the line, beyond the margin.
_RUN_WIDTH = 34  # The pieces in which an equation flows through a table's cell.


def equations(sides: Mapping[Any, Any] | Iterable[tuple[Any, Any]]) -> Text:
    """Aligned equations from {left side: right side}. Each side is LaTeX, an expression or a logical matrix."""
    return blocks([aligned_line(*pair) for pair in (sides.items() if isinstance(sides, Mapping) else sides)])


def blocks(lines: list[str]) -> Text:
    """Lines of an ``aligned`` environment, in as many displays as they need."""
    blocks: list[list[str]] = [[]]
    for line in lines:
        if blocks[-1] and sum(text.count("\\\\") + 1 for text in [*blocks[-1], line]) > _LINES_IN_A_BLOCK:
            blocks.append([])
        blocks[-1].append(line)
    return Text("\n\n".join(f"$$\n{aligned(block)}\n$$" for block in blocks))


def tagged(lhs: str, rhs: Any, tag: str = "") -> str:
    """One displayed equation, with the tag in the margin."""
    margin = f"\\tag*{{{tag}}}" if tag else ""
    return f"$$\n{aligned([aligned_line(lhs, rhs, LINE_WIDTH - _TAG_WIDTH * bool(tag))])}{margin}\n$$"


def contrasted(lhs: str, printed: Any, correct: Any, headings: tuple[str, str], tag: str = "") -> str:
    """Two forms one above the other, each with its differences from the other boxed."""
    first, second = differences(printed, correct)
    note = " (rows that differ are starred)" * (is_matrix(printed) and "bigstar" in first + second)
    return f"**{headings[0]}**{note}\n\n{tagged(lhs, first, tag)}\n\n**{headings[1]}**\n\n{tagged(lhs, second)}"


def typeset(*forms: Any) -> Iterator[Any]:
    """Each formula in plain text laid out, in the others' letters where it has them. LaTeX stays as it is."""
    for form in forms:
        for letters in (letters_of(forms), None) if isinstance(form, str) and "\\" not in form else ():
            with suppress(InputError):
                form = read_formula(form, letters)
                break
        yield form


def flowing(lhs: str, rhs: Any) -> str:
    """An equation in short pieces of inline mathematics, between which a line may break."""
    right = r" \vee ".join(map(latex, rhs)) if is_matrix(rhs) else latex(rhs)
    pieces = [f"{lhs} = {{}}"] * bool(lhs) + lines_of(right, _RUN_WIDTH)
    pieces[0] = strut(lhs + right) + pieces[0]
    return " ".join(rf"$\displaystyle{{}} {piece}$".replace("|", r"\vert ") for piece in pieces)


def rate_label(rate: Any) -> str:
    """A constant rate, or the hazard of a general repair time, in LaTeX."""
    if not isinstance(rate, relibook.states.RepairTime):
        return f"{rate:g}" if isinstance(rate, float) else latex(to_sympy(rate))
    if isinstance(rate, relibook.states.General):
        return r"\mu(x)" if rate.name == "mu" else latex(sympy.Symbol(f"mu_{rate.name}")) + "(x)"
    return rf"\mu_{{\mathrm{{{type(rate).__name__}}}}}(x)"


def state_equations(model: "relibook.StateModel", states: Iterable[Name] | None = None) -> Text:
    """The forward equation of each state. One with a general repair gets a density in x and a boundary condition.

    Across a ``continuing`` transition the repair keeps its age x, so that flow enters the density's equation.
    """
    general = {source for source, _, rate in model.transitions if isinstance(rate, relibook.states.RepairTime)}

    def flow(source: Name, rate: Any, arguments: str) -> str:
        factor = rf"({rate_label(rate)})" if isinstance(rate, sympy.Add) else rate_label(rate)
        if isinstance(rate, relibook.states.RepairTime):
            return rf"\textstyle\int_0^\infty {factor} P_{{{name(source)}}}(x,t)\,dx"
        return rf"{factor} P_{{{name(source)}}}({arguments})"

    lines = []
    for state in model.states if states is None else states:
        if state not in model.states:
            raise unknown_name("state", state, model.states)
        leaving = [rate_label(rate) for source, _, rate in model.transitions if source == state]
        inflows, going_on = [], []
        for source, _, rate in (transition for transition in model.transitions if transition[1] == state):
            keeps_age = state in general and (source, state) in (model.continuing or ())
            if keeps_age and not isinstance(rate, relibook.states.RepairTime):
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
