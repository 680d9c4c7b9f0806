"""Executing a book and building it. A build works on a copy, so the sources stay as they are."""

import json
import os
import re
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from relibook.errors import InputError
from relibook.imprint import read_settings
from relibook.publish import pdf as typesetting
from relibook.publish import sources
from relibook.publish.execution import CELL_SECONDS, executed_together, read_notebook
from relibook.publish.rendering import renderer
from relibook.publish.repository import COMMIT_VARIABLE, STORED_VARIABLE, commit_of, settings_from_workflow

Report = Callable[[str], None]
_MOST_JOBS = 8  # Each holds a Python with sympy and scipy.


def build(book: Path, report: Report, pdf: bool = False, only: str = "", jobs: int | None = None) -> Path:
    """Execute the notebooks afresh and build the book; return the file to open. Any warning fails the build.

    With ``only``, a notebook whose path does not hold that text keeps its stored outputs.
    """
    if pdf:
        typesetting.require_latex()
    if not sources.is_book(book):
        sources.copy_book(book)
        report(f"Copied the book into {book}")
    pages, fresh, jobs = sources.pages(book), _notebooks(book, only), jobs or _cores()
    stored = [page for page in _notebooks(book) if page not in fresh]
    with sources.scratch_folder(book / "_build", "work") as work:
        copy = work / "source"
        copy.mkdir()
        extras = [name for name in ("_static", "_templates") if (book / name).is_dir()]
        sources.copy_entries(book, copy, {sources.CONTENTS, *extras, *(page.parts[0] for page in pages)})
        (copy / sources.CONFIG).write_bytes(settings_from_workflow(book))
        with renderer(copy, "latex" if pdf else "html", report) as render:
            for page in stored:
                notebook = read_notebook(copy / page, page)
                notebook.metadata.setdefault("language_info", {"name": "python"})  # One that never ran has none.
                (copy / page).write_bytes(json.dumps(notebook).encode())
                report(f"Taking the stored outputs of {page}")
            _execute(copy, fresh, report, jobs)
            report("Typesetting the PDF" if pdf else "Writing the pages")
            built = render({COMMIT_VARIABLE: commit_of(book), STORED_VARIABLE: json.dumps(stored)})
        if pdf:
            built = typesetting.typeset(built, report)
        target = book / "_build" / ("pdf" if pdf else "html")
        if target.exists():
            target.rename(work / "previous")
        built.rename(target)
    return next(target.glob("*.pdf")) if pdf else target / "index.html"


def refresh(book: Path, report: Report, only: str = "", jobs: int | None = None) -> None:
    """Store fresh outputs in the notebooks, each in one step."""
    sources.require_book(book)
    _execute(book, _notebooks(book, only), report, jobs or _cores())


def _notebooks(book: Path, only: str = "") -> list[str]:
    found = [page.as_posix() for page in sources.pages(book) if only in page.as_posix() and page.suffix == ".ipynb"]
    if only and not found:
        raise InputError(f"No notebook in the contents has {only!r} in its path.")
    return found


def _execute(book: Path, pages: list[str], report: Report, jobs: int) -> None:
    with closing(executed_together({page: book / page for page in pages}, jobs, _time_limit(book))) as finished:
        for count, (page, text, seconds) in enumerate(finished, start=1):
            sources.replace_text(book / page, text)
            report(f"[{count}/{len(pages)}] {page} ({seconds:.1f} s)")


def _time_limit(book: Path) -> int:
    limit = str((read_settings(book).get("execute") or {}).get("timeout") or CELL_SECONDS)
    if not re.fullmatch(r"-1|[1-9][0-9]*", limit):
        raise InputError(f"The timeout in {sources.CONFIG} must be whole seconds, or -1 for none, but is {limit!r}.")
    return int(limit)


def _cores() -> int:
    return min(_MOST_JOBS, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
