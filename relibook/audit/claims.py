"""A claim of a paper, with its verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from relibook.audit.checks import Check
from relibook.audit.printed import Printed
from relibook.errors import unknown_name
from relibook.values import Value

#: What a verdict rests on: a proved identity, printed numbers compared, sampled values, or nothing.
EVIDENCE = ("exact", "digits", "numerical", "none")


class Verdict(StrEnum):
    """What the book finds about a claim, from the gravest down."""

    ERROR = "error"
    INHERITED = "inherited"
    MISPRINT = "misprint"
    QUALIFIED = "qualified"
    ROUNDING = "rounding"
    CONFIRMED = "confirmed"
    UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Cause:
    """The slip behind an error, and in ``gives`` what that slip alone produces.

    A claim accepts a cause only if ``gives`` reproduces the print. A ``conjecture`` merely fits, and
    is reported with its residual. Without ``gives``, no cause was found, and the text says what was tried.
    """

    text: str
    gives: Any = None
    conjecture: bool = False


@dataclass(frozen=True)
class Comparison:
    """One quantity, named in plain text, as the paper gives it and as its model does."""

    quantity: str
    printed: Value
    correct: Value


@dataclass(frozen=True)
class Explanation:
    """A cause as tested: ``shown``, ``conjecture`` or ``not found``. The residual is in units of the last digit."""

    text: str
    status: str
    residual: float | None = None
    column: str | None = None


@dataclass(frozen=True)
class Cell:
    """One printed value beside the two computed ones, each None where the paper does not determine it."""

    row: str
    column: str
    printed: str
    from_formula: float | None
    from_model: float | None
    verdict: Verdict
    note: str = ""


@dataclass(frozen=True)
class Claim:
    """An equation, table, figure or conclusion. A `Paper` makes one, and computes its verdict."""

    id: str
    paper: str
    kind: str
    title: str
    verdict: Verdict
    summary: str
    #: Ids of the faulty claims that this one follows from.
    sources: tuple[str, ...] = ()
    #: Ids of the other equations in a run of like ones.
    covers: tuple[str, ...] = ()
    explanations: tuple[Explanation, ...] = ()
    consequence: str = ""
    checks: tuple[Check, ...] = ()
    cells: tuple[Cell, ...] = ()
    #: A table's heads, the first column's included, each with a Markdown label or None.
    heads: tuple[tuple[str, str | None], ...] = ()
    #: The left-hand side in LaTeX, the printed form and the correct form. For a run, each is a list.
    forms: tuple[Any, Any, Any] | None = None
    #: True if the paper is made up.
    example: bool = False
    evidence: str = "none"
    #: The number that a reader would use, with this fault alone and without it.
    moves: Comparison | None = None
    #: The paper's number for each of the forms, such as "(13)".
    tags: tuple[str, ...] = ()
    #: What the two forms are called, if not printed and correct.
    headings: tuple[str, str] | None = None
    #: The id and the title of each source.
    source_titles: tuple[tuple[str, str], ...] = ()

    @property
    def is_faulty(self) -> bool:
        """Whether a later claim can inherit from this one."""
        return self.verdict in (Verdict.ERROR, Verdict.INHERITED)

    def column(self, head: str) -> tuple[Cell, ...]:
        """A table's cells under one head."""
        cells = tuple(cell for cell in self.cells if cell.column == head)
        if not cells:
            raise unknown_name("column", head, dict.fromkeys(cell.column for cell in self.cells))
        return cells

    def points(self, head: str) -> tuple[list[float], list[float]]:
        """A column's legible printed values, as x and y for a plot."""
        legible = [cell for cell in self.column(head) if cell.verdict != Verdict.UNREADABLE]
        return [float(Printed.of(c.row).value) for c in legible], [float(Printed.of(c.printed).value) for c in legible]


def listed(source: Claim | Sequence[Claim]) -> list[Claim]:
    """One claim or several, as a list."""
    return [source] if isinstance(source, Claim) else list(source)
