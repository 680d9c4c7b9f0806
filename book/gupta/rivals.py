"""Slips in (74) that might explain why Table 1 starts below 1."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import sympy as sp

from printed.equations import SECOND_DIFFERENCES, STATED, N, Z, n, z

_VALUES = {name: float(rate.xreplace(STATED[1])) for name, rate in N.items()}
_VALUES |= {symbol: float(value) for symbol, value in STATED[1].items()}
_TERMS = [(i, term) for i in z for term in sp.Add.make_args(Z[z[i]])]
_HALF_A_DIGIT = 0.5e-6


@dataclass(frozen=True)
class Search:
    """How many slips were tried, and the column that each fitting one gives."""

    tried: int
    fitting: dict


def _differences(term):
    return [factor.base for factor in sp.Mul.make_args(term) if factor.is_Pow]


def _change(i, term, slipped, times):
    """What the slip in one term of z_i adds to (74)."""
    size = sp.sympify((slipped - term).xreplace(_VALUES))
    return (
        float(size) * np.exp(-_VALUES[n[i]] * times) if size.is_finite else np.inf
    )


def _search(changes, from_74, column):
    fits = {
        slip: from_74 + change
        for slip, change in changes.items()
        if np.abs(from_74 + change - column).max() <= _HALF_A_DIGIT
    }
    return Search(len(changes), fits)


def one_term(times, from_74, column):
    """One term of one z is dropped, changes sign, or has one wrong subscript."""
    changes = {}
    for i, term in _TERMS:
        variants = {sp.S.Zero, -term} | {
            term.xreplace({difference: difference.xreplace({old: new})})
            for difference in _differences(term)
            for old, new in product(difference.free_symbols, n.values())
            if new not in difference.free_symbols
        }
        changes |= {
            (i, term, new): _change(i, term, new, times) for new in variants
        }
    return _search(changes, from_74, column)


def double_fractions(times, from_74, column):
    """Each term with two differences below the bar is kept, or suffers one slip."""
    options = []
    for i, second in SECOND_DIFFERENCES:
        (term,) = (
            term
            for j, term in _TERMS
            if j == i
            and second in _differences(term)
            and len(_differences(term)) == 2
        )
        (first,) = set(_differences(term)) - {second}
        factors = {"kept": 1, "dropped": 0, "sign": -1}
        factors |= {"times first": first**2, "times second": second**2}
        options.append(
            {s: _change(i, term, term * f, times) for s, f in factors.items()}
        )
    changes = {
        choice: sum(
            option[slip] for option, slip in zip(options, choice, strict=True)
        )
        for choice in product(*options)
        if set(choice) != {"kept"}
    }
    return _search(changes, from_74, column)
