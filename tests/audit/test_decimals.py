"""The one rule for the numbers in a printed formula."""

import random
from fractions import Fraction

import pytest
import sympy as sp
from comparing import SEEDS, P, Q, R, judged, lam, mu, s, t, unit, x
from sympy import Eq, Integral, Rational, exp, sqrt

from relibook import InputError, LimitError, StateModel
from relibook.audit import Cause, same

one_unit = unit(0.02, 2.7183)
pole = (x + 2) / (2 * x + 3) * exp(x * t)
three = 3 * exp(-t / 50) / 4 - 7 * exp(-3 * t / 50) / 20 + 3 * exp(-t / 100) / 5
four = 1.1 * exp(-t / 70) - exp(-t * sqrt(2)) / 7 + exp(-1.998412 * t) / 30 + exp(-t * sp.pi) / 105


@pytest.mark.parametrize(
    ("verdict", "printed", "model"),
    [
        ("confirmed", "0.99270 + 0.0073038 exp(-2.7383t)", one_unit),
        ("confirmed", "0.99269 + 0.0073038 exp(-2.7383t)", one_unit),
        ("rounding", "0.99270 + 0.0073039 exp(-2.7383t)", one_unit),
        ("error", "0.99270 + 0.0073083 exp(-2.7383t)", one_unit),
        ("error", "0.99270 + 0.0073038 exp(-2.7183t)", one_unit),
        ("error", "0.90000 + 0.0073038 exp(-2.7383t)", one_unit),
        ("error", "0.992700 + 0.0073038 exp(-2.7383t)", one_unit),
        ("confirmed", "0.99993 + 0.00007 e^(−1.5001t)", unit(0.0001, 1.5)),
        ("confirmed", "0.99993 + 7×10^-5 e^(−1.5001t)", unit(0.0001, 1.5)),
        ("rounding", "0.99993 + 0.00006 e^(−1.5001t)", unit(0.0001, 1.5)),
        ("error", "0.99993 − 0.00007 e^(−1.5001t)", unit(0.0001, 1.5)),
        ("error", "0.99993 + 0.00014 e^(−1.5001t)", unit(0.0001, 1.5)),
        ("confirmed", "1.0000 + 0.0000 exp(-1.5000t)", unit(1e-5, 1.5)),
        ("confirmed", "0.0000 e^(-0.10t) + 1.0000 e^(-1.50t)", exp(-0.097 * t) / 30000 + 0.99997 * exp(-1.5 * t)),
        ("rounding", "1.0000 e^(-0.00001t)", 1.00001 * exp(-0.0000098 * t) - 0.00001 * exp(-t)),
        ("confirmed", "0.999 + 0.000 e^(-1.500t)", unit(1e-9, 1.5)),
        ("rounding", "0.67 + 0.33e^(-3.0t) + 0.000e^(-7.0t)", unit(1, 2)),
        ("rounding", "(1.0000 + 6.667e-12 e^(-3.0000t))^2", unit(1e-11, 1.5) ** 2),
        ("error", "(1.0000 + 6.667e-8 e^(-3.0000t))^2", unit(1e-7, 1.5) ** 2),
        ("confirmed", "exp(-0.02t)", exp(-0.024 * t)),
        ("error", "exp(-0.020t)", exp(-0.024 * t)),
        ("error", "0.2/λ", 0.11 / lam),
        ("error", "(1.02 - 1.00)/λ", 0.005 / lam - 0.01 / lam * 2),
        ("error", "(1.04 - 1.00)/λ", 0.02 / lam),
        ("error", "(100.0λ + 151.0)/(-1.0λ)", (100 * lam + 151) / lam),
        ("confirmed", "1.8(0.51 + 0.072e^(-2.1t))", 0.928951 + 0.1315775 * exp(-2.051162 * t)),
        ("confirmed", "1.48338(0.674268 - 0.000133323e^(-1.13228t))", 1.000198 - 0.0001977694 * exp(-1.132276 * t)),
        ("confirmed", "0.724e^(-0.382t) + 0.276e^(-2.618t)", sp.RootSum(x**2 + 3 * x + 1, sp.Lambda(x, pole), x)),
        ("error", "(0.0105t + 0.5725)e^(-0.06t) + 0.1875e^(0.02t) + 0.24e^(-0.01t)", three),
        ("error", "(0.0105t + 0.5725)e^(-0.06t) + 0.1875e^(-0.02t) + 0.24e^(-0.01t)", three),
        ("error", "0.75e^(-0.02t) + 0.35e^(-0.06t) + 0.60e^(-0.01t)", three),
        ("confirmed", "1/(1 + 0.000t)", 1 / (1 + t / 9999)),
        ("confirmed", "1/(0.1λ)^2", 1 / (0.051 * lam) ** 2),
        ("rounding", "0.999 + 0.001e^(-0.666t)", 0.99935 + 0.00059 * exp(-0.666 * t) - 0.00035 * exp(-0.756 * t)),
        ("error", "3.9996t", 4 * t),
        ("error", "3.7t + 1.23321", Rational(37, 10) * (Rational(1, 3) + t)),
        ("error", "3.7(0.3383 + t)", Rational(37, 10) * (Rational(1, 3) + t)),
        ("confirmed", "1.1e^(-0.0142857t) - 0.142857e^(-1.41421t) + 0.0333e^(-1.99841t) + 0.0095e^(-3.14t)", four),
        ("error", "1.1e^(-0.0142857t) - 0.142857e^(-1.41421t) + 0.0333e^(-0.199841t) + 0.0095e^(-3.14t)", four),
        ("confirmed", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit),
        ("confirmed", 0.993 + 0.0073 * exp(-2.74 * t), one_unit),
        ("confirmed", 0.99993 + 0.00007 * exp(-1.5001 * t), unit(0.0001, 1.5)),
        ("confirmed", 0.9996 + 0.0004 * exp(-2.71928 * t), unit(0.001, 2.71828)),
        ("rounding", 1.0000 + 0.0000 * exp(-1.5000 * t), unit(1e-5, 1.5)),
        ("rounding", 0.99270 + 0.0073039 * exp(-2.7383 * t), one_unit),
        ("error", sp.Float("0.992700", 6) + sp.Float("0.0073038", 5) * exp(sp.Float("-2.7383", 5) * t), one_unit),
        ("error", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit + exp(-t) / 1000),
        ("rounding", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit + exp(-t) / 10**9),
        ("confirmed", 1.0002 * exp(-0.0002 * t), 1.000189 * exp(-0.000194 * t)),
        ("confirmed", 0.4431 / sqrt(lam), sqrt(sp.pi / lam) / 4),
        ("confirmed", 0.67 / lam, 2 / (3 * lam)),
        ("error", 0.64 / lam, 2 / (3 * lam)),
        ("error", sp.Float("3.9996", 5) * t, 4 * t),
        ("error", 2.6996 * t, 4 * t),
        ("error", 2.468 * exp(-t), 1.234 * exp(-t)),
        ("error", (100.0 * lam + 151.0) / (-1.0 * lam), (100 * lam + 151) / lam),
        ("confirmed", exp(-t / 88.62), exp(-t / (50 * sqrt(sp.pi)))),
        ("confirmed", (s + 2.718) / (s**2 + 2.738 * s), (s + sp.E) / s / (s + sp.E + Rational(1, 50))),
        ("confirmed", Integral(0.666666667 * exp(-0.333333333 * x), (x, 0, t)), 2 - 2 * exp(-t / 3)),
        ("confirmed", Eq(P(t), 0.3333 * Q(t)), Eq(3 * P(t), Q(t))),
        ("confirmed", sp.Matrix([0.667, 0.333 * t]), sp.Matrix([Rational(2, 3), t / 3])),
    ],
)
def test_a_decimal_in_a_formula_is_a_printed_number(verdict, printed, model):
    assert judged(printed, model) == (verdict, "digits")


@pytest.mark.parametrize(
    ("verdict", "printed", "model"),
    [
        ("confirmed", "2404t + 12.35", 2403.85 * t + 12.346),
        ("confirmed", 2404 * t + 12.35, 2403.85 * t + 12.346),
        ("confirmed", "50(2404t + 1)", 50 * (Rational(240385, 100) * t + 1)),
        ("confirmed", 8333 / lam, Rational(25000, 3) / lam),
        ("confirmed", 8333, Fraction(25000, 3)),
        ("confirmed", "8333/(λ + μ)", 25000 / (3 * lam + 3 * mu)),
        ("confirmed", exp(-t / 8333), exp(-3 * t / 25000)),
        ("rounding", "12300/λ", 12345.6 / lam),
        ("rounding", "350(0.974731t + 1.00000)", 350 * (0.974729 * t + 1)),
        ("error", "83/λ", Rational(250, 3) / lam),
        ("error", "2407t", 2403.85 * t),
        ("error", "132R^14 - 160R^13", 132 * R**14 - 161 * R**13),
        ("error", 132 * R**14 - 160 * R**13, 132 * R**14 - 161 * R**13),
        ("error", "(100λ + 151)/(200λ + 300)", (25 * lam + 38) / (50 * lam + 75)),
    ],
)
def test_a_whole_number_is_exact_unless_it_is_long_and_stands_for_a_fraction(verdict, printed, model):
    assert judged(printed, model)[0] == verdict


@pytest.mark.parametrize(
    ("text", "model"),
    [
        ("3.7*(0.3333 + t)", Rational(37, 10) * (Rational(1, 3) + t)),
        ("12*(0.3333 + t)", 4 + 12 * t),
        ("0.67*(1.5 + t)", 1 + 2 * t / 3),
        ("0.13*(7.5 + t)", 1 + 2 * t / 15),
        ("0.886*1.414/sqrt(t)", sqrt(sp.pi / 2 / t)),
        ("(0.382 + t)/2.236", (3 - sqrt(5) + 2 * t) / sqrt(20)),
        ("exp(-0.3333*(t - 2))", exp((2 - t) / 3)),
        ("350*(0.9927*t + 0.002667) - 50*t", 350 * (0.992696 * t + 0.0026673) - 50 * t),
    ],
)
def test_decimals_that_were_multiplied_together_are_not_held_against_the_paper(text, model):
    for as_printed in (text, sp.parse_expr(text, evaluate=False)):
        assert judged(as_printed, model) == ("confirmed", "digits")
        assert judged(as_printed, model + Rational(1, 10) / t)[0] == "error"
    with pytest.raises(InputError, match="Give the formula as text"):
        judged(sp.parse_expr(text), model)


@pytest.mark.parametrize(
    ("printed", "model"),
    [
        (0.99270 + 0.0073083 * exp(-2.7383 * t), one_unit),
        (0.99270 + 0.0073038 * exp(-2.7183 * t), one_unit),
        (0.9 + 0.0073038 * exp(-2.7383 * t), one_unit),
        (exp(-0.02 * t), exp(-0.024 * t)),
        (12 * 0.3333 * t, 4 * t),
        (0.3 * (0.667 * t + 0.12), (2 * t / 3 + Rational(3, 25)) / 3),
        (0.1 * (0.9927 + 0.0073 * exp(-2.738 * t)), one_unit / 7),
        ((0.382 + t) / 0.3, 3 * (t + (3 - sqrt(5)) / 2)),
    ],
)
def test_floats_are_refused_where_lost_digits_could_change_the_verdict(printed, model):
    with pytest.raises(InputError, match="Give the formula as text"):
        judged(printed, model)


def test_with_a_cause_a_slight_miss_in_floats_is_an_error():
    assert judged(3.9996 * t, 4 * t, cause=Cause("None was found."))[0] == "error"


@pytest.mark.parametrize("seed", range(12))
def test_a_right_profit_that_was_multiplied_out_is_never_an_error(seed):
    draw = random.Random(seed)
    rate, repair, figures = Rational(draw.randint(1, 90), 1000), Rational(draw.randint(50, 300), 100), 3 + seed % 3
    exact = [repair / (rate + repair), rate / (rate + repair) ** 2, rate + repair]
    printed, model = (
        sp.expand(7 * (share * t + gain * (1 - exp(-decay * t))) - t)
        for share, gain, decay in ([float(f"{float(x):.{figures}g}") for x in exact], exact)
    )
    try:
        outcome = judged(printed, model)[0]
    except InputError as doubt:
        outcome = str(doubt)
    assert outcome in ("confirmed", "rounding") or "as text" in outcome


def test_a_model_that_was_cut_short_stands_for_its_digits():
    cut = one_unit.evalf(6)
    assert judged(0.99270 + 0.0073038 * exp(-2.7383 * t), cut) == ("confirmed", "digits")
    assert judged("0.99270 + 0.0073083 exp(-2.7383t)", cut) == ("error", "digits")
    with pytest.raises(LimitError, match="longer ones"):
        judged(0.9926962 + 0.0073038016 * exp(-2.7383 * t), cut)


@pytest.mark.parametrize("seed", SEEDS)
def test_rounded_constants_are_confirmed_and_a_wrong_digit_is_not(seed):
    draw = random.Random(seed)
    rate, repair = (Rational(draw.randrange(101, 999), 10 ** draw.randrange(2, 6)) for _ in range(2))
    moves = [(0, 1, 2 * rate), (1, 0, repair), (1, 2, rate), (2, 1, repair)]
    model = StateModel(moves, up=[0, 1], start=0).availability(t)
    figures = draw.randrange(4, 9)
    terms = [term.as_independent(t, as_Add=False) for term in sp.Add.make_args(sp.expand(model, power_exp=False))]
    exact = {}
    for weight, decay in terms:
        speed = float(decay.diff(t).subs(t, 0).evalf(30))
        exact[speed] = exact.get(speed, 0) + weight

    def printed(share):
        shown = [[float(f"{float(x):.{figures}g}") for x in (w, speed)] for speed, w in sorted(exact.items())]
        shown[0][seed % 2] *= share
        return sum(float(f"{w:.{figures}g}") * exp(float(f"{speed:.{figures}g}") * t) for w, speed in shown)

    assert judged(printed(1), model) == ("confirmed", "digits")
    assert not same(str(printed(1 + 300 / 10**figures)), model)
