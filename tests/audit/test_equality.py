"""Proofs, and the slips that are the reader's own."""

import random
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from comparing import SEEDS, P, Q, R, S, alpha, judged, k, lam, mu, n, p, s, t, unit, whole, x, y
from sympy import Eq, Integral, Rational, exp, gamma, oo, sqrt

from relibook import InputError
from relibook.audit import Cause, same

root = sqrt(lam**2 + 6 * lam * mu + mu**2)


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        (1 / (s + lam) - 1 / (s + mu), (mu - lam) / (s**2 + (lam + mu) * s + lam * mu)),
        (
            gamma(1 / alpha) / alpha / (6 * lam) ** (1 / alpha),
            gamma(1 + 1 / alpha) * (2 * lam) ** (-1 / alpha) / 3 ** (1 / alpha),
        ),
        ((2 * x + 2 * y) ** (1 / alpha), 2 ** (1 / alpha) * (x + y) ** (1 / alpha)),
        (1 - (1 - exp(-lam * t**alpha)) ** 2, 2 * exp(-lam * t**alpha) - exp(-2 * lam * t**alpha)),
        (exp(-(lam + mu) * t / 2) ** 2 * (1 + t), (exp(-lam * t) + t * exp(-lam * t)) / exp(mu * t)),
        (exp(-2 * lam**2 * t / (3 * lam + mu + root)), exp(-(3 * lam + mu - root) * t / 4)),
        (8 * lam**2 / (3 * lam + mu + root), 3 * lam + mu - root),
        (sp.cosh(lam * t) * exp(-lam * t), (1 + exp(-2 * lam * t)) / 2),
        (sp.sin(2 * t), 2 * sp.sin(t) * sp.cos(t)),
        (sqrt(sp.pi / (6 * lam)), sqrt(sp.pi) / sqrt(2) / sqrt(3 * lam)),
        (4**t + sp.log(6 * lam), exp(2 * t * sp.log(2)) + sp.log(2) + sp.log(3 * lam)),
        ((1 - S(2 * (s + lam))) / s, 1 / s - S(2 * s + 2 * lam) / s),
        (sp.Matrix([[lam * (1 + mu)]]), sp.Matrix([[lam + lam * mu]])),
        (sp.ImmutableMatrix([[lam * (1 + mu), 0]]), np.array([[lam + lam * mu, 0]])),
        (whole(lam * S(x)), lam * whole(S(y), y)),
        (whole((lam + x) * S(x) + P(x, t)), lam * whole(S(y), y) + whole(y * S(y), y) + whole(P(k, t), k)),
        (Integral(lam * P(x, y), (x, 0, y), (y, 0, t)), lam * Integral(Integral(P(k, x), (k, 0, x)), (x, 0, t))),
        (Integral(lam * S(x) + P(x), x), lam * Integral(S(x), x) + Integral(P(x), x)),
        (whole(exp(-lam * x)), 1 / lam),
        (sp.Derivative(t * P(t), t), P(t) + t * P(t).diff(t)),
        (sp.Sum(1 / k, (k, 1, n)), sp.harmonic(n)),
        (Eq((s + lam) * P(s), 1 + mu * Q(s)), Eq(P(s), (1 + mu * Q(s)) / (s + lam))),
        (Eq(P(t).diff(t) + lam * P(t), Q(t)), Eq(2 * Q(t) - 2 * lam * P(t), 2 * P(t).diff(t))),
        (Eq(P(s) * (1 - S(s)), Q(s)), Eq(P(s), Q(s) / (1 - S(s)))),
        (Eq(x * (lam - mu), y), Eq(x, y / (lam - mu))),
        (Eq(lam * mu * x, mu**2 * y), Eq(lam * x, mu * y)),
        (Eq(sp.Matrix([2 * x, y]), sp.Matrix([2 * lam, mu])), Eq(sp.Matrix([x, y]), sp.Matrix([lam, mu]))),
        (Eq(3 * x + 3, 6 * y), Eq(x + 1, 2 * y)),
        (exp(-0.5 * t), exp(-t / 2)),
    ],
)
def test_identities_are_proved(printed, model):
    assert judged(printed, model) == ("confirmed", "exact")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rearranged_formula_is_proved_and_a_changed_one_is_not(seed):
    draw = random.Random(seed)
    rate = Rational(draw.randrange(1, 99), 10 ** draw.randrange(12))
    parts = [lam, t, S(s + mu), exp(-rate * t), exp(-lam * t**alpha), gamma(1 / alpha), (6 * mu) ** (1 / alpha)]
    a, b, c, d = (draw.randrange(1, 9) * u + v for u, v in (draw.sample(parts, 2) for _ in range(4)))
    formula = a * b**2 / c + d
    assert judged(sp.expand(a * b**2 + c * d) / c, formula) == ("confirmed", "exact")
    assert not same(formula + Rational(1, 10 ** draw.randrange(30)) * draw.choice(parts), formula)


def test_a_bare_float_has_no_printed_digits():
    assert (same(0.1 + 0.2, 0.3), same(0.3, 0.1 + 0.2), same(0.98, 0.9801), same(np.inf, oo)) == (
        True,
        True,
        False,
        True,
    )


def test_formulas_in_different_letters_are_not_judged():
    with pytest.raises(InputError, match="symbols differ: the printed formula has p, and the computed one R"):
        judged(2 * p - p**2, 2 * R - R**2)
    assert same(sp.Poly(2 * p - p**2), sp.Poly(2 * R - R**2))
    assert judged(1 / lam, 1 / mu, cause=Cause("The wrong rate."))[0] == "error"
    assert judged(s + lam, s + mu) == ("error", "exact")


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        ([2 * p - p**2], [2 * R - R**2]),
        (exp(-sp.Symbol("lam") * t), exp(-lam * t)),
        (exp(-sp.Symbol("λ₁") * t), exp(-sp.Symbol("lambda_1") * t)),
        (sp.Symbol("k1") * t - lam, sp.Symbol("K1") * t - lam),
        (sp.Symbol("e") ** (-lam * t), exp(-lam * t)),
        (sp.Symbol("pi") / lam, sp.pi / lam),
        ({"up": sp.Symbol("lam") * t}, {"up": lam * t}),
    ],
)
def test_a_slip_in_naming_is_the_reader_s(printed, model):
    with pytest.raises(InputError, match="symbols differ"):
        judged(printed, model)


def test_a_list_of_rounded_floats_is_asked_for_as_strings():
    with pytest.raises(InputError, match="must be a string"):
        judged([0.333, 0.667], [1 / 3, 2 / 3])


@pytest.mark.parametrize(
    "holder", [tuple, np.array, np.float32, lambda items: dict(enumerate(items)), lambda items: [[*items]]]
)
def test_so_are_rounded_floats_in_any_other_collection(holder):
    with pytest.raises(InputError, match="must be a string"):
        judged(holder([0.333, 0.667]), holder([1 / 3, 2 / 3]))
    assert judged(holder([0.333, 0.767]), holder([1 / 3, 2 / 3]))[0] == "error"


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        ("0.9927 + 0.0073e^(-2.7383t)", unit()),
        (0.9927 + 0.0073 * exp(-2.7383 * t), unit()),
        (0.9927 + 0.0073 * exp(-2.7383 * t), unit(0.02)),
        (exp(-t / 100), exp(-lam * t)),
        (sp.Integer(500), 1 / lam),
        (unit(), unit(0.02, 2.7183)),
        ("1/(s + 2)", 1 / (s + lam)),
    ],
)
def test_numbers_against_symbols_are_the_reader_s_slip(printed, model):
    with pytest.raises(InputError, match="numbers where the other has symbols"):
        judged(printed, model)
    assert judged(printed, model, cause=Cause("None was found."))[0] == "error"


def test_same_refuses_rounded_numbers_against_symbols_too():
    with pytest.raises(InputError, match="numbers where the other has symbols"):
        same(0.9927 + 0.0073 * exp(-2.7383 * t), unit())
    assert not same(1 / s, 1 / (s + lam))


def test_a_rate_that_the_paper_has_dropped_is_an_error():
    assert judged("3/(2λ)", (3 * lam + mu) / (2 * lam**2)) == ("error", "exact")


@pytest.mark.parametrize("texts", [("mu/(lam+mu)", "mu/(mu+lam)"), ("lam mu", "mu lam"), ("λμ", "μλ"), ("0.5", "0.50")])
def test_a_model_is_not_a_text(texts):
    with pytest.raises(InputError, match="must be computed"):
        judged(*texts)


def test_keys_of_another_type_are_the_reader_s_slip():
    with pytest.raises(InputError, match="keys look alike"):
        judged({"1": lam}, {1: lam})


def test_words_are_compared_as_words():
    assert (same("Weibull", "Weibull"), same("cold standby", "hot standby")) == (True, False)


def test_an_equation_may_be_given_as_text():
    model = Eq(P(s), (1 + mu * Q(s)) / (s + lam))
    assert judged("(s + λ) P(s) = 1 + μ Q(s)", model) == ("confirmed", "exact")
    assert judged("(s + μ) P(s) = 1 + μ Q(s)", model)[0] == "error"
    with pytest.raises(InputError, match="Only one of the two is an equation"):
        judged(Eq(P(s), 1 / (s + lam)), 1 / (s + lam))


@pytest.mark.parametrize("left", ["R(t) =", "A(∞) ≈", r"\text{MTTF} \approx", "λ =", "="])
def test_a_left_side_is_to_be_left_out(left):
    with pytest.raises(InputError, match="Leave the left side"):
        judged(left + " e^{-λt}", exp(-lam * t))


def test_the_paper_s_own_letters_are_given_as_symbols():
    assert judged("R + QR", 2 * R - R**2, symbols={"Q": 1 - R}) == ("confirmed", "exact")
    assert judged("1/(s + μ)", 1 / (s + lam), symbols=[mu]) == ("error", "exact")
    assert same(["1/(s + λ)", "0.33"], [1 / (s + lam), Fraction(1, 3)])
