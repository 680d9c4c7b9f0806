"""Shannon expansion of a matrix of paths, down to functions in which no component repeats."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from relibook.errors import InputError, unknown_name
from relibook.logic.inputs import per_component
from relibook.logic.products import Product, as_products, enforce_term_limit, literal
from relibook.values import Name, Value, as_list, natural_key


@dataclass(frozen=True)
class Branch:
    """The paths that remain under a condition. The label has a 0 or 1 for each pivot so far."""

    label: str
    condition: Product
    paths: tuple[Product, ...]
    pivot: Name | None  #: None on a non-iterated function.


@dataclass(frozen=True)
class Expansion:
    """Every branch by its label, depth first. The whole function has the label ``""``."""

    branches: Mapping[str, Branch]

    @property
    def leaves(self) -> tuple[Branch, ...]:
        """The non-iterated functions, whose conditions are disjoint and cover every state."""
        return tuple(branch for branch in self.branches.values() if branch.pivot is None)

    def probability(self, p: Value) -> Value:
        """The law of total probability over the leaves. ``p`` is one reliability for all or a mapping."""
        parts = [part for leaf in self.leaves for part in (leaf.condition, *leaf.paths)]
        p = per_component((name for part in parts for name, _ in part.literals), p, "reliability", upper=1)
        return sum(
            leaf.condition.probability(p) * (1 - math.prod(1 - path.probability(p) for path in leaf.paths))
            for leaf in self.leaves
        )


def shannon_expand(
    paths: Iterable[Product | Iterable[Name]], pivots: Mapping[str, Name] | Sequence[Name] = ()
) -> Expansion:
    """Split f = x' f0 ∨ x f1 until no component occurs twice, dropping absorbed paths on the way.

    ``pivots`` maps a branch's label to its pivot, or lists components in order of preference.
    Otherwise the most frequent component is taken. Past a limit, `LimitError` is raised.

    >>> [(leaf.condition, leaf.paths) for leaf in shannon_expand([["a", "b"], ["a", "c"]]).leaves]
    [(a', ()), (a, (b, c))]
    """
    rows = as_products(paths)
    if any(row.failed for row in rows):
        raise InputError("A matrix of paths cannot hold a failed (primed) component.")
    known = sorted({name for row in rows for name in row.working}, key=natural_key)
    chosen, preferred = (pivots, []) if isinstance(pivots, Mapping) else ({}, as_list(pivots, "The pivots", "['x1']"))
    for name in [*chosen.values(), *preferred]:
        if name not in known:
            raise unknown_name("pivot", name, known)
    branches: dict[str, Branch] = {}
    stack = [("", Product(), _absorbed([row.working for row in rows]))]
    while stack:
        label, condition, sets = stack.pop()
        pivot = chosen[label] if label in chosen else _pivot(sets, preferred)
        if pivot in condition.working | condition.failed:
            raise InputError(f"The pivot {pivot!r} of branch {label!r} is already fixed there.")
        branches[label] = Branch(label, condition, tuple(map(Product, sets)), pivot)
        enforce_term_limit(len(branches))
        if pivot is not None:
            untouched = [row for row in sets if pivot not in row]
            shortened = [row - {pivot} for row in sets if pivot in row]
            kept = [row - {pivot} for row in sets if pivot in row or not any(short <= row for short in shortened)]
            stack.append((label + "1", condition & literal(pivot, True), kept))
            stack.append((label + "0", condition & literal(pivot, False), untouched))
    for label in chosen:
        if label not in branches:
            raise unknown_name("branch", label, branches)
    return Expansion(branches)


def _pivot(sets: list[frozenset[Name]], preferred: list[Name]) -> Name | None:
    counts = Counter(name for row in sets for name in row)
    repeated = sorted((name for name in counts if counts[name] > 1), key=natural_key)
    return next((name for name in preferred if name in repeated), max(repeated, key=counts.__getitem__, default=None))


def _absorbed(sets: list[frozenset[Name]]) -> list[frozenset[Name]]:
    return [row for row in dict.fromkeys(sets) if not any(other < row for other in sets)]
