import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import sympy as sp
from plants import BRIDGE, random_model
from scipy.linalg import expm

from relibook import InputError, StateModel, Structure
from relibook.audit import same
from relibook.states import AssumptionWarning, sensitivity, simulate

lam, mu, t, s = sp.symbols("lambda mu t s", positive=True)
unit = StateModel([("up", "down", lam), ("down", "up", mu)], up=["up"], start="up")
pair = StateModel([(2, 1, 2 * lam), (1, 0, lam), (1, 2, mu), (0, 1, mu)], up=[2, 1], start=2)


def test_one_repairable_unit():
    assert same(unit.availability(t), mu / (lam + mu) + lam / (lam + mu) * sp.exp(-(lam + mu) * t))
    assert unit.reliability(t) == sp.exp(-lam * t)
    assert unit.mttf() == 1 / lam
    assert unit.generator() == sp.Matrix([[-lam, lam], [mu, -mu]])
    assert unit.transforms(s)["down"] == lam / (s * (s + lam + mu))
    uptime = mu * t / (lam + mu) + lam * (1 - sp.exp(-(lam + mu) * t)) / (lam + mu) ** 2
    assert same(unit.profit(t, 3, 1), 3 * uptime - t)


def test_cold_standby_has_a_repeated_pole():
    model = StateModel([(i, i + 1, lam) for i in range(3)], up=range(3))
    assert same(model.reliability(t), (1 + lam * t + (lam * t) ** 2 / 2) * sp.exp(-lam * t))
    assert model.mttf() == 3 / lam


def test_complex_poles_give_a_real_wave():
    cycle = StateModel([(0, 1, lam), (1, 2, lam), (2, 0, lam)], up=[0])
    assert same(cycle.availability(t), (1 + 2 * sp.exp(-3 * lam * t / 2) * sp.cos(sp.sqrt(3) * lam * t / 2)) / 3)


def test_repeated_complex_poles():
    def cycle(a, b, c, out):
        return [(a, b, 1), (b, c, 1), (c, a, 1), (c, out, 1)]

    model = StateModel(cycle(0, 1, 2, 3) + cycle(3, 4, 5, 6), up=range(6))
    formula = model.reliability(t)
    assert not formula.has(sp.I)
    assert float(formula.subs(t, 4)) == pytest.approx(model.reliability(4.0), rel=1e-12)


def test_a_symbolic_cubic_is_a_sum_over_roots():
    model = StateModel([(0, 1, 3 * lam), (1, 2, 2 * lam), (2, 3, lam), (1, 0, mu), (2, 1, mu)], up=range(3))
    at = {lam: 1, mu: 2}
    assert complex(model.reliability(t).subs(at | {t: 1}).evalf()) == pytest.approx(model.subs(at).reliability(1.0))


def test_two_out_of_three_with_repair():
    model = StateModel([(3, 2, 3 * lam), (2, 1, 2 * lam), (2, 3, mu), (1, 2, mu)], up=[3, 2])
    assert same(model.mttf(), (5 * lam + mu) / (6 * lam**2))
    assert same(model.steady_availability(), (mu**2 + 3 * lam * mu) / (mu**2 + 3 * lam * mu + 6 * lam**2))


def test_repairs_between_up_states_stay_on_unless_set_to_zero():
    assert same(pair.mttf(), (3 * lam + mu) / (2 * lam**2))
    assert pair.subs({mu: 0}).mttf() == 3 / (2 * lam)
    assert pair.subs({mu: 0}).availability(t) == pair.subs({"mu": 0}).reliability(t)


def test_rates_that_are_not_polynomials():
    life, repair = sp.symbols("L D", positive=True)
    model = pair.subs({lam: 1 / life, mu: sp.sqrt(2) / repair})
    assert same(model.mttf(), pair.mttf().subs({lam: 1 / life, mu: sp.sqrt(2) / repair}))
    assert same(model.subs({repair: sp.oo}).reliability(t), 2 * sp.exp(-t / life) - sp.exp(-2 * t / life))


def test_a_structure_without_repair_equals_its_state_model():
    rates = {name: Fraction(index, 3) for index, name in enumerate("abcde", start=1)}
    states = [frozenset(n for n, bit in zip(rates, bits, strict=True) if bit) for bits in product([1, 0], repeat=5)]
    transitions = [(state, state - {name}, rates[name]) for state in states for name in sorted(state)]
    model = StateModel(transitions, up=[x for x in states if any(x.issuperset(p) for p in BRIDGE)], start=states[0])
    plant = Structure.from_paths(BRIDGE)
    assert model.mttf() == plant.mttf(rates)
    assert same(model.reliability(t), plant.survival(t, rates))


@pytest.mark.parametrize("seed", range(30))
def test_the_routes_agree_on_random_models(seed):
    model = random_model(seed)
    generator = np.array(model.generator(), dtype=float)
    up = np.array([state in model.up for state in model.states])
    assert model.availability(1.5) == pytest.approx(expm(1.5 * generator)[0] @ up, rel=1e-11)
    for measure in ("availability", "reliability", "uptime"):
        numerical = getattr(model, measure)(1.5)
        assert float(getattr(model, measure)(t).subs(t, sp.Rational(3, 2))) == pytest.approx(numerical, rel=1e-11)
        assert simulate(model, measure, 1.5, seed=seed, runs=4000).agrees_with(numerical)
    assert float(model.steady_availability()) == pytest.approx(model.availability(1e5), abs=1e-12)
    assert same(sum(model.transforms(s).values()), 1 / s)
    scaled = StateModel([(i, j, rate * lam) for i, j, rate in model.transitions], up=model.up, start=0)
    assert scaled.steady_availability() == model.steady_availability()
    assert scaled.mttf() == model.mttf() / lam
    assert (model.mttf() == sp.oo) == (model.reliability(1e5) > 1e-9)
    if model.mttf() != sp.oo:
        assert simulate(model, "mttf", seed=seed, runs=4000).agrees_with(model.mttf())


@pytest.mark.parametrize("size", [3, 6, 18])
def test_dense_symbolic_models_match_their_numbers(size):
    rates = [(i, j, (1 + (3 * i + j) % 5) * (lam if i < j else 1)) for i in range(size) for j in range(size)]
    model = StateModel(rates, up=range(size - 1))
    assert model.mttf().subs(lam, 2) == model.subs({lam: 2}).mttf()
    assert model.steady_availability().subs(lam, 2) == model.subs({lam: 2}).steady_availability()


def test_a_reducible_chain():
    model = StateModel([(0, 1, lam), (0, 2, mu), (2, 3, 1), (3, 2, 3)], up=[0, 2])
    assert same(model.steady_availability(), 3 * mu / (4 * (lam + mu)))
    assert model.subs({lam: 1.0, mu: 1.0}).steady_availability() == pytest.approx(3 / 8)
    assert StateModel([(0, 1, 1), (0, 2, 1)], up=[0, 1]).mttf() == math.inf
    assert StateModel([(0, 1, 1.0)], up=[1], start=0).mttf() == 0


def test_rates_twelve_decades_apart():
    def model(number):
        fail, repair = number("1e-9"), number("1e3")
        return StateModel([(i, i + 1, fail) for i in range(3)] + [(i + 1, i, repair) for i in range(3)], up=range(3))

    floats, exact = model(float), model(Fraction)
    assert floats.mttf() == pytest.approx(float(exact.mttf()), rel=1e-13)
    assert floats.steady_probability([3]) == pytest.approx(float(1 - exact.steady_availability()), rel=1e-13, abs=0)
    assert floats.reliability(floats.mttf()) == pytest.approx(math.exp(-1), rel=1e-9)


def test_a_long_chain_is_solved_sparsely_and_does_not_overflow():
    size = 5000
    transitions = [(i, i + 1, 2.0) for i in range(size)] + [(i + 1, i, 1.0) for i in range(size)]
    assert StateModel(transitions, up=[size], start=0).steady_availability() == pytest.approx(0.5)
    large = StateModel(transitions, up=range(3))
    small = StateModel([x for x in transitions if max(x[:2]) < 55], up=range(3))
    times = np.array([[5, 0], [0.5, 2]])
    for measure in ("availability", "reliability", "uptime"):
        assert getattr(large, measure)(times) == pytest.approx(getattr(small, measure)(times), rel=1e-11)


def test_output_is_the_kind_of_number_that_came_in():
    exact = StateModel([("up", "down", Fraction(1, 2)), ("up", "down", Fraction(1, 2)), ("down", "up", 3)], up=["up"])
    assert repr(exact.steady_availability()) == "Fraction(3, 4)"
    assert exact.availability(1) == (3 + sp.exp(-4)) / 4
    assert type(exact.availability(1.0)) is float
    assert type(unit.subs({lam: 0.5, mu: 1}).mttf()) is float
    assert exact.availability([]).shape == (0,)
    assert unit.subs({lam: 0.1}).mttf() == pytest.approx(10)


def test_sensitivities_agree_between_formula_and_exponential():
    at = {lam: sp.Rational(1, 2), mu: 2}
    for measure in ("availability", "reliability", "uptime"):
        formula = sensitivity(pair, measure, lam, t=t).subs(at | {t: 3})
        assert sensitivity(pair, measure, lam, at, t=[3.0]) == pytest.approx([float(formula)], rel=1e-10)
    assert sensitivity(pair, "mttf", mu) == 1 / (2 * lam**2)
    assert sensitivity(pair, "mttf", (1, 2), {lam: 0.5, mu: 2.0}) == pytest.approx(2)
    assert sensitivity(unit, "steady_availability", mu, {lam: 1, mu: 3}) == sp.Rational(1, 16)


def test_a_sensitivity_where_two_poles_meet():
    model = StateModel([(0, 1, lam), (1, 2, mu)], up=[0, 1])
    assert same(sensitivity(model, "reliability", mu, {lam: 1, mu: 1}, t=t), -(t**2) * sp.exp(-t) / 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: StateModel([("a", "b", -1.0)], up=["a"]), "from 'a' to 'b' must be finite and not negative"),
        (lambda: StateModel([("a", "b", math.nan)], up=["a"]), "from 'a' to 'b' .* nan"),
        (lambda: StateModel([("a", "b", sp.nan)], up=["a"]), "from 'a' to 'b' .* nan"),
        (lambda: StateModel([("a", "b", -lam)], up=["a"]), "-lambda"),
        (lambda: StateModel([("a", "b", "lam")], up=["a"]), "must be a number"),
        (lambda: StateModel([("a", "b")], up=["a"]), r"\(source, target, rate\)"),
        (lambda: StateModel([], up=["a"]), "empty"),
        (lambda: StateModel([("good", "bad", 1)], up=["godo"]), "Unknown state 'godo'. Did you mean 'good'"),
        (lambda: StateModel([("a", "b", 1)], up=["a"], start="z"), "Unknown state 'z'"),
        (lambda: StateModel([("a", "b", 1)], up="ab"), "bare string"),
        (lambda: unit.subs({lam: 1}).availability(1.0), "no value was given for mu"),
        (lambda: unit.availability([1, 2]), "lambda, mu"),
        (lambda: unit.subs({mu: -1}), "from 'down' to 'up'"),
        (lambda: unit.subs({"lamda": 1}), "Did you mean 'lambda'"),
        (lambda: unit.subs({mu: "1"}), "value for mu"),
        (lambda: StateModel([(0, 1, 1), (1, 2, 1)], up=[True, False, True]), "truth value"),
        (lambda: StateModel([(0, 1, 1), (1, 2, 1)], up=np.array([0, 1, 2]) < 2), "truth value"),
        (lambda: StateModel([(0, 1, 1), (1, 2, 1)], up=[1, 1, 0]), "truth value"),
        (lambda: pair.steady_probability([True, False, False]), "truth value"),
        (lambda: pair.probability({2: True, 1: False}, t), "mapping"),
        (lambda: StateModel([[-1, 1, 0], [0, -1, 1], [0, 0, 0]], up=[0]), "look like a matrix"),
        (lambda: StateModel(np.array([[0, 1, 0], [0.5, 0, 0.5], [0, 0, 1]]), up=[0]), "look like a matrix"),
        (lambda: unit.profit(t, 2 * t, 1), "depends on the time t"),
        (lambda: unit.subs({lam: s}).transforms(sp.Symbol("s")), "no rate uses"),
        (lambda: unit.subs({mu: sp.Symbol("lambda")}), "Two different symbols are called lambda"),
        (lambda: StateModel([("a", "b", 1)], up={"a": True, "b": False}), "mapping"),
        (lambda: unit.availability(-1), "time must"),
        (lambda: unit.transforms(lam), "no rate uses"),
        (lambda: sensitivity(unit, "mtff", lam), "Did you mean 'mttf'"),
        (lambda: sensitivity(unit, "reliability", lam), "needs a time"),
        (lambda: simulate(unit, "mttf", seed=1), "lambda, mu"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("time", [t, 2 * t, sp.Symbol("t")])
def test_a_rate_that_holds_the_time(time):
    with pytest.warns(AssumptionWarning, match="taken for a constant"):
        ageing = unit.subs({lam: 2 * t})
    with pytest.raises(InputError, match="depends on the time t"):
        ageing.reliability(time)
    with pytest.raises(InputError, match="depends on the time t"):
        sensitivity(ageing, "availability", mu, t=time)
    assert unit.reliability(1 / lam) == sp.exp(-1)


def test_two_states_that_could_be_truth_values():
    with pytest.warns(AssumptionWarning, match="taken to name two states"):
        StateModel([(0, 1, 1), (1, 0, 3)], up=[1, 0])


def test_states_may_be_truth_values():
    assert StateModel([(True, False, 1), (False, True, 3)], up=[True]).steady_availability() == Fraction(3, 4)


class Series:
    """Like pandas's: it has keys and items, but is no Mapping, and iterates over its values."""

    def __init__(self, **values):
        self.keys, self.items, self.values = values.keys, values.items, list(values.values())

    def __iter__(self):
        return iter(self.values)


def test_a_series_of_values_by_name():
    assert pair.subs(Series(mu=0)).mttf() == 3 / (2 * lam)
    assert sensitivity(pair, "mttf", lam, Series(mu=0)) == -3 / (2 * lam**2)
    with pytest.raises(InputError, match="truth value"):
        StateModel(unit.transitions, up=Series(up=True, down=False))


@pytest.mark.parametrize("measure", ["availability", "reliability", "uptime"])
def test_a_sensitivity_whose_poles_have_no_closed_form(measure):
    failures = [(i, i + 1, (3 - i) * lam) for i in range(3)]
    model = StateModel(failures + [(i + 1, i, mu) for i in range(3)], up=range(3))
    at = {"lambda": 0.1, "mu": 1}
    formula = sensitivity(model, measure, lam, at, t=t)
    assert float(formula.subs(t, 100)) == pytest.approx(sensitivity(model, measure, lam, at, t=100.0), rel=1e-9)


def test_the_closed_form_of_a_stiff_model_survives_floats():
    model = pair.subs({lam: 1e-9, mu: 1.0})
    assert float(model.reliability(t).subs(t, model.mttf())) == pytest.approx(math.exp(-1), rel=1e-9)
