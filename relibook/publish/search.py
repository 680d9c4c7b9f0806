"""Claims as Sphinx's objects, which its search finds by the parts of an id. ``scorer.js`` ranks them."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from sphinx.domains import Domain, ObjType

from relibook.audit import Verdict
from relibook.audit.numbering import KINDS
from relibook.display.claims import marked
from relibook.publish.records import Book

_TYPES = {
    f"{kind}-{verdict}": ObjType(f"{KINDS[kind]}, {marked(verdict)}") for kind, verdict in product(KINDS, Verdict)
}


def claims_domain(book: Book) -> type[Domain]:
    """The domain that lists this book's claims."""

    class Claims(Domain):
        name, label, object_types = "claim", "", _TYPES

        def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
            for claim in book.claims.values():
                for name in (claim["id"], *claim["covers"]):
                    yield name, name, f"{claim['kind']}-{claim['verdict']}", claim["url"].split(".html#")[0], name, 1

        def resolve_any_xref(self, *arguments: Any, **named: Any) -> list[Any]:
            return []  # A link finds a claim by its anchor.

        def merge_domaindata(self, docnames: Any, otherdata: Any) -> None:
            """It holds no data of its own."""

    return Claims
