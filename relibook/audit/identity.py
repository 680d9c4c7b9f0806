"""Whether two formulas, or two equations, in the same symbols are one: by proof, or else by sampling."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Any, NamedTuple

import sympy
from sympy.core.function import AppliedUndef

from relibook.audit.deadline import within
from relibook.audit.decimals import Numeral, at_face_value, in_exponents, may_stand_for, wholes_in
from relibook.audit.normal_form import is_zero
from relibook.audit.printed import Printed
from relibook.audit.sampling import Test, in_numbers, matched, sampled
from relibook.audit.termwise import termwise
from relibook.errors import InputError, LimitError
from relibook.values import rationalised, symbols_in

_SECONDS = 10


class Decision(NamedTuple):
    """Whether two things are the same, and one of `EVIDENCE`."""

    holds: bool
    evidence: str = "exact"


def same_formula(first: sympy.Expr, second: sympy.Expr, test: Test) -> Decision:
    """Each `Numeral` in the first must pass the test for the value that makes the two formulas one."""
    if first is sympy.nan or second is sympy.nan:
        raise InputError("A formula that is not a number (NaN) cannot be compared.")
    if first == second or any(side.is_Atom and side.is_infinite for side in (first, second)):
        return Decision(first == second)
    strict, sides = at_face_value(first, wholes_in(first)), sympy.Tuple(first, second)
    paired = strict.has(Numeral) and termwise(strict, in_numbers(second))
    is_rounded = paired and (paired.values is None or any(x.digits != value for x, value in paired.values.items()))
    proved, *exact = [False] if is_rounded else _proof(first, second)
    if proved:
        return Decision(True)
    if strict.has(Numeral) or sides.has(sympy.Float) or second.has(Numeral):
        decision = _sampled(strict, second, test)
    else:
        decision = Decision(False) if proved is False else _sampled(exact[0], exact[1], test)
    if not (decision and decision.holds) and strict != first and _has_rounded_wholes(first, second, test):
        return Decision(True, "digits")
    if decision is None:
        raise LimitError(
            "The two formulas could be neither proved equal nor evaluated well and quickly enough to compare them. "
            "Give printed decimals as text, and exact or longer ones for the model's floats. Or else give numbers for "
            "some symbols with subs(), or compare the formulas in parts."
        )
    return decision


def _exact(formula: sympy.Expr) -> sympy.Expr:
    return rationalised(at_face_value(formula))


@lru_cache(maxsize=16)  # Each verdict in turn asks about the same pair.
def _proof(first: sympy.Expr, second: sympy.Expr) -> tuple[Any, ...]:
    """Whether they are one with every number as it stands, or None; and the two as they were compared."""
    exact = [_exact(first), _exact(second)]
    if sympy.Tuple(*exact).has(sympy.Derivative, sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit):
        exact = within(_SECONDS / 4, lambda: [_carried_out(side) for side in exact]) or exact
    return within(_SECONDS, lambda: is_zero(exact[0] - exact[1])), *exact


def _sampled(first: sympy.Expr, second: sympy.Expr, test: Test) -> Decision | None:
    """Without a faint term of the model, the print is at best near."""
    verdict: Decision | None = Decision(False, "digits")
    for model in _as_printable(second, first):
        found = within(_SECONDS, partial(sampled, first, model, test))
        if found and found[0]:
            return Decision(model is second or test is Printed.is_near, found[1])
        verdict = verdict and found and Decision(*found)
    return verdict


def _as_printable(model: sympy.Expr, printed: sympy.Expr) -> Iterator[sympy.Expr]:
    """The model, and then without more and more of the terms whose coefficients a paper may have rounded to zero."""
    yield model
    least = min((x.unit for x in printed.atoms(Numeral) - in_exponents(printed)), default=0)
    if model.has(sympy.exp) and any(abs(x) < least for x in in_numbers(model).atoms(sympy.Number)):
        terms = sympy.Add.make_args(within(_SECONDS / 4, lambda: sympy.expand_mul(in_numbers(model))) or model)
        sizes = {term: abs(term.as_coeff_Mul()[0]) for term in terms if term.has(sympy.exp)}
        for faint in sorted(size for size in set(sizes.values()) if size < least):
            yield sympy.Add(*(term for term in terms if sizes.get(term, least) > faint))


def _has_rounded_wholes(first: sympy.Expr, second: sympy.Expr, test: Test) -> bool:
    """Whether large whole numbers stand for fractions. In a quotient, a common factor could make any of them one."""
    if not (decision := _sampled(first, second, test)) or not decision.holds:
        return False
    wholes = wholes_in(first)
    # Against a decimal that it multiplies, a whole number could hide a slip. That earns no more than `is_near`.
    products = (node for node in first.atoms(sympy.Mul) if wholes & set(node.args))
    factors = (part for node in products for part in node.args if part not in wholes and part.func is not sympy.exp)
    if test is not Printed.is_near and any(part.atoms(Numeral) - wholes for part in factors):
        return False
    freed = (at_face_value(first, wholes - free) for free in (wholes, *({x} for x in wholes)))
    matches = (within(_SECONDS, partial(matched, formula, second)) for formula in freed)
    found = [(x, match.values[x]) for match in matches if match and match.values for x in wholes & set(match.values)]
    return all(may_stand_for(*pair) for pair in found) and (not found or any(x.digits != value for x, value in found))


def _carried_out(formula: sympy.Expr) -> sympy.Expr:
    """Integrals of unknown functions stay: sympy would search long for them, and in vain."""
    done = formula.doit(integrals=not any(node.has(AppliedUndef) for node in formula.atoms(sympy.Integral)))
    return formula if done.has(sympy.hyper, sympy.meijerg) else done  # These are slower to evaluate than a sum.


def same_equation(first: sympy.Expr, second: sympy.Expr, subjects: set[str], test: Test) -> Decision:
    """Whether first = 0 is second = 0, multiplied through by something that is free of its unknowns."""
    for other in (second, -second):
        if (decision := same_formula(first, other, test)).holds:
            return decision
    if any(same_formula(_exact(side), sympy.S.Zero, test).holds for side in (first, second)):
        return decision
    first, second = (sympy.numer(sympy.together(side)) for side in (first, second))
    if functions := {node.func for node in sympy.Tuple(first, second).atoms(AppliedUndef)}:
        renamings = [{function: sympy.Function(f"{function}'") for function in functions}]
    else:  # The unknown is a symbol that stands alone on a side; or any, if the multiplier never vanishes.
        ratio = within(_SECONDS, lambda: sympy.factor(_exact(first) / _exact(second))) or sympy.S.Zero
        is_harmless = ratio.is_nonzero and (ratio.is_number or not _exact(first).is_nonzero)
        unknowns = [symbol for symbol in symbols_in([_exact(first)]) if is_harmless or str(symbol) in subjects]
        renamings = [{symbol: sympy.Dummy(**symbol.assumptions0)} for symbol in unknowns]
    # The multiplier is free of the unknowns if it stays the same when they are renamed.
    changes = (first * second.subs(names) - first.subs(names) * second for names in renamings)
    trials = (same_formula(change, sympy.S.Zero, test) for change in changes)
    return next((trial for trial in trials if trial.holds), decision)
