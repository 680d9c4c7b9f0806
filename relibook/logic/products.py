"""Logical matrices: rows that each require some components to work and some to have failed."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import sympy

from relibook import limits
from relibook.errors import InputError
from relibook.logic.inputs import checked_sets, listed_rows, per_component, refuse_matrix
from relibook.logic.structure import reliability_symbols
from relibook.values import Name, Value, natural_key


@dataclass(frozen=True)
class Product:
    """One row of a logical matrix: a conjunction of working and failed components."""

    working: frozenset[Name] = frozenset()
    failed: frozenset[Name] = frozenset()

    def __and__(self, other: "Product") -> "Product":
        return Product(self.working | other.working, self.failed | other.failed)

    @property
    def is_possible(self) -> bool:
        """Whether some state satisfies the row."""
        return self.working.isdisjoint(self.failed)

    @property
    def literals(self) -> list[tuple[Name, bool]]:
        """The pairs (component, works), in natural order."""
        pairs = [(name, True) for name in self.working] + [(name, False) for name in self.failed]
        return sorted(pairs, key=lambda pair: (natural_key(pair[0]), pair[1]))

    def probability(self, p: Mapping[Name, Value]) -> Value:
        """The row's probability, from each component's reliability."""
        return math.prod(p[name] if works else 1 - p[name] for name, works in self.literals) * int(self.is_possible)

    def without(self, other: "Product") -> list["Product"]:
        """Disjoint rows for the states of this row that are not in the other."""
        if not (self.working.isdisjoint(other.failed) and self.failed.isdisjoint(other.working) and other.is_possible):
            return [self]
        rows, agreed = [], self
        for name, works in Product(other.working - self.working, other.failed - self.failed).literals:
            rows.append(agreed & literal(name, not works))
            agreed &= literal(name, works)
        return rows

    def __repr__(self) -> str:
        return " ".join(f"{name}" if works else f"{name}'" for name, works in self.literals) or "1"


def literal(name: Name, works: bool) -> Product:
    """The row that fixes one component."""
    return Product(working=frozenset([name])) if works else Product(failed=frozenset([name]))


def read_matrix(text: str) -> tuple[Product, ...]:
    """A logical matrix from text: a row to a line, with a prime on each failed component.

    >>> read_matrix("x1 x2 \\n x1' x3")
    (x1 x2, x1' x3)
    """
    refuse_matrix([line.split() for line in text.strip().splitlines()])
    rows = []
    for number, line in enumerate(text.splitlines(), start=1):
        words = re.sub("[′’]", "'", line).split()
        for word in words:
            if not re.fullmatch(r"\w+'?", word):
                raise InputError(f"Line {number} of the matrix has {word!r}, which is not a name such as x1 or x1'.")
        if words:
            failed = frozenset(word[:-1] for word in words if word.endswith("'"))
            rows.append(Product(frozenset(word for word in words if not word.endswith("'")), failed))
    return tuple(rows)


def as_products(rows: Iterable[Product | Iterable[Name]]) -> list[Product]:
    """Rows given as products or as paths."""
    if isinstance(rows, str):
        return list(read_matrix(rows))
    listed = listed_rows(rows, "row")
    paths = iter(checked_sets([row for row in listed if not isinstance(row, Product)], "row", may_be_empty=True))
    return [row if isinstance(row, Product) else Product(frozenset(next(paths))) for row in listed]


def difference(rows: Iterable[Product], others: Iterable[Product]) -> list[Product]:
    """The parts of the rows that lie in none of the others. Disjoint rows stay disjoint."""
    remaining = [row for row in rows if row.is_possible]
    for other in others:
        remaining = [part for row in remaining for part in row.without(other)]
        enforce_term_limit(len(remaining))
    return remaining


def enforce_term_limit(count: int) -> None:
    """Refuse a derivation that has grown too long to be of use."""
    way_around = "Structure gives the same reliability from a decision diagram, without listing terms."
    limits.enforce("DISJOINT_TERMS", count, "The number of disjoint terms", way_around)


def sum_of_rows(rows: Iterable[Product], p: Value = None) -> Value:
    """The sum of the rows' probabilities, which is the matrix's probability only if they are disjoint.

    ``p`` is one reliability for all or a mapping. Without it the sum is expanded in R_1, R_2, ….
    Two matrices then have the same sum exactly when they count every state equally often.

    >>> sum_of_rows(read_matrix("x1 \\n x1' x2"))
    -R_1*R_2 + R_1 + R_2
    """
    rows = as_products(rows)
    names = sorted({name for row in rows for name, _ in row.literals}, key=natural_key)
    if p is None:
        ring, *own = sympy.ring(list(reliability_symbols(names).values()), sympy.ZZ)
        return sum((row.probability(dict(zip(names, own, strict=True))) for row in rows), ring.zero).as_expr()
    p = per_component(names, p, "reliability", upper=1)
    total = sum(row.probability(p) for row in rows)
    return sympy.expand(total) if isinstance(total, sympy.Expr) else total
