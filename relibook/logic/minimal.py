"""The minimal paths of a decision diagram."""

from functools import partial
from typing import Any

import numpy as np

from relibook import limits
from relibook.logic.combining import diagram_of
from relibook.logic.diagram import FAILS, WORKS, Diagram
from relibook.values import Name, natural_key

_WAY_AROUND = "The reliability, polynomial, MTTF and Birnbaum importance need no such list."


def minimal_sets(diagram: Diagram, kind: str) -> list[frozenset[Name]]:
    """The sets that make the diagram work and have no component to spare, shortest first. They are counted first."""
    diagram, refusal = diagram.reduced, (f"The search for minimal {kind}", _WAY_AROUND)
    routes = diagram_of(partial(_only_minimal, diagram), [diagram.order], 3 * diagram.size, refusal)
    count = routes.evaluate(np.array([0, 1], dtype=object), lambda _, low, high: low + high)
    limits.enforce("LISTED_SETS", count, f"The number of minimal {kind}, {count:,},", _WAY_AROUND)
    names = sorted(diagram.order, key=natural_key)
    rank = {name: index for index, name in enumerate(names)}
    found: list[tuple[int, ...]] = [()] * min(count, 1)
    nodes = np.full(len(found), routes.root)  # Where each set begun so far has arrived.
    for name, layer in zip(routes.order, routes.layers, strict=True):
        low, high = layer[:, nodes - 2]
        both = np.flatnonzero((low != FAILS) & (high != FAILS))
        found += [(*found[at], rank[name]) for at in both]
        for at in np.flatnonzero(low == FAILS):
            found[at] += (rank[name],)
        nodes = np.concatenate([np.where(low == FAILS, high, low), high[both]])
    return [frozenset(names[at] for at in row) for row in sorted(found, key=lambda row: (len(row), sorted(row)))]


def _only_minimal(diagram: Diagram, manager: Any, variables: dict[Name, Any]) -> Any:
    """A minimal set lacks a component, or has it and is not minimal without it."""
    sets = [manager.false(), manager.true()]
    for name, layer in zip(reversed(diagram.order), reversed(diagram.layers), strict=True):
        pairs = [(FAILS, FAILS), (WORKS, WORKS), *layer.T.tolist()]
        sets = [variables[name].ite(sets[low].imp_strict(sets[high]), sets[low]) for low, high in pairs]
    return sets[diagram.root]
