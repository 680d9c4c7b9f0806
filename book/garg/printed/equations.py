"""The equations of Garg (2014) as printed, slips included. The transcription is model-labelled."""

import sympy as sp

R = sp.Symbol("R")
t, lam, alpha = sp.symbols("t lambda alpha", positive=True)
R1, R2, R3, R4, R5, R6, R7, R8, R9, R10 = reliabilities = sp.symbols("R_1:11")
S1, S2, S3, S4, S5, S6, S7, S8, S9, S10 = unreliabilities = sp.symbols("S_1:11")
l1, l2, l3, l4, l5, l6, l7, l8, l9, l10 = rates = sp.symbols(
    "lambda_1:11", positive=True
)
complements = {
    s: 1 - r for s, r in zip(unreliabilities, reliabilities, strict=True)
}

notation = {"R_SE": "Weibull", "R_SW": "exponential"}

eq_1 = """
x1 x3 x4 x5 x7
x1 x3 x4 x5 x8
x1 x3 x4 x6 x9
x1 x3 x4 x6 x10
x2 x3 x4 x5 x7
x2 x3 x4 x5 x8
x2 x3 x4 x6 x9
x2 x3 x4 x6 x10
"""

# The factor that multiplies f.
eq_2 = "x3 x4"

eq_3 = """
x1 x5 x7
x1 x5 x8
x1 x6 x9
x1 x6 x10
x2 x5 x7
x2 x5 x8
x2 x6 x9
x2 x6 x10
"""

# B1 to B8.
eq_4 = "x1 x5 x7"
eq_5 = "x1 x5 x8"
eq_6 = "x1 x6 x9"
eq_7 = "x1 x6 x10"
eq_8 = "x2 x5 x7"
eq_9 = "x2 x5 x8"
eq_10 = "x2 x6 x9"
eq_11 = "x2 x6 x10"
paths = (eq_4, eq_5, eq_6, eq_7, eq_8, eq_9, eq_10, eq_11)

eq_12 = """
B1
B2
B3
B4
B5
B6
B7
B8
"""

eq_13 = """
B1
B1' B2
B1' B2' B3
B1' B2' B3' B4
B1' B2' B3' B4' B5
B1' B2' B3' B4' B5' B6
B1' B2' B3' B4' B5' B6' B7
B1' B2' B3' B4' B5' B6' B7' B8
"""

# Unnumbered, after (13).
not_b1 = """
x1'
x1 x5'
x1 x5 x7'
"""

eq_14 = "x1 x5 x7' x8"

eq_15 = """
x1 x5' x6 x9
x1 x5 x6 x7' x8 x9
"""

eq_16 = """
x1 x5' x6 x9' x10
x1 x5 x6 x7' x8 x9' x10
"""

eq_17 = "x1' x2 x5 x7"

eq_18 = """
x1' x2 x5 x7' x8
x1 x2 x5 x6' x7' x8
x1 x2 x5 x6 x7' x8 x9' x10'
"""

eq_19 = """
x1' x2 x5' x6 x9
x1' x2 x5 x6 x7' x8' x9
"""

eq_20 = """
x1' x2 x5' x6 x9' x10
x1' x2 x5 x6 x7' x8' x9' x10
"""
steps = {
    14: eq_14,
    15: eq_15,
    16: eq_16,
    17: eq_17,
    18: eq_18,
    19: eq_19,
    20: eq_20,
}

eq_21 = """
x1 x5 x7
x1 x5 x7' x8
x1 x5' x6 x9
x1 x5 x6 x7' x8 x9
x1 x5' x6 x9' x10
x1 x5 x6 x7' x8 x9' x10
x1' x2 x5 x7
x1' x2 x5 x7' x8
x1 x2 x5 x6' x7' x8
x1 x2 x5 x6 x7' x8 x9' x10
x1' x2 x5' x6 x9
x1' x2 x5 x6 x7' x8' x9
x1' x2 x5' x6 x9' x10
x1' x2 x5 x6 x7' x8' x9' x10
"""

# No equation in our copy carries the number (22).
eq_23 = """
x1 x3 x4 x5 x7
x1 x3 x4 x5 x7' x8
x1 x3 x4 x5' x6 x9
x1 x3 x4 x5 x6 x7' x8 x9
x1 x3 x4 x5' x6 x9' x10
x1 x3 x4 x5 x6 x7' x8 x9' x10
x1' x2 x3 x4 x5 x7
x1' x2 x3 x4 x5 x7' x8
x1 x2 x3 x4 x5 x6' x7' x8
x1 x2 x3 x4 x5 x6 x7' x8 x9' x10
x1' x2 x3 x4 x5' x6 x9
x1' x2 x3 x4 x5 x6 x7' x8' x9
x1' x2 x3 x4 x5' x6 x9' x10
x1' x2 x3 x4 x5 x6 x7' x8' x9' x10
"""

# fmt: off
# (24) is printed twice: with S = 1 - R, then multiplied out.
eq_24_products = R3 * R4 * (
    R1 * R5 * R7
    + R1 * R5 * R8 * S7
    + R1 * R6 * R9 * S5
    + R1 * R5 * R6 * R8 * R9 * S7
    + S5 * S9 * R1 * R6 * R10
    + S7 * S9 * R1 * R5 * R6 * R8 * R10
    + S1 * R2 * R5 * R7
    + S1 * S7 * R2 * R5 * R8
    + S6 * S7 * R1 * R2 * R5 * R8
    + S1 * S5 * R2 * R6 * R9
    + S7 * S9 * R1 * R2 * R5 * R6 * R8 * R10
    + S1 * S7 * S8 * R2 * R5 * R6 * R9
    + S1 * S5 * S9 * R2 * R6 * R10
    + S1 * S7 * S8 * S9 * R2 * R5 * R6 * R10
)

eq_24 = R3 * R4 * (
    R1 * R5 * R7
    + R1 * R5 * R8
    + R1 * R6 * R9
    + R2 * R5 * R7
    + R1 * R6 * R10
    + R2 * R5 * R8
    + R2 * R6 * R9
    + R2 * R6 * R10
    + R1 * R5 * R6 * R8 * R9
    + R1 * R5 * R6 * R9 * R10
    + R1 * R5 * R6 * R8 * R10
    + R1 * R5 * R6 * R7 * R8 * R9 * R10
    + R1 * R2 * R5 * R6 * R7 * R8
    + R1 * R2 * R5 * R6 * R8 * R10
    + R1 * R2 * R5 * R6 * R7 * R8 * R9 * R10
    + R1 * R2 * R5 * R6 * R7 * R9
    + R1 * R2 * R5 * R6 * R8 * R9
    + R2 * R5 * R6 * R7 * R8 * R9
    + R1 * R2 * R6 * R9 * R10
    + R1 * R2 * R5 * R6 * R7 * R10
    + R1 * R2 * R5 * R6 * R8 * R10
    + R2 * R5 * R6 * R7 * R8 * R10
    + R2 * R5 * R6 * R7 * R9 * R10
    + R2 * R5 * R6 * R8 * R9 * R10
    + R1 * R2 * R5 * R6 * R7 * R8 * R9 * R10
    - R1 * R5 * R7 * R8
    - R1 * R5 * R6 * R9
    - R1 * R5 * R6 * R7 * R8 * R9
    - R1 * R2 * R5 * R7
    - R1 * R5 * R6 * R10
    - R1 * R6 * R9 * R10
    - R1 * R5 * R6 * R7 * R8 * R10
    - R1 * R5 * R6 * R8 * R9 * R10
    - R2 * R5 * R7 * R8
    - R1 * R2 * R5 * R6 * R8
    - R1 * R2 * R5 * R6 * R7 * R8 * R10
    - R1 * R2 * R5 * R6 * R8 * R9 * R10
    - R1 * R2 * R6 * R9
    - R2 * R5 * R6 * R7 * R9
    - R2 * R5 * R6 * R8 * R9
    - R1 * R2 * R5 * R6 * R7 * R8 * R9
    - R1 * R2 * R6 * R10
    - R2 * R6 * R9 * R10
    - R2 * R5 * R6 * R7 * R10
    - R2 * R5 * R6 * R8 * R10
    - R1 * R2 * R5 * R6 * R7 * R8 * R10
    - R1 * R2 * R5 * R6 * R7 * R9 * R10
    - R1 * R2 * R5 * R6 * R8 * R9 * R10
    - R2 * R5 * R6 * R7 * R8 * R9 * R10
)
# fmt: on

eq_25 = 8 * R**5 - 9 * R**6 - R**7 + 7 * R**8 - 6 * R**9 + 2 * R**10

c = l3 + l4
a = (
    c + l1 + l5 + l7,
    c + l1 + l5 + l8,
    c + l1 + l6 + l9,
    c + l1 + l5 + l6 + l8 + l9,
    c + l2 + l5 + l7,
    c + l1 + l6 + l10,
    c + l1 + l5 + l6 + l9 + l10,
    c + l1 + l5 + l6 + l8 + l10,
    c + l1 + l5 + l6 + l7 + l8 + l9 + l10,
    c + l2 + l5 + l8,
    c + l1 + l2 + l5 + l6 + l7 + l8,
    c + l1 + l2 + l5 + l6 + l8 + l10,
    c + l1 + l2 + l5 + l6 + l7 + l8 + l9 + l10,
    c + l2 + l6 + l9,
    c + l1 + l2 + l5 + l6 + l7 + l9,
    c + l1 + l2 + l5 + l6 + l8 + l9,
    c + l2 + l5 + l6 + l7 + l8 + l9,
    c + l2 + l6 + l10,
    c + l1 + l2 + l6 + l9 + l10,
    c + l1 + l2 + l5 + l6 + l7 + l10,
    c + l1 + l2 + l5 + l6 + l8 + l10,
    c + l2 + l5 + l6 + l7 + l8 + l10,
    c + l2 + l5 + l6 + l7 + l9 + l10,
    c + l2 + l5 + l6 + l8 + l9 + l10,
    c + l1 + l2 + l5 + l6 + l7 + l8 + l9 + l10,
)
b = (
    c + l1 + l5 + l7 + l8,
    c + l1 + l5 + l6 + l9,
    c + l1 + l5 + l6 + l7 + l8 + l9,
    c + l1 + l2 + l5 + l7,
    c + l1 + l5 + l6 + l10,
    c + l1 + l6 + l9 + l10,
    c + l1 + l5 + l6 + l7 + l8 + l10,
    c + l1 + l5 + l6 + l8 + l9 + l10,
    c + l2 + l5 + l7 + l8,
    c + l1 + l2 + l5 + l6 + l8,
    c + l1 + l2 + l5 + l6 + l7 + l8 + l10,
    c + l1 + l2 + l5 + l6 + l8 + l9 + l10,
    c + l1 + l2 + l6 + l9,
    c + l2 + l5 + l6 + l7 + l9,
    c + l2 + l5 + l6 + l8 + l9,
    c + l1 + l2 + l5 + l6 + l7 + l8 + l9,
    c + l1 + l2 + l6 + l10,
    c + l2 + l6 + l9 + l10,
    c + l2 + l5 + l6 + l7 + l10,
    c + l2 + l5 + l6 + l8 + l10,
    c + l1 + l2 + l5 + l6 + l7 + l8 + l10,
    c + l1 + l2 + l5 + l6 + l7 + l9 + l10,
    c + l1 + l2 + l5 + l6 + l8 + l9 + l10,
    c + l2 + l5 + l6 + l7 + l8 + l9 + l10,
)

# R_SW, its MTTF, R_SE and its MTTF.
eq_26 = sum(sp.exp(-a_i * t**alpha) for a_i in a) - sum(
    sp.exp(-b_j * t**alpha) for b_j in b
)
eq_27 = (sp.gamma(1 / alpha) / alpha) * (
    sum(1 / a_i ** (1 / alpha) for a_i in a)
    - sum(1 / b_j ** (1 / alpha) for b_j in b)
)
eq_28 = sum(sp.exp(-a_i * t) for a_i in a) - sum(sp.exp(-b_j * t) for b_j in b)
eq_29 = sum(1 / a_i for a_i in a) - sum(1 / b_j for b_j in b)
lifetimes = {26: eq_26, 27: eq_27, 28: eq_28, 29: eq_29}

table_1_rate = sp.Rational("0.002")
shape = 2
