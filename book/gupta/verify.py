"""Gupta, Mittal and Batra (2007): the main findings, from the standard library."""

import math
import sys
from collections.abc import Collection

Arrows = list[tuple[int, int, float]]
UP = (1, 2, 3, 5, 6, 11, 12)  # State 0 stands for all ten down states.


def plant(failures: list[float], repairs: list[float] | None = None) -> Arrows:
    """The arrows (from, to, rate) of equations (1) to (31)."""
    la, lb, l1, l2, lam = failures
    v, mu1, mu2, mu = repairs or [0, 0, 0, 0]
    arrows = [(1, 2, la), (1, 3, lb), (1, 5, l1), (1, 11, l2), (5, 6, la)]
    arrows += [(11, 12, lb), (2, 0, lb), (3, 0, la), (5, 0, lb + l2)]
    arrows += [(6, 0, lb + l2), (11, 0, la + l1), (12, 0, la + l1)]
    repair = {2: mu1, 3: mu1, 5: v, 11: v, 6: mu2, 12: mu2, 0: mu}
    arrows += [(i, 1, rate) for i, rate in repair.items()]
    return arrows + [(i, 0, lam) for i in UP]


def solve(
    arrows: Arrows, t: int, *, lost: Collection[int] = ()
) -> dict[int, float]:
    """Solve the state equations by a Taylor series, one unit of time after another.

    The repairs of the states in `lost` never arrive.
    """
    p = {i: float(i == 1) for i in (0, *UP)}
    for _ in range(t):
        term = p
        for order in range(1, 30):
            flows = [(i, j, term[i] * rate / order) for i, j, rate in arrows]
            term = dict.fromkeys(p, 0)
            for i, j, flow in flows:
                term[i] -= flow
                term[j] += 0 if j == 1 and i in lost else flow
            p = {i: p[i] + term[i] for i in p}
    return p


def up(p: dict[int, float]) -> float:
    return sum(p[i] for i in UP)


def mttf(arrows: Arrows) -> float:
    """The time up over the number of outages, for each unit of time in state 1."""
    time = {1: 1.0}
    for state in UP[1:]:
        inflow = sum(time[i] * rate for i, j, rate in arrows if j == state)
        time[state] = inflow / sum(rate for i, _, rate in arrows if i == state)
    return up(time) / sum(time[i] * rate for i, j, rate in arrows if j == 0)


def report(finding: str, computed: float, *, holds: bool) -> None:
    print(f"{finding}: computed {computed:.6f}")
    if not holds:
        sys.exit("This finding does not hold.")


failures, repairs = [0.001, 0.002, 0.001, 0.002, 0.009], [0.95, 0.92, 0.86]
for mu in (0, 0.1, 1):  # Table 1 has no mu.
    arrows = plant(failures, [*repairs, mu])
    right, T = up(solve(arrows, 15)), mttf(arrows)
    report(f"mu = {mu}: the printed 0.803663 is too low", right, holds=right > 0.87)
    ours = (mu * T + math.exp(-(mu + 1 / T) * 15)) / (mu * T + 1)
    report("  The formula to use is close", ours, holds=abs(ours - right) < 2e-5)

slip = up(solve(arrows, 15, lost=(0, *UP)))
report("Losing every repair gives it", slip, holds=abs(slip - 0.803663) < 2e-6)
total = sum(solve(arrows, 15, lost=(5, 11)).values())  # A(s) lacks these repairs.
report("With A(s) the total is not 1", total, holds=total < 0.97)

right = mttf(plant([0.001, 0.002, 0.01, 0.02, 0.1]))  # lambda is fitted.
report("Table 3 is right at 9.712430", right, holds=abs(right - 9.71243) < 2e-6)
right = mttf(plant([0.001, 0.002, 0.01, 0.1, 0.04]))
report("Table 6 is too high at 24.556746", right, holds=right < 21)
slip = mttf(plant([0.001, 0.002, 0, 0.1, 0.04]))
report("  lambda_1 = 0 gives it", slip, holds=abs(slip - 24.556746) < 3e-6)
