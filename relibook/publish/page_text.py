"""A page's text as the book shows it, with each ``<!-- relibook: part -->`` filled in."""

import json
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from relibook.display import escape
from relibook.display.citation import bibtex_block
from relibook.errors import unknown_name
from relibook.publish import colophon, exports, findings, overview
from relibook.publish.cells import page_cells
from relibook.publish.citing import cite_error
from relibook.publish.execution import ASSUMPTION
from relibook.publish.formulas import formulas
from relibook.publish.records import Book, record_of

_MARKER = re.compile(r"^<!-- relibook: (\S+) -->$", re.MULTILINE)
#: What follows this line in a Markdown page is not printed.
_WEB_ONLY = re.compile(r"^<!-- relibook: web-only -->$(.*)", re.MULTILINE | re.DOTALL)
_TITLE = re.compile(r"^# .*", re.MULTILINE)
_BIBTEX = re.compile(r"^````bibtex\n.*?^````", re.MULTILINE | re.DOTALL)
_PARTS: dict[str, Callable[[Book, str], str]] = {
    "bibliography": overview.bibliography,
    "checks": findings.checks,
    "comparison": overview.comparison,
    "contrasts": overview.contrasts,
    "download": exports.chapter_download,
    "downloads": exports.downloads,
    "edition": lambda book, _: colophon.edition_table(book.folder),
    "findings": findings.findings,
    "formulas": formulas,
    "key": findings.key,
    "papers": overview.papers,
    "title": lambda book, _: colophon.title(book.folder),
    "totals": findings.totals,
    "verdicts": findings.chapter_verdicts,
}


def prepare_page(book: Book, app: Sphinx, page: str, source: list[str]) -> None:
    """Rewrite the source that Sphinx has just read."""

    def part(marker: re.Match[str]) -> str:
        if marker[1] not in _PARTS:
            raise unknown_name(f"part of {page}", marker[1], _PARTS)
        is_download = marker[1] == "download"
        return "" if is_download and app.builder.format != "html" else _PARTS[marker[1]](book, page)

    path = Path(app.env.doc2path(page, base=False)).as_posix()
    notice = colophon.stored_notice(book.folder, path)
    if not path.endswith(".ipynb"):
        kept = "This page is in the web edition only." if app.builder.format == "latex" else r"\1"
        source[0] = _WEB_ONLY.sub(kept, source[0])
        source[0], parts = _MARKER.subn(part, source[0])
        source[0] = _after_title(source[0], notice if parts else "")
        if page == app.config.root_doc and app.builder.format == "latex":
            # LaTeX drops this page's title, and would make a chapter of each section.
            source[0] = _after_title(re.sub(r"(?m)^##", "###", source[0]), "\n\n## Overview")
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"], notice = _after_title(_MARKER.sub(part, "".join(cell["source"])), notice), ""
        elif cell["cell_type"] == "code":
            cell["outputs"] = [_page_output(book, output) for output in cell["outputs"]]
    cells = page_cells(notebook["cells"], app.builder.format == "latex", partial(cite_error, book, page))
    source[0] = json.dumps(notebook | {"cells": cells, "nbformat_minor": 5})


def _after_title(markdown: str, addition: str) -> str:
    end = title.end() if (title := _TITLE.search(markdown)) else len(markdown)
    return markdown[:end] + addition + markdown[end:]


def _page_output(book: Book, output: dict[str, Any]) -> dict[str, Any]:
    if outcome := record_of(output).get("outcome"):
        # A stored citation may date from other settings, or from another book.
        block = bibtex_block(outcome["paper"], colophon.built_imprint(book.folder))
        text = _BIBTEX.sub(lambda _: block, "".join(output["data"]["text/markdown"]))
    elif assumptions := ASSUMPTION.findall("".join(output.get("text", ""))):
        text = "\n\n".join(f"**Assumed.** {escape(sentence)}" for sentence in dict.fromkeys(assumptions))
    else:
        return output
    return {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": output.get("metadata", {})}
