"""One row of the adjugate of a sparse polynomial matrix, without a fraction on the way."""

from collections.abc import Mapping, Sequence
from typing import Any

from relibook import limits

Columns = Sequence[Mapping[int, Any]]

_MOST_MINORS = 5_000
_MINOR_COST = 4  # Terms of a minor are all kept in memory, so they count for more than those of a product.
_SUBJECT = "This symbolic solution"
_WAY_AROUND = "Give more of the rates as numbers with subs(), or all of them as floats."


def cofactors(columns: Columns, one: Any) -> list[Any]:
    """The cofactors of column 0 in a matrix whose leading principal minors are not zero.

    ``columns[j]`` maps a row to its entry. Expansion by minors only ever multiplies by a single
    entry, which is fastest when the matrix is sparse. A dense matrix has too many minors, and
    is eliminated instead.
    """
    plan, words = _plan(columns), 1 + int(one.context().nvars()) // 8  # The machine words of a term's exponents.
    return _by_elimination(columns, one, words) if plan is None else _by_minors(columns, plan, one, words)


def _plan(columns: Columns) -> list[tuple[int, int]] | None:
    """An order of the columns, each with the rows that no later one has; None if minors abound."""
    rows = [sum(1 << row for row in column) for column in columns]
    waiting, touched, plan, used = list(range(1, len(columns))), 0, [], {0}
    while waiting:
        index = min(waiting, key=lambda j: (rows[j] | touched).bit_count())
        waiting.remove(index)
        touched |= rows[index]
        finished = touched
        for later in waiting:
            finished &= ~rows[later]
        grown = {mask | 1 << row for mask in used for row in columns[index] if not mask >> row & 1}
        used = {mask for mask in grown if (finished & ~mask).bit_count() <= 1}
        if len(used) > _MOST_MINORS:
            return None
        plan.append((index, finished))
    return plan


def _by_minors(columns: Columns, plan: list[tuple[int, int]], one: Any, words: int) -> list[Any]:
    minors, work = {0: one}, 0
    for index, finished in plan:
        grown: dict[int, Any] = {}
        for mask, minor in minors.items():
            for row, entry in columns[index].items():
                larger = mask | 1 << row
                # A cofactor leaves out one row, so two finished rows cannot both be unused.
                if larger != mask and (finished & ~larger).bit_count() <= 1:
                    work += _MINOR_COST * len(minor) * len(entry) * words
                    limits.enforce("SYMBOLIC_WORK", work, _SUBJECT, _WAY_AROUND)
                    term = minor * (-entry if (mask >> row).bit_count() % 2 else entry)
                    grown[larger] = grown[larger] + term if larger in grown else term
        minors = grown
    order = [index for index, _ in plan]
    swaps = sum(earlier > later for at, later in enumerate(order) for earlier in order[:at])
    everything = (1 << len(columns)) - 1
    return [(-1) ** (swaps + row) * minors.get(everything ^ 1 << row, 0 * one) for row in range(len(columns))]


def _by_elimination(columns: Columns, one: Any, words: int) -> list[Any]:
    """Bareiss's elimination of the equations x·column = 0, j ≥ 1, then substitution back."""
    size, zero = len(columns), 0 * one
    rows = [[column.get(row % size, zero) for row in range(1, size + 1)] for column in columns[1:]]
    pivot, work = one, 0
    for k, top in enumerate(rows):
        longest = max(len(entry) for row in rows[k:] for entry in row[k:])
        work += 3 * (len(rows) - k) ** 2 * longest**2 * words
        limits.enforce("SYMBOLIC_WORK", work, _SUBJECT, _WAY_AROUND)
        for row in rows[k + 1 :]:
            row[k + 1 :] = [(top[k] * row[j] - row[k] * top[j]) / pivot for j in range(k + 1, size)]
        pivot = top[k]
    solution = [pivot]
    for k in reversed(range(len(rows))):
        known = sum((entry * x for entry, x in zip(rows[k][k + 1 :], solution, strict=True)), zero)
        solution.insert(0, -known / rows[k][k])
    return [solution[-1], *solution[:-1]]
