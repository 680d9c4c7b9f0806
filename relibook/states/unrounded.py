"""A mark on the symbols of a formula whose terms would cancel in floats."""

from typing import Any

import sympy

from relibook.errors import say_assumed
from relibook.values import rationalised, to_sympy


class Unrounded(sympy.UnevaluatedExpr):  # type: ignore[misc]
    """It prints as its symbol, but a float put in for that gets ``digits`` digits. ``doit()`` takes the mark off."""

    is_commutative = True

    def __new__(cls, value: Any, digits: int) -> Any:
        if (value := to_sympy(value)).is_Symbol:
            return sympy.Expr.__new__(cls, value, sympy.Integer(digits))
        floats = {number: sympy.Float(rationalised(number), int(digits)) for number in value.atoms(sympy.Float)}
        return value.xreplace(floats | {symbol: cls(symbol, digits) for symbol in value.free_symbols})

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr:
        return self.args[0].diff(symbol)

    def _eval_rewrite_as_tractable(self, symbol: sympy.Symbol, *_: Any, **__: Any) -> sympy.Expr:  # For limits.
        return symbol

    def _numpycode(self, printer: Any) -> str:
        if type(printer).__module__.startswith("sympy"):  # Our own `evaluate` adds the digits that it needs.
            say_assumed("This formula's terms cancel in lambdify's 16 digits. Use subs, or give the model an array.")
        return str(printer._print(self.args[0]))

    _pythoncode = _numpycode
