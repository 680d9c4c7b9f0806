"""What `show` writes: folds, figures with their claims, and the opening."""

import io
import sys

import matplotlib
import pytest
import sympy as sp

from relibook import InputError
from relibook.audit import Contrast, Outcome, Paper
from relibook.display import Panel, Text, fold, output, plot, reserve_opening, show
from relibook.display.claims import claim_markdown, tally
from relibook.publish.cells import page_cells

a, b = sp.symbols("lambda_1 lambda_2")
paper = Paper("toy")
error = paper.equation(1, "Wrong.", printed=a, model=b)
right = paper.equation(2, "Right.", printed=a, model=a)


def line():
    return plot(Panel("x", "y", [0, 1], {"line": a}), caption="Figure 1, redrawn.", alt="A line.")


@pytest.fixture
def published(monkeypatch):
    outputs = []
    monkeypatch.setattr(output, "_shown", None)
    monkeypatch.setattr(output, "_publish", lambda data, metadata, **rest: outputs.append((data, metadata, rest)))
    return outputs


def opening(published):
    texts = [data.get("text/markdown", data.get("text/plain")) for data, _, rest in published if rest.get("update")]
    published.clear()
    return list(filter(None, texts))


def page(published, for_print):
    outputs = [{"data": data, "metadata": metadata} for data, metadata, _ in published]
    cell = {"cell_type": "code", "metadata": {"tags": ["hide-input"]}, "source": "judge()", "outputs": outputs}
    return page_cells([cell], for_print)


@pytest.mark.parametrize(
    ("holds", "verdict"),
    [([True, True], "confirmed"), ([True, False], "qualified"), ((False, True), "qualified"), ([False], "error")],
)
def test_a_conclusion_that_holds_in_some_cases_is_qualified(holds, verdict):
    claim = paper.conclusion(1, "", holds=holds, source=error)
    assert (claim.verdict, claim.is_faulty, bool(claim.sources)) == (verdict, *[verdict == "error"] * 2)


@pytest.mark.parametrize("holds", [[], [1, 0], [True, None]])
def test_cases_must_be_comparisons(holds):
    with pytest.raises(InputError, match="result of a comparison"):
        paper.conclusion(1, "", holds=holds)


@pytest.mark.parametrize(
    ("model", "other", "verdict"),
    [(a, 2 * a, "qualified"), (2 * a, a, "qualified"), (a, a, "confirmed"), (2 * a, 3 * a, "error")],
)
def test_an_equation_that_is_right_on_one_reading_is_qualified(model, other, verdict):
    assert paper.equation(1, "", printed=a, model=model, readings=[other]).verdict == verdict


def test_qualified_is_shown_in_words():
    assert "holds in part" in claim_markdown(paper.conclusion(1, "", holds=[True, False]))
    assert tally(["qualified", "error", "qualified"]) == "2 hold in part, 1 error"


def test_a_source_without_a_number_is_named_by_its_title():
    source = paper.equation("a", "", printed=2 * a, model=a, title="Function $A$")
    heir = paper.conclusion(1, "", holds=False, follows=True, source=source)
    assert "Inherited from [function $A$](#toy-eq-a)." in claim_markdown(heir)


def test_a_run_is_named_whole():
    source = paper.equation([3, 4, 5], "", printed=[a, a, 2 * a], model=[a, a, a])
    heir = paper.conclusion(1, "", holds=False, follows=True, source=source)
    assert "Inherited from [equations (3)–(5)](#toy-eq-3)." in claim_markdown(heir)


def test_a_fold_is_one_output_that_names_its_verdicts_and_keeps_its_claims(published):
    show(fold("Steps <b> *1*", right, Text("Words."), error))
    [(data, metadata, _)] = published
    assert data["text/markdown"].startswith("<details><summary>Steps &lt;b&gt; *1*: ✓\xa0confirmed, ✗\xa0error</")
    assert [record.get("claim", {}).get("id") for record in output.records_in(metadata)] == [right.id, None, error.id]
    [web] = page(published, for_print=False)
    assert r"{dropdown} Steps \<b\> \*1\*" in web["source"]
    printed, code = page(published, for_print=True)
    assert "dropdown" not in printed["source"]
    assert (code["source"], code["metadata"], "judge()" in web["source"]) == ("judge()", {}, True)
    for part in ("(toy-eq-1)=", "(toy-eq-2)=", "Words."):
        assert part in web["source"]
        assert part in printed["source"]


@pytest.mark.parametrize("items", [list, lambda: [line()], lambda: [fold("Inner", right)]])
def test_a_fold_refuses_what_it_cannot_hold(items):
    with pytest.raises(InputError, match="The fold 'Outer'"):
        show(fold("Outer", *items()))


def test_a_redrawn_figure_is_the_place_of_its_claim(published):
    show(line().redraws(paper.unreadable(1, "Lost.", kind="fig")))
    figure = page(published, for_print=False)[0]["metadata"]["mystnb"]["figure"]
    assert figure == {
        "name": "toy-fig-1",
        "caption": "Figure 1, redrawn. Our copy lacks the original (?\xa0unreadable).",
    }
    assert published[1][0]["text/markdown"].startswith('<a id="toy-fig-1">')


def test_the_outcome_fills_the_opening_also_when_the_first_cell_is_run_again(published):
    picture = line().redraws(paper.unreadable(1, "", kind="fig"))
    contrast = Contrast("A subscript.", "P", a + b, 2 * a + b)
    outcome = Outcome(paper, "", "", "This.", safe="That.", unsafe="(1).", pictures=[picture], contrasts=[contrast])
    reserve_opening()
    show(error, error, fold("More", paper.conclusion(4, "", holds=False, follows=True, source=error)), outcome)
    alt, _, box, contrasts, key = first = opening(published)
    assert (alt, "boxed" in contrasts) == ("A line.", True)
    assert box == "> **Safe to cite.** That.\n> \n> **Not safe to cite.** (1).\n> \n> **Use instead.** This."
    assert "judges 3 claims: 1 error, 1 inherited, 1 unreadable" in key
    reserve_opening()
    show(outcome)
    assert opening(published) == first


def test_the_faults_are_drawn_where_two_of_them_reach_something(published):
    reserve_opening()
    for n in (1, 2):
        fault = paper.equation(n, "", printed=2 * a, model=a)
        show(fault, paper.conclusion(n, "", holds=False, follows=True, source=fault), Outcome(paper, "", "", ""))
        assert any("The fault at (1) reaches Conclusion 1." in text for text in opening(published)) == (n == 2)


def test_a_reader_s_own_style_does_not_reach_a_picture():
    expected = line().png()
    with matplotlib.rc_context({"font.family": "No Such Font", "lines.marker": "x", "savefig.bbox": "tight"}):
        assert line().png() == expected


def test_a_sign_that_the_output_cannot_encode_is_written_as_markdown(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True))
    show(right)
    assert b"&#10003;\xa0confirmed" in sys.stdout.buffer.getvalue()
