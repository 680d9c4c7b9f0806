"""Notebook output. Its metadata carries what the book's build needs, and JupyterLab ignores."""

import base64
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from relibook.audit import Check, Claim, Contrast, Diagnosis, Outcome
from relibook.audit.faults import faults
from relibook.audit.ledger import Entry, assemble, comparison_entry, entry_of
from relibook.audit.routes import Agreement
from relibook.display import claims
from relibook.display.citation import citation
from relibook.display.equations import contrasted
from relibook.display.fault_map import fault_map
from relibook.display.pictures import DPI, Picture
from relibook.display.programs import formula_record
from relibook.display.text import Text
from relibook.errors import InputError

#: The key of an output's metadata under which the build finds its record.
RECORD = "relibook"
_SCREEN_DPI = 100
_OPENING = [f"relibook-opening-{part}" for part in ("headline", "picture", "caption", "key")]

Output = tuple[dict[str, Any], dict[str, Any]]
#: The claims shown since `reserve_opening`, by id; None where no opening waits for them.
_shown: dict[str, Entry] | None = None


def show(*items: Any) -> None:
    """Display claims, checks, cross-checks, diagnoses, contrasts, pictures, text or an outcome, or lists of them.

    A claim enters the ledger by being shown, once. Without IPython, the Markdown is printed.
    """
    for data, metadata in list(_outputs(list(items))):
        record = metadata.get(RECORD, {})
        _publish(data, metadata)
        if _shown is not None and "claim" in record:
            _shown[record["claim"]["id"]] = record["claim"]
        if _shown is not None and "outcome" in record:
            for place, output in zip(_OPENING, _opening(record["outcome"], list(_shown.values())), strict=True):
                _publish(*output, transient={"display_id": place}, update=True)


def reserve_opening() -> None:
    """Keep this place for the chapter's headline, verdicts and picture of faults. Showing the `Outcome` fills it.

    Tag the cell ``nbval-ignore-output``, since nbval does not follow a later update.
    """
    global _shown
    _shown = {}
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
        print(claims.ANCHOR.sub("", data["text/markdown"]).replace(claims.PART, "\n\n").strip(), end="\n\n")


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
        anchors = "".join(f'<a id="{name}"></a>' for name in (*item.covers, item.id))
        text = f"{anchors}\n\n{claims.claim_markdown(item)}"
        yield _markdown(text, claim=entry_of(item), brief=claims.is_brief(item), example=item.example)
    elif isinstance(item, Picture):
        image = {"image/png": base64.b64encode(item.png()).decode(), "text/plain": item.alt}
        width = round(item.figure.bbox.width * _SCREEN_DPI / DPI)
        yield (
            image,
            {"image/png": {"width": width, "alt": item.alt}, RECORD: {"caption": item.caption, "alt": item.alt}},
        )
        yield _markdown(item.caption, is_caption=True)
    elif isinstance(item, Outcome):
        yield _outcome(item)
    elif isinstance(item, Contrast):
        yield _markdown(_contrast(item))
    elif isinstance(item, Diagnosis | Text):
        yield _markdown(claims.diagnosis_text(item) if isinstance(item, Diagnosis) else item)
    else:
        raise InputError(f"show() cannot display a {type(item).__name__}. Use Text, table or equations.")


def _markdown(text: Text | str, **record: Any) -> Output:
    return {"text/markdown": str(text)}, {RECORD: record} if record else {}


def _contrast(item: Contrast) -> str:
    return f"{item.text}\n\n{contrasted(item.lhs, item.printed, item.correct, item.headings)}".strip()


def _opening(outcome: Entry, entries: list[Entry]) -> list[Output]:
    found = faults(assemble({"this notebook": entries})["claims"])
    picture = list(_outputs(fault_map(found))) if found else [_markdown("")] * 2
    verdicts = claims.tally(entry["verdict"] for entry in entries)
    count = f"The chapter judges {len(entries)} *claims*, each an equation, table, figure or conclusion: {verdicts}."
    return [
        _markdown("\n\n".join(outcome["contrasts"])),
        *picture,
        _markdown(count + claims.PART + claims.key(), is_key=True),
    ]


def _outcome(outcome: Outcome) -> Output:
    """On the page, the citation. The rest goes to the opening, the front page and the sheet of formulas."""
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
    return _markdown(citation(paper), outcome=record)
