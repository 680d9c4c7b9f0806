"""The printed and the correct results at a reader's own values."""

import numpy as np
import sympy as sp

from relibook.display import Panel, Text, latex, plot, table
from relibook.evaluation import evaluate

from printed import equations as printed
from printed.equations import alpha, t


def compare(formulas, rates, shape, time):
    """``formulas`` maps a name to a reliability and an MTTF."""
    if shape <= 0 or not all(
        0 <= value < np.inf for value in [*rates, shape, time]
    ):
        return [
            Text("Give a shape above 0, and finite rates and a time of 0 or more.")
        ]
    given = zip([*printed.rates, alpha], [*rates, shape], strict=True)
    values = {symbol: sp.Float(value, 30) for symbol, value in given}
    curves, rows = {}, []
    for name, (reliability, mttf) in formulas.items():
        curves[name] = reliability.xreplace(values)
        # A float could not hold the mean life at an extreme shape.
        life = f"${latex(mttf.xreplace(values).evalf(6))}$"
        if not any(rates):  # The plant never fails, and each term divides by zero.
            life = "undefined" if mttf == printed.eq_27 else r"$\infty$"
        rows.append((name, float(evaluate(curves[name], {t: time})), life))
    return [
        table(["", "Reliability at your time", "MTTF"], rows, markdown=True),
        plot(
            Panel(
                "Time $t$", "Reliability", np.linspace(0, time or 1, 201), curves
            ),
            caption="Your plant: as printed, correct for the matrix, and if two "
            "machines are needed.",
            alt="Three curves of reliability against time at your values: printed, "
            "correct, and with two machines needed.",
        ),
    ]
