"""The claims on the remarks of the paper's last section.

A test gives a truth value for each case. It is put to the model's values of a
table and to the printed ones, each with a row for each column of the table.
"""

from collections.abc import Callable, Mapping

import numpy as np
import sympy as sp
from kumar.printed import END, RATES, failure_rates, low, paper, t
from kumar.table_claims import Slopes
from numpy.typing import NDArray

from relibook.audit import Claim
from relibook.display import number

Values = NDArray[np.float64]
Truths = NDArray[np.bool_]
_TIPPLER, _CONVEYOR, _JOINT = range(3)
#: The share of its fall that a curve makes in the first half, if it levels off.
_LEVELLED = 0.9
#: A fall is even if its steps differ by less than this factor.
_EVEN = 2


def _values(table: Claim, field: str = "from_model") -> Values:
    columns = [table.column(head) for head, _ in table.heads[1:]]
    return np.array(
        [[float(getattr(c, field)) for c in cells] for cells in columns]
    )


def _count(truths: Truths) -> str:
    return "all" if truths.all() else str(truths.sum() or "none")


def _judged(
    number: int,
    title: str,
    *,
    table: Claim,
    test: Callable[[Values], Truths],
    cases: str = "",
    text: str = "",
) -> Claim:
    holds, follows = test(_values(table)), test(_values(table, "printed"))
    count = (
        f"It holds at {_count(holds)} of the {holds.size} {cases} in the model, and "
        f"at {_count(follows)} of them in {table.title}."
    )
    return paper.conclusion(
        number,
        f"{count if cases else ''} {text}".strip(),
        title=f"Conclusion {number}. {title}",
        holds=holds.ravel().tolist(),
        follows=bool(follows.any()),
        source=table,
    )


def _falls(values: Values) -> Truths:
    return np.diff(values) < 0


def _levels_off(values: Values) -> Truths:
    early = np.ptp(values[:, : END // 2 + 1]) / np.ptp(values)
    return np.array([_falls(values).all() and early > _LEVELLED])


def _falls_in_step(values: Values) -> Truths:
    """On each reading: it falls in every step, and by about as much in each."""
    falls = -np.diff(values)
    return np.array([falls.min() > 0, falls.max() < _EVEN * falls.min()])


def _joint_leads(values: Values) -> Truths:
    return abs(values).argmax(axis=0) == _JOINT


def _with_stated_rates(values: Values) -> Values:
    """Table 3 or 5 with one more case: each column's cell at the low rates."""
    stated = [values[k, RATES.index(low[r])] for k, r in enumerate(failure_rates)]
    return np.column_stack([values, stated])


def judge(
    tables: Mapping[int, Claim], *, slopes: Slopes, mttf_slopes: Slopes
) -> list[Claim]:
    turn = RATES[_values(tables[3])[_CONVEYOR].argmin()]
    (falls,) = -np.diff(_values(tables[2]))
    sizes = abs(_values(tables[4])[:, 1:])
    spread = np.max(sizes.max(axis=0) / sizes.min(axis=0)) - 1
    tippler, _, joint = (number(mttf_slopes[rate].subs(low), 4) for rate in low)
    return [
        _judged(
            1,
            "The availability falls swiftly and then levels off",
            table=tables[1],
            test=_levels_off,
            text=f"It falls at every step, and makes over {_LEVELLED:.0%} of that "
            f"fall by time {END // 2}.",
        ),
        _judged(
            2,
            'The reliability falls "precisely" as time goes on',
            table=tables[2],
            test=_falls_in_step,
            text="If this means that it falls in every step, it holds, as it would "
            "for any plant. If it means an even fall, it holds only in Table 2, "
            f"whose steps differ by less than a factor of {_EVEN}. The model falls by "
            f"{number(falls[0], 2)} in the first step and by {number(falls[-1], 2)} "
            "in the last.",
        ),
        _judged(
            3,
            r"The MTTF rises with $\lambda_2$",
            table=tables[3],
            test=lambda v: _falls(-v[_CONVEYOR]),
            cases="steps",
            text="At the stated rates the model's MTTF falls. It rises, slowly, only "
            f"from the row for {float(turn)} on.",
        ),
        _judged(
            4,
            r"The MTTF falls with $\lambda_3$",
            table=tables[3],
            test=lambda v: _falls(v[_JOINT]),
            cases="steps",
        ),
        _judged(
            5,
            r"The MTTF first falls and then rises with $\lambda_1$",
            table=tables[3],
            test=lambda v: np.array([0 < v[_TIPPLER].argmin() < len(RATES) - 1]),
            text="The printed column turns, but the model's falls in every step.",
        ),
        _judged(
            6,
            r"The MTTF is highest for $\lambda_3$ and lowest for $\lambda_2$",
            table=tables[3],
            test=lambda v: _joint_leads(v) & (v.argmin(axis=0) == _CONVEYOR),
            cases="rows",
            text="The paper does not say at which rates, and may mean the first "
            r"row. There the model too is highest for $\lambda_3$, but it is lowest "
            r"for $\lambda_1$. At the stated rates the three curves have one value.",
        ),
        _judged(
            7,
            "The sensitivity of the reliability at first decreases with time",
            table=tables[4],
            test=_falls,
            cases="steps",
            text=r"In Table 4 only the column for $\lambda_3$ decreases.",
        ),
        _judged(
            8,
            r"The reliability is more sensitive to $\lambda_3$ than to the other rates",
            table=tables[4],
            test=lambda v: _joint_leads(v[:, 1:]),
            cases="positive times",
            text=r"The model is most sensitive to $\lambda_1$, though by at most "
            f"{spread:.0%}. We rank by the derivative, as the paper does. For equal "
            r"percentage changes $\lambda_3$ would lead, being the largest rate.",
        ),
        _judged(
            9,
            "The sensitivities of the MTTF increase with the failure rates",
            table=tables[5],
            test=lambda v: _falls(-v),
            cases="steps",
            text=r"It fails in the model only at the last step of $\lambda_2$, and "
            "narrowly.",
        ),
        _judged(
            10,
            r"The MTTF is more sensitive to $\lambda_3$ than to the other rates",
            table=tables[5],
            test=lambda v: _joint_leads(_with_stated_rates(v)),
            cases="sets of rates",
            text="These are the table's rows and the stated rates. In the model it "
            "fails in the first row and at the stated rates, where "
            rf"$\lambda_1$ leads with {tippler} against {joint}.",
        ),
        _on_control(slopes, mttf_slopes),
    ]


def _on_control(slopes: Slopes, mttf_slopes: Slopes) -> Claim:
    def halving(slope: sp.Expr) -> sp.Expr:
        halved = {rate: value / 2 for rate, value in low.items()}
        return slope.xreplace(halved) / slope.xreplace(low)

    over_time = [halving(slope) for slope in slopes.values()]
    ratios = [ratio.subs(t, n) for ratio in over_time for n in range(1, END + 1)]
    (growth,) = {halving(slope) for slope in mttf_slopes.values()}
    return paper.conclusion(
        12,
        "The paper says this first of the reliability, and then of the system as a "
        "whole. No table shows it, so we halve the stated rates. At each time from "
        f"1 to {END}, the sensitivities of the reliability then shrink in size. But "
        f"those of the MTTF grow {growth}-fold.",
        title="Conclusion 12. Controlling the failure rates makes the system less "
        "sensitive",
        holds=[abs(float(ratio)) < 1 for ratio in [*ratios, growth]],
    )
