"""The equations of Sarada Devi et al. that our copy lets us read. The transcription is model-labelled.

In a matrix, an indented row is printed behind blank cells. It shares the generator and switchboard of the row
that heads its group. Our copy has lost or garbled the numbers of (3), (12) and (18): we go by position.
"""

import sympy as sp

from relibook import Structure
from relibook.audit import Paper
from relibook.logic import Product

paper = Paper(
    "devi",
    title="Evaluation of Reliability of a Power Plant with the Aid of Boolean "
    "Function Expansion Algorithm",
    authors=["D. Sarada Devi", "R. Bhuvana Vijaya", "A. Mallikarjuna Reddy"],
    note="The journal and year are not in our copy",
)

R = sp.Symbol("R")
t, lam, alpha = sp.symbols("t lambda alpha", positive=True)

matrices = {
    3: """
x1 x5 x9
    x6 x10 x14
    x6 x7 x11 x14 x15
    x6 x7 x8 x12 x14 x15 x16
x2 x6 x10
    x5 x9 x14
    x7 x11 x15
    x7 x8 x12 x15 x16
x3 x7 x11
    x6 x10 x15
    x5 x6 x9 x14 x15
    x8 x12 x16
x4 x8 x12
    x7 x11 x16
    x6 x7 x10 x15 x16
    x5 x6 x7 x9 x14 x15 x16
""",
    5: """
x1 x5 x9
    x6 x10 x14
x2 x6 x10
    x5 x9 x14
x3 x7 x11
    x8 x12 x16
x4 x8 x12
    x7 x11 x16
""",
    9: """
x1 x5 x9
x2 x6 x10
x3 x7 x11
x4 x8 x12
""",
    11: """
x1 x5 x6 x10
x2 x6 x10
x3 x7 x11
x4 x8 x12
""",
    13: """
x3 x7 x11
x4 x8 x12
""",
    14: """
x1 x5 x6
x2 x6
x3 x7 x11
x4 x8 x12
""",
    15: """
x3 x7 x11
x4 x8 x12
""",
    16: """
x1 x5
x2
x3 x7 x11
x4 x8 x12
""",
    17: """
x2 x6 x5
x3 x7 x11
x4 x8 x12
""",
    18: """
x1 x5 x6
x2 x6 x5
x3 x7 x11
x4 x8 x12
""",
    19: """
x3 x7 x11
x4 x8 x12
""",
    20: """
x1 x5
x2 x5
x3 x7 x11
x4 x8 x12
""",
}

# The factor that multiplies g.
eq_2 = "x13"

eq_4 = """
x15' y0
x15 y1
"""

# The subscript of y that each matrix defines. Our copy heads (19) with 00110, but the text around it has 001110.
subscripts = {
    5: "0",
    6: "1",
    7: "00",
    8: "01",
    9: "000",
    10: "001",
    11: "0010",
    12: "0011",
    13: "00100",
    14: "00101",
    15: "001010",
    16: "001011",
    17: "00110",
    18: "00111",
    19: "001110",
    20: "001111",
}

# The pivot that the text names for each function, by its subscript. That of g is empty.
pivots = {
    "": "x15",
    "0": "x16",
    "00": "x14",
    "001": "x9",
    "0010": "x10",
    "00101": "x6",
    "0011": "x10",
    "00111": "x6",
}

# Equation (22) and the product after it, which has no number.
eq_22_terms = 94
eq_22 = rf"\sum_{{i=1}}^{{{eq_22_terms}}} \Pr(K_i) \Pr(g / K_i)"
pr_x13, pr_g = sp.Symbol(r"\Pr(x_{13})"), sp.Symbol(r"\Pr(g = 1)")
product = sp.Mul(pr_x13, pr_g, evaluate=False)

# fmt: off
polynomial = (
    4*R**4 - 12*R**5 + 17*R**6 - 20*R**7 + 16*R**8 + 10*R**9 - 34*R**10 + 36*R**11 - 17*R**12 - 3*R**13
    + 10*R**14 - 8*R**15 + 2*R**16
)

weibull = (
    4*sp.exp(-4*lam*t**alpha) - 12*sp.exp(-5*lam*t**alpha) + 17*sp.exp(-6*lam*t**alpha)
    - 20*sp.exp(-7*lam*t**alpha) + 16*sp.exp(-8*lam*t**alpha) + 10*sp.exp(-9*lam*t**alpha)
    - 34*sp.exp(-10*lam*t**alpha) + 36*sp.exp(-11*lam*t**alpha) - 17*sp.exp(-12*lam*t**alpha)
    - 3*sp.exp(-13*lam*t**alpha) + 10*sp.exp(-14*lam*t**alpha) - 8*sp.exp(-15*lam*t**alpha)
    + 2*sp.exp(-16*lam*t**alpha)
)

exponential = (
    4*sp.exp(-4*lam*t) - 12*sp.exp(-5*lam*t) + 17*sp.exp(-6*lam*t) - 20*sp.exp(-7*lam*t) + 16*sp.exp(-8*lam*t)
    + 10*sp.exp(-9*lam*t) - 34*sp.exp(-10*lam*t) + 36*sp.exp(-11*lam*t) - 17*sp.exp(-12*lam*t)
    - 3*sp.exp(-13*lam*t) + 10*sp.exp(-14*lam*t) - 8*sp.exp(-15*lam*t) + 2*sp.exp(-16*lam*t)
)
# fmt: on

graph_rate = sp.Rational("0.1")
graph_shape = 2


def rows(n: int) -> list[Product]:
    """The rows of the matrix (n), with its blank cells filled in."""
    filled: list[list[str]] = []
    for line in matrices[n].strip().splitlines():
        shared = filled[-1][:2] if line.startswith(" ") else []
        filled.append(shared + line.split())
    return [Product(frozenset(row)) for row in filled]


def structure(n: int) -> Structure:
    """The function that the matrix (n) stands for."""
    return Structure.from_paths(row.working for row in rows(n))
