"""The verdicts on the paper's tables, figures and conclusions, and on its abstract."""

import numpy as np
import sympy as sp
from reference import paper

from relibook import read_table
from relibook.audit import Cause, Column, Comparison, Printed, negative_intervals
from relibook.display import latex, number, table
from relibook.logic import R

from printed import equations as printed
from printed.equations import alpha, lam


def as_tabulated(formula, rate=lam):
    """With one rate for all components, and the tables' shape."""
    rates = dict.fromkeys([*printed.rates, lam], rate)
    return formula.xreplace(rates | {alpha: sp.Integer(printed.shape)})


def _values(claim, head, side="from_model"):
    """A column's finite values: as printed, or from the model."""
    cells = [cell for cell in claim.column(head) if np.isfinite(cell.from_model)]
    return np.array([float(getattr(cell, side)) for cell in cells])


def table_1(weibull, exponential, eq25, eq26, eq28):
    def column(model, formula, source, label):
        sides = [
            as_tabulated(side, printed.table_1_rate) for side in (model, formula)
        ]
        return Column(*sides, [eq25, source], label=label)

    values = read_table("printed/table-1.csv")
    columns = {
        "R_SW": column(weibull, printed.eq_26, eq26, "Weibull"),
        "R_SE": column(exponential, printed.eq_28, eq28, "Exponential"),
    }
    risk = 1 - columns["R_SE"].model.subs(printed.t, 1)
    return paper.table(
        1,
        "Every value follows from the polynomial (25), and every one after the "
        "start is too high.",
        values,
        columns,
        label="$t$",
        consequence=f"At time 1 the plant has failed with probability {number(risk, 2)}, "
        f"where the table implies {number(1 - float(values.column('R_SE')[1]), 2)}.",
    )


def nearest(guesses, misses):
    """The wrong evaluations of (27) that come closest to the printed constant."""
    rows = [
        [
            *(f"${latex(part)}$" for part in slip),
            guesses[slip],
            f"{misses[slip]:.3%}",
        ]
        for slip in sorted(guesses, key=misses.get)[:3]
    ]
    heads = ["In front", "Gamma", "Power of $k$", "MTTF", "Miss"]
    return table(heads, rows, markdown=True)


def cells_given_by(constant, values):
    """How many finite cells of the Weibull column this constant gives exactly."""
    rows = zip(*map(values.without("0").column, ["λ", "MTTF(W)"]), strict=True)
    return sum(
        Printed.of(text).agrees(constant / sp.sqrt(sp.Rational(rate)))
        for rate, text in rows
    )


def table_2(weibull, exponential, guesses, fitting, eq27, eq29):
    (slip,) = fitting
    values = read_table("printed/table-2.csv")
    cause = Cause(
        "In (27), the root may have been taken of the rate alone, and not of the "
        f"number of components in each term. Of {len(guesses)} wrong ways to "
        "evaluate (27) that we tried, only this one comes near.",
        gives=guesses[slip] / sp.sqrt(lam),
        conjecture=True,
    )
    by_27, by_29 = as_tabulated(printed.eq_27), as_tabulated(printed.eq_29)
    return paper.table(
        2,
        "The Weibull MTTF does not follow from (27), and is too low. The exponential "
        "one follows from (29), and is too high.",
        values,
        {
            "MTTF(W)": Column(weibull, by_27, eq27, cause=cause, label="Weibull"),
            "MTTF(E)": Column(exponential, by_29, eq29, label="Exponential"),
        },
        label=r"$\lambda$",
        consequence=f"At this shape the MTTF is {number(weibull.subs(lam, 1))} divided "
        "by the root of the rate. At high rates it exceeds the exponential MTTF, "
        "which the printed columns do not show.",
        moves=Comparison(
            f"Weibull MTTF at rate 1 and shape {printed.shape}",
            float(values.column("MTTF(W)")[-1]),
            weibull.subs(lam, 1),
        ),
    )


def figure(n, source):
    return paper.unreadable(n, "It is redrawn above.", kind="fig", source=source)


def falls_with_time(polynomial):
    return paper.conclusion(
        1,
        "The reliability falls with time, with both kinds of lifetime and at any common rate "
        "above 0. The slope of the polynomial is nowhere negative between 0 and 1.",
        holds=not negative_intervals(polynomial.diff(R)),
        evidence="exact",
        title="The conclusion that performance falls",
    )


def steep_then_steady(table1, table2):
    """The remark by rate and by time. It is one sentence, with one verdict."""
    falls = -np.diff(_values(table2, "MTTF(W)"))
    drops = -np.diff(_values(table1, "R_SW"))
    holds = all(falls > 0) and all(np.diff(falls) < 0)
    return [
        paper.conclusion(
            2,
            "The remark is true of the data of Figure 3: as the rate grows, the "
            "Weibull MTTF falls steeply and then gently. So does the exponential one.",
            holds=holds,
            title="The conclusion on the Weibull curve",
        ),
        paper.conclusion(
            5,
            "The remark holds as the rate grows, and its verdict rests on that. It "
            "does not carry over to the reliability at the times of Table 1, which "
            f"starts flat: it falls by {number(drops[0], 2)} in the first step and by "
            f"{number(drops[-1], 2)} in the last.",
            holds=holds,
            title="The range of the conclusion on the Weibull curve",
        ),
    ]


def exponential_is_better(table1, table2, crossing):
    """The remark by each measure. It is one sentence, with one verdict."""
    by_model, by_print = (
        _values(table2, "MTTF(E)", side) > _values(table2, "MTTF(W)", side)
        for side in ("from_model", "printed")
    )
    leads = all(_values(table1, "R_SE") >= _values(table1, "R_SW"))
    holds = leads and bool(printed.table_1_rate < crossing)
    return [
        paper.conclusion(
            3,
            "Exponential lifetimes give at least the Weibull reliability at every "
            "time in Table 1. The remark stops holding between times 0 and 1, "
            "which the table steps over.",
            holds=holds,
            title="The closing remark, by reliability",
        ),
        paper.conclusion(
            4,
            "Exponential lifetimes give the longer MTTF at the rate of Table 1. The "
            f"remark stops holding at rates above {number(crossing, 3)}. It is true "
            f"at {sum(by_model)} of the {len(by_model)} positive rates in Table 2 "
            f"once that is corrected, and at {sum(by_print)} as it is printed.",
            holds=holds,
            title="The closing remark, by mean life",
        ),
    ]


def two_machines(mttf_one, mttf_two):
    one, two = (mttf.subs({lam: 1, alpha: 1}) for mttf in (mttf_one, mttf_two))
    weibull_loss = 1 - as_tabulated(mttf_two / mttf_one, 1)
    return paper.unreadable(
        "machines",
        "The abstract needs two machines, and a row of (1) needs one switching "
        "device. They disagree if each machine has its own device and the need is "
        f"strict. At equal rates, needing two then takes {float(1 - two / one):.0%} "
        f"off the exponential MTTF, and {float(weibull_loss):.0%} off the Weibull "
        f"one of shape {printed.shape}. Our copy lacks the wiring of Figure 1, and "
        "assumption 9 softens the need, so we do not call this an error.",
        title="One machine or two",
        moves=Comparison(
            "Exponential MTTF at rate 1, if (1) is used for a plant that needs two "
            "machines (both values are ours)",
            one,
            two,
        ),
    )
