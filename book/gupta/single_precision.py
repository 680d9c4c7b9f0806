"""Equation (73) as a program with single-precision variables would tabulate it."""

import numpy as np
from fitting import HEADS, TABLES, VARIED

from relibook.evaluation import evaluate

from printed.equations import EQ_73, Q_AND_M, STATED, m


def _stored(value):
    return np.asarray(value, dtype=float).astype(np.float32).astype(float)


def tabulated_mttf(number, recovered, stepping=True):
    """One column. With `stepping`, the row's rate is reached by repeated addition."""
    rows = [float(row[0]) for row in TABLES[number].rows]
    stepped = [0.0]
    for _ in rows:
        stepped.append(_stored(stepped[-1] + rows[0]))
    varied = [stepped[round(row / rows[0])] for row in rows] if stepping else rows
    rates = STATED[number] | dict(recovered) | {VARIED[number]: varied}
    values = {symbol: _stored(rate) for symbol, rate in rates.items()}
    for name in sorted(
        Q_AND_M, key=lambda name: name == m[1]
    ):  # m1 needs the others.
        values[name] = _stored(evaluate(Q_AND_M[name], values))
    return list(_stored(evaluate(EQ_73, values)))


def cells_matched(rates, mttf):
    """How many cells of Tables 3 to 6 each way of computing gives to the last digit."""
    ways = ("Exact, then rounded", "Exact, then cut off", "Single precision")
    ways += ("Single precision, by steps",)
    matched = dict.fromkeys(ways, 0)
    for number, columns in rates.items():
        rows = {VARIED[number]: [float(row[0]) for row in TABLES[number].rows]}
        for head, recovered in zip(HEADS, columns, strict=True):
            exact = evaluate(mttf, STATED[number] | dict(recovered) | rows)
            results = [exact, np.floor(exact * 1e6) / 1e6]
            results += [
                tabulated_mttf(number, recovered, step) for step in (False, True)
            ]
            printed = np.array(TABLES[number].column(head), dtype=float)
            for way, result in zip(ways, results, strict=True):
                matched[way] += int((np.round(result, 6) == printed).sum())
    return matched
