"""Kumar and Ram (2013): the main findings, from the standard library alone."""

import sys
from math import exp

Rates = tuple[float, float, float]
Arrows = list[tuple[str, str, float]]  # From, to, rate.
LOW, HIGH = (0.01, 0.02, 0.03), (0.15, 0.15, 0.10)  # Sections 6.2 and 6.1
UP, DOWN = ["00", "10", "01", "11"], ["21", "12"]


def plant(rates: Rates, repair: float = 0) -> Arrows:
    """Every repair leads back to 00."""
    l1, l2, l3 = rates
    arrows = [("00", "10", l1), ("00", "01", l2), ("00", "11", l3)]
    arrows += [("10", "11", l2), ("01", "11", l1)]
    arrows += [("11", "21", l1), ("11", "12", l2)]
    return arrows + [(state, "00", repair) for state in UP[1:] + DOWN]


def run(arrows: Arrows, t: float) -> tuple[float, float]:
    """Move probability along the arrows: the chance of being up, and time up."""
    steps = 50_000
    p, time_up, dt = dict.fromkeys(UP + DOWN, 0.0) | {"00": 1.0}, 0.0, t / steps
    for _ in range(steps):
        time_up += dt * sum(p[state] for state in UP)
        for source, target, flow in [(a, b, r * p[a] * dt) for a, b, r in arrows]:
            p[source] -= flow
            p[target] += flow
    return sum(p[state] for state in UP), time_up


def mttf(arrows: Arrows, state: str = "00") -> float:
    """Without repair: the mean stay in this state, plus the life left after it."""
    if state not in UP:
        return 0
    exits = [(b, rate) for a, b, rate in arrows if a == state and rate > 0]
    later = sum(rate * mttf(arrows, b) for b, rate in exits)
    return (1 + later) / sum(rate for _, rate in exits)


def eq19(rates: Rates, t: float) -> float:
    l1, l2, l3 = rates
    top = -(l2 + l3) * (l1 + l3) * (l1 + l2) * (l1 * l2 - l3**2) * t - l2 * l1**3
    top += 2 * l3**2 * l1 * l2 - l1 * l2**3 - l1**2 * l2**2 + 2 * l3**3 * l2
    top += 2 * l3**3 * l1 - 2 * l3 * l1 * l2**2 - 2 * l2 * l1**2 * l3 + l3**4
    return (
        top * exp(-(l1 + l2 + l3) * t) / ((l1 + l3) ** 2 * (l2 + l3) ** 2)
        + l1 * (l1 + l2) * exp(-l2 * t) / (l1 + l3) ** 2
        + l2 * (l1 + l2) * exp(-l1 * t) / (l2 + l3) ** 2
    )


def transform19(rates: Rates, s: float) -> float:
    """The Laplace transform of (19), by the midpoint rule."""
    dt = 0.02
    times = [(k + 0.5) * dt for k in range(20_000)]
    return dt * sum(exp(-s * t) * eq19(rates, t) for t in times)


def eq16(rates: Rates, s: float, *, slip: bool) -> float:
    """(12) to (16) without repair. The slip puts lambda_3 for phi_3 in N."""
    l1, l2, l3 = rates
    u, m = s + l1 + l2, s + l1 + l2 + l3
    n = m if slip else u
    p10, p01 = l1 / (s + l2), l2 / (s + l1)
    p11 = (l3 + l2 * p10 + l1 * p01) / (s + l1 + l2)
    return u / (m * n) * (1 + p10 + p01 + p11)


def eq20(t: float, sign: int = +1) -> float:
    first = (0.0105 * t + 0.5725) * exp(-0.06 * t)
    return first + 0.1875 * exp(sign * 0.02 * t) + 0.24 * exp(-0.01 * t)


def eq21(rates: Rates) -> float:
    l1, l2, l3 = rates
    bracket = 2 + l2 / l1 + l1 / l2 + l3 / (l1 + l2)
    return (l1 + l2) / (l1 + l2 + l3) ** 2 * bracket


def slope21(rates: Rates, step: float = 1e-8) -> float:
    l1, l2, l3 = rates
    return (eq21((l1, l2, l3 + step)) - eq21((l1, l2, l3 - step))) / (2 * step)


available, time_up = run(plant(HIGH, repair=1), 10)
r10, r100 = run(plant(LOW), 10)[0], run(plant(LOW), 100)[0]
life = mttf(plant(LOW))
standby = [*plant(LOW), ("10", "20", LOW[0]), ("01", "02", LOW[1])]
spares = [("00", "10", LOW[0]), ("01", "11", LOW[0])]
spares += [("00", "01", LOW[1]), ("10", "11", LOW[1])]
findings = [  # What is found, the printed value, ours, and whether they agree
    ("Table 1 is right (t = 10)", 0.977068, available, True),
    ("(19) is wrong (t = 10)", eq19(LOW, 10), r10, False),
    ("Table 2 is (19)", 0.742492, eq19(LOW, 10), True),
    ("(20) is wrong (t = 100)", eq20(100), r100, False),
    ("Table 2 is not (20) as printed", 0.742492, eq20(10), False),
    ("Table 2 is (20) with a minus", 0.742492, eq20(10, sign=-1), True),
    ("The MTTF (21) is wrong", eq21(LOW), life, False),
    ("It is half the model's MTTF", eq21(LOW), life / 2, True),
    ("Nor is it that with cold spares", eq21(LOW), mttf(standby), False),
    ("Nor that with both units running", eq21(LOW), mttf(standby + spares), False),
    ("Table 5, row 3, is not (21)'s slope", -1360, slope21(LOW), False),
    ("It is, with l2 = l1", -1360, slope21((LOW[0], LOW[0], LOW[2])), True),
    ("Table 6 is wrong (t = 10)", 8.9901, time_up - 0.1 * 10, False),
]
for rates, s in [(LOW, 0.05), ((0.07, 0.03, 0.05), 0.1)]:
    of_19 = transform19(rates, s)
    findings += [
        (f"(19) is not (16) at s = {s}", of_19, eq16(rates, s, slip=False), False),
        ("It is, with the slip in N", of_19, eq16(rates, s, slip=True), True),
    ]
for finding, printed, ours, agree in findings:
    print(f"{finding:36} printed {printed:<9.6g} computed {ours:.5g}")
    gap = abs(printed / ours - 1)
    if not (gap < 1e-5 if agree else gap > 1e-2):
        sys.exit(f"This finding does not hold: {finding}")
