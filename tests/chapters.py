"""The book's notebooks run in this process, so that tests can reach what they derive."""

import contextlib
import functools
import random
import sys
from types import SimpleNamespace
from unittest import mock

import mpmath
import nbformat
import sympy as sp
from books import ROOT

from relibook.display import output

PAPERS = ["sharma", "garg", "devi", "kumar", "gupta"]
NOTEBOOKS = {paper: ROOT / f"book/{paper}/chapter.ipynb" for paper in PAPERS}
NOTEBOOKS |= {path.stem: path for path in sorted(ROOT.glob("book/methods/*.ipynb"))}


def cells(name, kind):
    return [cell for cell in nbformat.read(NOTEBOOKS[name], 4).cells if cell.cell_type == kind]


@functools.cache
def run(name):
    """The notebook's names after a fresh run, what it wrote into its opening, and its formulas."""
    folder, names = NOTEBOOKS[name].parent, {}
    with (
        contextlib.chdir(folder),
        mock.patch.object(sys, "path", [str(folder), *sys.path]),
        mock.patch.object(output, "_publish") as publish,
        mock.patch.object(output, "formula_record", wraps=output.formula_record) as record,
        mock.patch.object(output, "_shown", None),
    ):
        before = set(sys.modules)
        try:
            for cell in cells(name, "code"):
                exec(cell.source, names)
        finally:  # Chapters give their modules the same names.
            for module in set(sys.modules) - before:
                if (folder / module.partition(".")[0]).is_dir() or (folder / f"{module}.py").is_file():
                    del sys.modules[module]
    opening = [call.args[0] for call in publish.call_args_list if call.kwargs.get("update")]
    return SimpleNamespace(names=names, opening=opening, formulas=[call.args[0] for call in record.call_args_list])


def points_in_range(formula, count):
    """The example, and seeded values from the ends, the scales and the coincidences of each input's range."""
    generator = random.Random(formula.name)
    choices = []
    for item in formula.inputs:
        values = [item.low, item.high, 1e-9, 1e-6, 0.01, 0.02, 0.5, 1, 2, 87600]
        values = [
            float(x) for x in values if item.low <= x <= min(item.high, 1e30) and (x > item.low or not item.above)
        ]
        choices.append(values)
    return [[float(item.example) for item in formula.inputs]] + [
        [generator.choice(values) for values in choices] for _ in range(count)
    ]


def value_at(formula, expression, point):
    """By mpmath, just beside the point, where a closed form is never 0/0."""
    with mpmath.workdps(700):
        beside = [
            mpmath.mpf(x) + mpmath.sqrt(sp.prime(k + 1)) / 10**90 * (item.symbol.name != "t")
            for k, (x, item) in enumerate(zip(point, formula.inputs, strict=True))
        ]
        known = {item.symbol.name: x for item, x in zip(formula.inputs, beside, strict=True)}
        for symbol, part in [*formula.where.items(), (sp.Symbol("result"), expression.as_expr())]:
            symbols, function = _compiled(part)
            known[symbol.name] = function(*(known[name] for name in symbols))
        return known["result"]


@functools.cache
def _compiled(expression):
    symbols = list(expression.free_symbols)
    return [symbol.name for symbol in symbols], sp.lambdify(symbols, expression, "mpmath", dummify=True)
