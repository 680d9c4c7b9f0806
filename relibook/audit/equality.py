"""Whether a printed expression, equation, matrix or list is the computed one, and on what evidence."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Set
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from relibook.audit.claims import EVIDENCE
from relibook.audit.deadline import within
from relibook.audit.decimals import NearProduct, marked
from relibook.audit.normal_form import is_zero
from relibook.audit.printed import Printed
from relibook.audit.sampling import Test, sampled
from relibook.errors import InputError, LimitError, say_assumed
from relibook.logic import Product, sum_of_rows
from relibook.values import rationalised, symbols_in, to_sympy

_SECONDS = 10
_KEEP_DIGITS = (
    'Arithmetic loses the printed digits. Keep them with sympy.parse_expr("3.7*(0.3333 + t)", evaluate=False). If a '
    'decimal is printed just so, give its figures, as in sympy.Float("1.23321", 6); if it is exact, a sympy.Rational.'
)


class Decision(NamedTuple):
    """Whether two things are the same, and one of `EVIDENCE`."""

    holds: bool
    evidence: str = "exact"


def same(printed: Any, computed: Any, compare: Test = Printed.agrees) -> bool:
    """Whether the two say the same: by proof where a normal form exists, and otherwise by sampling.

    A string is a printed number, and so is a decimal in a printed formula. Logical matrices are the same when
    they count every state equally often. Lists, mappings and matrices are compared item by item. A symbol is
    positive unless declared otherwise. What cannot be decided within seconds raises `LimitError`.

    >>> x = sympy.Symbol("x")
    >>> same(["0.333", (x + 1) ** 2], [sympy.Rational(1, 3), x**2 + 2 * x + 1])
    True
    """
    require_shared_symbols(printed, computed)
    holds, evidence = decide(printed, computed, compare)
    if not holds and evidence != "exact":
        require_typed_decimals(printed, computed)
    return holds


def require_typed_decimals(printed: Any, computed: Any) -> None:
    """A difference that the reader's own arithmetic on rounded constants explains is not the paper's fault."""
    is_likely = decide(printed, computed, NearProduct(needs_sign=True)).holds
    is_possible = is_likely or decide(printed, computed, NearProduct(needs_sign=False)).holds
    if not is_possible or decide(printed, computed, Printed.is_near).holds:
        return
    if is_likely:
        raise InputError(f"The formulas differ slightly, but a decimal seems to have been worked out. {_KEEP_DIGITS}")
    say_assumed(f"The formulas differ slightly, and each decimal is taken to be printed just so. {_KEEP_DIGITS}")


def require_shared_symbols(printed: Any, computed: Any) -> None:
    """No letter in common, or one letter in two spellings, is more likely the reader's slip than the paper's."""
    first, second = _letters(printed), _letters(computed)
    is_exempt = isinstance(computed, sympy.Poly | sympy.Symbol) or isinstance(printed, sympy.Poly)
    is_foreign = first and second and first.isdisjoint(second) and not is_exempt
    is_respelt = set(map(_spelling, first - second)) & set(map(_spelling, second - first))
    if (is_foreign or is_respelt) and not decide(printed, computed).holds:
        raise InputError(
            f"The symbols differ: the printed formula has {', '.join(sorted(first))}, and the computed one "
            f"{', '.join(sorted(second))}. Rename them with subs(), or give a cause= if the paper is at fault."
        )


def _letters(side: Any) -> set[str]:
    if isinstance(side, list | tuple):
        return {name for item in side for name in _letters(item)}
    if not isinstance(side, sympy.Basic | sympy.MatrixBase):
        return set()
    return {str(symbol) for symbol in side.free_symbols} | {node.name for node in side.atoms(AppliedUndef)}


def _spelling(name: str) -> str:
    """The same for lam1, lambda_1 and λ₁."""
    return re.sub("lam(b?da)?", "λ", re.sub(r"[\\_{}]", "", unicodedata.normalize("NFKC", name))).replace("mu", "μ")


def decide(printed: Any, computed: Any, test: Test = Printed.agrees) -> Decision:
    """What `same` finds, with its evidence."""
    printed, computed = (_plain(side) for side in (printed, computed))
    if isinstance(printed, str) and not isinstance(computed, str):
        return Decision(bool(test(Printed.of(printed), computed)), "digits")
    if isinstance(printed, Mapping) and isinstance(computed, Mapping):
        if printed.keys() != computed.keys():
            return Decision(False)
        return _all(decide(printed[key], computed[key], test) for key in printed)
    if isinstance(printed, list | tuple) and isinstance(computed, list | tuple):
        if all(isinstance(row, Product) for row in (*printed, *computed)):
            return Decision(bool(sum_of_rows(printed) == sum_of_rows(computed)))
        if len(printed) != len(computed):
            return Decision(False)
        return _all(decide(a, b, test) for a, b in zip(printed, computed, strict=True))
    if isinstance(printed, sympy.Eq) and isinstance(computed, sympy.Eq):
        subjects = {str(side) for side in (*printed.args, *computed.args) if side.is_Symbol}
        return _same_equation(*_in_common_symbols(printed, computed), subjects, test)
    if any(isinstance(side, sympy.Expr | sympy.Poly | float) for side in (printed, computed)):
        first, second = (
            side.as_expr() if isinstance(side, sympy.Poly) else to_sympy(side) for side in (printed, computed)
        )
        has_polynomial = isinstance(printed, sympy.Poly) or isinstance(computed, sympy.Poly)
        if has_polynomial and len(first.free_symbols) == len(second.free_symbols) == 1:  # Its letter does not matter.
            first = first.subs(*first.free_symbols, *second.free_symbols)
        # A bare float was computed: it has no printed digits.
        first = rationalised(first) * sympy.Float(1, 16) if isinstance(printed, float) else first
        return _same_formula(*_in_common_symbols(first, second), test)
    is_comparable = all(isinstance(printed, kind) == isinstance(computed, kind) for kind in (Collection, Set))
    if printed != computed and (not is_comparable or isinstance(printed, sympy.Rel) or isinstance(computed, sympy.Rel)):
        raise InputError(f"A {type(printed).__name__} cannot be compared with a {type(computed).__name__}.")
    return Decision(bool(printed == computed))


def _plain(side: Any) -> Any:
    """A matrix as a list of rows, and an equation of matrices as a list of equations."""
    if isinstance(side, sympy.Eq) and side.lhs.is_Matrix:
        return [sympy.Eq(*pair, evaluate=False) for pair in zip(*map(sympy.Matrix, side.args), strict=True)]
    if isinstance(side, sympy.MatrixExpr):
        side = side.as_explicit()
    return side.tolist() if isinstance(side, sympy.MatrixBase | sympy.NDimArray | np.ndarray) else side


def _all(decisions: Iterable[Decision]) -> Decision:
    """The first difference, or else agreement on the weakest evidence."""
    evidence = "exact"
    for decision in decisions:
        if not decision.holds:
            return decision
        evidence = max(evidence, decision.evidence, key=EVIDENCE.index)
    return Decision(True, evidence)


def _in_common_symbols(printed: Any, computed: Any) -> tuple[sympy.Expr, sympy.Expr]:
    """Symbols of one name are one symbol. It is positive, as rates and times are, unless declared otherwise."""
    if isinstance(printed, sympy.Eq):
        left, right = marked(sympy.Tuple(*printed.args))
        both = sympy.Tuple(left - right, computed.lhs - computed.rhs)
    else:
        both = sympy.Tuple(marked(printed), computed)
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


def _same_formula(first: sympy.Expr, second: sympy.Expr, test: Test) -> Decision:
    if first is sympy.nan or second is sympy.nan:
        raise InputError("A formula that is not a number (NaN) cannot be compared.")
    if first == second or any(side.is_Atom and side.is_infinite for side in (first, second)):
        return Decision(first == second)
    sides = sympy.Tuple(first, second)
    exact = [rationalised(side) for side in sides]
    if sides.has(sympy.Derivative, sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit):
        exact = within(_SECONDS / 4, lambda: [_carried_out(side) for side in exact]) or exact
    proved, has_floats = within(_SECONDS, lambda: is_zero(exact[0] - exact[1])), sides.has(sympy.Float)
    if proved or (proved is False and not has_floats):
        return Decision(proved)
    first, second = sides if has_floats else exact  # Each decimal must stay as it is printed.
    found = within(_SECONDS, lambda: sampled(first, second, test))
    if found is None:
        raise LimitError(
            "The two formulas could be neither proved equal nor evaluated well and quickly enough to compare them. "
            "Give numbers for some symbols with subs(), exact or longer ones for floats, or compare them in parts."
        )
    return Decision(*found)


def _carried_out(formula: sympy.Expr) -> sympy.Expr:
    """Integrals of unknown functions stay: sympy would search long for them, and in vain."""
    done = formula.doit(integrals=not any(node.has(AppliedUndef) for node in formula.atoms(sympy.Integral)))
    return formula if done.has(sympy.hyper, sympy.meijerg) else done  # These are slower to evaluate than a sum.


def _same_equation(first: sympy.Expr, second: sympy.Expr, subjects: set[str], test: Test) -> Decision:
    """Whether first = 0 is second = 0, multiplied through by something that is free of its unknowns."""
    for other in (second, -second):
        if (decision := _same_formula(first, other, test)).holds:
            return decision
    if any(_same_formula(rationalised(side), sympy.S.Zero, test).holds for side in (first, second)):
        return decision
    first, second = (sympy.numer(sympy.together(side)) for side in (first, second))
    if functions := {node.func for node in sympy.Tuple(first, second).atoms(AppliedUndef)}:
        renamings = [{function: sympy.Function(f"{function}'") for function in functions}]
    else:  # The unknown is a symbol that stands alone on a side; or any, if the multiplier never vanishes.
        ratio = within(_SECONDS, lambda: sympy.factor(rationalised(first) / rationalised(second))) or sympy.S.Zero
        is_harmless = ratio.is_nonzero and (ratio.is_number or not first.is_nonzero)
        unknowns = [symbol for symbol in symbols_in([first]) if is_harmless or str(symbol) in subjects]
        renamings = [{symbol: sympy.Dummy(**symbol.assumptions0)} for symbol in unknowns]
    # The multiplier is free of the unknowns if it stays the same when they are renamed.
    changes = (first * second.subs(names) - first.subs(names) * second for names in renamings)
    trials = (_same_formula(change, sympy.S.Zero, test) for change in changes)
    return next((trial for trial in trials if trial.holds), decision)
