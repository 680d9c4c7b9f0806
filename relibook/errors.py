"""The errors that the package raises, and its one warning."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches

_NAMES_LISTED = 12


class InputError(ValueError):
    """The input cannot be used. The message names the cause."""


class LimitError(InputError):
    """The input is past a stated limit. The message names it and a way around it."""


class AssumptionWarning(UserWarning):
    """The input allows two readings, and the message says which was taken. It does not fail a book's build."""


def say_assumed(text: str) -> None:
    """Issue an `AssumptionWarning`, without a path that would differ between machines."""
    warnings.warn_explicit(text, AssumptionWarning, "relibook", 0)


def list_names(names: Iterable[object]) -> str:
    """The first few names, quoted, for an error message."""
    shown = [repr(name) for name in names]
    more = len(shown) - _NAMES_LISTED
    return ", ".join(shown[:_NAMES_LISTED]) + (f" and {more} more" if more > 0 else "")


def unknown_name(kind: str, name: object, known: Iterable[object]) -> InputError:
    """An error that offers the nearest known name, or else lists the known ones."""
    known = list(known)
    by_text = {str(candidate).casefold(): candidate for candidate in known}
    near = get_close_matches(str(name).casefold(), by_text, n=1)
    if near:
        return InputError(f"Unknown {kind} {name!r}. Did you mean {by_text[near[0]]!r}?")
    return InputError(f"Unknown {kind} {name!r}. The known ones are: {list_names(known) or 'none'}.")
