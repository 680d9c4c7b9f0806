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
from relibook.publish import sources

#: Each notebook in the contents. A paper's chapter is named for its folder, and any other for its file.
NOTEBOOKS = {
    page.parent.name if page.stem == "chapter" else page.stem: ROOT / page
    for page in sources.pages(ROOT)
    if page.suffix == ".ipynb"
}
PAPERS = [name for name, path in NOTEBOOKS.items() if path.stem == "chapter"]


def cells(name, kind):
    return [cell for cell in nbformat.read(NOTEBOOKS[name], 4).cells if cell.cell_type == kind]


def package_of(paper):
    return paper.replace("-", "_")


def modules(name):
    """The Python files that come with a paper's chapter."""
    folder = NOTEBOOKS[name].parent
    found = sorted(folder.rglob("*.py")) if name in PAPERS else []
    return [path for path in found if ".ipynb_checkpoints" not in path.parts]


@functools.cache
def run(name):
    """The notebook's names after a fresh run, all that it showed, its opening, and its formulas."""
    folder, names = NOTEBOOKS[name].parent, {}
    with (
        contextlib.chdir(folder),
        mock.patch.object(sys, "path", [str(folder), *sys.path]),
        mock.patch.object(output, "_publish") as publish,
        mock.patch.object(output, "formula_record", wraps=output.formula_record) as record,
        mock.patch.object(output, "_shown", None),
    ):
        for cell in cells(name, "code"):
            exec(cell.source, names)
    shown = {}
    for index, call in enumerate(publish.call_args_list):
        # An update takes the place of the output that has its display id.
        place = call.kwargs.get("transient", {}).get("display_id", index)
        shown[place] = dict(zip(("data", "metadata"), call.args, strict=True))
    return SimpleNamespace(
        names=names,
        outputs=list(shown.values()),
        opening=[item["data"] for place, item in shown.items() if isinstance(place, str)],
        formulas=[call.args[0] for call in record.call_args_list],
    )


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
    drawn = [tuple(generator.choice(values) for values in choices) for _ in range(count)]
    return list(dict.fromkeys([tuple(float(item.example) for item in formula.inputs), *drawn]))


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
    return [symbol.name for symbol in symbols], sp.lambdify(symbols, expression, "mpmath", dummify=True, cse=True)
