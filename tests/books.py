"""Small books for tests of the build."""

import shutil
import sys
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
#: For a folder with a copy of conftest.py, which loads the plugin.
NBVAL = [sys.executable, "-m", "pytest", "-qx", "--color=no", "-p", "no:nbval", "--nbval", "--nbval-current-env"]
CONTENTS = "# My own note.\nformat: jb-book\nroot: book/intro\nchapters:\n  - file: book/findings\n"


def small_book(folder, settings=ROOT / "_config.yml"):
    """The real settings, a front page and a findings page, without a chapter."""
    shutil.copytree(ROOT / "book/_static", folder / "book/_static")
    shutil.copy(settings, folder / "_config.yml")
    (folder / "_toc.yml").write_text(CONTENTS)
    (folder / "book/intro.md").write_text("# Start\n\n<!-- relibook: papers -->\n")
    (folder / "book/findings.md").write_text("# Findings\n\n<!-- relibook: findings -->\n")
    return folder


def add_notebook(book, *sources, name="mine", tags=()):
    cells = [nbformat.v4.new_code_cell(source, metadata={"tags": list(tags)}) for source in sources]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Mine"), *cells])
    nbformat.write(notebook, book / f"book/{name}.ipynb")
    with (book / "_toc.yml").open("a") as contents:
        contents.write(f"  - file: book/{name}\n")


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def contents_of(folder):
    """Every source file's bytes."""
    files = [path for path in folder.rglob("*") if path.is_file() and "_build" not in path.relative_to(folder).parts]
    return {path.relative_to(folder): path.read_bytes() for path in files}
