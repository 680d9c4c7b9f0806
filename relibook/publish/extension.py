"""The Sphinx extension. It fills in each ``<!-- relibook: part -->`` and writes the ledger."""

import json
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from relibook import __version__
from relibook.errors import unknown_name
from relibook.publish import colophon, exports, findings, formulas, overview
from relibook.publish.cells import page_cells
from relibook.publish.records import Book, read_book

_MARKER = re.compile(r"^<!-- relibook: (\S+) -->$", re.MULTILINE)
_PARTS: dict[str, Callable[[Book, str], str]] = {
    "bibliography": overview.bibliography,
    "checks": findings.checks,
    "comparison": overview.comparison,
    "download": exports.chapter_download,
    "downloads": exports.downloads,
    "edition": lambda book, _: colophon.edition_table(book.folder),
    "findings": findings.findings,
    "formulas": formulas.formulas,
    "papers": overview.papers,
    "totals": findings.totals,
    "verdicts": findings.chapter_verdicts,
}


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect to Sphinx's events."""
    book = read_book(Path(app.srcdir))
    app.connect("config-inited", partial(_state_edition, book))
    app.connect(
        "env-get-outdated", lambda _, environment, *rest: environment.found_docs
    )  # Any page may draw on the ledger.
    app.connect("source-read", partial(_prepare_page, book))
    app.connect("html-page-context", _drop_live_code, priority=900)
    app.connect("build-finished", partial(_finish, book))
    return {"version": __version__, "parallel_read_safe": True}


def _state_edition(book: Book, app: Sphinx, config: Any) -> None:
    commit = colophon.edition(book.folder)["commit"]
    config.version = config.release = __version__
    config.html_theme_options["extra_footer"] = (
        f"Version {__version__}, commit: {commit}. Model-written and not peer reviewed."
    )


def _prepare_page(book: Book, app: Sphinx, page: str, source: list[str]) -> None:
    def part(marker: re.Match[str]) -> str:
        if marker[1] not in _PARTS:
            raise unknown_name(f"part of {page}", marker[1], _PARTS)
        is_download = marker[1] == "download"
        return "" if is_download and app.builder.format != "html" else _PARTS[marker[1]](book, page)

    if not str(app.env.doc2path(page)).endswith(".ipynb"):
        source[0] = _MARKER.sub(part, source[0])
        if page == app.config.root_doc and app.builder.format == "latex":
            # LaTeX drops this page's title, and would make a chapter of each section.
            source[0] = re.sub(r"(?m)^# .*", r"\g<0>\n\n## Overview", re.sub(r"(?m)^##", "###", source[0]), count=1)
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _MARKER.sub(part, "".join(cell["source"]))
    cells = page_cells(notebook["cells"], for_print=app.builder.format == "latex")
    source[0] = json.dumps(notebook | {"cells": cells, "nbformat_minor": 5})


def _drop_live_code(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Jupyter Book adds Thebe's loader twice, which is a script error. The book runs no code in the browser."""
    scripts = context["script_files"]
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename} {s.attributes.get('body')}".lower()]


def _finish(book: Book, app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        exports.write_exports(book, Path(app.outdir))
