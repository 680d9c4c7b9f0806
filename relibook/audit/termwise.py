"""Sums of powers times exponentials compared term by term, which is enough, since such terms are independent."""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

import sympy

from relibook.audit.decimals import Match, Numeral
from relibook.audit.printed import as_fraction

_NOISE = 1e-12
_MOST = 200  # A product of more terms is left to the sampling.
_FAR = 1000  # Units of the last digit.


class _Constant(NamedTuple):
    """A factor, times at most one numeral to the power 1 or -1."""

    factor: Fraction
    numeral: Numeral | None = None
    power: int = 1

    def at_face(self) -> "_Constant":
        return _Constant(self.factor * (Fraction(self.numeral.digits) ** self.power if self.numeral else 1))

    def needs(self, other: "_Constant") -> Fraction:
        """The numeral's value that makes this constant the other."""
        return (other.factor / self.factor) ** self.power if other.factor else Fraction(0)

    def distance(self, other: "_Constant") -> float:
        """In units of the numeral's last digit."""
        if self.numeral is None:
            return 0 if math.isclose(self.factor, other.factor, rel_tol=_NOISE) else math.inf
        return float(self.numeral.printed.units_off(self.needs(other)))


class _Term(NamedTuple):
    weight: _Constant
    rate: _Constant
    #: The powers of symbols outside the exponential, and within it.
    shape: tuple[sympy.Expr, sympy.Expr]

    def distance(self, other: "_Term") -> float:
        is_alike = self.shape == other.shape
        return max(self.weight.distance(other.weight), self.rate.distance(other.rate)) if is_alike else math.inf

    @property
    def is_faint(self) -> bool:
        return not self.weight.numeral.digits if self.weight.numeral else abs(self.weight.factor) <= _NOISE

    def is_alone(self, terms: list["_Term"]) -> bool:
        """Whether it is surely there: it is not next to nothing, and no other of the terms could cancel it."""
        alike = [term.rate.at_face() for term in terms if term.shape == self.shape]
        return not self.is_faint and sum(self.rate.distance(rate) <= 4 for rate in alike) == 1


@lru_cache(maxsize=16)
def termwise(printed: sympy.Expr, computed: sympy.Expr) -> Match | None:
    """The values of the printed numerals, if the two are such sums and their terms pair off in one way."""
    if computed.has(Numeral) or not (own := _terms(printed)) or not (others := _terms(computed)):
        return None
    # Terms that are alike may have been added up on one side alone, and a term that is next to nothing left out.
    shared = [[a.shape == b.shape and a.rate.distance(b.rate) <= 2 for b in others] for a in own]
    paired = zip((*own, *others), map(any, (*shared, *zip(*shared, strict=True))), strict=True)
    if any(not has_partner and term.is_alone(own if term in own else others) for term, has_partner in paired):
        return Match(None)
    is_plain = max(map(sum, (*shared, *zip(*shared, strict=True)))) < 2
    is_plain &= not any(term.is_faint for term in (*own, *others))
    apart = Match(None) if is_plain else None
    values: dict[Numeral, Fraction] = {}
    for term in own:
        partner = min(others, key=term.distance, default=None)
        if partner is None or term.distance(partner) > (_FAR if is_plain else 1):
            return apart
        others.remove(partner)
        for constant, other in ((term.weight, partner.weight), (term.rate, partner.rate)):
            value = constant.needs(other) if constant.numeral else Fraction(0)
            if constant.numeral and not math.isclose(values.setdefault(constant.numeral, value), value, rel_tol=1e-9):
                return apart
    # Only noise is settled: 0.999 is 0.99999999 truncated, but not 1.
    settled = {x: x.settled(v) for x, v in values.items() if math.isclose(x.settled(v), v, rel_tol=100 * _NOISE)}
    return apart if others else Match(values | settled)


def _terms(formula: sympy.Expr) -> list[_Term] | None:
    found = []
    for factors in _multiplied_out(formula):
        powers = [factor for factor in factors if isinstance(factor, sympy.exp)]
        exponent, *more = [part for power in powers for part in _multiplied_out(power.exp)] or [[sympy.S.Zero]]
        outer, inner = _split([factor for factor in factors if factor not in powers]), _split(exponent)
        if more or not (outer and inner) or (powers and inner[1] == 1):
            return None
        found.append(_Term(outer[0], inner[0], (outer[1], inner[1])))
    return found


def _multiplied_out(node: sympy.Expr) -> list[list[sympy.Expr]]:
    """The factors of each term. sympy's own `expand` would take most of the time."""
    if node.is_Mul:
        sums = list(map(_multiplied_out, node.args))
        return [list(chain(*parts)) for parts in product(*sums)] if math.prod(map(len, sums)) < _MOST else [[node]]
    return list(chain(*map(_multiplied_out, node.args))) if node.is_Add else [[node]]


def _split(factors: list[sympy.Expr]) -> tuple[_Constant, sympy.Expr] | None:
    """A product as a constant and rational powers of symbols, if it is no more than that."""
    constant, rest = _Constant(Fraction(1)), []
    for factor in factors:
        base, power = factor.as_base_exp()
        if factor.is_Number and factor.is_finite:
            constant = constant._replace(factor=constant.factor * Fraction(as_fraction(factor)))
        elif isinstance(base, Numeral) and constant.numeral is None and abs(power) == 1:
            constant = constant._replace(numeral=base, power=int(power))
        elif base.is_Symbol and power.is_Rational and not isinstance(base, Numeral):
            rest.append(factor)
        else:
            return None
    return constant, sympy.Mul(*rest)
