import random
import warnings
from unittest import mock

import pytest
import sympy as sp
from chapters import cells, run

from relibook.audit import same
from relibook.display.programs import formula_record


def equations(*names):
    return {f"eq-{name}" for name in names}


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    numbered = set(range(1, 74)) - {2, 4, 26, 32, 41, 51, 52, 53, 71}
    helpers = [
        *(f"k{i}" for i in range(1, 18)),
        *(f"c{i}" for i in range(1, 14)),
        *(f"g{i}" for i in range(2, 17) if i not in (4, 13)),
    ]
    assert verdicts("gupta") == {
        "confirmed": equations(*numbered, *helpers) | {f"conclusion-{i}" for i in (1, 2, 3)},
        "rounding": {"table-2", "table-4", "table-5"},
        "misprint": equations(41, 71, "abel", "g4", "g17") | {"table-3"},
        "unreadable": equations(2, 4, 26, "initial", "c14", "g13") | {f"fig-{i}" for i in range(1, 8)},
        "error": equations("a", 74) | {"table-6"},
        "inherited": equations(32, 51, 52, 53, "g1", "total") | {"table-1"},
    }


@pytest.mark.parametrize("name", [41, 71, "abel", "g4", "g17"])
def test_a_slip_that_no_number_shows_is_not_laid_on_the_paper(book, name):
    assert "cannot tell whether the slip is the paper's" in book.claims[f"gupta-eq-{name}"]["summary"]
    assert book.claims[f"gupta-eq-{name}"]["verdict"] == "misprint"


def test_every_printed_value_is_judged(book):
    assert [len(book.claims[f"gupta-table-{n}"]["cells"]) for n in range(1, 7)] == [16, 16, 30, 30, 30, 30]


def test_the_first_availability_does_not_follow_from_the_papers_formula(cell):
    entry = cell("gupta-table-1", "0", "P_up")
    assert (entry["printed"], entry["verdict"]) == ("0.999982", "error")
    assert (entry["from_formula"], entry["from_model"]) == pytest.approx((1, 1), abs=1e-12)


def test_later_availabilities_have_no_model_value_without_the_outage_repair_rate(book, cell):
    entry = cell("gupta-table-1", "15", "P_up")
    assert (entry["from_model"], entry["verdict"]) == (None, "inherited")
    assert entry["from_formula"] == pytest.approx(0.8036643, abs=1e-7)
    assert book.claims["gupta-table-1"]["inherits"] == "gupta-eq-74"


def test_the_dropped_digit_is_the_only_misprinted_cell(book):
    cells = [entry for n in range(1, 7) for entry in book.claims[f"gupta-table-{n}"]["cells"]]
    (entry,) = (entry for entry in cells if entry["verdict"] == "misprint")
    assert (entry["printed"], entry["note"]) == ("4.94585", "a dropped digit in 4.945585")
    assert entry["from_model"] == pytest.approx(4.9455855, abs=1e-7)


def test_table_6_is_corrected_to_agree_with_table_5_on_the_plant_that_they_share(cell):
    corrected = cell("gupta-table-6", "0.02", "MTTF 1")["from_model"]
    assert corrected == pytest.approx(float(cell("gupta-table-5", "0.01", "MTTF 1")["printed"]), abs=2e-6)


@pytest.fixture(scope="module")
def names():
    return run("gupta").names


def test_the_slips_that_fit_table_1_share_what_the_text_says(names):
    assert len(names["double"].fitting) == 5
    for first_1, second_1, in_4, in_5, in_6, in_7 in names["double"].fitting:
        assert (in_5, in_6, in_7) == ("kept", "times second", "kept")
        assert in_4 in ("dropped", "times second")  # That factor is below a hundredth.
        assert {first_1, second_1} != {"kept"}
    assert ("times second",) * 3 + ("kept", "times second", "kept") in names["double"].fitting


def test_only_a_vanishing_lambda_1_fits_table_6(names):
    residuals = {symbol.name: fit.residual for symbol, fit in names["freed"].items()}
    assert residuals.pop("lambda_1") < 3 < 10_000 < min(residuals.values())
    lambdas = [[values[names["lam"]] for values in names["recovered"][table]] for table in (5, 6)]
    assert lambdas[0] == lambdas[1] == [sp.Rational(x, 100) for x in (4, 6, 8)]
    assert max(names["matched"].values()) == names["matched"]["Single precision, by steps"] == 116


def test_the_outer_transformer_is_the_one_to_improve_in_every_case(names):
    for case in range(3):
        assert max(names["gains"], key=lambda unit: names["gains"][unit][case]) == "C"


def copyable(name):
    (formula,) = (formula for formula in run("gupta").formulas if formula.name == name)
    scope = {}
    exec(formula_record(formula)["python"], scope)
    return formula, scope["formula"]


@pytest.mark.parametrize(
    ("name", "by_package"),
    [
        ("Long-run availability", lambda names, rates, _: names["markov"].subs(rates).steady_availability()),
        ("Mean life with repair", lambda names, rates, _: names["markov"].subs({"mu": 1} | rates).mttf()),
        ("Reliability", lambda names, rates, time: names["unrepaired"].subs(rates).reliability(time)),
        ("MTTF", lambda names, rates, _: names["unrepaired"].subs(rates).mttf()),
    ],
)
def test_each_copyable_formula_is_the_package_s_value_at_zero_and_equal_rates(names, name, by_package):
    (formula, function), generator = copyable(name), random.Random(name)
    for _ in range(25):
        point = {
            item.symbol.name: generator.choice([0.0, 0.0, 1e-9, 0.01, 0.01, 0.02, 1e3][2 * item.above :])
            for item in formula.inputs
        }
        result, time = function(*point.values()), point.pop("t", None)
        assert result == pytest.approx(by_package(names, point, time), rel=1e-9, abs=1e-30)


def test_the_copyable_reliability_lasts_ten_years():
    _, reliability = copyable("Reliability")
    assert reliability(1e-6, 1e-6, 0.01, 1e-6, 1e-6, 87600) == pytest.approx(0.769, abs=5e-4)


def own_plant(names, changes):
    """The rows of the table that follows the cell of parameters, by their first word or two."""
    code = cells("gupta", "code")
    (at,) = (i for i, cell in enumerate(code) if "parameters" in cell.metadata.get("tags", []))
    defaults, shown = {}, mock.Mock()
    exec(code[at].source, {}, defaults)
    with warnings.catch_warnings(action="error"):
        exec(code[at + 1].source, names | {key: changes(key, x) for key, x in defaults.items()} | {"show": shown})
        table, *_, picture = shown.call_args.args[0]
        assert picture.png()
    rows = [[text.strip() for text in line.split("|")[1:-1]] for line in str(table).splitlines()[2:]]
    return {row[0][-4:]: tuple(row[1:]) for row in rows}


def test_your_own_plant_lasts_ten_years(names):
    changed = {"transformer_a_fails": 0.01, "horizon": 87600}
    printed, correct = own_plant(names, lambda key, _: changed.get(key, 1e-6))["(72)"]
    assert printed == correct
    assert float(correct) == pytest.approx(0.769, abs=5e-4)


@pytest.mark.parametrize("value", [0, 1e-9, 1, 1e3])
def test_your_own_plant_runs_with_every_value_alike(names, value):
    rows = own_plant(names, lambda *_: value)
    assert rows["(74)"][0] == "undefined" or float(rows["(74)"][0]) <= 1
    assert rows["(72)"][0] == ("undefined" if value == 0 else rows["(72)"][1])


@pytest.mark.parametrize("seed", range(8))
def test_your_own_plant_runs_at_mixed_values(names, seed):
    generator = random.Random(seed)
    rows = own_plant(names, lambda _, default: generator.choice([default, default, 0, 1e-9, 0.002, 1e3, 87600]))
    for equation in ("(72)", "(73)"):
        assert rows[equation][0] in ("undefined", rows[equation][1])


def test_the_density_solves_the_equation_of_state_6(names):
    assert names["left_side"] == 0


def test_the_slope_of_the_correct_denominator_is_the_sum_of_the_ratios(names):
    assert same(names["exponential"].A, names["s"] * sum(names["g"].values()))


def test_the_two_returns_found_by_hand_are_the_papers_sixth_and_a_lost_one(names):
    printed = names["printed"]
    assert sp.simplify(names["return_6"] - printed.RETURNS[printed.C[6]]) == 0
    assert names["return_5"] == names["lost"][0]
