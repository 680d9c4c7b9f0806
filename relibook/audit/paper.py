"""A paper under review, which turns comparisons into claims."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from sympy.logic.boolalg import BooleanAtom

from relibook.audit.checks import Check
from relibook.audit.claims import EVIDENCE, Cause, Claim, Comparison, Explanation, Verdict
from relibook.audit.columns import (
    Column,
    faulty_ids,
    is_serial,
    judge_column,
    keyed,
    merged,
    serial_rows,
    table_verdict,
)
from relibook.audit.equality import decide, require_shared_symbols
from relibook.audit.printed import Printed
from relibook.errors import InputError, list_names, unknown_name
from relibook.reading import Table

#: A paper's id, and the part of a claim's id that follows its kind.
ID_PATTERN = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_KINDS = {"eq": "Equation", "table": "Table", "fig": "Figure", "conclusion": "Conclusion"}

Number = int | str | Sequence[int | str]
Source = Claim | Sequence[Claim]


@dataclass(frozen=True)
class Paper:
    """A paper's id and reference, as plain text. Leave out what is not known.

    Its methods make claims. Their ``summary``, ``consequence`` and ``title`` are Markdown.

    >>> Paper("toy").equation(1, "Two thirds.", printed="0.67", model=2 / 3).verdict.value
    'confirmed'
    """

    id: str
    title: str = ""
    authors: Sequence[str] = ()
    journal: str = ""
    year: str = ""
    volume: str = ""
    number: str = ""
    pages: str = ""
    doi: str = ""
    note: str = ""
    #: True for a made-up manuscript, whose claims stay out of the ledger.
    example: bool = False

    def __post_init__(self) -> None:
        if not (isinstance(self.id, str) and ID_PATTERN.fullmatch(self.id) and self.id[0].isalpha()):
            raise InputError(f"A paper's id must be a small letter, then such letters, digits or hyphens: {self.id!r}.")
        if isinstance(self.authors, str):
            raise InputError(f"The authors must be a list, but are the bare string {self.authors!r}.")

    def equation(
        self,
        number: Number,
        summary: str,
        *,
        printed: Any,
        model: Any,
        formula: Any = None,
        source: Source = (),
        rounded: Any = None,
        right_later: bool = False,
        cause: Cause | None = None,
        consequence: str = "",
        checks: Sequence[Check] = (),
        lhs: str | Sequence[str] | None = None,
        forms: tuple[Any, Any] | None = None,
        title: str | None = None,
        tags: str | Sequence[str] | None = None,
        headings: tuple[str, str] | None = None,
        moves: Comparison | None = None,
    ) -> Claim:
        """Judge an equation, or a run of like ones, by comparing as `same` does.

        ``formula`` is what the paper's earlier steps give, and ``source`` the claims on those steps.
        ``rounded`` is what a rounded constant in the paper gives. ``right_later`` is the computed evidence
        that what follows uses the right form, which makes a fault a misprint. With ``lhs``, in LaTeX, the
        printed and correct forms are shown; a run takes a list of them. ``forms`` shows other ones in their place,
        and ``headings`` says what those are. ``tags`` are the paper's numbers, where they differ from ``number``.
        ``moves`` is the size of the fault, by which the findings are ranked.
        """
        if isinstance(printed, float | Decimal):
            raise InputError(f'A printed number must be a string, so that its digits are known: write "{printed}".')
        sources, explanations = faulty_ids(source), []
        if cause is None and formula is None and not _truth(right_later, "right_later"):
            require_shared_symbols(printed, model)
        holds, evidence = decide(printed, model)
        # A formula that is the model's only to its digits, and is exactly what the rounded constant gives.
        if holds and not (evidence == "digits" and rounded is not None and decide(printed, rounded) == (True, "exact")):
            verdict = Verdict.CONFIRMED
        elif (evidence == "digits" and decide(printed, model, Printed.is_near).holds) or (
            rounded is not None and decide(printed, rounded).holds
        ):
            verdict = Verdict.ROUNDING
        elif formula is not None and decide(printed, formula, Printed.is_near).holds:
            verdict = Verdict.INHERITED
        elif _truth(right_later, "right_later"):
            verdict = Verdict.MISPRINT
        else:
            verdict = Verdict.ERROR
        if verdict == Verdict.ERROR or (verdict == Verdict.MISPRINT and cause):
            explanations.append(_tested(cause, printed))
        shown = None if lhs is None and forms is None else (lhs or "", *(forms or (printed, model)))
        details = {
            "explanations": tuple(explanations),
            "consequence": consequence,
            "checks": tuple(checks),
            "forms": shown,
            "tags": _tags(number, tags, shown),
            "headings": headings,
            "moves": moves,
            "evidence": evidence,
        }
        return self._claim("eq", number, title, verdict, summary, sources, **details)

    def table(
        self,
        number: int | str,
        summary: str,
        printed: Table,
        columns: Mapping[str, Column],
        *,
        rows: str | None = None,
        label: str | None = None,
        consequence: str = "",
        checks: Sequence[Check] = (),
        moves: Comparison | None = None,
    ) -> Claim:
        """Judge each cell of a table.

        The column ``rows``, or else the first, names the rows, and ``label`` is that head in Markdown.
        Serial numbers need no `Column`.
        """
        if not isinstance(printed, Table):
            raise InputError(
                f"The printed table must come from read_table or parse_table, but is a {type(printed).__name__}."
            )
        first, *heads = keyed(printed, rows, columns).columns
        for head, column in columns.items():
            if not isinstance(column, Column):
                raise InputError(f"The entry for {head!r} must be a Column, such as Column(model=...).")
            if head not in heads:
                raise unknown_name("column", head, heads)
        if not heads or (unchecked := [head for head in heads if head not in columns]):
            missing = list_names(unchecked) if heads else "a table of one column"
            raise InputError(f"No Column was given for {missing}. A column that names the rows is given as rows=.")
        # Values that are listed do not depend on the rows' names.
        is_evaluated = any(callable(c.model) or getattr(c.model, "free_symbols", None) for c in columns.values())
        judged = {
            head: judge_column(head, printed.column(first), printed.column(head), columns[head]) for head in heads
        }
        verdict = table_verdict([cells for cells, _ in judged.values()])
        if rows is None and is_serial(first) and is_evaluated and verdict != Verdict.CONFIRMED:
            raise serial_rows(first)
        return self._claim(
            "table",
            number,
            None,
            verdict,
            summary,
            tuple(dict.fromkeys(source for head in heads for source in faulty_ids(columns[head].source))),
            cells=tuple(cell for cells, _ in judged.values() for cell in cells),
            heads=((first, label), *((head, columns[head].label) for head in heads)),
            explanations=merged([explanation for _, explanations in judged.values() for explanation in explanations]),
            consequence=consequence,
            checks=tuple(checks),
            moves=moves,
            evidence="none" if verdict == Verdict.UNREADABLE else "digits",
        )

    def figure(self, number: int | str, summary: str, *, source: Source, title: str | None = None) -> Claim:
        """Judge a figure that you have seen by the claims on its data or model. A fault there is inherited here."""
        behind = [source] if isinstance(source, Claim) else list(source)
        if not behind:
            raise InputError("A figure takes its verdict from at least one claim, given as source=.")
        # A cell that was mistyped in the table was not thereby misplotted.
        cells = {cell.verdict for claim in behind if claim.verdict == Verdict.MISPRINT for cell in claim.cells}
        verdicts = {claim.verdict for claim in behind if not (claim.cells and claim.verdict == Verdict.MISPRINT)}
        gravest = next(verdict for verdict in Verdict if verdict in verdicts | (cells - {Verdict.MISPRINT}))
        verdict = Verdict.INHERITED if gravest == Verdict.ERROR else gravest
        basis = " and ".join(re.sub("^Equation", "equation", claim.title) for claim in behind)
        summary += f" The verdict is taken from {basis}."
        evidence = max((claim.evidence for claim in behind), key=EVIDENCE.index)
        return self._claim("fig", number, title, verdict, summary, faulty_ids(behind), evidence=evidence)

    def conclusion(
        self,
        number: Number,
        summary: str,
        *,
        holds: bool,
        follows: bool = False,
        source: Source = (),
        cause: Cause | None = None,
        consequence: str = "",
        checks: Sequence[Check] = (),
        moves: Comparison | None = None,
        evidence: str = "numerical",
        title: str | None = None,
    ) -> Claim:
        """Judge a conclusion: whether it ``holds`` for the model, and whether it ``follows`` from the paper's numbers.

        A cause's ``gives`` is here the computed evidence that the conclusion holds under that slip.
        ``evidence`` is ``exact`` if ``holds`` was proved, and ``digits`` if it compares printed numbers.
        """
        if evidence not in EVIDENCE:
            raise unknown_name("evidence", evidence, EVIDENCE)
        explanations = []
        if _truth(holds, "holds"):
            verdict = Verdict.CONFIRMED
        elif _truth(follows, "follows"):
            verdict = Verdict.INHERITED
        else:
            verdict = Verdict.ERROR
            explanations.append(_tested(cause, True))
        details: dict[str, Any] = {
            "explanations": tuple(explanations),
            "consequence": consequence,
            "checks": tuple(checks),
        }
        details |= {"moves": moves, "evidence": evidence}
        return self._claim("conclusion", number, title, verdict, summary, faulty_ids(source), **details)

    def unreadable(
        self,
        number: Number,
        summary: str,
        *,
        kind: str = "eq",
        title: str | None = None,
        source: Source = (),
        moves: Comparison | None = None,
    ) -> Claim:
        """Record what our copy lacks or garbles. It never counts against the paper.

        For a lost figure, ``source`` is the claim on its data, whose verdict is then named. With ``moves``, the
        findings list it as an open question of that size.
        """
        if kind not in _KINDS:
            raise unknown_name("kind", kind, _KINDS)
        if behind := [source] if isinstance(source, Claim) else source:
            verdicts = "; ".join(f"[{claim.title}](#{claim.id}), {claim.verdict}" for claim in behind)
            summary += f" The verdict on its data: {verdicts}."
        return self._claim(kind, number, title, Verdict.UNREADABLE, summary, (), moves=moves)

    def _claim(
        self,
        kind: str,
        number: Number,
        title: str | None,
        verdict: Verdict,
        summary: str,
        sources: tuple[str, ...],
        **details: Any,
    ) -> Claim:
        numbers = [str(item) for item in ([number] if isinstance(number, int | str) else number)]
        slugs = [item.lower().replace(".", "-") for item in numbers]
        if not numbers or not all(ID_PATTERN.fullmatch(slug) for slug in slugs):
            raise InputError(f"A claim's number may hold only letters, digits, points and hyphens, but is {number!r}.")
        claim_id, *covers = (f"{self.id}-{kind}-{slug}" for slug in slugs)
        if verdict == Verdict.INHERITED and not sources:
            raise InputError(
                f"{claim_id} follows from the paper's earlier steps. Give the faulty one's claim as source=."
            )
        sources = sources if verdict in (Verdict.ERROR, Verdict.INHERITED) else ()
        title = title or _title(kind, numbers)
        return Claim(
            claim_id, self.id, kind, title, verdict, summary, sources, tuple(covers), example=self.example, **details
        )


def _tags(number: Number, tags: str | Sequence[str] | None, forms: tuple[Any, ...] | None) -> tuple[str, ...]:
    """The paper's number for each equation that is shown; none where it has only a name."""
    if forms is None:
        return ()
    count = 1 if isinstance(forms[0], str) else len(forms[0])
    if tags is None:
        numbers = [str(item) for item in ([number] if isinstance(number, int | str) else number)]
        tags = [f"({item})" * item[:1].isdigit() for item in numbers]
        tags = tags if len(tags) == count else [", ".join(filter(None, tags)) * (count == 1)] * count
    tags = [tags] * count if isinstance(tags, str) else tags
    if not isinstance(forms[0], str) and not all(
        isinstance(f, list | tuple) and len(f) == count for f in (*forms, tags)
    ):
        raise InputError(
            f"With {count} left sides, the printed forms, correct forms and tags must be lists of {count}."
        )
    return tuple(tags)


def _title(kind: str, numbers: list[str]) -> str:
    shown = [f"({number})" if kind == "eq" else number for number in numbers]
    is_run = (
        len(numbers) > 2 and numbers[0].isdigit() and numbers == [str(int(numbers[0]) + k) for k in range(len(numbers))]
    )
    return f"{_KINDS[kind]}{'s' * (len(numbers) > 1)} " + (f"{shown[0]}–{shown[-1]}" if is_run else ", ".join(shown))


def _truth(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_ | BooleanAtom):
        raise InputError(f"{name} must be the result of a comparison, True or False, but is {value!r}.")
    return bool(value)


def _tested(cause: Cause | None, printed: Any) -> Explanation:
    if cause is None or cause.gives is None:
        return Explanation(cause.text if cause else "No slip was tried.", "not found")
    if isinstance(printed, str) and cause.conjecture:
        return Explanation(cause.text, "conjecture", float(Printed.of(printed).units_off(cause.gives)))
    if not (_truth(cause.gives, "gives") if printed is True else decide(printed, cause.gives, Printed.is_near).holds):
        raise InputError(f"This cause does not reproduce what is printed: {cause.text}")
    return Explanation(cause.text, "conjecture", 0.0) if cause.conjecture else Explanation(cause.text, "shown")
