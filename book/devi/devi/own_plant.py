"""The printed and correct results at a reader's own values."""

from fractions import Fraction

import numpy as np
import sympy as sp
from devi import printed
from devi.printed import alpha, lam

from relibook import evaluate, number_within
from relibook.display import Panel, Picture, Text, number, plot, table
from relibook.logic import R

_SMALLEST = 1e-300  # Below this, a float loses its digits.


def compare(
    reliability: sp.Expr,
    mttf: sp.Expr,
    *,
    component: float,
    rate: float,
    shape: float,
    time: float,
) -> list[Text | Picture]:
    number_within("component", component, 0, 1)
    number_within("rate", rate, 1e-20, 1e20)
    number_within("shape", shape, 0.1, 100)
    number_within("time", time, 0, 1e20)

    times = np.linspace(0, 2 * float(time) or 1, 101)
    with np.errstate(over="ignore"):
        wear = float(rate) * np.float64(time) ** float(shape)
        survives = np.exp(-float(rate) * times ** float(shape))
    # The reader's decimal is taken exactly, since 1 - 0.999999999999 in floats is off.
    unreliability = float(1 - Fraction(str(float(component))))
    polynomials = [printed.polynomial, reliability]
    # In a component's own chance of failure, the plant's is free of cancellation.
    failures = [sp.expand(1 - h.subs(R, 1 - R)) for h in polynomials]
    given = f"with $R$ = {component}"
    cases = [
        (f"Reliability {given}", polynomials, component, component == 0),
        (f"Chance of failure {given}", failures, unreliability, component == 1),
        (f"Reliability at $t$ = {time}", polynomials, np.exp(-wear), False),
        (
            f"Chance of failure by $t$ = {time}",
            failures,
            -np.expm1(-wear),
            time == 0,
        ),
    ]
    rows = [
        [name, *(_shown(float(evaluate(h, {R: float(at)})), zero) for h in forms)]
        for name, forms, at, zero in cases
    ]
    life = evaluate(mttf, {lam: float(rate), alpha: float(shape)})
    heads = ["Result", "Printed", "Correct"]
    lines = {
        "Correct": evaluate(reliability, {R: survives}),
        "Printed": evaluate(printed.polynomial, {R: survives}),
    }
    return [
        table(heads, [*rows, ["MTTF", None, number(life)]], markdown=True),
        plot(
            Panel("Time $t$", "Reliability", times, lines, ylim=(-0.02, 1.02)),
            caption="Your plant over time.",
            alt="The correct and the printed reliability against time, at your values.",
        ),
    ]


def _shown(chance: float, is_zero: bool) -> str:
    return (
        number(chance)
        if is_zero or chance > _SMALLEST
        else f"below {number(_SMALLEST, 1)}"
    )
