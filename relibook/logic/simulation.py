"""A route that shares no solver with the others: draw the components' fates at random."""

from collections.abc import Iterable
from functools import reduce
from typing import Any

import numpy as np

from relibook.errors import InputError
from relibook.estimate import Estimate, checked_runs
from relibook.logic.blocks import Block, block_of_paths, inside_out
from relibook.logic.inputs import per_component
from relibook.logic.network import read_network
from relibook.logic.structure import Structure
from relibook.values import Name, Value, positive, require_numbers

_Plant = Structure | Iterable[Iterable[Name]]


def simulate_reliability(paths: _Plant, p: Value, *, seed: int, runs: int = 100_000) -> Estimate:
    """The share of random plants that work. The plant is a list of paths, or a structure of blocks.

    >>> simulate_reliability([["a"], ["b"]], 0.9, seed=1).agrees_with(0.99)
    True
    """
    blocks, names = _blocks(paths)
    return Estimate.of(_outcomes(blocks, _draw_states(names, p, seed, runs)))


def simulate_mttf(paths: _Plant, rate: Value, shape: Value = 1, *, seed: int, runs: int = 100_000) -> Estimate:
    """The mean life of random plants: a path lasts as its weakest component, the plant as its best path."""
    blocks, names = _blocks(paths)
    rates, shape = _numbers(names, rate, "failure rate", np.inf), positive(shape, "The shape")
    require_numbers([shape], "A simulation")
    generator, power = np.random.default_rng(seed), 1 / float(shape)
    with np.errstate(divide="ignore"):
        lives = {name: (generator.exponential(size=checked_runs(runs)) / rates[name]) ** power for name in rates}
    return Estimate.of(_outcomes(blocks, lives))


def _blocks(plant: _Plant) -> tuple[list[Block], list[Name]]:
    blocks = list(inside_out(plant.block if isinstance(plant, Structure) else block_of_paths(plant)))
    if any(block.network for block in blocks):
        raise InputError("This structure comes from a network. Pass its minimal_paths(), or use simulate_network.")
    return blocks, [name for block in blocks for name in block.components]


def _outcomes(blocks: list[Block], drawn: dict[Name, np.ndarray]) -> np.ndarray:
    """In each run, a block that needs k parts does as well as the k-th best of them."""
    for block in blocks:
        parts = [drawn[part] for part in (*block.components, *block.inner)]
        is_plain = block.needed == 1 or not block.spare
        pick = np.maximum if block.spare else np.minimum
        drawn[block] = reduce(pick, parts) if is_plain else np.sort(parts, axis=0)[block.spare].copy()
    return drawn[blocks[-1]]


def simulate_network(graph: Any, sources: Any, target: Name, p: Value, *, seed: int, runs: int = 10_000) -> Estimate:
    """The share of random networks in which power spreads from a source to the target."""
    network = read_network(graph, sources, target)
    works = _draw_states([visit.component for visit in network.visits if visit.component is not None], p, seed, runs)
    works[None] = np.ones(runs, dtype=bool)
    vertices = {visit.ends[0]: works[visit.component] for visit in network.visits if len(visit.ends) == 1}
    links = [(visit.ends, works[visit.component]) for visit in network.visits if len(visit.ends) == 2]
    if not network.directed:
        links += [(ends[::-1], intact) for ends, intact in reversed(links)]
    powered = {vertex: intact & (vertex in network.sources) for vertex, intact in vertices.items()}
    reached = -1
    while reached < (reached := sum(int(runs_powered.sum()) for runs_powered in powered.values())):
        for (tail, head), intact in links:
            powered[head] |= powered[tail] & intact & vertices[head]
    return Estimate.of(powered[network.target])


def _draw_states(names: list[Name], p: Value, seed: int, runs: int) -> dict[Name, np.ndarray]:
    generator, chances = np.random.default_rng(seed), _numbers(names, p, "reliability", 1)
    return {name: generator.random(checked_runs(runs)) < chance for name, chance in chances.items()}


def _numbers(names: list[Name], given: Value, what: str, upper: float) -> dict[Name, float]:
    values = per_component(names, given, what, upper=upper, arrays=False)
    require_numbers(values.values(), "A simulation")
    return {name: float(value) for name, value in values.items()}
