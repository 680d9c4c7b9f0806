"""Orthogonalisation: a union of paths rewritten as disjoint products."""

from collections.abc import Iterable
from dataclasses import dataclass

from relibook.logic.products import Product, as_products, difference, enforce_term_limit
from relibook.values import Name


@dataclass(frozen=True)
class Orthogonalisation:
    """The paths B1, B2, … and, in ``steps[k]``, the disjoint rows of B1' … Bk' B(k+1)."""

    paths: tuple[Product, ...]
    steps: tuple[tuple[Product, ...], ...]

    @property
    def rows(self) -> tuple[Product, ...]:
        """The whole disjoint matrix."""
        return tuple(row for step in self.steps for row in step)


def orthogonalise(paths: Iterable[Product | Iterable[Name]]) -> Orthogonalisation:
    """Keep of each path the states that no earlier path covers.

    A row that already excludes an earlier path is not split on it. The number of rows depends
    on the order of the paths and can grow exponentially; past a limit, `LimitError` is raised.

    >>> orthogonalise([["a", "b"], ["a", "c"]]).steps
    ((a b,), (a b' c,))
    """
    products = as_products(paths)
    steps: list[tuple[Product, ...]] = []
    for index, path in enumerate(products):
        steps.append(tuple(difference([path], products[:index])))
        enforce_term_limit(sum(map(len, steps)))
    return Orthogonalisation(tuple(products), tuple(steps))
