"""The equations of Sharma, Thakur and Priya (2018) as printed. The transcription is model-labelled."""

import sympy as sp

t, lam, alpha = sp.symbols("t lambda alpha", positive=True)
R1, R2, R3, R4, R5, R6, R7, R8, R9, R10 = sp.symbols("R_1:11")
S2, S4, S5, S6, S9 = sp.symbols("S_2 S_4 S_5 S_6 S_9")
complements = {S2: 1 - R2, S4: 1 - R4, S5: 1 - R5, S6: 1 - R6, S9: 1 - R9}

eq_1 = """
x1 x2 x4 x7 x8 x9
x1 x2 x5 x6 x7 x8 x9
x1 x2 x4 x7 x8 x10
x1 x2 x5 x6 x7 x8 x10
x1 x3 x4 x7 x8 x9
x1 x3 x5 x6 x7 x8 x9
x1 x3 x4 x7 x8 x10
x1 x3 x5 x6 x7 x8 x10
"""

# The factor that multiplies f.
eq_2 = "x1 x7 x8"

eq_3 = """
x2 x4 x9
x2 x5 x6 x9
x2 x4 x10
x2 x5 x6 x10
x3 x4 x9
x3 x5 x6 x9
x3 x4 x10
x3 x5 x6 x10
"""

eq_4 = """
P1
P1' P2
P1' P2' P3
P1' P2' P3' P4
P1' P2' P3' P4' P5
P1' P2' P3' P4' P5' P6
P1' P2' P3' P4' P5' P6' P7
P1' P2' P3' P4' P5' P6' P7' P8
"""

# Unnumbered, after (5).
not_p1 = """
x2'
x2 x4'
x2 x4 x9'
"""

# The eight rows of (4), multiplied out.
steps = {
    5: "x2 x4 x9",
    6: "x2 x4' x5 x6 x9",
    7: """x2 x4 x5' x9' x10
          x2 x4 x5 x6' x9' x10
          x2 x4 x5 x6 x9' x10""",
    8: "x2 x4' x5 x6 x9' x10",
    9: "x2' x3 x4 x9",
    10: "x2' x3 x4' x5 x6 x9",
    11: """x2' x3 x4 x5' x9' x10
           x2' x3 x4 x5 x6' x9' x10
           x2' x3 x4 x5 x6 x9' x10""",
    12: "x2' x3 x4' x5 x6 x9' x10",
}

# fmt: off
eq_15_disjoint = R1*R7*R8*(
    R2*R4*R9 + S4*R2*R5*R6*R9 + S5*S9*R2*R4*R10 + S6*S9*R2*R4*R5*R10 + S9*R2*R4*R5*R6*R10
    + S4*S9*R2*R5*R6*R10 + S2*R3*R4*R9 + S2*S4*R3*R5*R6*R9 + S2*S5*S9*R3*R4*R10
    + S2*S6*S9*R3*R4*R5*R10 + S2*S9*R3*R4*R5*R6*R10 + S2*S4*S9*R3*R5*R6*R10
)

eq_15_expanded = R1*R7*R8*(
    R2*R4*R9 + R2*R5*R6*R9 + R3*R4*R9 + R2*R4*R10 + R2*R5*R6*R10 + R2*R4*R5*R6*R9*R10
    + R3*R5*R6*R9 + R2*R3*R4*R5*R6*R9 + R3*R4*R10 + R2*R3*R4*R9*R10 + R3*R5*R6*R10
    + R2*R3*R4*R5*R6*R10 + R3*R4*R5*R6*R9*R10 + R2*R3*R5*R6*R9*R10 - R2*R3*R4*R9
    - R2*R4*R5*R6*R9 - R2*R4*R9*R10 - R2*R4*R5*R6*R10 - R2*R5*R6*R9*R10 - R2*R3*R5*R6*R9
    - R3*R4*R5*R6*R9 - R2*R3*R4*R10 - R3*R4*R9*R10 - R2*R3*R5*R6*R10 - R3*R4*R5*R6*R10
    - R3*R5*R6*R9*R10 - R2*R3*R4*R5*R6*R9*R10
)

eq_17 = (
    4*sp.exp(-6*lam*t**alpha) - 7*sp.exp(-8*lam*t**alpha) + 5*sp.exp(-9*lam*t**alpha) - sp.exp(-10*lam*t**alpha)
)

# Our copy draws the brackets as upright bars.
eq_18 = 1/alpha*sp.gamma(1/alpha)*(
    4/(6*lam)**(1/alpha) - 7/(8*lam)**(1/alpha) + 5/(9*lam)**(1/alpha) - 1/(10*lam)**(1/alpha)
)

eq_19 = 4*sp.exp(-6*lam*t) - 7*sp.exp(-8*lam*t) + 5*sp.exp(-9*lam*t) - sp.exp(-10*lam*t)
# fmt: on

# (20) adds these fractions, divides by λ, and gives the sum as a constant.
eq_20_fractions = [(4, 6), (-7, 8), (5, 9), (-1, 10)]
eq_20 = sum(sp.Rational(*fraction) for fraction in eq_20_fractions) / lam
eq_20_constant = "0.24722"

shape = 2
table_1_rate = sp.Rational("0.002")
