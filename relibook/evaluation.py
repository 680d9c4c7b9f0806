"""A sympy formula in numbers, by `sympy.lambdify`: in floats where they suffice, and in more digits where not."""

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

_CANCELLATION = 1e4
_DIGITS = (340, 380)  # What is lost in these is below the smallest float.


def evaluate(formula: sympy.Expr, values: Mapping[sympy.Symbol, Any]) -> np.ndarray:
    """The formula at numbers or arrays, which broadcast. Where it is undefined the result is NaN or infinite.

    >>> x = sympy.Symbol("x")
    >>> evaluate(1 - sympy.exp(-x), {x: [1e-20]})
    array([1.e-20])
    """
    result, is_doubtful = in_floats(formula, values)
    points = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values.values()))
    for index in map(tuple, np.argwhere(is_doubtful)):
        value, error = settled(in_digits(formula, tuple(values)), [mpmath.mpf(axis[index]) for axis in points])
        if mpmath.isfinite(value) or np.isfinite(result[index]):
            is_right = error + abs(value.imag) <= 1e-12 * abs(value) + 1e-320
            result[index] = float(value.real) if is_right else np.nan
    return result


def in_floats(formula: sympy.Expr, values: Mapping[sympy.Symbol, Any]) -> tuple[np.ndarray, np.ndarray]:
    """The formula in floats, and where that is not to be trusted, since it overflows or a sum in it cancels."""
    arrays = [np.asarray(value, dtype=float) for value in values.values()]
    result = np.full(np.broadcast_shapes(*(array.shape for array in arrays)), np.nan)
    is_doubtful = np.zeros(result.shape, dtype=bool)
    # What numpy lacks or cannot hold is left to mpmath.
    with suppress(ArithmeticError, NameError, NotImplementedError, TypeError, ValueError), np.errstate(all="ignore"):
        value, *parts = _compiled(formula, tuple(values), None)(*arrays)
        for terms in parts:
            is_doubtful |= sum(map(np.abs, terms)) > _CANCELLATION * np.abs(sum(terms))
        result[...] = np.where(np.isreal(value), np.real(value), np.nan)
    return result, is_doubtful | ~np.isfinite(result)


def in_digits(formula: sympy.Expr, symbols: tuple[sympy.Symbol, ...], add: Any = mpmath.fsum) -> Callable[..., Any]:
    """The formula as a function of mpmath's numbers, at its working precision. It gives NaN where undefined."""

    def function(*point: Any) -> Any:
        try:
            return mpmath.mpmathify(_compiled(formula, symbols, add)(*point)[0])
        except (NameError, NotImplementedError, RecursionError) as error:
            raise InputError(f"The formula cannot be evaluated: {error}") from None
        except InputError:
            raise
        except (ArithmeticError, TypeError, ValueError, mpmath.libmp.NoConvergence):
            return mpmath.nan

    return function


def settled(function: Callable[..., Any], point: Sequence[Any], digits: tuple[int, int] = _DIGITS) -> tuple[Any, Any]:
    """A function's value at the higher of two precisions, and how far the lower one is from that."""
    rough, fine = (mpmath.workdps(count)(function)(*point) for count in digits)
    return fine, abs(fine - rough)


def _exp(x: Any) -> Any:
    """A tower of exponentials would outgrow the memory."""
    return mpmath.exp(x) if -1e100 < x.real < 1e4 else mpmath.mpf(0) if x.real < 0 else mpmath.nan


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


def _terms(node: sympy.Expr) -> tuple[Any, ...]:
    return node.args if node.is_Add else (node.exp, -node.exp, 1) if node.is_Pow else (node.args[0], -1)


@lru_cache(maxsize=256)
def _compiled(formula: Any, symbols: tuple[sympy.Symbol, ...], add: Any) -> Callable[..., Any]:
    """A function for mpmath that sums lists by ``add``, or without that, one for numpy."""
    require_numbers(formula.free_symbols - set(symbols), "The formula")
    for node in formula.atoms(AppliedUndef, sympy.Indexed, sympy.MatrixSymbol):
        raise InputError(f"The formula holds {node}, which cannot be evaluated.")
    names = {symbol: f"x{index}" for index, symbol in enumerate(symbols)}

    class Printer(MpmathPrinter if add else SciPyPrinter):  # type: ignore[misc]
        """lambdify runs what this writes, so it writes no name of the user's."""

        def _print(self, node: Any, **settings: Any) -> str:
            if isinstance(node, sympy.Symbol):
                return names.setdefault(node, f"x{len(names)}")
            if isinstance(node, sympy.Add) and add:
                return f"add([{', '.join(map(self._print, node.args))}])"
            if isinstance(node, sympy.Lambda):
                return f"lambda {self._print(*node.variables)}: {self._print(node.expr)}"
            node = sympy.nan if node is sympy.zoo else node
            return super()._print(_for_mpmath(node) if add else node, **settings)

    # Sorting the terms would take most of the time.
    printer = Printer({"order": "none", "fully_qualified_modules": False, "allow_unknown_functions": True})
    modules = [_HELPERS | {"add": add}, "mpmath"] if add else "scipy"
    # For numpy it gives the terms of each sum too. A logarithm near 1 and a high power lose digits as such a sum does.
    sums = [] if add else [_terms(node) for node in formula.atoms(sympy.Add, sympy.log, sympy.Pow)]
    return sympy.lambdify([*names.values()], [formula, *sums], modules, printer, use_imps=False, docstring_limit=0)
