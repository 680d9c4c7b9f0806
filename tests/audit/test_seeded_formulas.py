"""Formulas in the styles of this literature: each right one is confirmed, and none with a planted slip is."""

import random
import re
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import pytest
import sympy as sp
from comparing import alpha, judged, lam, mu, s, t

PER_STYLE = 50
_CONSTANT = re.compile(r"(?<![\d_.^])\d+\.\d+")


def rate(draw, low=-4, high=-1):
    return sp.Rational(draw.randint(1, 99), 10 ** -draw.randint(low, high))


def one_unit(draw):
    fails, repair = rate(draw, -5, -3), sp.Rational(draw.randint(20_000, 300_000), 100_000)
    up, down, decay = repair / (fails + repair), fails / (fails + repair), fails + repair
    return "{} + {} e^(-{}t)", [up, down, decay], up + down * sp.exp(-decay * t)


def warm_spare(draw):
    fails, repair = rate(draw, -3, -2), rate(draw, -1, -1)
    root = sp.sqrt(fails**2 + 6 * fails * repair + repair**2)
    slow, fast = ((3 * fails + repair + sign * root) / 2 for sign in (-1, 1))
    model = (fast * sp.exp(-slow * t) - slow * sp.exp(-fast * t)) / root
    return "{} e^(-{}t) - {} e^(-{}t)", [fast / root, slow, slow / root, fast], model


def stages(draw):
    rates = [sp.Rational(n, 7_000) for n in draw.sample(range(50, 20_000), draw.randint(3, 5))]
    weights = [sp.prod(other / (other - own) for other in rates if other != own) for own in rates]
    text = " ".join(f"{'+' if weight > 0 else '-'} {{}} e^(-{{}}t)" for weight in weights).removeprefix("+ ")
    pairs = list(zip(weights, rates, strict=True))
    return text, [abs(x) for pair in pairs for x in pair], sum(w * sp.exp(-r * t) for w, r in pairs)


def repeated_pole(draw):
    slope, start, decay, other = (sp.Rational(draw.randint(100, 999), 1_300) for _ in range(4))
    model = (slope * t + start) * sp.exp(-decay * t) + (1 - start) * sp.exp(-other * t / 9)
    return "({}t + {}) e^(-{}t) + {} e^(-{}t)", [slope, start, decay, 1 - start, other / 9], model


def profit(draw):
    fails, repair = rate(draw, -3, -2), sp.Rational(draw.randint(50, 300), 97)
    up, gain, decay = repair / (fails + repair), fails / (fails + repair) ** 2, fails + repair
    income, cost = sp.symbols("K_1 K_2")
    model = income * (up * t + gain - gain * sp.exp(-decay * t)) - cost * t
    return "K1 [{}t + {} - {} e^(-{}t)] - t K2", [up, gain, gain, decay], model


def mean_life(draw):
    shape, counts = draw.randint(2, 4), draw.sample(range(1, 12), 2)
    life = sp.gamma(1 + sp.Rational(1, shape)) * sum(sp.Integer(n) ** -sp.Rational(1, shape) for n in counts)
    return f"{{}}/λ^(1/{shape})", [life], life / lam ** sp.Rational(1, shape)


def transform(draw):
    fails, repair = rate(draw, -2, -1) / 3, rate(draw, -1, -1) / 7
    return "(s + {})/(s(s + {}))", [repair, fails + repair], (s + repair) / (s**2 + (fails + repair) * s)


def weibull(draw):
    scale = rate(draw) / 3
    model = 2 * sp.exp(-2 * scale * t**2) - sp.exp(-3 * scale * t**2)
    return "2e^(-{}t^2) - e^(-{}t^2)", [2 * scale, 3 * scale], model


def polynomial(draw):
    powers = sorted(draw.sample(range(2, 17), draw.randint(3, 8)))
    weights = [draw.choice([-1, 1]) * draw.randint(2, 180) for _ in powers]
    text = " ".join(f"{weight:+}R^({power})" for weight, power in zip(weights, powers, strict=True))
    return text, [], sum(weight * sp.Symbol("R") ** power for weight, power in zip(weights, powers, strict=True))


def in_rates(draw):
    (a, b), first, second = draw.sample(range(2, 10), 2), *sp.symbols("lambda_1 lambda_2")
    lives = a / (b * lam) ** (1 / alpha) - 1 / (a * lam) ** (1 / alpha)
    text, model = draw.choice(
        [
            (f"({a}λ1 + λ2 + μ)/({b}λ1 λ2)", a / second / b + 1 / first / b + mu / (b * first * second)),
            (f"(1/α) Γ(1/α) [{a}/({b}λ)^(1/α) - 1/({a}λ)^(1/α)]", sp.gamma(1 + 1 / alpha) * lives),
            (
                f"{a}/(s + λ1) - {b}/(s + λ1 + λ2)",
                ((a - b) * (s + first) + a * second) / (s + first) / (s + first + second),
            ),
        ]
    )
    return text, [], model


STYLES = [one_unit, warm_spare, stages, repeated_pole, profit, mean_life, transform, weibull, polynomial, in_rates]


def in_print(style, draw):
    """The text, with all its constants to so many places or figures, rounded or truncated; and the model."""
    template, constants, model = style(draw)
    digits, is_in_figures = draw.randint(3, 9), draw.random() < 0.4
    rounding = ROUND_DOWN if draw.random() < 0.2 else ROUND_HALF_UP

    def shown(constant):
        exact = Decimal(str(constant.evalf(30)))
        last = min(exact.adjusted() + 1 - digits, -1) if is_in_figures else -digits
        return f"{exact.quantize(Decimal(10) ** last, rounding):f}"

    return template.format(*map(shown, constants)), model


def respelt(text, draw):
    """As it is typed, as a page shows it, as Python has it, or in LaTeX."""
    in_latex = re.sub(r"\^\(((?:[^()])*)\)", r"^{\1}", text).replace("λ", r"\lambda_").replace("Γ", r"\Gamma")
    in_latex = re.sub(r"_(?!\d)", " ", in_latex).replace("[", r"\left[").replace("]", r"\right]")
    in_ascii = text.replace("e^(", "exp(").replace("^", "**").replace("λ", "lam").replace("α", "alpha")
    return draw.choice([text, text.replace("-", "−").replace("λ1", "λ₁").replace("^2", "²"), in_ascii, in_latex])


def with_slip(text, draw):
    """One wrong sign, or one number that is wrong by more than truncating it could explain."""
    if draw.random() < 0.25:
        # The sign of a number that is printed as zero says nothing.
        signs = [sign for sign in re.finditer("[-+]", text) if not re.match(r" ?0\.0+(?!\d)", text[sign.end() :])]
        if sign := draw.choice(signs or [None]):
            return text[: sign.start()] + "+-"[sign[0] == "+"] + text[sign.end() :]
    place = draw.choice(list(_CONSTANT.finditer(text)) or list(re.finditer(r"(?<![λ\d])\d+", text)))
    number = Decimal(place[0])
    unit = Decimal(1).scaleb(number.as_tuple().exponent)
    slips = [number + 2 * unit, number + 9 * unit, 2 * number + 2 * unit, 10 * number + 2 * unit, number + 1]
    return f"{text[: place.start()]}{draw.choice(slips):f}{text[place.end() :]}"


@pytest.mark.parametrize("style", STYLES)
def test_each_right_formula_is_confirmed(style):
    draw = random.Random(style.__name__)
    for text, model in (in_print(style, draw) for _ in range(PER_STYLE)):
        assert judged(typed := respelt(text, draw), model)[0] == "confirmed", typed


@pytest.mark.parametrize("style", STYLES)
def test_no_planted_slip_is_confirmed(style):
    draw = random.Random(f"slips in {style.__name__}")
    for text, model in (in_print(style, draw) for _ in range(PER_STYLE)):
        assert judged(typed := respelt(with_slip(text, draw), draw), model)[0] in ("error", "rounding"), (typed, text)
