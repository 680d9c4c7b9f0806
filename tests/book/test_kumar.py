import math
import subprocess
import sys
import warnings

import numpy as np
import pytest
import sympy as sp
from books import ROOT
from chapters import cells, run

from relibook import InputError
from relibook.audit import Printed
from relibook.display.programs import formula_record


@pytest.fixture(scope="module")
def names():
    return run("kumar").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    equations = {f"eq-{name}" for name in [*range(1, 19), 22, *"hlmnwxy"]}
    surviving = {f"conclusion-{n}" for n in (1, 2, 4, 7, 9, 10, 11, 12)}
    fallen = {f"conclusion-{n}" for n in (3, 5, 6, 8)}
    assert verdicts("kumar") == {
        "confirmed": equations | surviving | {"table-1"},
        "misprint": {"eq-u", "eq-v", "eq-20", "eq-23"},
        "error": {"eq-19", "table-5", "table-6"},
        "inherited": fallen | {"eq-21", "table-2", "table-3", "table-4"},
        "unreadable": {f"fig-{n}" for n in range(1, 8)},
    }


def test_every_printed_value_is_judged(book):
    assert [len(book.claims[f"kumar-table-{n}"]["cells"]) for n in range(1, 7)] == [11, 11, 27, 33, 27, 55]


@pytest.mark.parametrize(
    ("table", "row", "column", "from_formula", "from_model"),
    [
        (2, "10", "Reliability", 0.7424929, 0.9648664),
        (3, "0.01", "lambda_1", 275 / 6, 275 / 3),
        (4, "10", "lambda_3", -7.3203683, -1.0122326),
        (5, "0.01", "lambda_3", -3906.25, -2187.5),
        (6, "10", "K2=0.1", -0.0229313, 8.8102932),
    ],
)
def test_the_tables_are_corrected(cell, table, row, column, from_formula, from_model):
    entry = cell(f"kumar-table-{table}", row, column)
    assert (entry["from_formula"], entry["from_model"]) == pytest.approx((from_formula, from_model), abs=1e-7)


def test_only_the_last_column_of_table_5_starts_a_fault(book):
    cells = book.claims["kumar-table-5"]["cells"]
    assert {(entry["column"], entry["verdict"]) for entry in cells} == {
        ("lambda_1", "inherited"),
        ("lambda_2", "inherited"),
        ("lambda_3", "error"),
    }


@pytest.mark.parametrize(("claim", "status"), [("eq-19", "shown"), ("table-5", "shown"), ("table-6", "conjecture")])
def test_a_cause_claims_no_more_than_is_known(book, claim, status):
    assert {cause["status"] for cause in book.claims[f"kumar-{claim}"]["explanations"]} == {status}


def test_two_stray_digits_are_not_held_against_the_paper(cell):
    entry = cell("kumar-table-4", "7", "lambda_2")
    assert (entry["printed"], entry["verdict"]) == ("0.0323634823", "unreadable")
    assert Printed.of(entry["printed"][:-2]).is_near(entry["from_formula"])


@pytest.mark.parametrize("row", ["1", "8"])
def test_a_miss_that_ten_digit_arithmetic_explains_is_no_error(cell, row):
    entry = cell("kumar-table-4", row, "lambda_3")
    assert (entry["verdict"], bool(entry["note"])) == ("inherited", True)


def test_that_excuse_holds_for_only_one_form_of_the_derivative(names, cell):
    assert [row for row, *_ in names["misses"]] == ["1", "8"]
    for row, miss, as_differentiated, collected in names["misses"]:
        assert collected < miss < as_differentiated
        assert f"{as_differentiated:.1f}" in cell("kumar-table-4", row, "lambda_3")["note"]


def test_the_turning_points_in_the_conclusions(names):
    turn, l1, l2 = names["conclusions"]._turn, names["l1"], names["l2"]
    found = turn(names["lives"][l1], l1), turn(names["lives"][l2], l2), turn(names["life_slopes"][l2], l2)
    assert found == ("0.21", "0.046", "0.079")


@pytest.mark.parametrize(
    ("claim", "printed", "correct"),
    [("eq-19", 275 / 6, 275 / 3), ("table-5", -5555.555555, -3906.25), ("table-6", 4.9901, 4.8102932)],
)
def test_each_error_has_its_size(book, claim, printed, correct):
    moves = book.claims[f"kumar-{claim}"]["moves"]
    assert (moves["printed"], moves["correct"]) == pytest.approx((printed, correct))


def test_the_opening_boxes_the_exponent_and_warns_of_the_mended_form():
    headline = run("kumar").opening[0]["text/markdown"]
    assert r"e^{\boxed{\scriptstyle0.02t}}" in headline.replace(" ", "")
    assert "still a wrong reliability" in headline
    assert "MTTF" in headline


def test_a_state_equation_fails_against_another_reading_of_the_words(names):
    state, unknown = "10", names["P"]["10"](names["t"])
    equation = names["balance"][state]
    second_tippler_may_fail = sp.Eq(equation.lhs + names["l1"] * unknown, equation.rhs)
    balance = names["balance"] | {state: second_tippler_may_fail}
    assert names["claims"].state_equations(balance, names["entry"], names["at_start"])[0].verdict == "error"


def test_the_inversion_gives_the_package_s_own_solution(names):
    expected = names["plant"].subs(names["no_repair"]).reliability(names["t"])
    assert names["claims"].same(names["reliability"], expected)


def test_many_slips_fit_table_6_and_each_leaks(names):
    low, high = names["at_low"], names["at_high"]
    assert (low.tried, len(low.leaks), high.tried, len(high.leaks)) == (3362, 44, 3362, 0)
    assert (low.leaks > 0).all()


def test_the_search_inverts_a_transform_accurately(names):
    """At the high rates two of them are equal, so some slips change nothing and must give the exact time up."""
    exact = {n: Printed.of(f"{float(names['time_up'].subs(names['t'], n)):.8f}") for n in (1, 5, 10)}
    found = names["rivals"].search(names["letters"], names["high"], exact)
    assert len(found.leaks) > 0
    assert found.leaks == pytest.approx(0, abs=1e-12)


def test_the_sensitivities_are_close_only_early_on(names):
    spread = names["conclusions"].spread
    assert (spread(names["slopes"], 10), spread(names["slopes"], 275 / 3)) == pytest.approx((1.088, 2.70), abs=0.005)


def test_the_rankings_that_the_conclusions_put_into_words(names):
    def in_model(table):
        return np.array([[c.from_model for c in names[table].column(f"lambda_{k}")] for k in (1, 2, 3)])

    sizes = abs(in_model("table4")[:, 1:])
    assert (in_model("table4")[:, 1:] < 0).all()
    assert (sizes.argsort(axis=0).T == [2, 1, 0]).all()
    assert ((sizes.T * [0.01, 0.02, 0.03]).argmax(axis=1) == 2).all()
    assert abs(in_model("table5")).argmax(axis=0).tolist() == [0] + [2] * 8
    printed = np.array([names["table3"].points(f"lambda_{k}")[1] for k in (1, 2, 3)])
    assert np.flatnonzero((printed.argmax(axis=0) == 2) & (printed.argmin(axis=0) == 1)).tolist() == [0]
    described = names["varying"](names["l2"], names["standby_mttf"])
    assert (np.diff(sp.lambdify(names["l2"], described)(names["figures"].WIDE_RANGE)) < 0).all()


def test_what_to_improve_first_shows_the_case_that_favours_the_authors(names):
    gains = {name: [float(gain) for gain in row] for name, row in names["gains"].items()}
    assert gains["Paper's model, with repair"] == pytest.approx([0.034, 0.069, 0.106], abs=5e-4)
    assert [int(np.argmax(row)) for row in gains.values()] == [0, 2, 1, 1, 1, 1]


@pytest.mark.parametrize(
    ("rates", "expected"),
    [((0.01, 0.02, 0), 0.998339), ((0.01, 0.02, 0.03), 0.964866), ((0, 0, 0), 1), ((0, 0.02, 0), 1)],
)
def test_the_reliability_to_copy_is_right_where_a_rate_is_zero(rates, expected):
    scope = {}
    exec(formula_record(run("kumar").formulas[0])["python"], scope)
    assert scope["formula"](*rates, 10) == pytest.approx(expected, abs=5e-7)


def own_plant(names, **values):
    """What the cell after the parameters shows, with some of them changed."""
    code = cells("kumar", "code")
    (index,) = [i for i, cell in enumerate(code) if "parameters" in cell.metadata.get("tags", [])]
    shown = []
    with warnings.catch_warnings(action="error"):
        exec(code[index + 1].source, names | values | {"show": shown.extend})
        shown[-1].png()
    return "\n".join(map(str, shown[:-1]))


@pytest.mark.parametrize(
    ("values", "row"),
    [
        ({"time": 10}, "| Reliability, no repair | 0.742493 | 0.964866 |"),
        ({"lambda_3": 0, "time": 10}, "| Reliability, no repair | 0.998339 | 0.998339 |"),
        ({"lambda_1": 0}, r"| MTTF, no repair | undefined | $\infty$ |"),
        ({"lambda_1": 0, "lambda_2": 0, "lambda_3": 0}, "| Reliability, no repair | undefined | 1.00000 |"),
        ({"lambda_1": 1, "lambda_2": 1, "lambda_3": 1, "phi_1": 0}, "| MTTF, no repair | 1.00000 | 1.50000 |"),
        ({"time": 0}, "| Reliability, no repair | 1.00000 | 1.00000 |"),
        ({"lambda_1": 1e-9, "lambda_2": 1e-9, "lambda_3": 1e-9, "time": 87600}, "| 0.999912 | 1.00000 |"),
        ({"lambda_1": 1e3, "lambda_3": 1e-9, "phi_2": 1e-9, "time": 87600}, "| Reliability, no repair | 0 | 0 |"),
    ],
)
def test_your_own_plant_takes_any_sensible_values(names, values, row):
    assert row in own_plant(names, **values)


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "fast"])
def test_your_own_plant_names_a_bad_value(names, value):
    with pytest.raises(InputError, match="lambda_2"):
        own_plant(names, lambda_2=value)


@pytest.mark.parametrize(("old", "new"), [('("11", "21", l1)', '("11", "21", l2)'), ("sign=+1", "sign=-1")])
def test_the_sceptic_s_script_can_fail(old, new):
    script = (ROOT / "book/kumar/verify.py").read_text(encoding="utf-8")
    assert old in script
    result = subprocess.run([sys.executable, "-c", script.replace(old, new)], capture_output=True, check=False)
    assert (result.returncode, b"does not hold" in result.stderr) == (1, True)
