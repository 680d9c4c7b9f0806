import math
import re
from dataclasses import replace

import pytest
import sympy as sp
from chapters import run

from relibook import InputError, StateModel, Structure
from relibook.audit import coverage, overlaps
from relibook.logic import R, read_matrix, simulate_mttf


@pytest.fixture(scope="module")
def chapter():
    return run("garg").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    right = {f"eq-{n}" for n in [*range(2, 15), 17, 19, 20]}
    following = {f"eq-{n}" for n in [16, 18, *range(23, 30), "a", "b"]}
    assert verdicts("garg") == {
        "confirmed": right,
        "qualified": {"eq-1", "eq-machines", *(f"conclusion-{n}" for n in range(1, 6))},
        "misprint": {"eq-notation"},
        "unreadable": {"eq-22", "fig-1", "fig-2", "fig-3"},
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


def test_each_remark_says_where_it_holds(book):
    summary = {n: book.claims[f"garg-conclusion-{n}"]["summary"] for n in range(2, 6)}
    assert "slows from 6.4 to 0.31" in summary[2]
    assert "at 0.0040, and the later ones grow from 0.012 to 0.067" in summary[5]
    assert "by no more than about 0.0010" in summary[3]
    assert "at 9 rates. Once it is corrected, the remark is true at 5 of the 9" in summary[4]
    assert "below 0.412" in summary[4]


def test_flat_curves_earn_no_tick(chapter):
    tables = [chapter["table1"], chapter["table2"]]
    flat = [replace(table, cells=tuple(replace(cell, from_model=1.0) for cell in table.cells)) for table in tables]
    claims = chapter["conclusions"].judge(*flat, leads={1: -0.1}, crossing=0.001)
    assert [claim.verdict for claim in claims] == ["error"] * 5


def test_a_steep_and_then_straight_curve_would_earn_the_tick(chapter):
    table = chapter["table1"]
    cells = [replace(cell, from_model=1.0 if cell.row == "0" else 0.5 - int(cell.row) / 100) for cell in table.cells]
    tables = replace(table, cells=tuple(cells)), chapter["table2"]
    claims = chapter["conclusions"].judge(*tables, leads=chapter["leads"], crossing=1)
    assert {claim.id: claim.verdict for claim in claims}["garg-conclusion-5"] == "confirmed"


def test_each_remark_holds_in_the_parts_that_its_text_names(chapter):
    judge, table1, table2 = chapter["conclusions"], chapter["table1"], chapter["table2"]
    assert [judge._falls_with_time(table) for table in (table1, table2)] == [True, False]
    assert all(judge._paces(table2, head).min() > 0 for head in ("MTTF(W)", "MTTF(E)"))
    assert judge._steep_then_constant(judge._paces(table2, "MTTF(W)")) == [True, True, False]
    assert judge._steep_then_constant(judge._paces(table1, "R_SW")) == [False, True, False]
    assert [time for time, lead in chapter["leads"].items() if lead < 0] == [0.5]


def test_a_plant_that_never_fails_is_confirmed_to_last_for_ever(cell):
    entry = cell("garg-table-2", "0", "MTTF(W)")
    assert (entry["from_model"], entry["verdict"]) == ("inf", "confirmed")


def test_the_formula_in_one_line_is_right_on_each_reading(chapter):
    paths = [[g, "x3", "x4", *branch] for g in ("x1", "x2") for branch in (["x5", "x7", "x8"], ["x6", "x9", "x10"])]
    assert sp.expand(chapter["one_line"]) == chapter["plant"].formula()
    assert sp.expand(chapter["two_machines"]) == Structure.from_paths(paths).formula()


def test_the_matrix_would_fail_if_no_reading_fitted(chapter):
    two = chapter["two_machines"]
    assert chapter["equation_claims"].eq_machines(two, two).verdict == "error"


def test_the_two_machine_value_is_not_recorded_as_printed(book):
    moves = book.claims["garg-eq-machines"]["moves"]
    assert (moves["printed"], moves["correct"]) == pytest.approx((12 / 35, 163 / 630))


def test_the_two_lost_primes_add_up_to_the_fault_of_the_mttf(book):
    sizes = [book.claims[f"garg-eq-{n}"]["moves"] for n in (15, 21)]
    assert sum(size["printed"] - size["correct"] for size in sizes) == pytest.approx(307 / 840 - 12 / 35)


def test_the_checks_by_hand_hold(chapter):
    (state,) = read_matrix("x1 x2 x5 x6 x7' x8 x9 x10")
    rows = read_matrix(chapter["printed"].eq_21)
    assert [n for n, row in enumerate(rows, start=1) if (row & state).is_possible] == [2, 4]
    assert rows[9] == rows[5] & read_matrix("x2")[0]
    assert [pair.first for pair in overlaps(rows) if pair.second == 10] == [2, 6]
    assert coverage(rows, chapter["f"]).missed.count == 6
    assert chapter["table2"].moves.printed < chapter["bound"] < chapter["table2"].moves.correct


def test_the_printed_polynomial_is_too_low_only_slightly(chapter):
    excess = chapter["printed"].eq_25 - chapter["polynomial"]
    assert all(-1e-4 < excess.subs(R, n / 100) < 0 for n in range(1, 28))


def test_the_true_risk_is_below_twice_the_printed_one(chapter):
    ratio = (1 - chapter["polynomial"]) / (1 - chapter["printed"].eq_25)
    assert all(ratio.subs(R, n / 100) < 2 for n in range(100))


def test_table_1_is_too_high_after_the_start(chapter):
    assert all(float(cell.printed) > cell.from_model for cell in chapter["table1"].cells if cell.row != "0")


def test_each_cause_names_its_rivals(book):
    (cause,) = book.claims["garg-table-2"]["explanations"]
    assert (cause["status"], "35 wrong ways" in cause["text"]) == ("conjecture", True)
    assert (
        r"$22/7$ for $\pi$ it gives 9 cells to the last digit, where 4 other usual values give at most 4"
        in cause["text"]
    )
    assert "Of 42 slips" in book.claims["garg-eq-15"]["cause"]


def test_a_slip_that_does_not_give_the_products_is_refused(chapter):
    with pytest.raises(AssertionError, match="not the only one"):
        chapter["slips"].lost_prime(chapter["negations"], chapter["products"], slipped=chapter["steps"])


def test_the_simulation_s_miss_is_chance_and_no_bias(chapter):
    assert "2.7 of these. Chance alone does that in 2% of" in str(chapter["routes"].chance_error(chapter["agreed"]))
    runs = [simulate_mttf(chapter["plant"], 1, 2, seed=seed, runs=50_000) for seed in range(10, 30)]
    misses = [(run.mean - float(chapter["table2"].moves.correct)) / run.error for run in runs]
    assert abs(sum(misses)) < 3 * math.sqrt(len(misses))


def test_the_devices_without_a_spare_matter_most_and_then_the_other_two(chapter):
    order = [symbol.name for symbol in sorted(chapter["worth"], key=chapter["worth"].get, reverse=True)]
    assert (set(order[:2]), set(order[2:4])) == ({"R_3", "R_4"}, {"R_5", "R_6"})


def test_at_equal_mean_life_wear_out_is_better(chapter):
    lives = [chapter["plant"].mttf(rate, shape) for rate, shape in [(1.0, 1), (math.pi / 4, 2)]]
    assert [float(chapter["per_life"].subs(chapter["alpha"], n)) for n in (1, 2)] == pytest.approx(lives)
    assert lives[0] < lives[1]


def test_a_state_model_of_the_whole_plant_gives_the_same_cold_standby(chapter):
    plant = chapter["plant"]
    paths, up, arrows = plant.minimal_paths(), [plant.components], []
    for state in up:
        for x in (x for x in state if not (x == "x2" and "x1" in state)):
            rest = tuple(y for y in state if y != x)
            works = any(path.issubset(rest) for path in paths)
            arrows.append((state, rest if works else "failed", 1.0))
            if works and rest not in up:
                up.append(rest)
    assert float(chapter["cold"]) == pytest.approx(StateModel(arrows, up=up, start=plant.components).mttf())


def own_plant(chapter, by_kind, shape, time):
    return chapter["own_plant"].compare(*chapter["readings"], rates=by_kind, shape=shape, time=time)


@pytest.mark.parametrize(
    ("by_kind", "shape", "time"),
    [
        ((0.002, 0.002, 0.002), 2, 10),
        ((1e-6, 1e-6, 1e-6), 1, 1e-6),
        ((1, 1e-20, 1e-20), 0.5, 3),
        ((1e-9, 1e3, 1e-9), 1, 87600),
        ((1e-9, 1e-9, 1e3), 20, 1),
    ],
)
@pytest.mark.filterwarnings("error")
def test_your_own_plant_agrees_with_the_decision_diagram(chapter, by_kind, shape, time):
    rates = [float(rate) for rate, count in zip(by_kind, (2, 4, 4), strict=True) for _ in range(count)]
    numbers, _ = own_plant(chapter, by_kind, shape, time)
    (row,) = [line for line in str(numbers).splitlines() if line.startswith("| Correct")]
    shown = [float(re.sub("[${}]", "", text).replace(r" \times 10^", "e")) for text in row.split("|")[2:5]]
    plant = chapter["plant"]
    own = dict(zip(plant.components, rates, strict=True))
    failed = plant.unreliability({x: -math.expm1(-rate * time**shape) for x, rate in own.items()})
    expected = [plant.survival(float(time), own, shape), failed, plant.mttf(own, shape)]
    assert shown == [float(f"{value:.6g}") for value in expected]


@pytest.mark.parametrize(
    ("values", "name"),
    [
        (((1, -1, 1), 1, 1), "change_over_rate"),
        (((1, 1, None), 1, 1), "switching_rate"),
        (((1, 1, 1), 0, 1), "shape"),
        (((10**400, 1, 1), 1, 1), "generator_rate"),
        (((1, 1, 1), 1, math.inf), "time"),
    ],
)
def test_your_own_plant_names_a_bad_parameter(chapter, values, name):
    with pytest.raises(InputError, match=f"^{name} must be a number"):
        own_plant(chapter, *values)
