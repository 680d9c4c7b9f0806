"""Diagrams of a network and of a state model. Positions are in inches."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Text

import relibook  # Its states load scipy, so they are left until they are used.
from relibook.display.equations import rate_label
from relibook.display.pictures import GREY, Picture, plain
from relibook.display.sketch import Point, box, extent, finished, sheet
from relibook.errors import InputError, list_names
from relibook.values import Name

_BEND = 0.2
_ALONG = (0.5, 0.6, 0.4, 0.7, 0.3, 0.78, 0.22)  # Where on its line a label may go, best first.


def network_diagram(
    graph: Any, positions: Mapping[Name, Point], labels: Mapping[Name, str] | None = None, *, caption: str, alt: str
) -> Picture:
    """Draw a networkx graph. What can fail is labelled with its component, through ``labels`` if given."""

    def label(component: Name) -> str:
        return (labels or {}).get(component, plain(component))

    _require_positions(graph, positions)
    with sheet(positions.values(), (0.6, 0.4)) as axes:
        nodes = {}
        for node, component in graph.nodes(data="component"):
            if component is None:
                nodes[node] = _note(axes, positions[node], label(node))
            else:
                nodes[node] = box(axes, positions[node], label(component), shape="square")
        for tail, head, component in graph.edges(data="component"):
            _link(axes, nodes[tail], nodes[head], "" if component is None else label(component), graph.is_directed(), 0)
        return finished(axes, caption, alt)


def state_diagram(
    model: "relibook.StateModel",
    positions: Mapping[Name, Point] | None = None,
    *,
    noted: Collection[Name] = (),
    caption: str,
    alt: str,
) -> Picture:
    """Draw up states with round corners and down states with square ones.

    A transition into one of the ``noted`` states is written inside its source and not drawn, which
    keeps a diagram with many returns to one state legible.
    """
    drawn: dict[tuple[Name, Name], list[str]] = {}
    notes: dict[Name, list[str]] = {state: [] for state in model.states}
    for source, target, rate in model.transitions:
        if target in noted:
            notes[source].append(f"${rate_label(rate)}$ → {_state_label(target)}")
        else:
            drawn.setdefault((source, target), []).append(rate_label(rate))
    positions = positions or _layered(model)
    _require_positions(model.states, positions)
    with sheet(positions.values(), (0.65, 0.5)) as axes:
        nodes = {
            state: box(
                axes, positions[state], "\n".join([_state_label(state), *notes[state]]), failed=state not in model.up
            )
            for state in model.states
        }
        for (source, target), rates in drawn.items():
            _link(
                axes, nodes[source], nodes[target], f"${' + '.join(rates)}$", True, _BEND * ((target, source) in drawn)
            )
        return finished(axes, caption, alt)


def _state_label(state: Name) -> str:
    return plain(", ".join(map(str, state)) if isinstance(state, tuple) else state)


def _layered(model: "relibook.StateModel") -> dict[Name, Point]:
    """States in columns, by the number of transitions from the start."""
    import networkx as nx  # It takes long to import.

    graph = nx.empty_graph(model.states, nx.DiGraph)
    graph.add_edges_from((source, target) for source, target, _ in model.transitions)
    depths = nx.single_source_shortest_path_length(graph, model.start)
    columns: dict[int, list[Name]] = {}
    for state in graph:
        columns.setdefault(depths.get(state, -1), []).append(state)
    return {
        state: (1.9 * depth, 1.3 * ((len(column) - 1) / 2 - row))
        for depth, column in columns.items()
        for row, state in enumerate(column)
    }


def _require_positions(nodes: Any, positions: Mapping[Name, Point]) -> None:
    if missing := [node for node in nodes if node not in positions]:
        raise InputError(f"No position was given for {list_names(missing)}.")


def _note(axes: Axes, at: Any, label: str) -> Text:
    backing = {"boxstyle": "square,pad=0.12", "facecolor": "white", "linewidth": 0}
    return axes.text(at[0], at[1], label, ha="center", va="center", bbox=backing, zorder=2)


def _link(axes: Axes, tail: Text, head: Text, label: str, arrow: bool, bend: float) -> None:
    """A line between two boxes, with its label at the first place along it that is free."""
    start, end = np.array(tail.get_position()), np.array(head.get_position())
    taken = [extent(text).padded(2) for text in axes.texts]
    ends = {"patchA": tail.get_bbox_patch(), "patchB": head.get_bbox_patch(), "shrinkA": 0, "shrinkB": int(arrow)}
    style = {"arrowstyle": "-|>" if arrow else "-", "connectionstyle": f"arc3,rad={bend}", "mutation_scale": 13}
    axes.add_patch(FancyArrowPatch(tuple(start), tuple(end), color=GREY, linewidth=1.1, **ends, **style))  # type: ignore[arg-type]
    if label:
        control = (start + end) / 2 + bend * np.array([1, -1]) * (end - start)[::-1]
        text = _note(axes, control, label)
        for along in _ALONG:
            text.set_position((1 - along) ** 2 * start + 2 * along * (1 - along) * control + along**2 * end)
            if not extent(text).count_overlaps(taken):
                break
