"""The paper as it stands in our copy. The transcription is model-labelled.

Each equation is held once, as the text that is both shown and judged.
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

s, t = sp.symbols("s t", positive=True)
la, lb, l1, l2 = sp.symbols("lambda_a lambda_b lambda_1 lambda_2", positive=True)
lam, v, mu1, mu2, mu = sp.symbols("lambda upsilon mu_1 mu_2 mu", positive=True)
S1, S2, Smu = sp.symbols("Sbar_1 Sbar_2 Sbar_mu", cls=sp.Function)
P, g, n = (sp.symbols(f"{letter}_0:18") for letter in "Pgn")
#: The derivatives in time and in the age of a repair, and the integral over the age.
D_time, D_age, INTEGRAL = sp.symbols("D_t D_a J")

FAILURES, REPAIRS = [la, lb, l1, l2, lam], [v, mu1, mu2]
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

#: The down states whose equations our copy has. They differ only in the subscript.
OUTAGES = (7, 8, 9, 10, 13, 14, 15, 16, 17)

# Left out as unreadable: (2), (4), (26) and the initial condition.
# Mended: the letters of (8), (19), (27) and g9; the name of z4; the bar on each
# left side; a lost sign and a second g8 in g1; and the fractions of C14, g7, g8,
# g13 and g14, which our copy breaks up. An indented line continues the one before.
_LATEX = r"""
1: \left(\frac{d}{dt} + \lambda_a + \lambda_b + \lambda_1 + \lambda_2 + \lambda\right) P_1(t) = \int \mu_1(x)
    P_2(x,t)\,dx + \int \mu(z) P_4(z,t)\,dz + \int \mu_1(x) P_3(x,t)\,dx + \int \mu(z) P_8(z,t)\,dz
    + \int \mu(z) P_7(z,t)\,dz + \int \mu_2(y) P_6(y,t)\,dy + \int \mu(z) P_9(z,t)\,dz + \upsilon P_5(t)
    + \upsilon P_{11}(t) + \int \mu_2(y) P_{12}(y,t)\,dy + \int \mu(z) P_{10}(z,t)\,dz
    + \int \mu(z) P_{13}(z,t)\,dz + \int \mu(z) P_{14}(z,t)\,dz + \int \mu(z) P_{15}(z,t)\,dz
    + \int \mu(z) P_{16}(z,t)\,dz + \int \mu(z) P_{17}(z,t)\,dz
3: \left(\frac{\partial}{\partial x} + \frac{\partial}{\partial t} + \lambda_a + \lambda + \mu_1(x)\right) P_3(x,t) = 0
5: \left(\frac{\partial}{\partial t} + \upsilon + \lambda_2 + \lambda_b + \lambda + \lambda_a\right) P_5(t) = \lambda_1
    P_1(t)
6: \left(\frac{\partial}{\partial y}
    + \frac{\partial}{\partial t} + \lambda_b + \lambda_2 + \mu_2(y) + \lambda\right) P_6(y,t) = 0
11: \left(\frac{d}{dt} + \lambda + \lambda_b + \lambda_a + \lambda_1 + \upsilon\right) P_{11}(x,t) = \lambda_2 P_1(t)
12: \left(\frac{\partial}{\partial y}
    + \frac{\partial}{\partial t} + \lambda_a + \lambda_1 + \mu_2(y) + \lambda\right) P_{12}(y,t) = 0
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
abel: \lim_{s \to 0} \bar{f}(s) = \lim_{t \to \infty} f(t)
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
_PLAIN = r"""
32: Pbar_1(s) = 1/A(s)
33: Pbar_2(s) = λa k_1(s) P_1(s)
34: Pbar_3(s) = λb k_2(s) P_1(s)
35: Pbar_4(s) = λa λb k_4(s) k_3(s) P_1(s)
36: Pbar_5(s) = λ1/(s + λ + λa + λb + λ2 + υ) * P_1(s)
37: Pbar_6(s) = k_6(s) P_1(s)
38: Pbar_7(s) = k_7(s) k_3(s) P_1(s)
39: Pbar_8(s) = k_8(s) k_3(s) P_1(s)
40: Pbar_9(s) = k_9(s) k_3(s) P_1(s)
41: Pbar_10(s) = k_11(s) P_1(s)
42: Pbar_11(s) = λ2/(s + λ + λa + λb + λ1 + υ) * P_1(s)
43: Pbar_12(s) = k_12(s) P_1(s)
44: Pbar_13(s) = k_13(s) k_3(s) P_1(s)
45: Pbar_14(s) = k_14(s) k_3(s) P_1(s)
46: Pbar_15(s) = k_15(s) k_3(s) P_1(s)
47: Pbar_16(s) = k_16(s) k_3(s) P_1(s)
48: Pbar_17(s) = k_17(s) k_3(s) P_1(s)
A: A(s) = (s + λa + λb + λ1 + λ2 + λ) - C_1(s) - C_2(s) - C_3(s) - C_4(s) - C_5(s) - C_6(s) - C_7(s) - C_8(s)
    - C_9(s) - C_10(s) - C_11(s) - C_12(s) - C_13(s) - C_14(s)
k1: k_1(s) = (1 - Sbar_1(s + λ + λb))/(s + λ + λb)
k2: k_2(s) = (1 - Sbar_1(s + λ + λa))/(s + λ + λa)
k3: k_3(s) = (1 - Sbar_μ(s))/s
k4: k_4(s) = (k_2(s) + k_1(s))
k5: k_5(s) = (1 - Sbar_2(s + λ + λ2 + λb))/(s + λ + λb + λ2)
k6: k_6(s) = λa λ1/(s + υ + λa + λb + λ2 + λ) * k_5(s)
k7: k_7(s) = λb k_6(s)
k8: k_8(s) = λ2 k_6(s)
k9: k_9(s) = λ2 λ1/(s + υ + λa + λb + λ2 + λ)
k10: k_10(s) = λb λ1/(s + υ + λa + λb + λ2 + λ)
k11: k_11(s) = (1 - Sbar_2(s + λ + λ1 + λa))/(s + λ + λa + λ1)
k12: k_12(s) = λb λ2/(s + υ + λa + λb + λ1 + λ) * k_11(s)
k13: k_13(s) = λ1 k_12(s)
k14: k_14(s) = λa k_12(s)
k15: k_15(s) = λ2 λ1/(s + υ + λa + λb + λ1 + λ)
k16: k_16(s) = λa λ2/(s + υ + λa + λb + λ1 + λ)
k17: k_17(s) = λ k_1(s) λa + λ λb k_2(s) + λ + λ λ2/(s + υ + λa + λb + λ1 + λ)
    + λ λ1/(s + υ + λa + λb + λ2 + λ) + λ k_12(s) + λ k_6(s)
C1: C_1(s) = λa Sbar_1(s + λ + λb)
C2: C_2(s) = λa λb (k_2(s) + k_1(s)) Sbar_μ(s)
C3: C_3(s) = λb Sbar_1(s + λ + λa)
C4: C_4(s) = k_6(s) λ2 Sbar_μ(s)
C5: C_5(s) = k_6(s) λb Sbar_μ(s)
C6: C_6(s) = λa λ1/(s + υ + λa + λb + λ2 + λ) * Sbar_2(s + λ + λ2 + λb)
C7: C_7(s) = λ2 λ1/(s + υ + λa + λb + λ2 + λ) * Sbar_μ(s)
C8: C_8(s) = λb λ2/(s + υ + λa + λb + λ1 + λ) * Sbar_2(s + λ1 + λa + λ)
C9: C_9(s) = λb λ1/(s + υ + λa + λb + λ2 + λ) * Sbar_μ(s)
C10: C_10(s) = k_12(s) λ1 Sbar_μ(s)
C11: C_11(s) = k_12(s) λa Sbar_μ(s)
C12: C_12(s) = λ1 λ2/(s + υ + λa + λb + λ1 + λ) * Sbar_μ(s)
C13: C_13(s) = λa λ2/(s + υ + λa + λb + λ1 + λ) * Sbar_μ(s)
C14: C_14(s) = λ Sbar_μ(s) (k_1(s) λa + λb k_2(s) + 1 + λ2/(s + υ + λa + λb + λ2 + λ)
    + λ1/(s + υ + λa + λb + λ2 + λ) + k_12(s) + k_6(s))
49: Pbar_up(s) = P_1(s) (1 + λa k_1(s) + λb k_2(s) + λ1/(s + υ + λa + λb + λ2 + λ) + k_6(s)
    + λ2/(s + υ + λa + λb + λ1 + λ) + k_12(s))
50: Pbar_down(s) = P_1(s) k_3(s) (λa λb k_4(s) + k_7(s) + k_8(s) + k_9(s) + k_10(s) + k_13(s) + k_14(s) + k_15(s)
    + k_16(s) + k_17(s))
total: \bar{P}_{\mathrm{up}}(s) + \bar{P}_{\mathrm{down}}(s) = 1/s
51: \bar{P}_{\mathrm{up}} = 1/A'(0) * {1 + λa k_1(0) + λb k_2(0) + λ1/(υ + λa + λb + λ2 + λ) + k_6(0)
    + λ2/(υ + λa + λb + λ1 + λ) + k_12(0)}
52: \bar{P}_{\mathrm{down}} = M_μ/A'(0) * {λa λb k_4(0) + k_7(0) + k_8(0) + k_9(0) + k_10(0) + k_13(0) + k_14(0)
    + k_15(0) + k_16(0) + k_17(0)}
53: Pbar_1(s) = 1/g_1(s)
g1: g_1(s) = (s + λa + λb + λ1 + λ2 + λ) - μ1 (g_2(s) + g_3(s)) - μ (g_4(s) + g_7(s) + g_8(s) + g_9(s) + g_10(s)
    + g_13(s) + g_14(s) + g_15(s) + g_16(s) + g_17(s)) - μ2 (g_6(s) + g_12(s))
g2: g_2(s) = λa/(s + λ + λb + μ1)
g3: g_3(s) = λb/(s + λ + λa + μ1)
g4: g_4(s) = λa λb (1/(s + λ + λa + μ1) + 1/(s + λ + λb + μ1)) * 1/(s + μ1)
g5: g_5(s) = λ1/(s + λ + λb + λa + λ2 + υ)
g6: g_6(s) = λ1 λa/((s + λ + λb + λa + λ2 + υ) (s + λ + λ2 + λb + μ2))
g7: g_7(s) = λ1 λa λb/((s + λ + λb + λa + λ2 + υ) (s + λ + λ2 + λb + μ2) (s + μ))
g8: g_8(s) = λ1 λa λ2/((s + λ + λb + λa + λ2 + υ) (s + λ + λ2 + λb + μ2) (s + μ))
g9: g_9(s) = λ1 λ2/((s + λ + λb + λa + λ2 + υ) (s + μ))
g10: g_10(s) = λ1 λb/((s + λ + λb + λa + λ2 + υ) (s + μ))
g11: g_11(s) = λ2/(s + λ + λb + λa + λ1 + υ)
g12: g_12(s) = λ2 λb/((s + λ + λb + λa + λ1 + υ) (s + λ + λ1 + λa + μ2))
g13: g_13(s) = λ1 λ2 λb/((s + λ + λb + λa + λ1 + υ) (s + λ + λb + λa + μ2) (s + μ))
g14: g_14(s) = λa λ2 λb/((s + λ + λb + λa + λ1 + υ) (s + λ + λ1 + λa + μ2) (s + μ))
g15: g_15(s) = λ1 λ2/((s + λ + λb + λa + λ1 + υ) (s + μ))
g16: g_16(s) = λa λ2/((s + λ + λb + λa + λ1 + υ) (s + μ))
g17: g_17(s) = λ/(s + μ) * (g_2(s) + g_3(s) + g_5(s) + g_6(s) + g_11(s) + g_12(s))
70: Pbar_up(s) = Pbar_1(s) (1 + g_2(s) + g_3(s) + g_5(s) + g_6(s) + g_11(s) + g_12(s))
71: P_down(s) = 1 - P_up(s)
72: R(t) = m_1 e^(-q_1 t) + m_2 e^(-q_2 t) + m_3 e^(-q_3 t) + m_5 e^(-q_5 t) + m_7 e^(-q_7 t)
q1: q_1 = λa + λb + λ1 + λ2 + λ
q2: q_2 = λb + λ
q3: q_3 = λa + λ
q5: q_5 = λb + λ2 + λ
q7: q_7 = λa + λ1 + λ
m1: m_1 = m_8 + m_9 - 1 - m_2 - m_3
m2: m_2 = λa/(λa + λ1 + λ2)
m3: m_3 = λb/(λb + λ1 + λ2)
m5: m_5 = λ1/(λa + λ1)
m7: m_7 = λ2/(λb + λ2)
m8: m_8 = λa/(λa + λ1)
m9: m_9 = λb/(λb + λ2)
73: \mathrm{MTTF} = m_1/q_1 + m_2/q_2 + m_3/q_3 + m_5/q_5 + m_7/q_7
"""
_TEXTS = dict(
    re.findall(r"(?m)^(\w+): (.*)", re.sub(r"\n +", " ", _LATEX + _PLAIN))
)
_OUTAGE = r"\left(\frac{\partial}{\partial z} + \frac{\partial}{\partial t} + \mu(z)\right)"
_TEXTS |= {str(i): f"{_OUTAGE} P_{{{i}}}(z,t) = 0" for i in OUTAGES}
_TEXTS |= {str(52 + i): f"Pbar_{i}(s) = g_{i}(s) P_1(s)" for i in range(2, 18)}

# The parser knows no calculus. These operators are linear, so each is read as a factor.
_OPERATORS = {
    r"\\frac\{(d|\\partial)\}\{(d|\\partial )t\}": "D_t",
    r"\\frac\{\\partial\}\{\\partial [xyz]\}": "D_a",
    r"\\int(.*?)\\,d[xyz]": r"J \1",
}
_LETTERS = {x.name: x for x in [*MEANINGS, s, S1, S2, Smu, D_time, D_age, INTEGRAL]}
_LETTERS |= {"mu_1(x)": mu1, "mu_2(y)": mu2, "mu(z)": mu}
_NUMBERED = re.compile(r"\b(([PkCgmqnz])(?:bar)?_\{?(\d+)\}?(\([0stxyz,]+\))?)")


def sides(name: int | str) -> list[str]:
    """The left and right side of an equation."""
    return _TEXTS[str(name)].split(" = ")


def letters_in(text: str) -> dict[str, sp.Expr]:
    """What each numbered letter stands for, with its argument."""
    found = {}
    for name, letter, index, argument in _NUMBERED.findall(text):
        meaning = sp.Symbol(f"{letter}_{index}")
        if argument == "(0)":
            meaning = at_constant_rates(in_rates(letter + index)).xreplace({s: 0})
        elif letter == "P" and argument == "(s)":
            meaning /= P[
                1
            ]  # A transform is judged as a multiple of that of state 1.
        elif argument in ("(x,t)", "(y,t)", "(z,t)"):
            meaning /= INTEGRAL  # The integral of a density is the probability.
        found[name] = meaning
    return _LETTERS | found


@cache
def read(text: str) -> sp.Expr:
    """One side of an equation, in the paper's own letters."""
    for pattern, letter in _OPERATORS.items():
        text = re.sub(pattern, letter, text)
    return parse_formula(text, letters_in(text))


def right_side(name: int | str) -> sp.Expr:
    return read(sides(name)[1])


def definitions(letters: str) -> dict[sp.Symbol, sp.Expr]:
    """The paper's abbreviations that begin with one of the letters."""
    names = [name for name in _TEXTS if name[0] in letters and name[1:].isdigit()]
    return {sp.Symbol(f"{name[0]}_{name[1:]}"): right_side(name) for name in names}


ABBREVIATIONS = definitions("kCgqmnz")


def written_out(formula: sp.Expr, letters: Values = ABBREVIATIONS) -> sp.Expr:
    """The formula in the rates alone."""
    while formula.free_symbols & letters.keys():
        formula = formula.xreplace(letters)
    return formula


def in_rates(name: int | str) -> sp.Expr:
    return written_out(right_side(name))


def at_constant_rates(formula: sp.Expr) -> sp.Expr:
    """The paper's special case of exponential repair times."""
    rate = {S1: mu1, S2: mu2, Smu: mu}
    calls = formula.atoms(*rate)
    return formula.xreplace(
        {x: rate[x.func] / (x.args[0] + rate[x.func]) for x in calls}
    )


@cache
def table(number: int) -> Table:
    return read_table(Path(__file__).parents[1] / f"printed/table-{number}.csv")
