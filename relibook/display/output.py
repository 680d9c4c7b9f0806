"""Notebook output. Its metadata carries what the book's build needs, and JupyterLab ignores."""

import base64
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from relibook.audit import Check, Claim, Contrast, Diagnosis, Outcome
from relibook.audit.faults import faults
from relibook.audit.ledger import Entry, assemble, comparison_entry, entry_of
from relibook.audit.routes import Agreement
from relibook.display import claims
from relibook.display.citation import citation
from relibook.display.equations import contrasted, typeset
from relibook.display.fault_map import fault_map
from relibook.display.pictures import DPI, Picture
from relibook.display.programs import formula_record
from relibook.display.text import Text, details
from relibook.errors import InputError

#: The key of an output's metadata under which the build finds its record.
RECORD = "relibook"
#: Stands between the items of a fold.
ITEM = "\n\n<!-- item -->\n\n"
_SCREEN_DPI = 100
#: Places for two pictures and the picture of faults, each with its caption, and for the box, contrasts and key.
_OPENING = [f"relibook-opening-{part}" for part in range(9)]

Output = tuple[dict[str, Any], dict[str, Any]]
#: The claims shown since `reserve_opening`, by id; None where no opening waits for them.
_shown: dict[str, Entry] | None = None


@dataclass(frozen=True)
class Fold:
    """One line, which opens to its items."""

    title: str
    items: tuple[Any, ...]


def fold(title: str, *items: Any) -> Fold:
    """The items behind one line, for `show`. The title is plain text with ``$mathematics$``, and gains their verdicts.

    A link to a claim opens its fold, and print shows all that is folded.
    """
    return Fold(title, items)


def records_in(metadata: dict[str, Any]) -> list[Entry]:
    """What `show` attached to an output: one record, or one for each item of a fold."""
    record = metadata.get(RECORD, {})
    return record.get("fold", [record])


def show(*items: Any) -> None:
    """Display claims, checks, cross-checks, diagnoses, contrasts, pictures, text, folds or an outcome, or lists.

    A claim enters the ledger by being shown, once. Without IPython, the Markdown is printed.
    """
    for data, metadata in _outputs(items):
        _publish(data, metadata)
        if _shown is not None:
            _shown.update(_claims_in([(data, metadata)]))


def reserve_opening() -> None:
    """Keep this place for the chapter's pictures, box of what to cite, and verdicts. Showing the `Outcome` fills it.

    Tag the cell ``nbval-ignore-output``, since nbval does not follow a later update.
    """
    global _shown
    _shown = _shown or {}  # The first cell may be run again by itself.
    for place in _OPENING:
        waiting = "*The summary appears here when the last cell has run.*" * (place == _OPENING[0])
        _publish(*_markdown(waiting), transient={"display_id": place})


def _publish(data: dict[str, Any], metadata: dict[str, Any], **options: Any) -> None:
    try:
        from IPython.core.getipython import get_ipython
        from IPython.display import publish_display_data
    except ImportError:
        get_ipython = None  # type: ignore[assignment]
    if get_ipython is not None and get_ipython():
        publish_display_data(data, metadata, **options)  # type: ignore[no-untyped-call]
    elif data.get("text/markdown"):
        text = claims.ANCHOR.sub("", data["text/markdown"]).replace(claims.PART, "\n\n").replace(ITEM, "\n\n")
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        print(text.strip().encode(encoding, "xmlcharrefreplace").decode(encoding), end="\n\n")


def _outputs(item: Any) -> Iterator[Output]:
    if isinstance(item, list | tuple) and item and all(isinstance(part, Check) for part in item):
        yield _markdown(claims.checks_table(item))
    elif isinstance(item, list | tuple) and item and all(isinstance(part, Agreement) for part in item):
        yield _markdown(claims.agreement_table(item))
    elif isinstance(item, list | tuple):
        for part in item:
            yield from _outputs(part)
    elif isinstance(item, Check | Agreement):
        yield from _outputs([item])
    elif isinstance(item, Claim):
        text = _anchors(item) + claims.claim_markdown(item)
        yield _markdown(text, claim=entry_of(item), brief=claims.is_brief(item), example=item.example)
    elif isinstance(item, Picture):
        yield from _picture(item)
    elif isinstance(item, Fold):
        yield _fold(item)
    elif isinstance(item, Outcome):
        yield from _outcome(item)
    elif isinstance(item, Contrast):
        yield _markdown(_contrast(item))
    elif isinstance(item, Diagnosis | Text):
        yield _markdown(claims.diagnosis_text(item) if isinstance(item, Diagnosis) else item)
    else:
        raise InputError(f"show() cannot display a {type(item).__name__}. Use Text, table or equations.")


def _markdown(text: Text | str, **record: Any) -> Output:
    return {"text/markdown": str(text)}, {RECORD: record} if record else {}


def _contrast(item: Contrast) -> str:
    printed, correct = typeset(item.printed, item.correct)
    return f"{item.text}\n\n{contrasted(item.lhs, printed, correct, item.headings)}".strip()


def _anchors(claim: Claim) -> str:
    return "".join(f'<a id="{name}"></a>' for name in (*claim.covers, claim.id)) + "\n\n"


def _claims_in(outputs: list[Output]) -> dict[str, Entry]:
    records = [record for _, metadata in outputs for record in records_in(metadata)]
    return {record["claim"]["id"]: record["claim"] for record in records if "claim" in record}


def _picture(picture: Picture) -> Iterator[Output]:
    record: Entry = {"caption": picture.caption, "alt": picture.alt}
    if claim := picture.claim:
        reason = "Our copy lacks the original" if claim.verdict == "unreadable" else "The original was seen"
        record["caption"] += f" {reason} ({claims.marked(claim.verdict)})."
        record |= {"claim": entry_of(claim), "example": claim.example}
    image = {"image/png": base64.b64encode(picture.png()).decode(), "text/plain": picture.alt}
    width = round(picture.figure.bbox.width * _SCREEN_DPI / DPI)
    yield image, {"image/png": {"width": width, "alt": picture.alt}, RECORD: record}
    yield _markdown((_anchors(claim) if claim else "") + record["caption"], is_caption=True)


def _fold(item: Fold) -> Output:
    inside = list(_outputs(item.items))
    if not inside or any("text/markdown" not in data or "<details>" in data["text/markdown"] for data, _ in inside):
        raise InputError(f"The fold {item.title!r} must hold something, and neither a picture nor another fold.")
    found = {claim["verdict"] for claim in _claims_in(inside).values()}
    verdicts = ", ".join(claims.marked(verdict) for verdict in claims.MARKS if verdict in found)
    title = " ".join(item.title.split()) + (f": {verdicts}" if verdicts else "")
    text = details(title, ITEM.join(data["text/markdown"] for data, _ in inside))
    return _markdown(text, fold=[metadata.get(RECORD, {}) for _, metadata in inside])


def _opening(outcome: Outcome) -> list[Output]:
    """The pictures, and the box of what to cite."""
    if len(outcome.pictures) > 2:
        raise InputError(f"An opening has room for two pictures, but the outcome gives {len(outcome.pictures)}.")
    advice = {"Safe to cite": outcome.safe, "Not safe to cite": outcome.unsafe}
    advice["Use instead" if outcome.unsafe else "Use"] = outcome.headline
    box = "\n\n".join(f"**{head}.** {text}" for head, text in advice.items() if text)
    has_box = bool(outcome.safe or outcome.unsafe)
    return [*_outputs(outcome.pictures), *[_markdown(textwrap.indent(box, "> ", bool), is_box=True)] * has_box]


def _fill_opening(outcome: Outcome, shown: dict[str, Entry]) -> None:
    outputs = _opening(outcome)
    entries = [entry for entry in (shown | _claims_in(outputs)).values() if entry["paper"] == outcome.paper.id]
    outputs.append(_markdown("\n\n".join(map(_contrast, outcome.contrasts))))
    found = faults(assemble({"this notebook": entries})["claims"])
    # A sentence can say what one fault reaches, or that faults stay among the equations.
    if sum(any(heir["kind"] != "eq" for heir in fault.heirs) for fault in found) > 1:
        outputs += _picture(fault_map(found))
    verdicts = claims.tally(entry["verdict"] for entry in entries)
    key = f"A *claim* is an equation, table, figure or conclusion of a paper.\n\n{claims.key()}"
    outputs.append(_markdown(details(f"The chapter judges {len(entries)} claims: {verdicts}", key)))
    for place, output in zip(_OPENING, outputs + [_markdown("")] * len(_OPENING), strict=False):
        _publish(*output, transient={"display_id": place}, update=True)


def _outcome(outcome: Outcome) -> Iterator[Output]:
    """On the page, the citation. The rest goes to the opening, the front page and the sheet of formulas."""
    if _shown is None:
        yield from _opening(outcome)
    else:
        _fill_opening(outcome, _shown)
    paper = asdict(replace(outcome.paper, authors=list(outcome.paper.authors)))
    record = {
        "paper": paper,
        "plant": outcome.plant,
        "summary": outcome.summary,
        "headline": outcome.headline,
        "contrasts": [_contrast(contrast) for contrast in outcome.contrasts],
        "comparisons": [comparison_entry(comparison) for comparison in outcome.comparisons],
        "corrected": {
            claim: [[head, [float(value) for value in values]] for head, values in columns.items()]
            for claim, columns in outcome.corrected.items()
        },
        "formulas": [formula_record(formula) for formula in outcome.formulas],
    }
    yield _markdown(citation(paper), outcome=record)
