"""A paper under review, which turns comparisons into claims."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from relibook.audit.checks import Check
from relibook.audit.claims import EVIDENCE, Cause, Claim, Comparison, Verdict, listed
from relibook.audit.columns import Column
from relibook.audit.equations import judge_equation, tested, truth
from relibook.audit.numbering import ID_PATTERN, KINDS, Number, ids_of, tags_of, title_of
from relibook.audit.sides import with_texts_read
from relibook.audit.tables import judge_table
from relibook.errors import InputError, unknown_name
from relibook.reading import Table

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
        readings: Sequence[Any] = (),
        symbols: Any = (),
    ) -> Claim:
        """Judge an equation, or a run of like ones, by comparing as `same` does.

        ``printed`` is best given as text, which is then shown as typed. ``symbols`` holds any of its letters that the
        model lacks, or maps each to what it stands for.
        ``formula`` is what the paper's earlier steps give, and ``source`` the claims on those steps.
        ``rounded`` is what a rounded constant in the paper gives. ``right_later`` is the computed evidence
        that what follows uses the right form, which makes a fault a misprint. With ``lhs``, in LaTeX, the
        printed and correct forms are shown; a run takes a list of them. ``forms`` shows other ones in their place,
        and ``headings`` says what those are. ``tags`` are the paper's numbers, where they differ from ``number``.
        ``moves`` is the size of the fault, by which the findings are ranked. ``readings`` are the model on other
        fair readings of the paper: an equation that is right on some and not on all is qualified.
        """
        printed = with_texts_read(printed, [model, formula, rounded, readings, cause and cause.gives], symbols)
        verdict, evidence = judge_equation(printed, model, formula, rounded, right_later, cause)
        verdicts = [verdict, *(judge_equation(printed, other, None, rounded, True, cause)[0] for other in readings)]
        if len({each in (Verdict.CONFIRMED, Verdict.ROUNDING) for each in verdicts}) > 1:
            verdict = Verdict.QUALIFIED
        has_cause = verdict == Verdict.ERROR or (verdict == Verdict.MISPRINT and cause)
        shown = None if lhs is None and forms is None else (lhs or "", *(forms or (printed, model)))
        details = {
            "explanations": (tested(cause, printed),) if has_cause else (),
            "consequence": consequence,
            "forms": shown,
            "tags": tags_of(number, tags, shown),
            "headings": headings,
            "moves": moves,
            "evidence": evidence,
        }
        return self._claim("eq", number, title, verdict, summary, source, checks, **details)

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
        verdict, details = judge_table(printed, columns, rows, label)
        details |= {"consequence": consequence, "moves": moves}
        sources = [source for head, _ in details["heads"][1:] for source in listed(columns[head].source)]
        return self._claim("table", number, None, verdict, summary, sources, checks, **details)

    def figure(self, number: int | str, summary: str, *, source: Source, title: str | None = None) -> Claim:
        """Judge a figure that you have seen by the claims on its data or model. A fault there is inherited here."""
        behind = listed(source)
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
        return self._claim("fig", number, title, verdict, summary, behind, evidence=evidence)

    def conclusion(
        self,
        number: Number,
        summary: str,
        *,
        holds: bool | Sequence[bool],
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

        ``holds`` may list each row, reading or case. If only some hold, the conclusion is qualified.
        A cause's ``gives`` is here the computed evidence that the conclusion holds under that slip.
        ``evidence`` is ``exact`` if ``holds`` was proved, and ``digits`` if it compares printed numbers.
        """
        if evidence not in EVIDENCE:
            raise unknown_name("evidence", evidence, EVIDENCE)
        cases = [truth(case, "holds") for case in (holds if isinstance(holds, list | tuple) and holds else [holds])]
        if any(cases):
            verdict = Verdict.CONFIRMED if all(cases) else Verdict.QUALIFIED
        else:
            verdict = Verdict.INHERITED if truth(follows, "follows") else Verdict.ERROR
        explanations = (tested(cause, True),) if verdict == Verdict.ERROR else ()
        details = {"explanations": explanations, "consequence": consequence, "moves": moves, "evidence": evidence}
        return self._claim("conclusion", number, title, verdict, summary, source, checks, **details)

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
        if kind not in KINDS:
            raise unknown_name("kind", kind, KINDS)
        if behind := listed(source):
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
        source: Source,
        checks: Sequence[Check] = (),
        **details: Any,
    ) -> Claim:
        claim_id, *covers = ids_of(self.id, kind, number)
        is_faulty = verdict in (Verdict.ERROR, Verdict.INHERITED)
        titles = {claim.id: claim.title for claim in listed(source) if claim.is_faulty and is_faulty}
        if verdict == Verdict.INHERITED and not titles:
            raise InputError(
                f"{claim_id} follows from the paper's earlier steps. Give the faulty one's claim as source=."
            )
        details |= {"sources": tuple(titles), "source_titles": tuple(titles.items())}
        details |= {"covers": tuple(covers), "checks": tuple(checks), "example": self.example}
        return Claim(claim_id, self.id, kind, title or title_of(kind, number), verdict, summary, **details)
