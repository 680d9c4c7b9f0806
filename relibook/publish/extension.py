"""The Sphinx extension. It fits Jupyter Book to the book's settings, and has the pages and the ledger written."""

import html
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.texescape import escape as tex_escape

from relibook import __version__
from relibook.errors import InputError
from relibook.imprint import read_imprint
from relibook.publish import colophon, exports
from relibook.publish.page_text import prepare_page
from relibook.publish.records import Book, read_book
from relibook.publish.rendering import PROGRESS
from relibook.publish.repository import page_links
from relibook.publish.search import claims_domain


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect to Sphinx's events."""
    try:
        book = read_book(Path(app.srcdir))
    except InputError as error:  # A fault in the ledger is no crash of Sphinx.
        raise SystemExit(f"ERROR: {error}") from None
    app.add_domain(claims_domain(book))
    app.add_js_file("reveal.js")
    app.connect("config-inited", partial(_configure, book))
    # Any page may draw on the ledger.
    app.connect("env-get-outdated", lambda _, environment, *rest: environment.found_docs)
    app.connect("source-read", partial(prepare_page, book))
    app.connect("source-read", partial(_tell_progress, "Reading"))
    app.connect("env-updated", _escape_pdf_title)
    app.connect("html-page-context", partial(_frame_page, book), priority=900)
    app.connect("html-page-context", _drop_live_code, priority=900)
    app.connect("build-finished", partial(_finish, book))
    return {"version": __version__, "parallel_read_safe": True}


def _configure(book: Book, app: Sphinx, config: Any) -> None:
    config.version = config.release = read_imprint(book.folder).version
    config.html_theme_options["extra_footer"] = colophon.footer(book.folder)
    config.html_static_path = [*config.html_static_path, str(Path(__file__).with_name("static"))]
    config.html_search_scorer = config.html_search_scorer or str(Path(__file__).with_name("scorer.js"))


def _tell_progress(step: str, app: Sphinx, page: str, *rest: Any) -> None:
    print(f"{PROGRESS}{step} {page}", flush=True)


def _escape_pdf_title(app: Sphinx, environment: Any) -> None:
    """Jupyter Book hands the book's title to LaTeX as it is."""
    app.config.latex_documents = [
        (root, name, tex_escape(title, app.config.latex_engine) if title == app.config.html_title else title, *rest)
        for root, name, title, *rest in app.config.latex_documents
    ]


def _frame_page(book: Book, app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    # The theme would take the titles and the author for HTML.
    context["author"] = html.escape(read_imprint(book.folder).author)
    context.update({name: html.escape(context.get(name, "")) for name in ("root_title", "pagetitle")})
    context["theme_logo"] = {"text": html.escape(context["docstitle"])} | context.get("theme_logo", {})
    if 'class="calculator"' in context.get("body", ""):
        app.add_js_file("decimal.min.js")
        app.add_js_file("calculator.js")
    if page in book.outcomes:  # The notebook alone would not run.
        archive = {"url": html.escape(f"{Path(page).name}.zip"), "icon": "fas fa-download", "label": "download-chapter"}
        archive |= {"type": "link", "tooltip": "Download this chapter, with all that it needs"}
        header = context.get("header_buttons", [])
        header[:] = [archive if button.get("label") == "download-buttons" else button for button in header]
    if doctree is not None:
        _tell_progress("Writing", app, page)
        links = page_links(book.folder, page + context["page_source_suffix"])
        if buttons := [{"type": "link", "url": html.escape(url), "text": label} for label, url in links.items()]:
            menu = {"type": "group", "icon": "fas fa-rocket", "tooltip": "Source and Binder", "buttons": buttons}
            context.get("header_buttons", []).insert(0, menu)


def _drop_live_code(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Jupyter Book adds Thebe's loader twice, which is a script error. The book runs no code in the browser."""
    scripts = context["script_files"]
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename} {s.attributes.get('body')}".lower()]


def _finish(book: Book, app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        exports.write_exports(book, Path(app.outdir))
