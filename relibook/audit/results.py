"""What a chapter hands to the front page and the sheet of formulas."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy

from relibook.audit.claims import Claim, Comparison
from relibook.audit.paper import Paper
from relibook.values import Value


@dataclass(frozen=True)
class Input:
    """A formula's symbol, its meaning in plain text, a value to start from, and its range.

    With ``above``, the value must exceed ``low``.
    """

    symbol: sympy.Symbol
    meaning: str
    example: Value
    low: float = 0
    high: float = math.inf
    above: bool = False


@dataclass(frozen=True)
class Formula:
    """A result to reuse. ``name`` and ``assumptions`` are Markdown, and ``lhs`` is LaTeX.

    With ``inputs``, over whose ranges it must be finite, the web page evaluates it beside the ``printed`` formula.
    ``where`` defines abbreviations, each from the inputs and those before it. ``claim`` is the one that it
    corrects or belongs with. ``complement`` names one minus the result, which the page then evaluates too.
    An approximation gives as ``error`` a bound on how far it can be off.
    """

    name: str
    lhs: str
    expression: sympy.Expr
    assumptions: str
    printed: sympy.Expr | None = None
    inputs: Sequence[Input] = ()
    where: Mapping[sympy.Symbol, sympy.Expr] = field(default_factory=dict)
    claim: Claim | None = None
    complement: str = ""
    error: sympy.Expr | None = None


@dataclass(frozen=True)
class Contrast:
    """Two forms of a result, shown with their differences boxed. ``text`` is Markdown, and ``lhs`` is LaTeX."""

    text: str
    lhs: str
    printed: Any
    correct: Any
    headings: tuple[str, str] = ("Printed", "Correct")


@dataclass(frozen=True)
class Outcome:
    """A chapter in brief. Its texts are Markdown, and ``headline`` says what to use, under which assumptions."""

    paper: Paper
    plant: str
    summary: str
    headline: str
    comparisons: Sequence[Comparison] = ()
    formulas: Sequence[Formula] = ()
    #: By a table's claim id, columns of corrected values to export where the paper leaves the model's own open.
    corrected: Mapping[str, Mapping[str, Sequence[Value]]] = field(default_factory=dict)
    #: The main finding, for the chapter's opening and the front page.
    contrasts: Sequence[Contrast] = ()
    #: What is safe to cite and what is not. With the headline, they make the box in the chapter's opening.
    safe: str = ""
    unsafe: str = ""
    #: At most two, for the opening: the plant, and printed against correct.
    pictures: Sequence[Any] = ()
