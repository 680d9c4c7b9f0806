"""The claims on the long run, (51) and (52), and on the results (72) to (74)."""

from functools import cache

import sympy as sp
from letters import (
    A_CORRECT,
    EQ_72,
    EQ_73,
    EQ_74,
    PRINTED_A,
    WHOSE,
    multiple,
    with_constant_rates,
    written_out,
)
from reference import paper

from relibook.audit import (
    Cause,
    Comparison,
    Contrast,
    check_availability,
    check_reliability,
    same,
)
from relibook.display import Text, equations, latex

from printed import equations as printed
from printed import typeset
from printed.equations import A_SLOPE, STATED, mu, n, s, t, z

_U = sp.Function("U")(s)


def _long_run(formula, slope):
    values = {s: 0, A_SLOPE: slope, printed.M_MU: 1 / mu}
    return with_constant_rates(multiple(formula)).xreplace(values)


@cache
def _printed_slope():
    return with_constant_rates(PRINTED_A).diff(s).xreplace({s: 0})


def with_printed_slope(formula):
    """(51) or (52) with the paper's own A(s), at constant repair rates."""
    return _long_run(formula, _printed_slope())


def abel(time_up, time_down, slope):
    """The lemma is tried on a function that settles at 1."""
    function, transform = 1 + sp.exp(-t), 1 / s + 1 / (s + 1)
    return paper.equation(
        "abel",
        "The factor $s$ is missing, but (51) uses the right form." + WHOSE,
        printed=sp.limit(printed.ABEL.subs(printed.F_BAR, transform), s, 0),
        model=sp.limit(function, t, sp.oo),
        right_later=same(
            [_long_run(printed.EQ_51, 1), slope], [time_up, time_up + time_down]
        ),
        lhs=typeset.ABEL_SIDE,
        forms=(typeset.ABEL, typeset.ABEL.replace(r"\bar", r"s \bar")),
        title="Abel's lemma",
    )


def long_run(time_up, time_down, source):
    """(51) and (52), by numerator and denominator, as times per unit in state 1."""

    def claim(number, summary, formula, time, lhs):
        return paper.equation(
            number,
            summary,
            printed=[_long_run(formula, 1), _printed_slope()],
            model=[time, time_up + time_down],
            formula=[time, _printed_slope()],
            source=source,
            lhs=lhs,
            forms=tuple(typeset.long_run(formula, name) for name in ("A", "A_c")),
        )

    return [
        claim(
            51,
            "The form is right, but it needs a denominator that vanishes with $s$, "
            "and the printed $A(s)$ does not. We test it at constant repair rates.",
            printed.EQ_51,
            time_up,
            r"\bar{P}_{\mathrm{up}}",
        ),
        claim(
            52,
            r"The same holds for the time down. The paper does not define $M_\mu$, "
            "which we read as the mean length of an outage.",
            printed.EQ_52,
            time_down,
            r"\bar{P}_{\mathrm{down}}",
        ),
    ]


def reliability(derived, unrepaired):
    at_table_2 = [formula.xreplace(STATED[2]) for formula in (EQ_72, EQ_73)]
    return paper.equation(
        72,
        "This is the reliability of the plant without repair. The paper's "
        "abbreviations follow, and all are right.",
        printed=EQ_72,
        model=derived,
        checks=check_reliability(
            at_table_2[0], t, unrepaired.subs(STATED[2]), at_table_2[1]
        ),
        lhs="R(t)",
        forms=(printed.EQ_72, printed.EQ_72),
    )


def mttf(derived):
    return paper.equation(
        73,
        "This is the MTTF of the plant without repair.",
        printed=EQ_73,
        model=derived,
        lhs=r"\mathrm{MTTF}",
        forms=(printed.EQ_73, printed.EQ_73),
    )


def availability(right_transform, cut_transform, rate, never_restored):
    """(74) is compared by its transform, in the n, and by what those stand for."""
    transform = sum(z[i] / (s + n[i]) for i in z)
    at_table_1 = [formula.xreplace(STATED[1]) for formula in (EQ_74, EQ_72)]
    return paper.equation(
        74,
        "The availability formula is not the inverse of (70). It is the chance "
        "that the plant is up and has never completed a repair.",
        printed=[printed.N, written_out(transform, printed.Z)],
        model=[rate, right_transform],
        cause=Cause(
            "Every return to state 1 is dropped from the denominator before the "
            "transform is inverted. That alone gives each $z_i$ and $n_i$.",
            gives=[rate, cut_transform],
        ),
        consequence="The availability falls to zero instead of settling, and "
        "Table 1 is too low however fast outages are repaired.",
        checks=[check_availability(*at_table_1, t, never_restored)],
        moves=Comparison(
            "Availability at the end of Table 1, outages never repaired",
            at_table_1[0].subs(t, 15),
            never_restored.availability(15.0),
        ),
        lhs=r"P_{\mathrm{up}}(t)",
        forms=(
            printed.EQ_74,
            rf"\text{{the inverse transform of }} {latex(_U / A_CORRECT)}",
        ),
    )


def abbreviations_74():
    return [
        Text("The paper's $n_i$ are the rates of leaving the up states:"),
        equations(
            {name: typeset.with_ages(n_i) for name, n_i in printed.N.items()}
        ),
        Text(
            "Its $z_i$ follow as we read them. Our copy has lost the name of $z_4$, "
            "and has stray equals signs."
        ),
        equations(printed.Z),
    ]


def denominators_74():
    returns = sp.Symbol(r"\text{all the returns}")
    cut = latex(s + n[1])
    return Contrast(
        "The fault is plainest in the transforms.",
        typeset.UP,
        rf"\frac{{{latex(_U)}}}{{{cut}}}",
        rf"\frac{{{latex(_U)}}}{{{cut} - {latex(returns)}}}",
        headings=("The transform of (74)", "Correct"),
    )
