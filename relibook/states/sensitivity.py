"""The derivative of a measure by a rate."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import sympy

from relibook.errors import InputError, unknown_name
from relibook.states import exponential, long_run, over_time, symbolic
from relibook.states.chain import Chain, sparse_matrix
from relibook.states.inputs import require_measure
from relibook.states.model import StateModel
from relibook.values import Kind, Name, Value, by_symbol, checked, in_kind, kind_of, rationalised

_LONG_RUN = {"mttf": long_run.mttf, "steady_availability": long_run.steady_probability}
_STEPS = (1e-60, 7e-61)
_AGREEMENT = 1e-10


def sensitivity(
    model: StateModel,
    measure: str,
    rate: sympy.Symbol | tuple[Name, Name],
    at: Mapping[sympy.Symbol, Value] | None = None,
    t: Value = None,
) -> Value:
    """The derivative of ``measure``, a method's name, by a symbol or by the rate of one (source, target) pair.

    ``at`` gives values for symbols. The result is a formula while a symbol is left. At numerical
    times it comes from the matrix exponential with a complex step, and never from a finite difference.

    >>> lam = sympy.Symbol("lambda")
    >>> sensitivity(StateModel([("up", "down", lam)], up=["up"]), "mttf", lam)
    -1/lambda**2
    """
    require_measure(measure, t, _LONG_RUN)
    symbols = model.chain.symbols
    values = by_symbol(at, symbols)
    if isinstance(rate, sympy.Symbol | str):
        (rate,) = by_symbol({rate: None}, symbols)
        if rate not in symbols:
            raise unknown_name("symbol", str(rate), map(str, symbols))
    else:
        model, rate = _with_own_symbol(model.subs(values), rate)
        values = {rate: 0}
    point = checked(values.pop(rate, rate), f"The value of {rate}", arrays=False)
    free = model.subs(values)
    at_point = free.subs({rate: point}).chain
    kind = kind_of([*at_point.inputs, point, t, sympy.S.One])  # An exact derivative is a sympy number.
    chain, up = free.chain.exact(), free.indices(free.up)
    if t is None:
        formula = in_kind(_LONG_RUN[measure](chain, up), Kind.EXACT)
        if formula is sympy.oo:
            raise InputError("The MTTF is infinite, so it has no derivative.")
        return in_kind(_slope(formula, rate, rationalised(point)), kind)
    t, step, integrated = over_time.checked_time(t, chain.inputs), sympy.Dummy("step"), measure == "uptime"
    chain, up = over_time.with_constant_rates(chain.stopped_outside(up) if measure == "reliability" else chain, up)
    point, entries = rationalised(point), set(chain.rates.values())
    lines = {entry: entry.subs(rate, point) + step * _slope(entry, rate, point) for entry in entries}
    chain = replace(chain, rates={pair: lines[entry] for pair, entry in chain.rates.items()})
    if isinstance(t, sympy.Basic):
        return over_time.formula(chain, up, t, integrated, kind, step)
    at_point.require_numbers("A sensitivity at a given time")
    result = _at_times(chain, up, step, np.ravel(t).astype(float), integrated) if np.size(t) else t
    return result.reshape(np.shape(t)) if np.ndim(t) else float(result[0])


def _slope(formula: sympy.Expr, rate: sympy.Symbol, point: sympy.Expr) -> sympy.Expr:
    slope = formula.diff(rate).subs(rate, point)
    if slope.has(sympy.nan, sympy.zoo, sympy.oo):
        raise InputError("The derivative divides by zero at a rate of 0, or at equal rates. Move the rate a little.")
    return slope


def _with_own_symbol(model: StateModel, pair: Any) -> tuple[StateModel, sympy.Symbol]:
    """The model with a symbol added to the rate of one transition."""
    pairs = [(source, target) for source, target, _ in model.transitions]
    if pair not in pairs:
        raise unknown_name("transition", pair, pairs)
    if tuple(map(model.states.index, pair)) not in model.chain.rates:
        raise InputError(f"{pair!r} has a repair time, not a rate. Make its mean a symbol, and name that.")
    extra = sympy.Dummy("extra")
    return model.with_transitions([*model.transitions, (*pair, extra)]), extra


def _at_times(chain: Chain, up: Collection[int], step: sympy.Dummy, times: np.ndarray, integrated: bool) -> np.ndarray:
    """An imaginary step puts the derivative in the imaginary part. Where two steps disagree, it has cancelled."""
    numbers = {entry: complex(entry.xreplace({step: sympy.I})) for entry in set(chain.rates.values())}
    rates, reward, results = np.array([numbers[entry] for entry in chain.rates.values()]), chain.indicator(up), []
    for size in _STEPS:
        matrix = sparse_matrix(chain.rates, rates.real + 1j * size * rates.imag, chain.size)
        solve = partial(exponential.expected_reward, matrix, chain.start, times=times, integrated=integrated)
        good, bad = solve(reward), solve(1 - reward)
        results.append(np.where(good.real < bad.real, good.imag, -bad.imag) / size)  # The rarer side cancels less.
    result, is_small = results[0], chain.size <= over_time.EXACT_STATES
    may_have_vanished = is_small & (result == 0) & (times > 0)
    doubtful = np.flatnonzero(may_have_vanished | (abs(result - results[1]) > _AGREEMENT * abs(result)))
    if doubtful.size:
        if not is_small:
            raise InputError(f"At t = {times[doubtful[0]]} the rate has so little effect that rounding errors hide it.")
        formula = symbolic.closed_form(chain, up, t := sympy.Dummy("t"), integrated, step)
        result[doubtful] = [formula.xreplace({t: rationalised(time)}).evalf(maxn=10_000) for time in times[doubtful]]
    return result
