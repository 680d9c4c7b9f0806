import math
import re
from dataclasses import replace

import pytest
from chapters import run

from relibook import Structure
from relibook.logic import R, read_matrix


@pytest.fixture(scope="module")
def chapter():
    return run("garg").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    right = {f"eq-{n}" for n in [*range(1, 15), 17, 19, 20]}
    following = {f"eq-{n}" for n in [16, 18, *range(23, 30), "a", "b"]}
    assert verdicts("garg") == {
        "confirmed": right | {f"conclusion-{n}" for n in range(1, 6)},
        "misprint": {"eq-notation"},
        "unreadable": {"eq-22", "eq-machines", "fig-1", "fig-2", "fig-3"},
        "error": {"eq-15", "eq-21", "table-2"},
        "inherited": following | {"table-1"},
    }


def test_table_1_inherits_from_the_polynomial(book, cell):
    entry = cell("garg-table-1", "1", "R_SW")
    assert book.claims["garg-table-1"]["inherits"] == "garg-eq-25"
    assert (entry["printed"], entry["verdict"]) == ("0.9979", "inherited")
    assert (entry["from_formula"], entry["from_model"]) == pytest.approx((0.997978, 0.996000), abs=1e-6)


def test_the_exponential_mttf_follows_from_the_wrong_polynomial(cell):
    entry = cell("garg-table-2", "1.0", "MTTF(E)")
    assert entry["verdict"] == "inherited"
    assert (entry["from_formula"], entry["from_model"]) == pytest.approx((307 / 840, 12 / 35))


def test_the_weibull_mttf_follows_from_neither_formula_nor_model(cell):
    entry = cell("garg-table-2", "0.25", "MTTF(W)")
    coefficients = {5: 8, 6: -8, 7: -6, 8: 12, 9: -6, 10: 1}
    correct = math.gamma(1.5) * sum(c / math.sqrt(0.25 * k) for k, c in coefficients.items())
    assert (entry["printed"], entry["verdict"]) == ("0.6479", "error")
    assert (entry["from_formula"], entry["from_model"]) == pytest.approx((1.121678, correct))


def test_each_reading_of_a_remark_is_a_claim_that_states_its_range(book):
    summary = {n: book.claims[f"garg-conclusion-{n}"]["summary"] for n in range(1, 6)}
    assert "between times 0 and 1" in summary[3]
    assert "above 0.412. It is true at 5 of the 9" in summary[4]
    assert "0.0040 in the first step and by 0.067 in the last" in summary[5]


def test_the_readings_of_one_sentence_fail_together(chapter):
    claims, table1, table2 = (chapter[name] for name in ("result_claims", "table1", "table2"))
    rising = replace(table2, cells=table2.cells[::-1])
    parts = [*claims.steep_then_steady(table1, rising), *claims.exponential_is_better(table1, table2, crossing=0.001)]
    assert [part.verdict for part in parts] == ["error"] * 4


def test_a_plant_that_never_fails_is_confirmed_to_last_for_ever(cell):
    entry = cell("garg-table-2", "0", "MTTF(W)")
    assert (entry["from_model"], entry["verdict"]) == ("inf", "confirmed")


def test_the_prose_can_refute_the_matrix(chapter):
    both_generators = Structure.series("x1", "x2", chapter["needed"])
    enough = Structure.series("x1", "x2", chapter["enough"])
    assert chapter["matrix_claims"].matrix_1(enough, both_generators).verdict == "error"


def test_the_two_machine_value_is_not_recorded_as_printed(book):
    moves = book.claims["garg-eq-machines"]["moves"]
    assert (moves["printed"], moves["correct"]) == pytest.approx((12 / 35, 163 / 630))


def test_the_two_lost_primes_add_up_to_the_fault_of_the_mttf(book):
    sizes = [book.claims[f"garg-eq-{n}"]["moves"] for n in (15, 21)]
    assert sum(size["printed"] - size["correct"] for size in sizes) == pytest.approx(307 / 840 - 12 / 35)


def test_the_checks_by_hand_hold(chapter):
    (state,) = read_matrix("x1 x2 x5 x6 x7' x8 x9 x10")
    rows = chapter["printed_rows"]
    assert [n for n, row in enumerate(rows, start=1) if (row & state).is_possible] == [2, 4]
    assert rows[9] == rows[5] & read_matrix("x2")[0]
    assert [pair.first for pair in chapter["pairs"] if pair.second == 10] == [2, 6]
    assert chapter["last"] < chapter["bound"] < chapter["correct"]


def test_the_printed_polynomial_is_too_low_only_slightly(chapter):
    excess = chapter["printed"].eq_25 - chapter["polynomial"]
    assert all(-1e-4 < excess.subs(R, n / 100) < 0 for n in range(1, 28))


def test_the_true_risk_is_below_twice_the_printed_one(chapter):
    ratio = (1 - chapter["polynomial"]) / (1 - chapter["printed"].eq_25)
    assert all(ratio.subs(R, n / 100) < 2 for n in range(100))


def test_table_1_is_too_high_after_the_start(chapter):
    assert all(float(cell.printed) > cell.from_model for cell in chapter["table1"].cells if cell.row != "0")


def test_the_conjecture_names_its_rivals(book, chapter):
    (cause,) = book.claims["garg-table-2"]["explanations"]
    assert (cause["status"], "Of 35 wrong ways" in cause["text"]) == ("conjecture", True)
    assert list(chapter["given"].values()) == [3, 0, 4, 3, 9]


@pytest.mark.parametrize("reliability", [0.01, 0.5, 0.999])
@pytest.mark.parametrize("reading", ["plant", "two_machines"])
def test_the_devices_without_a_spare_matter_most(chapter, reading, reliability):
    gain = chapter["birnbaum"](chapter[reading], reliability)
    assert min(gain["x3"], gain["x4"]) > max(value for x, value in gain.items() if x not in ("x3", "x4"))


@pytest.mark.parametrize(
    ("by_kind", "shape", "time"),
    [
        ((0.002, 0.002, 0.002), 2, 10),
        ((0, 0, 1), 1, 0),
        ((1, 0, 0), 0.5, 3),
        ((1e-9, 1e3, 1e-9), 1, 87600),
        ((0.01, 1e-6, 1e-6), 1, 87600),
        ((1e-9, 1e-9, 1e3), 20, 1),
    ],
)
@pytest.mark.filterwarnings("error")
def test_your_own_plant_agrees_with_the_decision_diagram(chapter, by_kind, shape, time):
    rates = [rate for rate, count in zip(by_kind, (2, 4, 4), strict=True) for _ in range(count)]
    numbers, picture = chapter["own_plant"].compare(chapter["formulas"], rates, shape, time)
    (row,) = [line for line in str(numbers).splitlines() if line.startswith("| Correct")]
    shown = [re.sub(r" \\(times|cdot) 10\^", "e", text) for text in row.split("|")[2:4]]
    plant = chapter["plant"]
    own = dict(zip(plant.components, map(float, rates), strict=True))
    expected = [plant.survival(float(time), own, shape), plant.mttf(own, shape)]
    assert [float(re.sub("[${}]", "", text)) for text in shown] == pytest.approx(expected, rel=1e-5, abs=0)
    assert picture.png()


@pytest.mark.parametrize(
    ("rate", "shape", "says"),
    [(0, 1e3, "| 1.00000 | undefined |"), (1e3, 1e3, "| Correct | 0 |"), (1, 1e-9, "| Correct |"), (1, 0, "Give")],
)
@pytest.mark.filterwarnings("error")
def test_your_own_plant_survives_the_extremes(chapter, rate, shape, says):
    text = str(chapter["own_plant"].compare(chapter["formulas"], [rate] * 10, shape, 87600)[0])
    assert says in text
    assert "nan" not in text.lower()
