"""Check the findings on Garg (2014). Run: python verify.py"""

import math
import sys
from collections.abc import Callable, Iterable
from itertools import product

# As printed: the coefficients of (25), the rows of (21) with -8 for x8', and the
# Weibull MTTF of Table 2 at rate 1.
PRINTED = {5: 8, 6: -9, 7: -1, 8: 7, 9: -6, 10: 2}
ROWS = """1 5 7, 1 5 -7 8, 1 -5 6 9, 1 5 6 -7 8 9, 1 -5 6 -9 10, 1 5 6 -7 8 -9 10,
    -1 2 5 7, -1 2 5 -7 8, 1 2 5 -6 -7 8, 1 2 5 6 -7 8 -9 10, -1 2 -5 6 9,
    -1 2 5 6 -7 -8 9, -1 2 -5 6 -9 10, -1 2 5 6 -7 -8 -9 10"""
TABLE_2 = 0.3239
State = dict[int, int]
STATES = [dict(enumerate(bits, start=1)) for bits in product([0, 1], repeat=10)]


def works(x: State, pair: Callable[[Iterable[int]], bool] = any) -> int:
    """Matrix (1). With pair=all, both switching devices of a branch are needed."""
    branch = (x[5] and pair([x[7], x[8]])) or (x[6] and pair([x[9], x[10]]))
    return (x[1] or x[2]) and x[3] and x[4] and branch


def times_counted(x: State) -> int:
    """How many rows of (23), which is x3 x4 times (21), hold in the state x."""
    rows = [map(int, row.split()) for row in ROWS.split(",")]
    return x[3] * x[4] * sum(all(x[abs(i)] == (i > 0) for i in row) for row in rows)


def polynomial(count: Callable[[State], int]) -> dict[int, int]:
    """Add R^n (1 - R)^(10 - n), multiplied out, count(x) times for each state."""
    terms = dict.fromkeys(range(11), 0)
    for x in STATES:
        n, weight = sum(x.values()), count(x)
        for j in range(11 - n):
            terms[n + j] += weight * (-1) ** j * math.comb(10 - n, j)
    return {power: c for power, c in terms.items() if c}


def mttf(terms: dict[int, int], shape: float = 1) -> float:
    """At rate 1, by the paper's own (27)."""
    total = sum(c / k ** (1 / shape) for k, c in terms.items())
    return math.gamma(1 + 1 / shape) * total


def report(finding: str, holds: bool, **values: object) -> None:
    print("holds:" if holds else "FAILS:", finding)
    for name, value in values.items():
        print(f"    {name:8}{value}")
    if not holds:
        sys.exit(1)


right, added = polynomial(works), polynomial(times_counted)
report("(25) is wrong for (1)", right != PRINTED, printed=PRINTED, correct=right)
most = max(map(times_counted, STATES))
report("(23) counts a state more than once", most > 1, times=most)
report("(25) is the sum of those rows", added == PRINTED, sum=added)
life, by_29 = mttf(right), mttf(PRINTED)
report("(29) is too high", by_29 > 1.06 * life, printed=by_29, correct=life)
weibull, by_27 = mttf(right, 2), mttf(PRINTED, 2)
is_low = min(weibull, by_27) > 1.6 * TABLE_2
report("Table 2 is too low", is_low, printed=TABLE_2, by_27=by_27, correct=weibull)
two = mttf(polynomial(lambda x: works(x, pair=all)))
report("two machines take 25% off", round(two / life, 2) == 0.75, one=life, two=two)
