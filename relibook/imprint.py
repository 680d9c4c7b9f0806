"""What a book says of itself, from its own settings."""

import re
from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from relibook import __version__
from relibook.errors import InputError, list_names, unknown_name

CONFIG = "_config.yml"
_SECTIONS = ("relibook", "repository", "execute")
_OWN_SETTINGS = ("version", "licence", "note")


@dataclass(frozen=True)
class Imprint:
    """A book's details, as plain text. What its settings leave out is empty."""

    title: str = ""
    author: str = ""
    year: str = ""
    repository: str = ""
    version: str = ""
    licence: str = ""
    note: str = ""
    #: Known only to a build.
    commit: str = ""

    @property
    def edition(self) -> str:
        """The title, with the version and the commit as far as they are known."""
        parts = [self.version and f"version {self.version}", self.commit and f"commit {self.commit}"]
        return ", ".join(filter(None, [self.title or "an untitled book", *parts]))

    @property
    def statement(self) -> str:
        """The note and the licence, as sentences."""
        sentences = [self.note, self.licence and f"Licence: {self.licence}"]
        return " ".join(text if text.endswith(".") else f"{text}." for text in sentences if text)


RELIBOOK = Imprint(
    "relibook", "the relibook contributors", version=__version__, note="Model-written and not peer reviewed."
)


def read_settings(book: Path) -> dict[str, Any]:
    """The book's settings, with every value as the text that was typed: the version 1.10 is not 1.1."""
    return _parsed(book, (book / CONFIG).read_bytes())


@cache  # Every page asks for them.
def _parsed(book: Path, text: bytes) -> dict[str, Any]:
    import yaml

    try:
        settings = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError as error:
        raise InputError(f"{book / CONFIG} is not valid YAML: {error}") from None
    if not isinstance(settings, dict) or not all(isinstance(settings.get(name) or {}, dict) for name in _SECTIONS):
        raise InputError(f"{book / CONFIG}, and {list_names(_SECTIONS)} in it, must hold lines of 'name: value'.")
    return settings


def read_imprint(book: Path) -> Imprint:
    """The imprint of the book in this folder."""
    settings = read_settings(book)
    own = settings.get("relibook") or {}
    for name in own.keys() - set(_OWN_SETTINGS):
        raise unknown_name(f"setting under 'relibook' in {CONFIG}", name, _OWN_SETTINGS)
    # Only a web address can be linked to, and a password in it must not be published.
    address = re.fullmatch(
        r"(https?://)(?:[^/]*@)?(\S+?)(?:\.git)?/*", str((settings.get("repository") or {}).get("url"))
    )
    imprint = Imprint(
        title=_text(settings.get("title", "")),
        author=_text(settings.get("author", "")),
        year="".join(re.findall(r"\b\d{4}\b", str(settings.get("copyright")))[-1:]),
        repository="".join(address.groups()) if address else "",
        **{name: _text(value) for name, value in own.items()},
    )
    # A copy of version 0.1.0 has no settings of its own, but names relibook in its title, author or PDF.
    if "relibook" not in settings and "relibook" in f"{imprint.title} {imprint.author} {settings.get('latex')}":
        return replace(imprint, version=__version__, note=RELIBOOK.note)
    return replace(imprint, version=__version__) if imprint.title == RELIBOOK.title and not imprint.version else imprint


def _text(value: Any) -> str:
    return " and ".join(map(_text, value)) if isinstance(value, list) else " ".join(str(value).split())


def imprint_around(folder: Path) -> Imprint | None:
    """The imprint of the book that holds this folder, if there is one and the book extra is installed."""
    for book in (folder, *folder.parents):
        if (book / CONFIG).is_file() and b"relibook.publish" in (book / CONFIG).read_bytes() and find_spec("yaml"):
            return read_imprint(book)
    return None
