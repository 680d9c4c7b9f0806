"""Input that could be taken for something else is understood, or refused by name."""

import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy as sp
from plants import BRIDGE, random_paths

from relibook import InputError, StateModel, Structure, logic

t, rate = sp.symbols("t rate", positive=True)
unit = StateModel([(0, 1, 1), (1, 0, 2)], up=[0])
pair = Structure.parallel("a", "b")
TAKE_PATHS = [
    Structure.from_paths,
    Structure.from_cuts,
    logic.enumerate_polynomial,
    logic.orthogonalise,
    logic.shannon_expand,
    logic.sum_of_rows,
    lambda paths: logic.simulate_reliability(paths, 0.9, seed=0),
    lambda paths: logic.simulate_mttf(paths, 1, seed=0),
]


class Series:
    """As much of a pandas Series as matters: it is no Mapping, and it turns into an array of its values."""

    def __init__(self, pairs):
        self.pairs = list(pairs)

    def keys(self):
        return [label for label, _ in self.pairs]

    def items(self):
        return self.pairs

    def __array__(self, dtype=None, copy=None):
        return np.array([value for _, value in self.pairs])


@pytest.mark.parametrize("call", TAKE_PATHS)
@pytest.mark.parametrize("seed", range(6))
def test_a_matrix_of_zeros_and_ones_is_not_a_list_of_paths(call, seed):
    matrix = np.random.default_rng(seed).integers(0, 2, size=(2 + seed, 2 + seed))
    for form in (matrix, matrix.tolist(), matrix.astype(float), matrix.astype(bool), matrix.astype(str).tolist()):
        with pytest.raises(InputError, match="0/1 matrix"):
            call(form)


@pytest.mark.parametrize("call", TAKE_PATHS)
@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ([["a", unit]], "StateModel"),
        ([["a", pair]], "structure"),
        ([[0.9, 0.8]], "0.9, which is no name"),
        ([{"a": 1, "b": 0}], "marks components with 0 and 1"),
        (nx.grid_2d_graph(2, 2), "not a Graph"),
        ({("a", "b"): 0.9}, "not a dict"),
    ],
)
def test_what_is_no_path_is_refused(call, paths, message):
    with pytest.raises(InputError, match=message):
        call(paths)


def test_components_may_be_called_zero_and_one():
    assert Structure.from_paths([[0, 1]]) == Structure.series(0, 1)
    assert Structure.from_paths([[0], [1]]) == Structure.parallel(0, 1)


@pytest.mark.parametrize("seed", range(10))
def test_a_series_by_component_is_a_mapping(seed):
    generator = random.Random(seed)
    paths = [[int(name[1:]) - 1 if seed % 2 else name for name in path] for path in random_paths(seed)]
    plant = Structure.from_paths(paths)
    values = {name: generator.uniform(0.1, 0.9) for name in generator.sample(plant.components, len(plant.components))}
    calls = [
        plant.reliability,
        plant.unreliability,
        plant.mttf,
        plant.formula,
        lambda p: plant.survival(2, p),
        lambda p: logic.birnbaum(plant, p),
        lambda p: logic.fussell_vesely(plant, p),
        lambda p: logic.sum_of_rows(paths, p),
        lambda p: logic.simulate_reliability(paths, p, seed=0, runs=100),
    ]
    for call in calls:
        assert call(Series(values.items())) == call(values)


def test_a_series_without_names_holds_values_to_try():
    assert pair.reliability(Series(enumerate([0, 0.5, 1]))).tolist() == [0, 0.75, 1]


@pytest.mark.parametrize("seed", range(8))
def test_a_rate_cannot_contain_the_time(seed):
    time = random.Random(seed).choice([t, sp.Symbol("t"), sp.Symbol("tau")])
    varying = [2 * time, sp.exp(time), rate + time**2, sp.Function("h")(time)][seed % 4]
    for arguments in ([varying], [{"a": 1, "b": varying}], [1, varying]):
        with pytest.raises(InputError, match="contains the time"):
            pair.survival(time, *arguments)


def test_the_time_may_contain_the_rate():
    assert Structure.series("a").survival(1 / rate, rate) == sp.exp(-1)


def test_float_rates_give_decimal_exponents():
    assert str(Structure.series("a", "b").survival(t, {"a": 0.01, "b": 0.025})) == "exp(-0.035*t)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Structure.series(unit, "valve"), "StateModel.*named component"),
        (lambda: Structure.parallel([unit, unit]), "StateModel"),
        (lambda: Structure.series("a", (pair, pair)), "structure"),
        (lambda: Structure.series(0.9, 0.9), "no name"),
        (lambda: Structure.series(Fraction(1, 2), "a"), "no name"),
        (lambda: Structure.series(sp.exp(-t), "a"), "no name"),
        (lambda: Structure.series(unit.reliability, "a"), "no name"),
        (lambda: Structure.series(range(2), range(2, 4)), "range"),
        (lambda: Structure.series(nx.path_graph(3)), "from_network"),
        (lambda: Structure.from_network(nx.Graph([(0, 1, {"component": 0.9})]), 0, 1), "no name"),
        (lambda: Structure.from_network(nx.Graph([(0, 1, {"component": pair})]), 0, 1), "structure"),
        (lambda: Structure.from_paths([["a", ""], ["b", "c"]]), "no name"),
        (lambda: StateModel([(0, 1, 1), (1, np.nan, 1)], up=[0]), "nan"),
        (lambda: unit.profit([1, 2], [1, 2, 3], 0), "shapes"),
        (lambda: pair.mttf(2 * t), "contains the time"),
        (lambda: pair.survival(5, 2 * t), "contains the time"),
        (lambda: pair.reliability(Series([("a", 0.9), ("B", 0.8)])), "Did you mean 'b'"),
        (lambda: pair.reliability(Series([("a", 0.9), ("a", 0.8), ("b", 1)])), "stands twice"),
        (lambda: Structure.series(1, 2).reliability(Series(enumerate([0.9, 0.8]))), "Unknown component 0"),
        (lambda: pair.formula([t, rate]), "must be a number or a sympy expression"),
        (lambda: logic.birnbaum(BRIDGE, 0.9), "needs a Structure"),
        (lambda: logic.fussell_vesely(unit, 0.9), "needs a Structure"),
        (lambda: logic.read_matrix("1 1 0\n1 0 1"), "0/1 matrix"),
        (lambda: logic.shannon_expand(BRIDGE, "ab"), "bare string"),
        (lambda: logic.reliability_symbols("pump"), "bare string"),
        (lambda: logic.simulate_mttf(BRIDGE, 1, rate, seed=0), "needs numbers"),
    ],
)
def test_refusals_name_what_was_given(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_reading_that_may_not_be_meant_is_stated():
    with pytest.warns(UserWarning, match="for all components alike"):
        assert pair.reliability([0.5, 1]).tolist() == [0.75, 1]
    with pytest.warns(UserWarning, match="for all components alike"):
        pair.reliability(Series([(5, 0.5), (6, 1)]))
    for paths in (pair.minimal_paths(), [("a", "b"), ("a", "c")]):
        with pytest.warns(UserWarning, match="from_paths"):
            Structure.parallel(paths)
    with pytest.warns(UserWarning, match=r"range\(3\)"):
        assert Structure.k_out_of_n(1, 3).components == (3,)
