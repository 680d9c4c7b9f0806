"""A sympy formula in numbers, by `sympy.lambdify`: in floats where they suffice, and in more digits where not."""

import random
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.numpy import SciPyPrinter
from sympy.printing.pycode import MpmathPrinter

from relibook.errors import InputError
from relibook.values import require_numbers

_BLUR = 1e-13  # Some hundreds of rounding errors.
_DIGITS = (340, 380)  # What is lost in these is below the smallest float.


def evaluate(formula: sympy.Expr, values: Mapping[sympy.Symbol, Any]) -> np.ndarray:
    """The formula at numbers or arrays, which broadcast. Where it is undefined the result is NaN or infinite.

    >>> x = sympy.Symbol("x")
    >>> evaluate(1 - sympy.exp(-x), {x: [1e-20]})
    array([1.e-20])
    """
    result, add = in_floats(formula, values), blurred_sum(_BLUR)
    with np.errstate(all="ignore"):
        doubt = np.sum([np.abs(in_floats(formula, values, add) - result) for _ in range(2)], axis=0)
    points = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values.values()))
    function = in_digits(formula, tuple(values))
    for index in map(tuple, np.argwhere(~(doubt <= 1e-9 * np.abs(result)))):
        point = [mpmath.mpf(axis[index]) for axis in points]
        if doubt[index] < abs(result[index]):  # Floats kept some digits, so a few more will do.
            value, error = mpmath.workdps(35)(function)(*point), 0
        else:
            value, error = settled(function, point)
        if mpmath.isfinite(value) or np.isfinite(result[index]):
            is_right = error + abs(value.imag) <= 1e-12 * abs(value) + 1e-320
            result[index] = float(value.real) if is_right else np.nan
    return result


def blurred_sum(share: Any) -> Callable[[list[Any]], Any]:
    """A sum that errs by a random share of its terms' sizes, which shows what cancellation does to a result."""
    generator = random.Random(0)
    return lambda terms: sum(terms) + share * generator.uniform(0.5, 2) * sum(map(abs, terms))


def in_floats(formula: sympy.Expr, values: Mapping[sympy.Symbol, Any], add: Any = sum) -> np.ndarray:
    """The formula in floats alone. It is NaN where numpy lacks a function, or cannot hold a number."""
    arrays = [np.asarray(value, dtype=float) for value in values.values()]
    result = np.full(np.broadcast_shapes(*(array.shape for array in arrays)), np.nan)
    with suppress(ArithmeticError, NameError, NotImplementedError, TypeError, ValueError), np.errstate(all="ignore"):
        (value,) = _compiled(formula, tuple(values), False)(add, *arrays)
        result[...] = np.where(np.isreal(value), np.real(value), np.nan)
    return result


def in_digits(formula: sympy.Expr, symbols: tuple[sympy.Symbol, ...], add: Any = mpmath.fsum) -> Callable[..., Any]:
    """The formula as a function of mpmath's numbers, at its working precision. It gives NaN where undefined."""

    def function(*point: Any) -> Any:
        try:
            return mpmath.mpmathify(_compiled(formula, symbols, True)(add, *point)[0])
        except (NameError, NotImplementedError, RecursionError) as error:
            raise InputError(f"The formula cannot be evaluated: {error}") from None
        except InputError:
            raise
        except (ArithmeticError, TypeError, ValueError, mpmath.libmp.NoConvergence):
            return mpmath.nan

    return function


def settled(function: Callable[..., Any], point: Sequence[Any], digits: tuple[int, int] = _DIGITS) -> tuple[Any, Any]:
    """A function's value at the higher of two precisions, and how far the lower one is from that."""
    rough = mpmath.workdps(digits[0])(function)(*point)
    fine = rough if mpmath.isnan(rough) else mpmath.workdps(digits[1])(function)(*point)
    return fine, abs(fine - rough)


def _exp(x: Any) -> Any:
    """A tower of exponentials would outgrow the memory."""
    if x.real > 1e4:
        raise OverflowError
    return mpmath.mpf(0) if x.real < -1e100 else mpmath.exp(x)


def _series(term: Callable[[Any], Any], first: Any, last: Any) -> Any:
    if mpmath.isinf(last - first):
        return mpmath.nsum(term, (first, last))
    return sum(term(mpmath.mpf(k)) for k in range(int(first), int(last) + 1))


_HELPERS = {
    "series": _series,
    "exp": _exp,
    "power": lambda base, exponent: _exp(exponent * mpmath.log(base)) if base else mpmath.mpf(0) ** exponent,
    "root_sum": lambda term, *coefficients: sum(map(term, mpmath.polyroots(coefficients, 500, extraprec=500))),
}


def _for_mpmath(node: Any) -> Any:
    if isinstance(node, sympy.Pow) and not node.exp.is_number:
        return sympy.Function("power")(*node.args)
    if isinstance(node, sympy.RootSum):
        return sympy.Function("root_sum")(node.fun, *node.poly.all_coeffs())
    if isinstance(node, sympy.Sum):  # lambdify's own sum would divide ints, and so give floats.
        *inner, (index, *ends) = node.limits
        term = sympy.Sum(node.function, *inner) if inner else node.function
        return sympy.Function("series")(sympy.Lambda(index, term), *ends)
    return node


@lru_cache(maxsize=256)
def _compiled(formula: Any, symbols: tuple[sympy.Symbol, ...], is_precise: bool) -> Callable[..., Any]:
    """A function for mpmath or numpy. Its first argument is the function by which it sums a list."""
    require_numbers(formula.free_symbols - set(symbols), "The formula")
    for node in formula.atoms(AppliedUndef, sympy.Indexed, sympy.MatrixSymbol):
        raise InputError(f"The formula holds {node}, which cannot be evaluated.")
    names = {symbol: f"x{index}" for index, symbol in enumerate(symbols)}

    class Printer(MpmathPrinter if is_precise else SciPyPrinter):  # type: ignore[misc]
        """lambdify runs what this writes, so it writes no name of the user's."""

        def _print(self, node: Any, **settings: Any) -> str:
            if isinstance(node, sympy.Symbol):
                return names.setdefault(node, f"x{len(names)}")
            if isinstance(node, sympy.Add):
                return f"add([{', '.join(map(self._print, node.args))}])"
            if isinstance(node, sympy.log):  # Near 1 it loses digits, as a sum does.
                return f"log(add([{self._print(node.args[0])}]))"
            if isinstance(node, sympy.Lambda):
                return f"lambda {self._print(*node.variables)}: {self._print(node.expr)}"
            node = sympy.nan if node is sympy.zoo else node
            return super()._print(_for_mpmath(node) if is_precise else node, **settings)

    # Sorting the terms would take most of the time.
    printer = Printer({"order": "none", "fully_qualified_modules": False, "allow_unknown_functions": True})
    modules = [_HELPERS, "mpmath"] if is_precise else "scipy"
    # Given a bare formula, lambdify would let its symbols' names hide those of functions.
    return sympy.lambdify(["add", *names.values()], [formula], modules, printer, use_imps=False, docstring_limit=0)
