"""The reliability block diagram of a series-parallel structure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

from matplotlib.axes import Axes

from relibook.display.pictures import GREY, Picture, plain
from relibook.display.sketch import box, finished, sheet
from relibook.errors import InputError
from relibook.logic import Structure
from relibook.values import Name, natural_key

_ROW, _RAIL, _LETTER = 0.68, 0.08, 0.1  # Inches.


@dataclass(frozen=True)
class _Block:
    width: float
    height: float
    label: str = ""
    parts: tuple["_Block", ...] = ()
    in_series: bool = True


def block_diagram(plant: Structure, labels: Mapping[Name, str] | None = None, *, caption: str, alt: str) -> Picture:
    """Draw the plant from its minimal paths. For a plant that is not series-parallel, use `network_diagram`."""
    whole = _factorised(set(plant.minimal_paths()), labels or {})
    with sheet([(0, -whole.height / 2), (whole.width, whole.height / 2)], (0.15, 0.05)) as axes:
        axes.plot([0, whole.width], [0, 0], "o", color=GREY, markersize=4)
        _draw(axes, whole, 0, whole.width, 0)
        return finished(axes, caption, alt)


def _factorised(paths: set[frozenset[Name]], labels: Mapping[Name, str]) -> _Block:
    """Parts in parallel share no path. Of two parts in series, any two components share one."""
    import networkx as nx  # It takes long to import.

    names = sorted(frozenset().union(*paths), key=natural_key)
    if len(names) == 1:
        label = labels.get(names[0], plain(names[0]))
        letters = max(len([c for c in line if c not in "$_{}"]) for line in label.splitlines())
        return _Block(0.3 + _LETTER * max(letters, 2), _ROW, label)
    together = nx.empty_graph(names)
    together.add_edges_from(pair for path in paths for pair in combinations(path, 2))
    in_series = bool(names) and nx.is_connected(together)
    groups = list(nx.connected_components(nx.complement(together) if in_series else together))
    pieces = [{path & group for path in paths if in_series or path & group} for group in groups]
    if len(groups) < 2 or (in_series and math.prod(map(len, pieces)) != len(paths)):
        raise InputError("The plant is not series-parallel, so it has no block diagram. Use network_diagram.")
    parts = tuple(_factorised(piece, labels) for piece in pieces)
    widths, heights = [part.width for part in parts], [part.height for part in parts]
    if in_series:
        return _Block(sum(widths), max(heights), parts=parts)
    return _Block(max(widths) + 2 * _RAIL, sum(heights), parts=parts, in_series=False)


def _draw(axes: Axes, block: _Block, left: float, right: float, y: float) -> None:
    def wire(xs: list[float], ys: list[float]) -> None:
        axes.plot(xs, ys, color=GREY, linewidth=1.2)

    if not block.parts:
        wire([left, right], [y, y])
        box(axes, ((left + right) / 2, y), block.label, shape="square")
    elif block.in_series:
        stretch = (right - left) / block.width
        for part in block.parts:
            _draw(axes, part, left, left := left + part.width * stretch, y)
    else:
        top = y + block.height / 2
        for part in block.parts:
            middle, top = top - part.height / 2, top - part.height
            wire([left, left + _RAIL, left + _RAIL], [y, y, middle])
            wire([right, right - _RAIL, right - _RAIL], [y, y, middle])
            _draw(axes, part, left + _RAIL, right - _RAIL, middle)
