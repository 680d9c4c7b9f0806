import math
from collections import Counter

import pytest
from chapters import run


@pytest.fixture(scope="module")
def chapter():
    return run("sharma").names


def own_plant(chapter, *values):
    derived = (chapter[name] for name in ("weibull", "mttf_weibull", "table2"))
    return chapter["own_plant"].compare(*derived, *values)


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    equations = {f"eq-{n}" for n in [*range(1, 13), 15, 17, 18, 19, 20]}
    assert verdicts("sharma") == {
        "confirmed": equations | {"table-1", "conclusion-1", "conclusion-2"},
        "unreadable": {"eq-13", "eq-14", "eq-16", "fig-1", "fig-2", "fig-3"},
        "error": {"table-2"},
    }


@pytest.mark.parametrize(
    ("number", "counts"), [(1, {"confirmed": 22}), (2, {"confirmed": 1, "rounding": 9, "error": 9, "unreadable": 1})]
)
def test_the_cells_keep_their_verdicts(book, number, counts):
    assert Counter(cell["verdict"] for cell in book.claims[f"sharma-table-{number}"]["cells"]) == counts


def test_the_weibull_mttf_is_corrected(cell):
    assert cell("sharma-table-2", "1.00", "MTTF_W")["from_model"] == pytest.approx(0.4506981, abs=1e-7)


def test_the_printed_mttf_breaks_the_bound_that_the_correct_one_keeps(chapter):
    assert chapter["correct"] < chapter["bound"] < chapter["last"]
    assert float(chapter["bound"]) == pytest.approx(math.sqrt(math.pi / 12))


def test_the_conjecture_names_its_rivals(book, chapter):
    (cause,) = book.claims["sharma-table-2"]["explanations"]
    assert (cause["status"], "Of 35 wrong ways" in cause["text"]) == ("conjecture", True)
    assert len({round(float(value), 9) for value in [*chapter["rivals"].values(), chapter["correct"]]}) == 36


def test_the_exponential_mttf_is_off_only_by_its_rounded_constant(cell):
    assert cell("sharma-table-2", "0.09", "MTTF_E")["verdict"] == "rounding"


def test_each_part_of_the_closing_remark_is_a_claim_that_states_its_range(book):
    assert "between times 0 and 1" in book.claims["sharma-conclusion-1"]["summary"]
    assert "above 0.301. It is true at 4 of the 9" in book.claims["sharma-conclusion-2"]["summary"]


def test_the_parts_of_the_closing_remark_fail_together(chapter):
    parts = chapter["result_claims"].conclusions(chapter["table1"], chapter["table2"], crossing=0.001)
    assert [part.verdict for part in parts] == ["error", "error"]


def test_the_misread_infinity_is_not_held_against_the_paper(cell):
    entry = cell("sharma-table-2", "0", "MTTF_W")
    assert (entry["printed"], entry["from_model"], entry["verdict"]) == ("8", "inf", "unreadable")


@pytest.mark.parametrize("reliability", [0.01, 0.5, 0.9, 0.999])
@pytest.mark.parametrize("measure", ["birnbaum", "fussell_vesely"])
def test_the_components_without_a_spare_matter_most(chapter, measure, reliability):
    importance = chapter[measure](chapter["plant"], reliability)
    assert set(sorted(importance, key=importance.get)[-3:]) == {"x1", "x7", "x8"}


@pytest.mark.parametrize(
    ("values", "correct"),
    [
        ((0.002, 2, 10), "| Correct | 0.482660 | $10.0779$ |"),
        ((1, 1, 0), "| Correct | 1.00000 | $0.247222$ |"),
        ((0, 1000, 87600), r"| Correct | 1.00000 | $\infty$ |"),
        ((1e-9, 1, 87600), "| Correct | 0.999737 |"),
        ((1e3, 1e3, 87600), "| Correct | 0 |"),
        ((0.002, 1e-9, 1), "| Correct | 0.994002 |"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_your_own_plant_takes_any_sensible_values(chapter, values, correct):
    numbers, picture = own_plant(chapter, *values)
    assert correct in str(numbers)
    assert ("undefined" in str(numbers)) == (values[0] == 0)
    assert "nan" not in str(numbers).lower()
    assert picture.png()


@pytest.mark.parametrize("values", [(-1, 2, 1), (1, 0, 1), (1, 2, math.nan)])
def test_your_own_plant_says_what_it_needs(chapter, values):
    assert str(own_plant(chapter, *values)[0]).startswith("Give a shape above 0")
