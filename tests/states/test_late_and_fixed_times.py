"""Huge times, and the jumps and periods that fixed times cause."""

import math
import random
from fractions import Fraction
from itertools import accumulate

import pytest
from state_oracles import close_to, mp, over_time

from relibook import InputError, StateModel
from relibook.states import Erlang, Fixed, Weibull, simulate
from relibook.states.numerical_inversion import ACCURACY


def cycle(*times):
    return StateModel([(k, (k + 1) % len(times), time) for k, time in enumerate(times)], up=[0])


@pytest.mark.parametrize("repair", [Erlang(2, 1.0), Erlang(300, 1.0), Fixed(1.0), Weibull(2, 1.0)], ids=repr)
def test_huge_times(repair):
    assert cycle(0.01, repair).availability([1e17, 1e20, 1e200]) == pytest.approx([1 / 1.01] * 3, abs=ACCURACY)


def test_a_time_past_the_range_of_floats():
    with pytest.raises(InputError, match="too late"):
        cycle(1e3, 1e3).availability(1e308)


@pytest.mark.parametrize("seed", range(15))
def test_stiff_models_at_any_time(seed):
    """A Weibull time of shape 1 is exponential, but goes through the numerical inversion."""
    draw = random.Random(seed)
    failures = [(k, k + 1, 10 ** draw.uniform(-9, 0)) for k in range(3)]
    repairs = [(k + 1, draw.randint(0, k), 10 ** draw.uniform(-3, 3)) for k in range(3)]
    general = StateModel(failures + [(i, j, Weibull(1, 1 / rate)) for i, j, rate in repairs], up=range(3))
    plain = StateModel(failures + repairs, up=range(3))
    for measure, time in (("reliability", plain.mttf()), ("availability", 10 ** draw.uniform(0, 25))):
        expected = over_time(failures + repairs, range(3), measure, time)
        assert getattr(plain, measure)(time) == close_to(expected, 12)
        assert getattr(general, measure)(time) == pytest.approx(float(expected), abs=ACCURACY)


def test_a_fixed_time_that_hardly_ever_ends():
    grace = StateModel([(0, 1, 1.0), (1, 0, 1.0), (1, 2, Fixed(40.0))], up=[0, 1])
    assert grace.reliability(2 * math.exp(40)) == pytest.approx(math.exp(-1), abs=ACCURACY)


def test_a_plant_that_runs_to_a_timetable():
    assert cycle(Fixed(8.0), Fixed(16.0)).availability([200000.3, 8, 24, 1e17]).tolist() == [0, 0, 1, 0]
    assert cycle(Fixed(720.0), Fixed(24.0)).availability(1000.3) == 1
    assert cycle(Fixed(0.1), Fixed(0.2)).availability([0.3, 0.6, 0.7]).tolist() == [1, 1, 0]


@pytest.mark.parametrize("seed", range(20))
def test_random_timetables(seed):
    draw = random.Random(seed)
    lengths = [Fraction(draw.randint(1, 999), draw.choice([1, 10, 100])) for _ in range(draw.randint(2, 4))]
    model, period = cycle(*(Fixed(float(length)) for length in lengths)), sum(lengths)
    for offset in [*accumulate(lengths[:-1], initial=0), period * draw.randint(1, 99) / 100]:
        turns = draw.randint(0, 10 ** draw.randint(0, 7))
        time = float(turns * period + offset)
        assert model.availability(time) == (offset < lengths[0])
        assert model.uptime(time) == close_to(turns * lengths[0] + min(offset, lengths[0]), 9)


@pytest.mark.parametrize("seed", range(30))
def test_fixed_times_with_a_random_delay(seed):
    """Run k begins after k periods and a gamma-distributed sum of delays."""
    draw = random.Random(seed)
    run, rest, rate = draw.choice([8, 100, 720]), draw.choice([2, 16, 24]), 10 ** draw.uniform(-2, 0.5)
    time = draw.choice([run, 2 * run + rest, draw.uniform(0, 5) * run, draw.uniform(0, 100) * run])

    def begun(k, by):
        left = by - k * (run + rest)
        return 0 if left < 0 else mp.gammainc(k, 0, rate * left, regularized=True) if k else 1

    expected = sum(begun(k, time) - begun(k, time - run) for k in range(int(time / (run + rest)) + 1))
    assert cycle(Fixed(run), Fixed(rest), rate).availability(time) == pytest.approx(float(expected), abs=ACCURACY)


def test_maintenance_on_a_schedule_agrees_with_simulation():
    model = StateModel([(0, 1, Fixed(720.0)), (1, 0, Fixed(24.0)), (0, 2, 1e-3), (2, 0, 0.1)], up=[0])
    for time in (720, 744, 1470.5):
        assert simulate(model, "availability", time, seed=1, runs=20_000).agrees_with(model.availability(time))
    assert model.availability(1e17) == pytest.approx(model.steady_availability(), abs=ACCURACY)


def test_an_oscillation_that_cannot_be_followed_is_refused():
    model = StateModel([(0, 1, 1.0), (1, 2, Fixed(8.0)), (2, 1, Fixed(16.0))], up=[1])
    with pytest.raises(InputError, match="still oscillates"):
        model.availability(1e12)
