"""Reading a number or formula as it stands in the text, and comparing it with a computed value."""

import random
import re
from decimal import Decimal

import sympy as sp

from relibook.display import latex
from relibook.display.lines import atoms, factors, opened, terms

WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
WORDS += ["thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen", "twenty"]
_SPACING = r"\\(?:begin|end)\{aligned\}|\\\\(?:\[\w+\])?|\\(?:q?quad|displaystyle|textstyle|scriptstyle)\b|\\[,;! ]|&"
_RELATIONS = {"=", "<", ">", r"\approx", r"\le", r"\leq", r"\ge", r"\geq", r"\ne", r"\neq", r"\to", ","}
_SYMBOL = r"(?:\\(?:bar|overline|hat|mathrm|text)\s*(?:\{[^{}]*\}|\\?\w+)|\\[A-Za-z]+|[A-Za-z])"
_SCRIPT = r"(?:'|\^\*|\^\{\*\}|_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\?[A-Za-z]+|\d))"
_NAME = re.compile(rf"{_SYMBOL}{_SCRIPT}*(?:\(((?:[\w\\{{}}., ])*)\))?")


def sides(formula):
    """The parts between a formula's relations and commas."""
    found = [""]
    for atom in atoms(re.sub(_SPACING, " ", formula).replace("{,}", "").strip().rstrip(".,;")):
        if atom.strip() in _RELATIONS:
            found.append("")
        else:
            found[-1] += atom
    return [side.strip() for side in found if side.strip()]


def arguments(side):
    """If the side is only a name, such as R(100), the numbers other than 0 and 1 that it is applied to; else None."""
    name = _NAME.fullmatch(side)
    if not name:
        return None
    return [number for number in re.findall(r"(?<![\w{])\d[\d.]*", name[1] or "") if number not in ("0", "1")]


def states(text, value):
    """Whether the text is the value: the same formula, with each decimal correctly rounded."""
    if text.lower() in WORDS:
        return bool(value == WORDS.index(text.lower()))
    if (number := _number(text)) is not None and not isinstance(value, list):
        return _is_rounded(*number, sp.Rational(value) if isinstance(value, str) else sp.sympify(value))
    if _bare(text) in (_bare(latex(value)), _bare(_disjunction(value))):
        return True
    if isinstance(value, str | list | tuple) or hasattr(value, "literals"):
        return False
    value = sp.sympify(value).as_expr()
    value = value.xreplace({symbol: sp.Symbol(_bare(latex(symbol))) for symbol in value.free_symbols})
    decimals = []
    return _is_same(_sum(text.replace("−", "-"), decimals), decimals, value)


def _disjunction(value):
    return r"\vee ".join(map(latex, value)) if isinstance(value, list | tuple) else latex(value)


def _bare(source):
    return re.sub(rf"{_SPACING}|\\left|\\right|\\mathrm|[\s{{}}]", "", source)


def _number(text):
    """A plain number's value and the unit of its last digit."""
    plain = re.sub(r"[\s,{}\\]", "", text.replace("−", "-")).replace("times10^", "e")
    if not re.fullmatch(r"[-+]?\d+(\.\d+)?(e-?\d+)?%?", plain):
        return None
    number = Decimal(plain.rstrip("%")).scaleb(-2 * plain.endswith("%"))
    return sp.Rational(str(number)), sp.Rational(10) ** number.as_tuple().exponent


def _is_rounded(number, unit, value):
    return bool(value.is_number and abs(value.evalf(30) - number) <= unit / 2)


def _sum(source, decimals):
    return sp.Add(*(_product(term, decimals) for term in terms(source)))


def _product(term, decimals):
    result, waiting, divides = sp.Integer(1), None, False
    for factor in map(str.strip, factors(term)):
        if factor in ("-", "+", r"\times", r"\cdot", "{}", "/", r"\Big/"):
            result, divides = -result if factor == "-" else result, factor.endswith("/")
        elif factor in _FUNCTIONS:
            waiting = _FUNCTIONS[factor]
        else:
            value = _power(factor, decimals, waiting or sp.Id)
            result, waiting, divides = result / value if divides else result * value, None, False
    return result


_FUNCTIONS = {r"\Gamma": sp.gamma, r"\exp": sp.exp, r"\ln": sp.log, r"\log": sp.log}
_COMMANDS = {r"\sqrt": sp.sqrt, r"\boxed": sp.Id} | dict.fromkeys([r"\frac", r"\tfrac", r"\dfrac"], lambda a, b: a / b)


def _power(factor, decimals, function):
    parts = [part.strip() for part in atoms(factor)]
    exponent = 1
    if "^" in parts[:-1] and _bare(parts[parts.index("^") + 1]) != "*":
        at = parts.index("^")
        exponent = _sum(parts[at + 1], decimals)
        del parts[at : at + 2]
    head, *rest = parts
    if head in _COMMANDS:
        base = _COMMANDS[head](*(_sum(part, decimals) for part in rest))
    elif not rest and (group := opened(head)):
        base = _sum(group[1], decimals)
    elif not rest and re.fullmatch(r"\d+\.\d+", head):
        base = sp.Dummy()
        decimals.append((base, *_number(head)))
    else:
        name = _bare("".join(parts))
        base = sp.Integer(name) if name.isdigit() else {"e": sp.E, r"\pi": sp.pi}.get(name, sp.Symbol(name))
    return function(base) ** exponent


def _is_same(read, decimals, value):
    """One decimal must bracket the value. Of several, each must round one of the value's own numbers."""
    if len(decimals) == 1:
        ((place, number, unit),) = decimals
        bounds = [read.xreplace({place: number + sign * unit / 2}) for sign in (-1, 1)]
    else:
        own = {abs(n) for form in (value, sp.expand(value)) for n in form.evalf(30).atoms(sp.Number)}
        nearest = {
            place: min(own, key=lambda n, at=number: abs(n - at), default=sp.oo) for place, number, _ in decimals
        }
        if not all(_is_rounded(number, unit, nearest[place]) for place, number, unit in decimals):
            return False
        bounds = [read.xreplace(nearest)]
    generator = random.Random(0)
    symbols = sorted(value.free_symbols | bounds[0].free_symbols, key=str)
    for _ in range(4):
        point = {symbol: sp.Float(generator.uniform(0.2, 0.9), 30) for symbol in symbols}
        right, *ends = (form.xreplace(point).evalf(30) for form in (value, *bounds))
        if not all(number.is_real for number in (right, *ends)):
            return False
        if not min(ends) - abs(right) * 1e-12 <= right <= max(ends) + abs(right) * 1e-12:
            return False
    return True
