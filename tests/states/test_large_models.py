"""Sparse models in floats, against closed forms and exact fractions."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest
from state_oracles import close_to

from benchmarks.state_rows import cluster, in_floats, numberings, scipy_steady_availability, two_queues
from relibook import LimitError, StateModel, limits
from relibook.states import block_elimination


@pytest.mark.parametrize("seed", range(12))
def test_independent_groups_whose_rates_lie_many_decades_apart(seed):
    draw, sizes = random.Random(seed), (12, 10, 8)
    repairs = [10 ** draw.uniform(-seed, seed) for _ in sizes]
    loads = [10 ** draw.uniform(-seed / 2, 1) for _ in sizes]
    states, transitions = list(product(*map(range, sizes))), []
    for state, k in product(states, range(3)):
        if state[k] + 1 < sizes[k]:
            worse = (*state[:k], state[k] + 1, *state[k + 1 :])
            transitions += [(state, worse, repairs[k] * loads[k]), (worse, state, repairs[k])]
    expected = math.prod(load ** (n - 1) / sum(load**k for k in range(n)) for load, n in zip(loads, sizes, strict=True))
    assert StateModel(transitions, up=states[-1:]).steady_availability() == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("seed", range(12))
def test_random_sparse_models_against_fractions(seed):
    draw, size = random.Random(seed), 120
    pairs = [(k, (k + 1) % size) for k in range(size)] + [(k, max(0, k - draw.randint(1, 6))) for k in range(size)]
    exact = [(*pair, draw.randint(1, 9) * Fraction(10) ** draw.randint(-seed, seed // 3)) for pair in pairs], range(100)
    for measure in ("mttf", "steady_availability"):
        assert getattr(StateModel(*in_floats(exact)), measure)() == close_to(getattr(StateModel(*exact), measure)(), 11)


def test_two_likely_regions_with_a_gap_too_unlikely_for_floats():
    size = 400
    outward = [(k, k + 1, 1.0 if k < size / 2 else 100.0) for k in range(size)]
    model = StateModel(outward + [(size - i, size - j, rate) for i, j, rate in outward], up=range(size // 2))
    assert model.steady_availability() == pytest.approx(0.5)


@pytest.mark.parametrize("decades", range(0, 25, 2))
def test_a_slow_queue_beside_a_fast_one_keeps_its_digits(decades):
    size, load = 30, 0.9
    transitions, _ = two_queues(size, load, pace=10.0**-decades)
    is_full = load ** (size - 1) / math.fsum(load**k for k in range(size))
    assert StateModel(transitions, up=[size**2 - 1]).steady_availability() == close_to(is_full**2, 13)


def test_a_cluster_of_workstations():
    model = in_floats(cluster(6))
    assert StateModel(*model).steady_availability() == close_to(scipy_steady_availability(*model), 12)


def test_no_numbering_keeps_a_grid_from_the_fast_solver(monkeypatch):
    monkeypatch.delattr(block_elimination, "_by_rounds")
    is_full = 0.95**79 / math.fsum(0.95**k for k in range(80))
    for model in numberings(two_queues(80)):
        assert StateModel(*model).steady_availability() == close_to((1 - is_full) ** 2, 12)


def test_exact_rates_are_refused_with_advice_that_helps(monkeypatch):
    monkeypatch.setattr(limits, "ELIMINATION_WORK", 10**6)
    with pytest.raises(LimitError, match="give them as floats"):
        StateModel(*cluster(6)).steady_availability()
    assert 0.999 < StateModel(*in_floats(cluster(6))).steady_availability() < 1
