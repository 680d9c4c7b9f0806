"""The printed and the correct results at a reader's own values."""

import numpy as np
import sympy as sp

from relibook.display import Panel, Text, latex, plot, table
from relibook.evaluation import evaluate

from printed import equations as printed
from printed.equations import alpha, lam, t


def compare(weibull, mttf, table2, rate, shape, time):
    if not (0 <= rate < np.inf and 0 < shape < np.inf and 0 <= time < np.inf):
        return [
            Text("Give a shape above 0, and a finite rate and time of 0 or more.")
        ]
    values = {lam: sp.Float(rate, 30), alpha: sp.Float(shape, 30)}
    curves = {
        "Printed (17)": printed.eq_17.xreplace(values),
        "Correct": weibull.xreplace(values),
    }

    def life(formula, if_none_fails="undefined"):
        # A float could not hold the mean life at an extreme shape.
        return (
            f"${latex(formula.xreplace(values).evalf(6))}$"
            if rate
            else if_none_fails
        )

    _, column = table2.points("MTTF_W")
    scaled = life(column[-1] / sp.sqrt(lam))
    by_17, correct = (
        float(evaluate(curve, {t: time})) for curve in curves.values()
    )
    rows = [
        ("Printed (17) and (18)", by_17, life(printed.eq_18)),
        (
            "Table 2, scaled to your rate",
            None,
            scaled if shape == printed.shape else f"for shape {printed.shape} only",
        ),
        ("Correct", correct, life(mttf, r"$\infty$")),
    ]
    return [
        table(["", "Reliability at your time", "MTTF"], rows, markdown=True),
        plot(
            Panel(
                "Time $t$", "Reliability", np.linspace(0, time or 1, 201), curves
            ),
            caption="Your plant. The curves coincide, because (17) is right.",
            alt="Reliability against time at your values. The printed and the "
            "correct curve coincide.",
        ),
    ]
