"""The paper as it stands in our copy. The transcription is model-labelled.

Each equation is held once, as LaTeX. That text is both shown and judged.
"""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import sympy as sp

from relibook import Table, parse_formula, read_table
from relibook.audit import Paper

paper = Paper(
    "gupta",
    title="Reliability Parameters of a Power Generating System with Shared Load",
    authors=["Ritu Gupta", "S. K. Mittal", "C. M. Batra"],
    journal="Journal of Mathematics and Statistics",
    year="2007",
    volume="3",
    number="4",
    pages="211–219",
    doi="10.3844/jmssp.2007.211.219",
)

Values = Mapping[sp.Symbol, sp.Expr]
ByState = Mapping[int, sp.Expr]


def _family(letter: str, last: int) -> dict[int, sp.Symbol]:
    return {i: sp.Symbol(f"{letter}_{i}") for i in range(1, last + 1)}


s, t = sp.symbols("s t", positive=True)
la, lb, l1, l2 = sp.symbols("lambda_a lambda_b lambda_1 lambda_2", positive=True)
lam, v, mu1, mu2, mu = sp.symbols("lambda upsilon mu_1 mu_2 mu", positive=True)
S1, S2, Smu = sp.symbols("Sbar_1 Sbar_2 Sbar_mu", cls=sp.Function)
P, k, C, g = _family("P", 17), _family("k", 17), _family("C", 14), _family("g", 17)
m, q, n, z = _family("m", 9), _family("q", 7), _family("n", 7), _family("z", 7)
A, M_mu, f, P_up = sp.symbols("A M_mu f P_u")
#: The derivatives in time and in the age of a repair, and the slope A'(0).
D_time, D_age, A_slope = sp.symbols("D_t D_a D_A")

MEANINGS = {
    la: "Failure rate of generator A₁",
    lb: "Failure rate of generator B₁",
    l1: "Failure rate of transformer A₂",
    l2: "Failure rate of transformer B₂",
    lam: "Failure rate of the outer transformer C",
    v: "Repair rate of a transformer",
    mu1: "Repair rate of a generator",
    mu2: "Repair rate of a whole subsystem",
    mu: "Repair rate of an outage",
    t: "Time",
}

_STATED = {
    1: {la: "0.001", lb: "0.002", l1: "0.001", l2: "0.002", lam: "0.009"}
    | {v: "0.95", mu1: "0.92", mu2: "0.86"},
    2: {la: "0.001", lb: "0.002", l1: "0.011", l2: "0.015", lam: "0.05"},
    3: {l2: "0.02", l1: "0.01", lb: "0.002"},
    4: {l2: "0.02", l1: "0.01", la: "0.001"},
    5: {l2: "0.02", la: "0.001", lb: "0.002"},
    6: {l1: "0.01", la: "0.001", lb: "0.002"},
}
#: The rates of each table. The paper gives no mu, and no lambda for Tables 3 to 6.
STATED = {
    number: {symbol: sp.Rational(value) for symbol, value in rates.items()}
    for number, rates in _STATED.items()
}
#: The rate that runs down each table of the MTTF, and our names for its columns.
VARIED = {3: la, 4: lb, 5: l1, 6: l2}
HEADS = ("MTTF 1", "MTTF 2", "MTTF 3")

# Left out as unreadable: (2), (4), (26) and the initial condition.
# Restored: the letters of (8), (19), (27) and g9; the name of z4; the bar on each
# left side; the sign before g14 in g1; and the fractions of C14, g7, g8, g13 and
# g14, which our copy breaks up. An indented line continues the one before.
_EQUATIONS = r"""
1: \left(\frac{d}{dt} + \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda\right) P_1(t) =
    \int \mu_1(x) P_2(x,t)\,dx + \int \mu(z) P_4(z,t)\,dz + \int \mu_1(x) P_3(x,t)\,dx + \int \mu(z) P_8(z,t)\,dz
    + \int \mu(z) P_7(z,t)\,dz + \int \mu_2(y) P_6(y,t)\,dy + \int \mu(z) P_9(z,t)\,dz + \upsilon P_5(t)
    + \upsilon P_{11}(t) + \int \mu_2(y) P_{12}(y,t)\,dy + \int \mu(z) P_{10}(z,t)\,dz + \int \mu(z) P_{13}(z,t)\,dz
    + \int \mu(z) P_{14}(z,t)\,dz + \int \mu(z) P_{15}(z,t)\,dz + \int \mu(z) P_{16}(z,t)\,dz
    + \int \mu(z) P_{17}(z,t)\,dz
3: \left(\frac{\partial}{\partial x} + \frac{\partial}{\partial t} + \lambda_a + \lambda + \mu_1(x)\right) P_3(x,t) = 0
5: \left(\frac{\partial}{\partial t} + \upsilon + \lambda_2 + \lambda_b + \lambda + \lambda_a\right) P_5(t) =
    \lambda_1 P_1(t)
6: \left(\frac{\partial}{\partial y} + \frac{\partial}{\partial t} + \lambda_b + \lambda_2 + \mu_2(y) + \lambda\right)
    P_6(y,t) = 0
7: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_7(z,t) = 0
8: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_8(z,t) = 0
9: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_9(z,t) = 0
10: \left[\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right] P_{10}(z,t) = 0
11: \left(\frac{d}{dt} + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon\right) P_{11}(x,t) = \lambda_2 P_1(t)
12: \left(\frac{\partial}{\partial y} + \frac{\partial}{\partial t} + \lambda_a + \lambda_1 + \mu_2(y) + \lambda\right)
    P_{12}(y,t) = 0
13: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_{13}(z,t) = 0
14: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_{14}(z,t) = 0
15: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_{15}(z,t) = 0
16: \left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right) P_{16}(z,t) = 0
17: \left[\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right] P_{17}(z,t) = 0
18: P_2(0,t) = \lambda_a P_1(t)
19: P_3(0,t) = \lambda_b P_1(t)
20: P_4(0,t) = \lambda_a \int P_3(x,t)\,dx + \lambda_b \int P_2(x,t)\,dx
21: P_6(0,t) = \lambda_a P_5(t)
22: P_7(0,t) = \lambda_b \int P_6(y,t)\,dy
23: P_8(0,t) = \lambda_2 \int P_6(y,t)\,dy
24: P_9(0,t) = \lambda_2 P_5(t)
25: P_{10}(0,t) = \lambda_b P_5(t)
27: P_{13}(0,t) = \lambda_1 \int P_{12}(y,t)\,dy
28: P_{14}(0,t) = \lambda_a \int P_{12}(y,t)\,dy
29: P_{15}(0,t) = \lambda_1 P_{11}(t)
30: P_{16}(0,t) = \lambda_a P_{11}(t)
31: P_{17}(0,t) = \lambda \int P_2(x,t)\,dx + \lambda \int P_3(x,t)\,dx + \lambda \int P_6(x,t)\,dx
    + \lambda \int P_{12}(x,t)\,dx + \lambda P_1(t) + \lambda P_{11}(t) + \lambda P_5(t)
32: \bar{P}_1(s) = \frac{1}{A(s)}
33: \bar{P}_2(s) = \lambda_a k_1(s) P_1(s)
34: \bar{P}_3(s) = \lambda_b k_2(s) P_1(s)
35: \bar{P}_4(s) = \lambda_a \lambda_b k_4(s) k_3(s) P_1(s)
36: \bar{P}_5(s) = \frac{\lambda_1}{(s + \lambda + \lambda_a + \lambda_b + \lambda_2 + \upsilon)} P_1(s)
37: \bar{P}_6(s) = k_6(s) P_1(s)
38: \bar{P}_7(s) = k_7(s) k_3(s) P_1(s)
39: \bar{P}_8(s) = k_8(s) k_3(s) P_1(s)
40: \bar{P}_9(s) = k_9(s) k_3(s) P_1(s)
41: \bar{P}_{10}(s) = k_{11}(s) P_1(s)
42: \bar{P}_{11}(s) = \frac{\lambda_2}{(s + \lambda + \lambda_a + \lambda_b + \lambda_1 + \upsilon)} P_1(s)
43: \bar{P}_{12}(s) = k_{12}(s) P_1(s)
44: \bar{P}_{13}(s) = k_{13}(s) k_3(s) P_1(s)
45: \bar{P}_{14}(s) = k_{14}(s) k_3(s) P_1(s)
46: \bar{P}_{15}(s) = k_{15}(s) k_3(s) P_1(s)
47: \bar{P}_{16}(s) = k_{16}(s) k_3(s) P_1(s)
48: \bar{P}_{17}(s) = k_{17}(s) k_3(s) P_1(s)
A: A(s) = (s + \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda) - C_1(s) - C_2(s) - C_3(s) - C_4(s) - C_5(s)
    - C_6(s) - C_7(s) - C_8(s) - C_9(s) - C_{10}(s) - C_{11}(s) - C_{12}(s) - C_{13}(s) - C_{14}(s)
k1: k_1(s) = \frac{1 - \bar{S}_1(s + \lambda + \lambda_b)}{s + \lambda + \lambda_b}
k2: k_2(s) = \frac{1 - \bar{S}_1(s + \lambda + \lambda_a)}{s + \lambda + \lambda_a}
k3: k_3(s) = \frac{1 - \bar{S}_\mu(s)}{s}
k4: k_4(s) = (k_2(s) + k_1(s))
k5: k_5(s) = \frac{1 - \bar{S}_2(s + \lambda + \lambda_2 + \lambda_b)}{s + \lambda + \lambda_b + \lambda_2}
k6: k_6(s) = \frac{\lambda_a \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} k_5(s)
k7: k_7(s) = \lambda_b k_6(s)
k8: k_8(s) = \lambda_2 k_6(s)
k9: k_9(s) = \frac{\lambda_2 \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)}
k10: k_{10}(s) = \frac{\lambda_b \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)}
k11: k_{11}(s) = \frac{1 - \bar{S}_2(s + \lambda + \lambda_1 + \lambda_a)}{s + \lambda + \lambda_a + \lambda_1}
k12: k_{12}(s) = \frac{\lambda_b \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)} k_{11}(s)
k13: k_{13}(s) = \lambda_1 k_{12}(s)
k14: k_{14}(s) = \lambda_a k_{12}(s)
k15: k_{15}(s) = \frac{\lambda_2 \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)}
k16: k_{16}(s) = \frac{\lambda_a \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)}
k17: k_{17}(s) = \lambda k_1(s) \lambda_a + \lambda \lambda_b k_2(s) + \lambda
    + \frac{\lambda \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)}
    + \frac{\lambda \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)}
    + \lambda k_{12}(s) + \lambda k_6(s)
C1: C_1(s) = \lambda_a \bar{S}_1(s + \lambda + \lambda_b)
C2: C_2(s) = \lambda_a \lambda_b (k_2(s) + k_1(s)) \bar{S}_\mu(s)
C3: C_3(s) = \lambda_b \bar{S}_1(s + \lambda + \lambda_a)
C4: C_4(s) = k_6(s) \lambda_2 \bar{S}_\mu(s)
C5: C_5(s) = k_6(s) \lambda_b \bar{S}_\mu(s)
C6: C_6(s) = \frac{\lambda_a \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)}
    \bar{S}_2(s + \lambda + \lambda_2 + \lambda_b)
C7: C_7(s) = \frac{\lambda_2 \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} \bar{S}_\mu(s)
C8: C_8(s) = \frac{\lambda_b \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)}
    \bar{S}_2(s + \lambda_1 + \lambda_a + \lambda)
C9: C_9(s) = \frac{\lambda_b \lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} \bar{S}_\mu(s)
C10: C_{10}(s) = k_{12}(s) \lambda_1 \bar{S}_\mu(s)
C11: C_{11}(s) = k_{12}(s) \lambda_a \bar{S}_\mu(s)
C12: C_{12}(s) = \frac{\lambda_1 \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)} \bar{S}_\mu(s)
C13: C_{13}(s) = \frac{\lambda_a \lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)} \bar{S}_\mu(s)
C14: C_{14}(s) = \lambda \bar{S}_\mu(s) \left(k_1(s) \lambda_a + \lambda_b k_2(s) + 1
    + \frac{\lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)}
    + \frac{\lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} + k_{12}(s) + k_6(s)\right)
49: \bar{P}_{\mathrm{up}}(s) = P_1(s) \left(1 + \lambda_a k_1(s) + \lambda_b k_2(s)
    + \frac{\lambda_1}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} + k_6(s)
    + \frac{\lambda_2}{(s + \upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)} + k_{12}(s)\right)
50: \bar{P}_{\mathrm{down}}(s) = P_1(s) k_3(s) \left(\lambda_a \lambda_b k_4(s) + k_7(s) + k_8(s) + k_9(s) + k_{10}(s)
    + k_{13}(s) + k_{14}(s) + k_{15}(s) + k_{16}(s) + k_{17}(s)\right)
total: \bar{P}_{\mathrm{up}}(s) + \bar{P}_{\mathrm{down}}(s) = \frac{1}{s}
abel: \lim_{s \to 0} \bar{f}(s) = \lim_{t \to \infty} f(t)
51: \bar{P}_{\mathrm{up}} = \frac{1}{A'(0)} \Big\{ 1 + \lambda_a k_1(0) + \lambda_b k_2(0) \\ &\quad {}
    + \frac{\lambda_1}{(\upsilon + \lambda_a + \lambda_b + \lambda_2 + \lambda)} + k_6(0) \\ &\quad {}
    + \frac{\lambda_2}{(\upsilon + \lambda_a + \lambda_b + \lambda_1 + \lambda)} + k_{12}(0) \Big\}
52: \bar{P}_{\mathrm{down}} = \frac{M_\mu}{A'(0)} \Big\{ \lambda_a \lambda_b k_4(0) + k_7(0) + k_8(0) + k_9(0)
    \\ &\quad {} + k_{10}(0) + k_{13}(0) + k_{14}(0) + k_{15}(0) + k_{16}(0) + k_{17}(0) \Big\}
53: \bar{P}_1(s) = \frac{1}{g_1(s)}
54: \bar{P}_2(s) = g_2(s) P_1(s)
55: \bar{P}_3(s) = g_3(s) P_1(s)
56: \bar{P}_4(s) = g_4(s) P_1(s)
57: \bar{P}_5(s) = g_5(s) P_1(s)
58: \bar{P}_6(s) = g_6(s) P_1(s)
59: \bar{P}_7(s) = g_7(s) P_1(s)
60: \bar{P}_8(s) = g_8(s) P_1(s)
61: \bar{P}_9(s) = g_9(s) P_1(s)
62: \bar{P}_{10}(s) = g_{10}(s) P_1(s)
63: \bar{P}_{11}(s) = g_{11}(s) P_1(s)
64: \bar{P}_{12}(s) = g_{12}(s) P_1(s)
65: \bar{P}_{13}(s) = g_{13}(s) P_1(s)
66: \bar{P}_{14}(s) = g_{14}(s) P_1(s)
67: \bar{P}_{15}(s) = g_{15}(s) P_1(s)
68: \bar{P}_{16}(s) = g_{16}(s) P_1(s)
69: \bar{P}_{17}(s) = g_{17}(s) P_1(s)
g1: g_1(s) = (s + \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda) - \mu_1 (g_2(s) + g_3(s))
    - \mu (g_4(s) + g_8(s) + g_7(s) + g_8(s) + g_9(s) + g_{10}(s) + g_{13}(s) + g_{14}(s) + g_{15}(s) + g_{16}(s)
    + g_{17}(s)) - \mu_2 (g_6(s) + g_{12}(s))
g2: g_2(s) = \frac{\lambda_a}{s + \lambda + \lambda_b + \mu_1}
g3: g_3(s) = \frac{\lambda_b}{s + \lambda + \lambda_a + \mu_1}
g4: g_4(s) = \lambda_a \lambda_b \left(\frac{1}{(s + \lambda + \lambda_a + \mu_1)}
    + \frac{1}{s + \lambda + \lambda_b + \mu_1}\right) \frac{1}{s + \mu_1}
g5: g_5(s) = \frac{\lambda_1}{s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon}
g6: g_6(s) = \frac{\lambda_1 \lambda_a}{(s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon)
    (s + \lambda + \lambda_2 + \lambda_b + \mu_2)}
g7: g_7(s) = \frac{\lambda_1 \lambda_a \lambda_b}{(s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon)
    (s + \lambda + \lambda_2 + \lambda_b + \mu_2) (s + \mu)}
g8: g_8(s) = \frac{\lambda_1 \lambda_a \lambda_2}{(s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon)
    (s + \lambda + \lambda_2 + \lambda_b + \mu_2) (s + \mu)}
g9: g_9(s) = \frac{\lambda_1 \lambda_2}{(s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon) (s + \mu)}
g10: g_{10}(s) = \frac{\lambda_1 \lambda_b}{(s + \lambda + \lambda_b + \lambda_a + \lambda_2 + \upsilon) (s + \mu)}
g11: g_{11}(s) = \frac{\lambda_2}{s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon}
g12: g_{12}(s) = \frac{\lambda_2 \lambda_b}{(s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon)
    (s + \lambda + \lambda_1 + \lambda_a + \mu_2)}
g13: g_{13}(s) = \frac{\lambda_1 \lambda_2 \lambda_b}{(s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon)
    (s + \lambda + \lambda_b + \lambda_a + \mu_2) (s + \mu)}
g14: g_{14}(s) = \frac{\lambda_a \lambda_2 \lambda_b}{(s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon)
    (s + \lambda + \lambda_1 + \lambda_a + \mu_2) (s + \mu)}
g15: g_{15}(s) = \frac{\lambda_1 \lambda_2}{(s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon) (s + \mu)}
g16: g_{16}(s) = \frac{\lambda_a \lambda_2}{(s + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon) (s + \mu)}
g17: g_{17}(s) = \frac{\lambda}{(s + \mu)} \left(g_2(s) + g_3(s) + g_5(s) + g_6(s) + g_{11}(s) + g_{12}(s)\right)
70: \bar{P}_{\mathrm{up}}(s) = \bar{P}_1(s) \left(1 + g_2(s) + g_3(s) + g_5(s) + g_6(s) + g_{11}(s) + g_{12}(s)\right)
71: P_{\mathrm{down}}(s) = 1 - P_{\mathrm{up}}(s)
72: R(t) = m_1 e^{-q_1 t} + m_2 e^{-q_2 t} + m_3 e^{-q_3 t} + m_5 e^{-q_5 t} + m_7 e^{-q_7 t}
q1: q_1 = \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda
q2: q_2 = \lambda_b + \lambda
q3: q_3 = \lambda_a + \lambda
q5: q_5 = \lambda_b + \lambda_2 + \lambda
q7: q_7 = \lambda_a + \lambda_1 + \lambda
m1: m_1 = m_8 + m_9 - 1 - m_2 - m_3
m2: m_2 = \frac{\lambda_a}{\lambda_a + \lambda_1 + \lambda_2}
m3: m_3 = \frac{\lambda_b}{\lambda_b + \lambda_1 + \lambda_2}
m5: m_5 = \frac{\lambda_1}{\lambda_a + \lambda_1}
m7: m_7 = \frac{\lambda_2}{\lambda_b + \lambda_2}
m8: m_8 = \frac{\lambda_a}{\lambda_a + \lambda_1}
m9: m_9 = \frac{\lambda_b}{\lambda_b + \lambda_2}
73: \mathrm{MTTF} = \frac{m_1}{q_1} + \frac{m_2}{q_2} + \frac{m_3}{q_3} + \frac{m_5}{q_5} + \frac{m_7}{q_7}
74: P_{\mathrm{up}}(t) = z_1 e^{-n_1 t} + z_2 e^{-n_2 t} + z_3 e^{-n_3 t} + z_4 e^{-n_4 t} + z_5 e^{-n_5 t}
    + z_6 e^{-n_6 t} + z_7 e^{-n_7 t}
n1: n_1 = \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda
n2: n_2 = \lambda_b + \lambda + \mu_1(x)
n3: n_3 = \lambda_a + \lambda + \mu_1(x)
n4: n_4 = \lambda_a + \lambda_b + \lambda_2 + \lambda + \upsilon
n5: n_5 = \lambda_b + \lambda + \lambda_2 + \mu_2(y)
n6: n_6 = \lambda_a + \lambda_b + \lambda_1 + \lambda + \upsilon
n7: n_7 = \lambda_a + \lambda + \lambda_1 + \mu_2(y)
z1: z_1 = 1 - \frac{\lambda_a}{n_1 - n_2} - \frac{\lambda_b}{n_1 - n_3} - \frac{\lambda_1}{n_1 - n_4}
    + \frac{\lambda_a \lambda_1}{(n_4 - n_1) (n_5 - n_1)} - \frac{\lambda_2}{n_1 - n_6}
    + \frac{\lambda_b \lambda_2}{(n_6 - n_1) (n_7 - n_1)}
z2: z_2 = \frac{\lambda_a}{n_1 - n_2}
z3: z_3 = \frac{\lambda_b}{n_1 - n_3}
z4: z_4 = \frac{\lambda_1}{n_1 - n_4} + \frac{\lambda_a \lambda_1}{(n_1 - n_4) (n_5 - n_4)}
z5: z_5 = \frac{\lambda_a \lambda_1}{(n_4 - n_5) (n_1 - n_5)}
z6: z_6 = \frac{\lambda_2}{n_1 - n_6} + \frac{\lambda_b \lambda_2}{(n_7 - n_6) (n_1 - n_6)}
z7: z_7 = \frac{\lambda_b \lambda_2}{(n_6 - n_7) (n_1 - n_7)}
"""
_TEXTS = dict(re.findall(r"(?m)^(\w+): (.*)", re.sub(r"\n +", " ", _EQUATIONS)))

# How the notation is read: P_i is the probability of state i, over all ages, or
# its transform. A derivative is a factor, and a function's usual argument is idle.
_NOTATION = {
    r"\\frac\{(d|\\partial)\}\{(d|\\partial )t\}": "D_t",
    r"\\frac\{\\partial\}\{\\partial [xyz]\}": "D_a",
    r"A'\(0\)": "D_A",
    r"\\Big\\\{(.*)\\Big\\\}": r"(\1)",
    r"\\\\ &\\quad \{\}": "",
    r"P_\{\\mathrm\{up\}\}": "P_u",
    r"\\bar\{([Pf])\}": r"\1",
    r"\\int|\\,d[xyz]|\\lim_\{.*?\}": "",
    r"(?<!\\bar\{S\}_\\mu)\([0stxyz](,t)?\)": "",
}
_SYMBOLS = [*MEANINGS, s, S1, S2, Smu, A, M_mu, f, P_up, D_time, D_age, A_slope]


def sides(name: int | str) -> list[str]:
    """The left and right side of an equation, as LaTeX."""
    return _TEXTS[str(name)].split(" = ")


@cache
def read(text: str) -> sp.Expr:
    """One side of an equation, in the paper's own letters."""
    for pattern, replacement in _NOTATION.items():
        text = re.sub(pattern, replacement, text)
    numbered = set(re.findall(r"\b([PkCgmqnz])_\{?(\d+)", text))
    return parse_formula(
        text, [*_SYMBOLS, *(sp.Symbol("_".join(x)) for x in numbered)]
    )


def right_side(name: int | str) -> sp.Expr:
    return read(sides(name)[1])


def definitions(letters: str) -> dict[sp.Symbol, sp.Expr]:
    """The paper's abbreviations that begin with one of the letters."""
    names = [name for name in _TEXTS if name[0] in letters and name[1:].isdigit()]
    return {sp.Symbol(f"{name[0]}_{name[1:]}"): right_side(name) for name in names}


ABBREVIATIONS = definitions("kCgqmnz") | {P[1]: sp.S.One}


def written_out(formula: sp.Expr, letters: Values = ABBREVIATIONS) -> sp.Expr:
    """The formula in the rates; a transform as a multiple of that of state 1."""
    while formula.free_symbols & letters.keys():
        formula = formula.xreplace(letters)
    return formula


def in_rates(name: int | str) -> sp.Expr:
    return written_out(right_side(name))


def at_constant_rates(formula: sp.Expr) -> sp.Expr:
    """The paper's special case of exponential repair times."""
    rates = {S1: mu1, S2: mu2, Smu: mu}
    return formula.xreplace(
        {
            x: rates[x.func] / (x.args[0] + rates[x.func])
            for x in formula.atoms(*rates)
        }
    )


@cache
def table(number: int) -> Table:
    return read_table(Path(__file__).parents[1] / f"printed/table-{number}.csv")
