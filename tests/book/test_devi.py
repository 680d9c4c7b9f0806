import itertools
import math
import subprocess
import sys
import warnings

import pytest
import sympy as sp
from books import ROOT
from chapters import cells, run

from relibook import InputError, Structure
from relibook.audit import negative_intervals
from relibook.logic import R


@pytest.fixture(scope="module")
def names():
    return run("devi").names


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    assert verdicts("devi") == {
        "confirmed": {f"eq-{n}" for n in [2, 3, 4, 5, 9, 11, 13, 14, 15, 16, "product"]} | {"conclusion-2"},
        "qualified": {"conclusion-1"},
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


@pytest.mark.parametrize(
    ("claim", "status", "life"),
    [("eq-17", "shown", 4.804), ("eq-18", "shown", 4.798), ("eq-polynomial", "not found", 2.185)],
)
def test_each_error_has_its_cause_and_size(book, claim, status, life):
    entry = book.claims[f"devi-{claim}"]
    assert [cause["status"] for cause in entry["explanations"]] == [status]
    assert (entry["moves"]["printed"], entry["moves"]["correct"]) == pytest.approx((life, 4.821), abs=5e-4)


def test_the_reliability_is_corrected(book, names):
    at_high, at_half, _ = book.outcomes["book/devi/chapter"]["comparisons"]
    assert (at_high["printed"], at_high["correct"]) == pytest.approx((0.658166104, 0.897033357), abs=1e-9)
    assert (at_half["printed"], at_half["correct"]) == pytest.approx((3058 / 2**16, 14728 / 2**16), abs=1e-12)
    coefficients = [names["reliability"].coeff(R, k) for k in range(4, 17)]
    assert coefficients == [4, 0, 6, -18, 10, -32, 66, -64, 102, -161, 132, -52, 8]
    assert all(names["printed"].polynomial.coeff(R, k) != names["reliability"].coeff(R, k) for k in range(5, 17))


def test_the_bound_by_hand_parts_the_two_polynomials_at_every_reliability(names):
    assert sp.expand(names["no_ties"] - names["designs"]["No ties"].reliability(R)) == 0
    rising = [names["printed"].polynomial, names["no_ties"], names["reliability"], R]
    for low, high in itertools.pairwise(rising):
        assert negative_intervals(sp.expand(high - low)) == []
        assert all(root in (0, 1) for root in sp.real_roots(sp.expand(high - low)) if 0 <= root <= 1)


def test_the_counting_argument_is_the_kruskal_katona_bound(names):
    checks = names["polynomial"].checks
    assert [check.name for check in checks if not check.passed] == ["Path and cut bounds", "Kruskal–Katona bound"]
    # Of 16 components, 4 R^4 + c R^5 means 4 * 12 + c working states of five.
    assert f"{48 - 12} working states of size 5. That must be at least {48 - 6}." in checks[-1].detail
    assert Structure.k_out_of_n(1, *"abcd").reliability(R).expand().coeff(R, 2) == -6  # The bound can be met.


def test_the_step_done_by_hand_is_the_package_s(names):
    y = names["y"]
    for label, branch in y.items():
        if branch.pivot:
            assert names["if_failed"](branch.paths, branch.pivot) == list(y[label + "0"].paths)
            assert set(names["if_working"](branch.paths, branch.pivot)) == set(y[label + "1"].paths)


def test_the_paper_s_text_agrees_with_its_own_17_and_18(names):
    def is_leaf(rows):
        return len(names["shannon_expand"](rows).leaves) == 1

    assert [is_leaf(names["printed"].rows(n)) for n in (17, 18)] == [True, False]
    assert [is_leaf(names["y"][label].paths) for label in ("00110", "00111")] == [False, True]
    assert all(is_leaf(names["printed"].rows(n)) for n in (9, 13, 16))


def test_the_slip_gives_the_printed_rows(names):
    assert [names["slipped_17"], names["slipped_18"]] == [names["printed"].rows(n) for n in (17, 18)]


def test_each_conclusion_says_where_it_holds(book):
    even, fast = (book.claims[f"devi-conclusion-{n}"]["summary"] for n in (1, 2))
    assert "$t = 4$ this holds: the largest drop is 1.4 times" in even
    assert "$t = 10$ this does not hold: the largest drop is 3.9 times" in even
    assert "is 3.2 times the largest of the exponential curve" in fast


def test_the_verdicts_do_not_hang_on_our_factor_or_on_the_end_of_the_graph(names):
    assert names["spread"][4] < 1.4 < names["factor"] < 3.2 < names["steepness"] < names["spread"][10]
    slow, quick = (names["drops"](names["curves"][f"{kind}, correct"]) for kind in ("Exponential", "Weibull"))
    assert (max(slow[:4]), max(quick[:4])) == (max(slow), max(quick))
    left = (1 - sum(quick[:4]), 1 - sum(slow))
    assert left == pytest.approx((0.007, 0.073), abs=5e-4)


def test_the_printed_curves_would_fail_both_tests(names):
    slow, quick = (names["drops"](names["curves"][f"{kind}, printed"]) for kind in ("Exponential", "Weibull"))
    assert max(slow[:4]) / min(slow[:4]) > names["factor"] > max(quick) / max(slow)


def test_the_quick_estimate_is_as_close_as_the_opening_says(book, names):
    assert "at most 0.028 too low" in book.outcomes["book/devi/chapter"]["headline"]
    assert negative_intervals(sp.expand(names["no_ties"] + sp.Rational("0.028") - names["reliability"])) == []


def test_only_the_output_switch_stops_the_plant_alone(names):
    assert [cut for cut in names["plant"].minimal_cuts() if len(cut) < 4] == [{"x13"}]
    assert names["risk"][0.9] == pytest.approx([0.104854, 0.102967, 0.013263], abs=1e-6)


def test_only_the_comparison_uses_the_reader_s_parameters():
    code = cells("devi", "code")
    (at,) = [i for i, cell in enumerate(code) if "parameters" in cell.metadata.get("tags", [])]
    assert ["rate" in cell.source for cell in code[at + 1 :]] == [True, False, False]


def own_table(names, values):
    given = dict(zip(("component", "rate", "shape", "time"), values, strict=True))
    with warnings.catch_warnings(action="error"):
        return str(names["own_plant"].compare(names["reliability"], names["mttf"], **given)[0])


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((0.9, 1, 1, 0), ["0.658166 | 0.897033", "0.341834 | 0.102967", "| 0 | 0 |", "| 0.482123"]),
        ((0, 1e-6, 1, 1), ["| 0 | 0 |", r"$1.00005 \times 10^{-6}$ | $1.00000 \times 10^{-6}$", "| 482123"]),
        ((1, 1e-15, 1, 1), ["| 0 | 0 |", r"| $1.00000 \times 10^{-15}$ |", r"4.82123 \times 10^{14}"]),
        ((0.999999999999, 1, 1, 1), [r"| $1.00000 \times 10^{-12}$ |"]),
        ((1e-9, 1e3, 100, 87600), [r"4.00000 \times 10^{-36}", "below"]),
        ((0.5, 1e-20, 0.1, 1e20), ["0.224731", r"\times 10^{20"]),
    ],
)
def test_your_own_plant_is_right_over_its_range(names, values, expected):
    shown = own_table(names, values)
    assert [part for part in expected if part not in shown] == [], shown


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ((1.5, 0.1, 2, 1), "component"),
        ((0.9, 0, 2, 1), "rate"),
        ((0.9, "0.1", 2, 1), "rate"),
        ((0.9, 0.1, 0, 1), "shape"),
        ((0.9, 0.1, 2, math.nan), "time"),
    ],
)
def test_your_own_plant_names_a_bad_value(names, values, name):
    with pytest.raises(InputError, match=f"^{name} must"):
        own_table(names, values)


def test_the_sceptic_s_script_has_the_chapter_s_polynomials(names):
    output = subprocess.check_output([sys.executable, ROOT / "book/devi/verify.py"], text=True)
    rows = [[int(word) for word in line.split()] for line in output.splitlines()[1:14]]
    assert sum(c * R**k for k, c, _ in rows) == names["printed"].polynomial
    assert sum(c * R**k for k, _, c in rows) == sp.expand(names["reliability"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("5: -12", "5: -6"),
        ("17: [{2, 6, 5}", "17: [{1, 5}"),
        ("18: [{1, 5, 6}", "18: [{2, 6}"),
        ("0.9**3) ** 4", "0.9**3) ** 1"),
    ],
)
def test_the_sceptic_s_script_fails_if_a_finding_does_not_hold(old, new):
    script = (ROOT / "book/devi/verify.py").read_text(encoding="utf-8").replace(old, new)
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (result.returncode, "FAILS" in result.stdout) == (1, True)
