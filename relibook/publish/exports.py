"""The files that a built book offers: the ledger, the corrected tables, and each chapter with its data."""

import csv
import json
import posixpath
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from relibook.audit.ledger import Entry
from relibook.publish.colophon import edition, not_executed
from relibook.publish.download import write_download
from relibook.publish.records import Book
from relibook.publish.wheel import plain_wheel

_CLAIM_FIELDS = (
    "id",
    "paper",
    "kind",
    "title",
    "verdict",
    "inherits",
    "summary",
    "cause",
    "consequence",
    "url",
    "evidence",
)
#: What starts with one of these signs, and is no plain number.
_FORMULA = re.compile(r"(?![+-][0-9.]+(e[+-]?[0-9]+)?\Z)\s*[=+@-]", re.IGNORECASE)
_CELL_FIELDS = ("row", "column", "printed", "from_formula", "from_model", "verdict", "note")


def write_exports(book: Book, site: Path) -> None:
    """Write them beside the pages."""
    ledger = {**book.ledger, "edition": edition(book.folder), "not_executed": not_executed()}
    (site / "findings.json").write_text(
        json.dumps(ledger, indent=1, ensure_ascii=False, allow_nan=False), encoding="utf-8"
    )
    claims = list(book.claims.values())
    write_csv(site / "findings.csv", _CLAIM_FIELDS, ([claim[field] for field in _CLAIM_FIELDS] for claim in claims))
    cells = ([claim["id"], *(cell[field] for field in _CELL_FIELDS)] for claim in claims for cell in claim["cells"])
    write_csv(site / "cells.csv", ("claim", *_CELL_FIELDS), cells)
    corrected = {
        claim: columns for outcome in book.outcomes.values() for claim, columns in outcome["corrected"].items()
    }
    for claim in _tables(book):
        first, *heads = claim["columns"]
        under = {head: [cell for cell in claim["cells"] if cell["column"] == head] for head in heads}
        columns = dict(corrected.get(claim["id"], ())) or {h: [cell["from_model"] for cell in under[h]] for h in heads}
        rows = zip((cell["row"] for cell in under[heads[0]]), *columns.values(), strict=True)
        write_csv(site / "tables" / f"{claim['id']}.csv", [first, *columns], rows)
    package = plain_wheel()
    for page in book.outcomes:
        write_download(book, page, site / f"{page}.zip", package)


def write_csv(path: Path, heads: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """A CSV file in which no text can pass for a spreadsheet formula."""
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([_as_text(value) for value in row] for row in [heads, *rows])


def _as_text(value: Any) -> Any:
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _tables(book: Book) -> list[Entry]:
    return [claim for claim in book.claims.values() if claim["cells"]]


def _link(page: str, target: str, text: str) -> str:
    return f'<a href="{posixpath.relpath(target, posixpath.dirname(page) or ".")}" download>{text}</a>'


def downloads(book: Book, page: str) -> str:
    """Links to the ledger and the corrected tables."""
    files = {
        "findings.json": "every claim and cell",
        "findings.csv": "a row for each claim",
        "cells.csv": "a row for each printed value",
    }
    lines = [f"- {_link(page, name, name)}: {contents}" for name, contents in files.items()]
    for paper in dict.fromkeys(claim["paper"] for claim in _tables(book)):
        tables = [_link(page, f"tables/{c['id']}.csv", c["title"]) for c in _tables(book) if c["paper"] == paper]
        lines.append(f"- Corrected tables of {book.name(paper)}, as CSV: {', '.join(tables)}")
    return "\n".join(lines)


def chapter_download(book: Book, page: str) -> str:
    """A link to the chapter, packed to run by itself."""
    link = _link(page, f"{page}.zip", "Download this chapter")
    return f"{link}, with its data and a README that says how to install and open it." if page in book.outcomes else ""
