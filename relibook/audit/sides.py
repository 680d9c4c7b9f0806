"""The printed side of a comparison: its texts read, and refused where a slip is more likely the reader's."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy

from relibook.audit.decimals import Numeral, with_numerals
from relibook.audit.printed import Printed
from relibook.errors import InputError
from relibook.reading.formula import Written, letters_of
from relibook.reading.letters import named, spelling


def plain(side: Any) -> Any:
    """A matrix as a list of rows, and an equation of matrices as a list of equations."""
    if isinstance(side, sympy.Eq) and side.lhs.is_Matrix:
        return [sympy.Eq(*pair, evaluate=False) for pair in zip(*map(sympy.Matrix, side.args), strict=True)]
    if isinstance(side, sympy.MatrixExpr):
        side = side.as_explicit()
    return side.tolist() if isinstance(side, sympy.MatrixBase | sympy.NDimArray | np.ndarray) else side


def leaves(side: Any) -> Iterator[Any]:
    """Each item of nested lists, mappings and matrices."""
    if isinstance(side := plain(side), Mapping | list | tuple):
        for item in side.values() if isinstance(side, Mapping) else side:
            yield from leaves(item)
    else:
        yield side


def changed(side: Any, change: Callable[[Any], Any]) -> Any:
    """Nested lists and mappings with each item changed."""
    if isinstance(side, Mapping):
        return {key: changed(item, change) for key, item in side.items()}
    if isinstance(side, list | tuple | np.ndarray):
        return [changed(item, change) for item in side]
    return change(side)


def with_texts_read(printed: Any, computed: list[Any], symbols: Any = ()) -> Any:
    """Each text that is a formula, read in the letters of the computed sides and of ``symbols``."""
    if not any(isinstance(item, str) for item in leaves(printed)):
        return printed
    if any(isinstance(item, str) for item in leaves(computed[0])):
        return printed
    letters = letters_of(computed) | letters_of(symbols)

    has_equation = any(isinstance(item, sympy.Eq) for item in leaves(computed[0]))

    def read(item: Any) -> Any:
        if not isinstance(item, str) or Printed.parse(item) is not None:
            return item
        if re.search(r"=|≈|\\approx", item) and not has_equation:
            raise InputError(f'Leave the left side and its sign out of "{item}". To show it, give it as lhs=.')
        return with_numerals(item, letters)

    return changed(printed, read)


def slip_in_letters(printed: Any, computed: Any, is_judged: bool) -> str | None:
    """Why a difference would more likely be the reader's slip than the paper's, if it would."""
    formulas = [item.value if isinstance(item, Written) else item for item in leaves(printed)]
    first, second = ({n for n, x in named(side) if not isinstance(x, Numeral)} for side in (formulas, computed))
    own, lacking = ({spelling(name).casefold() for name in names} for names in (first - second, second - first))
    is_exempt = isinstance(computed, sympy.Poly | sympy.Symbol) or isinstance(printed, sympy.Poly)
    both = f"the printed formula has {', '.join(sorted(first)) or 'none'}, and the computed one "
    both += ", ".join(sorted(second)) or "none"
    if (first and second and first.isdisjoint(second) and not is_exempt) or own & lacking:
        return f"The symbols differ: {both}. Rename them with subs()"
    if own & {"e", "π"}:
        return f"The symbols differ: {both}. For the constants, write sympy.exp and sympy.pi"
    in_numbers, letters = (formulas, first) if lacking else (computed, second)
    has_decimals = any(isinstance(x, sympy.Basic) and x.has(sympy.Float, Numeral) for x in leaves(in_numbers))
    # A paper may well drop a rate. It seldom drops them all, or prints decimals beside the rest.
    if bool(own) != bool(lacking) and has_decimals + (letters <= {"s", "t"}) + is_judged > 1:
        return f"One side has numbers where the other has symbols: {both}. Put in the paper's values with subs()"
    return None
