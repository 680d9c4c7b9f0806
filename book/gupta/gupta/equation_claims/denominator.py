"""The function A(s), and what inherits from it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import sympy as sp
from gupta import printed, routes
from gupta.equation_claims.judging import END, WHOSE, claim
from gupta.printed import (
    STATED,
    A,
    ByState,
    C,
    at_constant_rates,
    in_rates,
    mu,
    paper,
    read,
    s,
    sides,
    t,
    written_out,
)

from relibook import StateModel
from relibook.audit import Cause, Claim, Comparison, check_conservation, same
from relibook.display import latex
from relibook.states import RenewalForm

# The misprint in C14 is not counted again.
PRINTED_A = written_out(
    printed.right_side("A").subs(C[14], printed.k[17] * printed.Smu(s))
)


def eq_a(
    solution: RenewalForm, *, lost: Sequence[sp.Expr], plant: StateModel
) -> Claim:
    """`lost` lists the returns to state 1 that have no C."""
    right, rates = solution.A, STATED[1] | {mu: 0}
    by_paper = routes.inverted(
        at_constant_rates(in_rates(49) / PRINTED_A).xreplace(rates), 15
    )
    last = "- C_{14}(s)"
    return claim(
        ["A"],
        f"The denominator of every transform has only {len(C)} of the {len(C) + len(lost)} returns to state 1. "
        "We take the misprinted $C_{14}$ in its right form.",
        model=[right],
        given={C[14]: printed.k[17] * printed.Smu(s)},
        mend=(last, " - ".join([last, *map(latex, lost)])),
        cause=Cause(
            "The repairs of the transformers, from states 5 and 11, stand in (1) but are left out here.",
            gives=[right + sum(lost)],
        ),
        consequence="The state probabilities do not add up to 1, and the "
        "availability tends to zero. No table of the paper uses this function.",
        checks=[check_conservation([(in_rates(49) + in_rates(50)) / PRINTED_A], s)],
        moves=Comparison(END, by_paper, plant.subs(rates).availability(15.0)),
        title="Function $A(s)$",
    )


def _heir(name: int | str, summary: str, *, correct: str, **details: Any) -> Claim:
    """An equation that inherits. `correct` is shown below it, and names our A_c."""
    lhs, text = sides(name)
    return paper.equation(name, summary, lhs=lhs, forms=(text, correct), **details)


def eq_32_to_53(
    right: sp.Expr, *, lost: Sequence[sp.Expr], g: ByState, source: Claim
) -> list[Claim]:
    """What inherits from A(s), but for the long run. `right` is the correct A(s)."""
    leaky, constant = right + sum(lost), at_constant_rates(right)
    right_g = {printed.g[i]: g[i] for i in range(2, 18)}
    once = sides("g1")[1].replace(" + g_8(s)", "", 1)
    g1 = read(once).xreplace(right_g)
    on_g1 = paper.equation(
        "g1",
        "This is the denominator at constant repair rates, and it lacks the same "
        "repairs. Our copy also lists $g_8$ twice, and loses a sign at a line break. "
        "We mend both, and take each other $g_i$ in its right form.",
        printed=g1,
        model=constant,
        formula=at_constant_rates(leaky),
        source=source,
        checks=[check_conservation([sum(g.values()) / g1], s)],
        lhs="g_1(s)",
        forms=(
            once,
            f"{once} - {latex(printed.v * (printed.g[5] + printed.g[11]))}",
        ),
        headings=("Printed, with those two slips mended", "Correct"),
        title="Function $g_1$",
    )
    summary = "The form is right, but the denominator is not."
    inverse = r"\frac{1}{A_c(s)}"
    return [
        _heir(
            32,
            summary,
            printed=in_rates(32).subs(A, PRINTED_A),
            model=1 / right,
            formula=1 / leaky,
            source=source,
            correct=inverse,
        ),
        _heir(
            "total",
            "The remark after (50) is what a right solution must satisfy, but the paper's own transforms do not.",
            printed=(in_rates(49) + in_rates(50)) / PRINTED_A,
            model=in_rates("total"),
            formula=(1 - sum(lost) / leaky) / s,
            source=source,
            correct=latex(
                1 / s - printed.v * sum(sp.symbols("Pbar_5 Pbar_11")) / s
            ),
            headings=(
                "Printed",
                "What (49) and (50) give, with the paper's $A(s)$",
            ),
            title="Total probability",
        ),
        on_g1,
        _heir(
            53,
            summary,
            printed=printed.right_side(53).subs(printed.g[1], g1),
            model=1 / constant,
            formula=1 / at_constant_rates(leaky),
            source=on_g1,
            correct=inverse,
        ),
    ]


@cache
def _printed_slope() -> sp.Expr:
    return at_constant_rates(PRINTED_A).diff(s).xreplace({s: 0})


def long_run_by(number: int, slope: sp.Expr | None = None) -> sp.Expr:
    """(51) or (52) at constant repair rates; by default with the paper's own A(s)."""
    values = {
        s: 0,
        printed.M_mu: 1 / mu,
        printed.A_slope: slope or _printed_slope(),
    }
    return at_constant_rates(in_rates(number)).xreplace(values)


def eq_51_and_52(times: Sequence[sp.Expr], *, source: Claim) -> list[Claim]:
    """`times` are those up and down, for each unit of time in state 1."""
    summaries = {
        51: "The form is right, but the slope is that of the paper's $A(s)$. We test it at constant repair rates.",
        52: r"The same holds for the time down. The paper does not define $M_\mu$, "
        "which we read as the mean length of an outage.",
    }
    return [
        _heir(
            number,
            summaries[number],
            printed=[long_run_by(number, sp.S.One), _printed_slope()],
            model=[time, sum(times)],
            formula=[time, _printed_slope()],
            source=source,
            correct=sides(number)[1].replace("A'", "A_c'"),
        )
        for number, time in zip(summaries, times, strict=True)
    ]


def eq_abel(time_up: sp.Expr) -> Claim:
    """The lemma is tried on a function that settles at 1."""
    function, transform = 1 + sp.exp(-t), 1 / s + 1 / (s + 1)
    left, right = sides("abel")
    return paper.equation(
        "abel",
        "The factor $s$ is missing, but (51) uses the right form." + WHOSE,
        printed=sp.limit(read(left).subs(printed.f, transform), s, 0),
        model=sp.limit(read(right).subs(printed.f, function), t, sp.oo),
        right_later=same(
            long_run_by(51, printed.A_slope), time_up / printed.A_slope
        ),
        lhs="",
        forms=(
            f"{left} = {right}",
            left.replace(r"\bar", r"s \bar") + f" = {right}",
        ),
        title="Abel's lemma",
    )
