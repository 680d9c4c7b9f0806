import random

import pytest
from books import ROOT, replace_in, small_book
from pybtex.bibtex.utils import change_case
from pybtex.database.input.bibtex import Parser

from relibook import __version__
from relibook.audit import Paper
from relibook.display.citation import chapter_bibtex, citation, paper_bibtex
from relibook.imprint import Imprint, read_imprint
from relibook.publish.repository import page_links, settings_from_workflow

NOTE = "Model-written and not peer reviewed"


def parsed(bibtex):
    [entry] = Parser().parse_string(bibtex).entries.values()
    return entry


def test_an_entry_in_press_parses_and_keeps_its_capitals():
    entry = parsed(paper_bibtex(vars(Paper("toy", title="$5: the MTTF of a { Weibull unit", year="in press"))))
    assert (entry.key, entry.fields["year"]) == ("toyin-press", "in press")
    assert change_case(entry.fields["title"], "l") == r"{{}\$5: the MTTF of a \textbraceleft{} Weibull unit}"


def test_any_text_gives_entries_that_parse_whole():
    generator = random.Random(1)

    def text():
        return "a" + "".join(generator.choices([*'{}\\%$&#_~^,"@= \n', "É", "R", " and "], k=8))

    for _ in range(300):
        paper = vars(Paper("toy", text(), [text(), text()], *(text() for _ in range(7))))
        entry = parsed(paper_bibtex(paper))
        assert (len(entry.persons["author"]), len(entry.fields)) == (2, 7)
        assert len(parsed(chapter_bibtex(paper, Imprint(*(text() for _ in range(7))))).fields) == 5


@pytest.mark.parametrize("settings", ["_config.yml", "tests/released/_config.yml"])
def test_our_book_and_its_earlier_copies_keep_the_note(tmp_path, monkeypatch, settings):
    monkeypatch.chdir(small_book(tmp_path, ROOT / settings) / "book")
    text = citation(vars(Paper("toy")))
    assert f"note = {{{NOTE}}}" in text
    assert f"Chapter toy of relibook, version {__version__}" in text


def test_outside_a_book_only_the_paper_is_cited(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path.anchor)  # With no temporary folder, tmp_path itself lies in our book.
    block = "````bibtex\n@misc{toy,\n  title = {pumps},\n}\n````"
    expected = f"pumps.\n\n<details><summary>BibTeX</summary>\n\n{block}\n\n</details>"
    assert citation(vars(Paper("toy", title="pumps"))) == expected


def test_our_remark_stays_out_of_the_reader_s_references_and_the_doi_is_a_link():
    paper = vars(Paper("toy", doi="10.1/a(b)", note="Our copy names no journal."))
    assert "copy" not in paper_bibtex(paper)
    assert "(https://doi.org/10.1/a%28b%29). Our copy names no journal." in citation(paper)


def test_settings_without_our_section_get_no_note(tmp_path):
    (tmp_path / "_config.yml").write_text("title: Mine\nsphinx: {extra_extensions: [relibook.publish.extension]}")
    assert read_imprint(tmp_path) == Imprint("Mine")


@pytest.mark.parametrize(
    ("url", "links"),
    [
        ("", []),
        ("git@example.org:a/b.git", []),
        (
            "https://me:secret@example.org/a/b/",
            [
                "https://example.org/a/b",
                "https://mybinder.org/v2/git/https%3A%2F%2Fexample.org%2Fa%2Fb/HEAD?urlpath=lab/tree/page.md",
            ],
        ),
    ],
)
def test_no_address_is_invented(tmp_path, url, links):
    replace_in(small_book(tmp_path) / "_config.yml", "execute:\n", f"repository: {{url: '{url}'}}\nexecute:\n")
    assert list(page_links(tmp_path, "page.md").values()) == links


def test_the_workflow_gives_the_address_of_the_book_that_it_checked_out(tmp_path, monkeypatch):
    inside, outside = small_book(tmp_path / "checkout/docs"), small_book(tmp_path / "elsewhere")
    workflow = {"REPOSITORY": "a/b", "SERVER_URL": "https://github.com", "SHA": "abc", "WORKSPACE": inside.parent}
    for name, value in workflow.items():
        monkeypatch.setenv(f"GITHUB_{name}", str(value))
    for book in (inside, outside):
        (book / "_config.yml").write_bytes(settings_from_workflow(book))
    assert page_links(inside, "page.md")["Source"] == "https://github.com/a/b/blob/abc/docs/page.md"
    assert page_links(outside, "page.md") == {}
