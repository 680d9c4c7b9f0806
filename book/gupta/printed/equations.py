"""The equations of Gupta, Mittal and Batra (2007), as they stand in our copy.

The transcription is model-labelled. Helper functions stay symbols (``k[3]``, ``g[5]``), as in
the paper, so that each definition can be checked apart from the ones it uses.
"""

from sympy import Function, Rational, Symbol, exp, symbols

s, t = symbols("s t", positive=True)
la, lb, l1, l2, lam = symbols(
    "lambda_a lambda_b lambda_1 lambda_2 lambda", positive=True
)
v, mu1, mu2, mu = symbols("upsilon mu_1 mu_2 mu", positive=True)
S1, S2, Smu = Function("Sbar_1"), Function("Sbar_2"), Function("Sbar_mu")
A = Function("A")(s)


def _family(letter, last):
    return {i: Symbol(f"{letter}_{i}") for i in range(1, last + 1)}


P, k, C, g = _family("P", 17), _family("k", 17), _family("C", 14), _family("g", 17)
Pbar = _family("Pbar", 17)
m, q, n, z = _family("m", 9), _family("q", 7), _family("n", 7), _family("z", 7)

# (1)-(17): equation i belongs to state i. P[i] is the probability of state i, integrated over the
# elapsed repair time where it has one, and mu1, mu2, mu stand for mu1(x), mu2(y), mu(z).
# Our copy lacks (4), and has d/dx twice in (2).
EXIT_RATE = {
    1: la + lb + l1 + l2 + lam,
    2: lam + lb + mu1,
    3: la + lam + mu1,
    5: v + l2 + lb + lam + la,
    6: lb + l2 + mu2 + lam,
    7: mu,
    8: mu,
    9: mu,
    10: mu,
    11: lam + lb + la + l1 + v,
    12: la + l1 + mu2 + lam,
    13: mu,
    14: mu,
    15: mu,
    16: mu,
    17: mu,
}
RIGHT_SIDE = dict.fromkeys(EXIT_RATE, 0) | {
    1: mu1 * P[2] + mu * P[4] + mu1 * P[3] + mu * P[8] + mu * P[7] + mu2 * P[6] + mu * P[9]
    + v * P[5] + v * P[11] + mu2 * P[12] + mu * P[10] + mu * P[13] + mu * P[14] + mu * P[15]
    + mu * P[16] + mu * P[17],
    5: l1 * P[1],
    11: l2 * P[1],
}  # fmt: skip

# The letter for the age of the repair in each state that has one.
AGE = {2: "x", 3: "x", 6: "y", 12: "y"}
AGE |= dict.fromkeys([4, 7, 8, 9, 10, 13, 14, 15, 16, 17], "z")

# (18)-(31), as equation: (state, flow into it). Our copy gives (19) twice, each time with a damaged
# left side, has a stray line after (25), an integral over t in (26), and Gamma for P in (27).
BOUNDARY = {
    18: (2, la * P[1]),
    19: (3, lb * P[1]),
    20: (4, la * P[3] + lb * P[2]),
    21: (6, la * P[5]),
    22: (7, lb * P[6]),
    23: (8, l2 * P[6]),
    24: (9, l2 * P[5]),
    25: (10, lb * P[5]),
    27: (13, l1 * P[12]),
    28: (14, la * P[12]),
    29: (15, l1 * P[11]),
    30: (16, la * P[11]),
    31: (17, lam * P[2] + lam * P[3] + lam * P[6] + lam * P[12] + lam * P[1] + lam * P[11]
         + lam * P[5]),
}  # fmt: skip

# Two denominators that the paper writes out each time.
_d5 = s + v + la + lb + l2 + lam
_d11 = s + v + la + lb + l1 + lam

# (32)-(48): the transform of state i is equation 31 + i.
TRANSFORM = {
    32: 1 / A,
    33: la * k[1] * Pbar[1],
    34: lb * k[2] * Pbar[1],
    35: la * lb * k[4] * k[3] * Pbar[1],
    36: l1 / _d5 * Pbar[1],
    37: k[6] * Pbar[1],
    38: k[7] * k[3] * Pbar[1],
    39: k[8] * k[3] * Pbar[1],
    40: k[9] * k[3] * Pbar[1],
    41: k[11] * Pbar[1],
    42: l2 / _d11 * Pbar[1],
    43: k[12] * Pbar[1],
    44: k[13] * k[3] * Pbar[1],
    45: k[14] * k[3] * Pbar[1],
    46: k[15] * k[3] * Pbar[1],
    47: k[16] * k[3] * Pbar[1],
    48: k[17] * k[3] * Pbar[1],
}

A_OF_S = (s + la + lb + l1 + l2 + lam) - sum(C.values())

K = {
    k[1]: (1 - S1(s + lam + lb)) / (s + lam + lb),
    k[2]: (1 - S1(s + lam + la)) / (s + lam + la),
    k[3]: (1 - Smu(s)) / s,
    k[4]: k[2] + k[1],
    k[5]: (1 - S2(s + lam + l2 + lb)) / (s + lam + lb + l2),
    k[6]: la * l1 / _d5 * k[5],
    k[7]: lb * k[6],
    k[8]: l2 * k[6],
    k[9]: l2 * l1 / _d5,
    k[10]: lb * l1 / _d5,
    k[11]: (1 - S2(s + lam + l1 + la)) / (s + lam + la + l1),
    k[12]: lb * l2 / _d11 * k[11],
    k[13]: l1 * k[12],
    k[14]: la * k[12],
    k[15]: l2 * l1 / _d11,
    k[16]: la * l2 / _d11,
    k[17]: lam * k[1] * la + lam * lb * k[2] + lam + lam * l2 / _d11 + lam * l1 / _d5
    + lam * k[12] + lam * k[6],
}  # fmt: skip

RETURNS = {
    C[1]: la * S1(s + lam + lb),
    C[2]: la * lb * (k[2] + k[1]) * Smu(s),
    C[3]: lb * S1(s + lam + la),
    C[4]: k[6] * l2 * Smu(s),
    C[5]: k[6] * lb * Smu(s),
    C[6]: la * l1 / _d5 * S2(s + lam + l2 + lb),
    C[7]: l2 * l1 / _d5 * Smu(s),
    C[8]: lb * l2 / _d11 * S2(s + l1 + la + lam),
    C[9]: lb * l1 / _d5 * Smu(s),
    C[10]: k[12] * l1 * Smu(s),
    C[11]: k[12] * la * Smu(s),
    C[12]: l1 * l2 / _d11 * Smu(s),
    C[13]: la * l2 / _d11 * Smu(s),
    # The fraction with lambda_2 on top is broken up in our copy.
    C[14]: lam
    * Smu(s)
    * (k[1] * la + lb * k[2] + 1 + l2 / _d5 + l1 / _d5 + k[12] + k[6]),
}

EQ_49 = Pbar[1] * (1 + la * k[1] + lb * k[2] + l1 / _d5 + k[6] + l2 / _d11 + k[12])
EQ_50 = Pbar[1] * k[3] * (
    la * lb * k[4] + k[7] + k[8] + k[9] + k[10] + k[13] + k[14] + k[15] + k[16] + k[17]
)  # fmt: skip

# The remark after (50), and Abel's lemma, whose left side is the limit of this as s tends to 0.
UP_PLUS_DOWN = 1 / s
F_BAR = Symbol(r"\bar{f}(s)")
ABEL = F_BAR

# In (51) and (52) every k is taken at s = 0. The paper does not define M_mu.
A_SLOPE, M_MU = Symbol("A'(0)"), Symbol("M_mu", positive=True)
EQ_51 = (
    1 + la * k[1] + lb * k[2] + l1 / (v + la + lb + l2 + lam) + k[6]
    + l2 / (v + la + lb + l1 + lam) + k[12]
) / A_SLOPE  # fmt: skip
EQ_52 = M_MU / A_SLOPE * (
    la * lb * k[4] + k[7] + k[8] + k[9] + k[10] + k[13] + k[14] + k[15] + k[16] + k[17]
)  # fmt: skip

# (53)-(69): the transform of state i is equation 52 + i.
EXPONENTIAL_TRANSFORM = {53: 1 / g[1]} | {
    52 + i: g[i] * Pbar[1] for i in range(2, 18)
}

# Our copy has no sign between g13 and g14 in g1, where the line breaks, and the last two factors
# of g7, g8, g13 and g14 have slipped out from under the fraction bar.
G = {
    g[1]: (s + la + lb + l1 + l2 + lam) - mu1 * (g[2] + g[3])
    - mu * (g[4] + g[8] + g[7] + g[8] + g[9] + g[10] + g[13] + g[14] + g[15] + g[16] + g[17])
    - mu2 * (g[6] + g[12]),
    g[2]: la / (s + lam + lb + mu1),
    g[3]: lb / (s + lam + la + mu1),
    g[4]: la * lb * (1 / (s + lam + la + mu1) + 1 / (s + lam + lb + mu1)) / (s + mu1),
    g[5]: l1 / _d5,
    g[6]: l1 * la / (_d5 * (s + lam + l2 + lb + mu2)),
    g[7]: l1 * la * lb / (_d5 * (s + lam + l2 + lb + mu2) * (s + mu)),
    g[8]: l1 * la * l2 / (_d5 * (s + lam + l2 + lb + mu2) * (s + mu)),
    g[9]: l1 * l2 / (_d5 * (s + mu)),
    g[10]: l1 * lb / (_d5 * (s + mu)),
    g[11]: l2 / _d11,
    g[12]: l2 * lb / (_d11 * (s + lam + l1 + la + mu2)),
    g[13]: l1 * l2 * lb / (_d11 * (s + lam + lb + la + mu2) * (s + mu)),
    g[14]: la * l2 * lb / (_d11 * (s + lam + l1 + la + mu2) * (s + mu)),
    g[15]: l1 * l2 / (_d11 * (s + mu)),
    g[16]: la * l2 / (_d11 * (s + mu)),
    g[17]: lam / (s + mu) * (g[2] + g[3] + g[5] + g[6] + g[11] + g[12]),
}  # fmt: skip

EQ_70 = Pbar[1] * (1 + g[2] + g[3] + g[5] + g[6] + g[11] + g[12])
# Our copy has no bars in (71), as on many other transforms.
P_UP = Symbol(r"\,P_{\mathrm{up}}(s)")
EQ_71 = 1 - P_UP

EQ_72 = sum(m[i] * exp(-q[i] * t) for i in (1, 2, 3, 5, 7))
EQ_73 = sum(m[i] / q[i] for i in (1, 2, 3, 5, 7))
Q_AND_M = {
    q[1]: la + lb + l1 + l2 + lam,
    q[2]: lb + lam,
    q[3]: la + lam,
    q[5]: lb + l2 + lam,
    q[7]: la + l1 + lam,
    m[1]: m[8] + m[9] - 1 - m[2] - m[3],
    m[2]: la / (la + l1 + l2),
    m[3]: lb / (lb + l1 + l2),
    m[5]: l1 / (la + l1),
    m[7]: l2 / (lb + l2),
    m[8]: la / (la + l1),
    m[9]: lb / (lb + l2),
}

EQ_74 = sum(z[i] * exp(-n[i] * t) for i in range(1, 8))
N = {
    n[1]: la + lb + l1 + l2 + lam,
    n[2]: lb + lam + mu1,
    n[3]: la + lam + mu1,
    n[4]: la + lb + l2 + lam + v,
    n[5]: lb + lam + l2 + mu2,
    n[6]: la + lb + l1 + lam + v,
    n[7]: la + lam + l1 + mu2,
}
# Our copy has stray equals signs in this block and has lost the name of z4.
Z = {
    z[1]: 1 - la / (n[1] - n[2]) - lb / (n[1] - n[3]) - l1 / (n[1] - n[4])
    + la * l1 / ((n[4] - n[1]) * (n[5] - n[1])) - l2 / (n[1] - n[6])
    + lb * l2 / ((n[6] - n[1]) * (n[7] - n[1])),
    z[2]: la / (n[1] - n[2]),
    z[3]: lb / (n[1] - n[3]),
    z[4]: l1 / (n[1] - n[4]) + la * l1 / ((n[1] - n[4]) * (n[5] - n[4])),
    z[5]: la * l1 / ((n[4] - n[5]) * (n[1] - n[5])),
    z[6]: l2 / (n[1] - n[6]) + lb * l2 / ((n[7] - n[6]) * (n[1] - n[6])),
    z[7]: lb * l2 / ((n[6] - n[7]) * (n[1] - n[7])),
}  # fmt: skip
# The six terms of the z that divide by two differences, as (i, the one printed second).
SECOND_DIFFERENCES = [
    (1, n[5] - n[1]),
    (1, n[7] - n[1]),
    (4, n[5] - n[4]),
    (5, n[1] - n[5]),
    (6, n[1] - n[6]),
    (7, n[1] - n[7]),
]


def _exact(rates):
    return {symbol: Rational(value) for symbol, value in rates.items()}


# The rates stated for each table. The paper gives no mu, and no lambda for Tables 3 to 6.
STATED = {
    1: _exact({la: "0.001", lb: "0.002", l1: "0.001", l2: "0.002", lam: "0.009",
               v: "0.95", mu1: "0.92", mu2: "0.86"}),
    2: _exact({la: "0.001", lb: "0.002", l1: "0.011", l2: "0.015", lam: "0.05"}),
    3: _exact({l2: "0.02", l1: "0.01", lb: "0.002"}),
    4: _exact({l2: "0.02", l1: "0.01", la: "0.001"}),
    5: _exact({l2: "0.02", la: "0.001", lb: "0.002"}),
    6: _exact({l1: "0.01", la: "0.001", lb: "0.002"}),
}  # fmt: skip
