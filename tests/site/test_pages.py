"""The built book in a browser, from file://, at the width of a phone."""

import json
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import pytest
from books import ROOT

from relibook.display.claims import marked
from relibook.publish import sources

pytestmark = pytest.mark.site
SITE = ROOT / "_build/html"
PAGES = [page.with_suffix(".html").as_posix() for page in sources.pages(ROOT)]
SURVEY = (ROOT / "tests/site/survey.js").read_text()


@pytest.fixture(scope="module")
def surveys(tab):
    trouble = []
    tab.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url))
    tab.on("requestfailed", lambda request: trouble.append(request.url))
    tab.on("pageerror", lambda error: trouble.append(str(error)))
    found = {}
    for page in [*PAGES, "search.html", "genindex.html"]:
        tab.goto((SITE / page).as_uri())
        tab.evaluate("window.MathJax?.startup?.promise")
        tab.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        tab.evaluate("document.fonts.ready")
        found[page] = tab.evaluate(SURVEY)
        found[page]["faults"]["requests and scripts"] = trouble.copy()
        trouble.clear()
    return found


@pytest.mark.parametrize("page", [*PAGES, "search.html"])
def test_the_page_is_whole(surveys, page):
    assert {kind: faults for kind, faults in surveys[page]["faults"].items() if faults} == {}


@pytest.mark.parametrize("page", PAGES)
def test_no_link_is_broken(surveys, page):
    for link in surveys[page]["links"]:
        address, anchor = urldefrag(link)
        if address.startswith("file:"):
            path = SITE / url2pathname(urlparse(address).path)
            assert path.is_file(), link
            assert not anchor or unquote(anchor) in surveys[path.relative_to(SITE).as_posix()]["ids"], link


def test_every_ledger_url_lands_on_its_claim(tab, surveys):
    claims = json.loads((SITE / "findings.json").read_bytes())["claims"]
    assert claims
    for claim in claims:
        page, anchor = urldefrag(claim["url"])
        assert anchor == claim["id"]
        assert [surveys[page]["ids"].count(name) for name in (anchor, *claim["covers"])] == [1] * (
            1 + len(claim["covers"])
        )
        tab.goto(f"{SITE.as_uri()}/{claim['url']}")
        assert marked(claim["verdict"]) in tab.locator(f"[id='{anchor}']").inner_text()


def test_the_fresh_ledger_has_the_stored_verdicts(book):
    fresh = json.loads((SITE / "findings.json").read_bytes())["claims"]
    assert {c["id"]: c["verdict"] for c in fresh} == {c["id"]: c["verdict"] for c in book.claims.values()}


def test_search_finds_a_chapter(tab):
    tab.goto((SITE / "search.html").as_uri() + "?q=geothermal")
    tab.wait_for_selector("#search-results a[href*='sharma']")
    assert "Sharma" in tab.locator("#search-results").inner_text()


@pytest.mark.parametrize("page", [page for page in PAGES if "guide/reference" not in page])
def test_nothing_is_cut_off_on_a_laptop(tab, page):
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.goto((SITE / page).as_uri())
    tab.evaluate("window.MathJax?.startup?.promise")
    tab.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    parts = tab.locator("article :is(pre, div.math, mjx-container[display], .pst-scrollable-table-container)")
    cut = parts.evaluate_all(
        "all => all.filter(e => e.scrollWidth > e.clientWidth + 4).map(e => e.textContent.slice(0, 60))"
    )
    tab.set_viewport_size({"width": 390, "height": 800})
    assert cut == []
