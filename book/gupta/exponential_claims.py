"""The claims on the transforms for exponential repair times, (53) to (71)."""

import sympy as sp
from letters import (
    A_CORRECT,
    PRINTED_A,
    RESTORED,
    WHOSE,
    multiple,
    with_constant_rates,
    written_out,
)
from reference import paper

from relibook.audit import Cause, check_conservation, same
from relibook.display import latex

from printed import equations as printed
from printed import typeset
from printed.equations import Pbar, g, lam, mu, mu1, s, v


def _from_general(state):
    """The paper's general transform of the state, at constant repair rates."""
    return with_constant_rates(multiple(printed.TRANSFORM[31 + state]))


def _functions(states, right_g, summary, title, **details):
    return paper.equation(
        [f"g{i}" for i in states],
        summary,
        printed=[printed.G[g[i]] for i in states],
        model=[right_g[i] for i in states],
        lhs=[f"g_{{{i}}}(s)" for i in states],
        title=title,
        **details,
    )


def functions_g(right_g):
    return [
        _functions(
            [2, 3, 5, 9, 10, 11, 15, 16],
            right_g,
            "These are right. Our copy has $g$ for the subscript of $g_9$.",
            "Functions $g_2$, $g_3$, $g_5$, $g_9$ to $g_{11}$, $g_{15}$, $g_{16}$",
            headings=(RESTORED, "Correct"),
        ),
        _functions(
            [6, 12],
            right_g,
            "These are right for the states with a whole subsystem out.",
            "Functions $g_6$, $g_{12}$",
        ),
        _functions(
            [7, 8, 14],
            right_g,
            "These are right. In our copy the last two factors of each have "
            "slipped out of the fraction, at a line break.",
            "Functions $g_7$, $g_8$, $g_{14}$",
            headings=("With the denominators rejoined", "Correct"),
        ),
        paper.unreadable(
            "g13",
            r"Its denominator is broken up too, and one of the loose factors has "
            r"$\lambda_b$ where $\lambda_1$ belongs.",
            title="Function $g_{13}$",
        ),
    ]


def transforms(right_g):
    """Equation 52 + i belongs to state i."""
    states = range(2, 18)
    named = printed.G | {g[i]: _from_general(i) for i in (4, 13, 17)}
    formulas = [printed.EXPONENTIAL_TRANSFORM[52 + i] for i in states]
    forms = [typeset.times_p1(formula) for formula in formulas]
    return paper.equation(
        [52 + i for i in states],
        "These only name the multiples. We take $g_4$, $g_{13}$ and $g_{17}$ from "
        "the paper's (35), (44) and (48) here, and judge their own formulas apart.",
        printed=[written_out(one, named | {Pbar[1]: sp.S.One}) for one in formulas],
        model=[right_g[i] for i in states],
        lhs=[rf"\bar{{P}}_{{{i}}}(s)" for i in states],
        forms=(forms, forms),
    )


def misprinted_g(right_g, right_A):
    """g4 and g17."""
    g4, g17 = printed.G[g[4]], written_out(g[17], printed.G)
    degraded = sum(right_g[i] for i in (2, 3, 5, 6, 11, 12))
    total = sum((right_g | {17: g17}).values()) / right_A
    return [
        paper.equation(
            "g4",
            "State 4 is down, so its repair rate is that of an outage. Equation "
            "(35), with $k_3$, has it right." + WHOSE,
            printed=g4,
            model=right_g[4],
            right_later=same(_from_general(4), right_g[4]),
            lhs="g_4(s)",
            forms=(g4, g4 * (s + mu1) / (s + mu)),
            title="Function $g_4$",
        ),
        paper.equation(
            "g17",
            "One way into state 17 is missing, although (31) and $k_{17}$ have "
            "it. No printed number shows the omission." + WHOSE,
            printed=g17,
            model=right_g[17],
            right_later=same(_from_general(17), right_g[17]),
            cause=Cause(
                "The term for a failure of C in state 1 is left out.",
                gives=lam / (s + mu) * degraded,
            ),
            consequence="At the rates of Table 1 this is the commonest way to fail, "
            "so the functions as they stand would lose much probability.",
            checks=[check_conservation([total], s)],
            lhs="g_{17}(s)",
            forms=(printed.G[g[17]], lam / (s + mu) * printed.EQ_70 / Pbar[1]),
            title="Function $g_{17}$",
        ),
    ]


def denominator(right_g, right_A, source):
    """g1, and (53), which uses it. Faults of the other g are not counted again."""
    values = {g[i]: right_g[i] for i in range(2, 18)}
    g1 = printed.G[g[1]].subs(g[8], g[8] / 2).xreplace(values)
    leaky_A = with_constant_rates(PRINTED_A)
    claim = paper.equation(
        "g1",
        "Like $A(s)$, it lacks the transformers' repairs. Our copy also lists "
        "$g_8$ twice, and loses the sign before $g_{14}$ at a line break. We count "
        "neither against the paper, and take each other $g_i$ in its right form.",
        printed=g1,
        model=right_A,
        formula=leaky_A,
        source=source,
        checks=[check_conservation([sum(right_g.values()) / g1], s)],
        lhs="g_1(s)",
        forms=(typeset.g1(), f"{typeset.g1()} - {latex(v * (g[5] + g[11]))}"),
        headings=("Printed, with those two slips mended", "Correct"),
        title="Function $g_1$",
    )
    return claim, paper.equation(
        53,
        "As in (32), the form is right but the denominator is not.",
        printed=printed.EXPONENTIAL_TRANSFORM[53].subs(g[1], g1),
        model=1 / right_A,
        formula=1 / leaky_A,
        source=claim,
        lhs=r"\bar{P}_1(s)",
        forms=(printed.EXPONENTIAL_TRANSFORM[53], 1 / A_CORRECT),
    )


def sums(U, right_g, right_A):
    """(70) and (71)."""
    up, down = U / right_A, (sum(right_g.values()) - U) / right_A
    return [
        paper.equation(
            70,
            r"This is the right multiple of $\bar{P}_1$.",
            printed=written_out(printed.EQ_70, printed.G | {Pbar[1]: sp.S.One}),
            model=U,
            lhs=typeset.UP,
            forms=(printed.EQ_70, printed.EQ_70),
        ),
        paper.equation(
            71,
            "Probabilities add up to 1, but their transforms do not. The remark "
            "after (50) has the right sum, and nothing uses (71)." + WHOSE,
            printed=printed.EQ_71.subs(printed.P_UP, up),
            model=down,
            right_later=same(printed.UP_PLUS_DOWN - up, down),
            lhs=r"P_{\mathrm{down}}(s)",
            forms=(printed.EQ_71, 1 / s - printed.P_UP),
        ),
    ]
