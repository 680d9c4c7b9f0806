"""What a book says of itself, from its own settings."""

from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from relibook import __version__
from relibook.errors import InputError, unknown_name

CONFIG = "_config.yml"
_OWN_SETTINGS = ("version", "licence", "note")


@dataclass(frozen=True)
class Imprint:
    """A book's details, as plain text. What its settings leave out is empty."""

    title: str = ""
    author: str = ""
    repository: str = ""
    version: str = ""
    licence: str = ""
    note: str = ""


RELIBOOK = Imprint("relibook", "the relibook contributors", "", __version__, "", "Model-written and not peer reviewed.")


def read_settings(book: Path) -> dict[str, Any]:
    """The book's settings, with every value as the text that was typed: the version 1.10 is not 1.1."""
    import yaml

    try:
        settings = yaml.load((book / CONFIG).read_bytes(), yaml.BaseLoader)
    except yaml.YAMLError as error:
        raise InputError(f"{book / CONFIG} is not valid YAML: {error}") from None
    if not isinstance(settings, dict) or not all(
        isinstance(settings.get(section) or {}, dict) for section in ("relibook", "repository")
    ):
        raise InputError(f"{book / CONFIG}, and 'relibook' and 'repository' in it, must hold lines of 'name: value'.")
    return settings


def read_imprint(book: Path) -> Imprint:
    """The imprint of the book in this folder."""
    settings = read_settings(book)
    own = settings.get("relibook") or {}
    for name in own.keys() - set(_OWN_SETTINGS):
        raise unknown_name(f"setting under 'relibook' in {CONFIG}", name, _OWN_SETTINGS)
    given = [settings.get("title", ""), settings.get("author", ""), (settings.get("repository") or {}).get("url", "")]
    given += [own.get(name, "") for name in _OWN_SETTINGS]
    imprint = Imprint(*(" and ".join(value) if isinstance(value, list) else str(value).strip() for value in given))
    # A copy of version 0.1.0 has no settings of its own, but names relibook in its title, author or PDF.
    if "relibook" not in settings and "relibook" in f"{imprint} {settings.get('latex')}":
        return replace(imprint, version=__version__, note=RELIBOOK.note)
    return replace(imprint, version=__version__) if imprint.title == RELIBOOK.title and not imprint.version else imprint


def imprint_around(folder: Path) -> Imprint | None:
    """The imprint of the book that holds this folder, if there is one and the book extra is installed."""
    for book in (folder, *folder.parents):
        if (book / CONFIG).is_file() and b"relibook.publish" in (book / CONFIG).read_bytes() and find_spec("yaml"):
            return read_imprint(book)
    return None
