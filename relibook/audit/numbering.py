"""A claim's id, title and tags, from the number that the paper gives it."""

import re
from collections.abc import Sequence
from typing import Any

from relibook.errors import InputError

#: A paper's id, and the part of a claim's id that follows its kind.
ID_PATTERN = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
KINDS = {"eq": "Equation", "table": "Table", "fig": "Figure", "conclusion": "Conclusion"}

Number = int | str | Sequence[int | str]


def _listed(number: Number) -> list[str]:
    return [str(item) for item in ([number] if isinstance(number, int | str) else number)]


def ids_of(paper: str, kind: str, number: Number) -> list[str]:
    """The id of each equation in a run, or the one id of anything else."""
    slugs = [item.lower().replace(".", "-") for item in _listed(number)]
    if not slugs or not all(map(ID_PATTERN.fullmatch, slugs)):
        raise InputError(f"A claim's number may hold only letters, digits, points and hyphens, but is {number!r}.")
    return [f"{paper}-{kind}-{slug}" for slug in slugs]


def tags_of(number: Number, tags: str | Sequence[str] | None, forms: tuple[Any, ...] | None) -> tuple[str, ...]:
    """The paper's number for each equation that is shown; none where it has only a name."""
    if forms is None:
        return ()
    count = 1 if isinstance(forms[0], str) else len(forms[0])
    if tags is None:
        tags = [f"({item})" * item[:1].isdigit() for item in _listed(number)]
        tags = tags if len(tags) == count else [", ".join(filter(None, tags)) * (count == 1)] * count
    tags = [tags] * count if isinstance(tags, str) else tags
    if not isinstance(forms[0], str) and not all(
        isinstance(f, list | tuple) and len(f) == count for f in (*forms, tags)
    ):
        raise InputError(
            f"With {count} left sides, the printed forms, correct forms and tags must be lists of {count}."
        )
    return tuple(tags)


def title_of(kind: str, number: Number) -> str:
    """Such as "Table 2" or "Equations (3)–(7)"."""
    numbers = _listed(number)
    shown = [f"({number})" if kind == "eq" else number for number in numbers]
    is_run = (
        len(numbers) > 2 and numbers[0].isdigit() and numbers == [str(int(numbers[0]) + k) for k in range(len(numbers))]
    )
    return f"{KINDS[kind]}{'s' * (len(numbers) > 1)} " + (f"{shown[0]}–{shown[-1]}" if is_run else ", ".join(shown))
