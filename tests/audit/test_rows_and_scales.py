"""A right table is not accused for its units or its rows' labels, and these excuse no wrong cell."""

import math
import random

import pytest
import sympy as sp

from relibook import InputError, Table, parse_table
from relibook.audit import Cause, Column, Paper, explain

paper = Paper("toy")
t = sp.Symbol("t", positive=True)
decay = sp.exp(-t / 10)


def letters(table, model, **column):
    claim = paper.table(1, "", table, {table.columns[1]: Column(model, **column)})
    return "".join(cell.verdict[0] for cell in claim.cells)


def table_of(labels, values, heads=("t", "R")):
    return Table(list(heads), [[label, f"{x:.5f}"] for label, x in zip(labels.split(), values, strict=True)])


@pytest.mark.parametrize(
    ("head", "factor", "remedy"),
    [
        ("R (%)", 100, "Multiply .* by 100\\."),
        ("R", 100, "Multiply .* by 100\\."),
        ("Q (×10^-3)", 1000, "Multiply .* by 1000\\."),
        ("R × 10⁶", 10**6, "Multiply .* by 1000000\\."),
        ("MTTF (kh)", sp.Rational(1, 1000), "Divide .* by 1000\\."),
    ],
)
def test_a_column_in_another_unit_is_refused_until_the_model_has_it(head, factor, remedy):
    model = decay * 500 if factor < 1 else decay
    table = table_of("1 2 3 4", [float(factor * model.subs(t, k)) for k in (1, 2, 3, 5)], ("t", head))
    with pytest.raises(InputError, match=remedy):
        letters(table, model)
    assert letters(table, factor * model) == "ccce"
    assert letters(table, model, cause=Cause("None was found.")) == "eeee"


def test_a_wrong_column_in_percent_is_judged_only_in_percent():
    table = parse_table("t,R (%)\n1,80.48\n2,71.87")
    with pytest.raises(InputError, match="by 100"):
        letters(table, decay)
    assert letters(table, 100 * decay) == "ee"


def test_a_column_in_percent_may_follow_the_paper_s_formula():
    source = paper.equation(1, "", printed=decay, model=sp.exp(-t))
    with pytest.raises(InputError, match="by 100"):
        letters(parse_table("t,R\n1,90.48\n2,81.87"), sp.exp(-t / 5), formula=decay, source=source)


@pytest.mark.parametrize("head", ["λ (×10^-3)", "λ (10⁻³/h)", "λ x 1000", "λ (1e-3)", "λ (‰)", "λ (per 1000 h)"])
def test_a_variable_in_another_unit_is_refused_until_the_model_has_it(head):
    table = table_of("1 2 3", [math.exp(-k / 10) for k in (1, 2, 3)], (head, "R"))
    with pytest.raises(InputError, match="names a scale"):
        letters(table, sp.exp(-100 * t))
    assert letters(table, decay) == "ccc"


@pytest.mark.parametrize(
    ("labels", "exact"),
    [
        ("0.333 0.667", [1 / 3, 2 / 3]),
        ("0 0.33 0.67 1", [0, 1 / 3, 2 / 3, 1]),
        ("0.333 0.666 1.000", [1 / 3, 2 / 3, 1]),
        ("33.3% 66.7%", [1 / 3, 2 / 3]),
        ("0.125 0.143 0.167 0.2 0.25", [1 / 8, 1 / 7, 1 / 6, 1 / 5, 1 / 4]),
        ("0.083 0.167 0.250 0.333 0.417", [k / 12 for k in range(1, 6)]),
        ("0.08 0.17 0.25", [1 / 12, 2 / 12, 3 / 12]),
        ("0.14 0.29 0.43", [1 / 7, 2 / 7, 3 / 7]),
        ("1 1.414 1.732 2", [1, 2**0.5, 3**0.5, 2]),
        ("0.1 0.215 0.464 1 2.15", [10 ** (k / 3) for k in range(-3, 2)]),
        ("1.14e-1", [1000 / 8760]),
    ],
)
@pytest.mark.parametrize("model", [sp.exp(-t), lambda x: math.exp(-x)])
def test_rounded_labels_accuse_no_right_cell_and_hide_no_gross_error(labels, exact, model):
    values = [math.exp(-x) for x in exact]
    assert set(letters(table_of(labels, values), model)) in ({"r"}, {"r", "c"})
    assert explain(table_of(labels, values), "R", sp.exp(-t), t).follows
    assert letters(table_of(labels, [*values[:-1], values[-1] * 1.03]), model)[-1] in "em"


@pytest.mark.parametrize(
    "labels",
    [
        "0.1 0.2 0.3",
        "0.01 0.1 1",
        "0.100 0.200",
        "0.04 0.09 0.16 0.36 0.49 0.64 0.81",
        "0.125 0.25 0.375",
        "0.9 0.99 0.999",
        "0.31 0.32 0.33",
        "0.991 0.992 0.993",
        "168 336 504",
    ],
)
def test_round_labels_excuse_nothing(labels):
    values = [1000 * float(label) + 0.01 for label in labels.split()]
    assert set(letters(table_of(labels, values), 1000 * t)) == {"e"}


@pytest.mark.parametrize("seed", range(10))
def test_right_cells_show_that_unround_labels_are_exact(seed):
    keys = [k / 100 for k in random.Random(seed).sample(range(101, 999, 10), 4)]
    values = [math.exp(-key / 10) + 0.00005 * (key == keys[0]) for key in keys]
    assert letters(table_of(" ".join(map(str, keys)), values), decay) == "eccc"


def test_a_function_that_takes_only_the_printed_labels_still_serves():
    known = {sp.Rational("0.333"): 0.5, sp.Rational("0.667"): 0.25}
    assert letters(table_of("0.333 0.667", [0.5, 0.3]), known.__getitem__) == "ce"


@pytest.mark.parametrize("model", [decay, lambda x: math.exp(-x / 10), lambda x: decay.subs(t, x), [0.9048, 0.8187]])
def test_a_repeated_head_is_named(model):
    table = parse_table("t,R\n1,0.9048\nt,R\n2,0.8187")
    with pytest.raises(InputError, match=r"rows?.* 't'"):
        letters(table, model)
    assert letters(table.without("t"), model) == "cc"


@pytest.mark.parametrize("columns", [Column(decay), [Column(decay)], decay])
def test_a_column_needs_its_head(columns):
    with pytest.raises(InputError, match=r"\{'R': Column"):
        paper.table(1, "", parse_table("t,R\n1,0.9048"), columns)
