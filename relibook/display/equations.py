"""Displayed equations."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from relibook.display.differences import differences
from relibook.display.latex import is_matrix, latex
from relibook.display.lines import LINE_WIDTH, lines_of, width, wrapped
from relibook.display.text import STRUT, Text

_LINES_IN_A_BLOCK = 8  # A block cannot break across the pages of a PDF.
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
    return Text(
        "\n\n".join("$$\n\\begin{aligned}\n" + " \\\\[3pt]\n".join(block) + "\n\\end{aligned}\n$$" for block in blocks)
    )


def aligned_line(lhs: Any, rhs: Any) -> str:
    """``lhs &= rhs``, broken over lines if it is long. Without a left side, ``rhs`` may be a whole equation."""
    left, right = latex(lhs), latex(rhs)
    if not left and isinstance(rhs, sympy.Eq) and width(latex(rhs.lhs)) < LINE_WIDTH * 0.7:
        left, right = latex(rhs.lhs), latex(rhs.rhs)
    right = wrapped(right, max(LINE_WIDTH - width(left), LINE_WIDTH / 2))
    return f"{left} &= {right}" if left else f"& {right}"


def tagged(lhs: str, rhs: Any, tag: str = "") -> str:
    """One displayed equation, with the tag in the margin."""
    margin = f"\\tag*{{{tag}}}" if tag else ""
    return f"$$\n\\begin{{aligned}}\n{aligned_line(lhs, rhs)}\n\\end{{aligned}}{margin}\n$$"


def contrasted(lhs: str, printed: Any, correct: Any, headings: tuple[str, str], tag: str = "") -> str:
    """Two forms one above the other, each with its differences from the other boxed."""
    first, second = differences(printed, correct)
    note = " (rows that differ are starred)" * (is_matrix(printed) and "bigstar" in first + second)
    return f"**{headings[0]}**{note}\n\n{tagged(lhs, first, tag)}\n\n**{headings[1]}**\n\n{tagged(lhs, second)}"


def flowing(lhs: str, rhs: Any) -> str:
    """An equation in short pieces of inline mathematics, between which a line may break."""
    right = r" \vee ".join(map(latex, rhs)) if is_matrix(rhs) else latex(rhs)
    pieces = [f"{lhs} = {{}}"] * bool(lhs) + lines_of(right, _RUN_WIDTH)
    if any(tall in lhs + right for tall in (r"\frac", r"\int")):
        pieces[0] = STRUT + pieces[0]
    return " ".join(rf"$\displaystyle{{}} {piece}$".replace("|", r"\vert ") for piece in pieces)
