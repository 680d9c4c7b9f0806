"""The chapter's pictures."""

from collections.abc import Hashable, Mapping, Sequence

import networkx as nx
import numpy as np
import sympy as sp
from devi import printed
from devi.printed import paper

from relibook.audit import Claim
from relibook.display import Panel, Picture, latex, network_diagram, plot
from relibook.logic import Product

_Positions = dict[Hashable, tuple[float, float]]


def plant(network: nx.Graph, source: Claim) -> Picture:
    labels = {"x13": "output switch $x_{13}$"}
    positions: _Positions = {"out": (4.125, 0)}
    for n in (1, 2, 3, 4):
        for row, kind, height in [("G", "generator", 1.7), ("B", "board", 1.05)]:
            component = network.nodes[f"{row}{n}"]["component"]
            labels[component] = f"{kind} ${latex(sp.Symbol(component))}$"
            positions[f"{row}{n}"] = (1.65 * n, height)
    cables = [cable for *_, cable in network.edges(data="component") if cable]
    picture = network_diagram(
        network,
        positions,
        labels | {cable: f"${latex(sp.Symbol(cable))}$" for cable in cables},
        caption="Figure 1, redrawn from the paper's description. We count generators "
        "and boards from the left. A labelled line is a cable that can fail.",
        alt="Network diagram: each generator stands above its own switchboard. Ties "
        "join the boards in a row, and a cable leads from each board to one output "
        "switch.",
    )
    return picture.redraws(_lost(1, source))


def printed_against_correct(reliability: sp.Expr, no_ties: sp.Expr) -> Picture:
    lines = {
        "Correct": reliability,
        "Printed": printed.polynomial,
        "The plant without its ties": no_ties,
    }
    grid = np.linspace(0, 1, 201)
    return plot(
        Panel(
            "Reliability $R$ of each component",
            "Reliability of the plant",
            grid,
            lines,
        ),
        caption="The ties can only help, yet the printed curve lies below that "
        "of the plant without them.",
        alt="Plant reliability against component reliability. The curve without ties "
        "is just below the correct one, and the printed curve is far below both.",
    )


def tree() -> Picture:
    """The splits that the paper writes out."""
    graph = nx.Graph()
    positions: _Positions = {"": (0, 0)}
    graph.add_node("", component="$g$ (3)")
    for n, label in printed.subscripts.items():
        parent, works = label[:-1], label.endswith("1")
        pivot = frozenset({printed.pivots[parent]})
        fixed = Product(pivot) if works else Product(failed=pivot)
        graph.add_node(label, component=f"$y_{{{label}}}$ ({n})")
        graph.add_edge(parent, label, component=f"${latex(fixed)}$")
        across = 1.45 if parent == "001" else 0.75  # Both its halves are wide.
        x, height = positions[parent]
        positions[label] = (x + (across if works else -across), height - 0.65)
    parts = [*graph.nodes(data="component"), *graph.edges(data="component")]
    return network_diagram(
        graph,
        positions,
        {text: text for *_, text in parts},
        caption="The splits that the paper writes out, with its equation numbers. "
        "Each line fixes a pivot: failed to the left, working to the right. The "
        "paper does not show how it splits (6) and (8).",
        alt="A binary tree from g, which splits on the three ties and then on cables "
        "and a board. Equations (17) to (20) are at the lower right.",
    )


def figure_2(curves: Mapping[str, sp.Expr], source: Sequence[Claim]) -> Picture:
    picture = plot(
        Panel(
            "Time $t$", "Reliability of the plant", np.linspace(0, 10, 201), curves
        ),
        caption="Figure 2, redrawn over a range of time that we chose. The curves of "
        "the printed formulas inherit the polynomial's error.",
        alt="Reliability against time, for exponential and for Weibull lifetimes. For "
        "both, the printed formula falls much sooner than the correct one.",
    )
    return picture.redraws(_lost(2, source))


def _lost(n: int, source: Claim | Sequence[Claim]) -> Claim:
    return paper.unreadable(
        n, "Our copy lacks it, and we redraw it.", kind="fig", source=source
    )
