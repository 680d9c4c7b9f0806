"""A book's source files: finding, copying and safely replacing them."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
import yaml
from sphinx_external_toc.parsing import MalformedError, parse_toc_data

from relibook.errors import InputError
from relibook.imprint import CONFIG as CONFIG
from relibook.publish import wheel

CONTENTS = "_toc.yml"
_SHIPPED = (CONFIG, "book", "LICENSE", "CITATION.cff", CONTENTS)
_PAGES = (".ipynb", ".md", ".rst")
LITTER = shutil.ignore_patterns(".*", "__pycache__", "_build")


def shipped_book() -> Path:
    """The book that came with the package: inside a wheel, or around it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_book" if (package / "_book").is_dir() else package.parent


def is_book(folder: Path) -> bool:
    """Whether the folder has a book's two settings files."""
    return (folder / CONFIG).is_file() and (folder / CONTENTS).is_file()


def require_book(folder: Path) -> None:
    """Raise `InputError` unless the folder is a book."""
    if not is_book(folder):
        raise InputError(
            f"{folder} is not a book: it needs {CONFIG} and {CONTENTS}. Make one with: relibook new NAME --book DIR"
        )


@contextmanager
def scratch_folder(parent: Path, name: str = ".relibook") -> Iterator[Path]:
    """A temporary folder, named for this process. Those that a killed process left behind are removed."""
    parent.mkdir(parents=True, exist_ok=True)
    for folder in parent.glob(f"{name}-*"):
        owner = re.fullmatch(rf"{name}-(\d+)-\w+", folder.name)
        # In a container, each run may well get the same process id.
        if not owner or int(owner[1]) == os.getpid() or not psutil.pid_exists(int(owner[1])):
            shutil.rmtree(folder, ignore_errors=True)
    with tempfile.TemporaryDirectory(dir=parent, prefix=f"{name}-{os.getpid()}-") as scratch:
        yield Path(scratch)


@contextmanager
def new_book(folder: Path) -> Iterator[Path]:
    """A place to draft a book. The draft moves into the new or empty folder only when it is whole."""
    if folder.exists() and not (folder.is_dir() and all(entry.name.startswith(".") for entry in folder.iterdir())):
        raise InputError(f"{folder} is neither empty nor a book (with {CONFIG} and {CONTENTS}). Nothing was changed.")
    with scratch_folder(folder) as draft:
        yield draft
        wheel.write_binder(draft / ".binder")
        for entry in sorted(draft.iterdir(), key=lambda entry: entry.name == CONTENTS):
            if not (folder / entry.name).exists():
                entry.rename(folder / entry.name)


def copy_book(folder: Path) -> None:
    """Copy the shipped book into a new or empty folder. An interrupted copy is taken back."""
    with new_book(folder) as draft:
        copy_entries(shipped_book(), draft, _SHIPPED)


def copy_entries(source: Path, target: Path, names: Any) -> None:
    """Copy the named files and folders, without caches and hidden files."""
    for name in names:
        if (source / name).is_dir():
            shutil.copytree(source / name, target / name, ignore=LITTER, copy_function=shutil.copyfile)
        else:
            shutil.copyfile(source / name, target / name)


def replace_text(path: Path, text: str) -> None:
    """Replace a file's text in one step, so that an interruption leaves the old text or the new."""
    with scratch_folder(path.resolve().parent) as scratch:
        draft = scratch / path.name
        draft.write_bytes(text.encode())
        shutil.copymode(path, draft)
        os.replace(draft, path.resolve())


def pages(book: Path) -> list[Path]:
    """The source of each page in the contents, in order and relative to the book."""
    try:
        contents = parse_toc_data(yaml.safe_load((book / CONTENTS).read_bytes()))
    except (yaml.YAMLError, MalformedError, TypeError) as error:
        raise InputError(f"{book / CONTENTS} is not a valid table of contents: {error}") from None
    globbed = sorted(path for pattern in contents.globs() for path in book.glob(f"{pattern}.*"))
    found = []
    for name in [*contents, *(path.relative_to(book).as_posix() for path in globbed if path.suffix in _PAGES)]:
        matches = [name + suffix for suffix in ("", *_PAGES) if (book / (name + suffix)).is_file()]
        if not matches or ".." in Path(name).parts or Path(name).is_absolute():
            raise InputError(f"{CONTENTS} lists {name}, but the book has no such page.")
        found.append(Path(matches[0]))
    return list(dict.fromkeys(found))
