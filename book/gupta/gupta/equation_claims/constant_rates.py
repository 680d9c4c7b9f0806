"""The claims on (54) to (74), which take constant repair rates."""

from collections.abc import Sequence
from typing import Any

import sympy as sp
from gupta import printed
from gupta.equation_claims import END, MENDED, claim, misprint
from gupta.printed import (
    STATED,
    ByState,
    Values,
    at_constant_rates,
    in_rates,
    mu,
    paper,
    s,
    sides,
    t,
    written_out,
)

from relibook import StateModel
from relibook.audit import (
    Cause,
    Claim,
    Comparison,
    check_availability,
    check_reliability,
)
from relibook.display import Text, equations, latex


def _from_general(state: int) -> sp.Expr:
    return at_constant_rates(in_rates(31 + state))


def eq_g(states: Sequence[int], g: ByState, *, damage: str = "") -> Claim:
    return claim(
        [f"g{i}" for i in states],
        "They are the ratios that we derived." + damage,
        model=[g[i] for i in states],
        headings=MENDED if damage else None,
        title="Functions " + ", ".join(f"$g_{{{i}}}$" for i in states),
    )


def eq_54_to_69(g: ByState) -> list[Claim]:
    """The right g but g5 and g6, and the equations that name them."""
    return [
        eq_g([2, 3, 10, 11, 12, 15, 16], g),
        eq_g(
            [7, 8, 9, 14],
            g,
            damage=" Our copy has $g$ for the subscript of $g_9$, and in the others "
            "the last two factors have slipped out of the fraction at a line break.",
        ),
        claim(
            range(54, 70),
            "These only name the ratios. We take the misprinted $g_4$, $g_{13}$ and "
            "$g_{17}$ from the paper's (35), (44) and (48) here.",
            model=[g[i] for i in range(2, 18)],
            given={f"g_{i}(s)": _from_general(i) for i in (4, 13, 17)},
        ),
    ]


def eq_70(up_ratio: sp.Expr) -> Claim:
    return claim([70], "The bracket is our $U(s)$.", model=[up_ratio])


def eq_g4_to_71(g: ByState, *, up: sp.Expr, down: sp.Expr) -> list[Claim]:
    """The misprints at constant repair rates. `up` and `down` are transforms."""

    def function(i: int, summary: str, **details: Any) -> Claim:
        details |= {"elsewhere": _from_general(i), "title": f"Function $g_{{{i}}}$"}
        return misprint(f"g{i}", summary, model=g[i], **details)

    return [
        function(
            4,
            "State 4 is down, so its repair rate is that of an outage. Equation (35) has it right.",
            mend=("(s + μ1)", "(s + μ)"),
        ),
        function(
            13,
            "One rate in the second factor is wrong, but (44) has it right.",
            mend=("λb + λa + μ2", "λ1 + λa + μ2"),
            headings=(MENDED[0], "Should read"),
        ),
        function(
            17,
            "The term for a failure of C in state 1 is missing, but (48) has it. At "
            "the rates of Table 1 that is the commonest way to fail.",
            mend=("g_2(s)", "1 + g_2(s)"),
        ),
        misprint(
            71,
            "Probabilities add up to 1, but their transforms do not. The remark "
            "after (50) has the right sum, and nothing uses (71).",
            model=down,
            elsewhere=in_rates("total") - up,
            given={"P_up(s)": up},
            mend=("1", "1/s"),
        ),
    ]


def in_line(letters: Values) -> Text:
    """Short definitions, as running text."""
    parts = (f"${latex(x)} = {latex(value)}$" for x, value in letters.items())
    return Text("Here " + ", ".join(parts) + ".")


def eq_72(derived: sp.Expr, unrepaired: StateModel) -> Claim:
    curve, area = (in_rates(number).xreplace(STATED[2]) for number in (72, 73))
    return claim(
        [72],
        "This is the reliability without repair, in the paper's letters below.",
        model=[derived],
        checks=check_reliability(curve, t, unrepaired.subs(STATED[2]), area),
    )


def eq_73(derived: sp.Expr) -> Claim:
    return claim([73], "This is the same MTTF.", model=[derived])


def eq_74(
    transform: sp.Expr, *, no_returns: sp.Expr, rate: Values, plant: StateModel
) -> Claim:
    """The right inverse has no formula, so (74) is judged by its transform."""
    never_restored = plant.subs(STATED[1] | {mu: 0})
    curve, reliability = (in_rates(x).xreplace(STATED[1]) for x in (74, 72))
    poles = {sp.exp(-x * t): 1 / (s + x) for x in rate}
    shorter = {s + total: s + name for name, total in rate.items()}
    in_n = written_out(printed.right_side(74), printed.definitions("z"))
    lhs, text = sides(74)
    return paper.equation(
        74,
        "The availability formula is not the inverse of (70). It is the chance "
        "that the plant is up and has never completed a repair.",
        printed=[printed.definitions("n"), in_n.xreplace(poles)],
        model=[rate, transform.xreplace(shorter)],
        cause=Cause(
            "Every return to state 1 is dropped from the denominator before the "
            "transform is inverted. That alone gives each $z_i$ and $n_i$.",
            gives=[rate, no_returns.xreplace(poles)],
        ),
        consequence="The availability falls to zero instead of settling, and "
        "Table 1 is too low however slowly outages are repaired.",
        checks=[check_availability(curve, reliability, t, never_restored)],
        moves=Comparison(END, curve.subs(t, 15), never_restored.availability(15.0)),
        lhs=lhs,
        forms=(text, r"\text{the inverse transform of } U(s) / A_c(s)"),
    )


def abbreviations_74() -> list[Text]:
    names = [f"{letter}{i}" for letter in "nz" for i in range(1, 8)]
    remark = "Our copy has stray equals signs in the $z_i$, and has lost the name of $z_4$."
    return [Text(remark), equations([(a, b) for a, b in map(sides, names)])]
