import pytest
import sympy as sp
from planted_slips import KINDS, a, b, case, parallel, t

from relibook import InputError, Table, parse_table
from relibook.audit import explain, recover

SEEDS = range(10)


@pytest.fixture(scope="module")
def diagnosed():
    """By seed and kind. Cases of one formula go together, so that its slips are compiled once."""
    cases = {(seed, kind): case(seed, kind) for seed in SEEDS for kind in (*KINDS, "correct", "unrelated")}
    in_order = sorted(cases.items(), key=lambda item: str(item[1][1]))
    return {key: explain(table, "value", formula, t, stated) for key, (table, formula, stated) in in_order}


@pytest.mark.parametrize("kind", KINDS)
def test_planted_slips_are_found_as_what_they_are(diagnosed, kind):
    expected = "digit" if kind == "cell" else kind
    assert sum(expected in {slip.kind for slip in diagnosed[seed, kind].slips} for seed in SEEDS) >= 9


@pytest.mark.parametrize("seed", SEEDS)
def test_none_is_offered_for_a_correct_table(diagnosed, seed):
    diagnosis = diagnosed[seed, "correct"]
    assert (diagnosis.follows, diagnosis.slips) == (True, ())


@pytest.mark.parametrize("seed", SEEDS)
def test_none_is_accepted_for_unrelated_numbers(diagnosed, seed):
    diagnosis = diagnosed[seed, "unrelated"]
    assert (diagnosis.follows, diagnosis.slips) == (False, ())
    assert str(diagnosis).startswith("None of the")


def test_too_few_digits_get_no_slip():
    assert explain(parse_table("t,v\n1,0.7\n2,0.5"), "v", sp.exp(-a * t), t, {a: 0.1}).slips == ()


def test_two_unstated_parameters_are_recovered():
    true = {a: sp.Rational("0.035"), b: sp.Rational("0.4")}
    table = Table(["t", "v"], [[str(row), f"{float(parallel().subs(true | {t: row})):.6f}"] for row in range(10)])
    found = recover(table, "v", parallel(), t, [a, b])
    assert (found.values, found.reproduces) == (true, True)
    assert found.residual <= 0.5
    poor = recover(table, "v", parallel(), t, [a], {b: 0.5})
    assert (poor.reproduces, poor.residual > 100) == (False, True)


def test_a_parameter_of_zero_is_recovered():
    table = parse_table("t,v\n1,0.904837\n2,0.818731\n3,0.740818")
    assert recover(table, "v", sp.exp(-(a + b) * t), t, [a], {b: 0.1}).values == {a: 0}


def test_a_symbol_without_a_value_is_named():
    with pytest.raises(InputError, match="no value was given for b"):
        explain(parse_table("t,v\n1,0.7"), "v", a + b * t, t, {a: 1})


@pytest.mark.parametrize(
    ("formula", "cells", "kinds"),
    [
        ((1 - sp.exp(-a * t)) / (a * t), "1 0.9901 0.9803 0.9516 0.9063 0.8242", set()),
        (sp.exp(-a * t), "1 0.9802 0.9608 0.9049 0.8187 0.6703", set()),
        (sp.exp(-a * t), "1 9.802e-1 9.068e-1 9.048e-1 8.187e-1 6.703e-1", {"digit"}),
        (sp.exp(-a * t), "0 0.01980 0.03921 0.09516 0.18127 0.32968", {"complement"}),
        (2 * sp.exp(-a * t) - sp.exp(-2 * a * t), "1 1.0186 1.0347 1.0689 1.0886 1.0394", {"digit"}),
    ],
)
def test_ordinary_columns(formula, cells, kinds):
    table = Table(["t", "v"], list(map(list, zip(["0", "1", "2", "5", "10", "20"], cells.split(), strict=True))))
    diagnosis = explain(table, "v", formula, sp.Symbol("t"), {"a": 0.02})
    assert ({slip.kind for slip in diagnosis.slips}, diagnosis.follows) == (kinds, not kinds)
