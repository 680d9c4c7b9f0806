"""The comparisons. Each yields rows of (work, ours, the peer or baseline, ratio, our peak memory)."""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import sympy as sp
from numpy.testing import assert_allclose

from benchmarks import book_rows, models, ours, peers, state_rows, trees
from benchmarks.measuring import allocated_bytes, duration, medians, refusal_row, row
from relibook.audit import explain

ROOT = Path(__file__).parents[1]


def ladder_paths():
    small, large = models.ladder_paths(10), models.ladder_paths(40)
    call = partial(ours.paths_reliability, small)
    answers, (own, theirs) = medians(call, partial(peers.repyability_paths, small, 0.9))
    assert_allclose(*answers, rtol=1e-12)
    yield row("Ladder of 10, from paths, R(0.9)", call, own, "RePyability", theirs)
    call = partial(ours.paths_polynomial, large)
    in_order = models.ladder_paths(40, shuffled=False)  # Shuffled, CUDD does not finish in minutes.
    (polynomial, coefficients), (own, theirs) = medians(call, partial(peers.cudd_polynomial, in_order), repeats=3)
    assert polynomial.all_coeffs() == coefficients
    yield row("Ladder of 40, from paths, polynomial", call, own, "CUDD", theirs)


def ladder_network():
    small, large = (partial(ours.network_reliability, models.ladder_network(n)) for n in (40, 400))
    answers, (base, own) = medians(small, large)
    assert_allclose(answers, ours.paths_reliability(models.ladder_paths(40)), rtol=1e-12)
    # At 0.9 every long ladder gives 0.9, so the polynomials are compared too.
    assert ours.network_polynomial(models.ladder_network(40)) == ours.paths_polynomial(models.ladder_paths(40))
    work, ours_time, peer, ratio, peak = row("Ladder of 400, from the network, R(0.9)", large, own, "ours at 40", base)
    memory = allocated_bytes(large) / allocated_bytes(small)
    yield work, ours_time, peer, f"{ratio}, {memory:.3g}× the memory", peak


def grid():
    network = models.grid(8)
    number, exact = partial(ours.network_reliability, network), partial(ours.network_polynomial, network)
    others = [partial(peer, *network, 0.9) for peer in (peers.repyability_network, peers.graphillion_network)]
    (polynomial, *answers), (for_exact, own, repyability, graphillion) = medians(exact, number, *others)
    assert_allclose([*answers, float(polynomial.eval(sp.Rational(9, 10)))], 0.975661264482, rtol=1e-11)
    yield row("8×8 grid, R(0.9)", number, own, "RePyability", repyability)
    yield row("8×8 grid, R(0.9)", number, own, "Graphillion", graphillion)
    yield row("8×8 grid, polynomial", exact, for_exact, "the faster peer's R(0.9)", min(repyability, graphillion))
    call = partial(ours.network_reliability, models.grid(10))
    answers, (own, theirs) = medians(call, partial(peers.repyability_network, *models.grid(10), 0.9), repeats=3)
    assert_allclose(*answers, rtol=1e-11)
    yield row("10×10 grid, R(0.9)", call, own, "RePyability", theirs)


def fault_trees(folder=None):
    """Generated trees, and those in a folder of Open-PSA files. Both sides read the files."""
    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch, f"{seed}.xml") for seed in range(10)]
        for seed, path in enumerate(paths):
            path.write_text(trees.generated(seed))
        yield _trees_row(paths, "generated fault trees")
    if folder:
        yield _trees_row(sorted(filter(trees.is_coherent, folder.glob("*.xml"))), f"fault trees in `{folder.name}`")


def _trees_row(paths, what):
    solved = [path for path in paths if trees.is_solved(path)]
    work, call = f"{len(solved)} of {len(paths)} {what}", partial(trees.each, trees.ours, solved)
    if not shutil.which("scram"):
        return work, duration(medians(call, repeats=3)[1][0]), "SCRAM is not installed", "—", "—"
    answers, (own, theirs) = medians(call, partial(trees.each, trees.scram, solved), repeats=3)
    assert_allclose(*answers, rtol=1e-5)  # SCRAM prints six digits.
    return row(work, call, own, "SCRAM", theirs)


def refusals():
    yield refusal_row("Refusing a 30×30 grid", ours.network_reliability, models.grid(30))
    yield refusal_row("Refusing 400 random paths", ours.paths_reliability, models.random_paths())


def slips():
    """How often `explain` finds a planted slip as its own kind, and how often it offers one where there is none."""
    sys.path.append(str(ROOT / "tests"))
    from planted_slips import KINDS, case, t

    def kinds(kind):
        cases = (case(seed, kind) for seed in range(100))
        return [
            {slip.kind for slip in explain(table, "value", formula, t, stated).slips}
            for table, formula, stated in cases
        ]

    found = [{"cell": "digit"}.get(kind, kind) in offered for kind in KINDS for offered in kinds(kind)]
    yield "Planted slips found", f"{sum(found)} of {len(found)}", "—", "—", "—"
    for kind in ("correct", "unrelated"):
        offered = kinds(kind)
        yield f"Slips offered for {kind} tables", f"{sum(map(bool, offered))} of {len(offered)}", "—", "—", "—"


ALL = (ladder_paths, ladder_network, grid, fault_trees, refusals, *state_rows.ALL, slips, *book_rows.ALL)
