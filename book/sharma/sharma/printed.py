"""What Sharma, Thakur and Priya (2018) print. The transcription is model-labelled."""

from pathlib import Path

import sympy as sp

from relibook import Table, parse_formula, read_table
from relibook.audit import Paper

paper = Paper(
    "sharma",
    title="Reliability Estimation of a Hybrid Geothermal Conventional Power Plant "
    "by Using Algebra of Logics",
    authors=["Pawan Sharma", "Ganesh Kr. Thakur", "Bandana Priya"],
    journal="International Journal of Applied Engineering Research",
    year="2018",
    volume="13",
    number="20",
    pages="14566–14572",
)

#: The components x1 to x10.
components = [
    "container",
    *["exchanger"] * 2,
    "main boiler",
    "switch",
    "spare boiler",
]
components += ["turbine", "network", *["valve"] * 2]

t, lam, alpha = sp.symbols("t lambda alpha", positive=True)
reliabilities = sp.symbols("R_1:11")
complements = {sp.Symbol(f"S_{i}"): 1 - r for i, r in enumerate(reliabilities, 1)}
symbols = [t, lam, alpha, *reliabilities, *complements]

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

# (15) is printed twice: with S = 1 - R, and then multiplied out.
eq_15 = (
    """R_1 R_7 R_8 [R_2 R_4 R_9 + S_4 R_2 R_5 R_6 R_9 + S_5 S_9 R_2 R_4 R_{10} + S_6 S_9 R_2 R_4 R_5 R_{10}
    + S_9 R_2 R_4 R_5 R_6 R_{10} + S_4 S_9 R_2 R_5 R_6 R_{10} + S_2 R_3 R_4 R_9 + S_2 S_4 R_3 R_5 R_6 R_9
    + S_2 S_5 S_9 R_3 R_4 R_{10} + S_2 S_6 S_9 R_3 R_4 R_5 R_{10} + S_2 S_9 R_3 R_4 R_5 R_6 R_{10}
    + S_2 S_4 S_9 R_3 R_5 R_6 R_{10}]""",
    """R_1 R_7 R_8 [R_2 R_4 R_9 + R_2 R_5 R_6 R_9 + R_3 R_4 R_9 + R_2 R_4 R_{10} + R_2 R_5 R_6 R_{10}
    + R_2 R_4 R_5 R_6 R_9 R_{10} + R_3 R_5 R_6 R_9 + R_2 R_3 R_4 R_5 R_6 R_9 + R_3 R_4 R_{10}
    + R_2 R_3 R_4 R_9 R_{10} + R_3 R_5 R_6 R_{10} + R_2 R_3 R_4 R_5 R_6 R_{10} + R_3 R_4 R_5 R_6 R_9 R_{10}
    + R_2 R_3 R_5 R_6 R_9 R_{10} - R_2 R_3 R_4 R_9 - R_2 R_4 R_5 R_6 R_9 - R_2 R_4 R_9 R_{10}
    - R_2 R_4 R_5 R_6 R_{10} - R_2 R_5 R_6 R_9 R_{10} - R_2 R_3 R_5 R_6 R_9 - R_3 R_4 R_5 R_6 R_9
    - R_2 R_3 R_4 R_{10} - R_3 R_4 R_9 R_{10} - R_2 R_3 R_5 R_6 R_{10} - R_3 R_4 R_5 R_6 R_{10}
    - R_3 R_5 R_6 R_9 R_{10} - R_2 R_3 R_4 R_5 R_6 R_9 R_{10}]""",
)

eq_17 = r"""4 e^{-6 \lambda t^\alpha} - 7 e^{-8 \lambda t^\alpha} + 5 e^{-9 \lambda t^\alpha}
    - e^{-10 \lambda t^\alpha}"""

eq_18 = r"""\frac{1}{\alpha} \Gamma\left(\frac{1}{\alpha}\right) \left[\frac{4}{(6\lambda)^{1/\alpha}}
    - \frac{7}{(8\lambda)^{1/\alpha}} + \frac{5}{(9\lambda)^{1/\alpha}} - \frac{1}{(10\lambda)^{1/\alpha}}\right]"""

eq_19 = r"4 e^{-6 \lambda t} - 7 e^{-8 \lambda t} + 5 e^{-9 \lambda t} - e^{-10 \lambda t}"

# (20) is printed as a sum, and then with that sum rounded.
eq_20 = r"\frac{1}{\lambda} \left(\frac{4}{6} - \frac{7}{8} + \frac{5}{9} - \frac{1}{10}\right)"
eq_20_constant = "0.24722"

shape = 2
table_1_rate = sp.Rational("0.002")
table_1_values = {lam: table_1_rate, alpha: shape}


def formula(text: str) -> sp.Expr:
    """A printed formula as an expression, with 1 - R for each S."""
    return parse_formula(text, symbols).xreplace(complements)


def table(number: int) -> Table:
    """One of the paper's tables."""
    return read_table(Path(__file__).parents[1] / "printed" / f"table-{number}.csv")
