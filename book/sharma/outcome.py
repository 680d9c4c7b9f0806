"""The chapter in brief, for its opening, the front page and the page of formulas."""

import sympy as sp
from claims import paper
from routes import GOOD

from relibook.audit import Comparison, Contrast, Formula, Input, Outcome
from relibook.display import latex, number
from relibook.logic import R

from printed import equations as printed
from printed.equations import alpha, lam


def summarise(polynomial, mttf_weibull, mttf_exponential, table1, table2):
    late, life = table1.column("R_SW")[-1], table2.column("MTTF_W")[-1]
    constant = sp.Float(number(life.from_model)) / sp.sqrt(lam)
    contrast = Contrast(
        f"The mean time to failure in Table 2, at rate 1 and shape {printed.shape}:",
        r"\mathrm{MTTF}_W",
        life.printed,
        number(life.from_model, 5),
    )
    return Outcome(
        paper,
        plant="Geothermal plant",
        summary="The derivation and Table 1 hold. The Weibull MTTF in Table 2 is "
        f"{float(life.printed) / life.from_model - 1:.0%} too large.",
        headline=f"The reliability is ${latex(polynomial)}$, as in the paper, and "
        f"the Weibull MTTF at shape {printed.shape} is ${latex(constant)}$.",
        contrasts=[contrast],
        comparisons=[
            Comparison(
                f"Weibull reliability at time {late.row}",
                float(late.printed),
                late.from_model,
            ),
            table2.moves,
        ],
        formulas=_formulas(polynomial, mttf_weibull, mttf_exponential),
    )


def _formulas(polynomial, mttf_weibull, mttf_exponential):
    alike = "The components are independent and are not repaired. Each "
    rate = Input(lam, "each component's rate", printed.table_1_rate, above=True)
    shape = Input(
        alpha, "the shape of its lifetime", printed.shape, low=0.1, high=100
    )
    survival = latex(sp.exp(-lam * printed.t**alpha))
    return [
        Formula(
            "Reliability",
            "R_S",
            polynomial,
            alike + "works with probability $R$.",
            inputs=[Input(R, "each component's reliability", GOOD, high=1)],
        ),
        Formula(
            "Weibull MTTF",
            r"\mathrm{MTTF}",
            mttf_weibull,
            alike + f"survives to time $t$ with probability ${survival}$. The "
            "printed formula (18) is right; only Table 2 is not.",
            printed=printed.eq_18,
            inputs=[rate, shape],
        ),
        Formula(
            "Exponential MTTF",
            r"\mathrm{MTTF}",
            mttf_exponential,
            alike + r"fails at the constant rate $\lambda$.",
            printed=printed.eq_20,
            inputs=[rate],
        ),
    ]
