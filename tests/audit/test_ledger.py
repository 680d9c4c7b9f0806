"""How claims are named, recorded and ranked."""

import math
import re

import pytest

from relibook import Estimate, InputError
from relibook.audit import Cause, Comparison, Paper, cross_check
from relibook.audit.faults import faults, relative_change
from relibook.audit.ledger import assemble, entry_of
from relibook.audit.numbering import ids_of, tags_of, title_of

paper = Paper("toy")


@pytest.mark.parametrize(
    ("kind", "number", "title"),
    [
        ("eq", 3, "Equation (3)"),
        ("eq", [3, 4], "Equations (3), (4)"),
        ("eq", range(3, 6), "Equations (3)–(5)"),
        ("eq", [3, 4, 6], "Equations (3), (4), (6)"),
        ("eq", ["3a", "3b", "3c"], "Equations (3a), (3b), (3c)"),
        ("eq", ["2a", 3, 4], "Equations (2a), (3), (4)"),
        ("table", "2.1", "Table 2.1"),
    ],
)
def test_titles(kind, number, title):
    assert title_of(kind, number) == title


def test_ids():
    assert ids_of("toy", "eq", ["2.1", "3A"]) == ["toy-eq-2-1", "toy-eq-3a"]
    for number in ([], "a b", [1, "?"]):
        with pytest.raises(InputError, match="only letters"):
            ids_of("toy", "eq", number)


ONE, TWO = ("a", 1, 1), (["a", "b"], [1, 2], [1, 2])


@pytest.mark.parametrize(
    ("number", "tags", "forms", "expected"),
    [
        (3, None, None, ()),
        (3, None, ONE, ("(3)",)),
        ("3a", None, ("R_S", 1, 1), ("(3a)",)),
        ("polynomial", None, ONE, ("",)),
        ([3, 4], None, ONE, ("(3), (4)",)),
        ([3, 4], None, TWO, ("(3)", "(4)")),
        (3, None, TWO, ("", "")),
        (3, "(9)", TWO, ("(9)", "(9)")),
    ],
)
def test_tags(number, tags, forms, expected):
    assert tags_of(number, tags, forms) == expected


@pytest.mark.parametrize("forms", [(["a", "b"], [1], [1, 2]), (["a", "b"], "12", [1, 2])])
def test_a_run_needs_a_form_for_each_left_side(forms):
    with pytest.raises(InputError, match="lists of 2"):
        tags_of([3, 4], None, forms)


@pytest.mark.parametrize(
    ("printed", "correct", "change"),
    [(3, 2, 0.5), (0.1, 0.4, -0.75), (0, 0, 0), ("inf", "inf", 0), (1, 0, math.inf), (1, "inf", math.inf)],
)
def test_the_relative_change(printed, correct, change):
    assert relative_change({"printed": printed, "correct": correct}) == pytest.approx(change)


def error(number, moved_to=None, cause=None, **options):
    moves = None if moved_to is None else Comparison("MTTF", moved_to, 10)
    return paper.equation(number, "", printed=2, model=1, moves=moves, cause=cause, **options)


def heir(number, source):
    return paper.equation(number, "", printed=2, formula=2, model=1, source=source)


def ledger(*claims):
    return assemble({"page": map(entry_of, claims)})


def test_faults_are_ranked_by_size_then_by_reach_and_one_shown_cause_is_one_fault():
    sign = Cause("A sign.", gives=2)
    claims = [error(1), error(2), error(3, 10), error(4, 12, sign), error(5, 3, sign), error(6, 15), error(7, 40)]
    claims += [heir(8, claims[1]), heir(9, claims[4])]

    def numbers(entries):
        return [int(entry["id"].rpartition("-")[2]) for entry in entries]

    found = faults(ledger(*claims)["claims"])
    assert [(numbers(fault.roots), numbers(fault.heirs)) for fault in found] == [
        ([7], []),
        ([4, 5], [9]),
        ([6], []),
        ([3], []),
        ([2], [8]),
        ([1], []),
    ]
    assert found[1].moves == {"quantity": "MTTF", "printed": 3, "correct": 10}


def test_errors_whose_causes_are_shown_only_in_part_stay_apart():
    claims = ledger(error(1), error(2))["claims"]
    for claim in claims:
        claim["explanations"].append({"status": "shown"})
    assert len(faults(claims)) == 2


def test_a_number_carries_every_earlier_fault_and_a_conclusion_only_the_nearest():
    first = error(1, math.inf)
    second = error(2, source=first)
    number = heir(3, [second, first])
    remark = paper.conclusion(1, "", holds=False, follows=True, source=second)
    found = ledger(first, second, number, heir(4, second), remark)
    assert found["format"] == 1
    assert [(claim["inherits"], claim["roots"]) for claim in found["claims"]] == [
        (None, []),
        (None, ["toy-eq-1"]),
        ("toy-eq-2", ["toy-eq-2", "toy-eq-1"]),
        ("toy-eq-2", ["toy-eq-2", "toy-eq-1"]),
        ("toy-eq-2", ["toy-eq-2"]),
    ]
    assert found["claims"][0]["moves"]["printed"] == "inf"
    assert found["claims"][0]["cause"].startswith("No cause was found.")


@pytest.mark.parametrize(("value", "near", "far"), [(0, 1e-11, 1e-9), (1e-20, 1e-31, 1e-29), (1e20, 1e9, 1e11)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_cross_check_s_accuracy_is_relative_except_at_zero(value, near, far, sign):
    assert list(cross_check("R", {"one": value, "other": value + sign * near}).routes) == ["one", "other"]
    with pytest.raises(AssertionError, match=re.escape(f"R is {float(value)}, but other gives")):
        cross_check("R", {"one": value, "same": value, "other": value + sign * far})


@pytest.mark.parametrize("routes", [{"one": 1}, {"simulation": Estimate(1, 0.1, 100), "other": 1}])
def test_a_cross_check_needs_a_second_route_and_an_exact_first(routes):
    with pytest.raises(InputError, match="at least two routes"):
        cross_check("R", routes)
