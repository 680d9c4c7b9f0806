"""A printed formula, in plain text or LaTeX, read by recursive descent. Nothing in it is run as Python."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from relibook.errors import InputError
from relibook.reading.letters import named
from relibook.reading.tokens import FUNCTIONS, Token, refusal, tokens_of
from relibook.values import to_sympy

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_TIMES = {"*": [], ".": [], "·": [r"\cdot"], "×": [r"\times"]}
_LARGEST_POWER = 10_000
_TOO_RICH = " Give a formula with integrals, sums, limits or cases as a sympy expression."


class Written:
    """A formula's value, and its layout as it was typed: pieces of LaTeX, with a symbol for each name."""

    def __init__(self, value: Any, *layout: str | sympy.Symbol) -> None:
        self.value, self.layout = value, layout


def parse_formula(text: str, symbols: Any = ()) -> sympy.Expr:
    """The formula, in plain text or LaTeX, as a sympy expression or equation. Decimals become exact fractions.

    ``symbols`` holds the symbols and unknown functions that it may use, or formulas that have them. A mapping
    says what each of the paper's letters stands for. An unknown letter, or a text with two readings, is refused.

    >>> parse_formula("0.5λ₁ e^(−2t)", sympy.symbols("lambda_1 t"))
    lambda_1*exp(-2*t)/2
    """
    return read_formula(text, letters_of(symbols)).value


def letters_of(symbols: Any) -> dict[str, Any]:
    """The meaning of each name in ``symbols``, as `parse_formula` takes them."""
    if not isinstance(symbols, Mapping):
        return dict(named(symbols))
    meanings = {str(key): value for key, value in symbols.items()}
    return dict(named(symbols)) | {name: x if callable(x) else to_sympy(x) for name, x in meanings.items()}


def read_formula(
    text: str, letters: Mapping[str, Any] | None, number: Callable[[str], Any] = sympy.Rational
) -> Written:
    """The formula with its layout. ``number`` gives the value of each numeral."""
    if not isinstance(text, str):
        raise InputError(f"A formula to be read must be a string, but is {text!r}.")
    try:
        formula = _Reader(text, letters, number).equation()
    except RecursionError:
        raise InputError("The formula's brackets are nested too deeply.") from None
    if formula.value.has(sympy.zoo, sympy.nan):
        raise InputError(f"The formula divides by zero: {text}")
    return formula


class _Reader:
    def __init__(self, text: str, letters: Mapping[str, Any] | None, number: Callable[[str], Any]) -> None:
        self.text, self.number, self.tokens = text, number, list(tokens_of(text, letters))[::-1]
        self.keeps_slashes = "\\" in text

    @property
    def next(self) -> Token:
        return self.tokens[-1]

    def take(self, *signs: str) -> str:
        return self.tokens.pop().text if self.next.kind == "sign" and self.next.text in signs else ""

    def require(self, holds: Any, cause: str) -> None:
        if not holds:
            raise refusal(self.text, self.next.rest, cause)

    def factor_follows(self) -> bool:
        return self.next.kind != "sign" or self.next.text in (*_CLOSING, "√", r"\frac", r"\binom")

    def is_argument(self) -> bool:
        """Whether a bracket follows that holds one letter or number."""
        return [self.next.text, *(later.text for later in self.tokens[-3:-2])] in (["(", ")"], ["[", "]"])

    def equation(self) -> Written:
        formula = self.sum()
        if self.take("="):
            right = self.sum()
            formula = Written(sympy.Eq(formula.value, right.value, evaluate=False), *formula.layout, "=", *right.layout)
        self.require(len(self.tokens) == 1, f"{self.next.text} has no meaning here.")
        return formula

    def sum(self) -> Written:
        terms = [self.signed(self.product)]
        while self.next.text in ("+", "-"):
            terms.append(self.signed(self.product))
        return Written(sympy.Add(*(term.value for term in terms)), *(part for term in terms for part in term.layout))

    def signed(self, read: Callable[[], Written]) -> Written:
        if not (sign := self.take("+", "-")):
            return read()
        term = self.signed(read)
        return Written(-term.value if sign == "-" else term.value, sign, *term.layout)

    def product(self) -> Written:
        """``run`` is the layout of the factors that a slash would put above its bar."""
        first = self.power()
        values, done, run = [first.value], list[Any](), first.layout
        while (sign := self.take("/", *_TIMES)) or self.factor_follows():
            is_number = self.next.kind == "number"
            self.require(sign or not is_number or self.tokens[-2].text == "^", "write _, ^ or * before this number.")
            is_tag = self.is_argument() and len(self.tokens) == 4 and self.tokens[-2].text.isdigit()
            self.require(sign or not is_tag, "this may be the equation's number. Leave it out, or write * before it.")
            is_apart = bool(sign) and ("/" in run or self.is_argument())
            factor = self.signed(self.power)
            values.append(1 / factor.value if sign == "/" else factor.value)
            layout = _bracketed("(", factor.layout) if factor.layout[0] in ("+", "-") else factor.layout
            if sign == "/":
                is_decay = re.match(r"(e\^|exp)[({\[]?-", "".join(x.text for x in self.tokens[:-5:-1]))
                is_clear = is_decay or not (self.factor_follows() or self.next.text == ".")
                self.require(is_clear, "this may stand above or below the bar. Write a/(b c), or (a/b) c.")
                bar = (r"\frac{", *_inside(run), "}{", *_inside(layout), "}")
                run = (*run, "/", *layout) if self.keeps_slashes else bar
            elif (shown := _TIMES.get(sign) or [r"\cdot"] * (is_number or is_apart)) or run[0] == r"\frac{":
                done, run = [*done, *run, *shown], layout
            else:
                run += layout
        return Written(sympy.Mul(*values), *done, *run)

    def power(self) -> Written:
        base = self.primary()
        if self.take("!"):
            base = Written(sympy.factorial(base.value), *base.layout, "!")
        is_e = base.layout == (sympy.Symbol("e"),)
        if not self.take("^"):
            self.require(
                not (is_e and base.value is sympy.E) or self.next.text in ("", *_CLOSING.values()), "write ^ after e."
            )
            return base
        self.require(not is_e or base.value is sympy.E, "the model has a symbol e. Write exp.")
        is_open, is_signed = self.next.text not in _CLOSING, self.next.text in ("+", "-")
        exponent = self.small(lambda: self.signed(self.primary) if is_open else self.bracket())
        is_cut = is_e and "⁻" in self.text and len(exponent.layout) < 3 and self.next.kind == "name"  # No raised λ.
        if is_cut or (is_open and (is_signed or is_e or exponent.value == 1)):
            is_clear = not (self.factor_follows() or self.next.text == "/" or (is_e and self.next.text in _TIMES))
            self.require(is_clear, "this may belong to the exponent. Put the exponent in brackets.")
        self.require(not (exponent.value.is_Rational and abs(exponent.value) > _LARGEST_POWER), "too high a power.")
        layout = _bracketed("(", base.layout) if base.layout[0] in ("e^{", r"\frac{") else base.layout
        return Written(base.value**exponent.value, *layout, "^{", *exponent.layout, "}")

    def small(self, read: Callable[[], Any]) -> Any:
        """What is set small keeps its slashes."""
        earlier, self.keeps_slashes = self.keeps_slashes, True
        formula = read()
        self.keeps_slashes = earlier
        return formula

    def bracket(self) -> Written:
        """What a bracket holds."""
        (contents,) = self.arguments(several=False)
        return contents

    def arguments(self, several: bool) -> list[Written]:
        self.require(opening := self.take(*_CLOSING), "an opening bracket is expected.")
        found = [self.sum()]
        while several and self.take(","):
            found.append(self.sum())
        self.require(self.take(_CLOSING[opening]), f"the closing bracket {_CLOSING[opening]} is expected.")
        return found

    def operand(self) -> Written:
        return self.bracket() if self.next.text in _CLOSING else self.primary()

    def primary(self) -> Written:
        token = self.next
        self.require(self.factor_follows(), "a number, letter or bracket is expected." + _TOO_RICH * bool(token.text))
        if token.kind == "sign" and token.text in _CLOSING:
            inner = self.bracket()
            is_grouping = token.text == "{" and (len(inner.layout) == 1 or _inside(inner.layout) != inner.layout)
            return inner if is_grouping else Written(inner.value, *_bracketed(token.text, inner.layout))
        self.tokens.pop()
        if token.kind == "number":
            digits, _, power = token.text.partition("e")
            return Written(self.number(token.text), digits + rf" \times 10^{{{power}}}" * bool(power))
        if token.kind == "name":
            self.require(not self.is_argument(), f"{token.text} is no function in the model. Write * for a product.")
            return Written(token.meaning, sympy.Symbol(token.text))
        if token.text in (r"\frac", r"\binom"):
            top, bottom = self.operand(), self.operand()
            value = top.value / bottom.value if token.text == r"\frac" else sympy.binomial(top.value, bottom.value)
            return Written(value, token.text + "{", *top.layout, "}{", *bottom.layout, "}")
        return self.applied(token)

    def applied(self, function: Token) -> Written:
        is_known = function.text == "√" or function.meaning is FUNCTIONS.get(function.text, [None])[0]
        if function.text in ("√", "ln", "log") and self.next.text not in _CLOSING:
            found = [self.primary()]
            self.require(not self.factor_follows() and self.next.text != "^", "put the argument in brackets.")
        else:
            found = self.small(lambda: self.arguments(several=not is_known))
        layout = _inside(tuple(part for argument in found for part in (",", *argument.layout))[1:])
        value = (function.meaning or sympy.sqrt)(*(argument.value for argument in found))
        if function.text in ("√", "exp"):
            return Written(value, r"\sqrt{" if function.text == "√" else "e^{", *layout, "}")
        name = FUNCTIONS[function.text][1] if is_known else sympy.Symbol(function.text)
        return Written(to_sympy(value), name, *_bracketed("(", layout))


def _bracketed(opening: str, layout: tuple[Any, ...]) -> tuple[Any, ...]:
    escape = "\\" * (opening == "{")
    return rf"\left{escape}{opening}", *layout, rf"\right{escape}{_CLOSING[opening]}"


def _inside(layout: tuple[Any, ...]) -> tuple[Any, ...]:
    """Without a pair of round brackets that holds it all."""
    depth = 0
    for part in layout[:-1]:
        depth += (part == r"\left(") - (part == r"\right)")
        if not depth:
            return layout
    return layout[1:-1] or layout
