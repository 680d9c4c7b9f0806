from itertools import combinations, product
from math import comb

import pytest
import sympy as sp
from plants import random_paths

from relibook import Structure
from relibook.audit import check_state_counts
from relibook.errors import InputError
from relibook.logic import R


def of_size(n):
    return Structure.series(f"x{i}" for i in range(n))


def counting(counts):
    """The polynomial with counts[k] working states of k components."""
    p, q = sp.Poly(R, R), sp.Poly(1 - R, R)
    return sum(count * p**k * q ** (len(counts) - 1 - k) for k, count in enumerate(counts))


@pytest.mark.parametrize("seed", range(60))
def test_no_coherent_plant_fails(seed):
    plant = Structure.from_paths(random_paths(seed, components=12))
    assert check_state_counts(plant.polynomial(), plant).passed


def test_exactly_the_counts_of_real_plants_pass():
    states = [frozenset(state) for k in range(5) for state in combinations(range(4), k)]
    plants = {frozenset()}
    for path in states:
        plants |= {working | {state for state in states if path <= state} for working in plants}
    real = {tuple(sum(len(state) == k for state in working) for k in range(5)) for working in plants}
    candidates = product(*(range(comb(4, k) + 1) for k in range(5)))
    assert len(plants) == 168  # Dedekind's number
    assert {counts for counts in candidates if check_state_counts(counting(counts), of_size(4)).passed} == real


def test_four_states_of_four_force_forty_two_of_five():
    rest = [comb(16, k) for k in range(6, 17)]
    short, enough = (check_state_counts(counting([0, 0, 0, 0, 4, five, *rest]), of_size(16)) for five in (41, 42))
    assert (short.passed, enough.passed) == (False, True)
    assert "41 working states of size 5. That must be at least 42." in short.detail


@pytest.mark.parametrize("printed", [R**4, 4 * R - 3 * R**2, -R + 2 * R**2, R / 2 + R**2 / 2, 0.5 * R + 0.5 * R**3])
def test_a_count_that_no_plant_has_fails(printed):
    assert not check_state_counts(printed, of_size(3)).passed


def test_a_large_plant_passes():
    plant = Structure.series(Structure.parallel((i, 0), (i, 1)) for i in range(40))
    assert check_state_counts(plant.polynomial(), plant).passed


def test_what_is_no_polynomial_is_refused():
    with pytest.raises(InputError, match="polynomial in one symbol"):
        check_state_counts(sp.exp(R), of_size(3))
