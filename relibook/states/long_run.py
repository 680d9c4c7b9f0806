"""Mean time to failure and the steady state, reducible chains included."""

import decimal
from collections.abc import Collection, Mapping, Sequence

import numpy as np
import sympy

from relibook.polynomials import flint_fraction, rational
from relibook.states import symbolic
from relibook.states.block_elimination import sparse_gains
from relibook.states.chain import Chain, Rates, moves_and_exits, sparse_matrix, split_states
from relibook.states.elimination import times_in_states
from relibook.states.supplementary import equivalent_rates
from relibook.values import Kind, Value, in_kind, is_rational, kind_of

# Along a chain of 100,000 states, the ratio of two probabilities can leave the range of floats.
_WIDE_FLOATS = decimal.Context(prec=30, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
_FEW_STATES, _RANGE = 50, 1e200


def mttf(chain: Chain, up: Collection[int]) -> Value:
    """The mean time to the first down state: infinite where failure is not certain."""
    kind = kind_of(chain.inputs)
    rates, weights, passing, closed = _classified(chain.stopped_outside(up), up, kind)
    if any(states[0] in weights for states in closed):
        return in_kind(sympy.oo, kind)
    return in_kind(_mean_gain(rates, passing, dict.fromkeys(passing, 1), kind) if passing else 0, kind)


def steady_probability(chain: Chain, wanted: Collection[int]) -> Value:
    """The long-run chance of being in a wanted state: each closed class's share, by the chance of ending there."""
    kind = kind_of(chain.inputs)
    rates, weights, passing, closed = _classified(chain, wanted, kind)
    shares = [_mean_gain(rates, states, {i: weights.get(i, 0) for i in states}, kind, True) for states in closed]
    if len(set(shares)) == 1:
        return in_kind(shares[0], kind)
    home = {state: share for states, share in zip(closed, shares, strict=True) for state in states}
    gains = dict.fromkeys(passing, 0)
    for (source, target), rate in rates.items():
        if source in gains and target in home:
            gains[source] += rate * home[target]
    return in_kind(_mean_gain(rates, passing, gains, kind), kind)


def _classified(
    chain: Chain, wanted: Collection[int], kind: Kind
) -> tuple[Rates, dict[int, Value], list[int], list[list[int]]]:
    """Constant rates with the same long run, each state's wanted share, the passing states and the closed classes."""
    chain = chain.exact() if kind is Kind.DECIMAL else chain
    if chain.continuing:
        chain, wanted = chain.in_stages(wanted)
    equivalent = equivalent_rates(chain, 0.0 if kind is Kind.FLOAT else sympy.S.Zero)
    return equivalent.rates, equivalent.weights(wanted), *split_states(equivalent.rates, chain.size, chain.start)


def _mean_gain(
    rates: Rates, states: Sequence[int], gains: Mapping[int, Value], kind: Kind, is_closed: bool = False
) -> Value:
    """Each state earns at its own rate: the gain before leaving them, or per unit of time in a closed class."""
    if is_closed and len(set(gains.values())) == 1:
        return gains[states[0]]
    if kind is Kind.FLOAT and len(states) > _FEW_STATES:
        rows = sparse_matrix(rates, np.fromiter(rates.values(), float), 1 + max(map(max, rates)))[states]
        outside = np.isin(np.arange(rows.shape[1]), states, invert=True)
        table = np.column_stack([rows @ outside, [float(gains[state]) for state in states], np.ones(len(states))])
        with np.errstate(all="ignore"):
            leaving, gain, time = sparse_gains(rows[:, states], table, is_closed)
        if time < _RANGE and (is_closed or leaving > 1 / _RANGE):
            return gain / (time if is_closed else leaving)
    moves, exits = moves_and_exits(rates, states)
    if kind is not Kind.FLOAT and not all(map(is_rational, [*moves.values(), *exits.values(), *gains.values()])):
        return symbolic.solve_within(rates, states, weights=gains.values()).weighted(gains, is_closed)
    number = (lambda x: decimal.Decimal(float(x))) if kind is Kind.FLOAT else flint_fraction
    moves, exits = {pair: number(r) for pair, r in moves.items()}, {state: number(r) for state, r in exits.items()}
    with decimal.localcontext(_WIDE_FLOATS):
        times, leaving = times_in_states(moves, states, exits)
        total = sum(times[state] * number(gain) for state, gain in gains.items())
        total /= sum(times.values()) if is_closed else leaving
    return float(total) if kind is Kind.FLOAT else rational(total)
