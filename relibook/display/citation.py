"""References and BibTeX for a paper, and for the chapter on it."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from relibook.display.text import details, escape
from relibook.imprint import RELIBOOK, Imprint, imprint_around

#: BibTeX counts a brace even after a backslash, so braces are spelt out.
_BIBTEX_ESCAPES = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "{": "braceleft", "}": "braceright"}


def citation(paper: Mapping[str, Any]) -> str:
    """A chapter's last output, in Markdown. Only inside a book does the chapter have an entry of its own."""
    block = bibtex_block(paper, imprint_around(Path.cwd()))
    return f"{reference(paper)}\n\n{details('BibTeX', block)}"


def reference(paper: Mapping[str, Any]) -> str:
    """A `Paper`'s fields as one line of Markdown. What is not known is left out."""
    field = {key: escape(value) for key, value in paper.items()}
    issue = field["volume"] + (f"({field['number']})" if field["number"] else "")
    where = [
        " ".join(filter(None, [field["journal"] and f"*{field['journal']}*", issue])),
        field["year"],
        field["pages"],
    ]
    parts = [", ".join(map(escape, paper["authors"])), field["title"] or field["id"], ", ".join(filter(None, where))]
    doi = f"DOI [{field['doi']}](https://doi.org/{quote(_address(paper['doi']))})"
    parts += [field["doi"] and doi, field["note"].rstrip(".")]
    return ". ".join(filter(None, parts)) + "."


def bibtex_block(paper: Mapping[str, Any], book: Imprint | None, claim: str = "") -> str:
    """The entries for the chapter, or one claim in it, and for its paper, as a block of code."""
    chapter = f"{chapter_bibtex(paper, book, claim)}\n\n" if book else ""
    return f"````bibtex\n{chapter}{paper_bibtex(paper)}\n````"


def paper_bibtex(paper: Mapping[str, Any]) -> str:
    """The paper's own entry. Our note on the paper is left out, since it would print in a reader's references."""
    fields = {"author": " and ".join(map(_name, paper["authors"])), "title": _title(paper["title"])}
    fields |= {key: _text(paper[key]) for key in ("journal", "year", "volume", "number", "pages")}
    fields["doi"] = _address(paper["doi"])
    return _entry("article" if paper["journal"] else "misc", f"{paper['id']}{paper['year']}", fields)


def chapter_bibtex(paper: Mapping[str, Any], book: Imprint = RELIBOOK, claim: str = "") -> str:
    """The entry for the chapter that checks the paper, or for the claim with this id."""
    part = f"Claim {claim}" if claim else f"Chapter {paper['id']}"
    fields = {
        "author": _name(re.sub("^the ", "The ", book.author), is_whole=True),
        "title": _title(f"A re-derivation of “{paper['title'] or paper['id']}”"),
        "howpublished": _text(f"{part} of {book.edition}"),
        "year": _text(book.year),
        "url": _address(book.repository),
        "note": _text(book.note.rstrip(".")),
    }
    return _entry("misc", f"{book.title.lower()}-{claim or paper['id']}", fields)


def _entry(kind: str, key: str, fields: Mapping[str, str]) -> str:
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{re.sub('[^A-Za-z0-9]+', '-', key).strip('-')},\n{lines}}}"


def _text(value: object) -> str:
    def escaped(sign: re.Match[str]) -> str:
        return rf"\text{_BIBTEX_ESCAPES[sign[0]]}{{}}" if sign[0] in _BIBTEX_ESCAPES else "\\" + sign[0]

    return re.sub(r"[\\~^&%$#_{}]", escaped, " ".join(str(value).split())).replace("–", "--")


def _title(title: object) -> str:
    """Braces keep capitals from styles that would lower them, unless a backslash comes first within."""
    text = _text(title)
    return text if text == text.lower() else "{" + re.sub(r"^(?=\\)", "{}", text) + "}"


def _name(name: str, is_whole: bool = False) -> str:
    """Braces keep BibTeX from taking apart what is not one person's name."""
    is_whole = is_whole or bool(re.search(r"(?i)\sand\s|,.*,|,\s*$", name))
    return f"{{{_text(name)}}}" if name and is_whole else _text(name)


def _address(address: str) -> str:
    return re.sub(r"[{}\\`\s]", "", address)
