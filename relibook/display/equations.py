"""Displayed equations."""

from collections.abc import Iterable, Mapping
from typing import Any

from relibook.display.latex import aligned_line
from relibook.display.text import Text

_LINES_IN_A_BLOCK = 8  # A block cannot break across the pages of a PDF.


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
