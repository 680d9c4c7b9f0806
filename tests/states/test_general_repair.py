import math

import numpy as np
import pytest
import sympy as sp
from scipy import integrate, stats

from relibook import InputError, StateModel
from relibook.audit import same
from relibook.states import Erlang, Exponential, Fixed, General, Weibull, simulate
from relibook.states.numerical_inversion import ACCURACY

lam, mu, s, t = sp.symbols("lambda mu s t", positive=True)
G = General("1")
unit = StateModel([("up", "down", lam), ("down", "up", G)], up=["up"])
standby = StateModel([(0, 1, lam), (1, 2, lam), (1, 0, G), (2, 0, G)], up=[0, 1], continuing=[])
TIMES = [Exponential(1), Erlang(3, 1), Weibull(2, 1), Weibull(0.5, 1), Fixed(1)]


def test_textbook_results_in_a_symbolic_transform():
    assert same(unit.transforms(s)["up"], 1 / (s + lam - lam * G.transform(s)))
    assert same(unit.steady_availability(), 1 / (1 + lam * G.mean))
    assert same(standby.mttf(), 1 / lam + 1 / (lam * (1 - G.transform(lam))))


@pytest.mark.parametrize("extra", [[], [(2, 1, mu)], [(0, 2, General("2"))], [(3, 0, mu), (1, 0, mu)]])
def test_the_renewal_form_is_the_same_solution(extra):
    model = StateModel([*standby.transitions, *extra], up=[0, 1], start=0, continuing=[])
    form, transforms = model.renewal_form(s), model.transforms(s)
    assert same({state: ratio / form.A for state, ratio in form.ratios.items()}, transforms)
    assert same(sum(transforms.values()), 1 / s)


def test_the_boundary_conditions():
    form = standby.renewal_form(s)
    assert same(form.inflows, {1: lam, 2: lam**2 * (1 - G.transform(s + lam)) / (s + lam)})


def test_an_exponential_repair_time_is_a_constant_rate():
    general, constant = standby.subs({G: Exponential(1 / mu)}), standby.subs({G: mu})
    assert same(general.transforms(s), constant.transforms(s))
    assert same(general.mttf(), constant.mttf())


@pytest.mark.parametrize("time", [Erlang(1, 1), Erlang(4, 1), Weibull(1, 1)])
def test_inversion_has_its_stated_accuracy(time):
    model = standby.subs({lam: 0.5, G: time})
    stages = standby.subs({lam: sp.Rational(1, 2), G: time if isinstance(time, Erlang) else 1})
    times = [0, 0.01, 1, 7, 300]
    for measure in ("availability", "reliability", "uptime"):
        exact = [float(getattr(stages, measure)(t).subs(t, x)) for x in times]
        assert getattr(model, measure)(times) == pytest.approx(exact, abs=ACCURACY, rel=ACCURACY)


@pytest.mark.parametrize("rate", [0.01, 1.0, 20.0])
@pytest.mark.parametrize("time", [0.5, 0.99, 1, 1.02, 2, 3.5, 10, 40.5])
def test_a_fixed_repair_time_has_that_accuracy_at_its_kinks_too(rate, time):
    exact = sum(stats.poisson.pmf(k, rate * (time - k)) for k in range(int(time) + 1))
    assert unit.subs({lam: rate, G: Fixed(1)}).availability(time) == pytest.approx(exact, abs=ACCURACY)


@pytest.mark.parametrize("offset", [1e-3, -1e-4, 1e-6, -3e-7, 1e-7, 1e-9])
def test_a_time_that_all_but_touches_a_kink(offset):
    time = 0.25 + offset
    exact = sum(stats.poisson.pmf(k, time - k / 4) for k in range(int(4 * time) + 1))
    try:
        assert unit.subs({lam: 1, G: Fixed(0.25)}).availability(time) == pytest.approx(exact, abs=ACCURACY)
    except InputError:
        assert abs(offset) < 1e-6, "Only a time nearer than the series can resolve may be refused."


@pytest.mark.parametrize("shape", [0.4, 1.5, 5])
@pytest.mark.parametrize("z", [1e-6, 0.3, 2 + 9j])
def test_the_weibull_transform_matches_quadrature(shape, z):
    time = Weibull(shape, 2)
    scale = 2 / math.gamma(1 + 1 / shape)
    expected, _ = integrate.quad(
        lambda x: np.exp(-z * x - (x / scale) ** shape), 0, np.inf, complex_func=True, limit=500
    )
    assert time.survival_transform(np.array([z]))[0] == pytest.approx(expected, rel=1e-7)
    if z == 0.3:
        assert time.float_transform(z) == pytest.approx(1 - z * expected.real, rel=1e-7)


@pytest.mark.parametrize("time", TIMES, ids=repr)
def test_every_repair_time_agrees_with_simulation(time):
    model = standby.subs({lam: 0.8, G: time})
    for measure in ("availability", "reliability", "uptime"):
        assert simulate(model, measure, 2.5, seed=1, runs=40_000).agrees_with(getattr(model, measure)(2.5))
    assert simulate(model, "mttf", seed=2, runs=40_000).agrees_with(model.mttf())
    assert model.steady_availability() == pytest.approx(model.availability(600), abs=ACCURACY)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: unit.subs({lam: 1}).availability(1.0), "no distribution was given for General"),
        (lambda: unit.subs({lam: 1, G: Fixed(1)}).availability(t), "no closed form"),
        (lambda: unit.generator(), "no generator"),
        (lambda: StateModel([(0, 1, Fixed(1)), (0, 2, Fixed(2))], up=[0]), "only one general repair"),
        (lambda: Fixed(-1), "mean of the Fixed"),
        (lambda: Erlang(2.5, 1), "whole number"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
