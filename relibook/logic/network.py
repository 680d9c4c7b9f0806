"""A network as a list of steps that visit each vertex and link once."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from relibook.errors import InputError, unknown_name
from relibook.logic.inputs import component_name
from relibook.logic.vertex_order import vertex_order
from relibook.values import Name, as_list


@dataclass(frozen=True)
class Visit:
    """A vertex (one end) or a link (two ends), and the component that it stands or falls with."""

    ends: tuple[int, ...]
    component: Name | None


@dataclass(frozen=True)
class Network:
    """Numbered vertices, each visited before its links."""

    visits: tuple[Visit, ...]
    sources: frozenset[int]
    target: int
    directed: bool


def read_network(graph: Any, sources: Any, target: Name) -> Network:
    """Check a networkx graph and put its vertices and links in a good order."""
    if not all(hasattr(graph, method) for method in ("is_directed", "nodes", "edges")):
        raise InputError(f"The network must be a networkx graph, but is a {type(graph).__name__}.")
    is_single = sources in graph or isinstance(sources, str) or not isinstance(sources, Iterable)
    sources = [sources] if is_single else as_list(sources, "The sources", "['G1', 'G2']")
    if not sources:
        raise InputError("The list of sources is empty.")
    for kind, vertex in [*(("source", source) for source in sources), ("target", target)]:
        if vertex not in graph:
            raise InputError(f"The {kind} is not in the graph. {unknown_name('node', vertex, graph)}")

    number = {vertex: index for index, vertex in enumerate(graph)}
    vertices = [Visit((number[vertex],), name) for vertex, name in graph.nodes(data="component")]
    links = [Visit((number[tail], number[head]), name) for tail, head, name in graph.edges(data="component")]
    neighbours: list[set[int]] = [set() for _ in vertices]
    for tail, head in (link.ends for link in links if link.ends[0] != link.ends[1]):
        neighbours[tail].add(head)
        neighbours[head].add(tail)
    for visit in vertices + links:
        if visit.component is not None and type(visit.component) not in (str, int):
            component_name(visit.component, 'A "component" attribute')

    rank = {vertex: index for index, vertex in enumerate(vertex_order(neighbours, number[sources[0]]))}

    def position(visit: Visit) -> tuple[int, int, int]:
        ranks = [rank[end] for end in visit.ends]
        return max(ranks), len(ranks), min(ranks)

    visits = tuple(sorted(vertices + links, key=position))
    return Network(visits, frozenset(number[source] for source in sources), number[target], graph.is_directed())
