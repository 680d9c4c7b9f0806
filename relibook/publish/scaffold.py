"""Starting a book, and adding a chapter to one."""

import json
import re
from datetime import date
from pathlib import Path

import yaml

from relibook.audit import Paper
from relibook.errors import InputError
from relibook.publish import sources
from relibook.publish.execution import executed

_TEMPLATES = Path(__file__).with_name("templates")
_PLACEHOLDER = "newpaper"
_SHARED_SETTINGS = "# The settings from here on"
_ENTRY = re.compile(r"^( *)- +file: *(\S+).*(?:\n\1 +\S.*)*", re.MULTILINE)


def start_book(book: Path, name: str, kind: str) -> Path:
    """Make a book in a new or empty folder: a front page, the findings and one chapter."""
    Paper(name)
    with sources.new_book(book) as draft:
        sources.copy_entries(_TEMPLATES / "book", draft, [sources.CONTENTS, "book"])
        sources.copy_entries(sources.shipped_book(), draft, ["book/_static"])
        own, ours = (
            (folder / sources.CONFIG).read_text(encoding="utf-8")
            for folder in (_TEMPLATES / "book", sources.shipped_book())
        )
        own = own.format(title=json.dumps(book.name, ensure_ascii=False), year=date.today().year)
        (draft / sources.CONFIG).write_text(own + ours[ours.index(_SHARED_SETTINGS) :], encoding="utf-8")
        chapter = add_chapter(draft, name, kind)
    return book / chapter.relative_to(draft)


def add_chapter(book: Path, name: str, kind: str) -> Path:
    """Write ``book/NAME`` with an executed notebook and a printed table, and list it in the contents."""
    sources.require_book(book)
    folder, page = book / "book" / Paper(name).id, f"book/{name}/chapter"
    if folder.exists() or folder.is_symlink():
        raise InputError(f"{folder} already exists. Nothing was changed; choose another name.")
    sources.pages(book)
    contents = _with_entry((book / sources.CONTENTS).read_bytes().decode(), page)
    with sources.scratch_folder(folder.parent) as scratch:
        sources.copy_entries(_TEMPLATES, scratch, [kind])
        notebook = scratch / kind / "chapter.ipynb"
        notebook.write_text(notebook.read_text(encoding="utf-8").replace(_PLACEHOLDER, name), encoding="utf-8")
        notebook.write_text(executed(notebook, page), encoding="utf-8")
        notebook.parent.rename(folder)
        try:
            sources.replace_text(book / sources.CONTENTS, contents)
        except BaseException:
            folder.rename(notebook.parent)
            raise
    return folder / "chapter.ipynb"


def _with_entry(contents: str, page: str) -> str:
    """The contents with the page after the last paper. The text is edited, so that comments stay."""
    newline = "\r\n" if "\r\n" in contents else "\n"
    text = contents.replace("\r\n", "\n")
    entries = list(_ENTRY.finditer(text))
    if not entries:
        raise InputError(
            f"{sources.CONTENTS} has no line '- file: …' after which to list the chapter. Nothing was changed."
        )
    last = ([entry for entry in entries if entry[2].endswith("/chapter")] or entries)[-1]
    edited = f"{text[: last.end()]}\n{last[1]}- file: {page}{text[last.end() :]}"
    try:
        yaml.safe_load(edited)
    except yaml.YAMLError:
        raise InputError(
            f"The chapter cannot be listed in {sources.CONTENTS} as it is laid out. Nothing was changed."
        ) from None
    return edited.replace("\n", newline)
