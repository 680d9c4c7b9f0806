import subprocess
import sys
import warnings

import pytest
import sympy as sp
from books import ROOT
from chapters import cells, run

from relibook.logic import R


@pytest.fixture(scope="module")
def names():
    return run("devi").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    equations = {f"eq-{n}" for n in [2, 3, 4, 5, 9, 11, 13, 14, 15, 16, "product"]}
    assert verdicts("devi") == {
        "confirmed": equations | {"conclusion-1", "conclusion-2"},
        "unreadable": {f"eq-{n}" for n in [1, 6, 7, 8, 10, 12, 21, 22]} | {"fig-1", "fig-2"},
        "error": {"eq-17", "eq-18", "eq-polynomial"},
        "inherited": {"eq-19", "eq-20", "eq-weibull", "eq-exponential"},
    }


@pytest.mark.parametrize(
    ("claim", "source"),
    [("eq-19", "eq-18"), ("eq-20", "eq-18"), ("eq-weibull", "eq-polynomial"), ("eq-exponential", "eq-polynomial")],
)
def test_each_inherited_fault_names_its_source(book, claim, source):
    assert book.claims[f"devi-{claim}"]["inherits"] == f"devi-{source}"


@pytest.mark.parametrize(("claim", "status"), [("eq-17", "shown"), ("eq-18", "shown"), ("eq-polynomial", "not found")])
def test_a_cause_is_claimed_only_where_it_reproduces_the_print(book, claim, status):
    assert [cause["status"] for cause in book.claims[f"devi-{claim}"]["explanations"]] == [status]


def test_the_reliability_is_corrected(book, names):
    at_high, at_half, _ = book.outcomes["book/devi/chapter"]["comparisons"]
    assert (at_high["printed"], at_high["correct"]) == pytest.approx((0.658166104, 0.897033357), abs=1e-9)
    assert (at_half["printed"], at_half["correct"]) == pytest.approx((3058 / 2**16, 14728 / 2**16), abs=1e-12)
    assert list(names["c"].values()) == [4, 0, 6, -18, 10, -32, 66, -64, 102, -161, 132, -52, 8]


def test_the_step_done_by_hand_is_the_package_s(names):
    y = names["y"]
    for label, branch in y.items():
        if branch.pivot:
            assert names["if_failed"](branch.paths, branch.pivot) == list(y[label + "0"].paths)
            assert set(names["if_working"](branch.paths, branch.pivot)) == set(y[label + "1"].paths)


def test_the_statements_in_words_hold(names):
    implied, true, printed = names["N_printed"], names["N"], names["printed"].polynomial
    assert all(implied[k] <= true[k] for k in true)
    assert [k for k in true if implied[k] == true[k]] == [4, 15, 16]
    assert all(printed.coeff(R, k) != names["c"][k] for k in range(5, 17))
    assert [check.name for check in names["checks"] if not check.passed] == [
        "Path and cut bounds",
        "Kruskal–Katona bound",
    ]
    assert f"at least {names['fewest']}." in names["checks"][-1].detail
    in_print = names["falls"]["Exponential, printed"]
    assert in_print.fastest > names["conclusions"].EVEN * in_print.slowest


def test_the_paper_s_text_agrees_with_its_own_17_and_18(names):
    def is_leaf(rows):
        return len(names["shannon_expand"](rows).leaves) == 1

    assert [is_leaf(names["matrix_claims"].as_printed(n)) for n in (17, 18)] == [True, False]
    assert [is_leaf(names["y"][label].paths) for label in ("00110", "00111")] == [False, True]


def test_both_accounts_of_the_slip_give_the_printed_rows(names):
    assert [fits for _, fits in names["fitting"]] == ["yes", "yes"]
    assert not names["fits"]({17: names["y"]["00110"].paths, 18: names["y"]["00111"].paths})


def test_one_component_of_each_kind_stands_for_all(names):
    for importance in (names["gain"], names["share"]):
        shown = [round(importance[x], 12) for x in names["tables"].KINDS.values()]
        assert shown == sorted({round(value, 12) for value in importance.values()}, reverse=True)


def test_the_slip_s_share_depends_on_the_tree(names):
    expected = [0.89703, 0.89695, 0.88887, 0.83693, 0.67472, 0.65817]
    assert [float(value) for value in names["cases"].values()] == pytest.approx(expected, abs=1e-5)


def test_only_the_report_uses_the_reader_s_parameters():
    code = cells("devi", "code")
    (at,) = [i for i, cell in enumerate(code) if "parameters" in cell.metadata.get("tags", [])]
    assert ["rate" in cell.source for cell in code[at + 1 :]] == [True, False, False]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((0.9, 1, 1, 0), ["0.658166 | 0.897033", "1.00000 | 1.00000", "| 0.482123"]),
        ((0, 0, 2, 87600), ["| 0 | 0 |", "1.00000 | 1.00000", r"\infty"]),
        ((1, 1e-9, 1, 87600), ["| 0.999912", r"4.82123 \times 10^{8}"]),
        ((1e-9, 1e3, 1e3, 87600), [r"4.00000 \times 10^{-36}", "below"]),
        ((0.5, 1e-9, 1e-9, 1e-9), ["above"]),
        ((1.5, 0.1, 2, 1), ["Choose"]),
        ((0.9, 0.1, 0, 1), ["Choose"]),
    ],
)
def test_your_own_plant_takes_any_values(names, capsys, values, expected):
    with warnings.catch_warnings(action="error"):
        names["show"](names["own_plant"].report(names["reliability"], *values))
    shown = capsys.readouterr().out
    assert [part for part in expected if part not in shown] == []


def test_the_sceptic_s_script_has_the_chapter_s_polynomials(names):
    output = subprocess.check_output([sys.executable, ROOT / "book/devi/verify.py"], text=True)
    rows = [[int(word) for word in line.split()] for line in output.splitlines()[1:14]]
    assert sum(c * R**k for k, c, _ in rows) == names["printed"].polynomial
    assert sum(c * R**k for k, _, c in rows) == sp.expand(names["reliability"])


@pytest.mark.parametrize(
    ("old", "new"),
    [("5: -12", "5: -6"), ("17: [{2, 6, 5}", "17: [{1, 5}"), ("18: [{1, 5, 6}", "18: [{2, 6}"), ("6: 17", "6: 200")],
)
def test_the_sceptic_s_script_fails_if_a_finding_does_not_hold(old, new):
    script = (ROOT / "book/devi/verify.py").read_text(encoding="utf-8").replace(old, new)
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (result.returncode, "FAILS" in result.stdout) == (1, True)
