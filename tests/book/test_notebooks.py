"""What every notebook must meet, beyond giving its stored outputs again."""

import ast
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from books import ROOT
from chapters import PAPERS

from relibook import __version__, read_table
from relibook.publish import sources
from relibook.publish.exports import write_exports
from relibook.publish.records import record_of

NOTEBOOKS = [page for page in sources.pages(ROOT) if page.suffix == ".ipynb"]
each_notebook = pytest.mark.parametrize("page", NOTEBOOKS, ids=str)
each_paper = pytest.mark.parametrize("paper", PAPERS)
PAGE_COLUMNS = 84


def cells(page, kind):
    return [cell for cell in nbformat.read(ROOT / page, 4).cells if cell.cell_type == kind]


def test_every_notebook_is_in_the_contents():
    found = {path.relative_to(ROOT) for path in ROOT.glob("book/**/*.ipynb") if ".ipynb_checkpoints" not in path.parts}
    assert found == set(NOTEBOOKS)


@each_notebook
def test_it_is_committed_executed(page):
    code = cells(page, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1)), "Run make refresh."
    for cell in code:
        assert cell.outputs or not re.search(r"^show\(", cell.source, re.MULTILINE), "Run make refresh."
        assert all(
            "text/markdown" in output.get("data", {}) or "image/png" in output.get("data", {})
            for output in cell.outputs
        )


@each_notebook
def test_no_cell_rebinds_an_earlier_name(page):
    def bound(node):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            return {node.name}
        if isinstance(node, ast.comprehension | ast.Lambda):
            return set()
        own = {node.id} if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) else set()
        return own.union(*map(bound, ast.iter_child_nodes(node)))

    earlier = set()
    for cell in cells(page, "code"):
        names = bound(ast.parse(cell.source)) - {"_"}
        assert not names & earlier
        earlier |= names


@each_notebook
def test_no_verdict_is_typed_in(page):
    files = [path.read_text(encoding="utf-8") for path in (ROOT / page).parent.glob("*.py")]
    for source in files + [cell.source for cell in cells(page, "code")]:
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.keyword) and node.arg in ("holds", "follows", "right_later", "gives"):
                assert not isinstance(node.value, ast.Constant), ast.unparse(node)


@each_notebook
def test_most_code_is_visible_in_short_cells_that_fit_the_page(page):
    sizes = {True: [], False: []}
    for cell in cells(page, "code"):
        lines = [line for line in cell.source.splitlines() if line.strip()]
        assert [line for line in lines if len(line) > PAGE_COLUMNS] == []
        sizes[bool({"hide-input", "hide-cell"} & set(cell.metadata.get("tags", [])))].append(len(lines))
    assert sum(sizes[False]) > 2 * sum(sizes[True])
    assert max(sizes[False]) <= 24


@each_notebook
def test_its_links_lead_somewhere_without_the_book(page):
    shown = [output.data.get("text/markdown", "") for cell in cells(page, "code") for output in cell.outputs]
    text = "\n".join(shown + [cell.source for cell in cells(page, "markdown")])
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"(?s)```.*?```|\$[^$]+\$", "", text)):
        file, _, anchor = target.partition("#")
        if file:
            assert ((ROOT / page).parent / file).is_file(), target
        else:
            assert f'<a id="{anchor}">' in text, target
    assert not re.search(r"`make |\{(doc|ref)\}`|^:::", text, re.MULTILINE)


@each_paper
def test_one_cell_holds_the_reader_s_parameters(paper):
    code = cells(f"book/{paper}/chapter.ipynb", "code")
    (parameters,) = [cell for cell in code if "parameters" in cell.metadata.get("tags", [])]
    assert any("image/png" in output.data for cell in code[code.index(parameters) :] for output in cell.outputs)
    assert not any("claim" in record_of(output) for cell in code[code.index(parameters) :] for output in cell.outputs)


@each_paper
def test_the_sceptic_s_script_needs_only_the_standard_library(paper, tmp_path):
    script = shutil.copy(ROOT / f"book/{paper}/verify.py", tmp_path)
    result = subprocess.run([sys.executable, "-IS", script], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stderr) == (0, "")
    assert "printed" in result.stdout.lower()


def test_each_claim_states_its_evidence_and_each_error_its_size(book):
    for claim in book.claims.values():
        assert (claim["evidence"] == "none") == (claim["verdict"] == "unreadable"), claim["id"]
        assert claim["moves"] or claim["verdict"] != "error", claim["id"]
        if (claim["kind"], claim["verdict"]) == ("eq", "confirmed"):
            assert claim["evidence"] in ("exact", "digits"), claim["id"]


def test_no_lost_figure_is_judged(book):
    assert {claim["verdict"] for claim in book.claims.values() if claim["kind"] == "fig"} == {"unreadable"}


@pytest.mark.parametrize(
    ("paper", "tables", "values", "figures"),
    [("sharma", 2, 42, 3), ("garg", 2, 42, 3), ("devi", 0, 0, 2), ("kumar", 6, 164, 7), ("gupta", 6, 152, 7)],
)
def test_every_table_value_and_figure_has_a_claim(book, paper, tables, values, figures):
    claims = book.claims_on(f"book/{paper}/chapter")
    kinds = [claim["kind"] for claim in claims]
    assert (kinds.count("table"), sum(len(c["cells"]) for c in claims), kinds.count("fig")) == (tables, values, figures)
    assert all(claim["cause"] for claim in claims if claim["verdict"] == "error")
    assert all(claim["roots"] for claim in claims if claim["verdict"] == "inherited")


def test_no_corrected_table_has_a_gap(book, tmp_path):
    for page in book.outcomes:
        (tmp_path / page).parent.mkdir(parents=True)
    write_exports(book, tmp_path)
    tables = {path.stem: read_table(path) for path in tmp_path.glob("tables/*.csv")}
    assert (len(tables), [name for name, table in tables.items() if table.missing]) == (16, [])
    assert float(tables["gupta-table-1"].column("P_up at mu = 0")[15]) == pytest.approx(0.873562, abs=1e-6)


def test_the_citation_file_has_the_package_s_version():
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("printed/table-1.csv", "0.852643", "0.852743"),
        ("printed/equations.py", "x1 x3 x4 x7 x8 x10\n", ""),
        ("chapter.ipynb", "Equation (18): ✓\u00a0confirmed", "Equation (18): ✗\u00a0error"),
    ],
    ids=["changed digit", "dropped path", "changed verdict"],
)
def test_a_change_turns_the_tests_red(tmp_path, name, old, new):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    chapter = shutil.copytree(ROOT / "book/sharma", tmp_path / "sharma", ignore=sources.LITTER)
    text = (chapter / name).read_text(encoding="utf-8")
    assert old in text
    (chapter / name).write_text(text.replace(old, new), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "-qx", "--color=no", "--nbval", "--nbval-current-env", "chapter.ipynb"]
    result = subprocess.run(command, cwd=chapter, capture_output=True, encoding="utf-8", check=False)
    assert (result.returncode, "Cell outputs differ" in result.stdout) == (1, True)


def test_the_lessons_say_rightly_where_no_error_starts(book):
    errors = [claim for claim in book.claims.values() if claim["verdict"] == "error"]
    assert [claim["id"] for claim in errors if claim["kind"] == "conclusion"] == []
    assert [claim["id"] for claim in errors if claim["cause"].startswith("No cause")] == ["devi-eq-polynomial"]
    assert {claim["paper"] for claim in errors if claim["kind"] == "table"} == set(PAPERS) - {"devi"}
