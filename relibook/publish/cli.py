"""The ``relibook`` command."""

import argparse
import shlex
import sys
import tempfile
import warnings
from collections.abc import Sequence
from contextlib import chdir, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from relibook import InputError, __version__
from relibook.publish.isolation import isolated, prepare_process

_BOOK_EXTRA = ("jupyter_book", "nbclient", "ipykernel", "sphinx-mathjax-offline", "yaml", "psutil")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(arguments)
    try:
        if missing := [module for module in _BOOK_EXTRA if find_spec(module) is None]:
            raise InputError(
                f"The build tools are not installed ({', '.join(missing)}). Install the package with its book extra: "
                'pip install ".[book]" in a clone, or pip install "relibook[book] @ git+URL".'
            )
        _settle_temporary_folder(options.book.expanduser().resolve())
        # No chapter runs in this process, so a warning here is a library's own affair.
        with isolated(), warnings.catch_warnings(action="ignore"):
            _run(options)
    except (InputError, OSError) as error:
        print(f"relibook: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("relibook: interrupted. The book's sources are whole.", file=sys.stderr)
        return 130
    return 0


def _settle_temporary_folder(book: Path) -> None:
    """Python's last resort is the current folder, and it remembers its choice. So it is asked from within the book."""
    with suppress(OSError), chdir(next(filter(Path.is_dir, [book, *book.parents]), book)):
        tempfile.gettempdir()


def _run(options: argparse.Namespace) -> None:
    prepare_process()
    from relibook.publish import build, sources

    def report(line: str) -> None:
        encoding = sys.stdout.encoding or "utf-8"
        print(line.encode(encoding, "backslashreplace").decode(encoding), flush=True)

    book = options.book.expanduser().resolve()
    if options.command == "build":
        report(f"Open {build.build(book, report, options.pdf, options.only, options.jobs).as_uri()}")
    elif options.command == "refresh":
        build.refresh(book, report, options.only, options.jobs)
    else:
        from relibook.publish import scaffold  # It loads sympy, for which a build need not wait.

        add = scaffold.add_chapter if sources.is_book(book) else scaffold.start_book
        report(f"Added {add(book, options.name, options.kind)}\nEdit it and printed/table-1.csv beside it.")
        if add is scaffold.start_book:
            report(f"Give the book's title, author and licence in {book / sources.CONFIG}.")
        report(f"Then run: relibook build {shlex.quote(str(options.book))}")


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"must be a whole number above 0, but is {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relibook", description="Check a paper in a book of your own, or build this one."
    )
    parser.add_argument("--version", action="version", version=f"relibook {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    here: dict[str, Any] = {"type": Path, "default": Path(), "metavar": "DIR"}

    build = commands.add_parser("build", help="execute a book and write DIR/_build/html")
    build.add_argument(
        "book", nargs="?", help="a book; or a new or empty folder, which gets a copy of this one", **here
    )
    build.add_argument("--pdf", action="store_true", help="write a PDF to DIR/_build/pdf instead")

    new = commands.add_parser("new", help="add a small working chapter to a book, or start a book with one")
    new.add_argument("name", metavar="NAME", help="the paper's id: small letters, digits and hyphens")
    new.add_argument(
        "--kind", choices=["logic", "states"], default="logic", help="logical matrix (default) or state equations"
    )
    new.add_argument("--book", help="a book, or a new or empty folder (default: the current one)", **here)

    refresh = commands.add_parser("refresh", help="execute the notebooks and store their outputs in them")
    refresh.add_argument("book", nargs="?", help="the book's folder (default: the current one)", **here)
    for command in (build, refresh):
        command.add_argument("--only", metavar="TEXT", default="", help="execute only notebooks whose path holds this")
        command.add_argument("--jobs", metavar="N", type=_count, help="notebooks to run at once (default: one a core)")
    return parser
