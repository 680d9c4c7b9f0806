"""What the chapter hands to its opening, the front page and the page of formulas."""

from collections.abc import Mapping, Sequence

import sympy as sp
from gupta import printed
from gupta.equation_claims.any_repairs import long_run_51
from gupta.printed import FAILURES, REPAIRS, STATED, Values, in_rates, lam, mu, t

from relibook.audit import Claim, Comparison, Contrast, Formula, Input, Outcome
from relibook.display import Picture, latex, number

_EXAMPLES = STATED[1] | {mu: sp.Rational(1, 10), t: 15}


def _inputs(symbols: Sequence[sp.Symbol], *positive: sp.Symbol) -> list[Input]:
    names = printed.MEANINGS
    return [Input(x, names[x], _EXAMPLES[x], above=x in positive) for x in symbols]


def with_repair(
    over_time: sp.Expr,
    *,
    bound: sp.Expr,
    long_run: sp.Expr,
    where: Values,
    claims: Mapping[int, Claim],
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
            inputs=_inputs([*FAILURES, *REPAIRS, mu, t], lam),
            where=where,
            claim=claims[74],
            complement="Unavailability",
            error=bound * (1 - over_time),
        ),
        Formula(
            "Long-run availability",
            r"P_{\mathrm{up}}(\infty)",
            long_run,
            "Exact for constant repair rates. The repair time of an outage may have any "
            "distribution with the same mean. The paper's formula is (51), with its own $A(s)$.",
            printed=long_run_51(),
            inputs=_inputs([*FAILURES, *REPAIRS, mu], lam, mu),
            where=where,
            claim=claims[51],
            complement="Unavailability",
        ),
        Formula(
            "Mean life with repair",
            latex(life_name),
            life,
            "The mean time to the first outage, with constant repair rates in the "
            "degraded states. The paper has no such formula.",
            inputs=_inputs([*FAILURES, *REPAIRS], lam),
            where=dict(earlier),
            claim=claims[73],
        ),
    ]


def without_repair(
    mttf: sp.Expr, *, described: sp.Expr, claims: Mapping[int, Claim]
) -> list[Formula]:
    """`mttf` is in the paper's letters q."""
    plant = "The paper's model with every repair switched off."
    first, *others = printed.definitions("m").items()  # m1 needs the others.
    return [
        Formula(
            "Reliability",
            "R(t)",
            printed.right_side(72),
            f"{plant} This is (72), as printed.",
            inputs=_inputs([*FAILURES, t]),
            where=printed.definitions("q") | dict([*others, first]),
            claim=claims[72],
            complement="Chance of failure",
        ),
        Formula(
            "MTTF",
            r"\mathrm{MTTF}",
            mttf,
            f"{plant} This is (73), rearranged.",
            printed=in_rates(73),
            inputs=_inputs(FAILURES, lam),
            where=printed.definitions("q"),
            claim=claims[73],
        ),
        Formula(
            "MTTF of the plant as described",
            r"\mathrm{MTTF}",
            described,
            "Our reading: independent units without repair, any of which may fail at any time.",
            inputs=_inputs(FAILURES, lam),
            claim=claims[73],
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
    alone = sp.exp(-(printed.la + printed.l1 + lam) * int(end)).subs(STATED[1])
    return Outcome(
        printed.paper,
        plant="Two generators sharing a load",
        summary="The reliability and MTTF formulas hold. The availability drops "
        "every repair and is too low, and Table 6 uses another rate than the stated one.",
        safe="For a plant without repair, the paper's formulas for the reliability, "
        "[(72)](#gupta-eq-72), and the MTTF, [(73)](#gupta-eq-73). Tables 2 to 5, but "
        "for last digits and one mistyped value.",
        unsafe="Its formula for the availability, [(74)](#gupta-eq-74), with "
        "[Table 1](#gupta-table-1). Its long-run availability, [(51)](#gupta-eq-51), "
        "until the two missing repairs are put back. [Table 6](#gupta-table-6).",
        headline="With constant repair rates, the availability at time $t$ is about "
        rf"$\displaystyle {latex(over_time)}$. "
        r"Here $\mu$ is the repair rate of an outage, and [$T$](#gupta-long-run) is the mean "
        f"time to the first outage. At the rates of Table 1, $T$ is {number(life, 5)}, and the "
        rf"chance of being down comes out within {bound:.2%} of its true value, for every $t$ and $\mu$. "
        "The formula is meant for a plant whose outer transformer causes nearly all outages, "
        "and [a short rule](#gupta-how-close) gives its accuracy at your own rates.",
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
