"""The search for the causes of Tables 5 and 6, and for their rivals."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import sympy as sp
from kumar import printed
from kumar.printed import B00, failure_rates, l3, read, s
from numpy.typing import NDArray

from relibook.audit import Diagnosis, Printed, explain

# Every pole lies within a quarter of a unit of the segment from -1.4 to 0. On a
# circle round them, the trapezoidal rule inverts a transform to about ten digits.
_SPOKES = 1.4 * np.exp(2j * np.pi * (np.arange(96) + 0.5) / 96)
_CIRCLE = _SPOKES - 0.6


class Search(NamedTuple):
    """How many slips were tried, and the times up of each one that fits."""

    tried: int
    fits: NDArray[np.float64]


def in_table_5() -> Diagnosis:
    slope = printed.eq_21.diff(l3)
    return explain(printed.table(5), l3.name, slope, l3, printed.low)


def time_up_in_table_6() -> dict[int, Printed]:
    """By time, the profit of the last column plus its service cost."""
    cost, found = Fraction(str(max(printed.COSTS.values()))), {}
    unit = Printed.of(printed.table(6).rows[-1][-1]).unit
    for time, *_, profit in printed.table(6).rows:
        value = Fraction(profit) + cost * int(time)
        found[int(time)] = Printed(str(float(value)), value, unit)
    return found


def in_table_6(
    letters: Mapping[str, sp.Expr], rates: Mapping[sp.Symbol, sp.Expr], *, most: int
) -> Search:
    """Change up to so many subscripts in (12) to (16), and keep what fits Table 6."""
    places: dict[sp.Symbol, sp.Symbol] = {}

    def apart(formula: sp.Expr) -> sp.Expr:
        """With a symbol of its own for each place where a failure rate stands."""
        if formula in failure_rates:
            places[symbol := sp.Symbol(f"place{len(places)}")] = formula
            return symbol
        return formula.func(*map(apart, formula.args)) if formula.args else formula

    in_12 = {k: apart(f) for k, f in letters.items() if k in printed.eq_12["00"]}
    others = (printed.eq_13 | printed.eq_14).values()
    shares = 1 + sum(apart(read(text) / B00) for text in others)
    up = (read(printed.eq_12["00"], in_12) * shares).xreplace(printed.unit_repair)
    right = list(places.values())
    slips = [slip for n in range(1, most + 1) for slip in _slips(right, n)]
    value = {rate: float(rates[rate]) for rate in failure_rates}
    values = np.array([[value[rate] for rate in slip] for slip in slips])

    implied = time_up_in_table_6()
    transforms = sp.lambdify([s, *places], up / s)(_CIRCLE, *values.T[:, :, None])
    kernel = _SPOKES[:, None] * np.exp(np.outer(_CIRCLE, list(implied)))
    times_up = (transforms @ kernel).real / len(_CIRCLE)
    # The last time comes first, since it rules out most slips.
    cells = list(implied.values())[::-1]
    fits = [row for row in times_up if all(map(Printed.agrees, cells, row[::-1]))]
    return Search(len(slips), np.array(fits))


def _slips(right: list[sp.Symbol], count: int) -> Iterator[list[sp.Symbol]]:
    """The rate at each place, with so many of them changed to another rate."""
    others = [[other for other in failure_rates if other != r] for r in right]
    for chosen in combinations(range(len(right)), count):
        for wrong in product(*(others[i] for i in chosen)):
            changed = dict(zip(chosen, wrong, strict=True))
            yield [changed.get(i, own) for i, own in enumerate(right)]
