"""Check the findings on Sarada Devi et al. Run it with: python verify.py"""

import sys
from itertools import combinations
from math import comb

# The paper's polynomial, as {power of R: coefficient}.
PRINTED = {4: 4, 5: -12, 6: 17, 7: -20, 8: 16, 9: 10, 10: -34}
PRINTED |= {11: 36, 12: -17, 13: -3, 14: 10, 15: -8, 16: 2}
# The number i stands for x_i. Generator i has board i + 4 and cable i + 8.
TIES = [(14, {1, 2}), (15, {2, 3}), (16, {3, 4})]
# The rows of the paper's (17) and (18). Both take x9 and x14 as working, and
# x15 and x16 as failed. x10 has failed in (17), and works in (18).
ROWS = {
    17: [{2, 6, 5}, {3, 7, 11}, {4, 8, 12}],
    18: [{1, 5, 6}, {2, 6, 5}, {3, 7, 11}, {4, 8, 12}],
}


def works(up: set[int]) -> bool:
    """Does power get out, if the components in the set `up` work?"""
    boards = {i for i in (1, 2, 3, 4) if i + 4 in up}
    live = {i for i in boards if i in up}  # fed by their own generator
    for tie, ends in TIES + TIES[::-1]:  # Power spreads right, and then left.
        if tie in up and ends <= boards and ends & live:
            live |= ends
    return 13 in up and any(i + 8 in up for i in live)


def check(finding: str, holds: bool) -> None:
    print("holds:" if holds else "FAILS:", finding)
    if not holds:
        sys.exit(1)


# states[k] counts the working states with k components up. Each of them adds
# R^k (1 - R)^(16 - k). implied[k] is the count that the paper's polynomial needs.
correct, states, implied = [0] * 17, [0] * 17, [0] * 17
for k in range(17):
    states[k] = sum(works(set(up)) for up in combinations(range(1, 17), k))
    for j in range(k, 17):
        correct[j] += states[k] * comb(16 - k, j - k) * (-1) ** (j - k)
        implied[j] += PRINTED.get(k, 0) * comb(16 - k, j - k)

print("power  printed  correct")
for k in PRINTED:
    print(f"{k:5} {PRINTED[k]:8} {correct[k]:8}")
low, right = (sum(c[k] * 0.9**k for k in PRINTED) for c in (PRINTED, correct))
print(f"At R = 0.9: printed {low:.6f}, correct {right:.6f}")
too_low = low < right and all(implied[k] <= states[k] for k in range(17))
check("the polynomial is too low at every R between 0 and 1", too_low)

no_ties = 0.9 * (1 - (1 - 0.9**3) ** 4)
check(
    f"the plant without its ties, at {no_ties:.6f}, beats the print", low < no_ties
)

# Each pair of shortest paths takes at most 1 from the coefficient of R^5.
least = -comb(PRINTED[4], 2)
check(
    f"the coefficient of R^5 is below its least value, {least}", PRINTED[5] < least
)

for n, up in [(17, {1, 5, 9, 13, 14}), (18, {2, 6, 9, 10, 13, 14})]:
    missed = works(up) and not any(row <= up for row in ROWS[n])
    check(f"({n}) misses its working state {sorted(up)}", missed)
