"""Markdown for JupyterLab and the book alike. What came from a user's data stays text."""

import html
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import sympy

from relibook.display.latex import latex, strut
from relibook.estimate import Estimate
from relibook.logic import Product


@dataclass(frozen=True, repr=False)
class Text:
    """Markdown, which a notebook renders and which `table` does not escape."""

    markdown: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __str__(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return "<Text>"


def escape(text: object) -> str:
    """Markdown that shows the text as it is, on one line.

    >>> print(escape("a_b | $5 <i>"))
    a\\_b \\| \\$5 \\<i\\>
    """
    return re.sub(r"([\\`*_\[\]<>|$&~#{}]|^[%:])", r"\\\1", " ".join(str(text).split()))


def details(title: str, body: str) -> str:
    """Markdown behind one line of plain text, which opens in JupyterLab and in the book."""
    return f"<details><summary>{html.escape(title, quote=False)}</summary>\n\n{body}\n\n</details>"


def listing(path: str | Path) -> Text:
    """A Python file as a block of code."""
    code = Path(path).read_text(encoding="utf-8").strip()
    fence = "`" * (3 + max(map(len, re.findall("`+", code)), default=0))
    return Text(f"{fence}python\n{code}\n{fence}")


def number(value: Any, digits: int = 6) -> str:
    """A number to so many significant digits, in Markdown."""
    value = float(value)
    if math.isinf(value):
        return r"$\infty$" if value > 0 else r"$-\infty$"
    mantissa, _, exponent = f"{value + 0:#.{digits}g}".partition("e")
    mantissa = mantissa.rstrip(".") if value else "0"
    return rf"${mantissa} \times 10^{{{int(exponent)}}}$" if exponent else mantissa.replace("-", "−")


def table(heads: Sequence[Any], rows: Iterable[Sequence[Any]], digits: int = 6, markdown: bool = False) -> Text:
    """A table. Expressions are typeset, numbers get ``digits`` significant digits, and strings stay text.

    With ``markdown``, strings are the author's own Markdown.
    """
    cells = [[_cell(value, digits, markdown) for value in row] for row in [heads, *rows]]
    numeric = [
        all(re.fullmatch(r"[-−+±0-9.,%e —]*|\$-?(\\infty|[0-9.]+ \\times.*)\$", row[i]) for row in cells[1:])
        for i in range(len(heads))
    ]
    lines = [cells[0], ["--:" if is_numeric else ":--" for is_numeric in numeric], *cells[1:]]
    return Text("\n".join("| " + " | ".join(line) + " |" for line in lines))


def _cell(value: Any, digits: int, markdown: bool) -> str:
    if isinstance(value, Text) or (markdown and isinstance(value, str)):
        return re.sub(r"(?<!\\)\|", r"\\|", re.sub(r"[ \t\r\n]+", " ", str(value)).strip())
    if value is None:
        return "—"
    if isinstance(value, Estimate):
        places = max(0, 1 - math.floor(math.log10(value.error))) if value.error else digits
        return f"{value.mean:.{places}f} ± {value.error:.{places}f}"
    if isinstance(value, int | sympy.Integer):
        return str(value).replace("-", "−")
    if isinstance(value, float | Fraction) or (isinstance(value, sympy.Expr) and value.is_number):
        return number(value, digits)
    if isinstance(value, sympy.Basic | Product):
        source = latex(value).replace("|", r"\vert ")
        return rf"$\displaystyle{strut(source)} {source}$" if strut(source) else f"${source}$"
    return escape(value)
