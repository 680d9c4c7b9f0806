"""The chapter's results again, by routes that share no solver with it."""

import math

import sympy as sp
from garg.printed import alpha, eq_1, lam, shape

from relibook import Estimate, Structure
from relibook.audit import Agreement, cross_check_structure
from relibook.display import Text
from relibook.logic import read_matrix

#: A component's reliability, wherever the chapter needs an example.
GOOD = 0.9


def agreement(
    plant: Structure, polynomial: sp.Expr, *, mttf: sp.Expr
) -> list[Agreement]:
    paths = [row.working for row in read_matrix(eq_1)]
    lives = {n: mttf.subs({lam: 1, alpha: n}) for n in (1, shape)}
    return cross_check_structure(
        plant, polynomial, paths=paths, at=GOOD, mttfs=lives
    )


def chance_error(agreed: list[Agreement]) -> Text:
    """How far the simulation is off, and how often chance alone does that."""
    misses = []
    for row in agreed:
        exact, *_, simulated = row.routes.values()
        assert isinstance(simulated, Estimate)
        assert not isinstance(exact, Estimate)
        misses.append(abs(simulated.mean - float(exact)) / simulated.error)
    chance = 1 - math.erf(max(misses) / math.sqrt(2)) ** len(misses)
    return Text(
        "The number after ± is the simulation's *standard error*, the typical size of "
        f"its chance error. Its worst miss here is {max(misses):.1f} of these. Chance alone "
        f"does that in {chance:.0%} of such tables, and we have not looked for a luckier seed."
    )
