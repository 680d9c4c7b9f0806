"""A formula as LaTeX, as Python to copy, and as data for the web page's calculator.

Closed forms cancel badly in floats, and are 0/0 where a rate vanishes or two coincide. So both programs work
with a hundred digits or more, and move each rate by a different, invisible amount, which takes the limit there.
"""

import keyword
import math
import textwrap
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from relibook.audit import Formula, Input
from relibook.display.latex import aligned, aligned_line, latex
from relibook.display.lines import LINE_WIDTH, width
from relibook.errors import InputError

_PRECISION, _NUDGE = 600, "1e-100"
#: Any value but zero lies in this range, where the nudge and the lost digits cannot be seen.
_SMALLEST, _LARGEST = 1e-30, 1e30


def formula_record(formula: Formula) -> dict[str, Any]:
    """All that the page of formulas needs."""
    expression = formula.expression.as_expr()
    room = LINE_WIDTH - width(formula.lhs)  # The abbreviations are set as far to the right as the formula.
    lines = [aligned_line(formula.lhs, expression), *(aligned_line(*pair, room) for pair in formula.where.items())]
    record: dict[str, Any] = {"name": formula.name, "assumptions": formula.assumptions, "latex": aligned(lines)}
    record |= {"python": _python(formula, expression), "claim": formula.claim and formula.claim.id}
    record["has_printed"] = formula.printed is not None
    if not formula.inputs:
        return record
    results = {"Correct" if formula.error is None else "Approximately": expression}
    results |= {formula.complement: 1 - expression} if formula.complement else {}
    results |= {"Error at most": formula.error, "The paper's formula gives": formula.printed}
    results = {label: result.as_expr() for label, result in results.items() if result is not None}
    known = {symbol.name for symbol in (*(item.symbol for item in formula.inputs), *formula.where)}
    used = {symbol.name for part in (*results.values(), *formula.where.values()) for symbol in part.free_symbols}
    if used - known:
        raise InputError(f"The formula {formula.name!r} has no Input for {', '.join(sorted(used - known))}.")
    calculator = {
        "inputs": [_field(item) for item in formula.inputs],
        "where": [[symbol.name, _tree(value)] for symbol, value in formula.where.items()],
        "results": [[label, _tree(result)] for label, result in results.items()],
        "nudged": [symbol.name for symbol in _nudged(formula, *results.values())],
        "smallest": _SMALLEST,
        "largest": _LARGEST,
    }
    return record | {"calculator": calculator}


def _field(item: Input) -> dict[str, Any]:
    limits = {"low": float(item.low), "high": min(float(item.high), _LARGEST), "above": item.above}
    texts = {"name": item.symbol.name, "latex": latex(item.symbol), "meaning": item.meaning}
    return texts | limits | {"example": f"{float(item.example):.12g}"}


def _tree(expression: sympy.Expr) -> list[Any]:
    """An operation's name, followed by its arguments."""
    if expression.is_Symbol:
        return ["Symbol", expression.name]
    if expression.is_Rational:
        return ["Number", str(expression.p), str(expression.q)]
    if expression.is_Float or expression.is_NumberSymbol:
        return ["Number", str(expression if expression.is_Float else expression.evalf(40)), "1"]
    if not isinstance(expression, sympy.Add | sympy.Mul | sympy.Pow | sympy.exp | sympy.gamma):
        raise InputError(f"A formula with inputs may hold arithmetic, exp and gamma, but not {expression}.")
    return [type(expression).__name__, *map(_tree, expression.args)]


def _nudged(formula: Formula, *expressions: sympy.Expr) -> list[sympy.Symbol]:
    """The inputs that reach a denominator."""
    powers = [p for e in (*expressions, *formula.where.values()) for p in e.atoms(sympy.Pow)]
    below = {symbol.name for power in powers if power.exp.is_negative for symbol in power.base.free_symbols}
    for symbol, value in reversed(list(formula.where.items())):
        below |= {part.name for part in value.free_symbols if symbol.name in below}
    return [item.symbol for item in formula.inputs if item.symbol.name in below]


class _DecimalPrinter(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, expr: sympy.Rational) -> str:
        return str(expr.p) if expr.q == 1 else f"Decimal({expr.p})/{expr.q}"

    def _print_Float(self, expr: sympy.Float) -> str:
        return f'Decimal("{expr.evalf(40) if expr.is_NumberSymbol else expr}")'

    _print_Pi = _print_Exp1 = _print_Float

    def _print_Pow(self, expr: sympy.Pow, rational: bool = True) -> str:
        return str(super()._print_Pow(expr, rational=True))

    def _print_exp(self, expr: sympy.exp) -> str:
        return f"Decimal.exp({self._print(expr.exp)})"

    def _print_gamma(self, expr: sympy.gamma) -> str:
        return f"Decimal(math.gamma({self._print(expr.args[0])}))"


def _python(formula: Formula, expression: sympy.Expr) -> str:
    def renamed(value: sympy.Expr) -> sympy.Expr:
        return value.xreplace({symbol: sympy.Symbol(_identifier(symbol)) for symbol in value.free_symbols})

    free = set().union(*(part.free_symbols for part in (expression, *formula.where.values()))) - set(formula.where)
    names = [_identifier(symbol) for symbol in [item.symbol for item in formula.inputs] or sorted(free, key=str)]
    checks = []
    for name, item in zip(names, formula.inputs, strict=False):
        bounds = f"{item.low:g} {'<' if item.above else '<='} {name}" + f" <= {item.high:g}" * math.isfinite(item.high)
        checks += [f"if not {bounds}:", f'    raise ValueError("Needs {bounds}.")']
    is_tame = not formula.inputs or (len(names) == 1 and not formula.where and expression.is_rational_function())
    code = sympy.pycode if is_tame else _DecimalPrinter().doprint
    steps = [(f"{_identifier(symbol)} = ", value) for symbol, value in formula.where.items()]
    body = [_statement(start, code(renamed(value))) for start, value in [*steps, ("return float", expression)]]
    if not is_tame:
        nudged = {_identifier(symbol): 7**k for k, symbol in enumerate(_nudged(formula, expression))}
        checks += [
            f"if any(x and not {_SMALLEST:g} <= abs(x) <= {_LARGEST:g} for x in [{', '.join(names)}]):",
            f'    raise ValueError("Needs values that are 0, or from {_SMALLEST:g} to {_LARGEST:g}.")',
            "# Many digits stop cancellation, and the nudge takes the limit at 0/0.",
            f"with localcontext(Context({_PRECISION}, Emin=MIN_EMIN, Emax=MAX_EMAX)):",
        ]
        starts = [f"{n} = Decimal(float({n}))" + (f" + {nudged[n]} * nudge" if n in nudged else "") for n in names]
        body = [textwrap.indent(line, "    ") for line in [f'nudge = Decimal("{_NUDGE}")', *starts, *body]]
        checks.insert(0, "from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext")
    source = textwrap.indent("\n".join(checks + body), "    ")
    return f"def formula({', '.join(names)}):\n" + "    import math\n" * ("math." in source) + source


def _statement(start: str, code: str) -> str:
    lines = textwrap.wrap(code, 68, break_long_words=False, break_on_hyphens=False)
    if len(lines) > 1:
        return f"{start}(\n" + textwrap.indent("\n".join(lines), "    ") + "\n)"
    return start + code if start.endswith(" ") else f"{start}({code})"


def _identifier(symbol: sympy.Symbol) -> str:
    plain = "".join(c if c.isalnum() else "_" for c in symbol.name.replace("'", "_prime")).strip("_")
    return (
        "lam" if plain == "lambda" else plain if plain.isidentifier() and not keyword.iskeyword(plain) else f"x_{plain}"
    )
