"""The plants that are measured."""

import random
from itertools import product

import networkx as nx
import sympy as sp


def _meaningless_names(n, generator):
    parts = ["out", *(f"{kind}{i}" for kind in "gbct" for i in range(n))]
    return dict(zip(parts, (f"v{number}" for number in generator.sample(range(len(parts)), len(parts))), strict=True))


def ladder_paths(n, seed=0, shuffled=True):
    """The n² paths of the ladder with n generators: shuffled, and with names that give no order away."""
    generator = random.Random(seed)
    name, paths = _meaningless_names(n, generator), []
    for i, j in product(range(n), repeat=2):
        span = range(min(i, j), max(i, j) + 1)
        parts = [f"g{i}", f"c{j}", "out", *(f"b{k}" for k in span), *(f"t{k}" for k in span[:-1])]
        paths.append([name[part] for part in (generator.sample(parts, len(parts)) if shuffled else parts)])
    return generator.sample(paths, len(paths)) if shuffled else paths


def ladder_network(n, seed=0):
    """The same ladder as (graph, sources, target), likewise shuffled."""
    generator = random.Random(seed)
    name, graph = _meaningless_names(n, generator), nx.Graph()
    nodes = ["out", *(f"{kind}{i}" for kind in "gb" for i in range(n))]
    graph.add_nodes_from((name[node], {"component": name[node]}) for node in generator.sample(nodes, len(nodes)))
    order = generator.sample(range(n), n)
    for i in order:
        graph.add_edge(name[f"g{i}"], name[f"b{i}"])
        graph.add_edge(name[f"b{i}"], name["out"], component=name[f"c{i}"])
        if i:
            graph.add_edge(name[f"b{i - 1}"], name[f"b{i}"], component=name[f"t{i - 1}"])
    return graph, [name[f"g{i}"] for i in order], name["out"]


def random_paths():
    """Paths with no structure, for which no order of the components is good."""
    generator = random.Random(0)
    return [generator.sample(range(200), 4) for _ in range(400)]


def grid(n):
    """An n×n grid whose links fail, from corner to corner."""
    graph = nx.grid_2d_graph(n, n)
    nx.set_edge_attributes(graph, {edge: index for index, edge in enumerate(graph.edges)}, "component")
    return graph, [(0, 0)], (n - 1, n - 1)


def two_subsystems():
    """(transitions, up states) of two 3-unit subsystems with repair and two common causes."""
    a, b, m, r, u, c, h, v, w = sp.symbols("a b m r u c h v w", positive=True)
    up = list(product(range(3), repeat=2))
    transitions = []
    for i, j in up:
        transitions += [((i, j), (i + 1, j), (3 - i) * a), ((i, j), (i, j + 1), (3 - j) * b)]
        transitions += [((i, j), "c", c), ((i, j), "h", h)]
        transitions += [((i, j), (i - 1, j), m)] * (i > 0) + [((i, j), (i, j - 1), r)] * (j > 0)
    transitions += [(state, (0, 0), u) for k in range(3) for state in ((3, k), (k, 3))]
    return [*transitions, ("c", (0, 0), v), ("h", (0, 0), w)], up


def birth_and_death(size):
    """(transitions, up states) of a chain in which units fail at rate 1 and are repaired at rate 1.2."""
    return [(i, i + 1, 1.0) for i in range(size - 1)] + [(i + 1, i, 1.2) for i in range(size - 1)], range(10)


def dense_model(size):
    """(transitions, up states) with a symbol of its own between every two states."""
    pairs = [(i, j) for i, j in product(range(size), repeat=2) if i != j]
    return [(i, j, sp.Symbol(f"r_{i}_{j}")) for i, j in pairs], range(size - 1)
