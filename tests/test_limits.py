import pytest
import sympy as sp

from benchmarks.models import grid, ladder_network, ladder_paths, two_subsystems
from relibook import LimitError, StateModel, Structure, limits
from relibook.logic import enumerate_polynomial, orthogonalise, shannon_expand
from relibook.states import Fixed


def dense_model(size, rate):
    return StateModel([(i, j, rate(i, j)) for i in range(size) for j in range(size) if i != j], up=range(size - 1))


def one_long_repair():
    failures = [(k, k + 1, 1.0) for k in range(5)]
    repairs = [(k + 1, k, Fixed(1)) for k in range(5)]
    return StateModel(failures + repairs, up=[0], continuing=[pair[:2] for pair in failures[1:]])


def test_a_huge_grid_is_refused():
    with pytest.raises(LimitError, match=r"NETWORK_WIDTH.*simulate_network"):
        Structure.from_network(*grid(30))


def test_a_dense_symbolic_model_is_refused():
    with pytest.raises(LimitError, match=r"SYMBOLIC_WORK.*subs"):
        dense_model(40, lambda i, j: sp.Symbol(f"r{i}_{j}")).mttf()


def test_poles_too_long_to_write_are_refused():
    with pytest.raises(LimitError, match="POLE_TERMS"):
        StateModel(*two_subsystems()).reliability(sp.Symbol("t"))


def test_paths_are_counted_before_they_are_listed():
    with pytest.raises(LimitError, match=r"160,000.*LISTED_SETS"):
        Structure.from_network(*ladder_network(400)).minimal_paths()


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("NETWORK_NODES", lambda: Structure.from_network(*grid(4))),
        ("NETWORK_FRONTIER", lambda: Structure.from_network(*grid(4))),
        ("DIAGRAM_NODES", lambda: Structure.from_paths(ladder_paths(3))),
        ("DISJOINT_TERMS", lambda: orthogonalise(ladder_paths(3))),
        ("DISJOINT_TERMS", lambda: shannon_expand(ladder_paths(3))),
        ("FORMULA_TERMS", lambda: Structure.from_paths(ladder_paths(3)).formula()),
        ("ENUMERATED_COMPONENTS", lambda: enumerate_polynomial(ladder_paths(3))),
        ("SYMBOLIC_STATES", lambda: dense_model(6, lambda i, j: sp.Symbol("r")).mttf()),
        ("POLE_TERMS", lambda: dense_model(3, lambda i, j: sp.Symbol(f"r{i}{j}")).reliability(sp.Symbol("t"))),
        ("ELIMINATION_WORK", lambda: dense_model(6, lambda i, j: 1.0).mttf()),
        ("DENSE_STATES", lambda: StateModel([(i, i + 1, Fixed(1)) for i in range(4)], up=[0]).availability(0.5)),
        ("CONTINUING_STATES", lambda: one_long_repair().steady_availability()),
        ("FIXED_TIMES", lambda: StateModel([(k, k + 1, Fixed(k + 1)) for k in range(5)], up=[0]).availability(20)),
        ("SPARSE_WORK", lambda: StateModel([(i, i + 1, 1.0) for i in range(3000)], up=[0]).availability(1.0)),
    ],
)
def test_each_limit_is_enforced_and_named(monkeypatch, name, call):
    call()
    monkeypatch.setattr(limits, name, 3)
    with pytest.raises(LimitError, match=name):
        call()
