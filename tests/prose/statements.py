"""Every number and formula in a text is checked against the code, or is listed as notation.

A comment such as ``<!--= gain -->`` after it names its value. The guide's page on chapters has the rules.
"""

import ast
import functools
import math
import numbers
import operator
import re
from itertools import pairwise

from prose.formulas import arguments, sides, states
from prose.words import COUNT, RATIO, amount

MATHEMATICS = r"\$\$(?:[^$])+\$\$|(?<!\\)\$[^$]+\$"
MARK = r"<!--=(.*?)-->"
#: A whole number may end a name, as in x1 or sharma-table-2. A decimal never does.
_DIGITS = r"(?:(?<![\w.])[−+-])?(?:(?:\d+(?:,\d{3})*|(?<![\w.)]))\.\d+|(?<![\w.])(?<![A-Za-z]-)\d+(?:,\d{3})*(?:/\d+)?)"
_PERCENT = r"\s?%|\s+per\s?cent\b|\s+percentage\s+points?\b"
_MULTIPLE = r"\s+times\b|\s+orders?\s+of\s+magnitude\b"
_STATEMENT = re.compile(
    rf"(?P<said>(?P<formula>{MATHEMATICS})|(?P<ratio>{RATIO})"
    rf"|(?:(?P<digits>{_DIGITS}(?:[eE][−+-]?\d+)?)|(?P<count>{COUNT}))(?P<percent>{_PERCENT})?)"
    rf"(?P<multiple>{_MULTIPLE})?(?:\s*<!--=(?P<mark>.*?)-->)?",
    re.DOTALL,
)
_NAMED = r"(?i:table|figure|fig\.|conclusion|section|state|row|column|assumption|equation|step|page|component|block)"
_UNIT = r"\s+(?:h|hours?|days?|weeks?|months?|years?|times|per)\b"
_NUMERAL = rf"\d+(?![\d.,%*_]*<!--=|[.,]\d|\d*%|\d*{_UNIT}|\d)"
_RANGE = rf"{_NUMERAL}(?:–|\sto\s){_NUMERAL}"
_ITEM = rf"(?:{_RANGE}|{_NUMERAL})"
#: In "at this step 12 rows remain", the number is not the step's.
_NO_REFERENCE = (
    r"(?i:\b(?:in|at|for|on|after|by)\s+(?:the|this|that|each|every|either|any|one|a|its|our|which|\w+'s)\s+)"
    rf"(?:\w+\s+)?(?=[a-z]){_NAMED}(?=\s+\d+\s+[a-z])"
)
#: What holds digits but states no result.
_SILENT = [
    r"(?s:```.*?```)",
    r"(?<!`)`(?:(?!\.\d)[^`\n])*`(?![\w-])",  # Code in a line, unless it holds a decimal.
    r"\]\([^)]*\)|<a id=[^>]*>|<!--(?!\s*=).*?-->",
    r"^\s*\d+\. |^:+[\w{].*",  # A list's numerals, and MyST's directives.
    r"(?<![\w}'])\(\d+[a-z]?\)",  # An equation's number.
    r"(?i:sections?\s+)\d+\.\d+",
    rf"\b(?:{_NAMED}|Case)\s+{_NUMERAL}(?:(?:\sor\s|–){_NUMERAL})?",
    rf"\b(?:{_NAMED}|Case)s\s+(?:{_ITEM}(?:,\s{_ITEM})*,?\s(?:and|or)\s{_ITEM}|{_RANGE})",
    r"\*+|\b_+|_+\b",  # Emphasis.
]
_FREE = {"0", "1", "zero", "one", "two", "three"}
#: How far a value may lie from a ratio in words, as a share of that ratio.
_ROUGHLY = 0.05
_RELATION = r"(=|<|>|(?<!\\),|\\(?:approx|[lgn]eq?|to)(?![A-Za-z]))"
_ORDERS = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge, r"\ne": operator.ne}


def blanked(text):
    """The text with its silent parts as spaces. Nothing is silent within a formula or a mark."""
    pattern = re.compile(rf"(?P<kept>{MATHEMATICS}|(?s:{MARK})|{_NO_REFERENCE})|{'|'.join(_SILENT)}", re.MULTILINE)
    return pattern.sub(lambda part: part["kept"] or " " * len(part[0]), text)


def phrase(line):
    """A pattern for a line of the notation list, which stands in the text as a whole."""
    return re.compile(r"(?<![\w.$])" + r"\s+".join(map(re.escape, line.split())) + r"(?![\w$]|\.\d|\s*<!--=)")


def problems(text, value_of, notation=()):
    """What is wrong with the text's numbers and formulas. ``value_of`` evaluates a mark."""
    for line in sorted(notation, key=len, reverse=True):
        text = phrase(line).sub(" ", text)
    text = blanked(text)
    found = [f"{stray[0]} follows no number or formula" for stray in re.finditer(MARK, _STATEMENT.sub("", text))]
    found += [f"{mark} must begin with <!--= to be a mark" for mark in re.findall(r"<!--\s+=.*?-->", text)]
    for statement in _STATEMENT.finditer(text):
        if statement["mark"] is None and not _is_free(statement):
            context = " ".join(text[max(0, statement.start() - 30) : statement.end() + 20].split())
            found.append(f"{statement[0]} is tied to no code, in: {context}")
        elif statement["mark"] is not None and (problem := _mismatch((*statement.groupdict().items(),), value_of)):
            found.append(f"{statement['said']} {problem}")
    return found


def _is_free(statement):
    if not (formula := statement["formula"]):
        return statement[0].lower() in _FREE
    numerals = () if re.search(r"[<>]|\\[lg]e", formula) else ("0", "1")
    return all(arguments(side) == [] or side in numerals for side in sides(formula.strip("$")))


@functools.cache  # A planted change leaves the text's other statements as they were.
def _mismatch(groups, value_of):
    statement = dict(groups)
    mark = statement["mark"].strip()
    try:
        tree = ast.parse(mark, mode="eval").body
        if not any(isinstance(node, ast.Name) for node in ast.walk(tree)):
            return f"has a second copy for its mark, {mark}, and no computed value"
        values = list(value_of(mark)) if isinstance(tree, ast.Tuple) else [value_of(mark)]
    except (SyntaxError, NameError, AttributeError, LookupError, TypeError) as error:
        return f"has the mark <!--= {mark} -->, which names no value of the notebook ({type(error).__name__}: {error})"
    if statement["formula"]:
        return _formula_mismatch(statement["formula"].strip("$"), values)
    if len(values) != 1:
        return f"is one number, but its mark gives {len(values)} values"
    return None if _is_said(statement, values[0]) else f"does not match the code, where it is {values[0]}"


def _is_said(statement, value):
    """Digits and percentages are rounded, a count in words is exact, and a ratio in words is rough."""
    if statement["ratio"] or (statement["count"] and statement["multiple"] and not statement["percent"]):
        return _is_number(value) and abs(float(value) / amount(statement["said"]) - 1) <= _ROUGHLY
    if statement["count"] and not statement["percent"]:
        return _is_number(value) and float(value) == amount(statement["count"])
    digits = statement["digits"] or str(amount(statement["count"]))
    return states(re.sub(r"(?<!\d)\.", "0.", digits).lower() + "%" * bool(statement["percent"]), value)


def _is_number(value):
    return isinstance(value, numbers.Real) or getattr(value, "is_number", False)


def _formula_mismatch(formula, values):
    """A mark gives a value for each side, or only for those that are more than a name."""
    all_sides = list(enumerate(sides(formula)))
    parts = []
    for at, side in all_sides:
        parts += [(at, side)] if arguments(side) is None else [(None, number) for number in arguments(side)]
    parts = all_sides if len(all_sides) == len(values) != len(parts) else parts
    if len(parts) != len(values):
        return f"states {[text for _, text in parts]}, but its mark gives {len(values)} values"
    stated = [(at, text, value) for (at, text), value in zip(parts, values, strict=True)]
    if wrong := [f"{text} is {value}" for _, text, value in stated if not states(text, value)]:
        return f"does not match the code, where {'; '.join(wrong)}"
    numeric = [(at, text, value) for at, text, value in stated if at is not None and _is_number(value)]
    for (first, left, earlier), (second, right, later) in pairwise(numeric):
        between = set(_relations(formula)[first:second])
        if not between & {",", r"\to"} and not _holds(between, earlier, right, later):
            return f"is false between {left} and {right}"
    return None


def _relations(formula):
    """What stands between each two sides."""
    inner = 1
    while inner:
        formula, inner = re.subn(r"\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]", "x", formula)
    pieces = re.split(_RELATION, formula)
    return [sign.removesuffix("q") for side, sign in zip(pieces[::2], pieces[1::2], strict=False) if side.strip()]


def _holds(signs, earlier, text, later):
    """Whether two numbers stand in these relations. An equals sign may round the earlier one to the later's text."""
    if orders := signs & _ORDERS.keys():
        return len(orders) > 1 or _ORDERS[orders.pop()](float(earlier), float(later))
    return math.isclose(earlier, later) or states(text, earlier)


def sentences_in(code):
    """The strings of prose in Python code, with a letter in place of each computed part."""

    def strings(node):
        if isinstance(node, ast.JoinedStr):
            parts = [part.value if isinstance(part, ast.Constant) else "\0" for part in node.values]
            yield re.sub(r"\0(\\?%)?", "Z", "".join(parts))
            for part in node.values:
                yield from strings(part.value) if isinstance(part, ast.FormattedValue) else ()
        elif isinstance(node, ast.Constant):
            yield from [node.value] * isinstance(node.value, str)
        elif not _is_unseen(node):
            for child in ast.iter_child_nodes(node):
                yield from strings(child)

    return [
        text for text in strings(ast.parse(code)) if "$" in text or re.search(r"[A-Za-z]{3,},? | [A-Za-z]{3,}", text)
    ]


def _is_unseen(node):
    """Docstrings, error messages, the paper's reference, and formulas that are typed as the paper prints them."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return (
        is_docstring
        or isinstance(node, ast.Raise)
        or (isinstance(node, ast.Call) and ast.unparse(node.func) in ("Paper", "parse_formula"))
        or (isinstance(node, ast.keyword) and node.arg == "printed")
    )
