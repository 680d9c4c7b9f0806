import random
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy as sp
from sympy import Eq, Heaviside, Integral, Rational, exp, gamma, oo, sqrt

from relibook import InputError, StateModel, Structure
from relibook.audit import Cause, Paper, identity as equality, same
from relibook.audit.deadline import within
from relibook.errors import AssumptionWarning, LimitError

lam, mu, t, alpha = sp.symbols("lambda mu t alpha", positive=True)
s, x, y, k, n, p, R = sp.symbols("s x y k n p R")
real = sp.Symbol("real", real=True)
S, P, Q = sp.symbols("S P Q", cls=sp.Function)
SEEDS = range(6)
root = sqrt(lam**2 + 6 * lam * mu + mu**2)
cubic = x**3 + lam * x + 1
unit = mu / (lam + mu) + lam / (lam + mu) * exp(-(lam + mu) * t)
one_unit = unit.subs({lam: 0.02, mu: 2.7183})
slight_miss = pytest.mark.filterwarnings("ignore:The formulas differ slightly")


def judged(printed, model, **details):
    claim = Paper("toy").equation(1, "", printed=printed, model=model, **details)
    return claim.verdict, claim.evidence


def whole(integrand, variable=x):
    return Integral(integrand, (variable, 0, oo))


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


@pytest.mark.parametrize(
    ("verdict", "printed", "model"),
    [
        ("confirmed", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit),
        ("confirmed", 0.993 + 0.0073 * exp(-2.74 * t), one_unit),
        ("rounding", 0.99270 + 0.0073039 * exp(-2.7383 * t), one_unit),
        ("error", 0.99270 + 0.0073083 * exp(-2.7383 * t), one_unit),
        ("error", 0.99270 + 0.0073038 * exp(-2.7183 * t), one_unit),
        ("error", 0.9 + 0.0073038 * exp(-2.7383 * t), one_unit),
        ("error", sp.Float("0.992700", 6) + 0.0073038 * exp(-2.7383 * t), one_unit),
        ("error", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit + exp(-t) / 1000),
        ("rounding", 0.99270 + 0.0073038 * exp(-2.7383 * t), one_unit + exp(-t) / 10**9),
        ("confirmed", 1.0002 * exp(-0.0002 * t), 1.000189 * exp(-0.000194 * t)),
        ("confirmed", 0.4431 / sqrt(lam), sqrt(sp.pi / lam) / 4),
        ("confirmed", 0.67 / lam, 2 / (3 * lam)),
        ("error", 0.64 / lam, 2 / (3 * lam)),
        ("error", exp(-0.02 * t), exp(-0.024 * t)),
        ("confirmed", exp(-t / 88.62), exp(-t / (50 * sqrt(sp.pi)))),
        ("confirmed", (s + 2.718) / (s**2 + 2.738 * s), (s + sp.E) / s / (s + sp.E + Rational(1, 50))),
        ("confirmed", Integral(0.666666667 * exp(-0.333333333 * x), (x, 0, t)), 2 - 2 * exp(-t / 3)),
        ("confirmed", Eq(P(t), 0.3333 * Q(t)), Eq(3 * P(t), Q(t))),
        ("confirmed", sp.Matrix([0.667, 0.333 * t]), sp.Matrix([Rational(2, 3), t / 3])),
    ],
)
@slight_miss
def test_a_decimal_in_a_formula_is_a_printed_number(verdict, printed, model):
    assert judged(printed, model) == (verdict, "digits")


@pytest.mark.parametrize(
    ("text", "model"),
    [
        ("3.7*(0.3333 + t)", Rational(37, 10) * (Rational(1, 3) + t)),
        ("12*(0.3333 + t)", 4 + 12 * t),
        ("0.67*(1.5 + t)", 1 + 2 * t / 3),
        ("0.886*1.414/sqrt(t)", sqrt(sp.pi / 2 / t)),
        ("(0.382 + t)/2.236", (3 - sqrt(5) + 2 * t) / sqrt(20)),
        ("exp(-0.3333*(t - 2))", exp((2 - t) / 3)),
        ("350*(0.9927*t + 0.002667) - 50*t", 350 * (0.992696 * t + 0.0026673) - 50 * t),
    ],
)
def test_decimals_that_were_multiplied_together_are_not_held_against_the_paper(text, model):
    as_printed = sp.parse_expr(text, evaluate=False)
    assert judged(as_printed, model) == ("confirmed", "digits")
    assert judged(as_printed, model + Rational(1, 10) / t)[0] == "error"
    with pytest.raises(InputError, match="evaluate=False"):
        judged(sp.parse_expr(text), model)


@pytest.mark.parametrize("seed", range(12))
def test_a_right_profit_that_was_multiplied_out_is_never_silently_an_error(seed):
    draw = random.Random(seed)
    rate, repair, figures = Rational(draw.randint(1, 90), 1000), Rational(draw.randint(50, 300), 100), 3 + seed % 3
    exact = [repair / (rate + repair), rate / (rate + repair) ** 2, rate + repair]
    printed, model = (
        sp.expand(7 * (share * t + gain * (1 - exp(-decay * t))) - t)
        for share, gain, decay in ([float(f"{float(x):.{figures}g}") for x in exact], exact)
    )
    with warnings.catch_warnings(action="error"):
        try:
            outcome = judged(printed, model)[0]
        except (InputError, AssumptionWarning) as doubt:
            outcome = str(doubt)
    assert outcome in ("confirmed", "rounding") or "evaluate=False" in outcome


def test_only_a_slight_miss_in_bare_decimals_is_doubted():
    with pytest.warns(AssumptionWarning, match="taken to be printed just so"):
        assert judged(12 * 0.3333 * t, 4 * t)[0] == "error"
    with warnings.catch_warnings(action="error"):
        assert judged(sp.Float("3.9996", 5) * t, 4 * t)[0] == "error"
        assert judged(3.8996 * t, 4 * t)[0] == "error"


def test_a_product_that_is_printed_so_is_judged():
    model = Rational(37, 10) * (Rational(1, 3) + t)
    assert judged(3.7 * t + sp.Float("1.23321", 6), model)[0] == "error"
    assert judged(sp.parse_expr("3.7*(0.3383 + t)", evaluate=False), model)[0] == "error"


@slight_miss
def test_a_model_that_was_cut_short_stands_for_its_digits():
    cut = one_unit.evalf(6)
    assert judged(0.99270 + 0.0073038 * exp(-2.7383 * t), cut) == ("confirmed", "digits")
    assert judged(0.99270 + 0.0073083 * exp(-2.7383 * t), cut) == ("error", "digits")
    with pytest.raises(LimitError, match="longer ones"):
        judged(0.9926962 + 0.0073038016 * exp(-2.7383 * t), cut)


def test_long_floats_that_cancel_keep_their_digits():
    def stages(kind, step):
        rates = [kind(Rational(1, 10) + k * step) for k in range(4)]
        return StateModel([(k, k + 1, rate) for k, rate in enumerate(rates)], up=range(4)).reliability(t)

    step = Rational(1, 10**7)
    assert same(stages(Rational, step), stages(float, step))
    assert not same(stages(Rational, 2 * step), stages(float, step))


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
    ],
)
def test_a_slip_in_naming_is_the_reader_s(printed, model):
    with pytest.raises(InputError, match="symbols differ"):
        judged(printed, model)


def test_a_list_of_rounded_floats_is_asked_for_as_strings():
    with pytest.raises(InputError, match="must be a string"):
        judged([0.333, 0.667], [1 / 3, 2 / 3])


def test_what_cannot_be_decided_is_refused_in_any_thread(monkeypatch):
    monkeypatch.setattr(equality, "_SECONDS", 0.2)
    endless = sp.Sum(sp.sin(k * t) / gamma(sqrt(k)), (k, 1, 10**9))
    with ThreadPoolExecutor() as pool, pytest.raises(LimitError, match="neither proved equal"):
        pool.submit(same, endless, t).result()


def test_the_time_limit_leaves_a_debugger_in_place():
    earlier = sys.gettrace()
    assert (within(0.01, lambda: sum(map(lambda x: x, iter(int, 1)))), sys.gettrace()) == (None, earlier)  # noqa: C417


def test_a_product_too_large_to_multiply_out_is_sampled():
    rates = sp.symbols("a:40")
    assert same(sp.prod(1 - a**2 for a in rates), sp.prod((1 - a) * (1 + a) for a in rates))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rearranged_formula_is_proved_and_a_changed_one_is_not(seed):
    draw = random.Random(seed)
    rate = Rational(draw.randrange(1, 99), 10 ** draw.randrange(12))
    parts = [lam, t, S(s + mu), exp(-rate * t), exp(-lam * t**alpha), gamma(1 / alpha), (6 * mu) ** (1 / alpha)]
    a, b, c, d = (draw.randrange(1, 9) * u + v for u, v in (draw.sample(parts, 2) for _ in range(4)))
    formula = a * b**2 / c + d
    assert judged(sp.expand(a * b**2 + c * d) / c, formula) == ("confirmed", "exact")
    assert not same(formula + Rational(1, 10 ** draw.randrange(30)) * draw.choice(parts), formula)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_difference_is_found_on_whatever_scale_it_lies(seed):
    draw = random.Random(seed)
    scale, shape, count = 10 ** draw.uniform(-9, 9), draw.choice([0.5, 1, 2, 7]), draw.randrange(2, 9)
    failed = 1 - exp(-((t / scale) ** shape))
    assert not same(1 - failed**count, 1 - failed ** (count + 1))
    assert not same(failed + Heaviside(t - scale) - Heaviside(t - 1.01 * scale), failed)
    assert same(sp.expand(1 - failed**count), 1 - failed**count)


@pytest.mark.parametrize("seed", SEEDS)
@slight_miss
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
    assert not same(printed(1 + 300 / 10**figures), model)
