"""The book's notebooks and its build, against notebooks that only import the libraries."""

import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import nbformat

from benchmarks import ours
from benchmarks.measuring import duration, medians, peak_megabytes
from relibook.publish import sources
from relibook.publish.execution import executed
from relibook.publish.isolation import isolated

_ROOT = Path(__file__).parents[1]


def _notebooks_of(book):
    return [book / page for page in sources.pages(book) if page.suffix == ".ipynb"]


def _book_of_imports(folder):
    """A book with our settings and as many notebooks, of which the first is called "first"."""
    shutil.copy(_ROOT / sources.CONFIG, folder)
    shutil.copytree(_ROOT / "book/_static", folder / "book/_static")
    names = ["first", *range(1, len(_notebooks_of(_ROOT)))]
    for name in names:
        cells = [
            nbformat.v4.new_markdown_cell("# Imports"),
            nbformat.v4.new_code_cell("import sympy, scipy, matplotlib"),
        ]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / f"book/{name}.ipynb")
    chapters = "".join(f"- file: book/{name}\n" for name in names[1:])
    (folder / sources.CONTENTS).write_text(f"format: jb-book\nroot: book/first\nchapters:\n{chapters}")
    return folder


def _row(work, own, theirs, peak="—"):
    return work, duration(own), f"imports only: {duration(theirs)}", f"{own / theirs:.1f}× slower", peak


def _run_each(paths):
    return [executed(path, path) for path in paths]


def notebooks():
    paths = _notebooks_of(_ROOT)
    with isolated(), tempfile.TemporaryDirectory() as scratch:
        empty = _notebooks_of(_book_of_imports(Path(scratch)))
        _, (own, theirs) = medians(partial(_run_each, paths), partial(_run_each, empty), repeats=1)
        peak = max(peak_megabytes(partial(ours.notebook_in_process, path)) for path in paths)
    yield _row(f"All {len(paths)} notebooks", own, theirs, f"{peak:.0f} MB")


def _wait_for_build(book, *options):
    """By the clock, since a build uses every core."""
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "relibook", "build", book, *options], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def book():
    with tempfile.TemporaryDirectory() as scratch:
        imports = _book_of_imports(Path(scratch))
        one, whole = _wait_for_build(imports, "--only", "first"), _wait_for_build(imports)
    for paper in ("sharma", "gupta"):
        yield _row(f"`relibook build --only {paper}`", _wait_for_build(_ROOT, "--only", paper), one)
    # The whole build comes last, so that its pages are the ones left in _build.
    yield _row("`relibook build`", _wait_for_build(_ROOT), whole)


ALL = (notebooks, book)
