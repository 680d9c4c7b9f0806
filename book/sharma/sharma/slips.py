"""The search for the slip behind the Weibull column of Table 2."""

import sympy as sp
from sharma import printed
from sharma.printed import lam, t

from relibook.audit import Cause, weibull_misreadings
from relibook.display import latex
from relibook.logic import R

AT_RATE_1 = float(printed.table(2).column("MTTF_W")[-1])


def cause() -> Cause:
    polynomial = printed.formula(printed.eq_19).subs({lam: 1, t: -sp.log(R)})
    slip, runner_up, *_ = rivals = weibull_misreadings(polynomial, AT_RATE_1)
    right = sp.Eq(
        sp.gamma(sp.S.Half, evaluate=False), sp.sqrt(sp.pi), evaluate=False
    )
    return Cause(
        f"Equation (18) needs ${latex(right)}$, and ${latex(slip.gamma)}$ may have been "
        f"used. We tried {len(rivals)} wrong ways to work out (18). At a rate of 1 this one misses "
        f"by {slip.miss:.3%}, and the next best by {runner_up.miss:.0%}.",
        gives=slip.value / sp.sqrt(lam),
        conjecture=True,
    )
