"""The control by which a reader cites one finding or formula."""

import re

from relibook.audit.ledger import Entry
from relibook.display.citation import bibtex_block
from relibook.display.claims import in_a_sentence
from relibook.publish.cells import folded
from relibook.publish.colophon import built_imprint
from relibook.publish.records import Book


def cite(book: Book, paper: Entry, sentence: str, claim: str) -> str:
    """A fold with the sentence, completed by the edition and the claim's id, and with the BibTeX."""
    imprint = built_imprint(book.folder)
    work = book.name(paper["id"]) + (f" ({paper['year']})" if paper["year"] else "")
    whole = " ".join(f"{sentence} {work}, see {f'claim {claim} of ' if claim else ''}{imprint.edition}.".split())
    whole = re.sub(r"\$([A-Za-z()]+)\$", r"\1", whole)  # Such a name reads as well outside LaTeX.
    return folded("Cite", f"````text\n{whole}\n````\n\n{bibtex_block(paper, imprint, claim)}", style="cite")


def cite_error(book: Book, page: str, claim: Entry) -> str:
    """The control for an error on this page, if the page's outcome says which paper it is."""
    paper = book.outcomes.get(page, {}).get("paper", {})
    if paper.get("id") != claim["paper"]:
        return ""
    return cite(book, paper, f"On the error in {in_a_sentence(claim['title'])} of", claim["id"])
