"""The chapter's pictures."""

import numpy as np

from relibook.display import Panel, latex, network_diagram, plot
from relibook.display.latex import name
from relibook.display.pictures import GREY
from relibook.display.sketch import box, finished, sheet
from relibook.logic import Product, R

from printed import equations as printed

_ACROSS, _DOWN = 0.37, 0.85  # The steps of the tree, in inches.


def plant(network):
    labels, positions = {"x13": "$x_{13}$\noutput switch"}, {"out": (3.375, 0)}
    for n in (1, 2, 3, 4):
        for row, kind, height in [("G", "generator", 2.3), ("B", "board", 1.4)]:
            component = network.nodes[f"{row}{n}"]["component"]
            labels[component] = f"${name(component)}$\n{kind} {n}"
            positions[f"{row}{n}"] = (1.35 * n, height)
    cables = [cable for *_, cable in network.edges(data="component") if cable]
    return network_diagram(
        network,
        positions,
        labels | {cable: f"${name(cable)}$" for cable in cables},
        caption="Figure 1, drawn from the model. A labelled line is a cable that "
        "can fail.",
        alt="Network diagram: each generator stands above its own switchboard. Ties "
        "join the boards in a row, and a cable leads from each board to one output "
        "switch.",
    )


def tree(expansion, wrong):
    """The branches that the paper writes out, with the rest counted in place."""
    numbers = {subscript: n for n, subscript in printed.subscripts.items()} | {
        "": 3
    }
    # A part that works goes right, and one that has failed goes left.
    across = sorted(numbers, key=lambda label: [*(2 * int(d) for d in label), 1])
    at = {y: (_ACROSS * i, -_DOWN * len(y)) for i, y in enumerate(across)}
    with sheet(at.values(), (0.55, 0.5)) as axes:
        for label, n in numbers.items():
            lines = [
                f"$y_{{{label}}}$" if label else "$g$",
                f"({n})" + " ≠" * (n in wrong),
            ]
            below = [
                leaf for leaf in expansion.leaves if leaf.label.startswith(label)
            ]
            if len(below) > 1 and f"{label}0" not in numbers:
                lines.append(f"{len(below)} leaves")
            box(axes, at[label], "\n".join(lines), failed=n in wrong).set_fontsize(
                10
            )
            if label:
                _edge(axes, at[label[:-1]], at[label], expansion, label)
        return finished(
            axes,
            "The expansion as a tree. Each line fixes a pivot: failed to the left, "
            "working to the right. Where the paper does not show the further splits, "
            "the box counts the leaves that ours end in. The sign ≠ marks a printed "
            "matrix that differs from ours.",
            "A binary tree from g, which splits on the three ties and then on cables "
            "and a board. Equations (17) to (20), at the lower right, are marked.",
        )


def _edge(axes, start, end, expansion, label):
    pivot = frozenset({expansion.branches[label[:-1]].pivot})
    works = label.endswith("1")
    fixed = Product(pivot) if works else Product(failed=pivot)
    corner = (end[0], start[1])
    axes.plot(*zip(start, corner, end, strict=True), color=GREY, linewidth=1.1)
    axes.text(
        end[0] + (0.06 if works else -0.06),
        start[1] - 0.25,
        f"${latex(fixed)}$",
        ha="left" if works else "right",
        va="center",
        fontsize=10,
    )


def polynomials(reliability, one_path):
    lines = {
        "Correct": reliability,
        "Printed": printed.polynomial,
        "One path alone": one_path,
    }
    return plot(
        Panel(f"Component reliability ${R}$", "Plant reliability", _upto(1), lines),
        caption="Over the middle of the range, the printed polynomial is below the "
        "reliability of a single path.",
        alt="Plant reliability against component reliability. The correct curve is "
        "highest. The printed curve lies far below it, and dips under that of one path.",
    )


def over_time(curves):
    panels = [
        Panel(
            "Time $t$",
            "Reliability",
            _upto(10),
            {
                side: curves[f"{law}, {side.lower()}"]
                for side in ("Correct", "Printed")
            },
            title=f"{law} lifetimes",
        )
        for law in ("Exponential", "Weibull")
    ]
    return plot(
        *panels,
        caption="Figure 2, drawn from the formulas over a range of time that we chose.",
        alt="Reliability against time, for exponential and for Weibull lifetimes. In "
        "both plots the printed formula falls much sooner than the correct one.",
    )


def _upto(end):
    return np.linspace(0, end, 201)
