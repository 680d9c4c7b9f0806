import random

import numpy as np
import pytest
import sympy as sp

from relibook import InputError, StateModel
from relibook.audit import same
from relibook.evaluation import evaluate

t, x = sp.symbols("t x")


@pytest.mark.parametrize("name", ["lambda", "exp", "x1", "add", r"\bar{P}_0", "1 / 0", "print('ran')"])
def test_a_symbol_s_name_is_never_code(name, capsys):
    odd = sp.Symbol(name)
    assert evaluate(sp.exp(odd) - t, {odd: 0, t: [0.5, 1]}).tolist() == [0.5, 0]
    bound = sp.Sum(odd * t, (odd, 1, 3)) + sp.Integral(2 * odd, (odd, 0, t))
    assert evaluate(bound, {t: 2}) == pytest.approx(16)
    assert same(sp.Max(odd, 0) + sp.erf(odd), odd + 1 - sp.erfc(odd))
    with pytest.raises(InputError, match="cannot be evaluated"):
        evaluate(sp.Function(name)(t), {t: 1})
    assert not capsys.readouterr().out


@pytest.mark.parametrize(
    ("formula", "at", "expected"),
    [
        (1 - sp.exp(-t), 1e-20, 1e-20),
        (sp.log(1 + t), 1e-20, 1e-20),
        (sp.log(sp.cos(t)), 1e-10, -5e-21),
        ((1 - sp.exp(-t)) / (1 - sp.exp(-2 * t)), 1e-15, 0.5),
        ((1 - t) ** (10**17), 1e-17, np.exp(-1)),
        (sp.exp(t) / (1 + sp.exp(t)), 1000, 1),
        (sp.exp(t) * (1 - (1 - sp.exp(-t)) ** 2), 200, 2),
        (sp.cosh(t) * sp.exp(-t), 1e6, 0.5),
        (sp.Heaviside(t - 2), 2, 0.5),
        (sp.sqrt(t - 2), 2, 0),
        (sp.sqrt(t - 2), 1, np.nan),
        ((1 - sp.exp(-t)) / t, 0, np.nan),
        (1 / t, 0, np.inf),
        (sp.zoo * t, 1, np.nan),
        (sp.RootSum(x**3 + t * x + 1, sp.Lambda(x, sp.exp(x * t)), x), 0, 3),
    ],
)
def test_values_that_floats_alone_get_wrong(formula, at, expected):
    assert evaluate(formula, {t: at}) == pytest.approx(expected, rel=1e-10, abs=0, nan_ok=True)


@pytest.mark.parametrize("seed", range(8))
def test_close_poles_keep_their_digits(seed):
    draw = random.Random(seed)
    step, count = 10 ** draw.uniform(-9, -1), draw.randrange(2, 6)
    model = StateModel([(k, k + 1, 0.1 + k * step) for k in range(count)], up=range(count))
    times = np.array([0, 1, 10, 100])
    assert evaluate(model.reliability(t), {t: times}) == pytest.approx(model.reliability(times), rel=1e-9)


def test_a_symbol_without_a_value_is_named():
    with pytest.raises(InputError, match="no value was given for x"):
        evaluate(x * t, {t: 1})
