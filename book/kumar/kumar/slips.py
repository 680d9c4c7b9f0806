"""The search for the causes of Tables 5 and 6, and for their rivals."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import sympy as sp
from kumar import printed
from kumar.printed import B00, N, U, V, W, f2, failure_rates, l2, l3, s
from numpy.typing import NDArray

from relibook.audit import Diagnosis, Printed, explain

Values = Mapping[sp.Symbol, sp.Expr]

# Every pole lies within a quarter of a unit of the segment from -1.4 to 0. On a
# circle round them, the trapezoidal rule inverts a transform to about ten digits.
_SPOKES = 1.4 * np.exp(2j * np.pi * (np.arange(96) + 0.5) / 96)
_CIRCLE = _SPOKES - 0.6


@dataclass(frozen=True)
class Search:
    """How many slips were tried, and the times up of each one that fits."""

    tried: int
    fits: NDArray[np.float64]


@dataclass(frozen=True)
class Rivals:
    """The searches of Table 6 by set of rates, and the conjecture's times up."""

    from_printed_v: dict[str, Search]
    from_right_v: dict[str, Search]
    conjecture: NDArray[np.float64]


def in_table_5() -> Diagnosis:
    slope = printed.eq_21.diff(l3)
    return explain(printed.table(5), l3.name, slope, l3, printed.low)


def time_up_in_table_6() -> dict[int, Printed]:
    """By time, the profit plus the service cost. Every column gives the same."""
    table = printed.table(6)
    times = [int(time) for time in table.column("t")]
    (values,) = {
        tuple(
            Fraction(text) + Fraction(str(cost)) * time
            for time, text in zip(times, table.column(head), strict=True)
        )
        for head, cost in printed.COSTS.items()
    }
    unit = Printed.of(table.column(table.columns[-1])[-1]).unit
    return {
        time: Printed(str(float(value)), value, unit)
        for time, value in zip(times, values, strict=True)
    }


def in_table_6(letters: Values) -> Rivals:
    """One slip beside that of the printed V, and one or two from the right V."""
    as_printed = printed.letters | {U: letters[U]}
    mended = as_printed | {V: letters[V]}
    mirrored = as_printed | {W: f2 * l2 * letters[N] / (s + f2 + l2)}
    sets = {"high": printed.high, "low": printed.low | printed.unit_repair}
    (conjecture,) = search(mirrored, sets["low"], counts=[0]).fits
    return Rivals(
        {name: search(as_printed, at, counts=[1]) for name, at in sets.items()},
        {name: search(mended, at, counts=[1, 2]) for name, at in sets.items()},
        conjecture,
    )


def search(letters: Values, rates: Values, *, counts: list[int]) -> Search:
    """Change so many subscripts in (12) to (16), and keep what gives Table 6."""
    up, places = _with_separate_rates(letters)
    up = up.xreplace(printed.constant_repair).xreplace(rates)
    slips = [slip for n in counts for slip in _slips(list(places.values()), n)]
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


def _with_separate_rates(letters: Values) -> tuple[sp.Expr, Values]:
    """(16) with a symbol for each place of a failure rate, and the rate there."""
    places: dict[sp.Symbol, sp.Symbol] = {}

    def apart(formula: sp.Expr) -> sp.Expr:
        if formula in failure_rates:
            places[symbol := sp.Symbol(f"place{len(places)}")] = formula
            return symbol
        return formula.func(*map(apart, formula.args)) if formula.args else formula

    good = printed.eq_12["00"]
    good = good.xreplace({k: apart(f) for k, f in letters.items() if good.has(k)})
    others = [*printed.eq_13.values(), *printed.eq_14.values()]
    return good * (1 + sum(apart(form / B00) for form in others)), places


def _slips(right: list[sp.Symbol], count: int) -> Iterator[list[sp.Symbol]]:
    """The rate at each place, with so many of them changed to another rate."""
    others = [[other for other in failure_rates if other != r] for r in right]
    for chosen in combinations(range(len(right)), count):
        for wrong in product(*(others[i] for i in chosen)):
            changed = dict(zip(chosen, wrong, strict=True))
            yield [changed.get(i, own) for i, own in enumerate(right)]
