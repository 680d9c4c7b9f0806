"""What every notebook must meet, beyond giving its stored outputs again."""

import ast
import re
import shutil
import subprocess
import sys

import pytest
from books import NBVAL, ROOT
from chapters import NOTEBOOKS, PAPERS, cells, modules

from relibook import __version__, read_table
from relibook.display.output import records_in
from relibook.publish import sources
from relibook.publish.exports import write_exports

each_notebook = pytest.mark.parametrize("page", NOTEBOOKS)
each_paper = pytest.mark.parametrize("paper", PAPERS)
PAGE_COLUMNS = 84
#: What hands a result to the judge or to the page, and derives nothing.
HANDING_OVER = r"show|fold|listing|(equation_claims|table_claims|conclusions|figures|outcome)\.[\w.]+"
#: The tables, printed values and figures of each paper whose figures our copy lacks.
COUNTS = {"sharma": (2, 42, 3), "garg": (2, 42, 3), "devi": (0, 0, 2), "kumar": (6, 164, 7), "gupta": (6, 152, 7)}


def is_folded(cell):
    return bool({"hide-input", "hide-cell"} & set(cell.metadata.get("tags", [])))


def test_every_notebook_is_in_the_contents():
    found = {path for path in ROOT.glob("book/**/*.ipynb") if ".ipynb_checkpoints" not in path.parts}
    assert found == set(NOTEBOOKS.values())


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
    files = [path.read_text(encoding="utf-8") for path in modules(page)]
    for source in files + [cell.source for cell in cells(page, "code")]:
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.keyword) and node.arg in ("holds", "follows", "right_later", "gives"):
                cases = getattr(node.value, "elts", [node.value])
                assert not any(isinstance(case, ast.Constant) for case in cases), ast.unparse(node)


@each_notebook
def test_its_cells_are_short_and_fit_the_page(page):
    for cell in cells(page, "code"):
        lines = [line for line in cell.source.splitlines() if line.strip()]
        assert [line for line in lines if len(line) > PAGE_COLUMNS] == []
        assert len(lines) <= 24 or is_folded(cell), cell.source


@each_paper
def test_code_that_only_hands_over_a_result_is_folded(paper):
    def only_hands_over(cell):
        nodes = list(ast.walk(ast.parse(cell.source)))
        calls = [ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call)]
        computes = any(isinstance(node, ast.BinOp | ast.Compare | ast.comprehension) for node in nodes)
        return calls and not computes and all(re.fullmatch(HANDING_OVER, call) for call in calls)

    visible = [cell for cell in cells(paper, "code") if not is_folded(cell)]
    assert [cell.source for cell in visible if only_hands_over(cell)] == []
    assert len(visible) > 1, "The mathematics belongs in view."


@each_notebook
def test_what_is_folded_in_the_book_is_folded_in_jupyterlab(page):
    for cell in cells(page, "code"):
        assert cell.metadata.get("jupyter", {}).get("source_hidden", False) == is_folded(cell), cell.source


@each_notebook
def test_its_links_lead_somewhere_without_the_book(page):
    shown = [output.data.get("text/markdown", "") for cell in cells(page, "code") for output in cell.outputs]
    text = "\n".join(shown + [cell.source for cell in cells(page, "markdown")])
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"(?s)```.*?```|\$[^$]+\$", "", text)):
        file, _, anchor = target.partition("#")
        if target.startswith("https://doi.org/"):
            continue
        if file:
            assert (NOTEBOOKS[page].parent / file).is_file(), target
        else:
            assert f'<a id="{anchor}">' in text, target
    assert not re.search(r"`make |\{(doc|ref)\}`|^:::", text, re.MULTILINE)


@each_paper
def test_one_cell_holds_the_reader_s_parameters(paper):
    code = cells(paper, "code")
    (parameters,) = [cell for cell in code if "parameters" in cell.metadata.get("tags", [])]
    # The last cell gives the outcome, which holds no value of the reader's.
    later = [output for cell in code[code.index(parameters) : -1] for output in cell.outputs]
    assert any("image/png" in output.data for output in later)
    assert not any("claim" in record for output in later for record in records_in(output.metadata))


@pytest.mark.parametrize("paper", [paper for paper in PAPERS if modules(paper)])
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
    figures = [claim for claim in book.claims.values() if claim["kind"] == "fig" and claim["paper"] in COUNTS]
    assert {claim["verdict"] for claim in figures} == {"unreadable"}


@each_paper
def test_every_table_value_and_figure_has_a_claim(book, paper):
    claims = book.claims_on(f"book/{paper}/chapter")
    kinds = [claim["kind"] for claim in claims]
    assert kinds.count("table") == len(list(NOTEBOOKS[paper].parent.glob("printed/table-*.csv")))
    if paper in COUNTS:
        assert (kinds.count("table"), sum(len(claim["cells"]) for claim in claims), kinds.count("fig")) == COUNTS[paper]
    assert all(claim["cause"] for claim in claims if claim["verdict"] == "error")
    assert all(claim["roots"] for claim in claims if claim["verdict"] == "inherited")


def test_no_corrected_table_has_a_gap(book, tmp_path):
    for page in book.outcomes:
        (tmp_path / page).parent.mkdir(parents=True)
    write_exports(book, tmp_path)
    tables = {path.stem: read_table(path) for path in tmp_path.glob("tables/*.csv")}
    assert set(tables) == {claim["id"] for claim in book.claims.values() if claim["kind"] == "table"}
    assert [name for name, table in tables.items() if table.missing] == []
    assert float(tables["gupta-table-1"].column("P_up at mu = 0")[15]) == pytest.approx(0.873562, abs=1e-6)


def test_the_citation_file_has_the_package_s_version():
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("printed/table-1.csv", "0.852643", "0.852743"),
        ("sharma/printed.py", "x1 x3 x4 x7 x8 x10\n", ""),
        ("chapter.ipynb", "Equation (18): ✓\u00a0confirmed", "Equation (18): ✗\u00a0error"),
    ],
    ids=["changed digit", "dropped path", "changed verdict"],
)
def test_a_change_turns_the_tests_red(tmp_path, name, old, new):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    chapter = shutil.copytree(ROOT / "book/sharma", tmp_path / "sharma", ignore=sources.LITTER)
    shutil.copy(ROOT / "conftest.py", chapter)
    text = (chapter / name).read_text(encoding="utf-8")
    assert old in text
    (chapter / name).write_text(text.replace(old, new), encoding="utf-8")
    command = [*NBVAL, "chapter.ipynb"]
    result = subprocess.run(command, cwd=chapter, capture_output=True, encoding="utf-8", check=False)
    assert (result.returncode, "Cell outputs differ" in result.stdout) == (1, True)


def test_the_lessons_say_rightly_where_no_error_starts(book):
    errors = [claim for claim in book.claims.values() if claim["verdict"] == "error" and claim["paper"] in COUNTS]
    assert [claim["id"] for claim in errors if claim["kind"] == "conclusion"] == []
    assert [claim["id"] for claim in errors if claim["cause"].startswith("No cause")] == ["devi-eq-polynomial"]
    assert {claim["paper"] for claim in errors if claim["kind"] == "table"} == set(COUNTS) - {"devi"}
