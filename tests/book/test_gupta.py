import random
import warnings

import numpy as np
import pytest
import sympy as sp
from chapters import cells, run

from relibook import InputError, StateModel, evaluate
from relibook.audit import same
from relibook.display.programs import formula_record
from relibook.states import Fixed, Weibull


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
        "confirmed": equations(*numbered, *helpers) | {"conclusion-1", "conclusion-2"},
        "qualified": {"conclusion-3"},
        "rounding": {"table-2", "table-4", "table-5"},
        "misprint": equations(41, 71, "abel", "c14", "g4", "g13", "g17") | {"table-3"},
        "unreadable": equations(2, 4, 26, "initial") | {f"fig-{i}" for i in range(1, 8)},
        "error": equations("a", 74) | {"table-6"},
        "inherited": equations(32, 51, 52, 53, "g1", "total") | {"table-1"},
    }


@pytest.mark.parametrize("name", [41, 71, "abel", "c14", "g4", "g13", "g17"])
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


def test_only_a_vanishing_lambda_1_fits_table_6(names):
    residuals = {symbol.name: fit.residual for symbol, fit in names["freed"].items()}
    assert residuals.pop("lambda_1") < 3 < 10_000 < min(residuals.values())
    assert names["as_stated"].residual > 10_000
    assert names["lambdas"][5] == names["lambdas_6"] == [sp.Rational(x, 100) for x in (4, 6, 8)]


def test_single_precision_gives_table_6_to_its_last_digit(names):
    (cause,) = names["table6"].explanations
    assert (cause.status, cause.residual <= 0.5) == ("shown", True)


def test_the_short_mttf_gives_both_numbers_of_the_hand_check(names):
    rates = names["STATED"][6] | {names["l2"]: 0.02, names["lam"]: 0.04}
    short = names["printed"].written_out(names["in_q"])
    found = [float(short.subs(rates | change)) for change in ({}, {names["l1"]: 0})]
    assert found == pytest.approx([22.274481, 24.768173], abs=3e-6)


def test_the_formula_in_t_is_close_at_the_rates_of_table_1_and_not_with_a_good_outer_transformer(names):
    _, errors, shares, bounds = zip(*names["accuracy"], strict=True)
    assert max(errors) < 1.4e-5
    assert shares == pytest.approx([0.00139, 0.0140, 0.141], rel=0.005)
    assert bounds == pytest.approx([2 * 0.002 * 0.004 / (0.86 * x) for x in (0.009, 0.0009, 0.00009)])


@pytest.mark.parametrize("seed", range(12))
def test_the_error_on_the_form_bounds_the_true_one_at_any_rates(names, seed):
    generator, formula = random.Random(seed), run("gupta").formulas[0]
    rates = {item.symbol: 10 ** generator.uniform(-4, 1) for item in formula.inputs[:-1]}
    plant, times = names["markov"].subs(rates), np.geomspace(1e-3, 1e5, 17)
    down, error = (
        evaluate(names["printed"].written_out(x, formula.where), rates | {names["t"]: times})
        for x in (1 - formula.expression, formula.error)
    )
    assert (np.abs(down - plant.probability(plant.down, times)) <= error + 1e-9 * down).all()
    bound = names["printed"].written_out(names["bound"], formula.where)
    assert bound.subs(rates) <= names["bound_in_rates"].subs(rates)


def test_the_printed_slope_is_short_by_delta_for_every_mu(names):
    printed, rates, mu = names["printed"], names["STATED"][1], names["mu"]
    up, outages, delta = (printed.written_out(names[x], names["letters"]).subs(rates) for x in ("U", "F", "delta"))
    by_paper = names["settled"]["By (51), with $A(s)$"]
    assert same(by_paper, up / (up + outages / mu - delta))
    assert [round(float(by_paper.subs(mu, x)), 5) for x in (1, 3)] == [0.99407, 1.00005]


def test_the_corrected_table_1_lies_above_a_alone_and_the_printed_one_below(names):
    times = np.arange(1, 16)
    assert (names["printed_1"][1:] < np.exp(-0.011 * times)).all()
    assert (names["corrected"][0][1:] > np.exp(-0.011 * times)).all()
    assert (names["table2"].points("R")[1][1:] > np.exp(-0.062 * times)).all()


def test_the_third_conclusion_speaks_of_the_system_and_says_how_close_it_comes(book):
    claim = book.claims["gupta-conclusion-3"]
    assert "system failure" in claim["title"]
    assert f"up to {1 - 0.1 * 9.621406:.1%} below" in claim["summary"]
    assert f"up to {1 - 0.04 * 17.345627:.0%} below" in claim["summary"]


def test_the_outer_transformer_is_the_one_to_improve_in_every_case(names):
    gains = [gain for case in names["reading"].values() for gain in (case.gain_by_c, case.next_gain)]
    assert gains == pytest.approx([0.9962, 0.000468, 0.7422, 0.02007, 0.7568, 0.03386], rel=2e-3)


def test_the_share_at_full_capacity_is_the_first_stay_over_the_life_without_repair(names):
    case = names["reading"]["Table 1, no repair"]
    assert case.whole == pytest.approx(1 / 0.015 / case.life)
    assert names["reading"]["Table 1, with repair"].whole == pytest.approx(0.994, abs=5e-4)


@pytest.mark.parametrize("outage", [Fixed(10), Weibull(0.5, 10)])
def test_in_the_long_run_only_the_mean_length_of_an_outage_counts(names, outage):
    arrows = [(i, j, outage if x == names["mu"] else names["STATED"][1][x]) for i, j, x in names["arrows"]]
    by_formula = names["long_run"].subs({names["T"]: names["life"], names["mu"]: 0.1})
    assert StateModel(arrows, up=names["up"], start=1).steady_availability() == pytest.approx(float(by_formula))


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
    """The rows of the reader's table: the paper's value and the correct one, by the end of the row's name."""
    (cell,) = (cell for cell in cells("gupta", "code") if "parameters" in cell.metadata.get("tags", []))
    defaults = {}
    exec(cell.source, {}, defaults)
    with warnings.catch_warnings(action="error"):
        table, _ = names["own_plant"].compare(names["markov"], **{key: changes(key, x) for key, x in defaults.items()})
    rows = [[text.strip() for text in line.split("|")[1:-1]] for line in str(table).splitlines()[2:]]
    return {row[0].split(", ")[-1]: tuple(row[1:]) for row in rows}


def test_your_own_plant_lasts_ten_years(names):
    changed = {"transformer_a_fails": 0.01, "horizon": 87600}
    printed, correct = own_plant(names, lambda key, _: changed.get(key, 1e-6))["(72)"]
    assert printed == correct
    assert float(correct) == pytest.approx(0.769, abs=5e-4)


def test_your_own_plant_keeps_the_digits_of_a_tiny_unavailability(names):
    rows = own_plant(names, lambda key, x: 1e-15 if key.endswith("fails") else 1000 if key == "horizon" else x)
    tiny = r"$1.00000 \times 10^{-14}$"
    assert rows["Unavailability at the horizon"][1] == rows["Long-run unavailability"][1] == tiny
    assert rows["Unavailability at the horizon"][0].endswith(r"\times 10^{-12}$")


@pytest.mark.parametrize("value", [0, 1e-9, 1, 1e3])
def test_your_own_plant_runs_with_every_rate_alike(names, value):
    rows = own_plant(names, lambda key, _: 1 if key == "horizon" else value)
    assert rows["(72)"][0] == ("divides by zero" if value == 0 else rows["(72)"][1])


@pytest.mark.parametrize("seed", range(6))
def test_your_own_plant_runs_at_mixed_values(names, seed):
    generator = random.Random(seed)
    rows = own_plant(names, lambda key, x: generator.choice([0, x, x, 1e-9, 0.002, 1e3, 87600][key == "horizon" :]))
    for equation in ("(72)", "(73)"):
        assert rows[equation][0] in ("divides by zero", rows[equation][1])


@pytest.mark.parametrize(
    ("name", "value"),
    [("horizon", 0), ("outage_repair", -1), ("generator_a_fails", "0.1"), ("generator_repair", float("nan"))],
)
def test_a_bad_parameter_is_named(names, name, value):
    with pytest.raises(InputError, match=name):
        own_plant(names, lambda key, default: value if key == name else default)


def test_the_density_solves_the_equation_of_state_6(names):
    assert names["left_side"] == 0


def test_the_correct_denominator_is_s_times_the_sum_of_the_ratios(names):
    assert same(names["A_c"], names["s"] * sum(names["g"].values()))


def test_a_correction_that_is_not_the_models_is_refused(names):
    with pytest.raises(AssertionError, match="not the model's"):
        names["any_repairs"].misprint("g4", "", model=names["g"][4], elsewhere=names["g"][4], mend=("λa", "λ1"))


@pytest.mark.parametrize("text", [r"\lambda_b P_6(y,t)", r"\lambda_b \int P_6(t)\,dy"])
def test_a_missing_or_stray_integral_is_not_read_past(names, text):
    assert names["printed"].read(text) != names["printed"].right_side(22) == names["lb"] * names["P"][6]
