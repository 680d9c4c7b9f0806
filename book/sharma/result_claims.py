"""The verdicts on the paper's tables, figures and conclusion."""

import sympy as sp
from claims import paper

from relibook import read_table
from relibook.audit import Cause, Column, Comparison
from relibook.display import latex, number, table

from printed import equations as printed
from printed.equations import alpha, lam

TABLE_1 = {lam: printed.table_1_rate, alpha: printed.shape}


def table_1(weibull, exponential, eq17, eq19):
    def column(model, formula, source, label):
        return Column(
            model.subs(TABLE_1), formula.subs(TABLE_1), source, label=label
        )

    return paper.table(
        1,
        "Every reliability is right to the digits shown.",
        read_table("printed/table-1.csv"),
        {
            "R_SW": column(weibull, printed.eq_17, eq17, "Weibull"),
            "R_SE": column(exponential, printed.eq_19, eq19, "Exponential"),
        },
        label="$t$",
    )


def nearest(rivals, misses):
    """The wrong evaluations of (18) that come closest to the printed constant."""
    rows = [
        [
            *(f"${latex(part)}$" for part in slip),
            rivals[slip],
            f"{misses[slip]:.3%}",
        ]
        for slip in sorted(rivals, key=misses.get)[:3]
    ]
    heads = ["In front", "Gamma", "Power of $k$", "MTTF", "Miss"]
    return table(heads, rows, markdown=True)


def table_2(weibull, exponential, rivals, fitting, eq18, eq20):
    (slip,) = fitting
    _, gamma, _ = slip
    values = read_table("printed/table-2.csv")
    cause = Cause(
        f"In (18), the gamma function may have been taken as ${latex(gamma)}$ in "
        f"place of ${latex(sp.gamma(sp.S.One / printed.shape))}$. Of {len(rivals)} "
        "wrong ways to evaluate (18) that we tried, only this one comes near.",
        gives=rivals[slip] / sp.sqrt(lam),
        conjecture=True,
    )
    columns = {
        "MTTF_W": Column(
            weibull,
            printed.eq_18.subs(alpha, printed.shape),
            eq18,
            cause=cause,
            unreadable={
                "0": "our copy seems to have misread the sign ∞ as a digit"
            },
            label="Weibull",
        ),
        "MTTF_E": Column(
            exponential,
            printed.eq_20,
            eq20,
            rounded=sp.Rational(printed.eq_20_constant) / lam,
            label="Exponential",
        ),
    }
    return paper.table(
        2,
        "The Weibull MTTF is too large by a constant factor. The exponential one is "
        "off only through the rounded constant of (20).",
        values,
        columns,
        label=r"$\lambda$",
        consequence=f"At this shape the MTTF is {number(weibull.subs(lam, 1))} divided "
        "by the root of the rate. "
        "No equation depends on the column.",
        moves=Comparison(
            f"Weibull MTTF at rate 1 and shape {printed.shape}",
            float(values.column("MTTF_W")[-1]),
            weibull.subs(lam, 1),
        ),
    )


def figure(n, source):
    return paper.unreadable(n, "It is redrawn above.", kind="fig", source=source)


def conclusions(table1, table2, crossing):
    """The closing remark by each measure. It is one sentence, with one verdict."""

    def exponential_leads(claim, value=lambda cell: cell.from_model):
        weibull, exponential = (claim.column(head) for head, _ in claim.heads[1:])
        return [
            value(e) >= value(w)
            for w, e in zip(weibull, exponential, strict=True)
            if w.verdict != "unreadable"
        ]

    by_model = exponential_leads(table2)
    by_print = exponential_leads(table2, lambda cell: float(cell.printed))
    holds = all(exponential_leads(table1)) and bool(printed.table_1_rate < crossing)
    return [
        paper.conclusion(
            1,
            "Exponential lifetimes give at least the Weibull reliability at every "
            "time in Table 1. The remark stops holding between times 0 and 1, "
            "which the table steps over.",
            holds=holds,
            title="The closing remark, by reliability",
        ),
        paper.conclusion(
            2,
            "Exponential lifetimes give the longer MTTF at the rate of Table 1. The "
            f"remark stops holding at rates above {number(crossing, 3)}. It is true "
            f"at {sum(by_model)} of the {len(by_model)} positive rates in Table 2 "
            f"once that is corrected, and at {sum(by_print)} as it is printed.",
            holds=holds,
            title="The closing remark, by mean life",
        ),
    ]
