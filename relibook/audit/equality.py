"""Whether a printed expression, equation, matrix or list is the computed one, and on what evidence."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

import sympy

from relibook.audit.claims import EVIDENCE
from relibook.audit.deadline import within
from relibook.audit.decimals import Numeral, as_products, at_face_value, cut_short, marked, with_zeros
from relibook.audit.identity import Decision, same_equation, same_formula
from relibook.audit.printed import Printed
from relibook.audit.sampling import Test
from relibook.audit.sides import leaves, plain, slip_in_letters, with_texts_read
from relibook.errors import InputError, LimitError
from relibook.logic import Product, sum_of_rows
from relibook.reading.formula import Written
from relibook.values import to_sympy

_SECONDS = 5
_AS_TEXT = 'Give the formula as text, such as "3.7(0.3333 + t)", so that each decimal is judged as it is printed.'


def same(printed: Any, computed: Any, compare: Test = Printed.agrees, *, symbols: Any = ()) -> bool:
    """Whether the two say the same: by proof where a normal form exists, and otherwise by sampling.

    A string is a printed number, or a formula in plain text or LaTeX whose decimals are printed numbers. It may use
    the computed side's letters, and ``symbols`` as in `parse_formula`. Logical matrices are the same when they count
    every state equally often. Lists, mappings and matrices are compared item by item. A symbol is positive unless
    declared otherwise. What cannot be decided within seconds raises `LimitError`.

    >>> x = sympy.Symbol("x")
    >>> same(["0.333", "(x + 1)²", "0.67x"], [sympy.Rational(1, 3), x**2 + 2 * x + 1, 2 * x / 3])
    True
    """
    printed = with_texts_read(printed, [computed], symbols)
    holds = decide(printed, computed, compare).holds
    if holds:
        require_zeros(printed, computed)
    elif not decide(printed, computed, Printed.is_near).holds:
        require_shared_symbols(printed, computed)
        require_typed_decimals(printed, computed)
    return holds


def require_shared_symbols(printed: Any, computed: Any, is_judged: bool = False) -> None:
    """A difference that the reader's choice of letters could explain is not the paper's."""
    slip = slip_in_letters(printed, computed, is_judged or any(isinstance(x, Written) for x in leaves(printed)))
    if slip and not decide(printed, computed).holds:
        raise InputError(f"{slip}, or give a cause= if the paper is at fault.")


def require_typed_decimals(printed: Any, computed: Any, is_judged: bool = False) -> None:
    """Nor is one that Python's arithmetic on floats could explain. A verdict allows for a factor of one figure."""
    if not _floats(printed) or decide(printed, computed, Printed.is_near).holds:
        return
    loosened = partial(as_products, exact=_floats(computed), is_wide=is_judged)
    with suppress(LimitError):
        if decide(printed, computed, Printed.is_near, loosened).holds:
            raise InputError(f"The formulas differ, but Python may have multiplied rounded floats. {_AS_TEXT}")


def require_zeros(printed: Any, computed: Any) -> None:
    """An agreement that rests on reading 0.0200 as 0.02 is not earned."""
    if _floats(printed) and not decide(printed, computed, Printed.is_near, with_zeros).holds:
        raise InputError(f"A float has lost its last zeros, and here the verdict depends on them. {_AS_TEXT}")


def _floats(side: Any) -> set[sympy.Float]:
    return {abs(x) for item in leaves(side) if isinstance(item, sympy.Basic) for x in item.atoms(sympy.Float)}


def decide(printed: Any, computed: Any, test: Test = Printed.agrees, mark: Callable[[Any], Any] = marked) -> Decision:
    """What `same` finds, with its evidence. ``mark`` says what the floats of a printed expression stand for."""
    printed, computed = plain(printed), plain(computed)
    if isinstance(printed, str) and not isinstance(computed, str):
        return Decision(bool(test(Printed.of(printed), computed)), "digits")
    if isinstance(printed, Mapping) and isinstance(computed, Mapping):
        if printed.keys() != computed.keys() and set(map(str, printed)) == set(map(str, computed)):
            raise InputError(f"The keys look alike, but are of different types: {[*printed]} and {[*computed]}.")
        if printed.keys() != computed.keys():
            return Decision(False)
        return _all(decide(printed[key], computed[key], test, mark) for key in printed)
    if isinstance(printed, list | tuple) and isinstance(computed, list | tuple):
        if all(isinstance(row, Product) for row in (*printed, *computed)):
            return Decision(bool(sum_of_rows(printed) == sum_of_rows(computed)))
        if len(printed) != len(computed):
            return Decision(False)
        return _all(decide(a, b, test, mark) for a, b in zip(printed, computed, strict=True))
    if isinstance(printed, Written):
        printed, mark = printed.value, lambda formula: formula
    if isinstance(printed, sympy.Eq) and isinstance(computed, sympy.Eq):
        subjects = {str(side) for side in (*printed.args, *computed.args) if side.is_Symbol}
        left, right = mark(sympy.Tuple(*printed.args))
        return same_equation(*_in_common_symbols(left - right, cut_short(computed.lhs - computed.rhs)), subjects, test)
    if any(isinstance(side, sympy.Expr | sympy.Poly | float | Fraction) for side in (printed, computed)):
        if isinstance(printed, sympy.Eq) or isinstance(computed, sympy.Eq):
            raise InputError("Only one of the two is an equation. Give both as right sides, and the left side as lhs=.")
        first, second = (
            side.as_expr() if isinstance(side, sympy.Poly) else to_sympy(side) for side in (printed, computed)
        )
        has_polynomial = isinstance(printed, sympy.Poly) or isinstance(computed, sympy.Poly)
        letters = first.free_symbols - first.atoms(Numeral)
        if has_polynomial and len(letters) == len(second.free_symbols) == 1:  # Its letter does not matter.
            first = first.subs(*letters, *second.free_symbols)
        # A bare float was computed: it has no printed digits.
        sides = first if isinstance(printed, float) else mark(first), cut_short(second)
        return _all(same_formula(*_in_common_symbols(*case), test) for case in _cases(*sides))
    is_comparable = all(isinstance(printed, kind) == isinstance(computed, kind) for kind in (Collection, Set))
    if printed != computed and (not is_comparable or isinstance(printed, sympy.Rel) or isinstance(computed, sympy.Rel)):
        raise InputError(f"A {type(printed).__name__} cannot be compared with a {type(computed).__name__}.")
    if isinstance(printed, str) and printed != computed and not _are_words(printed, computed):
        raise InputError(f"The model's side must be computed, but is the text {computed!r}. See parse_formula.")
    return Decision(bool(printed == computed))


def _are_words(first: str, second: str) -> bool:
    """Whether two texts are names, such as a distribution's, and not one formula in two spellings."""
    is_plain = re.fullmatch(r"(?a)(\w|\s|(?<=[a-z]{2})-(?=[a-z]{3}))*", f"{first} {second}")
    return bool(is_plain) and sorted(first.split()) != sorted(second.split())


def _cases(first: sympy.Expr, second: sympy.Expr) -> Iterator[tuple[sympy.Expr, sympy.Expr]]:
    """The pair, and the pair again on each printed branch that holds only at an equality, which no sample meets."""
    yield first, second
    relations = {relation for relation in first.atoms(sympy.Rel) if relation.free_symbols <= first.free_symbols}
    for relation in sorted(relations, key=str):
        is_between = relation.rel_op in "<>" and relation.func(relation.rhs, relation.lhs).canonical in relations
        if relation.rel_op in ("==", "!=") or is_between:
            gap = at_face_value(relation.lhs - relation.rhs)
            symbol = min(gap.free_symbols, key=str)
            for root in sympy.roots(gap, symbol) if gap.is_polynomial(symbol) else [sympy.nan]:
                yield from _cases(*(_at(side, str(symbol), root) for side in (first, second)))


def _at(formula: sympy.Expr, name: str, value: sympy.Expr) -> sympy.Expr:
    """The formula, or else its limit, where the symbol of that name has the value."""
    own = {str(symbol): symbol for symbol in formula.free_symbols}
    symbol, value = own.get(name, sympy.Dummy()), value.xreplace({x: own.get(str(x), x) for x in value.free_symbols})
    found = at_face_value(formula, sympy.Tuple(*formula.atoms(sympy.Rel)).atoms(Numeral)).subs(symbol, value)
    if found.has(sympy.nan, sympy.zoo) and not formula.has(sympy.Piecewise):
        found = within(_SECONDS, lambda: formula.limit(symbol, value))
    if found is None or value is sympy.nan or found.has(sympy.nan, sympy.zoo, sympy.Limit):
        raise LimitError(f"The formulas could not be compared in a special case of {name}. Judge that case apart.")
    return found


def _all(decisions: Iterable[Decision]) -> Decision:
    """The first difference, or else agreement on the weakest evidence."""
    evidence = "exact"
    for decision in decisions:
        if not decision.holds:
            return decision
        evidence = max(evidence, decision.evidence, key=EVIDENCE.index)
    return Decision(True, evidence)


def _in_common_symbols(printed: sympy.Expr, computed: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """Symbols of one name are one symbol. It is positive, as rates and times are, unless declared otherwise."""
    both = sympy.Tuple(printed, computed)
    if both.has(sympy.DiracDelta, sympy.Indexed):
        both = both.replace(sympy.DiracDelta, sympy.Function("impulse"))  # sympy would drop one at 0.
        both = both.replace(sympy.Indexed, lambda base, *indices: sympy.Function(str(base))(*indices))
    counts = {
        str(symbol)
        for node in both.atoms(sympy.Sum, sympy.Product)
        for limits in node.limits
        for symbol in limits.free_symbols
    }
    named = {}
    for symbol in sorted(both.free_symbols & both.atoms(sympy.Symbol), key=lambda symbol: len(symbol.assumptions0)):
        if str(symbol) in counts or (symbol.is_integer and symbol.is_negative is None):
            named[str(symbol)] = sympy.Symbol(str(symbol), integer=True, positive=True)
        else:
            named[str(symbol)] = symbol if symbol.is_real else sympy.Symbol(str(symbol), positive=True)
    changed = {symbol: new for symbol in both.atoms(sympy.Symbol) if (new := named.get(str(symbol), symbol)) != symbol}
    first, second = both.xreplace(changed)
    return first, second
