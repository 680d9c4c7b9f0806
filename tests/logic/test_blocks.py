import copy
import pickle
import random
import shutil
import tempfile
from fractions import Fraction

import pytest
from plants import brute_force, random_reliabilities

from benchmarks import trees
from benchmarks.models import grid, ladder_paths
from relibook import LimitError, Structure, limits
from relibook.logic import simulate_mttf, simulate_reliability

series, parallel = Structure.series, Structure.parallel


def random_plant(seed):
    """Blocks that share components, one another and a network, and a function that tells whether the plant works."""
    generator = random.Random(seed)
    parts = [(name, lambda up, name=name: name in up) for name in range(8)]
    network = Structure.from_network(*grid(2))
    if seed % 2:
        parts.append((network, lambda up: {0, 3} <= up or {1, 2} <= up))
    for _ in range(generator.randint(2, 8)):
        blocks, tests = zip(*generator.choices(parts, k=generator.randint(1, 4)), parts[-1], strict=True)
        k = generator.randint(1, len(blocks))
        parts.append((Structure.k_out_of_n(k, *blocks), lambda up, k=k, tests=tests: sum(t(up) for t in tests) >= k))
    return parts[-1]


@pytest.mark.parametrize("seed", range(30))
def test_nested_blocks_match_brute_force(seed):
    plant, works = random_plant(seed)
    p = random_reliabilities(plant.components, seed)
    expected = brute_force(works, p)
    assert plant.reliability(p) == expected
    assert all(works(path) and not any(works(path - {x}) for x in path) for path in plant.minimal_paths())
    assert Structure.from_paths(plant.minimal_paths()) == plant == Structure.from_cuts(plant.minimal_cuts())
    if seed % 2 == 0:
        assert simulate_reliability(plant, p, seed=seed, runs=4000).agrees_with(expected)
        assert simulate_mttf(plant, 1, seed=seed, runs=4000).agrees_with(plant.mttf(1))


@pytest.mark.parametrize("seed", range(10))
def test_no_temporary_folder_is_needed(tmp_path, monkeypatch, seed):
    (tmp_path / "a file").touch()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "a file/folder"))
    plant, works = random_plant(seed)
    p = random_reliabilities(plant.components, seed)
    assert plant.reliability(p) == brute_force(works, p)
    assert Structure.from_paths([["a"], ["a", "b"]]).reliability(Fraction(1, 3)) == Fraction(1, 3)


def test_blocks_given_in_opposite_orders():
    pairs = [parallel(f"a{i}", f"b{i}") for i in range(17)]
    plant = parallel(series(pairs), series([*reversed(pairs), "c"]))
    assert len(plant.components) == 35
    assert plant.reliability(Fraction(9, 10)) == Fraction(99, 100) ** 17
    assert plant.unreliability(1e-12) == pytest.approx(17e-24, rel=1e-14, abs=0)
    assert plant == series(pairs)


def test_blocks_nested_thousands_deep():
    plant, expected = series("last"), 0.5
    for level in range(3000):
        plant = series(parallel(plant, f"a{level}"), f"b{level}")
        expected = (1 + expected) / 4
    assert plant.reliability(0.5) == pytest.approx(expected, rel=1e-13)
    assert pickle.loads(pickle.dumps(plant)).reliability(0.5) == plant.reliability(0.5)


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda plant: pickle.loads(pickle.dumps(plant))])
def test_a_copy_is_simulated_as_its_original_is(copied):
    shared = parallel("a", "b")
    for plant in (Structure.k_out_of_n(2, shared, series(shared, "c"), "d"), Structure.from_paths([["a", "b"], ["c"]])):
        assert copied(plant) == plant
        assert simulate_reliability(copied(plant), 0.7, seed=1) == simulate_reliability(plant, 0.7, seed=1)


def test_a_diagram_deeper_than_the_machine_s_stack():
    long = series(range(70_000))
    assert parallel(long, series(long, "spare")).reliability(0.99999) == pytest.approx(0.99999**70_000, rel=1e-9)


def test_shuffled_blocks_are_ordered_by_what_they_share():
    units = [series(f"pump{i}", f"motor{i}") for i in range(200)]
    stages = [Structure.k_out_of_n(2, units[i : i + 3]) for i in range(198)]
    assert series(random.Random(0).sample(stages, 198)).diagram.size < 20_000
    assert series("grid", parallel(series(path) for path in ladder_paths(20))).diagram.size < 500


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
def test_a_fault_tree_agrees_with_scram(tmp_path):
    (path := tmp_path / "tree.xml").write_text(trees.generated(0, systems=6, trains=3))
    assert trees.ours(path) == pytest.approx(trees.scram(path), rel=1e-5)


def test_the_advice_of_a_refusal_can_be_followed(monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM_NODES", 50)
    plant = parallel(series(path) for path in ladder_paths(4))
    with pytest.raises(LimitError, match=r"these blocks.*structure to simulate_reliability"):
        plant.reliability(0.9)
    assert simulate_reliability(plant, 0.9, seed=0).agrees_with(0.8970333565)
    with pytest.raises(LimitError, match=r"these blocks.*one network"):
        series(Structure.from_network(*grid(4)), "pump").reliability(0.9)
