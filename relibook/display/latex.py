"""Expressions, names and logical matrices in LaTeX that both MathJax and XeLaTeX accept."""

import re
from collections.abc import Sequence
from itertools import product
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE

from relibook.display.lines import LINE_WIDTH, width, wrapped
from relibook.logic import Product
from relibook.reading.formula import Written
from relibook.reading.letters import GREEK, normalised
from relibook.values import natural_key

_ESCAPED = {
    "\\": r"\backslash ",
    "|": r"\vert ",
    "<": r"{<}",
    ">": r"{>}",
    "^": r"{\wedge}",
    "~": r"{\sim}",
    " ": r"\ ",
    "-": r"\text{-}",
}
_ESCAPED |= {character: "\\" + character for character in "_$%&#{}"}
_GREEK_COMMANDS = {ord(letter): f"\\{name} " for name, letter in GREEK.items()}
_PLAIN = f"[A-Za-z0-9{''.join(GREEK.values())}]"
#: A letter, its bar, its subscript, and its primes or star and arguments.
_LETTER = re.compile(rf"({_PLAIN})(\u0304)?(?:(?:_\{{?|(?=\d))({_PLAIN}+)\}}?)?('*(?:\^\*)?(?:\((?:{_PLAIN}|,)+\))?)")


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, expr: sympy.Symbol, style: str = "plain") -> str:
        if expr.name.startswith("\\") or re.fullmatch(r"[A-Za-z0-9]+(_[A-Za-z0-9]+)?'*", expr.name):
            return str(super()._print_Symbol(sympy.Symbol(re.sub(r"^lam(da)?(?=$|[_\d])", "lambda", expr.name)), style))
        if letter := _LETTER.fullmatch(normalised(expr.name)):
            stem, accent, script, rest = (part.translate(_GREEK_COMMANDS).strip() for part in letter.groups(""))
            script = _upright(script) if re.fullmatch("[A-Za-z]{2,}", script) else script
            return (rf"\bar{{{stem}}}" if accent else stem) + f"_{{{script}}}" * bool(script) + rest
        stem, _, rest = expr.name.partition("_")
        return rf"{stem}_{{{_upright(rest)}}}" if rest and re.fullmatch("[A-Za-z]", stem) else _upright(expr.name)

    def _print_Mul(self, expr: sympy.Expr) -> str:
        below = [factor for factor in sympy.Mul.make_args(expr) if _has_negative_symbolic_power(factor)]
        if not below:
            return _in_natural_order(str(super()._print_Mul(expr)))
        above = sympy.Mul(*(factor for factor in sympy.Mul.make_args(expr) if factor not in below))
        sign = "- " * above.could_extract_minus_sign()
        return rf"{sign}\frac{{{self._print(-above if sign else above)}}}{{{self._print(1 / sympy.Mul(*below))}}}"

    def _print_ExpBase(self, expr: sympy.exp, exp: str | None = None) -> str:
        factors = sympy.Mul.make_args(expr.exp)
        rate = next((factor for factor in factors if factor.is_Add), None)
        others = [factor for factor in factors if factor is not rate and factor != -1]
        if rate is None or exp is not None or not others or any(factor.is_Number for factor in others):
            return str(super()._print_ExpBase(expr, exp))
        is_negated = rate.could_extract_minus_sign()
        sign = "-" * (is_negated != (sympy.S.NegativeOne in factors))
        bracket = rf"\left({self._print(-rate if is_negated else rate)}\right)"
        return f"e^{{{sign}{bracket} {self._print(sympy.Mul(*others))}}}"

    def _print_Pow(self, expr: sympy.Expr) -> str:
        if (1 / expr.exp).is_Symbol:  # A stacked fraction is too small to read in an exponent.
            return f"{{{self.parenthesize(expr.base, PRECEDENCE['Pow'])}}}^{{1/{self._print(1 / expr.exp)}}}"
        return self._print_Mul(expr) if _has_negative_symbolic_power(expr) else str(super()._print_Pow(expr))

    def _as_ordered_terms(self, expr: sympy.Expr, order: str | None = None) -> list[sympy.Expr]:
        return ordered_terms(expr)


def _in_natural_order(product: str) -> str:
    """In a run of factors with one letter, R_2 before R_10."""

    def by_index(run: re.Match[str]) -> str:
        return " ".join(sorted(run[0].split(), key=lambda factor: int(factor[3:-1])))

    return re.sub(r"(?<![A-Za-z\\])([A-Za-z])_\{\d+\}(?: \1_\{\d+\})+(?![\^'])", by_index, product)


def _has_negative_symbolic_power(factor: sympy.Expr) -> bool:
    return bool(factor.is_Pow and not factor.exp.is_number and factor.exp.could_extract_minus_sign())


def _upright(text: str) -> str:
    return (
        r"\mathrm{"
        + "".join(_ESCAPED.get(c, c if c.isascii() else rf"\text{{{c}}}") for c in " ".join(text.split()))
        + "}"
    )


def name(component: Any) -> str:
    """A component's or state's name: x10 as a subscripted letter, a number as it is, other text upright."""
    text = "".join(map(str, component)) if _is_digits(component) else str(component)
    if match := re.fullmatch(r"([A-Za-z])([0-9]+)", text):
        return f"{match[1]}_{{{match[2]}}}"
    return text if re.fullmatch(r"[0-9]+|[A-Za-z]", text) else _upright(text)


def _is_digits(component: object) -> bool:
    return isinstance(component, tuple) and all(part in range(10) for part in component)


def ordered_terms(expression: sympy.Expr) -> list[sympy.Expr]:
    """A sum's terms as papers write them: rising powers and decay rates, s first, and a positive term in front."""

    def rank(term: sympy.Expr) -> tuple[Any, ...]:
        decay = sum(abs(float(power.exp.as_coeff_Mul()[0])) for power in term.atoms(sympy.exp))
        factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(term)]
        decay += sum(float(base.as_coeff_Mul()[0]) for base, power in factors if base.is_Mul and not power.is_number)
        degree = sum(float(power) for base, power in factors if base.is_Symbol and power.is_Number)
        is_monomial = all(base.is_Atom for base, _ in factors)
        power_of_s = sum(
            float(power) for base, power in factors if base.is_Symbol and base.name == "s" and power.is_Number
        )
        names = sorted(natural_key(symbol) for symbol in term.free_symbols)
        return -power_of_s, decay, not is_monomial, degree, names

    terms = sorted(expression.as_ordered_terms(), key=rank)
    first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    return [first, *(term for term in terms if term is not first)]


def latex(item: Any) -> str:
    """An expression, polynomial, row or matrix of rows in LaTeX. A string is taken to be LaTeX already."""
    if isinstance(item, str):
        return item
    if isinstance(item, Written):
        return re.sub(r"(?<=\{) | (?=[}^,!]|\\right)", "", " ".join(map(latex, item.layout)))
    if isinstance(item, Product):
        return r"\,".join(_literals(item)) or "1"
    if is_matrix(item):
        return matrix(item)
    if isinstance(item, list | tuple):
        return r",\ ".join(map(latex, item))
    item = item.as_expr() if isinstance(item, sympy.Poly) else item
    if isinstance(item, sympy.Basic):  # Unless t is declared real, sympy keeps (e^t)^(7/5).
        powers = [power for power in item.atoms(sympy.Pow) if isinstance(power.base, sympy.exp)]
        item = item.xreplace({power: sympy.exp(power.base.exp * power.exp) for power in powers})
    return str(_Printer().doprint(item))


def aligned_line(lhs: Any, rhs: Any, room: float = LINE_WIDTH) -> str:
    """``lhs &= rhs``, broken over lines if it is long. Without a left side, ``rhs`` may be a whole equation."""
    left, right = latex(lhs), latex(rhs)
    if not left and isinstance(rhs, sympy.Eq) and width(latex(rhs.lhs)) < LINE_WIDTH * 0.7:
        left, right = latex(rhs.lhs), latex(rhs.rhs)
    right = wrapped(right, max(room - width(left), LINE_WIDTH / 2))
    return f"{left} &= {right}" if left else f"& {right}"


def aligned(lines: Sequence[str]) -> str:
    """The lines one above the other, aligned at their ampersands."""
    return "\\begin{aligned}\n" + " \\\\[3pt]\n".join(lines) + "\n\\end{aligned}"


def strut(source: str) -> str:
    """What keeps a tall formula from touching the next row of a printed table; nothing for a low one."""
    return r"\vphantom{\Bigg(}" if r"\frac" in source or r"\int" in source else ""


def _literals(row: Product) -> list[str]:
    return [name(component) + ("" if works else "'") for component, works in row.literals]


def is_matrix(item: Any) -> bool:
    """Whether the item is a logical matrix."""
    return isinstance(item, list | tuple) and all(isinstance(row, Product) for row in item)


def matrix(rows: Sequence[Product], other: Sequence[Product] = ()) -> str:
    """A logical matrix. A row that the other lacks is starred, and boxed where it leaves its partner there."""
    if not rows:
        return "0"
    cells, partners = (
        [],
        _partners([row for row in rows if row not in other], [row for row in other if row not in rows]),
    )
    for row in rows:
        literals = _literals(row) or ["1"]
        if other and row not in other:
            nearest = _literals(partners[row]) if row in partners else literals
            literals = [text if text in nearest else rf"\boxed{{{text}}}" for text in literals] + [r"\bigstar"]
        cells.append(literals)
    body = r" \\ ".join(" & ".join(row) for row in cells)
    return rf"\left[\begin{{array}}{{{'l' * max(map(len, cells))}}} {body} \end{{array}}\right]"


def _partners(own: list[Product], other: list[Product]) -> dict[Product, Product]:
    """Rows paired one to one, the most alike first."""
    partners: dict[Product, Product] = {}
    for row, rival in sorted(product(own, other), key=lambda pair: len(set(pair[0].literals) ^ set(pair[1].literals))):
        if row not in partners and rival not in partners.values():
            partners[row] = rival
    return partners
