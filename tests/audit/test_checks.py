import math
import re
from fractions import Fraction

import pytest
import sympy as sp
from plants import BRIDGE, brute_force, random_paths

from relibook import InputError, StateModel, Structure
from relibook.audit import (
    check_availability,
    check_conservation,
    check_matrix,
    check_polynomial,
    check_reliability,
    coverage,
    overlaps,
)
from relibook.logic import R, orthogonalise, read_matrix
from relibook.states import Fixed

bridge = Structure.from_paths(BRIDGE)
t, s = sp.symbols("t s", positive=True)
pair = StateModel([(2, 1, 2), (1, 0, 1), (1, 2, 3), (0, 1, 3)], up=[2, 1])


def failed(checks):
    return [index for index, check in enumerate(checks) if not check.passed]


@pytest.mark.parametrize("seed", range(25))
def test_no_check_accuses_a_right_answer(seed):
    paths = random_paths(seed)
    plant = Structure.from_paths(paths)
    assert failed(check_polynomial(plant.polynomial(), plant) + check_matrix(orthogonalise(paths).rows, plant)) == []


@pytest.mark.parametrize("seed", range(15))
def test_missed_and_added_states_are_counted_and_witnessed(seed):
    printed, right = random_paths(seed, 5), random_paths(seed + 100, 5)
    half = dict.fromkeys({name for path in printed + right for name in path}, Fraction(1, 2))
    found = coverage(printed, right)
    for states, inside, outside in ((found.missed, right, printed), (found.added, printed, right)):

        def only_inside(working, inside=inside, outside=outside):
            return any(map(working.issuperset, inside)) and not any(map(working.issuperset, outside))

        assert states.count == brute_force(only_inside, half) * 2 ** len(half)
        assert only_inside(states.witness.working) if states.count else states.witness is None


def test_a_lost_prime_makes_rows_overlap():
    (overlap,) = overlaps(read_matrix("a b \n a' c \n a b d"))
    assert (overlap.first, overlap.second, repr(overlap.witness)) == (1, 3, "a b c' d")


def test_a_dropped_path_is_missed():
    assert failed(check_matrix(orthogonalise(BRIDGE[:-1]).rows, bridge)) == [1]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (R**5 / 1000, [0, 1, 4, 5]),
        (R**2 * (1 - R) ** 2 / 100, [3, 5]),
        (-(R**5) * (1 - R) / 100, [4, 5]),
        (-40 * R**3 * (1 - R) ** 3, [1, 2, 5]),
    ],
)
def test_each_polynomial_check_can_fail(change, expected):
    assert failed(check_polynomial(bridge.polynomial().as_expr() + change, bridge)) == expected


def test_a_right_solution_passes():
    checks = [
        *check_reliability(pair.reliability(t), t, pair, pair.mttf()),
        check_availability(pair.availability(t), pair.reliability(t), t, pair),
        check_conservation(pair.transforms(s).values(), s),
    ]
    assert (len(checks), failed(checks)) == (6, [])


def test_the_integral_of_a_damped_wave():
    loop = StateModel([(0, 1, 1), (1, 2, 1), (2, 0, 1), (2, 3, 1)], up=range(3))
    assert failed(check_reliability(loop.reliability(t), t, loop, loop.mttf())) == []


@pytest.mark.parametrize(
    ("printed", "mttf", "expected"),
    [
        (2 * (1 + t) * sp.exp(-t), 4, [0]),
        (sp.exp(-t), 1, [1]),
        ((1 + t + t**2) * sp.exp(-t), 4, [2]),
        ((1 + t) * sp.exp(-t), 2.001, [3]),
        (sp.cosh(t / 50).rewrite(sp.exp), 50, [2, 3]),
    ],
)
def test_each_reliability_check_can_fail(printed, mttf, expected):
    assert failed(check_reliability(printed, t, pair, mttf)) == expected


def test_a_leak_and_a_low_availability_are_caught():
    assert not check_conservation(list(pair.transforms(s).values())[:2], s).passed
    assert not check_availability(sp.exp(-t), pair.reliability(t), t, pair).passed


def test_a_slow_rise_is_seen_beside_a_fast_repair():
    model = StateModel([(0, 1, 2e-4), (1, 0, 1.0), (1, 2, 1e-4)], up=[0, 1])
    assert failed(check_reliability(1 - t**2 / 10**8 * sp.exp(-t / 10**4), t, model)) == [2]


def test_a_plant_with_hundreds_of_paths_is_checked():
    plant = Structure.series(Structure.parallel((i, 0), (i, 1)) for i in range(9))
    assert failed(check_polynomial(plant.polynomial(), plant)) == []


@pytest.mark.parametrize("speed", [1e-15, 1e-3, 1, 1e3, 1e15])
def test_the_checks_scale_with_the_unit_of_time(speed):
    model, x = StateModel([(0, 1, speed), (1, 2, speed)], up=[0, 1]), speed * t
    # This curve falls until x = 3, and then rises. The other two cross there.
    dipping, falling = 1 - x**2 * sp.exp(-2 * x / 3) / 2, sp.exp(-x / 3)
    checks = check_reliability(dipping, t, model)
    assert failed(checks) == [2]
    for check in (checks[2], check_availability(sp.exp(-(x**2) / 9), falling, t, model)):
        assert float(re.search(r"t = (.*)\$", check.detail)[1]) * speed == pytest.approx(3, rel=0.02)
    assert failed(check_reliability((1 + x * (1 - 1e-11)) * sp.exp(-x), t, model, 2 / speed * (1 + 1e-11))) == []
    assert failed(check_reliability((1 + x * (1 - 1e-7)) * sp.exp(-x), t, model, 2 / speed)) == [1, 3]


def test_each_check_says_what_it_found():
    model = StateModel([(0, 1, 2), (0, 2, 3), (1, 2, 1)], up=[0, 1])
    right = [
        *check_reliability(model.reliability(t), t, model, model.mttf()),
        check_availability(model.reliability(t), model.reliability(t), t, model),
        check_conservation([1 / s], s),
    ]
    assert [(check.passed, check.detail) for check in right] == [
        (True, "It is 1."),
        (True, "The slope is $-3$, and the rate is 3."),
        (True, "It only falls."),
        (True, "The MTTF is 0.6, and the integral 0.6."),
        (True, "It holds at every time tried."),
        (True, "The transforms add up to $1/s$."),
    ]
    assert check_conservation([2 / s], s).detail == "The transforms do not add up to $1/s$."


def test_a_plant_that_may_never_fail_has_an_infinite_area():
    model = StateModel([(0, 1, 1), (0, 2, 1)], up=[0, 1])
    assert failed(check_reliability(model.reliability(t), t, model, math.inf)) == []
    assert failed(check_reliability(model.reliability(t), t, model, 5)) == [3]


def test_what_the_checks_cannot_take_is_refused():
    with pytest.raises(InputError, match="sum of terms"):
        check_reliability(sp.exp(-(t**2)), t, pair, 1)
    with pytest.raises(InputError, match="general time"):
        check_reliability(sp.exp(-t), t, StateModel([(0, 1, Fixed(1))], up=[0]))
