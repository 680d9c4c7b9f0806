"""A chapter packed to run by itself."""

import json
import os
import re
import shlex
import zipfile
from pathlib import Path
from urllib.parse import unquote

from relibook.display.citation import bibtex_block
from relibook.display.text import escape
from relibook.publish import wheel
from relibook.publish.colophon import built_imprint
from relibook.publish.records import Book

_LINK = re.compile(r"\]\(<?([^)#\s>]+)")
_README = Path(__file__).with_name("templates") / "download.md"


def write_download(book: Book, page: str, target: Path, package: bytes) -> None:
    """The notebook and the pages that its links reach, each with what it needs; the package's wheel; and a README."""
    notebook, imprint = book.folder / f"{page}.ipynb", built_imprint(book.folder)
    pages = [notebook]
    for path in pages:
        pages += [link for link in _linked(path) if link.is_relative_to(book.folder) and link not in pages]
    files = dict.fromkeys(file for path in pages for file in _with_needs(path))
    root = Path(os.path.commonpath([*(path.parent for path in files), max(book.folder, notebook.parents[1])]))
    paper = book.outcomes[page]["paper"]
    readme = _README.read_text(encoding="utf-8").format(
        paper=paper["id"],
        wheel=wheel.NAME,
        root=Path(os.path.relpath(root, notebook.parent)).as_posix(),
        notebook=shlex.quote(notebook.name),
        imprint=escape(imprint.statement),
        bibtex=bibtex_block(paper, imprint),
    )
    own = {notebook.with_name("README.md"): readme.encode(), notebook.with_name(wheel.NAME): package}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, data in ({path: path.read_bytes() for path in files} | own).items():
            archive.writestr(path.relative_to(root).as_posix(), data)


def _text(notebook: Path, kind: str) -> str:
    cells = json.loads(notebook.read_bytes())["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == kind)


def _linked(page: Path) -> list[Path]:
    links = _LINK.findall(_text(page, "markdown")) if page.suffix == ".ipynb" else []
    targets = [page.parent / unquote(link) for link in links]
    return [Path(os.path.normpath(target)) for target in targets if os.path.isfile(target)]


def _with_needs(page: Path) -> list[Path]:
    """A notebook needs its modules, its printed data and the files that its code names. A copy of the paper stays."""
    if page.suffix != ".ipynb":
        return [page]
    modules = [*page.parent.glob("*.py"), *page.parent.glob("printed/**/*.py")]
    modules += [module for mark in page.parent.glob("*/__init__.py") for module in mark.parent.rglob("*.py")]
    code = _text(page, "code") + "".join(module.read_text(encoding="utf-8", errors="replace") for module in modules)
    named = [path for path in page.parent.rglob("*.*") if re.search(rf"[\"'/]{re.escape(path.name)}[\"']", code)]
    needs = {*modules, *page.parent.glob("printed/**/*.*"), *named}
    return [page, *sorted(path for path in needs if path.is_file() and "__pycache__" not in path.parts)]
