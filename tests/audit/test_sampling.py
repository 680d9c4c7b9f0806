"""Comparisons that no normal form settles."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp
from comparing import SEEDS, P, Q, R, S, alpha, judged, k, lam, mu, n, p, s, t, whole, x, y
from sympy import Eq, Heaviside, Integral, Rational, exp, gamma, oo, sqrt

from relibook import LimitError, StateModel, Structure
from relibook.audit import identity, same
from relibook.audit.deadline import within

real = sp.Symbol("real", real=True)
cubic = x**3 + lam * x + 1


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        (sp.Max(lam, mu), (lam + mu + abs(lam - mu)) / 2),
        (sp.Sum((-1) ** (k + 1) * sp.binomial(n, k) / k, (k, 1, n)), sp.harmonic(n)),
        (Heaviside(t - 2), sp.Piecewise((0, t < 2), (1, True))),
        (sp.uppergamma(alpha, t) + sp.lowergamma(alpha, t), gamma(alpha)),
        (Integral(P(x) * Q(t - x), (x, 0, t)), Integral(P(t - x) * Q(x), (x, 0, t))),
        (-sp.log(1 - p), sp.log(1 / (1 - p))),
        (((1 - p) * (1 - R)) ** alpha, (1 - p) ** alpha * (1 - R) ** alpha),
        (exp(-t * 2**0.5), exp(-t * sqrt(2))),
        (exp(t**2) * sp.erfc(t), exp(t**2) * (1 - sp.erf(t))),
        (exp(-exp(t)) * sp.erfc(t), exp(-exp(t)) * (1 - sp.erf(t))),
        (
            sp.RootSum(cubic, sp.Lambda(x, exp(x * t)), x),
            sp.RootSum(cubic, sp.Lambda(x, exp(x * t) + x), x) + sp.erf(t) + sp.erfc(t) - 1,
        ),
    ],
)
def test_what_has_no_normal_form_is_sampled(printed, model):
    assert judged(printed, model) == ("confirmed", "numerical")


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        tuple(Structure.parallel(*range(count)).survival(t, 0.0011, 2) for count in (4, 5)),
        (sqrt((lam - mu) ** 2), lam - mu),
        (sqrt(real**2), real),
        (sqrt(lam - mu), sqrt(mu - lam)),
        (exp(-t) + Heaviside(t - 2), exp(-t)),
        (exp(-t) + Heaviside(t - 2000) - Heaviside(t - 2001), exp(-t)),
        (exp(-x) + sp.DiracDelta(x), exp(-x)),
        (sp.Min(lam * t, 10**7), lam * t),
        (sp.Piecewise((t, (t - 5) ** 2 > Rational(1, 100)), (0, True)), t),
        (gamma(1 + 1 / alpha), gamma(1 / alpha)),
        (whole(lam * S(x)), mu * whole(S(y), y)),
        (whole(x * S(x)), x * whole(S(y), y)),
        (whole(S(x)), Integral(S(x), (x, 0, t))),
        (whole(S(x) * exp(-Integral(P(y), (y, 0, x)))), whole(S(x))),
        (sp.Sum(1 / k, (k, 1, n)), sp.harmonic(n + 1)),
        (sp.Sum(sp.sin(k) / k, (k, 1, n)), sp.harmonic(n)),
        (sp.Matrix([[lam, mu]]), sp.Matrix([lam, mu])),
        (Eq((s + lam) * P(s), Q(s)), Eq((s + mu) * P(s), Q(s))),
        (Eq(P(s) * Q(s), 0), Eq(P(s), 0)),
        (Eq((1 - R) * x, (1 - R) * y), Eq((1 - R) * x, 2 * (1 - R) * y)),
        (Eq(lam * x, lam * y), Eq(lam * x, 2 * lam * y)),
        (Eq(lam * (x + y), lam * (x + 2 * y)), Eq(lam * (x + y), lam * (3 * x + 2 * y))),
        (Eq(s + lam, 0), Eq(s + mu, 0)),
        (Eq(x * (x + 1), x**2 + x), Eq(x, 1)),
        (sp.IndexedBase("r")[1] * t, sp.IndexedBase("r")[2] * t),
        (oo, 1 / lam),
    ],
)
def test_differences_are_found(printed, model):
    assert same(printed, model) is False


@pytest.mark.parametrize("seed", SEEDS)
def test_a_difference_is_found_on_whatever_scale_it_lies(seed):
    draw = random.Random(seed)
    scale, shape, count = 10 ** draw.uniform(-9, 9), draw.choice([0.5, 1, 2, 7]), draw.randrange(2, 9)
    failed = 1 - exp(-((t / scale) ** shape))
    assert not same(1 - failed**count, 1 - failed ** (count + 1))
    assert not same(failed + Heaviside(t - scale) - Heaviside(t - 1.01 * scale), failed)
    assert same(sp.expand(1 - failed**count), 1 - failed**count)


def test_long_floats_that_cancel_keep_their_digits():
    def stages(kind, step):
        rates = [kind(Rational(1, 10) + k * step) for k in range(4)]
        return StateModel([(k, k + 1, rate) for k, rate in enumerate(rates)], up=range(4)).reliability(t)

    step = Rational(1, 10**7)
    assert same(stages(Rational, step), stages(float, step))
    assert not same(stages(Rational, 2 * step), stages(float, step))


def test_a_product_too_large_to_multiply_out_is_sampled():
    rates = sp.symbols("a:40")
    assert same(sp.prod(1 - a**2 for a in rates), sp.prod((1 - a) * (1 + a) for a in rates))


def test_what_cannot_be_decided_is_refused_in_any_thread(monkeypatch):
    monkeypatch.setattr(identity, "_SECONDS", 0.2)
    endless = sp.Sum(sp.sin(k * t) / gamma(sqrt(k)), (k, 1, 10**9))
    with ThreadPoolExecutor() as pool, pytest.raises(LimitError, match="neither proved equal"):
        pool.submit(same, endless, t).result()


def test_the_time_limit_leaves_a_debugger_in_place():
    earlier = sys.gettrace()
    assert (within(0.01, lambda: sum(map(lambda x: x, iter(int, 1)))), sys.gettrace()) == (None, earlier)  # noqa: C417
    assert within(5, sys.gettrace) is earlier


apart = (mu * exp(-lam * t) - lam * exp(-mu * t)) / (mu - lam)


@pytest.mark.parametrize(
    "in_cases",
    [
        lambda equal: sp.Piecewise((equal, Eq(lam, mu)), (apart, True)),
        lambda equal: sp.Piecewise((apart, sp.Ne(lam, mu)), (equal, True)),
        lambda equal: sp.Piecewise((apart, lam < mu), (sp.expand(apart), lam > mu), (equal, True)),
    ],
)
def test_a_branch_for_equal_rates_is_judged(in_cases):
    right, wrong = in_cases((1 + lam * t) * exp(-lam * t)), in_cases((1 + 2 * lam * t) * exp(-lam * t))
    assert [judged(printed, model)[0] for printed in (right, wrong) for model in (apart, right)] == [
        *["confirmed"] * 2,
        *["error"] * 2,
    ]


def test_a_branch_for_one_value_is_judged():
    assert not same(sp.Piecewise((2 * t, Eq(x, 0)), ((1 - exp(-x * t)) / x, True)), (1 - exp(-x * t)) / x)
    assert same(sp.Piecewise((t, Eq(x, 0)), ((1 - exp(-x * t)) / x, True)), (1 - exp(-x * t)) / x)


def test_a_sum_is_compared_only_where_it_has_terms():
    assert judged(sp.Sum(1 / x, (x, k, n)), sp.harmonic(n) - sp.harmonic(k - 1))[0] == "confirmed"
    assert judged(sp.Sum(1 / x, (x, k, n)), sp.harmonic(n) - sp.harmonic(k))[0] == "error"
