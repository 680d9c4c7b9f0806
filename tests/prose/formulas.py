"""Reading a number or formula as it stands in the text, and comparing it with a computed value."""

import re
from decimal import Decimal

import sympy as sp

from relibook import InputError
from relibook.audit import same
from relibook.display import latex
from relibook.display.lines import atoms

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
    if (number := _number(text)) is not None and not isinstance(value, list):
        return _is_rounded(*number, sp.Rational(value) if isinstance(value, str) else sp.sympify(value))
    if _bare(text) in (_bare(latex(value)), _bare(_disjunction(value))):
        return True
    if isinstance(value, str | list | tuple) or hasattr(value, "literals"):
        return False
    try:
        return same(text, sp.sympify(value).as_expr(), lambda number, exact: number.units_off(exact) <= 0.5)
    except InputError as error:
        print(error)  # pytest shows it beside the failure.
        return False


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
