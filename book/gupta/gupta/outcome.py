"""What the chapter hands to its opening, the front page and the page of formulas."""

from collections.abc import Mapping, Sequence
from math import ceil

import sympy as sp
from gupta import printed
from gupta.equation_claims import long_run_by
from gupta.printed import (
    MEANINGS,
    STATED,
    Values,
    in_rates,
    l1,
    l2,
    la,
    lam,
    lb,
    mu,
    mu1,
    mu2,
    paper,
    t,
    v,
)

from relibook.audit import Claim, Comparison, Contrast, Formula, Input, Outcome
from relibook.display import Picture, latex, number

_FAILURES, _REPAIRS = [la, lb, l1, l2, lam], [v, mu1, mu2]
_EXAMPLES = STATED[1] | {mu: sp.Rational(1, 10), t: 15}


def _inputs(
    symbols: Sequence[sp.Symbol],
    examples: Values,
    *,
    positive: Sequence[sp.Symbol] = (lam,),
) -> list[Input]:
    return [
        Input(x, MEANINGS[x], examples[x], above=x in positive) for x in symbols
    ]


def with_repair(
    over_time: sp.Expr,
    *,
    bound: sp.Expr,
    long_run: sp.Expr,
    where: Values,
    eq74: Claim,
    eq51: Claim,
    eq73: Claim,
) -> list[Formula]:
    """`where` defines the letters of the two availabilities, and ends with T."""
    where = {x: value for x, value in where.items() if x != printed.n[1]}
    *earlier, (life_name, life) = where.items()
    return [
        Formula(
            "Availability over time",
            r"\tilde{P}_{\mathrm{up}}(t)",
            over_time,
            "An approximation for constant repair rates. It is close where the outer "
            "transformer C causes nearly all outages. At any rates, the relative error "
            f"of the unavailability is at most ${latex(bound)}$. The form gives the largest "
            "possible error at your values: if that is too large, use the exact "
            "[program in the chapter](#gupta-own-plant).",
            printed=in_rates(74),
            inputs=_inputs([*_FAILURES, *_REPAIRS, mu, t], _EXAMPLES),
            where=where,
            claim=eq74,
            complement="Unavailability",
            error=bound * (1 - over_time),
        ),
        Formula(
            "Long-run availability",
            r"P_{\mathrm{up}}(\infty)",
            long_run,
            "Exact for constant repair rates. The repair time of an outage may have any "
            "distribution with the same mean. The paper's formula is (51), with its own $A(s)$.",
            printed=long_run_by(51),
            inputs=_inputs(
                [*_FAILURES, *_REPAIRS, mu], _EXAMPLES, positive=[lam, mu]
            ),
            where=where,
            claim=eq51,
            complement="Unavailability",
        ),
        Formula(
            "Mean life with repair",
            latex(life_name),
            life,
            "The mean time to the first outage, with constant repair rates in the "
            "degraded states. The paper has no such formula.",
            inputs=_inputs([*_FAILURES, *_REPAIRS], _EXAMPLES),
            where=dict(earlier),
            claim=eq73,
        ),
    ]


def without_repair(
    mttf: sp.Expr, *, described: sp.Expr, eq72: Claim, eq73: Claim
) -> list[Formula]:
    """`mttf` is in the paper's letters q."""
    examples, plant = (
        STATED[2] | {t: 15},
        "The paper's model with every repair switched off.",
    )
    (first, weight), *others = printed.definitions(
        "m"
    ).items()  # m1 needs the others.
    return [
        Formula(
            "Reliability",
            "R(t)",
            printed.right_side(72),
            f"{plant} This is (72), as printed.",
            inputs=_inputs([*_FAILURES, t], examples, positive=()),
            where=printed.definitions("q") | dict(others) | {first: weight},
            claim=eq72,
        ),
        Formula(
            "MTTF",
            r"\mathrm{MTTF}",
            mttf,
            f"{plant} This is (73), rearranged.",
            printed=in_rates(73),
            inputs=_inputs(_FAILURES, examples),
            where=printed.definitions("q"),
            claim=eq73,
        ),
        Formula(
            "MTTF of the plant as described",
            r"\mathrm{MTTF}",
            described,
            "Our reading: independent units without repair, any of which may fail at any time.",
            inputs=_inputs(_FAILURES, examples),
            claim=eq73,
        ),
    ]


def summarise(
    tables: Mapping[int, Claim],
    corrected: Mapping[float, Sequence[float]],
    *,
    over_time: sp.Expr,
    life: float,
    bound: float,
    pictures: Sequence[Picture],
    formulas: Sequence[Formula],
) -> Outcome:
    """`corrected` has the model's Table 1 for each repair rate of outages."""
    end, last = printed.table(1).rows[-1]
    lowest = corrected[0][-1]
    alone = sp.exp(-(la + l1 + lam) * int(end)).subs(STATED[1])
    return Outcome(
        paper,
        plant="Two generators sharing a load",
        summary="The reliability and MTTF formulas hold. The availability drops "
        "every repair and is too low, and Table 6 uses another rate than the stated one.",
        safe="For a plant without repair, the paper's formulas for the reliability, "
        "[(72)](#gupta-eq-72), and the MTTF, [(73)](#gupta-eq-73). Tables 2 to 5, but "
        "for last digits and one mistyped value.",
        unsafe="Its formula for the availability, [(74)](#gupta-eq-74), with "
        "[Table 1](#gupta-table-1). Its long-run availability, [(51)](#gupta-eq-51), "
        "until the two missing repairs are put back. [Table 6](#gupta-table-6).",
        headline=rf"The availability at time $t$ is about $\displaystyle {latex(over_time)}$. "
        r"Here $\mu$ is the repair rate of an outage, and [$T$](#gupta-long-run) is the mean "
        f"time to the first outage, {number(life, 5)} at the rates of Table 1. At those rates "
        rf"the formula gives the chance of being down "
        rf"with a relative error below {ceil(bound * 1e4) / 1e4:.2%}, for every $t$ and $\mu$. "
        "It needs constant repair rates, and a plant whose outer transformer causes "
        "nearly all outages.",
        pictures=pictures,
        contrasts=[
            Contrast(
                f"Table 1 ends at time {end} with this availability. Even subsystem A "
                f"alone, with no repair at all, would give {number(alone, 3)}.",
                rf"P_{{\mathrm{{up}}}}({end})",
                last,
                number(lowest),
                headings=("Printed", "Correct, even if outages are never repaired"),
            )
        ],
        corrected={
            tables[1].id: {
                f"P_up at mu = {rate}": row for rate, row in corrected.items()
            }
        },
        comparisons=[
            Comparison(f"Availability, t = {end}, at least", float(last), lowest),
            *filter(None, [tables[6].moves]),
        ],
        formulas=formulas,
    )
