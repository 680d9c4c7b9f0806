"""Check the findings on Sharma, Thakur and Priya (2018). Run: python verify.py"""

import math
import sys
from itertools import product

# What the paper prints: the coefficient of each power of R in (17) and (19), and
# the Weibull MTTF of Table 2 at each rate.
POLYNOMIAL = {6: 4, 8: -7, 9: 5, 10: -1}
TABLE_2 = {
    0.04: 3.99425,
    0.09: 2.662833,
    0.16: 1.997125,
    0.25: 1.597700,
    0.36: 1.331417,
    0.49: 1.141214,
    0.64: 0.998563,
    0.81: 0.887611,
    1.00: 0.79885,
}


def works(state: tuple[int, ...]) -> int:
    """Fluid, exchangers, boilers, turbine, network and valves, in series."""
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = state
    return x1 and (x2 or x3) and (x4 or (x5 and x6)) and x7 and x8 and (x9 or x10)


# A state with n working components has the probability R^n (1 - R)^(10 - n).
# Multiply that out, and add it up over the states in which the plant works.
correct = dict.fromkeys(range(11), 0)
for state in product([0, 1], repeat=10):
    if works(state):
        n = sum(state)
        for j in range(11 - n):
            correct[n + j] += (-1) ** j * math.comb(10 - n, j)
correct = {power: c for power, c in correct.items() if c}


def weibull_mttf(rate: float, step: float = 0.001) -> float:
    """The area under the reliability at shape 2, in thin strips: no use of (18)."""
    times = ((i + 0.5) * step for i in range(20_000))
    chances = (math.exp(-rate * t * t) for t in times)
    return step * sum(c * R**k for R in chances for k, c in correct.items())


def report(finding: str, holds: bool) -> None:
    print("holds:" if holds else "FAILS:", finding)
    if not holds:
        sys.exit(1)


print("printed polynomial", POLYNOMIAL)
print("correct polynomial", correct)
report("the printed polynomial is right", correct == POLYNOMIAL)

ratios = []
for rate, printed in TABLE_2.items():
    life = weibull_mttf(rate)
    ratios.append(printed / life)
    print(f"rate {rate:.2f}: printed MTTF {printed:.6f}, correct {life:.6f}")
gap = max(abs(ratio - math.sqrt(math.pi)) for ratio in ratios)
report("each printed Weibull MTTF is sqrt(pi) times too large", gap < 1e-4)
