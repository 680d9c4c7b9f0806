"""Sizes past which the package refuses, so that it neither hangs nor exhausts the machine.

It then raises `LimitError`, an `InputError` that names the limit and a way around it. A program may
assign a larger value, as in ``relibook.limits.LISTED_SETS = 10**6``.
"""

from relibook.errors import LimitError

#: Nodes in the decision diagram of a network.
NETWORK_NODES = 30_000_000
#: Nodes of that diagram that test one component.
NETWORK_WIDTH = 300_000
#: Vertices and shared components of a network that must be remembered at once.
NETWORK_FRONTIER = 63
#: Nodes made while combining paths, cuts or blocks, or while searching for minimal paths or cuts.
DIAGRAM_NODES = 8_000_000
#: Minimal paths or cuts in one list.
LISTED_SETS = 100_000
#: Disjoint products of an orthogonalisation, or branches of a Shannon expansion.
DISJOINT_TERMS = 20_000
#: Terms in one symbolic formula.
FORMULA_TERMS = 200_000
#: Components whose states are all enumerated.
ENUMERATED_COMPONENTS = 22
#: States in a solution with symbols in it, time included.
SYMBOLIC_STATES = 200
#: Terms that describe poles which are not linear in the symbolic rates, in a formula in time.
POLE_TERMS = 500
#: Operations on polynomial terms in one symbolic solution.
SYMBOLIC_WORK = 300_000_000
#: Rate updates while eliminating states for a mean time or a steady state.
ELIMINATION_WORK = 50_000_000
#: States held in a dense matrix: a stiff model, or general repair times.
DENSE_STATES = 2_000
#: States across which one repair goes on. In an exact solution each counts four times.
CONTINUING_STATES = 100
#: Fixed times that end one after another, before the time asked for.
FIXED_TIMES = 500_000
#: Steps times transitions in a sparse solution over time.
SPARSE_WORK = 20_000_000_000


def enforce(name: str, size: float, subject: str, way_around: str) -> None:
    """Raise `LimitError` if ``size`` is past the limit called ``name``."""
    if size > globals()[name]:
        raise past(name, subject, way_around)


def past(name: str, subject: str, way_around: str) -> LimitError:
    """The error for something that is past the limit called ``name``."""
    return LimitError(f"{subject} is past the limit relibook.limits.{name} = {globals()[name]:,}. {way_around}")
