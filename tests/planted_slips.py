"""Seeded tables with a known slip. The slips are written out here, not drawn from the package's own list."""

import random

import sympy as sp

from relibook import Table

t, a, b = sp.symbols("t a b", positive=True)
KINDS = ("sign", "swapped", "dropped", "parameter", "factor", "rounded", "digit", "cell")
exp, third = sp.exp, sp.Rational(1, 3)


def repairable(sign=1, inner=a, extra=b, constant=third, number=127):
    return constant * (b + sign * a * exp(-(inner + extra) * t)) / (a + b) + sp.Rational(number, 1000)


def parallel(sign=1, inner=a, extra=b, constant=third, number=127):
    return constant * exp(-inner * t) + exp(-b * t) - sign * sp.Rational(number, 1000) * exp(-(a + extra) * t)


def mean_life(sign=1, inner=a, extra=b, constant=third, number=127):
    return constant / (inner + t / 10) + sign * number / sp.sqrt(1 + a + extra + t)


def case(seed, kind):
    """(table, right formula, stated parameters). The kind may also be "correct" or "unrelated"."""
    generator = random.Random(f"{seed} {kind}")
    family = generator.choice([repairable, parallel, mean_life])
    stated = dict(zip((a, b), (sp.Rational(n, 100) for n in generator.sample(range(5, 60), 2)), strict=True))
    slips = {
        "sign": {"sign": -1},
        "swapped": {"inner": b},
        "dropped": {"extra": 0},
        "rounded": {"constant": sp.Rational(generator.choice(["0.3", "0.33", "0.333"]))},
        "digit": {"number": generator.choice([172, 217, 17, 12] if family is mean_life else [172, 217, 170, 270])},
    }
    used = family(**slips.get(kind, {}))
    if kind == "factor":
        used *= generator.choice([2, sp.sqrt(sp.pi), sp.Float(generator.uniform(0.2, 5))])
    values = stated | (
        {generator.choice([a, b]): sp.Rational(generator.randint(601, 990), 1000)} if kind == "parameter" else {}
    )
    numbers = [float(used.xreplace(values | {t: sp.Integer(row)})) for row in range(1, generator.randint(7, 11))]
    if kind == "unrelated":
        numbers = sorted((generator.uniform(min(numbers), max(numbers)) for _ in numbers), reverse=True)
    places, truncate = generator.randint(5, 7), generator.random() < 0.5
    cells = [f"{number:.12f}"[: places - 12] if truncate else f"{number:.{places}f}" for number in numbers]
    if kind == "cell":
        row = next(i for i, cell in enumerate(cells) if cell[-3] != cell[-4])
        cells[row] = cells[row][:-4] + cells[row][-3] + cells[row][-4] + cells[row][-2:]
    return Table(["t", "value"], [[str(row), cell] for row, cell in enumerate(cells, start=1)]), family(), stated
