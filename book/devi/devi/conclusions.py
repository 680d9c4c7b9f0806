"""The claims on the two halves of the paper's closing remark."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
import sympy as sp
from devi.printed import paper, t
from scipy.optimize import brentq

from relibook.audit import Claim
from relibook.display import Text, table

#: The reliability at the end of each step of a curve's fall.
LEVELS = [tenths / 10 for tenths in range(9, 0, -1)]


def step_times(curve: sp.Expr) -> list[float]:
    """How long a curve in t takes to fall from each level to the next."""
    height = sp.lambdify(t, curve)
    reached = [
        brentq(lambda time, y: height(time) - y, 0, 1000, (y,)) for y in LEVELS
    ]
    return np.diff([0, *reached]).tolist()


def step_table(times: Mapping[str, Sequence[float]]) -> Text:
    rows = [(name, *(f"{time:.2f}" for time in row)) for name, row in times.items()]
    return table(["Step down to", *map(str, LEVELS)], rows)


def judge(even: Sequence[bool], fast: Sequence[bool]) -> list[Claim]:
    """Each test gives one result for each step."""
    return [
        paper.conclusion(
            1,
            f"{_where(even)} No curve can fall evenly for ever.",
            holds=even,
            title="With exponential lifetimes, the reliability falls at a roughly even rate",
        ),
        paper.conclusion(
            2,
            f"{_where(fast)} A Weibull curve of this shape starts flat.",
            holds=fast,
            title="With Weibull lifetimes, the reliability falls very fast",
        ),
    ]


def _where(results: Sequence[bool]) -> str:
    tops, spans = [1, *LEVELS], {True: list[str](), False: list[str]()}
    for holds, run in groupby(range(len(LEVELS)), results.__getitem__):
        steps = list(run)
        spans[holds].append(f"from {tops[steps[0]]} to {LEVELS[steps[-1]]}")
    true, false = (" and ".join(spans[holds]) for holds in (True, False))
    parts = [f"holds as the reliability falls {true}"] * bool(true)
    parts += [f"does not hold {false}"] * bool(false)
    return f"At the parameters of the graph, this {', but '.join(parts)}."
