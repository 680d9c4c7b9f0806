"""Kumar and Ram (2013) as printed. The transcription is model-labelled.

Where the paper packs two equations into one with lists of indices, both are
written out, in the paper's order.
"""

from collections.abc import Mapping
from pathlib import Path

from sympy import Eq, Expr, Function, Integral, Rational, Symbol, oo, symbols

from relibook import Table, parse_formula, read_table
from relibook.audit import Paper

paper = Paper(
    "kumar",
    title="Reliability Measures Improvement and Sensitivity Analysis of a Coal "
    "Handling Unit for Thermal Power Plant",
    authors=["A. Kumar", "M. Ram"],
    year="2013",
    doi="10.5829/idosi.ije.2013.26.09c.11",
    note="Our copy does not name the journal. Its closing page prints the DOI with "
    ".12 in place of .11.",
)

s, t, x = symbols("s t x")
l1, l2, l3 = symbols("lambda_1:4", positive=True)
f1, f2, f3 = symbols("phi_1:4", positive=True)
failure_rates = (l1, l2, l3)
K1, K2 = symbols("K_1 K_2", positive=True)
MTTF = r"\mathrm{MTTF}"

STATES = ("00", "10", "01", "11", "21", "12")
P = {state: Function(f"P_{{{state}}}") for state in STATES}
Pbar = {state: Function(rf"\bar{{P}}_{{{state}}}") for state in STATES}

P00, P10, P01, P11 = (P[state](t) for state in STATES[:4])
P21, P12 = (P[state](x, t) for state in STATES[4:])
B00, B10, B01, B11 = (Pbar[state](s) for state in STATES[:4])
B21, B12 = (Pbar[state](x, s) for state in STATES[4:])

eq_1 = [
    Eq(
        P00.diff(t) + (l1 + l2 + l3) * P00,
        f1 * P10
        + f2 * P01
        + f3 * P11
        + Integral(P21 * f1, (x, 0, oo))
        + Integral(P12 * f2, (x, 0, oo)),
    )
]
eq_2 = [
    Eq(P10.diff(t) + (f1 + l2) * P10, l1 * P00),
    Eq(P01.diff(t) + (f2 + l1) * P01, l2 * P00),
]
eq_3 = [Eq(P11.diff(t) + (l1 + l2 + f3) * P11, l1 * P01 + l2 * P10 + l3 * P00)]
eq_4 = [
    Eq(P12.diff(t) + P12.diff(x) + f2 * P12, 0),
    Eq(P21.diff(t) + P21.diff(x) + f1 * P21, 0),
]
eq_5 = [Eq(P["21"](0, t), l1 * P11), Eq(P["12"](0, t), l2 * P11)]
# The paper writes P_0 for the good state here, and sets every other state to zero.
eq_6 = {"00": 1}

eq_7 = [
    Eq(
        (s + l1 + l2 + l3) * B00,
        1
        + f1 * B10
        + f2 * B01
        + f3 * B11
        + Integral(B21 * f1, (x, 0, oo))
        + Integral(B12 * f2, (x, 0, oo)),
    )
]
eq_8 = [Eq((s + f1 + l2) * B10, l1 * B00), Eq((s + f2 + l1) * B01, l2 * B00)]
eq_9 = [Eq((s + l1 + l2 + f3) * B11, l1 * B01 + l2 * B10 + l3 * B00)]
eq_10 = [Eq(B12.diff(x) + (s + f2) * B12, 0), Eq(B21.diff(x) + (s + f1) * B21, 0)]
eq_11 = [Eq(Pbar["21"](0, s), l1 * B11), Eq(Pbar["12"](0, s), l2 * B11)]

# The paper does not define the two repair transforms. This is their usual meaning.
meanings = {
    "Sbar_1(s)": f1 / (s + f1),
    "Sbar_2(s)": f2 / (s + f2),
    "Pbar_00(s)": B00,
}
letters = {
    "H(s)": "λ1 λ2 [φ3 + λ1 Sbar_1(s) + λ2 Sbar_2(s)] / (s + φ2 + λ1)",
    "L(s)": "λ3 [φ3 + λ1 Sbar_1(s) + λ2 Sbar_2(s)]",
    "M(s)": "s + λ1 + λ2 + λ3",
    "N(s)": "s + λ1 + λ2 + φ3",
    "U(s)": "s + λ1 + λ2 + λ3",
    "V(s)": "φ1 λ1 [s + λ1 + λ2 + φ3] / (s + φ1 + λ1)",
    "W(s)": "φ2 λ2 [s + λ1 + λ2 + φ3] / (s + φ2 + λ1)",
    "X(s)": "λ1 λ2 [φ3 + λ1 Sbar_1(s) + λ2 Sbar_2(s)] / (s + φ1 + λ2)",
    "Y(s)": "λ3 + λ1 λ2/(s + φ2 + λ1) + λ1 λ2/(s + φ1 + λ2)",
}
eq_12 = {"00": "U(s) / (M(s) N(s) - V(s) - W(s) - H(s) - X(s) - L(s))"}
eq_13 = {
    "10": "λ1 Pbar_00(s) / (s + φ1 + λ2)",
    "01": "λ2 Pbar_00(s) / (s + φ2 + λ1)",
}
eq_14 = {"11": f"Pbar_00(s) / (s + λ1 + λ2 + φ3) * [{letters['Y(s)']}]"}
eq_15 = {
    "12": "λ2 [1 - Sbar_2(s)] Pbar_00(s) / ((s + λ1 + λ2 + φ3) s) * Y(s)",
    "21": "λ1 [1 - Sbar_1(s)] Pbar_00(s) / ((s + λ1 + λ2 + φ3) s) * Y(s)",
}
eq_16 = B00 + B10 + B01 + B11
eq_17 = Pbar["12"](s) + Pbar["21"](s)

text_18 = (
    "0.3130434783 e^{-1.15t} - 0.4615384615 e^{-1.3t} + 0.9770664118"
    " + 0.1714285714 e^{-1.4t}"
)
text_19 = """
    [-(λ2 + λ3)(λ1 + λ3)(λ1 + λ2)(λ1 λ2 - λ3^2) t - λ2 λ1^3
     + 2 λ3^2 λ1 λ2 - λ1 λ2^3 - λ1^2 λ2^2 + 2 λ3^3 λ2
     + 2 λ3^3 λ1 - 2 λ3 λ1 λ2^2 - 2 λ2 λ1^2 λ3 + λ3^4]
    e^(-(λ1 + λ2 + λ3) t) / ((λ1 + λ3)^2 (λ2 + λ3)^2)
    + λ1 (λ1 + λ2) e^(-λ2 t) / (λ1 + λ3)^2
    + λ2 (λ1 + λ2) e^(-λ1 t) / (λ2 + λ3)^2
"""
text_20 = "(0.0105t + 0.5725) e^{-0.06t} + 0.1875 e^{0.02t} + 0.24 e^{-0.01t}"
factor_21 = r"\frac{(\lambda_1 + \lambda_2)}{(\lambda_1 + \lambda_2 + \lambda_3)^2}"
text_21 = factor_21 + (
    r"\left[2 + \frac{\lambda_2}{\lambda_1} + \frac{\lambda_1}{\lambda_2}"
    r" + \frac{\lambda_3}{(\lambda_1 + \lambda_2)}\right]"
)
# The bracket of (23) repeats (18) digit for digit.
text_23 = rf"K_1 \left[{text_18}\right] - t K_2"


def read(text: str, abbreviations: Mapping[str, Expr] | None = None) -> Expr:
    """A printed formula as an expression, with its abbreviations written out."""
    plain = {x.name: x for x in (s, t, *failure_rates, f1, f2, f3, K1, K2)}
    return parse_formula(text, {**plain, **meanings, **(abbreviations or {})})


eq_18, eq_19, eq_20 = read(text_18), read(text_19), read(text_20)
eq_21, eq_23 = read(text_21), read(text_23)
Pup = Function("P_{up}")
eq_22 = K1 * Integral(Pup(t), (t, 0, t)) - t * K2

# The rates of Sections 6.1 and 6.2.
unit_repair, no_repair = {f1: 1, f2: 1, f3: 1}, {f1: 0, f2: 0, f3: 0}
high = {l1: Rational("0.15"), l2: Rational("0.15"), l3: Rational("0.10")}
high |= unit_repair
low = {l1: Rational("0.01"), l2: Rational("0.02"), l3: Rational("0.03")}


def listed(rates: Mapping[Symbol, Rational]) -> str:
    """The three failure rates, in plain text."""
    return ", ".join(f"{float(rates[rate]):g}" for rate in failure_rates)


def table(number: int) -> Table:
    return read_table(Path(__file__).parents[1] / f"printed/table-{number}.csv")


#: The last time in the paper's tables.
END = int(table(1).column("t")[-1])
#: The values that each failure rate takes in Tables 3 and 5.
RATES = [Rational(rate) for rate in table(3).column("rate")]
#: The service cost of each column of Table 6.
COSTS = {head: Rational(head.removeprefix("K2=")) for head in table(6).columns[1:]}
