"""The claims on the paper's three conclusions."""

import numpy as np
from fitting import HEADS
from reference import paper

from relibook.audit import same
from relibook.display import table

from printed.equations import lam


def redundancy(lives):
    """`lives` has, for each case, the mean life of subsystem A alone and of both."""
    return paper.conclusion(
        1,
        "The paper says that a second subsystem improves the supply. It does "
        "lengthen the mean life in each case above, and with it the long-run availability if outages "
        "take as long to repair as before.",
        holds=all(both > alone for alone, both in lives.values()),
    )


def long_service(lowest_curve, table_1, table_2):
    return paper.conclusion(
        2,
        "The paper says that the plant stays available and reliable for a long "
        "time. It sets no threshold, so we ask only that the model do as well as "
        r"Tables 1 and 2. The model does, and its availability is higher for every $\mu$.",
        holds=all(lowest_curve >= table_1.points("P_up")[1])
        and not table_2.is_faulty,
    )


def _grid(claim, field):
    """One field of a table's cells, with a row for each printed column."""
    columns = map(claim.column, HEADS)
    return np.array([[float(getattr(cell, field)) for cell in c] for c in columns])


def _falls_as_rates_rise(claim, recovered):
    _, rising = np.unique(_grid(claim, "row")[0], return_index=True)
    by_lambda = np.argsort([values[lam] for values in recovered])
    lives = _grid(claim, "from_model")[by_lambda][:, rising]
    return all((np.diff(lives, axis=axis) < 0).all() for axis in (0, 1))


def reciprocal(only_c, tables, recovered):
    """`only_c` is the MTTF of the plant in which one component alone can fail."""
    rows = []
    for number, claim in tables.items():
        lives = _grid(claim, "from_model")
        with_c = np.array([[float(x[lam])] for x in recovered[number]]) * lives
        with_row = _grid(claim, "row") * lives
        by_row = f"{with_row.min():#.2g} to {with_row.max():#.2g}"
        by_c = f"{with_c.min():.3f} to {with_c.max():.3f}"
        rows.append([f"Table {number}", by_row, by_c])
    falls = all(_falls_as_rates_rise(tables[i], recovered[i]) for i in tables)
    heads = ["Table", "The varied rate times the MTTF", r"$\lambda$ times the MTTF"]
    return [
        paper.conclusion(
            3,
            "For a component that fails purely by chance, within its useful life, "
            "the failure rate is apparently the reciprocal of the MTTF. That is true "
            "of one component, and in Tables 3 to 6 the MTTF does fall as each rate "
            "rises.",
            holds=same(only_c, 1 / lam) and falls,
        ),
        table(heads, rows, markdown=True),
    ]
