"""Claims, checks and diagnoses in Markdown."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from relibook.audit import Cell, Check, Claim, Diagnosis, Printed, Verdict
from relibook.audit.claims import Explanation
from relibook.audit.columns import table_verdict
from relibook.audit.faults import relative_change
from relibook.audit.routes import Agreement
from relibook.display.differences import differences
from relibook.display.equations import contrasted, flowing, tagged
from relibook.display.text import Text, escape, number, table

#: Each verdict has a sign of its own, so that none rests on colour.
MARKS = {
    "confirmed": "✓",
    "rounding": "≈",
    "qualified": "◐",
    "misprint": "†",
    "error": "✗",
    "inherited": "←",
    "unreadable": "?",
}
CAUSE_HEADINGS = {"shown": "Cause", "conjecture": "Conjectured cause", "not found": "No cause was found"}
#: Stands between a claim's title, its text and each of its columns.
PART = "\n\n<!-- part -->\n\n"
#: A line of link targets, which work in a notebook as they stand.
ANCHOR = re.compile(r'^(<a id="[\w-]+"></a>)+$', re.MULTILINE)
_LISTED_SLIPS = 8
_LONG_RUN = 5
_MEANINGS = {
    "confirmed": "Seen in the paper, and right for its model.",
    "rounding": "Off only through a rounded constant that the paper prints, or in the last digit.",
    "qualified": "True on one fair reading, or over part of the paper's own range, and not on another. No fault.",
    "misprint": "Wrong as it stands in our copy, but the paper uses the right form or has it elsewhere.",
    "error": "Wrong, and the fault starts here. It carries a cause, or says that none was found.",
    "inherited": "Follows correctly from an earlier error, which it names.",
    "unreadable": "Our copy lacks it or garbles it. It never counts for or against the paper.",
}


def marked(verdict: str) -> str:
    """The verdict with its sign."""
    return f"{MARKS[verdict]}\u00a0{'holds in part' if verdict == 'qualified' else verdict}"


def tally(verdicts: Iterable[str]) -> str:
    """How many there are of each verdict."""
    counts = Counter(verdicts)
    one, many = (
        {"qualified": "holds in part"},
        {"qualified": "hold in part", "error": "errors", "misprint": "misprints"},
    )
    return ", ".join(f"{n} {(many if n > 1 else one).get(name, name)}" for name in MARKS if (n := counts[name]))


def key() -> str:
    """What the verdicts and the kinds of evidence mean."""
    rows = [(marked(name), text) for name, text in _MEANINGS.items()]
    return (
        f"{table(['Verdict', 'Meaning'], rows, markdown=True)}\n\n"
        "Each claim names its *evidence*: *exact* is an identity that code has proved, *digits* compares printed "
        "numbers, *numerical* tests chosen values, and *none* means that nothing could be compared."
    )


def change(moves: Mapping[str, Any]) -> str:
    """How far a printed value is from the correct one, as a signed percentage of that."""
    percent = 100 * relative_change(moves)
    if math.isinf(percent):
        return "beyond measure"
    return f"{float(f'{percent:.2g}') if abs(percent) < 10 else round(percent):+,}%".replace("-", "−")


def is_brief(claim: Claim) -> bool:
    """Whether the claim needs no frame: it has no fault to explain and no table."""
    has_two_forms = claim.forms and claim.verdict != Verdict.CONFIRMED
    return not (claim.cells or has_two_forms or claim.explanations or claim.consequence or claim.moves)


def claim_markdown(claim: Claim) -> str:
    """The verdict, what it rests on, and for a table each column beside its recomputed values."""
    title, evidence = f"**{claim.title}: {marked(claim.verdict)}**", f"*Evidence: {claim.evidence}.*"
    titles = dict(claim.source_titles)
    sources = ", ".join(f"[{in_a_sentence(titles.get(source, source))}](#{source})" for source in claim.sources)
    origin = f" {'Inherited from' if claim.verdict == Verdict.INHERITED else 'It also inherits from'} {sources}."
    paragraphs = [claim.summary + (origin if sources and claim.kind != "fig" else "") + " " + evidence]
    displays, run = _forms(claim)
    if is_brief(claim):
        return PART.join(["\n\n".join([*displays, f"{title}. {paragraphs[0]}"]), *run])
    paragraphs += displays
    labels = {head: label or escape(head) for head, label in claim.heads}
    paragraphs += [_explanation(explanation, labels) for explanation in claim.explanations]
    if claim.consequence:
        paragraphs.append(f"**Consequence.** {claim.consequence}")
    if moves := claim.moves:
        values = f"{number(moves.printed, 4)} in place of {number(moves.correct, 4)}"
        paragraphs.append(f"**Size.** {escape(moves.quantity)}: {values} ({change(vars(moves))}).")
    if claim.cells:
        paragraphs.append(f"**Cells.** {tally(cell.verdict for cell in claim.cells)}.")
    first, *heads = labels or [""]
    columns = [_column(labels[first], labels[head], claim.column(head)) for head in heads]
    return PART.join([title, "\n\n".join(paragraphs), *run, *columns])


def in_a_sentence(title: str) -> str:
    """A claim's title without the capital that only its place gave it."""
    return re.sub(r"^(Equation|Function|The )", lambda word: word[0].lower(), title)


def _forms(claim: Claim) -> tuple[list[str], list[str]]:
    """The claim's equations with number and verdict: as displays, or for a long run as one table."""
    if not claim.forms:
        return [], []
    forms = [claim.forms] if isinstance(claim.forms[0], str) else list(zip(*claim.forms, strict=True))
    tags, is_right = claim.tags or [""] * len(forms), claim.verdict == Verdict.CONFIRMED
    other = {Verdict.MISPRINT: "Should read", Verdict.QUALIFIED: "On our reading"}.get(claim.verdict, "Correct")
    headings = claim.headings or ("Printed", other)
    displays: list[str] = []
    rows = []
    for tag, (lhs, printed, correct) in zip(tags, forms, strict=True):
        label = f"{tag} {MARKS[claim.verdict]}".strip()
        if is_right:
            displays += [f"**{headings[0]}**"] * bool(claim.headings and not displays) + [tagged(lhs, printed, label)]
            rows.append([flowing(lhs, printed), label])
        else:
            displays.append(contrasted(lhs, printed, correct, headings, label))
            sides = zip(headings, differences(printed, correct), (label, ""), strict=True)
            rows += [[f"{heading}: {flowing(lhs, form)}", mark] for heading, form, mark in sides]
    if len(forms) < _LONG_RUN:
        return displays, []
    rows = [[form, label.replace(" ", "\u00a0")] for form, label in rows]
    return [], [str(table([headings[0] if is_right else "Equation", "Verdict"], rows, markdown=True))]


def _explanation(explanation: Explanation, labels: dict[str, str]) -> str:
    heading = CAUSE_HEADINGS[explanation.status]
    where = "" if explanation.column is None or len(labels) < 3 else f" ({labels[explanation.column]})"
    residual = f" Residual: {number(explanation.residual, 2)} units of the last digit." if explanation.residual else ""
    return f"**{heading}{where}.** {explanation.text}{residual}"


def _column(first: str, label: str, cells: Sequence[Cell]) -> str:
    """The computed values get one more decimal than the printed ones, so that rounding can be seen."""
    numbers = [read for cell in cells if (read := Printed.parse(cell.printed)) and math.isfinite(read.value)]
    decimals = [read for read in numbers if "/" not in read.text and read.text not in ("0", "1")]  # The rest are exact.
    places = max(0, 1 + max((-round(math.log10(read.unit)) for read in decimals), default=5))
    scientific = any("e" in read.text for read in numbers)

    def computed(value: float | None) -> str | None:
        if value is None or math.isinf(value) or scientific:
            return (
                None
                if value is None
                else number(value, 1 + max((len(n.text.partition("e")[0]) for n in numbers), default=5))
            )
        return f"{round(value, places) + 0:.{places}f}".replace("-", "−")

    def printed(cell: Cell) -> str:
        text = {"inf": r"$\infty$", "": "(missing)"}.get(cell.printed) or escape(cell.printed)
        return text.replace("-", "−", 1) if text.startswith("-") and Printed.parse(cell.printed) else text

    rows = [
        [escape(c.row), printed(c), computed(c.from_formula), computed(c.from_model), marked(c.verdict)] for c in cells
    ]
    heads = [first, "Printed", "From the paper's formula", "From the model", "Verdict"]
    notes = [f"Row {escape(cell.row)}: {cell.note.rstrip('.')}." for cell in cells if cell.note]
    return "\n\n".join([f"**{label} {MARKS[table_verdict([cells])]}**", str(table(heads, rows, markdown=True)), *notes])


def checks_table(checks: Sequence[Check]) -> Text:
    """Each check, passed or failed, with what it saw."""
    rows = [[check.name, "✓\u00a0passes" if check.passed else "**✗\u00a0fails**", check.detail] for check in checks]
    return table(["Check", "Result", "Detail"], rows, markdown=True)


def agreement_table(agreements: Sequence[Agreement]) -> Text:
    """A row for each route and a column for each quantity. A simulation is given with one standard error."""
    routes = dict.fromkeys(route for agreement in agreements for route in agreement.routes)
    rows = [[route, *(agreement.routes.get(route) for agreement in agreements)] for route in routes]
    return table(["Route", *(agreement.quantity for agreement in agreements)], rows, digits=7, markdown=True)


def diagnosis_text(diagnosis: Diagnosis) -> Text:
    """The slips that reproduce a column, or the sentence that none does."""
    if not diagnosis.slips:
        return Text(str(diagnosis))
    slips = list({slip.formula: slip for slip in diagnosis.slips}.values())  # One slip may go by two names.
    rows = [[slip.description, slip.residual] for slip in slips[:_LISTED_SLIPS]]
    fitting = "one reproduces" if len(slips) == 1 else f"{len(slips)} reproduce"
    listed = table(["Slip", "Residual, in units of the last digit"], rows, digits=2)
    return Text(f"{diagnosis.tried} slips were tried, and {fitting} the column.\n\n{listed}")
