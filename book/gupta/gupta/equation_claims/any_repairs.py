"""The claims on (1) to (53), most of which allow any repair times."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from gupta import printed, routes
from gupta.equation_claims import END, MENDED, WHOSE, claim, misprint
from gupta.printed import (
    STATED,
    ByState,
    P,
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

from relibook import StateModel, parse_formula
from relibook.audit import (
    Cause,
    Claim,
    Comparison,
    check_conservation,
    same,
)
from relibook.states import RenewalForm

#: The state whose return to state 1 each of the paper's C describes.
STATE_OF_C = (2, 4, 3, 8, 7, 6, 9, 12, 10, 13, 14, 15, 16, 17)
# The misprint in C14 is not counted again in A(s).
_C14 = in_rates("k17") * printed.Smu(s)
PRINTED_A = written_out(printed.right_side("A").subs("C_14", _C14))
_SLOPE = at_constant_rates(PRINTED_A).diff(s).xreplace({s: 0})


def _with_calculus(numbers: Sequence[int], summary: str, **details: Any) -> Claim:
    """The judge cannot typeset derivatives and integrals, so it is given the LaTeX."""
    shown = [" = ".join(sides(number)) for number in numbers]
    is_mended = {8, 19, 27} & set(numbers)
    return paper.equation(
        numbers,
        summary,
        lhs=[""] * len(shown),
        forms=(shown, shown),
        headings=MENDED if is_mended else None,
        **details,
    )


def eq_1_to_17(
    states: Sequence[int], *, leaving: ByState, inflow: ByState
) -> Claim:
    """Equation i belongs to state i. A state with an age is entered only at age 0."""
    summary = "The rates agree with the arrows of the diagram."
    summary += " We take the $x$ in (11) for a stray letter." * (11 in states)
    summary += " Our copy has $s$ for the subscript of $P$ in (8)." * (8 in states)
    texts = [sides(i) for i in states]
    found = [read(a.replace("{11}(x,t)", "{11}(t)")) - read(b) for a, b in texts]
    model = [
        (printed.D_time + leaving[i]) * P[i] - inflow[i]
        if i in (1, 5, 11)
        else (printed.D_age + printed.D_time + leaving[i]) * P[i] / printed.INTEGRAL
        for i in states
    ]
    return _with_calculus(states, summary, printed=found, model=model)


def eq_18_to_31(arrows: Iterable[tuple[int, int, sp.Symbol]]) -> list[Claim]:
    """The boundary conditions: (21), the other whole ones, and the damaged ones."""
    subsystems = [{printed.la, printed.l1}, {printed.lb, printed.l2}]
    failed: dict[int, set[sp.Symbol]] = {1: set()}
    flows = dict.fromkeys(P, sp.S.Zero)
    for i, j, rate in sorted(arrows, key=lambda arrow: arrow[:2]):
        # By the prose, only a working unit fails, and only while the plant is up.
        is_up = not all(failed[i] & units for units in subsystems)
        if j != 1 and is_up and rate not in failed[i]:
            failed[j] = failed[i] | {rate}
            flows[P[j]] += rate * P[i]

    def run(numbers: list[int], remark: str = "", **details: Any) -> Claim:
        return _with_calculus(
            numbers,
            "We took the arrows from these conditions, so we test them against the "
            "prose: each term is the failure of a working unit, at its own rate, "
            "while the plant is up." + remark,
            printed=[printed.right_side(x) for x in numbers],
            model=[flows[read(sides(x)[0])] for x in numbers],
            **details,
        )

    return [
        run([21]),
        run(
            [18, 20, 22, 23, 24, 25, 28, 29, 30, 31],
            title="Equations (18), (20), (22)–(25), (28)–(31)",
        ),
        run(
            [19, 27],
            r" Our copy damages the left side of (19), and has $\Gamma$ for $P$ in (27).",
        ),
        paper.unreadable(
            [2, 4, 26],
            "Our copy repeats a derivative in (2), lacks (4), and has a stray integral "
            "in (26). The transforms (33), (35) and (43) follow from the right forms.",
        ),
        paper.unreadable(
            "initial",
            "Our copy does not say with what probability the plant starts in "
            "state 1. The solution takes it as certain.",
            title="Initial condition",
        ),
    ]


def eq_33_to_48(ratios: ByState, title: str | None = None) -> Claim:
    """Equation 31 + i belongs to state i."""
    summary = "The multiple of the transform of state 1 is right."
    numbers = [31 + i for i in ratios]
    return claim(numbers, summary, model=[*ratios.values()], title=title)


def eq_33_to_50(solution: RenewalForm, up: Sequence[int]) -> list[Claim]:
    """The functions k and C, and the transforms, but for (37) and the misprints."""
    ratio, entered = solution.ratios, solution.inflows
    stays = {1: 2, 2: 3, 3: 4, 5: 6, 11: 12}
    k = dict(entered) | {i: ratio[j] / entered[j] for i, j in stays.items()}
    k |= {4: entered[4] / (printed.la * printed.lb), 6: ratio[6], 12: ratio[12]}
    up_ratio, states = sum(ratio[i] for i in up), STATE_OF_C[:-1]
    return [
        claim(
            [f"k{i}" for i in range(1, 18)],
            "All are right, for any repair times.",
            model=[k[i] for i in range(1, 18)],
            title="Functions $k_1$ to $k_{17}$",
        ),
        eq_33_to_48(
            {i: ratio[i] for i in range(2, 18) if i not in (6, 10)},
            "Equations (33)–(36), (38)–(40), (42)–(48)",
        ),
        claim(
            [49, 50],
            "They add the up states and the down states rightly.",
            model=[up_ratio, sum(ratio.values()) - up_ratio],
        ),
        claim(
            [f"C{i}" for i in range(1, 14)],
            f"In order, they are the returns from states {', '.join(map(str, states))}.",
            model=[solution.returns[i] for i in states],
            title="Functions $C_1$ to $C_{13}$",
        ),
    ]


def eq_41_and_c14(solution: RenewalForm) -> list[Claim]:
    k10 = sp.Symbol("k_10")
    return [
        misprint(
            41,
            "The factor is wrong, but (50) uses the right one.",
            model=solution.ratios[10],
            elsewhere=written_out(printed.right_side(50).diff(k10) * k10),
            mend=("k_11(s)", "k_10(s) k_3(s)"),
        ),
        misprint(
            "C14",
            "One rate in the first fraction is wrong, but $k_{17}$ has it right. Our "
            "copy breaks that fraction up, and repeats its denominator.",
            model=solution.returns[17],
            elsewhere=_C14,
            mend=("λ2 + λ)", "λ1 + λ)"),
            headings=(MENDED[0], "Should read"),
            title="Function $C_{14}$",
        ),
    ]


def eq_a(
    solution: RenewalForm, *, lost: Sequence[sp.Expr], plant: StateModel
) -> Claim:
    """`lost` lists the returns to state 1 that have no C."""
    rates, count = STATED[1] | {mu: 0}, len(STATE_OF_C)
    transform = at_constant_rates(in_rates(49) / PRINTED_A).xreplace(rates)
    missing = " - λ1 υ/(s + υ + λa + λb + λ2 + λ) - λ2 υ/(s + υ + λa + λb + λ1 + λ)"
    return claim(
        ["A"],
        f"The denominator of every transform has only {count} of the {count + len(lost)} "
        "returns to state 1. We take the misprinted $C_{14}$ in its right form.",
        model=[solution.A],
        given={"C_14(s)": _C14},
        mend=("C_14(s)", "C_14(s)" + missing),
        cause=Cause(
            "The repairs of the transformers, from states 5 and 11, stand in (1) but are left out here.",
            gives=[solution.A + sum(lost)],
        ),
        consequence="The state probabilities do not add up to 1, and the "
        "availability tends to zero. No table of the paper uses this function.",
        checks=[check_conservation([(in_rates(49) + in_rates(50)) / PRINTED_A], s)],
        moves=Comparison(
            END,
            routes.inverted(transform, 15),
            plant.subs(rates).availability(15.0),
        ),
        title="Function $A(s)$",
    )


def eq_32_to_53(
    right: sp.Expr, *, lost: Sequence[sp.Expr], g: ByState, source: Claim
) -> list[Claim]:
    """What inherits from A(s), but for the long run. `right` is the correct A(s)."""
    leaky = right + sum(lost)
    constant, leaky_constant = map(at_constant_rates, (right, leaky))
    right_g = {printed.g[i]: g[i] for i in range(2, 18)}
    on_g1 = claim(
        ["g1"],
        "This is the denominator at constant repair rates, and it lacks the same "
        "repairs. Our copy also lists $g_8$ twice, and loses a sign at a line break. "
        "We mend both, and take each other $g_i$ in its right form.",
        model=[constant],
        formula=[leaky_constant],
        given={f"{name}(s)": ratio for name, ratio in right_g.items()},
        mend=("g_12(s))", "g_12(s)) - υ (g_5(s) + g_11(s))"),
        source=source,
        headings=MENDED,
        title="Function $g_1$",
    )
    summary = "The form is right, but the denominator is not."
    return [
        claim(
            [32],
            summary,
            model=[1 / right],
            formula=[1 / leaky],
            given={"A(s)": PRINTED_A, "A_c(s)": right},
            mend=("A", "A_c"),
            source=source,
        ),
        paper.equation(
            "total",
            f"After (50) the paper remarks that ${' = '.join(sides('total'))}$. "
            "That is true of the right solution, but not of (49) and (50) with the paper's $A(s)$.",
            printed=(in_rates(49) + in_rates(50)) / PRINTED_A,
            model=in_rates("total"),
            formula=(1 - sum(lost) / leaky) / s,
            source=source,
            title="Total probability",
        ),
        on_g1,
        claim(
            [53],
            summary,
            model=[1 / constant],
            formula=[1 / leaky_constant],
            given={
                "g_1(s)": printed.right_side("g1").xreplace(right_g),
                "A_c(s)": constant,
            },
            mend=("g_1", "A_c"),
            source=on_g1,
        ),
    ]


def long_run_51(slope: sp.Expr = _SLOPE) -> sp.Expr:
    """(51) at constant repair rates; by default with the paper's own A(s)."""
    text = sides(51)[1]
    return parse_formula(text, printed.letters_in(text) | {"A'(0)": slope})


def eq_51_and_52(
    times: Sequence[sp.Expr], *, g: ByState, lost: Sequence[sp.Expr], source: Claim
) -> list[Claim]:
    """`times` are those up and down, for each unit of time in state 1."""
    # The slopes are slow to compare, so we prove the two facts that give them.
    total, delta = sp.Add(*g.values()), -sp.Add(*lost).diff(s).xreplace({s: 0})
    facts = [at_constant_rates(PRINTED_A), total.xreplace({s: 0})]
    if not same(facts, [s * total + sum(lost), sum(times)]):
        raise AssertionError("The paper's slope is not the right one less delta.")
    slope = sp.Symbol("slope", positive=True)
    summaries = {
        51: "The form is right, but the slope is that of the paper's $A(s)$. We test it at constant repair rates.",
        52: r"The same holds for the time down. The paper does not define $M_\mu$, "
        "which we read as the mean length of an outage.",
    }
    return [
        claim(
            [number],
            summaries[number],
            model=[time / slope],
            formula=[time / (slope - delta)],
            given={"A'(0)": slope - delta, "A_c'(0)": slope, "M_mu": 1 / mu},
            mend=("A'", "A_c'"),
            tags=[""],  # The number does not fit beside these long lines.
            source=source,
        )
        for number, time in zip(summaries, times, strict=True)
    ]


def eq_abel(time_up: sp.Expr) -> Claim:
    """The lemma is tried on a function that settles at 1."""
    function, transform = 1 + sp.exp(-t), 1 / s + 1 / (s + 1)
    text = " = ".join(sides("abel"))
    return paper.equation(
        "abel",
        "The factor $s$ is missing, but (51) uses the right form." + WHOSE,
        printed=sp.limit(transform, s, 0),
        model=sp.limit(function, t, sp.oo),
        right_later=same(long_run_51(sp.S.One), time_up),
        forms=(text, text.replace(r"\bar", r"s \bar")),
        title="Abel's lemma",
    )
