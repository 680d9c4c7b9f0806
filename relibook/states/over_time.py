"""The chance of being in given states at time t: in closed form for exact input, else in floats."""

from collections.abc import Collection, Iterable

import numpy as np
import sympy

from relibook.errors import InputError
from relibook.states import exponential, numerical_inversion, symbolic
from relibook.states.chain import Chain
from relibook.states.unrounded import Unrounded
from relibook.values import Kind, Value, checked, in_kind, kind_of, needed_digits, symbols_in, to_sympy

#: Above this many states, an exact numerical time is answered in floats: no closed form would be readable.
EXACT_STATES = 30
_FEW_STAGES = 200
_SPARE_DIGITS, _HARMLESS_ERROR = 15, 1e-11


def probability(chain: Chain, wanted: Collection[int], t: Value, integrated: bool = False) -> Value:
    """The probability at time t, or its integral from 0 to t."""
    t = checked_time(t, chain.inputs)
    kind = kind_of([t, *chain.inputs])
    if not (isinstance(t, sympy.Basic) and symbols_in([t, *chain.inputs])):
        chain.require_numbers("A value at a given time")
        if kind is Kind.FLOAT or chain.repairs or chain.size > EXACT_STATES:
            return _in_floats(chain, wanted, np.asarray(t, dtype=float), integrated)
    return formula(*with_constant_rates(chain.exact(), wanted), to_sympy(t), integrated, kind)


def formula(
    chain: Chain, wanted: Collection[int], t: sympy.Expr, integrated: bool, kind: Kind, step: sympy.Dummy | None = None
) -> sympy.Expr:
    """`symbolic.closed_form` in the given kind of number. Decimals keep as many digits as cancel."""
    x, from_floats = t if t.is_Symbol else sympy.Dummy("t"), kind in (Kind.FLOAT, Kind.DECIMAL)
    result = symbolic.closed_form(chain, wanted, x, integrated, step, from_floats)
    roots = result.atoms(sympy.Float)
    # With several rates as symbols, how close the poles are depends on their values.
    cancels = len(result.free_symbols) <= 2 and not t.is_number and needed_digits(result, x, _HARMLESS_ERROR) > 15
    digits = needed_digits(result, x) + _SPARE_DIGITS if cancels or (roots and not from_floats) else 0
    if from_floats:
        result = in_kind(result, Kind.DECIMAL, x)
    else:
        result = result.xreplace({number: sympy.Float(number, digits) for number in roots})
    result = result.xreplace({x: t})
    if cancels:
        return result.xreplace({symbol: Unrounded(symbol, digits) for symbol in result.free_symbols})
    return float(result) if kind is Kind.FLOAT else result


def with_constant_rates(chain: Chain, wanted: Collection[int]) -> tuple[Chain, set[int]]:
    """The chain in stages, which only an Erlang repair time has."""
    chain, counted = chain.in_stages(wanted)
    for _, time in chain.repairs.values():
        raise InputError(f"{time} has no closed form: give t in numbers. Sensitivities need constant rates or Erlang.")
    return chain, counted


def checked_time(t: Value, rates: Iterable[Value]) -> Value:
    """The time, unless a rate depends on it. A time such as 1/λ may share a symbol with the rates."""
    t = checked(t, "The time")
    names = {str(t)} if isinstance(t, sympy.Symbol) else {"t"} & set(map(str, symbols_in([t])))
    for name in names & set(map(str, symbols_in(rates))):
        raise InputError(f"A rate depends on the time {name}, but must be constant. Use a RepairTime such as Weibull.")
    return t


def _in_floats(chain: Chain, wanted: Collection[int], times: np.ndarray, integrated: bool) -> Value:
    if not times.size:
        return times
    if chain.repairs:
        staged, counted = chain.in_stages(wanted)
        if chain.continuing or (staged.size <= _FEW_STAGES and not staged.repairs):
            chain, wanted = staged, counted
    if chain.repairs:
        values = numerical_inversion.expected_reward(chain, wanted, times.ravel(), integrated)
    else:
        reward = chain.indicator(wanted)
        values = exponential.expected_reward(chain.float_rates(), chain.start, reward, times.ravel(), integrated)
    values = np.minimum(values.reshape(times.shape), times if integrated else 1)
    return values if times.ndim else float(values)
