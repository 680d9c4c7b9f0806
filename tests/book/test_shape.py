"""The one shape of a chapter's code, which the guide's page on chapters describes.

A chapter may be a notebook alone, as `relibook new` makes it. Once it has modules, it has all of these.
"""

import ast
import importlib
import re
import subprocess
import sys

import pytest
from chapters import NOTEBOOKS, PAPERS, cells, modules, package_of

ENTRY_POINTS = {
    "printed": [],
    "equation_claims": [r"eq_\w+"],
    "table_claims": [r"table_\w+"],
    "conclusions": ["judge"],
    "slips": [],
    "figures": ["plant", "printed_against_correct"],
    "routes": ["agreement"],
    "outcome": ["summarise"],
    "own_plant": ["compare"],
}
PARTS = ["audit", "display", "logic", "reading", "states"]
SECTIONS = [
    "The tables and figures",
    "The conclusions",
    "What it means for the plant",
    "Your own plant",
    "Check, cite and rerun",
]
FULL = [paper for paper in PAPERS if any(path.name != "verify.py" for path in modules(paper))]
each_chapter = pytest.mark.parametrize("paper", FULL)


def folder_of(paper):
    return NOTEBOOKS[paper].parent


def tables_of(paper):
    return sorted(folder_of(paper).glob("printed/*.csv"))


def trees(paper, module=""):
    """The package's files, or one module's. A long module may be a package of that name."""
    package = folder_of(paper) / package_of(paper)
    paths = [path for path in modules(paper) if package in path.parents]
    return [ast.parse(path.read_bytes()) for path in paths if module in ("", path.stem, path.parent.name)]


def functions(found):
    return [node for tree in found for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]


def expected_modules(paper):
    return [name for name in ENTRY_POINTS if name != "table_claims" or tables_of(paper)]


@each_chapter
def test_it_has_these_modules_and_no_others(paper):
    found = {"/".join(path.relative_to(folder_of(paper)).with_suffix("").parts[:2]) for path in modules(paper)}
    assert found == {"verify", *(f"{package_of(paper)}/{name}" for name in ["__init__", *expected_modules(paper)])}
    start = ast.parse((folder_of(paper) / package_of(paper) / "__init__.py").read_bytes())
    assert (bool(ast.get_docstring(start)), len(start.body)) == (True, 1)


@each_chapter
def test_each_module_has_its_entry_points(paper):
    for module in expected_modules(paper):
        names = [function.name for function in functions(trees(paper, module))]
        for pattern in ENTRY_POINTS[module]:
            assert any(re.fullmatch(pattern, name) for name in names), f"{module}.{pattern}"


@each_chapter
def test_no_function_takes_more_than_two_positional_arguments(paper):
    def positional(function):
        return {argument.arg for argument in function.args.posonlyargs + function.args.args} - {"self", "cls"}

    assert [function.name for function in functions(trees(paper)) if len(positional(function)) > 2] == []


def names_from_relibook(found):
    """Each as its full dotted name, whether it is imported or reached through an imported part."""
    nodes = [node for tree in found for node in ast.walk(tree)]
    imported = [
        (alias.asname or alias.name, ".".join(filter(None, [getattr(node, "module", None), alias.name])))
        for node in nodes
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    ]
    parts = {"relibook", *(f"relibook.{part}" for part in PARTS)}
    held = {name: full for name, full in imported if full in parts}
    reached = [
        f"{held[ast.unparse(node.value)]}.{node.attr}"
        for node in nodes
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) in held
    ]
    return {full for full in [full for _, full in imported] + reached if full.startswith("relibook.")} - parts


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_it_uses_only_the_package_s_public_names(name):
    parts = ["relibook", *(f"relibook.{part}" for part in PARTS)]
    public = {f"{part}.{item}" for part in parts for item in importlib.import_module(part).__all__}
    sources = [path.read_bytes() for path in modules(name)] + [cell.source for cell in cells(name, "code")]
    used = names_from_relibook([ast.parse(source) for source in sources])
    assert used
    assert used - public == set()


def test_all_chapters_import_in_one_process_from_any_folder(tmp_path):
    script = ["import sys", f"sys.path += {[str(folder_of(paper)) for paper in FULL]}"]
    script += [f"import {package_of(paper)}.{module}" for paper in FULL for module in expected_modules(paper)]
    for paper in FULL:
        script.append(f"assert {package_of(paper)}.printed.paper.id == {paper!r}")
        for path in tables_of(paper):
            table = f"{package_of(paper)}.printed.table({path.stem.removeprefix('table-')})"
            script.append(f"import relibook; assert {table}.rows == relibook.read_table({str(path)!r}).rows")
    result = subprocess.run([sys.executable, "-c", "\n".join(script)], cwd=tmp_path, capture_output=True, check=False)
    assert result.returncode == 0, result.stderr.decode(errors="replace")


@each_chapter
def test_a_notebook_without_its_files_says_what_is_missing(monkeypatch, paper):
    monkeypatch.setitem(sys.modules, package_of(paper), None)
    with pytest.raises(ImportError, match=rf"{package_of(paper)}.* the files that come with the chapter"):
        exec(cells(paper, "code")[0].source, {})


@each_chapter
def test_its_sections_come_in_the_same_order(paper):
    headings = re.findall(r"(?m)^## (.*)", "\n".join(cell.source for cell in cells(paper, "markdown")))
    assert [name for name in headings if name in SECTIONS] == [name for name in SECTIONS if name in headings]
    assert headings[-3:] == SECTIONS[-3:]


@each_chapter
def test_it_opens_with_two_pictures_and_what_to_cite_and_gives_a_formula(book, paper):
    opening = cells(paper, "code")[0].outputs
    assert ["image/png" in output.data for output in opening[:4]] == [True, False, True, False]
    assert "**Safe to cite.**" in opening[4].data["text/markdown"]
    assert book.outcomes[f"book/{paper}/chapter"]["formulas"]
