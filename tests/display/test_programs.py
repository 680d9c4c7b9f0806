"""The Python that a reader copies."""

import math

import pytest
import sympy as sp

from relibook import InputError
from relibook.audit import Formula, Input
from relibook.display.programs import formula_record

a, b, t, gap = sp.symbols("lambda mu t d")
INPUTS = [Input(a, "a rate", 0.1), Input(b, "a rate", 0.2), Input(t, "time", 1)]


def copied(expression, **details):
    scope = {}
    exec(formula_record(Formula("F", "F", expression, "", **details))["python"], scope)
    return scope["formula"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((0.1, 0.2, 10), 2 * math.exp(-1) - math.exp(-2)),
        ((0.1, 0.1, 10), 2 * math.exp(-1)),
        ((0.1, 0.1 + 1e-16, 10), 2 * math.exp(-1)),
        ((0, 0, 10), 1),
        ((1e-6, 0.01, 87600), math.exp(-0.0876) / (1 - 1e-4)),
    ],
)
def test_two_stages_are_right_where_floats_fail(values, expected):
    two_stages = sp.exp(-b * t) * (b * sp.exp(gap * t) - a) / gap
    assert copied(two_stages, inputs=INPUTS, where={gap: b - a})(*values) == pytest.approx(expected, rel=1e-13)


def test_gamma_roots_and_pi():
    formula = copied(sp.gamma(1 + 1 / a) * sp.sqrt(sp.pi / b) * t / 3, inputs=INPUTS)
    assert formula(2, 4, 3) == pytest.approx(math.pi / 4)


@pytest.mark.parametrize("values", [(-1, 1, 1), (math.nan, 1, 1), (1, 1, math.inf), (1e-200, 1, 1)])
def test_a_value_out_of_range_is_refused(values):
    with pytest.raises(ValueError, match="Needs"):
        copied(sp.exp(-a * t) / b, inputs=INPUTS)(*values)


def test_without_inputs_any_function_will_do():
    assert copied(sp.log(a) + t)(1, 2) == 2


@pytest.mark.parametrize(("expression", "cause"), [(gap, "no Input for d"), (sp.sin(t), "but not sin")])
def test_what_the_page_cannot_evaluate_is_refused(expression, cause):
    with pytest.raises(InputError, match=cause):
        copied(expression, inputs=INPUTS)
