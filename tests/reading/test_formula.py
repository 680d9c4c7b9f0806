"""A formula's text: what it means, how it is shown, and where it is refused."""

import random

import pytest
import sympy as sp
from sympy import Rational, exp, gamma, sqrt

from relibook import InputError, parse_formula
from relibook.display import latex
from relibook.reading.formula import letters_of, read_formula

lam, l1, l2, la, mu, mu2, alpha, s, t = sp.symbols("lambda lambda_1 lambda_2 lambda_a mu mu_2 alpha s t")
R, R1, R10, Pbar, slope, rate = map(sp.Symbol, ["R", "R_1", "R_10", "Pbar_1", "A'(0)", "pump_rate"])
S, P = sp.Function("Sbar_mu"), sp.Function("P_{up}")
LETTERS = [lam, l1, l2, la, mu, mu2, alpha, s, t, R, R1, R10, Pbar, slope, rate, S, P]


@pytest.mark.parametrize(
    ("meaning", "texts"),
    [
        (l1, ["λ1", "λ₁", "lam1", "lambda_1", r"\lambda_{1}", "λ_(1)", "𝜆₁", r"$\lambda_1$."]),
        (la * t, ["λa t", "λₐt", r"\lambda_at", "lambda_a*t", "λa·t", "λa.t", r"\lambda_a \times t"]),
        ((l1 + 2 * l2 + mu2) / (l1 * l2), ["(λ1 + 2λ2 + μ₂)/(λ1 λ2)", r"\dfrac{\lambda_1+2\lambda_2+\mu_2}{λ1λ2}"]),
        (
            exp(-t / 50) * 3 / 16,
            ["0.1875 e^(−0.02t)", ".1875exp{-0.02t}", "0.1875e⁻⁰·⁰²ᵗ", r"0.1875\mathrm{e}^{-.02t}"],
        ),
        (exp(-lam * t**alpha), ["e^(-λt^α)", "exp(-lam*t**alpha)", r"\exp\left[-\lambda t^\alpha\right]"]),
        (lam * exp(-t) / (lam + mu), ["λ/(λ + µ) e^(-t)", "λ/(λ+μ)*e^-t", "λe⁻ᵗ/(λ+μ)"]),
        (3 * t / 250_000, ["1.2×10⁻⁵ t", "1.2E-05*t", "1.2E-05 t", r"1.2 \times 10^{-5} t", "1.2 x 10^-5 t"]),
        (exp(-t), ["Exp[-t]", r"\[e^{-t}\]", r"\(e^{-t}\)", r"{\rm e}^{-t}"]),
        (R1 * R10**2, ["R1R10²", "R_1 R_{10}^2", "R₁R₁₀**2"]),
        (R**10 - 2 * R**2 * t, ["R^10 - 2R^2t", "R¹⁰ – 2R²t"]),
        (gamma(1 / alpha) / alpha, ["(1/α) Γ(1/α)", r"\frac1\alpha\Gamma\Big(\frac{1}{\alpha}\Big)", "gamma(1/α)/α"]),
        (sqrt(sp.pi) / (2 * sqrt(lam)), ["√π/(2√λ)", r"\frac12 \sqrt{\pi}/\sqrt\lambda", "½ sqrt(pi)/sqrt(lam)"]),
        ((1 - S(s + lam)) * Pbar, ["[1 − S̄_μ(s+λ)] P̄₁", r"\{1-\bar{S}_\mu(s+\lambda)\}\overline{P_1}"]),
        (P(t) / slope, [r"P_{\mathrm{up}}(t)/A'(0)", "Pup(t)/A′(0)", r"P_\text{up}{\left(t\right)}/A^\prime(0)"]),
        (rate * t - sp.log(2), ["pump_rate t - ln 2", r"\mathrm{pump_rate}\,t \\ &\quad {} - \ln(2)"]),
        (sp.binomial(s, 2) / sp.factorial(s), [r"\binom{s}{2}/s!"]),
        (sp.Eq(s * P(s), 1), ["s Pup(s) = 1"]),
    ],
)
def test_each_usual_spelling_is_read(meaning, texts):
    assert [parse_formula(text, LETTERS) for text in texts] == [meaning] * len(texts)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("λ₁ + λ₃", 'character 6, "λ₃": .* is not made of the model\'s letters'),
        (r"\lambda_1 + T", 'character 13, "T"'),
        ("R2", "not made of"),
        ("1/2λ", 'character 4, "λ": this may stand above or below'),
        ("1/(s+λ)(s+μ)", "above or below"),
        ("1/λ1.λ2", "above or below"),
        ("1/λ e^(λt)", "above or below"),
        ("e^-λt", "exponent in brackets"),
        ("e^-0.5*t", "exponent in brackets"),
        ("e⁻²λt", "exponent in brackets"),
        ("(6λ)^1/α", "exponent in brackets"),
        ("√λt", "argument in brackets"),
        ("0.24e−0.01t", "power of ten or of e"),
        ("4e-6 λt", "power of ten or of e"),
        ("2e−λt", r"write \^ after e"),
        ("t^2*10^3", "in brackets"),
        ("1/2*10^3", "in brackets"),
        ("(s + λ)2", "before this number"),
        ("0·99t", "decimal point"),
        ("1. + 2.5t", "decimal point"),
        ("2. t", "decimal point"),
        ("e^(-λt) (12)", "equation's number"),
        ("0,99t", ", has no meaning"),
        ("μ(t)", "no function"),
        ("(s + λ]", "closing bracket"),
        ("s +", "at its end"),
        ("", "at its end"),
        ("t^2^3", "no meaning"),
        ("9^99999", "too high"),
        (r"\int_0^t s", "as a sympy expression"),
        (r"\sqrt[3]{t}", "character 1"),
        ("1/0", "divides by zero"),
        ("(" * 999 + "t" + ")" * 999, "too deeply"),
        ("print(t)", "not made of"),
        (0.5, "must be a string"),
    ],
)
def test_what_is_unknown_or_has_two_readings_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_formula(text, LETTERS)


def test_letters_that_can_be_taken_in_two_ways_are_refused():
    with pytest.raises(InputError, match="λt may be λt or λ t"):
        parse_formula("λt", sp.symbols("lambda lambda_t t"))
    with pytest.raises(InputError, match="has a symbol e"):
        parse_formula("e^(-t)", sp.symbols("e t"))
    with pytest.raises(InputError, match="two symbols"):
        parse_formula("λ1", sp.symbols("lambda_1 lam1"))


def test_a_mapping_says_what_a_letter_stands_for():
    assert parse_formula("Q t + P_1(t)", {"Q": 1 - R, t: 2, "P_1(t)": R1}) == 2 - 2 * R + R1


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("t - 0.50R10 R1 + 1", "t-0.50R_{10}R_{1}+1"),
        ("1/α * Γ(1/α) [4/(6λ)^(1/α)]", r"\frac{1}{\alpha}\Gamma(1/\alpha)[\frac{4}{(6\lambda)^{1/\alpha}}]"),
        (r"\lambda_2/\lambda_1 + \{s+1\}t", r"\lambda_{2}/\lambda_{1}+\{s+1\}t"),
        ("2*3*exp(-t)^2*-s", r"2\cdot3(e^{-t})^{2}(-s)"),
    ],
)
def test_it_is_shown_in_its_own_order_and_digits(text, shown):
    source = latex(read_formula(text, letters_of(LETTERS)))
    assert source.replace(" ", "").replace(r"\left", "").replace(r"\right", "") == shown


def test_what_is_shown_means_what_was_typed():
    draw = random.Random(0)

    def typed(depth):
        if not depth:
            return draw.choice(["t", "λ1", "μ", "2", "0.5"])
        forms = [
            "{}+{}",
            "{}-{}",
            "{}*{}",
            "{}/{}",
            "{} {}",
            "({})*{}",
            "{}/({})",
            "{{{}}}^2*{}",
            "{}*e^({})",
            "{}*-{}",
        ]
        return draw.choice(forms).format(typed(draw.randrange(depth)), typed(depth - 1))

    read = 0
    for text in (typed(3) for _ in range(150)):
        try:
            formula = read_formula(text, letters_of(LETTERS))
        except InputError:
            continue
        gap = formula.value - parse_formula(latex(formula), LETTERS)
        assert abs(gap.evalf(subs={t: Rational(3, 7), l1: Rational(2, 9), mu: Rational(5, 11)})) < 1e-9, text
        read += 1
    assert read > 100
