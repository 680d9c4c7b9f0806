"""What a built book says of its own version."""

import html
import json
import os
import platform
from dataclasses import replace
from importlib import metadata
from pathlib import Path

from relibook import __version__
from relibook.display import escape, table
from relibook.imprint import Imprint, read_imprint
from relibook.publish.repository import COMMIT_VARIABLE, STORED_VARIABLE, UNKNOWN, commit_of

_PACKAGES = ("numpy", "scipy", "sympy", "python-flint", "networkx", "matplotlib", "jupyter-book")


def not_executed() -> list[str]:
    """The notebooks that kept their stored outputs in this build."""
    return json.loads(os.environ.get(STORED_VARIABLE, "[]"))


def built_imprint(book: Path) -> Imprint:
    """The book's imprint with the commit that is being built, if that is known."""
    commit = os.environ.get(COMMIT_VARIABLE) or commit_of(book)
    return replace(read_imprint(book), commit="" if commit == UNKNOWN else commit)


def edition(book: Path) -> dict[str, str]:
    """The version, the commit, and the versions of what computed the results."""
    own = {"relibook": __version__, "commit": built_imprint(book).commit or UNKNOWN}
    return own | {"Python": platform.python_version()} | {name: metadata.version(name) for name in _PACKAGES}


def edition_table(book: Path) -> str:
    """The edition in Markdown."""
    return str(table(["Part", "Version"], edition(book).items()))


def footer(book: Path) -> str:
    """The book's version, commit, note and licence, as far as they are known, in HTML."""
    imprint = built_imprint(book)
    version = f"Version {imprint.version}." if imprint.version else ""
    commit = f"Commit: {imprint.commit}." if imprint.commit else ""
    return html.escape(" ".join(filter(None, [version, commit, imprint.statement])))


def title(book: Path) -> str:
    """The head of a front page, in Markdown."""
    imprint = read_imprint(book)
    lines = [f"# {escape(imprint.title or 'Overview')}", imprint.author and f"By {escape(imprint.author)}"]
    return "\n\n".join([*lines, escape(imprint.statement)])


def stored_notice(book: Path, source: str) -> str:
    """What a page must say when notebooks were not executed, in Markdown."""
    stored = not_executed()
    if source in stored:
        cells = json.loads((book / source).read_bytes())["cells"]
        unrun = any(cell.get("execution_count", 0) is None and "".join(cell["source"]).strip() for cell in cells)
        gap = " Some of its cells have never been run, so that their results are missing." if unrun else ""
        text = (
            f"This notebook was not executed in this build. It shows its stored outputs, which may be out of date.{gap}"
        )
    elif stored and not source.endswith(".ipynb"):
        names = ", ".join(map(escape, stored))
        text = f"This page draws on the stored outputs of notebooks that were not executed in this build: {names}."
    else:
        return ""
    return f"\n\n:::{{admonition}} Stored outputs\n:class: warning\n{text}\n:::\n"
