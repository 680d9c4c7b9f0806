"""The chapter in brief, for its opening, the front page and the page of formulas."""

import sympy as sp
from reference import paper
from routes import GOOD

from relibook.audit import Comparison, Contrast, Formula, Input, Outcome
from relibook.display import latex
from relibook.logic import R

from printed import equations as printed
from printed.equations import alpha, lam, t

ALIKE = "The components are independent and are not repaired. Each "
RELIABILITY = Input(R, "each component's reliability", GOOD, high=1)
RATE = Input(lam, "each component's rate", printed.table_1_rate, above=True)
SHAPE = Input(alpha, "the shape of its lifetime", printed.shape, low=0.1, high=100)


def summarise(polynomial, mttf, two_machines, mttf_two, table1, table2):
    late, life = table1.column("R_SW")[-1], table2.moves
    loss = 1 - (mttf_two / mttf).subs(alpha, 1)
    return Outcome(
        paper,
        plant="Two-generator plant",
        summary="Two lost primes give the polynomial (25) wrong coefficients, and "
        "make Table 1 too high. The Weibull MTTF in Table 2 has a fault of its own, "
        f"and is {float(1 - life.printed / life.correct):.0%} too low. If two "
        "machines must run, each with its own switching device, the exponential "
        f"MTTF at equal rates falls by {float(loss):.0%}.",
        headline=f"The reliability is ${latex(polynomial)}$.",
        contrasts=[
            Contrast(
                "The plant's reliability (25), when each component's is $R$:",
                "R_S",
                printed.eq_25,
                polynomial,
            )
        ],
        comparisons=[
            Comparison(
                f"Weibull reliability at time {late.row}",
                float(late.printed),
                late.from_model,
            ),
            life,
        ],
        formulas=_formulas(polynomial, mttf, two_machines),
    )


def _formulas(polynomial, mttf, two_machines):
    equal_rates = dict.fromkeys(printed.rates, lam)
    one = " One switching device is enough, as in the paper's matrix."
    survival = latex(sp.exp(-lam * t**alpha))
    return [
        Formula(
            "Reliability",
            "R_S",
            polynomial,
            ALIKE + "works with probability $R$." + one,
            printed=printed.eq_25,
            inputs=[RELIABILITY],
        ),
        Formula(
            "Weibull MTTF",
            r"\mathrm{MTTF}",
            mttf,
            ALIKE + f"survives to time $t$ with probability ${survival}$." + one,
            printed=printed.eq_27.xreplace(equal_rates),
            inputs=[RATE, SHAPE],
        ),
        Formula(
            "Exponential MTTF",
            r"\mathrm{MTTF}",
            mttf.subs(alpha, 1),
            ALIKE + r"fails at the constant rate $\lambda$." + one,
            printed=printed.eq_29.xreplace(equal_rates),
            inputs=[RATE],
        ),
        Formula(
            "Reliability as described, with two machines",
            "R_S",
            two_machines.polynomial().as_expr(),
            ALIKE
            + "works with probability $R$. Both switching devices of a branch "
            "are needed, which is our reading of the abstract.",
            inputs=[RELIABILITY],
        ),
    ]
