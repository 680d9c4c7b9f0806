"""A repair that keeps its clock while the plant moves on."""

import math
import random
import warnings
from itertools import product

import pytest
import sympy as sp
from state_oracles import close_to, over_time

from relibook import InputError, StateModel
from relibook.audit import same
from relibook.display import state_equations
from relibook.states import AssumptionWarning, Erlang, Fixed, General, Weibull, sensitivity, simulate
from relibook.states.numerical_inversion import ACCURACY

lam, mu, s, t = sp.symbols("lambda mu s t", positive=True)
G = General("1")


def standby(rate=lam, repair=G, units=2, **choice):
    transitions = [(k, k + 1, rate) for k in range(units)] + [(k + 1, k, repair) for k in range(units)]
    return StateModel(transitions, range(units), **(choice or {"continuing": [(k, k + 1) for k in range(1, units)]}))


def test_the_textbook_pair():
    assert same(standby().steady_availability(), 1 / (lam * G.mean + G.transform(lam)))
    assert round(standby(0.1, Fixed(5)).steady_availability(), 4) == 0.9037
    assert round(standby(0.1, Fixed(5), continuing=[]).steady_availability(), 4) == 0.8356
    assert standby().subs({lam: 0.1, G: Fixed(5)}).availability(1e4) == pytest.approx(0.9037255, abs=ACCURACY)


@pytest.mark.parametrize("rate", [0.1, 1e-9])
def test_three_units_with_a_fixed_repair(rate):
    """By the chances of no failure, and of one, during a repair."""
    none, one = sp.exp(-5 * lam), 5 * lam * sp.exp(-5 * lam)
    life = (2 + 1 / (1 - none - one)) / lam
    assert same(standby(lam, Fixed(5), 3).mttf(), life)
    at = {lam: sp.Rational(str(rate))}
    assert standby(rate, Fixed(5), 3).mttf() == close_to(life.subs(at), 12)
    assert sensitivity(standby(lam, Fixed(5), 3), "mttf", lam, {lam: rate}) == close_to(life.diff(lam).subs(at), 12)


def test_a_row_of_machines_in_fractions_and_in_floats():
    def plant(rate):
        transitions = [(k, k + 1, (6 - k) * rate) for k in range(6)] + [(k + 1, k, Fixed(1)) for k in range(6)]
        return StateModel(transitions, up=range(3), continuing=[(k, k + 1) for k in range(1, 6)])

    assert plant(0.25).steady_availability() == close_to(plant(sp.Rational(1, 4)).steady_availability(), 12)


def test_transforms():
    assert same(sum(standby().transforms(s).values()), 1 / s)
    assert same(standby(lam, Erlang(1, 1 / mu), 3).transforms(s), standby(lam, mu, 3).transforms(s))


def random_plant(seed):
    """Constant rates, where each repair leads, and the pairs across which it goes on. Some circle during a repair."""
    draw = random.Random(seed)
    pairs = sorted({(0, 1), (1, 2), (2, 3)} | {tuple(draw.sample(range(4), 2)) for _ in range(3)})
    continuing = [pair for pair in pairs if 0 not in pair and (pair == (1, 2) or draw.random() < 0.7)]
    return (
        [(*pair, 10 ** draw.uniform(-3, 0.5)) for pair in pairs],
        {k: draw.randrange(k) for k in (1, 2, 3)},
        continuing,
    )


def with_repair(seed, time):
    rates, targets, continuing = random_plant(seed)
    return StateModel(rates + [(i, j, time) for i, j in targets.items()], range(3), continuing=continuing)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("time", "count"), [(Erlang(2, 1.5), 2), (Weibull(1, 1.5), 1)])
def test_against_stages_written_out(seed, time, count):
    rates, targets, continuing = random_plant(seed)
    stages = range(count)
    by_hand = [(i + 4 * k, j + 4 * k * ((i, j) in continuing), r) for (i, j, r), k in product(rates, stages)]
    by_hand += [
        (i + 4 * k, i + 4 * k + 4 if k + 1 < count else j, count / 1.5)
        for (i, j), k in product(targets.items(), stages)
    ]
    up, model = [i + 4 * k for i, k in product(range(3), stages)], with_repair(seed, time)
    for measure in ("availability", "reliability", "uptime"):
        assert getattr(model, measure)(4.0) == pytest.approx(float(over_time(by_hand, up, measure, 4)), abs=ACCURACY)
    assert model.steady_availability() == close_to(over_time(by_hand, up, "availability", 1e9), 12)
    assert model.mttf() == close_to(over_time([move for move in by_hand if move[0] in up], up, "uptime", 1e15), 12)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("time", [Fixed(1.5), Weibull(2.5, 1.5), Weibull(0.6, 1.5)], ids=repr)
def test_against_simulation(seed, time):
    model = with_repair(seed, time).with_transitions(
        [*with_repair(seed, time).transitions, (0, 1, 1), (1, 2, 1), (2, 3, 1)]
    )
    for measure in ("availability", "reliability", "uptime"):
        assert simulate(model, measure, 4.0, seed=seed, runs=20_000).agrees_with(getattr(model, measure)(4.0))
    assert simulate(model, "mttf", seed=seed, runs=20_000).agrees_with(model.mttf())
    assert model.availability(1e6) == pytest.approx(model.steady_availability(), abs=ACCURACY)


@pytest.mark.parametrize(("size", "circles"), [(3, True), (4, True), (9, True), (16, False)])
def test_a_long_or_circling_course_of_one_repair(size, circles):
    """A Weibull time of shape 1 is exponential, but is integrated like any other."""
    moves = [(k, k % size + 1, 5.0) for k in range(1, size + circles)]

    def model(repair):
        repairs = [(k + 1, 0, repair) for k in range(size)]
        return StateModel([(0, 1, 1.0), *moves, *repairs], up=[0, 1], continuing=[move[:2] for move in moves])

    general, constant = model(Weibull(1, 30)), model(1 / 30)
    assert general.availability(200.0) == pytest.approx(constant.availability(200.0), abs=ACCURACY)
    assert general.steady_availability() == close_to(constant.steady_availability(), 12)


def test_a_failure_that_is_found_only_at_the_next_inspection():
    moves = [(0, 1, 1e-3), (0, 2, Fixed(100)), (1, 2, Fixed(100)), (2, 0, Fixed(5))]
    model = StateModel(moves, up=[0], continuing=[(0, 1)])
    assert model.availability([100, 105, 1050 + 30]) == pytest.approx([0, 1, math.exp(-0.03)], rel=1e-13)
    assert model.steady_availability() == close_to(-math.expm1(-0.1) / 1e-3 / 105, 13)


def test_the_equations_show_it():
    going_on, restarted = str(state_equations(standby())), str(state_equations(standby(continuing=[])))
    assert r"P_{2}(x,t) &= \lambda P_{1}(x,t)" in going_on
    assert "P_{2}(0,t) &= 0" in going_on
    assert r"P_{2}(0,t) &= \lambda P_{1}(t)" in restarted


def test_the_assumption_is_said_once_and_only_where_there_was_a_choice():
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        standby(continuing=[]), standby(), standby(lam, mu, continuing=None)
        assert not said
        standby(continuing=None).subs({G: Fixed(1)})
    assert ["start afresh at (1, 2)" in str(warning.message) for warning in said] == [True]
    with pytest.warns(AssumptionWarning, match="start afresh"):
        standby(lam, mu, continuing=None).subs({mu: Fixed(1)})


def test_the_choice_outlasts_subs():
    assert same(standby(lam, mu).subs({mu: G}).steady_availability(), standby().steady_availability())
    assert standby().subs({G: 0}).mttf() == 2 / lam
    assert standby().subs({lam: 0}).steady_availability() == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: standby(continuing=(1, 2)), r"must list \(source, target\) pairs"),
        (lambda: standby(continuing=[(1, 3)]), r"holds \(1, 3\)"),
        (lambda: standby(continuing=[(2, 1)]), "constant rates"),
        (lambda: standby(continuing=[(0, 1)]), "one time in both"),
        (lambda: standby(continuing=True), "must be a list"),
        (lambda: standby().renewal_form(s), "restart"),
        (lambda: standby().generator(), "no generator"),
        (lambda: standby(1, Fixed(1)).availability(t), "no closed form"),
    ],
)
def test_what_cannot_honour_it_refuses(call, message):
    with pytest.raises(InputError, match=message):
        call()
