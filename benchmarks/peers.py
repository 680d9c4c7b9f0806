"""Each peer, called as its documentation suggests."""

import flint


def repyability_paths(paths, p):
    from repyability import FaultTree

    gates = {("path", index): ("or", path) for index, path in enumerate(paths)}
    tree = FaultTree(gates | {"top": ("and", list(gates))}, {name: 1 - p for path in paths for name in path})
    return 1 - tree.top_event_probability()


def repyability_network(graph, sources, target, p):
    from repyability import Network

    links = {name: (tail, head, 1 - p) for tail, head, name in graph.edges(data="component")}
    return Network(links, source=sources[0], target=target).sf()


def graphillion_network(graph, sources, target, p):
    from graphillion import GraphSet

    GraphSet.set_universe(list(graph.edges), traversal="bfs")  # Its default order is far slower here.
    return GraphSet.reliability(dict.fromkeys(graph.edges, p), [*sources, target])


def cudd_polynomial(paths):
    """The coefficients, highest power first, from a CUDD diagram with dynamic reordering."""
    from dd import cudd

    manager = cudd.BDD()
    manager.configure(reordering=True)
    manager.declare(*dict.fromkeys(name for path in paths for name in path))
    works = manager.false
    for path in paths:
        works |= manager.cube(dict.fromkeys(path, True))
    known = {int(manager.true): flint.fmpz_poly([1]), int(manager.false): flint.fmpz_poly([])}
    return [int(c) for c in reversed(_polynomial(works, known).coeffs())]


def _polynomial(node, known):
    if int(node) not in known:
        low, high = _polynomial(node.low, known), _polynomial(node.high, known)
        value = low + (high - low).left_shift(1)
        known[int(node)] = 1 - value if node.negated else value
    return known[int(node)]
