"""Every number and formula in a text is checked against the code, or is listed as notation.

A comment such as ``<!--= gain -->`` after it names its value. The guide's page on chapters has the rules.
"""

import ast
import re

from prose.formulas import WORDS, arguments, sides, states

MATHEMATICS = r"\$\$(?:[^$])+\$\$|(?<!\\)\$[^$]+\$"
_NUMBER = r"(?<![\w.])(?<![A-Za-z]-)[−+-]?\d+(?:,\d{3})*(?:\.\d+|/\d+)?(?:e-?\d+)?%?"
MARK = r"<!--=(.*?)-->"
_STATEMENT = re.compile(rf"({MATHEMATICS}|{_NUMBER}|(?i:\b(?:{'|'.join(WORDS)})\b))(?:\s*{MARK})?", re.DOTALL)
_NAMED = "table|figure|fig\\.|conclusion|section|state|row|column|assumption|equation|step|page|component|block|case"
_NUMERAL = r"\d+(?![\d.%]*<!--=|\.\d|\d*%)"
#: What holds digits but states no result.
_SILENT = [
    r"(?s:```.*?```)",
    r"(?<!`)`(?:(?!\d\.\d)[^`\n])*`(?![\w-])",  # Code in a line, unless it holds a decimal.
    r"\]\([^)]*\)|<a id=[^>]*>|<!--[^=].*?-->",
    r"^\s*\d+\. |^:+[\w{].*",  # A list's numerals, and MyST's directives.
    r"(?<![\w}'])\(\d+[a-z]?\)",  # An equation's number.
    rf"(?i:\b(?:{_NAMED})s?\s+{_NUMERAL}(?:(?:,\s|,?\s(?:and|or|to)\s|–){_NUMERAL})*)",
    r"(?i:sections?\s+)\d+\.\d+",
]
_FREE = {"0", "1", "zero", "one", "two", "three"}


def blanked(text):
    """The text with its silent parts as spaces. Nothing is silent within a formula or a mark."""
    pattern = re.compile(rf"(?P<kept>{MATHEMATICS}|(?s:{MARK}))|{'|'.join(_SILENT)}", re.MULTILINE)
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
    for statement in _STATEMENT.finditer(text):
        said, mark = statement.groups()
        if mark is None and not _is_free(said):
            context = " ".join(text[max(0, statement.start() - 30) : statement.end() + 20].split())
            found.append(f"{said} is tied to no code, in: {context}")
        elif mark is not None and (problem := _mismatch(said, mark.strip(), value_of)):
            found.append(f"{said} {problem}")
    return found


def _is_free(said):
    if not said.startswith("$"):
        return said.lower() in _FREE
    numerals = () if re.search(r"[<>]|\\[lg]e", said) else ("0", "1")
    return all(arguments(side) == [] or side in numerals for side in sides(said.strip("$")))


def _mismatch(said, mark, value_of):
    tree = ast.parse(mark, mode="eval").body
    if not any(isinstance(node, ast.Name) for node in ast.walk(tree)):
        return f"has a second copy for its mark, {mark}, and no computed value"
    values = list(value_of(mark)) if isinstance(tree, ast.Tuple) else [value_of(mark)]
    parts = sides(said.strip("$")) if said.startswith("$") else [said]
    unnamed = [part for side in parts for part in ([side] if arguments(side) is None else arguments(side))]
    parts = parts if len(parts) == len(values) != len(unnamed) else unnamed
    if len(parts) != len(values):
        return f"states {parts}, but its mark gives {len(values)} values"
    wrong = [f"{part} is {value}" for part, value in zip(parts, values, strict=True) if not states(part, value)]
    return f"does not match the code, where {'; '.join(wrong)}" if wrong else None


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
    """Docstrings, error messages and the paper's reference."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return (
        is_docstring
        or isinstance(node, ast.Raise)
        or (isinstance(node, ast.Call) and ast.unparse(node.func) == "Paper")
    )
