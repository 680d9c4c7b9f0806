"""The chapter's results again, by routes that share no solver with it."""

import sympy as sp
from sharma import printed
from sharma.printed import alpha, lam

from relibook import Structure
from relibook.audit import Agreement, cross_check_structure
from relibook.logic import read_matrix

#: A component's reliability, wherever the chapter needs an example.
GOOD = 0.9


def agreement(
    plant: Structure, polynomial: sp.Expr, *, mttf: sp.Expr
) -> list[Agreement]:
    paths = [row.working for row in read_matrix(printed.eq_1)]
    lives = {n: mttf.subs({lam: 1, alpha: n}) for n in (1, printed.shape)}
    return cross_check_structure(
        plant, polynomial, paths=paths, at=GOOD, mttfs=lives
    )
