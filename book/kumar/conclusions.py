"""The claims on the remarks of the paper's last section."""

import numpy as np
import sympy as sp
from notation import inline, percent
from reference import paper
from tables import END, RATES

from relibook.display import number

from printed.equations import K2, failure_rates, l1, l2, l3, t
from printed.equations import rates_6_2 as low

_WHOLE_TIMES = np.arange(1, 200)


def _in_model(table):
    """A table's values for the model, with a row for each printed column."""
    columns = [table.column(head) for head, _ in table.heads[1:]]
    return np.array([[cell.from_model for cell in cells] for cells in columns])


def _in_print(table):
    columns = [table.column(head) for head, _ in table.heads[1:]]
    return np.array([[float(cell.printed) for cell in cells] for cells in columns])


def _judged(number, summary, table, test, **details):
    """Put one test to the model's values of a table, and to its printed ones."""
    holds, follows = test(_in_model(table)), test(_in_print(table))
    return paper.conclusion(
        number, summary, holds=holds, follows=follows, source=table, **details
    )


def _falls(values):
    return (np.diff(values) < 0).all()


def _turn(curve, rate):
    """The one positive rate at which a curve has no slope."""
    # The quotient rule on polynomials is much quicker than differentiating a fraction.
    top, bottom = (sp.Poly(part, rate) for part in curve.as_numer_denom())
    slope = top.diff() * bottom - top * bottom.diff()
    (root,) = [root for root in slope.real_roots() if root > 0]
    return number(root, 2)


def _last_time(holds):
    """The last whole time before a condition first fails."""
    return _WHOLE_TIMES[np.flatnonzero(~holds)[0] - 1]


def _curves(slopes, times=_WHOLE_TIMES, scale=1):
    """A row for each sensitivity, at the low rates times the scale."""
    at = {rate: scale * value for rate, value in low.items()}
    curves = [slopes[rate].xreplace(at) for rate in failure_rates]
    return np.array(sp.lambdify(t, curves)(times))


def _leader(values):
    return inline(failure_rates[np.argmax(values)])


def on_measures(table1, table2, table3, availability, lives):
    first_row = _in_model(table3)[:, 0]
    return [
        _judged(
            1,
            "The availability falls quickly and then levels off. Its limit is "
            f"{number(availability.as_independent(t)[0])}.",
            table1,
            lambda v: _falls(v) and np.ptp(v[0, END // 2 :]) < np.ptp(v) / 10,
        ),
        _judged(2, "The reliability falls with time.", table2, _falls),
        _judged(
            3,
            r"The MTTF is said to rise with $\lambda_2$. In the model it falls until "
            f"that rate is {_turn(lives[l2], l2)}, and rises only slowly after that.",
            table3,
            lambda v: _falls(-v[1]),
        ),
        _judged(
            4,
            r"The MTTF falls as $\lambda_3$ grows.",
            table3,
            lambda v: _falls(v[2]),
        ),
        _judged(
            5,
            r"The MTTF is said to fall and then rise with $\lambda_1$. In the model "
            "it falls over the paper's whole range. It does turn in the end, but only "
            f"where that rate is {_turn(lives[l1], l1)}.",
            table3,
            lambda v: 0 < v[0].argmin() < len(RATES) - 1,
        ),
        _judged(
            6,
            r"The MTTF is said to be highest for $\lambda_3$ and lowest for "
            r"$\lambda_2$. The paper does not say at which rates. The remark is true "
            "of the first row of Table 3 and of no other. In the model it is true of "
            f"no row: the first is still highest for {_leader(first_row)}, but lowest "
            f"for {_leader(-first_row)}.",
            table3,
            lambda v: ((v.argmax(axis=0) == 2) & (v.argmin(axis=0) == 1)).any(),
        ),
    ]


def spread(slopes, times):
    """The largest of the sensitivities over the smallest, where that is greatest."""
    sizes = abs(_curves(slopes, np.asarray(times, dtype=float)))
    return np.max(sizes.max(axis=0) / sizes.min(axis=0))


def on_reliability_slopes(table4, slopes, mttf):
    last = abs(_in_model(table4)[:, -1])
    widest = spread(slopes, range(1, END + 1))
    falling = (np.diff(_curves(slopes), prepend=0) < 0).all(axis=0)
    return [
        _judged(
            7,
            "The sensitivity of the reliability at first decreases with time. In the "
            f"model all three do so until about time {_last_time(falling)}. In "
            r"Table 4, only the column for $\lambda_3$ does.",
            table4,
            _falls,
        ),
        _judged(
            8,
            r"The reliability is said to be most sensitive to $\lambda_3$. At every "
            f"time of Table 4 after 0, the model is most sensitive to {_leader(last)} "
            f"and least to {_leader(-last)}. Up to time {END} the three are within "
            f"{percent(widest - 1)} of each other, but by time {number(mttf, 4)}, "
            f"the MTTF, they differ {number(spread(slopes, mttf), 2)}-fold. We rank by "
            "the partial derivative, as the paper does. For equal percentage changes, "
            f"{_leader(last * [float(rate) for rate in low.values()])} does lead up "
            f"to time {END}, because it is the largest rate.",
            table4,
            lambda v: (abs(v[:, 1:]).argmax(axis=0) == 2).all(),
        ),
    ]


def _rows_led_by_the_joint_failure(values):
    return (abs(values).argmax(axis=0) == failure_rates.index(l3)).sum()


def on_mttf_slopes(table5, slopes):
    at_low = [abs(slopes[rate].subs(low)) for rate in failure_rates]
    counts = [
        _rows_led_by_the_joint_failure(f(table5)) for f in (_in_print, _in_model)
    ]
    return [
        _judged(
            9,
            "The sensitivities of the MTTF increase with the failure rates. This is "
            "true of their signed values: in the model each starts far below zero and "
            r"ends much nearer to it. The sensitivity to $\lambda_2$ passes zero, and "
            f"falls a little once that rate is above {_turn(slopes[l2], l2)}.",
            table5,
            lambda v: _falls(-v[[0, 2]]) and v[1, -1] > v[1, 0],
        ),
        _judged(
            10,
            r"The MTTF is most sensitive to $\lambda_3$. The paper reads this from "
            "Figure 6, so we compare the cells of each row of its table. The remark "
            f"holds in {counts[0]} of the {len(RATES)} printed rows, and in "
            f"{counts[1]} of the model's. It fails in the model's first row. The cells "
            "of a row belong to three different plants, however. In the one plant "
            f"with the low rates, {_leader(at_low)} leads.",
            table5,
            lambda v: _rows_led_by_the_joint_failure(v) > len(RATES) / 2,
        ),
    ]


def on_profit(profit):
    return paper.conclusion(
        11,
        "The profit falls as the service cost grows, at any time after 0.",
        holds=profit.diff(K2) == -t,
        evidence="exact",
    )


def on_control(slopes, mttf_slopes):
    gentler = (abs(_curves(slopes, scale=sp.S.Half)) < abs(_curves(slopes))).all(
        axis=0
    )
    halved = {rate: value / 2 for rate, value in low.items()}
    (growth,) = {
        slope.subs(halved) / slope.subs(low) for slope in mttf_slopes.values()
    }
    return paper.conclusion(
        12,
        "Controlling the failure rates makes the plant less sensitive. The paper "
        "first says this of the reliability, and there it holds: halving the low "
        f"rates shrinks the size of all three sensitivities, up to time "
        f"{_last_time(gentler)}. It does not hold for the MTTF, whose sensitivities "
        f"then grow {growth}-fold in size. That agrees with conclusion 9: lower rates "
        "put them further below zero.",
        holds=gentler[:END].all(),
    )
