"""The elimination of `elimination.py` in floats, many states at a time."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from relibook import limits

_DENSE_FROM = 25  # Once one entry in so many is filled, dense products are the faster.
_BAND_WORK = 2e10
_REFINEMENTS, _SETTLED, _HOPELESS = 12, 1e-13, 0.05


def dense_gains(table: np.ndarray, kinds: int) -> np.ndarray:
    """What each state expects to gain before it leaves, for a table or a stack of them.

    Row i holds the rates to each state, the rates out, and last the ``kinds`` of gain per unit of
    time. The result lacks the states' columns. A rate from a state to itself has no effect,
    and nothing is subtracted.
    """
    size = table.shape[-2]
    if size == 1:
        return table[..., 1:] / table[..., 1:-kinds].sum(axis=-1, keepdims=True)
    half = size // 2
    first = dense_gains(table[..., :half, :], kinds)
    second = dense_gains(table[..., half:, half:] + table[..., half:, :half] @ first, kinds)
    return np.concatenate([first[..., size - half :] + first[..., : size - half] @ second, second], axis=-2)


def sparse_gains(moves: sparse.csr_array, gains: np.ndarray, from_any: bool) -> np.ndarray:
    """The gains from state 0 until it is entered again, per unit of time in it. The first kind is the rate out.

    scipy's solver is tried first. It subtracts, which makes probability leak from a stiff model, so
    its answer counts only if it can be `_refined`. With ``from_any``, the most visited state may
    otherwise take the place of state 0, which leaks least.
    """
    # The solver's time depends on the numbering, so neighbours first get near numbers.
    order = np.r_[0, 1 + reverse_cuthill_mckee(moves[1:, 1:])]
    moves, gains = moves[order][:, order], gains[order]
    band = np.abs(np.subtract(*moves[1:, 1:].tocoo().coords)).max(initial=0)
    if len(gains) * float(band) ** 2 < _BAND_WORK:
        system = (sparse.diags_array(moves.sum(axis=1) + gains[:, 0]) - moves).tocsc()[1:, 1:]
        with suppress(RuntimeError):  # Rounding has made it singular.
            factors = splu(system, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
            if (solved := _refined(factors.solve, moves, gains)) is not None:
                return gains[0] + (moves[:1] @ solved)[0]
            if from_any:
                visits = np.abs(factors.solve(moves[:1, 1:].toarray()[0], "T"))
                order = np.roll(np.arange(len(gains)), -1 - visits.argmax())
                return sparse_gains(moves[order][:, order], gains[order], False)
    return _by_rounds(moves, gains)


def _refined(solve: Callable[..., np.ndarray], moves: sparse.csr_array, gains: np.ndarray) -> np.ndarray | None:
    """Each state's gains until state 0, corrected until none of them changes; None if they do not settle.

    What is missing is reckoned from the differences along each move, so no small rate is lost in a state's total.
    """
    (sources, targets), solved = moves.tocoo().coords, np.zeros_like(gains)
    by_source = sparse.csr_array((moves.data, np.arange(moves.nnz), moves.indptr))
    for turn in range(_REFINEMENTS):
        missing = gains - gains[:, :1] * solved + by_source @ (solved[targets] - solved[sources])
        solved[1:] += (correction := solve(missing[1:]))
        change = np.max(np.abs(correction) / (np.abs(solved[1:]) + 1e-290))
        if change < _SETTLED:
            return solved
        if turn and not change < _HOPELESS:
            break
    return None


def _by_rounds(moves: sparse.csr_array, gains: np.ndarray) -> np.ndarray:
    """Each round removes the states that are cheaper than all their neighbours, and so not linked."""
    generator = np.random.default_rng(0)  # Only to break ties.
    while (size := moves.shape[0]) > 1 and _DENSE_FROM * moves.nnz < size**2:
        limits.enforce("ELIMINATION_WORK", 10 * moves.nnz, "The work of eliminating states", "Merge like states.")
        sources, targets = moves.tocoo().coords
        moves.data[sources == targets] = 0
        cost = (np.diff(moves.indptr) + 0.5) * (np.bincount(targets, minlength=size) + 0.5)
        cost *= generator.uniform(1, 1.2, size)
        cost[0] = np.inf
        gone = cost <= np.quantile(cost[1:], 0.6)
        gone[np.where(cost[sources] > cost[targets], sources, targets)[sources != targets]] = False
        onward, kept = moves[gone], moves[~gone]
        shares = kept[:, gone] @ sparse.diags_array(1 / (onward.sum(axis=1) + gains[gone, 0]))
        moves, gains = kept[:, ~gone] + shares @ onward[:, ~gone], gains[~gone] + shares @ gains[gone]
    limits.enforce("ELIMINATION_WORK", size**2, "The work of eliminating states", "Merge like states.")
    if size == 1:
        return gains[0]
    table = sparse.hstack([moves[:, 1:], moves[:, :1], gains]).toarray()
    return gains[0] + table[0, : size - 1] @ dense_gains(table[1:], gains.shape[1] - 1)[:, 1:]
