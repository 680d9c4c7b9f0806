"""The claims on the paper's three conclusions. Each states its own test."""

from collections.abc import Mapping, Sequence

import numpy as np
import sympy as sp
from gupta.printed import HEADS, STATED, Values, l1, la, lam, mu, paper

from relibook import StateModel
from relibook.audit import Claim


def judge(
    plant: StateModel,
    *,
    alone: StateModel,
    speeds: Sequence[float],
    tables: Mapping[int, Claim],
    lambdas: Mapping[int, Sequence[sp.Rational]],
) -> list[Claim]:
    """`alone` is the plant without B, and `speeds` are the values of mu to try."""

    def beats_alone(rates: Values) -> bool:
        times, without_b = (
            np.arange(1.0, 16),
            {x: rates[x] for x in (la, l1, lam, mu)},
        )
        both, one = plant.subs(rates), alone.subs(without_b)
        return bool((both.availability(times) > one.availability(times)).all())

    available = [beats_alone(STATED[1] | {mu: x}) for x in speeds]
    no_repair = dict.fromkeys([*STATED[1], mu], 0)
    return [
        paper.conclusion(
            1,
            "The introduction says so, and the conclusion proposes such a spare where "
            "demand grows fast. The model beats A alone at every time of Table 1 after the start, for each "
            r"$\mu$ of our table, if outages take equally long to repair in both plants.",
            holds=available,
            title="Two subsystems give a higher availability than A alone",
        ),
        paper.conclusion(
            2,
            "The paper reads this from Tables 1 and 2. It does not say longer than what, so we "
            "compare with A alone, as its introduction does. After the start, the model is ahead at "
            "every time of both tables. The printed Table 1 is "
            "too low to show this, but the corrected one does.",
            holds=[*available, beats_alone(no_repair | STATED[2])],
            title="The system is available and reliable for a longer time",
        ),
        _reciprocal(tables, lambdas),
    ]


def _reciprocal(
    tables: Mapping[int, Claim], lambdas: Mapping[int, Sequence[sp.Rational]]
) -> Claim:
    falls, shortfall = [], {}
    for i, values in lambdas.items():
        # Table 3 repeats its first row, so the cells are taken by their label.
        columns = [
            {x.row: x.from_model for x in tables[i].column(h)} for h in HEADS
        ]
        lives = np.array([list(column.values()) for column in columns], dtype=float)
        falls += [bool((np.diff(lives, axis=axis) < 0).all()) for axis in (0, 1)]
        shortfall[i] = np.abs(
            1 - np.array(values, dtype=float)[:, None] * lives
        ).max()
    return paper.conclusion(
        3,
        "The paper says that Tables 3 to 6 apparently show this, where components fail "
        "purely by chance within their useful life. If it means that the MTTF falls as a failure "
        "rate rises, it is true throughout. Taken literally, it is exact for one component, "
        r"but not for this system. With the rate $\lambda$ of C, it comes close in Tables 3 and 4, "
        f"where the MTTF is up to {max(shortfall[3], shortfall[4]):.1%} below the reciprocal. In Table 5 "
        f"and the corrected Table 6 it is up to {max(shortfall[5], shortfall[6]):.0%} below.",
        holds=[*falls, *(np.isclose(x, 0) for x in shortfall.values())],
        title="The failure rate is the reciprocal of the mean time to system failure",
    )
