"""Kumar and Ram (2013): the main findings, from the standard library alone."""

import sys
from math import exp

LOW, HIGH = (0.01, 0.02, 0.03), (0.15, 0.15, 0.10)  # Sections 6.2 and 6.1
UP, DOWN = ["00", "10", "01", "11"], ["21", "12"]


def plant(l1, l2, l3, repair=0):
    """The arrows (from, to, rate). Every repair leads back to 00."""
    arrows = [("00", "10", l1), ("00", "01", l2), ("00", "11", l3)]
    arrows += [("10", "11", l2), ("01", "11", l1)]
    arrows += [("11", "21", l1), ("11", "12", l2)]
    return arrows + [(state, "00", repair) for state in UP[1:] + DOWN]


def run(arrows, t, steps=50_000):
    """Move probability along the arrows: the chance of being up, and time up."""
    p, time_up, dt = dict.fromkeys(UP + DOWN, 0) | {"00": 1}, 0, t / steps
    for _ in range(steps):
        time_up += dt * sum(p[state] for state in UP)
        for source, target, flow in [(a, b, r * p[a] * dt) for a, b, r in arrows]:
            p[source] -= flow
            p[target] += flow
    return sum(p[state] for state in UP), time_up


def mttf(arrows, state="00"):
    """Without repair: the mean stay in this state, plus the life left after it."""
    if state in DOWN:
        return 0
    exits = [(b, rate) for a, b, rate in arrows if a == state and rate > 0]
    later = sum(rate * mttf(arrows, b) for b, rate in exits)
    return (1 + later) / sum(rate for _, rate in exits)


def eq20(t, sign=+1):
    first = (0.0105 * t + 0.5725) * exp(-0.06 * t)
    return first + 0.1875 * exp(sign * 0.02 * t) + 0.24 * exp(-0.01 * t)


def eq21(l1, l2, l3):
    bracket = 2 + l2 / l1 + l1 / l2 + l3 / (l1 + l2)
    return (l1 + l2) / (l1 + l2 + l3) ** 2 * bracket


def slope21(l1, l2, l3, step=1e-8):
    return (eq21(l1, l2, l3 + step) - eq21(l1, l2, l3 - step)) / (2 * step)


available, time_up = run(plant(*HIGH, repair=1), 10)
r10, r100 = run(plant(*LOW), 10)[0], run(plant(*LOW), 100)[0]
life = mttf(plant(*LOW))
findings = [  # What is found, the printed value, ours, and whether they agree
    ("Table 1 is right (t = 10)", 0.977068, available, True),
    ("(20) is wrong (t = 100)", eq20(100), r100, False),
    ("Table 2 is not (20) as printed", 0.742492, eq20(10), False),
    ("Table 2 is (20) with a minus", 0.742492, eq20(10, sign=-1), True),
    ("Table 2 is still wrong", 0.742492, r10, False),
    ("The MTTF (21) is wrong", eq21(*LOW), life, False),
    ("It is half the true MTTF", eq21(*LOW), life / 2, True),
    ("Table 5, row 3, is not (21)'s slope", -1360, slope21(*LOW), False),
    ("It is, with l2 = l1", -1360, slope21(LOW[0], LOW[0], LOW[2]), True),
    ("Table 6 is wrong (t = 10)", 8.9901, time_up - 0.1 * 10, False),
]
for finding, printed, ours, agree in findings:
    print(f"{finding:36} printed {printed:<9.6g} computed {ours:.5g}")
    gap = abs(printed / ours - 1)
    if not (gap < 1e-5 if agree else gap > 1e-2):
        sys.exit(f"This finding does not hold: {finding}")
