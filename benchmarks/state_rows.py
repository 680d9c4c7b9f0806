"""The comparisons on state models. Each side builds its model from the same list of transitions, and solves it."""

import random
from fractions import Fraction
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import sympy as sp
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.sparse.linalg import expm_multiply, spsolve
from sympy.polys.matrices import DomainMatrix

from benchmarks import models
from benchmarks.measuring import medians, refusal_row, row
from relibook import StateModel


def cluster(size, wear=1):
    """(transitions, up states) of two groups of workstations, two hubs and a line, with one repairman.

    A state holds the number working of each kind, and the kind under repair. The rates are fractions.
    """
    full = (size, size, 1, 1, 1)
    failure = [wear * Fraction(1, hours) for hours in (500, 500, 4000, 4000, 5000)]
    repair = [Fraction(1, 8) * rate for rate in (16, 16, 2, 2, 1)]
    states, transitions = [], []
    for working in product(*(range(count, -1, -1) for count in full)):
        broken = [kind for kind in range(5) if working[kind] < full[kind]]
        states += [(working, busy) for busy in (None, *broken)]
        transitions += [((working, None), (working, kind), 10) for kind in broken]
        transitions += [((working, kind), (_changed(working, kind, 1), None), repair[kind]) for kind in broken]
        transitions += [
            ((working, busy), (_changed(working, kind, -1), busy), count * failure[kind])
            for busy, (kind, count) in product((None, *broken), enumerate(working))
            if count
        ]

    def connected(left, right, left_hub, right_hub, line):
        return left + right if left_hub and right_hub and line else max(left * left_hub, right * right_hub)

    return _numbered(states, transitions, lambda state: connected(*state[0]) >= 3 * size // 4)


def two_queues(size, load=0.95, pace=1):
    """(transitions, up states) of two queues for repair: a square grid, on which a sparse solver does best.

    The second queue moves at ``pace`` times the speed of the first.
    """
    states = list(product(range(size), repeat=2))
    transitions = [
        (state, _changed(state, queue, change), rate * pace**queue)
        for state, queue, (change, rate) in product(states, (0, 1), ((1, load), (-1, 1.0)))
        if 0 <= state[queue] + change < size
    ]
    return _numbered(states, transitions, lambda state: max(state) < size - 1)


def _changed(counts, kind, change):
    return (*counts[:kind], counts[kind] + change, *counts[kind + 1 :])


def _numbered(states, transitions, is_up):
    number = {state: index for index, state in enumerate(states)}
    triples = sorted((number[source], number[target], rate) for source, target, rate in transitions)
    return triples, [number[state] for state in states if is_up(state)]


def numberings(model):
    """The model as it is listed, breadth first, and shuffled. The start stays state 0."""
    transitions, up = model
    graph = nx.DiGraph([transition[:2] for transition in transitions])
    others = range(1, len(graph))
    orders = [0, *others], list(nx.bfs_tree(graph, 0)), [0, *random.Random(0).sample(others, len(others))]
    return [_numbered(order, transitions, set(up).__contains__) for order in orders]


def in_floats(model):
    return [(source, target, float(rate)) for source, target, rate in model[0]], model[1]


def _ours(measure, model, *arguments):
    return getattr(StateModel(*model), measure)(*arguments)


def _generator(transitions):
    sources, targets, rates = zip(*transitions, strict=True)
    moves = sparse.csr_array((rates, (sources, targets)))
    return moves - sparse.diags_array(moves.sum(axis=1))


def scipy_availability(transitions, up, times):
    generator = _generator(transitions).T.tocsr()
    start = np.eye(1, generator.shape[0])[0]
    return expm_multiply(generator, start, start=times[0], stop=times[-1], num=len(times))[:, list(up)].sum(axis=1)


def scipy_steady_availability(transitions, up):
    generator = _generator(transitions)
    weights = np.r_[1, spsolve(generator[1:, 1:].T, -generator[:1, 1:].toarray()[0])]
    return weights[up].sum() / weights.sum()


def scipy_mttf(transitions, up):
    return spsolve(-_generator(transitions)[up][:, up], np.ones(len(up)))[0]


def sympy_mean_time(transitions, states):
    """The mean time in the states, as an expression."""
    matrix = sp.zeros(len(states))
    for source, target, rate in transitions:
        if source in states:
            matrix[states.index(source), states.index(source)] += rate
            if target in states:
                matrix[states.index(source), states.index(target)] -= rate
    system = DomainMatrix.from_Matrix(matrix)
    times, denominator = system.solve_den(DomainMatrix.ones((len(states), 1), system.domain), method="charpoly")
    return system.domain.to_sympy(times[0, 0].element) / system.domain.to_sympy(denominator)


def symbolic():
    """A sparse model in many symbols needs expansion by minors, and a dense one needs elimination."""
    rate = sp.Symbol("lambda")
    dense = [(i, j, (1 + (3 * i + j) % 5) * (rate if i < j else 1)) for i, j in product(range(24), repeat=2) if i != j]
    cases = {
        "Symbolic MTTF, 17 states and 9 rates": models.two_subsystems(),
        "Symbolic MTTF, 24 states all linked": (dense, list(range(23))),
    }
    for work, model in cases.items():
        call = partial(_ours, "mttf", model)
        answers, (own, theirs) = medians(call, partial(sympy_mean_time, *model))
        point = {symbol: sp.prime(k + 1) for k, symbol in enumerate(answers[0].free_symbols)}
        assert answers[0].xreplace(point) == answers[1].xreplace(point)
        yield row(work, call, own, "sympy, charpoly", theirs)


def chains():
    times = np.linspace(0, 100, 100)
    for size in (10_000, 100_000):
        model = models.birth_and_death(size)
        call = partial(_ours, "availability", model, times)
        answers, (own, theirs) = medians(call, partial(scipy_availability, *model, times))
        assert_allclose(*answers, rtol=1e-10)
        yield row(f"Availability at 100 times, {size:,} states", call, own, "scipy", theirs)


def sparse_models():
    """Each row is that of the numbering in which we do worst against the peer."""
    workstations = in_floats(cluster(16))
    # A mean time involves only the up states, so for that row the plant is up until all of it has failed.
    worn = in_floats(cluster(16, 1000))[0], list(range(10_132 - 6))
    for work, measure, peer, model in (
        ("Steady state, cluster of 10,132 states", "steady_availability", scipy_steady_availability, workstations),
        ("MTTF, cluster of 10,132 states", "mttf", scipy_mttf, workstations),
        ("MTTF, the same with 10,126 up and 1,000× the wear", "mttf", scipy_mttf, worn),
        ("Steady state, 100×100 states", "steady_availability", scipy_steady_availability, two_queues(100)),
        ("The same, overloaded", "steady_availability", scipy_steady_availability, two_queues(100, 1.3)),
        ("MTTF, 100×100 states", "mttf", scipy_mttf, two_queues(100)),
        ("The same, one queue 10⁶ times slower", "mttf", scipy_mttf, two_queues(100, pace=1e-6)),
    ):
        timed = []
        for numbered in numberings(model):
            call = partial(_ours, measure, numbered)
            answers, (own, theirs) = medians(call, partial(peer, *numbered), repeats=3)
            assert_allclose(*answers, rtol=1e-7)
            timed.append((call, own, "scipy", theirs))
        yield row(work, *max(timed, key=lambda turn: turn[1] / turn[3]))


def state_refusals():
    yield refusal_row("Refusing a dense symbolic model of 40 states", partial(_ours, "mttf"), models.dense_model(40))
    yield refusal_row("Refusing the cluster in exact fractions", partial(_ours, "steady_availability"), cluster(16))


ALL = (symbolic, chains, sparse_models, state_refusals)
