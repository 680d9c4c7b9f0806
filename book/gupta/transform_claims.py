"""The claims on the transforms for general repair times, (32) to (50)."""

from inversion import inverted
from letters import (
    A_CORRECT,
    PRINTED_A,
    WHOSE,
    multiple,
    with_constant_rates,
)
from reference import paper

from relibook.audit import Cause, Comparison, check_conservation, same
from relibook.display import latex

from printed import equations as printed
from printed import typeset
from printed.equations import STATED, C, Pbar, k, la, lb, mu, s, v

#: The state whose return to state 1 each C describes.
STATE_OF_C = dict(
    enumerate([2, 4, 3, 8, 7, 6, 9, 12, 10, 13, 14, 15, 16, 17], start=1)
)


def _lhs(state):
    return rf"\bar{{P}}_{{{state}}}(s)"


def transforms(derived, summary, title=None):
    """Equation 31 + i belongs to state i. `derived` has each state's transform."""
    formulas = [printed.TRANSFORM[31 + i] for i in derived]
    forms = [typeset.times_p1(formula) for formula in formulas]
    return paper.equation(
        [31 + i for i in derived],
        summary,
        printed=[multiple(formula) for formula in formulas],
        model=[transform.subs(Pbar[1], 1) for transform in derived.values()],
        lhs=[_lhs(i) for i in derived],
        forms=(forms, forms),
        title=title,
    )


def other_transforms(ratio):
    return transforms(
        {i: ratio[i] for i in range(2, 18) if i not in (5, 6, 7, 10)},
        r"Each is the right multiple of $\bar{P}_1$.",
        "Equations (33)–(35), (39), (40), (42)–(48)",
    )


def functions_k(solution):
    ratio, arrivals = solution.ratios, solution.inflows
    stays = {1: 2, 2: 3, 3: 4, 5: 6, 11: 12}
    right = dict(arrivals) | {i: ratio[j] / arrivals[j] for i, j in stays.items()}
    right |= {4: arrivals[4] / (la * lb), 6: ratio[6], 12: ratio[12]}
    forms = list(printed.K.values())
    return paper.equation(
        [f"k{i}" for i in k],
        "All are right, for any repair times.",
        printed=[multiple(k[i]) for i in k],
        model=[right[i] for i in k],
        lhs=[f"k_{{{i}}}(s)" for i in k],
        forms=(forms, forms),
        title="Functions $k_1$ to $k_{17}$",
    )


def functions_c(returns):
    legible = range(1, 14)
    forms = [printed.RETURNS[C[i]] for i in legible]
    states = ", ".join(str(STATE_OF_C[i]) for i in legible)
    return [
        paper.equation(
            [f"C{i}" for i in legible],
            f"In order, they are the returns from states {states}.",
            printed=[multiple(form) for form in forms],
            model=[returns[STATE_OF_C[i]] for i in legible],
            lhs=[f"C_{{{i}}}(s)" for i in legible],
            forms=(forms, forms),
            title="Functions $C_1$ to $C_{13}$",
        ),
        paper.unreadable(
            "C14",
            r"One fraction is broken up in our copy, with $\lambda_2$ where "
            r"$\lambda_1$ belongs. We read the function as "
            f"${latex(k[17] * printed.Smu(s))}$, the right return from state 17.",
            title="Function $C_{14}$",
        ),
    ]


def state_10(ratio, down_ratio):
    mended = k[10] * k[3] * Pbar[1]
    return paper.equation(
        41,
        "The factor is wrong, but (50) uses the right one." + WHOSE,
        printed=multiple(printed.TRANSFORM[41]),
        model=ratio[10],
        right_later=same(multiple(printed.EQ_50), down_ratio),
        lhs=_lhs(10),
        forms=tuple(map(typeset.times_p1, [printed.TRANSFORM[41], mended])),
    )


def denominator(right, lost, up_ratio, down_ratio):
    """A(s), and (32), which uses it. `lost` lists the returns that have no C."""
    never_restored = STATED[1] | {mu: 0}
    printed_up, right_up = (
        inverted(with_constant_rates(up_ratio / A).xreplace(never_restored), 15)
        for A in (PRINTED_A, right)
    )
    total = (up_ratio + down_ratio) / PRINTED_A
    claim = paper.equation(
        "A",
        f"The denominator of every transform has only {len(C)} of the "
        f"{len(C) + len(lost)} returns to state 1.",
        printed=PRINTED_A,
        model=right,
        cause=Cause(
            "The repairs of the transformers, from states 5 and 11, stand in (1) "
            "but are left out here.",
            gives=right + sum(lost),
        ),
        consequence="The state probabilities do not add up to 1, and the "
        "availability tends to zero. No table of the paper uses this function.",
        checks=[check_conservation([total], s)],
        moves=Comparison(
            "Availability at the end of Table 1, outages never repaired",
            printed_up,
            right_up,
        ),
        lhs="A(s)",
        forms=(typeset.denominator(), typeset.denominator(lost)),
        headings=("Printed", "Correct, which we call $A_c(s)$"),
        title="Function $A(s)$",
    )
    return claim, paper.equation(
        32,
        "The form is right, but the denominator is not.",
        printed=printed.TRANSFORM[32].subs(printed.A, PRINTED_A),
        model=1 / right,
        formula=1 / (right + sum(lost)),
        source=claim,
        lhs=_lhs(1),
        forms=(printed.TRANSFORM[32], 1 / A_CORRECT),
    )


def sums(up_ratio, down_ratio):
    formulas = [printed.EQ_49, printed.EQ_50]
    forms = [typeset.state_sum(formula) for formula in formulas]
    return paper.equation(
        [49, 50],
        r"Both are the right multiples of $\bar{P}_1$.",
        printed=[multiple(formula) for formula in formulas],
        model=[up_ratio, down_ratio],
        lhs=[typeset.UP, typeset.DOWN],
        forms=(forms, forms),
    )


def total(lost, source):
    """The paper's remark is about its own (49) and (50), with its own A(s)."""
    leak = v * (Pbar[5] + Pbar[11]) / s
    return paper.equation(
        "total",
        "The remark after (50) is what a right solution must satisfy, but the "
        "paper's own transforms do not.",
        printed=multiple(printed.EQ_49 + printed.EQ_50) / PRINTED_A,
        model=printed.UP_PLUS_DOWN,
        formula=(1 - sum(lost) / PRINTED_A) / s,
        source=source,
        lhs=typeset.TOTAL,
        forms=(printed.UP_PLUS_DOWN, printed.UP_PLUS_DOWN - leak),
        headings=("Printed", "What (49) and (50) give, with the paper's $A(s)$"),
        title="Total probability",
    )
