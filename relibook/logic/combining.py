"""The decision diagram of blocks, paths and cuts. The components are ordered first, and OxiDD then combines them."""

import os
import re
import tempfile
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial, reduce
from itertools import tee
from operator import and_, or_
from pathlib import Path
from typing import Any

import numpy as np
from oxidd.bdd import BDDManager

from relibook import limits
from relibook.logic.block_order import orders
from relibook.logic.blocks import Block, inside_out
from relibook.logic.diagram import FAILS, WORKS, Diagram
from relibook.values import Name

os.environ.setdefault("OXIDD_STACK_SIZE", str(2**24))  # Its idle worker would reserve a gigabyte.
_SMALL, _SHALLOW, _STACK_BYTES_PER_LEVEL = 2**17, 1000, 4096
_LAYERED_PER_NODE = 8  # An entry in a layer costs far less than a node that is searched for.
_Build = Callable[[Any, dict[Name, Any]], Any]


def diagram_of_block(root: Block, refusal: tuple[str, str]) -> Diagram:
    """The diagram that works when the block does. ``refusal`` is the subject and the advice of a `LimitError`."""
    blocks = list(inside_out(root))
    steps = sum(block.network.size if block.network else block.needed * (block.spare + 1) for block in blocks)
    return diagram_of(partial(_combined, blocks), orders(root), steps, refusal)


def _combined(blocks: list[Block], manager: Any, variables: dict[Name, Any]) -> Any:
    """Parts are joined from the bottom up, and neighbours first. Otherwise some can be far larger than all."""
    level_of, at_level = {name: level for level, name in enumerate(variables)}, list(variables.values())
    made: dict[Block, Any] = {}
    levels: dict[Block, list[int]] = {}
    endings: dict[Any, tuple[Any, dict[int, Any]]] = {and_: (manager.true(), {}), or_: (manager.false(), {})}
    for block in blocks:
        own, inner = sorted(map(level_of.__getitem__, block.components)), sorted(block.inner, key=levels.__getitem__)
        levels[block] = sorted(own + [min(levels[part][:1], default=0) for part in inner]) if inner else own
        if block.network:
            outcomes = np.array([manager.false(), manager.true()])
            made[block] = block.network.evaluate(
                outcomes, lambda name, low, high: np.frompyfunc(variables[name].ite, 2, 1)(high, low)
            )
        elif block.needed > 1 and block.spare:
            parts = [*map(at_level.__getitem__, own), *map(made.__getitem__, inner)]
            made[block] = _at_least(block.needed, sorted(parts, key=lambda part: -(part.node_level() or 0)), manager)
        else:
            join = or_ if block.spare else and_
            ending, longer = endings[join]
            for level in reversed(own):  # Paths that end alike share the work.
                ending, longer = longer.get(level) or longer.setdefault(level, (join(at_level[level], ending), {}))
            parts = [made[part] for part in reversed(inner)]
            while len(parts) > 1:
                parts = [*map(join, parts[::2], parts[1::2]), *parts[len(parts) // 2 * 2 :]]
            made[block] = reduce(join, parts, ending)
    return made[blocks[-1]]


def _at_least(needed: int, parts: list[Any], manager: Any) -> Any:
    at_least = [manager.true()] + [manager.false()] * needed
    for count, part in enumerate(parts, start=1):
        for k in range(min(count, needed), max(0, count + needed - len(parts) - 1), -1):
            at_least[k] = part.ite(at_least[k - 1], at_least[k])
    return at_least[-1]


def diagram_of(build: _Build, choices: Iterable[Sequence[Name]], steps: int, refusal: tuple[str, str]) -> Diagram:
    """What ``build(manager, variables)`` makes. Each order is tried with little room before any is given much."""
    limits.enforce("DIAGRAM_NODES", steps, *refusal)
    rooms = sorted({int(min(room, limits.DIAGRAM_NODES)) for room in (4 * steps, max(4 * steps, _SMALL), np.inf)})
    for room, candidates in zip(rooms, tee(choices, len(rooms)), strict=True):
        for order, most in zip(candidates, (room, limits.DIAGRAM_NODES // 4), strict=False):
            with suppress(MemoryError):
                return _layered(order, _exported(build, order, min(room, most)), refusal)
    raise limits.past("DIAGRAM_NODES", *refusal)


def _exported(build: _Build, order: Sequence[Name], room: int) -> str:
    def run() -> str:
        manager = BDDManager(room, room, 1)  # With a smaller cache, it redoes work without end.
        function = build(manager, dict(zip(order, map(manager.var, manager.add_vars(len(order))), strict=True)))
        with tempfile.TemporaryDirectory() as folder:  # Reading node by node would take far longer.
            manager.export_dddmp(path := Path(folder, "diagram"), [function], ascii=True)
            return path.read_text()

    if len(order) <= _SHALLOW:
        return run()
    usual = threading.stack_size(_STACK_BYTES_PER_LEVEL * len(order))  # OxiDD recurses once for each component.
    with ThreadPoolExecutor(1) as thread:
        text = thread.submit(run)
        threading.stack_size(usual)
    return text.result()


def _layered(order: Sequence[Name], dddmp: str, refusal: tuple[str, str]) -> Diagram:
    """The diagram from lines of (number, variable, high, low), which begin with the outcomes and end with the root."""
    heading, _, lines = dddmp.removesuffix(".end\n").partition(".nodes\n")
    used = [int(index) for index in re.findall(r"\.ids(.*)", heading)[0].split()]
    table = np.fromstring(lines.replace("F", "-2").replace("T", "-1"), dtype=np.intp, sep=" ").reshape(-1, 4)
    level, children = np.array([*used, -1, -1])[table[:, 1]], table[:, :1:-1].T - 1
    position = np.where(table[:, 1] == -1, WORKS, FAILS).astype(np.int32)
    branching, reached = level >= 0, np.zeros(len(table), dtype=bool)
    nodes, layers, size = np.flatnonzero(branching)[-1:], [], 0
    root = 2 if len(nodes) else int(position[0])
    for depth in range(len(order)):
        size += len(nodes)
        limits.enforce("DIAGRAM_NODES", size / _LAYERED_PER_NODE, *refusal)
        below = np.where(level[nodes] == depth, children[:, nodes], nodes)  # A node further down is carried along.
        reached[below] = branching[below]
        nodes = reached.nonzero()[0]
        reached[nodes], position[nodes] = False, np.arange(2, len(nodes) + 2)
        layers.append(position[below])
    return Diagram(tuple(order), tuple(layers), root)
