import math
import random

import pytest
import sympy as sp
from state_oracles import close_to, mp, over_time

from relibook import InputError, StateModel
from relibook.states import Erlang, Fixed, sensitivity

lam, mu, t = sp.symbols("lambda mu t", positive=True)
pair = StateModel([(0, 1, 2 * lam), (1, 2, lam), (1, 0, mu), (2, 1, mu)], up=[0, 1])


def test_a_stiff_model():
    at = {lam: 1e-9, mu: 1e3}
    assert sensitivity(pair, "availability", lam, at, t=[1e4, 1e17]) == close_to(-4e-15, 10)
    assert float(sensitivity(pair, "availability", lam, at, t=t).subs(t, 1e4)) == close_to(-4e-15, 10)


@pytest.mark.parametrize("seed", range(40))
def test_random_stiff_models(seed):
    draw = random.Random(seed)
    size = draw.randint(2, 5)
    pairs = sorted({(k, k + 1) for k in range(size - 1)} | {tuple(draw.sample(range(size), 2)) for _ in range(4)})
    rates = {pair: 10 ** draw.uniform(-9, 3) for pair in pairs}
    up, moved, time = range(draw.randint(1, size - 1)), draw.choice(pairs), 10 ** draw.uniform(-3, 10)
    measure = draw.choice(["availability", "reliability", "uptime"])

    def value(step):
        return over_time([*((*pair, rate) for pair, rate in rates.items()), (*moved, step)], up, measure, time)

    step, model = mp.mpf(10) ** -40, StateModel([(*pair, rate) for pair, rate in rates.items()], up=up)
    assert sensitivity(model, measure, moved, t=time) == close_to((value(step) - value(-step)) / (2 * step), 8)


def test_an_effect_that_has_all_but_died_out():
    model = StateModel([(0, 1, lam), (1, 2, 1), (2, 1, 1)], up=[1])
    assert sensitivity(model, "availability", lam, {lam: 1.0}, t=50.0) == close_to(math.exp(-50), 10)
    padded = model.with_transitions([*model.transitions, *((k, 0, 1) for k in range(3, 100))])
    with pytest.raises(InputError, match="rounding errors hide it"):
        sensitivity(padded, "availability", lam, {lam: 1.0}, t=30.0)


def test_a_large_model():
    chain = [(k, k + 1, lam) for k in range(3000)]
    slope = sensitivity(StateModel(chain, up=range(2)), "availability", lam, {lam: 0.5}, t=3.0)
    assert slope == close_to(-0.5 * 3**2 * math.exp(-1.5), 12)


def test_repair_times():
    unit = StateModel([(0, 1, 0.1), (1, 0, Fixed(mu))], up=[0])
    assert sensitivity(unit, "steady_availability", mu, {mu: 2}) == close_to(-0.1 / 1.2**2, 13)
    staged, plain = (StateModel([(0, 1, lam), (1, 0, repair)], up=[0]) for repair in (Erlang(1, 0.5), 2))
    assert sensitivity(staged, "uptime", lam, {lam: 1}, 2.0) == close_to(
        sensitivity(plain, "uptime", lam, {lam: 1}, 2.0), 13
    )


@pytest.mark.parametrize(
    ("measure", "rate", "at", "time", "message"),
    [
        ("steady_availability", (1, 0), {lam: 0.1, mu: 1}, None, "has a repair time, not a rate"),
        ("steady_availability", mu, {lam: 0.1, mu: 0}, None, "divides by zero"),
        ("availability", lam, {lam: 0.1, mu: 1}, 1.0, "constant rates or Erlang"),
    ],
)
def test_what_has_no_number_is_refused(measure, rate, at, time, message):
    model = StateModel([(0, 1, lam), (1, 0, Fixed(2.0)), (1, 2, mu), (2, 0, 1)], up=[0])
    with pytest.raises(InputError, match=message):
        sensitivity(model, measure, rate, at, time)
