"""What the executed notebooks of a book have shown."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from relibook.audit.ledger import Entry, assemble
from relibook.display.output import RECORD, records_in
from relibook.publish import sources


@dataclass(frozen=True)
class Book:
    """A book's ledger, and each chapter's outcome by its page."""

    folder: Path
    ledger: Mapping[str, Any]
    outcomes: Mapping[str, Entry]
    #: By a paper's id, what its chapter's title says before a colon, such as the authors' names.
    names: Mapping[str, str] = field(default_factory=dict)

    def name(self, paper: str) -> str:
        """What the book calls a paper, in Markdown."""
        return self.names.get(paper, paper)

    @cached_property
    def claims(self) -> dict[str, Entry]:
        """The ledger's claims by id."""
        return {claim["id"]: claim for claim in self.ledger["claims"]}

    def claims_on(self, page: str) -> list[Entry]:
        """The claims that a page shows."""
        return [claim for claim in self.claims.values() if claim["url"].startswith(f"{page}.html#")]


def record_of(output: Mapping[str, Any]) -> Entry:
    """What `show` attached to a notebook output."""
    return output.get("metadata", {}).get(RECORD, {})


def read_book(folder: Path) -> Book:
    """Collect the stored outputs of every notebook in the contents. Made-up papers are left out."""
    entries, outcomes, names = {}, {}, {}
    for page in sources.pages(folder):
        if page.suffix == ".ipynb":
            name, cells = page.with_suffix("").as_posix(), json.loads((folder / page).read_bytes())["cells"]
            outputs = [output for cell in cells for output in cell.get("outputs", [])]
            records = [record for output in outputs for record in records_in(output.get("metadata", {}))]
            entries[name] = [record["claim"] for record in records if "claim" in record and not record["example"]]
            for record in records:
                if "outcome" in record and not record["outcome"]["paper"]["example"]:
                    outcomes[name] = record["outcome"]
                    if title := re.match(r"# ([^:\n]+):", "".join(cells[0]["source"])):
                        names[record["outcome"]["paper"]["id"]] = title[1]
    return Book(folder, assemble(entries), outcomes, names)
