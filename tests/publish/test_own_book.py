"""A reader's own book, from an empty folder to its pages and downloads."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import nbformat
import pytest
from books import add_notebook, contents_of, replace_in

from relibook import InputError
from relibook.publish import sources
from relibook.publish.cli import main
from relibook.publish.execution import executed

HEAD = "=a_b|$x$ <i>5%"
OURS = re.compile(rb"(?i)relibook contributors|model-written|peer reviewed|of relibook|five papers|power-plant|\bMIT\b")
SETTINGS = {
    'author: ""': "author: Ann <b>Lee",
    'version: ""': "version: 1.10",
    'licence: ""': "licence: CC BY 4.0",
    'note: ""': "note: Read twice & checked",
    'url: ""': "url: https://github.com/ann/pumps.git",
}


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    """Built without an edit."""
    book = tmp_path_factory.mktemp("fresh") / "notes"
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("GITHUB_REPOSITORY", raising=False)
        assert main(["new", "pumps", "--book", str(book)]) == main(["build", str(book)]) == 0
    return book


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    """With settings, a chapter of each kind, an awkward table, and a link to a page that reads a file."""
    book = tmp_path_factory.mktemp("my book") / "R&D <i>5%"
    assert main(["new", "pumps", "--book", str(book)]) == 0
    assert main(["new", "lee-2020", "--kind", "states", "--book", str(book)]) == 0
    for old, new in SETTINGS.items():
        replace_in(book / "_config.yml", old, new)
    table = f"t;{HEAD}\n0;1,0000\n1;0,5555\n2;\n3;=1+1\n"
    (book / "book/pumps/printed/table-1.csv").write_text(table, encoding="utf-16")
    warning = "import sys\nprint(2 * 'relibook:0: AssumptionWarning: It *restarts*.\\n', file=sys.stderr)"
    add_notebook(book, "open('rates.txt').close()", warning, name="method")
    for name in ("rates.txt", "lee-2020/the-paper.pdf"):
        (book / "book" / name).write_text("1")
    replace_in(book / "book/lee-2020/chapter.ipynb", "Type it as", "See [the method](../method.ipynb). Type it as")
    replace_in(book / "book/method.ipynb", '"# ', '"[Findings](findings.md)\\n\\n# ')
    before = contents_of(book)
    assert main(["build", str(book)]) == 0
    assert contents_of(book) == before
    return book


def page(book, name):
    return (book / f"_build/html/book/{name}.html").read_text(encoding="utf-8")


def test_a_new_book_has_only_its_chapter_its_front_page_and_its_findings(fresh):
    assert [path.as_posix() for path in sources.pages(fresh)] == [
        "book/intro.md",
        "book/findings.md",
        "book/pumps/chapter.ipynb",
    ]
    assert "inherited" in page(fresh, "intro"), "The verdicts are explained."


def test_nothing_of_ours_is_stamped_on_it(fresh):
    site = fresh / "_build/html"
    # Packed bytes can spell a short word by chance, so an archive counts by its members.
    files = contents_of(fresh) | contents_of(site)
    files = {path: data for path, data in files.items() if path.suffix not in (".whl", ".zip")}
    with zipfile.ZipFile(site / "book/pumps/chapter.zip") as archive:
        files |= {site / name: archive.read(name) for name in archive.namelist() if not name.endswith(".whl")}
    # The theme's and MathJax's own files name their licences.
    assert [path for path, data in files.items() if path.parts[0] != "_static" and OURS.search(data)] == []
    assert not re.search("Version 0|Commit|mybinder|github.com", page(fresh, "pumps/chapter"))


def test_its_settings_reach_the_footer_the_front_page_and_the_citation(edited):
    chapter = page(edited, "pumps/chapter")
    assert "Version 1.10. Read twice &amp; checked. Licence: CC BY 4.0." in chapter
    assert "url = {https://github.com/ann/pumps}" in re.sub("<.*?>", "", chapter)
    assert "<p>By Ann &lt;b&gt;Lee</p>" in page(edited, "intro")
    assert not re.search("<b>Lee|<i>5%", chapter + page(edited, "intro"))


def test_its_pages_link_to_their_source_and_to_binder(edited):
    links = re.findall('href="(.*?)"', page(edited, "pumps/chapter"))
    assert "https://github.com/ann/pumps/blob/HEAD/book/pumps/chapter.ipynb" in links
    assert "https://mybinder.org/v2/gh/ann/pumps/HEAD?urlpath=lab/tree/book/pumps/chapter.ipynb" in links
    assert zipfile.is_zipfile(edited / (edited / ".binder/requirements.txt").read_text().strip())


def test_new_chapters_join_the_ledger_and_the_findings(edited):
    ledger = json.loads((edited / "_build/html/findings.json").read_bytes())
    assert {claim["id"]: claim["verdict"] for claim in ledger["claims"]} == {
        "pumps-eq-1": "confirmed",
        "pumps-table-1": "error",
        "lee-2020-eq-1": "confirmed",
        "lee-2020-table-1": "confirmed",
    }
    assert "pumps/chapter.html#pumps-table-1" in page(edited, "findings")
    assert "lee-2020/chapter.html" in page(edited, "intro")


def test_a_reader_s_text_stays_text(edited):
    site = edited / "_build/html"
    with (site / "tables/pumps-table-1.csv").open(encoding="utf-8") as file:
        assert next(csv.reader(file)) == ["t", "'" + HEAD]
    with (site / "cells.csv").open(encoding="utf-8") as file:
        assert [row["printed"] for row in csv.DictReader(file)][:4] == ["1.0000", "0.5555", "", "'=1+1"]
    assert "=a_b|$x$ &lt;i&gt;5%" in page(edited, "pumps/chapter")


def test_an_assumption_is_shown_once_and_does_not_fail_the_build(edited):
    assert page(edited, "method").count("<strong>Assumed.</strong> It *restarts*.") == 1


def test_a_new_chapter_does_not_take_serial_numbers_for_times(fresh, tmp_path):
    notebook = shutil.copytree(fresh / "book/pumps", tmp_path / "pumps") / "chapter.ipynb"
    (notebook.parent / "printed/table-1.csv").write_text("S.No.,Time,R\n1,0,1.0000\n2,5,0.5126\n")
    with pytest.raises(InputError, match="holds serial numbers"):
        executed(notebook, "pumps")
    replace_in(notebook, "rows = None", "rows = 'Time'")
    assert "Table 1: *confirmed*" in executed(notebook, "pumps")


def test_a_download_has_what_it_links_to_and_runs_on_its_own_wheel(edited, tmp_path):
    with zipfile.ZipFile(edited / "_build/html/book/lee-2020/chapter.zip") as archive:
        archive.extractall(tmp_path)
    folder = tmp_path / "lee-2020"
    wheel = re.search(r"pip install (\S+) jupyterlab", (folder / "README.md").read_text(encoding="utf-8"))[1]
    own = {f"lee-2020/{name}" for name in ("chapter.ipynb", "printed/table-1.csv", "README.md", wheel)}
    assert {path.as_posix() for path in contents_of(tmp_path)} == own | {"method.ipynb", "rates.txt", "findings.md"}
    install = ["install", "-q", "--no-index", "--no-deps", "--target", tmp_path / "installed", folder / wheel]
    subprocess.run([sys.executable, "-m", "pip", "--isolated", *install], check=True)
    code = [cell.source for cell in nbformat.read(folder / "chapter.ipynb", 4).cells if cell.cell_type == "code"]
    script = "\n".join([*code, "import relibook; assert 'installed' in relibook.__file__"])
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed"), "PYTHONUTF8": "1"}
    shown = subprocess.check_output([sys.executable, "-c", script], cwd=folder, env=environment)
    assert b"confirmed" in shown
