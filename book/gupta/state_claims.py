"""The claims on the state equations and boundary conditions, (1) to (31)."""

from letters import RESTORED
from reference import paper

from printed import equations as printed
from printed import typeset
from printed.equations import AGE, P

_PREMISE = (
    "These are a premise of the model, and they fit the prose: each term is the "
    "failure of a working unit, at that unit's rate, while the plant is up."
)


def balances(states, leaving, inflow):
    """Equation i belongs to state i. Arrivals in a state with an age are left out."""
    summary = "The rates of leaving agree with the arrows."
    if 11 in states:
        summary += " The $x$ in (11) is a stray letter."
    if 8 in states:
        summary += " Our copy has $s$ for the subscript of $P$ in (8)."
    return paper.equation(
        states,
        summary,
        printed=[
            printed.RIGHT_SIDE[i] - printed.EXIT_RATE[i] * P[i] for i in states
        ],
        model=[(0 if i in AGE else inflow[i]) - leaving[i] * P[i] for i in states],
        lhs=[typeset.left_side(i) for i in states],
        forms=([typeset.flow(printed.RIGHT_SIDE[i]) for i in states],) * 2,
        headings=(RESTORED, "Correct") if 8 in states else None,
    )


def state_1(leaving, inflow):
    both_sides = rf"{typeset.left_side(1)} = {typeset.flow(printed.RIGHT_SIDE[1])}"
    return paper.equation(
        1,
        "Every repair is there, as the paper's assumptions require.",
        printed=printed.RIGHT_SIDE[1] - printed.EXIT_RATE[1] * P[1],
        model=inflow[1] - leaving[1] * P[1],
        lhs="",
        forms=(both_sides, both_sides),
    )


def boundaries(numbers, inflow, summary, **details):
    lhs, flows = zip(*map(typeset.boundary, numbers), strict=True)
    return paper.equation(
        numbers,
        summary,
        printed=[printed.BOUNDARY[number][1] for number in numbers],
        model=[inflow[printed.BOUNDARY[number][0]] for number in numbers],
        lhs=list(lhs),
        forms=(list(flows), list(flows)),
        **details,
    )


def on_the_path(inflow):
    """The boundary conditions of states 6 and 7."""
    return boundaries([21, 22], inflow, _PREMISE)


def other_boundaries(inflow):
    return boundaries(
        [number for number in printed.BOUNDARY if number not in (19, 21, 22, 27)],
        inflow,
        "These premises fit the prose, as (21) and (22) do.",
        title="Equations (18), (20), (23)–(25), (28)–(31)",
    )


def damaged(inflow):
    """What our copy damages among (1) to (31)."""
    return [
        boundaries(
            [19, 27],
            inflow,
            r"These premises fit the prose. Our copy gives (19) twice, each time with "
            r"a damaged left side, and has $\Gamma$ for $P$ in (27).",
            headings=("With the letters restored", "Correct"),
        ),
        paper.unreadable(
            [2, 4, 26],
            "Our copy repeats a derivative in (2), lacks (4), and has a stray "
            "integral in (26). The transforms (33), (35) and (43) follow from the "
            "right forms.",
        ),
        paper.unreadable(
            "initial",
            "Our copy does not say with what probability the plant starts in "
            "state 1. The solution takes it as certain.",
            title="Initial condition",
        ),
    ]
