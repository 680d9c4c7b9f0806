"""State models solved in 150 digits, with nothing of the package's."""

import flint
import mpmath
import pytest
import sympy as sp

mp = mpmath.mp.clone()
mp.dps = 150


def number(value):
    return mp.mpf(str(value.evalf(mp.dps))) if isinstance(value, sp.Basic) else mp.mpf(value)


def generator(transitions, moving=None):
    """Q for states 0, 1, …, with one spare row and column. Only the ``moving`` states are ever left."""
    matrix = mp.zeros(2 + max(max(source, target) for source, target, _ in transitions))
    for source, target, rate in transitions:
        if moving is None or source in moving:
            matrix[source, target] += number(rate)
            matrix[source, source] -= number(rate)
    return matrix


def exponential(matrix):
    """In Arb's intervals, which bound their own error and are far faster than mpmath."""
    with flint.ctx.workdps(2 * mp.dps):
        rows = flint.arb_mat(matrix.tolist()).exp().tolist()
        assert all(entry.rad() < 10.0**-mp.dps for row in rows for entry in row)
        return mp.matrix([[mp.mpf(entry.mid()) for entry in row] for row in rows])


def over_time(transitions, up, measure, t):
    """The availability, reliability or uptime from state 0."""
    matrix = generator(transitions, up if measure == "reliability" else None)
    for state in up:
        matrix[state, matrix.cols - 1] = 1  # The spare column gathers the time up.
    moves = exponential(matrix * number(t))
    return moves[0, matrix.cols - 1] if measure == "uptime" else sum(moves[0, state] for state in up)


def close_to(value, digits):
    return pytest.approx(float(value), rel=10.0**-digits, abs=1e-80)
