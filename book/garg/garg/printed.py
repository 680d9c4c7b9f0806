"""What Garg (2014) prints, slips included. The transcription is model-labelled."""

from pathlib import Path

import sympy as sp

from relibook import Table, parse_formula, read_table
from relibook.audit import Paper
from relibook.logic import R

paper = Paper(
    "garg",
    title="Measurement of Reliability Parameters for a Power Plant by Using Algebra "
    "of Logics",
    authors=["Reena Garg"],
    journal="International Journal of Research in Engineering and Technology",
    year="2014",
    volume="3",
    number="9",
    pages="101 ff",
)

#: The components x1 to x10.
components = ["G1", "G2", "CO1", "CO2", "CO3", "CO4", "SD1", "SD2", "SD3", "SD4"]

t, lam, alpha = sp.symbols("t lambda alpha", positive=True)
l1, l2, l3, l4, l5, l6, l7, l8, l9, l10 = rates = sp.symbols(
    "lambda_1:11", positive=True
)
reliabilities, unreliabilities = sp.symbols("R_1:11"), sp.symbols("S_1:11")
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

# (4) to (11), which name B1 to B8.
paths = (
    "x1 x5 x7",
    "x1 x5 x8",
    "x1 x6 x9",
    "x1 x6 x10",
    "x2 x5 x7",
    "x2 x5 x8",
    "x2 x6 x9",
    "x2 x6 x10",
)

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

# The later rows of (13), multiplied out.
steps = {
    14: "x1 x5 x7' x8",
    15: """x1 x5' x6 x9
           x1 x5 x6 x7' x8 x9""",
    16: """x1 x5' x6 x9' x10
           x1 x5 x6 x7' x8 x9' x10""",
    17: "x1' x2 x5 x7",
    18: """x1' x2 x5 x7' x8
           x1 x2 x5 x6' x7' x8
           x1 x2 x5 x6 x7' x8 x9' x10'""",
    19: """x1' x2 x5' x6 x9
           x1' x2 x5 x6 x7' x8' x9""",
    20: """x1' x2 x5' x6 x9' x10
           x1' x2 x5 x6 x7' x8' x9' x10""",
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

# (24) is printed twice: with S = 1 - R, and then multiplied out.
eq_24 = (
    """R_3 R_4 [R_1 R_5 R_7 + R_1 R_5 R_8 S_7 + R_1 R_6 R_9 S_5 + R_1 R_5 R_6 R_8 R_9 S_7
    + S_5 S_9 R_1 R_6 R_{10} + S_7 S_9 R_1 R_5 R_6 R_8 R_{10} + S_1 R_2 R_5 R_7 + S_1 S_7 R_2 R_5 R_8
    + S_6 S_7 R_1 R_2 R_5 R_8 + S_1 S_5 R_2 R_6 R_9 + S_7 S_9 R_1 R_2 R_5 R_6 R_8 R_{10}
    + S_1 S_7 S_8 R_2 R_5 R_6 R_9 + S_1 S_5 S_9 R_2 R_6 R_{10} + S_1 S_7 S_8 S_9 R_2 R_5 R_6 R_{10}]""",
    """R_3 R_4 [R_1 R_5 R_7 + R_1 R_5 R_8 + R_1 R_6 R_9 + R_2 R_5 R_7 + R_1 R_6 R_{10} + R_2 R_5 R_8
    + R_2 R_6 R_9 + R_2 R_6 R_{10} + R_1 R_5 R_6 R_8 R_9 + R_1 R_5 R_6 R_9 R_{10} + R_1 R_5 R_6 R_8 R_{10}
    + R_1 R_5 R_6 R_7 R_8 R_9 R_{10} + R_1 R_2 R_5 R_6 R_7 R_8 + R_1 R_2 R_5 R_6 R_8 R_{10}
    + R_1 R_2 R_5 R_6 R_7 R_8 R_9 R_{10} + R_1 R_2 R_5 R_6 R_7 R_9 + R_1 R_2 R_5 R_6 R_8 R_9
    + R_2 R_5 R_6 R_7 R_8 R_9 + R_1 R_2 R_6 R_9 R_{10} + R_1 R_2 R_5 R_6 R_7 R_{10}
    + R_1 R_2 R_5 R_6 R_8 R_{10} + R_2 R_5 R_6 R_7 R_8 R_{10} + R_2 R_5 R_6 R_7 R_9 R_{10}
    + R_2 R_5 R_6 R_8 R_9 R_{10} + R_1 R_2 R_5 R_6 R_7 R_8 R_9 R_{10} - R_1 R_5 R_7 R_8 - R_1 R_5 R_6 R_9
    - R_1 R_5 R_6 R_7 R_8 R_9 - R_1 R_2 R_5 R_7 - R_1 R_5 R_6 R_{10} - R_1 R_6 R_9 R_{10}
    - R_1 R_5 R_6 R_7 R_8 R_{10} - R_1 R_5 R_6 R_8 R_9 R_{10} - R_2 R_5 R_7 R_8 - R_1 R_2 R_5 R_6 R_8
    - R_1 R_2 R_5 R_6 R_7 R_8 R_{10} - R_1 R_2 R_5 R_6 R_8 R_9 R_{10} - R_1 R_2 R_6 R_9 - R_2 R_5 R_6 R_7 R_9
    - R_2 R_5 R_6 R_8 R_9 - R_1 R_2 R_5 R_6 R_7 R_8 R_9 - R_1 R_2 R_6 R_{10} - R_2 R_6 R_9 R_{10}
    - R_2 R_5 R_6 R_7 R_{10} - R_2 R_5 R_6 R_8 R_{10} - R_1 R_2 R_5 R_6 R_7 R_8 R_{10}
    - R_1 R_2 R_5 R_6 R_7 R_9 R_{10} - R_1 R_2 R_5 R_6 R_8 R_9 R_{10} - R_2 R_5 R_6 R_7 R_8 R_9 R_{10}]""",
)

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

#: (26) to (29) add a term for each x in the list a, and subtract one for each in b.
#: Here are the left side, the factor in front, and that term.
lifetimes = {
    26: ("R_{SW}(t)", "", r"e^{-x t^\alpha}"),
    27: (
        r"\mathrm{MTTF}_W",
        r"\frac{1}{\alpha} \Gamma\left(\frac{1}{\alpha}\right)",
        r"\frac{1}{(x)^{1/\alpha}}",
    ),
    28: ("R_{SE}(t)", "", "e^{-x t}"),
    29: (r"\mathrm{MTTF}_E", "", r"\frac{1}{x}"),
}


def _written_out(front: str, term: str) -> sp.Expr:
    x = sp.Symbol("x", positive=True)
    factor, each = (
        parse_formula(text, [x, t, alpha]) for text in (front or "1", term)
    )
    added, subtracted = (
        sum(each.xreplace({x: s}) for s in sums) for sums in (a, b)
    )
    return factor * (added - subtracted)


eq_26, eq_27, eq_28, eq_29 = (_written_out(*row[1:]) for row in lifetimes.values())

shape = 2
table_1_rate = sp.Rational("0.002")
table_1_values = {lam: table_1_rate, alpha: shape}
equal_rates = dict.fromkeys(rates, lam)


def formula(text: str) -> sp.Expr:
    """A form of (24), multiplied out with 1 - R for each S."""
    parsed = parse_formula(text, [*reliabilities, *unreliabilities])
    return sp.expand(parsed.xreplace(complements))


def table(number: int) -> Table:
    """One of the paper's tables."""
    return read_table(Path(__file__).parents[1] / "printed" / f"table-{number}.csv")
