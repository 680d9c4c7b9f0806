"""The printed equations in LaTeX, where sympy would not keep their look."""

import sympy as sp

from relibook.display import latex
from relibook.display.lines import lines_of

from printed import equations as printed
from printed.equations import AGE, C, P, Pbar, g, k, mu, mu1, mu2, s

_NEXT_LINE = r" \\ &\quad {} "
_ROOM = 34  # Less than a full line, which also holds the left side and a factor.


def left_side(state):
    """The left side of the state's equation, among (1) to (17)."""
    rate = printed.EXIT_RATE[state]
    if state in AGE:
        age = AGE[state]
        slopes = rf"\frac{{\partial}}{{\partial {age}}} + \frac{{\partial}}{{\partial t}}"
        rate = _with_age(latex(rate), age)
        return rf"\left({slopes} + {rate}\right) P_{{{state}}}({age},t)"
    slope = r"\frac{\partial}{\partial t}" if state == 5 else r"\frac{d}{dt}"
    arguments = "x,t" if state == 11 else "t"  # Our copy has this stray x.
    return rf"\left({slope} + {latex(rate)}\right) P_{{{state}}}({arguments})"


def _with_age(text, age):
    """A repair rate is printed with its age. It comes last among the rates."""
    return f"{text}({age})" if r"\mu" in text else text


def flow(expression, ages=AGE):
    """A sum of rate times probability, integrated over the age where there is one."""
    terms = []
    for state, symbol in P.items():
        rate = sp.sympify(expression).coeff(symbol)
        age = ages.get(state)
        if rate and age:
            density = rf"P_{{{state}}}({age},t)\,d{age}"
            if rate in (mu, mu1, mu2):
                terms.append(rf"\int {latex(rate)}({age}) {density}")
            else:
                terms.append(rf"{latex(rate)} \int {density}")
        elif rate:
            terms.append(rf"{latex(rate)} P_{{{state}}}(t)")
    return " + ".join(terms) or "0"


def boundary(number):
    """Both sides of a boundary condition. (31) calls every age x."""
    state, inflow = printed.BOUNDARY[number]
    ages = dict.fromkeys(AGE, "x") if number == 31 else AGE
    return f"P_{{{state}}}(0,t)", flow(inflow, ages)


def times_p1(transform):
    """A multiple of the transform of state 1, with that factor last."""
    return rf"{latex(transform / Pbar[1])} \, {latex(Pbar[1])}"


def _long_sum(expression):
    (terms,) = (part for part in expression.args if part.is_Add)
    return latex(terms)


def _braced(front, terms):
    return rf"{front} \Big\{{ {_NEXT_LINE.join(lines_of(terms, _ROOM))} \Big\}}"


def state_sum(formula):
    """(49) or (50)."""
    front = sp.Mul(*(part for part in formula.args if not part.is_Add))
    return _braced(latex(front), _long_sum(formula))


def long_run(formula, denominator):
    """(51) or (52), where each k is taken at s = 0."""
    above = latex(printed.M_MU) if formula.has(printed.M_MU) else 1
    terms = _long_sum(formula)
    for symbol in k.values():
        terms = terms.replace(latex(symbol), f"{latex(symbol)}(0)")
    return _braced(rf"\frac{{{above}}}{{{denominator}'(0)}}", terms)


def with_ages(rate):
    """As in the list after (74), where the constant repair rates keep their ages."""
    return _with_age(latex(rate), "x" if rate.has(mu1) else "y")


def denominator(more=()):
    """A(s), less any further returns."""
    returns = [f"- {latex(symbol)}" for symbol in C.values()]
    lines = [latex(s + printed.EXIT_RATE[1]), " ".join(returns[:7])]
    lines += [" ".join(returns[7:]), *(f"- {latex(flow)}" for flow in more)]
    return _NEXT_LINE.join(lines)


def g1():
    """With g8 once, and the sign that our copy loses at a line break."""
    names = [latex(g[i]) for i, age in AGE.items() if age == "z"]
    return _NEXT_LINE.join(
        [
            f"{latex(s + printed.EXIT_RATE[1])} - {latex(mu1 * (g[2] + g[3]))}",
            rf"- \mu \big\{{ {' + '.join(names[:-5])}",
            rf"+ {' + '.join(names[-5:])} \big\}}",
            f"- {latex(mu2 * (g[6] + g[12]))}",
        ]
    )


ABEL = r"\lim_{s \to 0} \bar{f}(s)"
ABEL_SIDE = r"\lim_{t \to \infty} f(t)"
UP, DOWN = r"\bar{P}_{\mathrm{up}}(s)", r"\bar{P}_{\mathrm{down}}(s)"
TOTAL = f"{UP} + {DOWN}"
