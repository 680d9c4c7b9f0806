"""What the chapter hands to its opening, the front page and the page of formulas."""

import sympy as sp
from fitting import TABLES
from letters import EQ_72, EQ_73, EQ_74, written_out
from reference import paper
from result_claims import with_printed_slope

from relibook.audit import Comparison, Contrast, Formula, Input, Outcome, same
from relibook.display import latex, number

from printed import equations as printed
from printed.equations import (
    STATED,
    g,
    l1,
    l2,
    la,
    lam,
    lb,
    m,
    mu,
    mu1,
    mu2,
    q,
    t,
    v,
)

_MEANINGS = {
    la: "Failure rate of generator A₁",
    lb: "Failure rate of generator B₁",
    l1: "Failure rate of transformer A₂",
    l2: "Failure rate of transformer B₂",
    lam: "Failure rate of the outer transformer C",
    v: "Repair rate of a transformer",
    mu1: "Repair rate of a generator",
    mu2: "Repair rate of a whole subsystem",
    mu: "Repair rate of an outage",
    t: "Time",
}
_FAILURES, _REPAIRS = [la, lb, l1, l2, lam], [v, mu1, mu2]
_U, _F, _T = sp.symbols("U F T")
SETTLES = _T / (_T + 1 / mu)


def _inputs(symbols, examples, positive=()):
    return [
        Input(symbol, _MEANINGS[symbol], examples[symbol], above=symbol in positive)
        for symbol in symbols
    ]


def _checked(formula, derived):
    """The formula, once its short form is shown to be what the chapter derived."""
    if not same(written_out(formula.expression, formula.where), derived):
        raise AssertionError(f"{formula.name} is not the derived formula.")
    return formula


def _with_repair(share, to_down, life, long_run):
    where = {g[i]: share[i] for i in share if i != 1}
    names = {i: g[i] if i != 1 else sp.S.One for i in share}
    where[_U] = sum(names.values())
    where[_F] = lam * _U + sum(names[i] * (to_down[i] - lam) for i in share)
    examples = STATED[1] | {mu: 1}
    availability = Formula(
        "Long-run availability",
        r"P_{\mathrm{up}}(\infty)",
        sp.cancel(SETTLES.subs(_T, _U / _F)),
        "Repair times are exponential, but that of an outage may have any law with "
        r"the same mean. The printed formula is (51), with the paper's $A(s)$. "
        "The paper's (74) tends to zero instead.",
        printed=with_printed_slope(printed.EQ_51),
        inputs=_inputs([*_FAILURES, *_REPAIRS, mu], examples, [*_REPAIRS, mu]),
        where=where,
    )
    mean_life = Formula(
        "Mean life with repair",
        "T",
        _U / _F,
        "The mean time to the first outage, with exponential repairs between the up "
        "states. The paper has no such formula.",
        inputs=_inputs([*_FAILURES, *_REPAIRS], examples, [lam]),
        where=where,
    )
    return [_checked(availability, long_run), _checked(mean_life, life)]


def _without_repair(reliability, mttf, described_mttf):
    examples, others = STATED[2] | {t: 15}, (2, 3, 5, 7)
    rates = {q[i]: printed.Q_AND_M[q[i]] for i in (1, *others)}
    weights = {m[i]: printed.Q_AND_M[m[i]] for i in others}
    # Each weight multiplies a difference that vanishes wherever the weight is 0/0.
    first = sp.exp(-q[1] * t)
    curve = first + sum(m[i] * (sp.exp(-q[i] * t) - first) for i in others)
    area = (1 + la / q[2] + lb / q[3] + l1 / q[5] + l2 / q[7]) / q[1]
    plant = "The paper's model with every repair switched off."
    lasting = _inputs(_FAILURES, examples, [lam])
    by_72 = Formula(
        "Reliability",
        "R(t)",
        curve,
        f"{plant} This is (72), rearranged.",
        printed=EQ_72,
        inputs=_inputs([*_FAILURES, t], examples),
        where=rates | weights,
    )
    by_73 = Formula(
        "MTTF",
        r"\mathrm{MTTF}",
        area,
        f"{plant} This is (73), rearranged.",
        printed=EQ_73,
        inputs=lasting,
        where=rates,
    )
    described = Formula(
        "MTTF of the plant as described",
        r"\mathrm{MTTF}",
        described_mttf,
        "Independent units without repair, any of which may fail at any time.",
        inputs=lasting,
    )
    return [_checked(by_72, reliability), _checked(by_73, mttf), described]


def formulas(share, to_down, life, long_run, reliability, mttf, described_mttf):
    return [
        *_with_repair(share, to_down, life, long_run),
        *_without_repair(reliability, mttf, described_mttf),
    ]


def summary(corrected, life, table_1, table_6, formulas):
    """`corrected` has the model's Table 1 for each repair rate of outages."""
    end, last = TABLES[1].rows[-1]
    lowest, quick = corrected[0][-1], corrected[1][-1]
    settles = latex(SETTLES)
    return Outcome(
        paper,
        plant="Two generators sharing a load",
        summary="The reliability and MTTF formulas hold. The availability drops "
        "every repair and is too low, and Table 6 uses another rate than the stated one.",
        headline=rf"$P_{{\mathrm{{up}}}}(\infty) = {settles}$, with "
        f"$T = {number(life, 5)}$ at the rates of Table 1.",
        contrasts=[
            Contrast(
                "Table 1 ends with this availability. The paper gives no repair rate "
                r"$\mu$ for outages. With $\mu = 1$ the correct value rises to "
                f"{number(quick)}.",
                rf"P_{{\mathrm{{up}}}}({end})",
                last,
                number(lowest),
                headings=("Printed", "Correct, even if outages are never repaired"),
            ),
            Contrast(
                "If outages are repaired, the availability settles, as the paper's own "
                "(51) expects. Here $T$ is the mean life with repair, which "
                f"is {number(life, 5)} at the rates of Table 1.",
                r"P_{\mathrm{up}}(\infty)",
                sp.limit(EQ_74.xreplace(STATED[1]), t, sp.oo),
                settles,
                headings=("The limit of the printed (74)", "Correct"),
            ),
        ],
        corrected={
            table_1.id: {
                f"P_up at mu = {rate}": row for rate, row in corrected.items()
            }
        },
        comparisons=[
            Comparison(f"Availability, t = {end}, at least", float(last), lowest),
            table_6.moves,
        ],
        formulas=formulas,
    )
