"""The state equations and boundary conditions, (1) to (31)."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from gupta import printed
from gupta.equation_claims.judging import RESTORED, claim
from gupta.printed import ByState, P, paper, read, sides

from relibook.audit import Claim

_SUBSYSTEMS = [{printed.la, printed.l1}, {printed.lb, printed.l2}]


def eq_1_to_17(
    states: Sequence[int], *, leaving: ByState, inflow: ByState
) -> Claim:
    """Equation i belongs to state i. A state with an age is entered only at age 0."""
    summary = "The rates agree with the arrows of the diagram."
    summary += " The $x$ in (11) is a stray letter." * (11 in states)
    summary += " Our copy has $s$ for the subscript of $P$ in (8)." * (8 in states)
    lhs, rhs = zip(*map(sides, states), strict=True)
    flows = [
        inflow[i] if i in (1, 5, 11) else -printed.D_age * P[i] for i in states
    ]
    shown = (
        [" = ".join(sides(1))] if 1 in states else rhs
    )  # (1) needs the whole line.
    return paper.equation(
        states,
        summary,
        printed=[read(a) - read(b) for a, b in zip(lhs, rhs, strict=True)],
        model=[
            (printed.D_time + leaving[i]) * P[i] - flow
            for i, flow in zip(states, flows, strict=True)
        ],
        lhs=[""] if 1 in states else lhs,
        forms=(shown, shown),
        headings=RESTORED if 8 in states else None,
    )


def eq_18_to_31(arrows: Iterable[tuple[int, int, sp.Symbol]]) -> list[Claim]:
    """The boundary conditions: (21), the other whole ones, and the damaged ones."""
    failed: dict[int, set[sp.Symbol]] = {1: set()}
    flows = dict.fromkeys(P.values(), sp.S.Zero)
    for i, j, rate in sorted(arrows, key=lambda arrow: arrow[:2]):
        # By the prose, only a working unit fails, and only while the plant is up.
        is_up = not all(failed[i] & units for units in _SUBSYSTEMS)
        if j != 1 and is_up and rate not in failed[i]:
            failed[j] = failed[i] | {rate}
            flows[P[j]] += rate * P[i]

    def run(numbers: list[int], remark: str = "", **details: Any) -> Claim:
        return claim(
            numbers,
            "We took the arrows from these conditions, so we test them against the "
            "prose: each term is the failure of a working unit, at its own rate, "
            "while the plant is up." + remark,
            model=[flows[read(sides(x)[0])].subs(P[1], 1) for x in numbers],
            **details,
        )

    return [
        run([21]),
        run(
            [18, 20, 22, 23, 24, 25, 28, 29, 30, 31],
            title="Equations (18), (20), (22)–(25), (28)–(31)",
        ),
        run(
            [19, 27],
            r" Our copy damages the left side of (19), and has $\Gamma$ for $P$ in (27).",
            headings=RESTORED,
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
