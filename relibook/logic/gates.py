"""Blocks as Boolean functions in OxiDD.

Parts are joined from the bottom of the order upwards. Otherwise some of them can be far larger than all together.
"""

from functools import cache, reduce
from operator import and_, or_
from typing import Any

import numpy as np

from relibook.logic.blocks import Block
from relibook.values import Name

_WHOLE = -1  # The key under which a node of the trie holds its function.


def function_of(blocks: list[Block], manager: Any, variables: dict[Name, Any]) -> Any:
    """The function of the last block. Each block comes after those that it holds."""
    level_of, at_level = {name: level for level, name in enumerate(variables)}, list(variables.values())
    false, true = manager.false(), manager.true()
    wanted = {blocks[-1], *(part for block in blocks for part in block.inner if not _is_row(part, block))}
    made: dict[Block, Any] = {}
    for block in filter(wanted.__contains__, blocks):
        parts = [made[part] for part in block.inner if part in wanted]
        if block.network:
            made[block] = block.network.evaluate(
                np.array([false, true]), lambda name, low, high: np.frompyfunc(variables[name].ite, 2, 1)(high, low)
            )
        elif block.needed > 1 and block.spare:
            made[block] = _at_least(block.needed, [*map(variables.get, block.components), *parts], false, true)
        else:
            rows = [[level_of[name]] for name in block.components]
            rows += [sorted(map(level_of.__getitem__, part.components)) for part in block.inner if part not in wanted]
            join, within, none, every = (or_, and_, false, true) if block.spare else (and_, or_, true, false)
            parts = _bottom_up(parts)
            while len(parts) > 1:  # Neighbours first, so that few steps are large.
                parts = [*map(join, parts[::2], parts[1::2]), *parts[len(parts) // 2 * 2 :]]
            made[block] = reduce(join, parts, _factored(rows, at_level, join, within, none, every))
    return made[blocks[-1]]


def _is_row(part: Block, block: Block) -> bool:
    """Whether the part is a path in a parallel block, or a cut in a series block."""
    is_opposite = block.needed == 1 and not part.spare if block.spare else part.needed == 1
    return is_opposite and not (part.inner or part.network)


def _factored(rows: list[list[int]], variables: list[Any], join: Any, within: Any, none: Any, every: Any) -> Any:
    """Paths or cuts as one function. Rows that begin alike or end alike share the work."""
    trie: list[dict[int, Any]] = [{}]
    for row in rows:
        node = trie[0]
        for level in row:
            if level not in node:
                node[level] = {}
                trie.append(node[level])
            node = node[level]
        node[_WHOLE] = every  # A row that merely extends this one is absorbed.
    add = cache(lambda level, rest, others: join(within(variables[level], rest), others))
    for node in reversed(trie):
        if _WHOLE not in node:
            made = none
            for level in sorted(node, reverse=True):
                made = add(level, node[level][_WHOLE], made)
            node[_WHOLE] = made
    return trie[0][_WHOLE]


def _at_least(needed: int, parts: list[Any], false: Any, true: Any) -> Any:
    at_least = [true] + [false] * needed
    for count, part in enumerate(_bottom_up(parts), start=1):
        for k in range(min(count, needed), max(0, count + needed - len(parts) - 1), -1):
            at_least[k] = part.ite(at_least[k - 1], at_least[k])
    return at_least[-1]


def _bottom_up(parts: list[Any]) -> list[Any]:
    return sorted(parts, key=lambda part: part.node_level() or 0, reverse=True)
