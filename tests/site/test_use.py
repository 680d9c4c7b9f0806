"""Finding, citing and downloading, as a reader does them."""

import base64
import csv
import hashlib
import io
import json
import zipfile
from urllib.parse import quote

import pytest
from books import ROOT
from chapters import PAPERS
from pybtex.database import parse_string

from relibook import __version__

pytestmark = pytest.mark.site
SITE = ROOT / "_build/html"


@pytest.fixture(scope="module")
def ledger():
    return json.loads((SITE / "findings.json").read_bytes())


def visit(tab, address):
    tab.goto(f"{SITE.as_uri()}/{address}")
    tab.evaluate("window.MathJax?.startup?.promise")


def found(tab, query):
    visit(tab, f"search.html?q={quote(query)}")
    tab.wait_for_selector("#search-results :text('Search finished')")
    return tab.locator("#search-results li > a").evaluate_all("links => links.map(a => a.getAttribute('href'))")


@pytest.mark.parametrize(
    ("query", "claim"),
    [
        ("kumar-eq-20", "kumar-eq-20"),
        ("kumar-eq-2", "kumar-eq-2"),
        ("Kumar (20)", "kumar-eq-20"),
        ("sharma (2)", "sharma-eq-2"),
        ("(74)", "gupta-eq-74"),
        ("garg equation 15", "garg-eq-15"),
        ("Gupta Table 6", "gupta-table-6"),
        ("devi figure 1", "devi-fig-1"),
    ],
)
def test_a_number_or_an_id_leads_to_its_claim(tab, query, claim):
    assert found(tab, query)[0].endswith(f"chapter.html#{claim}")


def test_a_bare_number_lists_each_paper_s_equation_first(tab):
    assert {link.partition("#")[2] for link in found(tab, "(20)")[:5]} >= {"kumar-eq-20", "sharma-eq-20"}


def test_the_book_ranks_above_the_manual(tab):
    is_manual = ["guide/" in link for link in found(tab, "MTTF")]
    assert set(is_manual) == {False, True}
    assert is_manual == sorted(is_manual)


def cited(control, ledger, claim):
    """Open the control from the keyboard, and check what it offers."""
    control.locator("summary").press("Enter")
    sentence, bibtex = control.locator("pre").all_inner_texts()
    ours, theirs = parse_string(bibtex, "bibtex").entries.values()
    for text in (sentence, ours.fields["howpublished"]):
        assert f"laim {claim} of relibook, version {__version__}" in text
        assert ("commit" in text) == (ledger["edition"]["commit"] != "not known")
    assert (bool(theirs.persons["author"]), "note" in theirs.fields) == (True, False)


@pytest.mark.parametrize("paper", PAPERS)
def test_each_error_can_be_cited(tab, ledger, paper):
    for claim in [claim for claim in ledger["claims"] if (claim["paper"], claim["verdict"]) == (paper, "error")]:
        visit(tab, claim["url"])
        cited(tab.locator(f"[id='{claim['id']}'] details.cite"), ledger, claim["id"])


def test_each_formula_has_an_anchor_a_claim_and_a_citation(tab, ledger, book):
    visit(tab, "book/formulas.html")
    formulas = [formula for outcome in book.outcomes.values() for formula in outcome["formulas"]]
    for entry, formula in zip(tab.locator("section:has(> h3)").all(), formulas, strict=True):
        assert entry.get_attribute("id").startswith("formula-")
        assert entry.locator(f"a[href$='#{formula['claim']}']").count() >= 1
        cited(entry.locator("details.cite"), ledger, formula["claim"])


@pytest.mark.parametrize(
    ("anchor", "words"),
    [("kumar-mttf", "Corrects: Equation (21)"), ("kumar-mttf-with-cold-spares", "Related claim: Equation (21)")],
)
def test_only_a_formula_for_the_paper_s_own_model_is_said_to_correct_it(tab, anchor, words):
    visit(tab, "book/formulas.html")
    assert words in tab.locator(f"#formula-{anchor}").inner_text()


def test_a_link_opens_its_fold_without_the_browser_s_help(tab):
    visit(tab, "book/kumar/chapter.html")
    name = tab.locator("details:not([open]) [id^='kumar-']").first.get_attribute("id")
    # Chromium opens folds when it follows a link, but not when a script changes the address.
    tab.evaluate("name => { history.replaceState(null, '', '#' + name); dispatchEvent(new Event('hashchange')) }", name)
    assert tab.locator(f"details[open] [id='{name}']").count() == 1


@pytest.mark.parametrize("paper", PAPERS)
def test_the_download_button_gives_the_whole_chapter(tab, paper):
    visit(tab, f"book/{paper}/chapter.html")
    assert tab.locator(".article-header-buttons a").evaluate_all(
        "links => links.map(a => a.getAttribute('href')).filter(address => !address.startsWith('http'))"
    ) == ["chapter.zip"]
    names = zipfile.ZipFile(SITE / f"book/{paper}/chapter.zip").namelist()
    for file in [*(ROOT / "book" / paper).rglob("*.py"), *(ROOT / "book" / paper).rglob("*.csv")]:
        assert any(name.endswith(file.relative_to(ROOT / "book").as_posix()) for name in names), file


def test_the_wheel_in_a_download_records_each_file_s_hash():
    archive = zipfile.ZipFile(SITE / f"book/{PAPERS[0]}/chapter.zip")
    wheel = zipfile.ZipFile(
        io.BytesIO(archive.read(next(name for name in archive.namelist() if name.endswith(".whl"))))
    )
    *files, record = wheel.namelist()
    digests = {name: base64.urlsafe_b64encode(hashlib.sha256(wheel.read(name)).digest()).decode() for name in files}
    expected = [[name, f"sha256={digests[name].rstrip('=')}", str(len(wheel.read(name)))] for name in files]
    assert list(csv.reader(wheel.read(record).decode().splitlines())) == [*expected, [record, "", ""]]
    assert "relibook/py.typed" in files
