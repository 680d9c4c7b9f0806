"""Orders of the components of a whole structure. The size of its diagram depends on little else."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import chain
from operator import attrgetter

import numpy as np

from relibook.logic.blocks import Block, inside_out
from relibook.values import Name

_LOOK_AHEAD = 3  # The levels below a block that are searched for what it shares with others.
_SIZE = attrgetter("size")


def orders(blocks: list[Block]) -> Iterator[list[Name]]:
    """First an order that keeps sharing blocks together, then one for blocks that are nested very deeply."""
    root, uses = blocks[-1], Counter(chain.from_iterable(block.components for block in blocks))
    placed: dict[Name, None] = {}
    for block in inside_out(root, lambda block: _by_sharing(block, placed)):
        fresh = sorted(filter(uses.__contains__, dict.fromkeys(block.components)), key=uses.pop, reverse=True)
        placed.update(dict.fromkeys([*(block.components if block.network else fresh), block]))
        if not uses:
            break
    yield [name for name in placed if not isinstance(name, Block)]
    largest_first = list(inside_out(root, lambda block: sorted(block.inner, key=_SIZE, reverse=True)))
    yield list(dict.fromkeys(name for block in reversed(largest_first) for name in block.components))


def _by_sharing(block: Block, placed: Collection[Name]) -> list[Block]:
    """The inner blocks, always taking next the one with the smallest share still unplaced, or else the smallest."""
    inner = sorted((part for part in block.inner if part not in placed), key=_SIZE)
    if len(inner) < 2:
        return inner
    contents = [_contents(part) for part in inner]
    rows_of = defaultdict(list)
    for row, items in enumerate(contents):
        for item in items:
            rows_of[item].append(row)
    telling = {item: np.array(rows) for item, rows in rows_of.items() if len(rows) < len(inner)}
    if not telling:
        return inner
    totals = np.bincount(np.concatenate(list(telling.values())), minlength=len(inner))

    def sweep(items: Collection[Name]) -> tuple[list[int], int]:
        """The rows taken after these items, and the smallest row at the far end."""
        waiting, unplaced, share = dict(telling), totals.copy(), np.ones(len(inner))
        taken = []
        while waiting:
            if touched := [waiting.pop(item) for item in items if item in waiting]:
                rows = np.concatenate(touched)
                np.subtract.at(unplaced, rows, 1)
                share[rows] = np.where(unplaced[rows], unplaced[rows] / totals[rows], np.inf)
            taken.append(int(share.argmin()))
            items, share[taken[-1]] = contents[taken[-1]], np.inf
        return taken, int(min(touched, key=len)[0])

    taken, edge = sweep(known := [item for item in telling if item in placed])
    if not known and not any(part.inner for part in inner):  # Paths and cuts are best swept from an edge.
        taken = [edge, *sweep(contents[edge])[0]]
    return [inner[row] for row in taken] + inner


def _contents(block: Block) -> Collection[Name]:
    """The components and blocks a few levels down."""
    if not block.inner:
        return block.components
    found: dict[Name, None] = {}
    level = [block]
    for _ in range(_LOOK_AHEAD):
        found |= dict.fromkeys(chain.from_iterable((*part.components, *part.inner) for part in level))
        level = list(dict.fromkeys(inner for part in level for inner in part.inner))
    return found
