"""The paper's abbreviations, written out in the rates so that they can be compared."""

import sympy as sp

from printed import equations as printed
from printed.equations import C, Pbar, k, mu, mu1, mu2, s

#: Our name for the correct denominator of the transforms.
A_CORRECT = sp.Function("A_c")(s)
#: Said of each slip that no printed number shows.
WHOSE = " We cannot tell whether the slip is the paper's or our copy's."
#: The heading of a run in which our copy garbles a subscript.
RESTORED = "Printed, with that subscript restored"


def written_out(expression, definitions):
    """The expression with each abbreviation replaced by its definition."""
    while expression.free_symbols & definitions.keys():
        expression = expression.xreplace(definitions)
    return expression


def multiple(expression):
    """A printed transform as a multiple of that of state 1, in the rates."""
    return written_out(expression, printed.K | {Pbar[1]: sp.S.One})


def with_constant_rates(expression):
    """The special case of exponential repair times."""
    for transform, rate in {
        printed.S1: mu1,
        printed.S2: mu2,
        printed.Smu: mu,
    }.items():
        expression = expression.replace(transform, lambda x, r=rate: r / (x + r))
    return expression


# C14 is damaged in our copy. We read it in the way that favours the paper.
PRINTED_A = written_out(
    printed.A_OF_S, printed.K | printed.RETURNS | {C[14]: k[17] * printed.Smu(s)}
)
EQ_72 = written_out(printed.EQ_72, printed.Q_AND_M)
EQ_73 = written_out(printed.EQ_73, printed.Q_AND_M)
EQ_74 = written_out(printed.EQ_74, printed.Z | printed.N)
