"""A plant as nested k-out-of-n blocks. Series, parallel, paths and cuts are all of this kind."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from relibook.logic.diagram import Diagram
from relibook.logic.inputs import checked_sets
from relibook.values import Name


class Block:
    """It works when ``needed`` of its components and inner blocks do, or else as its solved ``network`` does."""

    def __init__(
        self, needed: int, components: Sequence[Name], inner: Sequence["Block"] = (), network: Diagram | None = None
    ) -> None:
        self.needed, self.components, self.inner, self.network = needed, components, inner, network
        self.spare = len(components) + len(inner) - needed
        self.size: int = 0 if network else len(components)  # Small ones are placed first.
        for block in inner:
            self.size += block.size

    def __reduce__(self) -> tuple[Any, ...]:
        """A flat list, since pickling and copying would recurse through the inner blocks."""
        place = {block: at for at, block in enumerate(inside_out(self))}
        return _nested, ([(b.needed, b.components, [place[part] for part in b.inner], b.network) for b in place],)


def _nested(flat: list[Any]) -> Block:
    blocks: list[Block] = []
    for needed, components, places, network in flat:
        blocks.append(Block(needed, components, [blocks[at] for at in places], network))
    return blocks[-1]


def block_of_paths(paths: Iterable[Iterable[Name]]) -> Block:
    """Series blocks in parallel."""
    return Block(1, (), [Block(len(path), path) for path in checked_sets(paths, "path")])


def inside_out(root: Block, arranged: Callable[[Block], Iterable[Block]] = lambda b: b.inner) -> Iterator[Block]:
    """Every block once, depth first, and after all that it holds. Nothing recurses."""
    seen, stack = {root}, [(root, iter(arranged(root)))]
    while stack:
        for block in stack[-1][1]:
            if block not in seen:
                seen.add(block)
                if block.inner:
                    stack.append((block, iter(arranged(block))))
                    break
                yield block
        else:
            yield stack.pop()[0]
