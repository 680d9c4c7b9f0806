"""The ledger: every claim of a book as plain data."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from relibook.audit.claims import Claim, Comparison, Verdict
from relibook.errors import InputError

FORMAT = 1
Entry = dict[str, Any]


def entry_of(claim: Claim) -> Entry:
    """The claim as it stands in ``findings.json``, less what only the whole book can tell."""
    cells = [
        asdict(cell)
        | {
            "from_formula": _json(cell.from_formula),
            "from_model": _json(cell.from_model),
            "verdict": cell.verdict.value,
        }
        for cell in claim.cells
    ]
    return {
        "id": claim.id,
        "paper": claim.paper,
        "kind": claim.kind,
        "title": claim.title,
        "verdict": claim.verdict.value,
        "evidence": claim.evidence,
        "moves": claim.moves and comparison_entry(claim.moves),
        "inherits": claim.sources[0] if claim.verdict == Verdict.INHERITED else None,
        "sources": list(claim.sources),
        "covers": list(claim.covers),
        "summary": claim.summary,
        "cause": " ".join(_cause_text(e.status, e.text) for e in claim.explanations) or None,
        "explanations": [asdict(e) | {"residual": _json(e.residual)} for e in claim.explanations],
        "consequence": claim.consequence,
        "checks": [asdict(check) | {"passed": bool(check.passed)} for check in claim.checks],
        "columns": [head for head, _ in claim.heads],
        "cells": cells,
    }


def comparison_entry(comparison: Comparison) -> Entry:
    """A printed and a correct value as plain data."""
    printed, correct = (_json(float(value)) for value in (comparison.printed, comparison.correct))
    return {"quantity": comparison.quantity, "printed": printed, "correct": correct}


def _cause_text(status: str, text: str) -> str:
    return {"shown": "", "conjecture": "Conjecture: ", "not found": "No cause was found. "}[status] + text


def _json(value: float | None) -> float | str | None:
    return str(value) if value is not None and math.isinf(value) else value


def assemble(pages: Mapping[str, Iterable[Entry]]) -> dict[str, Any]:
    """The ledger, from each page's entries. Each claim gains its ``url`` and the errors at its ``roots``."""
    claims: dict[str, Entry] = {}
    owners: dict[str, str] = {}
    for page, entries in pages.items():
        for entry in entries:
            for claim_id in (entry["id"], *entry["covers"]):
                if claim_id in owners:
                    raise InputError(f"The claim {claim_id} is shown twice: in {owners[claim_id]} and in {page}.")
                owners[claim_id] = page
            # Outputs stored before a field existed lack it.
            claims[entry["id"]] = entry | {"evidence": entry.get("evidence"), "moves": entry.get("moves")}
            claims[entry["id"]] |= {"url": f"{page}.html#{entry['id']}"}

    def roots(entry: Entry) -> list[str]:
        found = []
        for source in entry["sources"]:
            if source not in claims:
                raise InputError(
                    f"{entry['id']} follows from {source}, which no page shows. Pass that claim to show()."
                )
            is_error = claims[source]["verdict"] == Verdict.ERROR
            # Numbers carry every earlier fault along. A conclusion is laid only to the nearest error.
            found += [source] * is_error + ([] if is_error and entry["kind"] == "conclusion" else roots(claims[source]))
        return list(dict.fromkeys(found))

    return {"format": FORMAT, "claims": [entry | {"roots": roots(entry)} for entry in claims.values()]}
