"""Formulas in time whose poles are close, equal, or equal in disguise."""

import random

import pytest
import sympy as sp
from state_oracles import close_to, over_time

from relibook import InputError, StateModel
from relibook.audit import Column, Paper
from relibook.errors import AssumptionWarning
from relibook.reading import parse_table

t, a, b = sp.symbols("t a b", positive=True)


def stages(rates):
    return StateModel([(k, k + 1, rate) for k, rate in enumerate(rates)], up=range(len(rates)))


def diamond(rate):
    return StateModel([(0, 1, rate), (0, 2, rate), (1, 3, 2 * rate), (2, 3, 2 * rate)], up=[0, 1, 2])


@pytest.mark.parametrize(
    ("model", "time", "printed"),
    [
        (diamond(1 / 8760), 4380, "0.735759"),
        (stages([0.1 + k * 1e-7 for k in range(4)]), 10, "0.981012"),
        (stages([0.001 + k * 7e-7 for k in range(6)]), 1000, "0.999400"),
        (stages([0.1] * 3 + [0.1 + 1e-7] * 3), 10.3, "0.999308"),
    ],
)
def test_close_poles_evaluate_rightly_by_subs_and_in_a_table(model, time, printed):
    formula = model.reliability(t)
    assert f"{float(formula.subs(t, float(time))):.6f}" == printed
    table = parse_table(f"t,R\n0,1.000000\n{time},{printed}")
    assert Paper("toy").table(1, "R.", table, {"R": Column(formula)}).verdict == "confirmed"


@pytest.mark.parametrize("seed", range(8))
def test_exact_formulas_with_close_poles_keep_their_digits_at_a_float_time(seed):
    draw = random.Random(seed)
    gap, time = sp.Rational(1, 10 ** draw.randint(3, 25)), draw.uniform(5, 40)
    rates = [sp.Rational(1, 10) + k * gap for k in (0, 1, 2, draw.randint(0, 3))]
    expected = over_time(stages(rates).transitions, range(4), "reliability", time)
    formula = stages(rates).reliability(t)
    assert not formula.has(sp.Float)
    assert float((1 - formula).subs(t, time)) == close_to(1 - expected, 11)
    scaled = stages([a * rate for rate in rates]).reliability(t)
    assert float(scaled.subs({a: 0.1, t: 10 * time})) == close_to(expected, 11)


@pytest.mark.parametrize("tenth", [0.1, sp.Rational(1, 10)])
def test_a_formula_with_close_poles_serves_as_any_other_and_warns_of_lambdify(tenth):
    model = stages([tenth + k * tenth / 10**6 for k in range(4)])
    formula = model.reliability(t)
    assert f"{float(formula.subs(t, 10.0)):.6f} {float(-formula.diff(t).subs(t, 10.0)):.6f}" == "0.981012 0.006131"
    assert sp.limit(formula, t, sp.oo) == 0
    verdicts = [Paper("toy").equation(1, "R.", printed=k * formula.doit(), model=formula).verdict for k in (1, 2)]
    assert verdicts == ["confirmed", "error"]
    with pytest.warns(AssumptionWarning, match="cancel"):
        sp.lambdify(t, formula)


def test_float_rates_show_decimal_exponents():
    unit = StateModel([(0, 1, 0.02), (1, 0, 2.7183)], up=[0])
    assert str(unit.availability(t)) == "0.992696198371252 + 0.00730380162874776*exp(-2.7383*t)"
    pair = StateModel([(0, 1, 0.02), (1, 2, 0.01), (1, 0, 1.8), (2, 1, 1.8)], up=[0, 1])
    assert [(power.exp / t).is_Float for power in pair.availability(t).atoms(sp.exp)] == [True, True]


def test_poles_that_differ_only_in_rounding_are_one():
    assert len(diamond(1 / 8760).reliability(t).atoms(sp.exp)) == 1


@pytest.mark.parametrize("seed", range(25))
def test_formulas_from_close_float_rates(seed):
    draw = random.Random(seed)
    size, base, gap = draw.randint(2, 6), 10 ** draw.uniform(-8, 2), 10.0 ** -draw.randint(1, 16)
    transitions = [(k, k + 1, base * (1 + draw.randint(0, 3) * gap)) for k in range(size)]
    transitions += [(k + 1, draw.randint(0, k), base * 10 ** draw.uniform(-20, 6)) for k in range(size * (seed % 2))]
    model = StateModel(transitions, up=range(size))
    measure = draw.choice(["availability", "reliability", "uptime"])
    formula, down = getattr(model, measure)(t), model.probability([size], t)
    for time in (1e-4 / base, draw.uniform(0.1, 20) / base):
        assert float(formula.subs(t, time)) == close_to(over_time(transitions, model.up, measure, time), 10)
        assert float(down.subs(t, time)) == close_to(over_time(transitions, [size], "availability", time), 9)


@pytest.mark.parametrize("power", [10, 40, 90])
def test_the_roots_of_a_cubic_get_the_digits_that_close_poles_need(power):
    transitions = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (2, 0, sp.Rational(1, 10**power))]
    value = StateModel(transitions, up=range(3)).reliability(2)
    assert float(value) == close_to(over_time(transitions, range(3), "reliability", 2), 14)


DISGUISES = [
    (sp.log(4), 2 * sp.log(2)),
    (sp.log(6), sp.log(2) + sp.log(3)),
    (sp.sqrt(3 + 2 * sp.sqrt(2)), 1 + sp.sqrt(2)),
    (1 / (sp.sqrt(2) - 1), 1 + sp.sqrt(2)),
    (sp.sin(1) ** 2 + sp.cos(1) ** 2, 1),
    (a / (a + b) + b / (a + b), 1),
    (1 / (a + b), 2 / (2 * a + 2 * b)),
]


def test_equal_rates_in_disguise():
    assert f"{float(stages(DISGUISES[0]).reliability(1)):.6f}" == "0.596574"


@pytest.mark.parametrize("seed", range(len(DISGUISES)))
def test_equal_rates_in_disguise_among_others(seed):
    draw = random.Random(seed)
    rates = draw.sample([*DISGUISES[seed], draw.choice(DISGUISES[seed]), sp.Rational(draw.randint(2, 9), 11)], 4)
    at = {a: sp.Rational(1, 3), b: 2}
    expected = over_time(
        stages(rates).subs({x: at[x] for x in at if sp.Add(*rates).has(x)}).transitions, range(4), "reliability", 2
    )
    assert float(stages(rates).reliability(t).subs(at | {t: 2})) == close_to(expected, 13)


def test_a_double_root_in_disguise_is_refused():
    cycle = StateModel([(0, 1, sp.log(2)), (1, 2, sp.log(2)), (2, 0, sp.log(16))], up=[0])
    with pytest.raises(InputError, match="poles seem equal"):
        cycle.availability(1)
