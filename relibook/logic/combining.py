"""The decision diagram of blocks, paths and cuts. The components are ordered first, and OxiDD then combines them."""

import os
import re
import tempfile
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, partial
from itertools import tee
from pathlib import Path
from typing import Any
from uuid import uuid4

import numpy as np
from oxidd.bdd import BDDManager

from relibook import limits
from relibook.logic.block_order import orders
from relibook.logic.blocks import Block, inside_out
from relibook.logic.diagram import Diagram
from relibook.logic.gates import function_of
from relibook.values import Name

os.environ.setdefault("OXIDD_STACK_SIZE", str(2**24))  # Its idle worker would reserve a gigabyte.
_ROOMS = (2**13, 2**17, 2**20, 2**23, 2**26, 2**28)  # Nodes.
_SHALLOW, _STACK_BYTES_PER_LEVEL = 1000, 4096
_LAYERED_PER_NODE = 8  # An entry in a layer costs far less than a node that is searched for.
_Build = Callable[[Any, dict[Name, Any]], Any]


def diagram_of_block(root: Block, refusal: tuple[str, str]) -> Diagram:
    """The diagram that works when the block does. ``refusal`` is the subject and the advice of a `LimitError`."""
    blocks = list(inside_out(root))
    steps = sum(block.network.size if block.network else block.needed * (block.spare + 1) for block in blocks)
    return diagram_of(partial(function_of, blocks), orders(blocks), steps, refusal)


def diagram_of(build: _Build, choices: Iterable[Sequence[Name]], steps: int, refusal: tuple[str, str]) -> Diagram:
    """What ``build(manager, variables)`` makes. The orders are tried in growing room, of which the first gets most."""
    limits.enforce("DIAGRAM_NODES", steps, *refusal)
    most = int(min(limits.DIAGRAM_NODES, _ROOMS[-1]))
    rooms = [*(room for room in _ROOMS if room < most), most]
    for room, candidates in zip(rooms, tee(choices, len(rooms)), strict=True):
        for rank, order in enumerate(candidates):
            with suppress(MemoryError):
                return _layered(order, _exported(build, order, room // 8**rank), refusal)
    raise limits.past("DIAGRAM_NODES", *refusal)


@cache
def _kept_manager() -> BDDManager:
    """Starting a manager's threads would take longer than solving a small plant."""
    return BDDManager(_ROOMS[0], _ROOMS[0], 1)


def _exported(build: _Build, order: Sequence[Name], room: int) -> str:
    def run() -> str:
        # With a cache smaller than the room, a hard case redoes its work without end.
        manager = _kept_manager() if room == _ROOMS[0] and len(order) <= _SHALLOW else BDDManager(room, room, 1)
        if manager.num_vars():
            manager.gc()
        manager.add_vars(max(0, len(order) - manager.num_vars()))
        function = build(manager, {name: manager.var(level) for level, name in enumerate(order)})
        roots = [manager.false(), manager.true(), function]
        return _through_file(manager, roots) or _node_by_node(roots, len(order))

    if len(order) <= _SHALLOW:
        return run()
    usual = threading.stack_size(_STACK_BYTES_PER_LEVEL * len(order))  # OxiDD recurses once for each component.
    with ThreadPoolExecutor(1) as thread:
        text = thread.submit(run)
        threading.stack_size(usual)
    return text.result()


def _through_file(manager: BDDManager, roots: list[Any]) -> str:
    """OxiDD's own listing of the nodes, which is far the faster. It is empty if no whole file can be written."""
    text = ""
    with suppress(OSError):
        path = Path(tempfile.gettempdir(), f"relibook-{uuid4()}")  # Overwriting a file that exists is slow.
        try:
            manager.export_dddmp(path, roots, ascii=True)
            text = path.read_text("ascii")
        finally:
            path.unlink()
    return text if text.endswith(".end\n") else ""


def _node_by_node(roots: list[Any], levels: int) -> str:
    """The same listing, made without a file."""
    number = {node: at for at, node in enumerate(dict.fromkeys(roots), start=1)}
    waiting, lines = [*number][2:], ["1 F 0 0", "2 T 0 0"]
    for node in waiting:
        for child in (children := node.cofactors()):
            if child not in number:
                number[child] = len(number) + 1
                waiting.append(child)
        lines.append(f"{number[node]} {node.node_level()} {number[children[0]]} {number[children[1]]}")
    heading = [f".ids {' '.join(map(str, range(levels)))}", f".rootids 1 2 {number[roots[2]]}", ".nodes"]
    return "\n".join(heading + lines)


def _layered(order: Sequence[Name], dddmp: str, refusal: tuple[str, str]) -> Diagram:
    """The diagram from lines of (number, variable, high, low), of which the first two are the outcomes."""
    heading, _, lines = dddmp.removesuffix(".end\n").partition(".nodes\n")
    used, roots = ([*map(int, ids.split())] for ids in re.findall(r"\.(?:root)?ids(.*)", heading))
    table = np.fromstring(lines.replace("F", "-1").replace("T", "-1"), dtype=np.intp, sep=" ").reshape(-1, 4)
    level, children = np.array([*used, -1])[table[:, 1]], table.T[[3, 2]] - 1
    nodes, layers, size = np.unique(roots) - 1, [], 0
    reached, position = np.zeros(len(table), dtype=bool), np.zeros(len(table), dtype=np.int32)
    for depth in range(len(order)):
        limits.enforce("DIAGRAM_NODES", (size := size + len(nodes)) / _LAYERED_PER_NODE, *refusal)
        below = np.where(level[nodes] == depth, children.take(nodes, axis=1), nodes)  # Others are carried along.
        reached[below] = True
        nodes = reached.nonzero()[0]
        reached[nodes], position[nodes] = False, np.arange(len(nodes))
        layers.append(position.take(below[:, 2:]))
    return Diagram(tuple(order), tuple(layers), min(roots[-1] - 1, 2))
