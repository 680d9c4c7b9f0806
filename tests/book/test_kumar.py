import math
import re
import subprocess
import sys
import warnings
from dataclasses import replace

import mpmath
import numpy as np
import pytest
import sympy as sp
from books import ROOT
from chapters import cells, run

from relibook import InputError
from relibook.audit import Printed, same
from relibook.display.differences import differences
from relibook.display.programs import formula_record


@pytest.fixture(scope="module")
def names():
    return run("kumar").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    equations = {f"eq-{name}" for name in [*range(1, 19), 22, *"hlmnwxy"]}
    surviving = {f"conclusion-{n}" for n in (1, 4, 7, 11)}
    fallen = {f"conclusion-{n}" for n in (5, 6, 8)}
    assert verdicts("kumar") == {
        "confirmed": equations | surviving | {"table-1"},
        "qualified": {f"conclusion-{n}" for n in (2, 3, 9, 10, 12)},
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


def test_two_slight_misses_in_table_4_are_no_fault(names):
    column = names["table4"].column("lambda_3")
    misses = {c.row: Printed.of(c.printed).units_off(c.from_formula) for c in column[1:]}
    assert [row for row, miss in misses.items() if miss > 2] == ["1", "8"]
    assert max(misses.values()) < 3
    assert {c.verdict for c in column[1:]} == {"inherited"}


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (2, "0.00044 in the first step and by 0.0060 in the last"),
        (3, "4 of the 8 steps in the model, and at all of them"),
        (3, "from the row for 0.05 on"),
        (4, "all of the 8 steps in the model, and at all of them"),
        (6, "none of the 9 rows in the model, and at 1 of them"),
        (7, "all of the 30 steps in the model, and at 10 of them"),
        (8, "none of the 10 positive times in the model, and at all of them"),
        (8, "at most 9%"),
        (9, "23 of the 24 steps in the model, and at 16 of them"),
        (10, "8 of the 10 sets of rates in the model, and at 7 of them"),
        (10, "−4583 against −972.2"),
        (12, "grow 4-fold"),
    ],
)
def test_each_conclusion_says_where_it_holds(names, number, words):
    (remark,) = [claim for claim in names["remarks"] if claim.id == f"kumar-conclusion-{number}"]
    assert words in remark.summary


def test_only_the_printed_reliability_falls_evenly(names):
    conclusions = names["conclusions"]
    found = [conclusions._falls_in_step(conclusions._values(names["table2"], f)) for f in ("printed", "from_model")]
    assert np.array(found).tolist() == [[True, True], [True, False]]


def test_a_remark_that_is_true_of_any_plant_has_no_tick_of_its_own(book):
    assert book.claims["kumar-eq-22"]["covers"] == ["kumar-conclusion-11"]


def test_a_flat_curve_earns_no_conclusion(names):
    def flat(table):
        return replace(table, cells=tuple(replace(c, from_model=float(c.column == "lambda_1")) for c in table.cells))

    tables = names["tables"] | {n: flat(names["tables"][n]) for n in (2, 3, 5)}
    remarks = names["conclusions"].judge(tables, **{key: names[key] for key in ("slopes", "mttf_slopes")})
    assert {remarks[n - 1].verdict for n in (2, 3, 4, 5, 6, 9, 10)} == {"inherited"}


@pytest.mark.parametrize(
    ("claim", "printed", "correct"),
    [("eq-19", 275 / 6, 275 / 3), ("table-5", -5555.555555, -3906.25), ("table-6", 4.9901, 4.8102932)],
)
def test_each_error_has_its_size(book, claim, printed, correct):
    moves = book.claims[f"kumar-{claim}"]["moves"]
    assert (moves["printed"], moves["correct"]) == pytest.approx((printed, correct))


def test_the_opening_boxes_the_exponent_and_warns_of_the_mended_form():
    opening = "".join(data.get("text/markdown", "") for data in run("kumar").opening)
    assert r"e^{\boxed{\scriptstyle0.02t}}" in opening.replace(" ", "")
    assert "still a wrong reliability" in opening


def test_the_front_page_says_whose_mttf_it_gives(book):
    headline = book.outcomes["book/kumar/chapter"]["headline"]
    assert re.search(r"91\.67 \*\*for the paper's model only.*57\.4 if a spare cannot.*51\.1 if both", headline)


def test_a_state_equation_fails_against_another_reading_of_the_words(names):
    state, unknown = "10", names["P"]["10"](names["t"])
    equation = names["balance"][state]
    second_tippler_may_fail = sp.Eq(equation.lhs + names["l1"] * unknown, equation.rhs)
    balance = names["balance"] | {state: second_tippler_may_fail}
    assert names["equation_claims"].eq_1_to_3(balance).verdict == "error"


def test_the_inversion_gives_the_package_s_own_solution(names):
    expected = names["plant"].subs(names["no_repair"]).reliability(names["t"])
    assert same(names["reliability"], expected)
    assert same(names["mttf"], names["transform"].subs(names["s"], 0))


def test_the_mttf_is_boxed_only_in_its_factor(names):
    _, printed, correct = names["eq21"].forms
    assert same(names["printed"].read(correct), names["mttf"])
    assert all("boxed" not in form.partition("[")[2] for form in differences(printed, correct))


def test_only_the_slip_in_n_makes_m_occur_twice(names):
    s, right, m = names["s"], names["N"], names["M"]
    readings = [u / (m * n) * names["up_shares"] for u, n in [(m, right), (right, m), (m, m)]]
    poles = [sp.roots(sp.denom(sp.factor(form.subs(names["no_repair"]))), s) for form in readings]
    assert [found.get(s - m, 0) for found in poles] == [0, 2, 1]
    assert same(names["as_printed"]["U(s)"], m)


def test_the_slips_that_fit_table_6(names):
    searches = [names[name] for name in ("at_high", "rivals", "beside_v")]
    assert [(found.tried, len(found.fits)) for found in searches] == [(3362, 0), (3362, 44), (82, 1)]
    assert abs(names["rivals"].fits - names["beside_v"].fits).max(axis=1).min() < 1e-10
    implied = np.array([float(up.value) for up in names["slips"].time_up_in_table_6().values()])
    for units in (names["rivals"].fits - implied) * 1e4:
        assert units.max() > 0.5, "Every cell is rounded."
        assert units.min() < -1e-3, "Every cell is cut short."
    for head, cost in names["printed"].COSTS.items():
        times, profits = map(np.array, names["table6"].points(head))
        assert profits + float(cost) * times == pytest.approx(implied)


def test_the_one_slip_beside_that_of_v_is_its_mirror_in_w(names):
    printed, s = names["printed"], names["s"]
    l1, l2, n = names["l1"], names["l2"], names["N"]
    slipped = names["letters"] | {"V(s)": l1 * n / (s + 1 + l1), "W(s)": l2 * n / (s + 1 + l2)}
    up = (printed.read(printed.eq_12["00"], slipped) * names["up_shares"]).subs(names["low"] | printed.unit_repair)
    with mpmath.workdps(30):
        expected = float(mpmath.invertlaplace(sp.lambdify(s, up / s, "mpmath"), 10))
    assert names["beside_v"].fits[0, -1] == pytest.approx(expected, abs=1e-9)


def test_the_rankings_that_the_conclusions_put_into_words(names):
    def values(table, field="from_model"):
        return names["conclusions"]._values(names[table], field)

    sizes = abs(values("table4")[:, 1:])
    assert (values("table4")[:, 1:] < 0).all()
    assert (sizes.argsort(axis=0).T == [2, 1, 0]).all()
    assert ((sizes.T * [0.01, 0.02, 0.03]).argmax(axis=1) == 2).all()
    assert (np.diff(values("table4", "printed")) < 0).all(axis=1).tolist() == [False, False, True]
    assert abs(values("table5")).argmax(axis=0).tolist() == [0] + [2] * 8
    assert np.argwhere(np.diff(values("table5")) < 0).tolist() == [[1, 7]]
    printed, model = values("table3", "printed"), values("table3")
    assert np.flatnonzero((printed.argmax(axis=0) == 2) & (printed.argmin(axis=0) == 1)).tolist() == [0]
    assert model[:, 0].argsort().tolist() == [0, 1, 2]
    assert (np.diff(model[0]) < 0).all()
    assert names["mttf_slopes"][names["l2"]].subs(names["low"]) < 0
    for slope in names["slopes"].values():
        halved = {rate: value / 2 for rate, value in names["low"].items()}
        ratio = sp.lambdify(names["t"], slope.xreplace(halved) / slope.xreplace(names["low"]))
        assert (abs(ratio(np.arange(1, 11))) < 1).all()


@pytest.mark.parametrize(
    ("reading", "formula", "expected"),
    [
        ("Paper's model", "mttf", [275 / 3, 1196.38158, 5 / 7, 48 / 2093]),
        ("Cold spares", "standby_mttf", [1550 / 27, 772.420908, 5 / 7, 0.04691462]),
        ("Both running", "running_mttf", [460 / 9, 579.377012, 10 / 17, 0.06693712]),
    ],
)
def test_each_reading_of_the_plant(names, reading, formula, expected):
    assert [float(value) for value in names["measures"][reading].values()] == pytest.approx(expected)
    assert same(names[formula], names["plants"][reading].subs(names["no_repair"]).mttf())


def test_what_to_improve_first_shows_the_case_that_favours_the_authors(names):
    assert names["gains"]["Paper's model, with repair"] == pytest.approx([0.034, 0.069, 0.106], abs=5e-4)
    assert [int(np.argmax(row)) for row in names["gains"].values()] == [0, 2, 1, 1, 1, 1]


def test_the_profit_is_shown_and_copied_with_plain_exponents():
    record = formula_record(run("kumar").formulas[-1])
    assert r"e^{-\frac{7t}{5}}" in record["latex"].replace(" ", "")
    assert not re.search(r"\d{12}", record["python"])
    assert "**" not in record["python"]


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


PER_HOUR = {"lambda_1": 1e-5, "lambda_2": 2e-5, "lambda_3": 1e-6, "phi_1": 0.1, "phi_2": 0.1, "phi_3": 0.1}
NO_REPAIR = {"phi_1": 0, "phi_2": 0, "phi_3": 0}


@pytest.mark.parametrize(
    ("values", "row"),
    [
        (NO_REPAIR, "| MTTF | 91.6667 | 57.4074 | 51.1111 |"),
        (NO_REPAIR | {"time": 10}, "| Reliability | 0.964866 |"),
        (NO_REPAIR | {"lambda_3": 0, "time": 10}, "| Reliability | 0.998339 |"),
        (NO_REPAIR | {"lambda_1": 0}, r"| MTTF | $\infty$ | 70.0000 |"),
        ({"lambda_1": 0, "lambda_2": 0, "lambda_3": 0}, "| Reliability | 1.00000 | 1.00000 |"),
        ({"time": 0}, "| Reliability | 1.00000 | 1.00000 |"),
        (NO_REPAIR | {"lambda_1": 1e-9, "lambda_2": 1e-9, "lambda_3": 1e-9, "time": 87600}, "| 0.99999999233 |"),
        (NO_REPAIR | {"lambda_1": 1e3, "lambda_3": 1e-9, "time": 87600}, "| Reliability | 0 | 0 |"),
        (PER_HOUR, "| Availability | 0.99999999699 | 0.9999999470 | 0.999999897 |"),
        (PER_HOUR, r"| Unavailability | $3.00864 \times 10^{-9}$ | $5.29533 \times 10^{-8}$ | $1.02891 \times"),
        (PER_HOUR, r"| MTTF | $3.32208 \times 10^{9}$ | $1.88752 \times 10^{8}$ | $9.71418 \times 10^{7}$ |"),
    ],
)
def test_your_own_plant_takes_any_sensible_values(names, values, row):
    assert row in own_plant(names, **values)


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, pytest.param(10**400, id="huge"), "fast", True])
def test_your_own_plant_names_a_bad_value(names, value):
    with pytest.raises(InputError, match="lambda_2"):
        own_plant(names, lambda_2=value)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('("11", "21", l1)', '("11", "21", l2)'),
        ("int = +1", "int = -1"),
        ("+ l3**4", "- l3**4"),
        ("m if slip else u", "u"),
    ],
)
def test_the_sceptic_s_script_can_fail(old, new):
    script = (ROOT / "book/kumar/verify.py").read_text(encoding="utf-8")
    assert old in script
    result = subprocess.run([sys.executable, "-c", script.replace(old, new)], capture_output=True, check=False)
    assert (result.returncode, b"does not hold" in result.stderr) == (1, True)
