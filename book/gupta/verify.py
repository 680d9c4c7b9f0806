"""Gupta, Mittal and Batra (2007): the main findings, from the standard library."""

import sys

UP = (1, 2, 3, 5, 6, 11, 12)  # State 0 stands for all ten down states.


def plant(la, lb, l1, l2, lam, v=0, mu1=0, mu2=0, mu=0):
    """The arrows (from, to, rate) of equations (1) to (31)."""
    arrows = [(1, 2, la), (1, 3, lb), (1, 5, l1), (1, 11, l2), (5, 6, la)]
    arrows += [(11, 12, lb), (2, 0, lb), (3, 0, la), (5, 0, lb + l2)]
    arrows += [(6, 0, lb + l2), (11, 0, la + l1), (12, 0, la + l1)]
    repair = {2: mu1, 3: mu1, 5: v, 11: v, 6: mu2, 12: mu2, 0: mu}
    arrows += [(i, 1, rate) for i, rate in repair.items()]
    return arrows + [(i, 0, lam) for i in UP]


def chance(states, arrows, t, lost=()):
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
    return sum(p[i] for i in states)


def mttf(arrows, state=1):
    """Without repair: the mean stay in a state, plus the mean life after it."""
    out = [(j, rate) for i, j, rate in arrows if i == state and j != 1]
    later = sum(rate * mttf(arrows, j) for j, rate in out if j in UP)
    return (1 + later) / sum(rate for _, rate in out)


def report(finding, printed, computed, holds):
    print(f"{finding}: printed {printed}, computed {computed:.6f}")
    if not holds:
        sys.exit("This finding does not hold.")


rates = (0.001, 0.002, 0.001, 0.002, 0.009, 0.95, 0.92, 0.86)  # Table 1 has no mu.
for mu in (0, 1):
    right = chance(UP, plant(*rates, mu), 15)
    report(f"Table 1 ends too low, mu = {mu}", 0.803663, right, right > 0.87)
slip = chance(UP, plant(*rates), 15, lost=UP)
report("Table 1 loses every repair", 0.803663, slip, abs(slip - 0.803663) < 2e-6)

total = chance((0, *UP), plant(*rates, 1), 15, lost=(5, 11))  # A(s) lacks these.
report("With A(s) the total is not 1", 1, total, total < 0.97)

right = mttf(plant(0.001, 0.002, 0.01, 0.02, 0.1))  # lambda is recovered.
report("Table 3 starts right", 9.71243, right, abs(right - 9.71243) < 2e-6)
right = mttf(plant(0.001, 0.002, 0.01, 0.1, 0.04))
report("Table 6 ends too high", 24.556746, right, right < 21)
slip = mttf(plant(0.001, 0.002, 0, 0.1, 0.04))
report("Table 6 has lambda_1 = 0", 24.556746, slip, abs(slip - 24.556746) < 3e-6)
