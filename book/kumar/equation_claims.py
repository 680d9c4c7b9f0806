"""The claims on (1) to (17): the state equations and their solution."""

import sympy as sp
from reference import paper

from relibook.audit import Check, check_conservation, same
from relibook.display import latex
from relibook.states import General

from printed import equations as printed
from printed.equations import B00, Pbar, U, V, Y, constant_repair, s


def _confirming(number, summary, forms, derived, lhs, meant=None, **details):
    """Compare printed forms, with their letters read as `meant`, with ours."""
    read = [form.xreplace(meant or {}).xreplace(constant_repair) for form in forms]
    return paper.equation(
        number,
        summary,
        printed=read,
        model=derived,
        lhs=[latex(side) for side in lhs],
        forms=(forms, derived),
        **details,
    )


def _run(numbers, summary, derived):
    """Whole equations. One of the paper's numbers may stand for two of them."""
    forms = [(n, form) for n in numbers for form in getattr(printed, f"eq_{n}")]
    return paper.equation(
        numbers,
        summary,
        printed=[form for _, form in forms],
        model=derived,
        lhs=[""] * len(forms),
        tags=[f"({n})" for n, _ in forms],
    )


def state_equations(balance, entry, at_start):
    return [
        _run(
            [1, 2, 3],
            "These are the equations of the up states.",
            [balance[state] for state in ("00", "10", "01", "11")],
        ),
        _run(
            [4, 5],
            "These are the equations of the down states.",
            [balance["12"], balance["21"], entry["21"], entry["12"]],
        ),
        paper.equation(
            6,
            "The plant starts new, as assumption (i) says. The paper writes $P_0$ "
            "for $P_{00}$, and sets the other states to 0.",
            printed=[sp.Integer(printed.eq_6.get(state, 0)) for state in at_start],
            model=[sp.Integer(value) for value in at_start.values()],
            lhs="P_0(0)",
            forms=(printed.eq_6["00"], at_start["00"]),
        ),
    ]


def transformed_equations(balance, entry):
    return _run(
        [7, 8, 9, 10, 11],
        "These are the transforms of (1) to (5).",
        [balance[state] for state in ("00", "10", "01", "11", "12", "21")]
        + [entry["21"], entry["12"]],
    )


def _transforms(number, summary, forms, derived, meant=None):
    lhs = [Pbar[state](s) for state in forms]
    return _confirming(
        number,
        summary,
        list(forms.values()),
        derived,
        lhs,
        meant,
        tags=f"({number})",
    )


def transforms_13(P10, P01):
    summary = "Each of these states has one arrow in, and two out."
    return _transforms(13, summary, printed.eq_13, [P10, P01])


def transform_14(P11):
    summary = "The bracket has one term for each way from state 00 to state 11."
    return _transforms(14, summary, printed.eq_14, [P11])


def transforms_15(P21, P12):
    summary = "These are the two down states."
    return _transforms(
        15, summary, printed.eq_15, [P12, P21], {Y: printed.helpers[Y]}
    )


def _by_symbol(letters):
    return {symbol: letters[symbol.name] for symbol in printed.helpers}


def transform_12(P00, letters):
    summary = (
        "It is right when each letter means what we have just derived. The paper's "
        "definitions of the letters are judged next."
    )
    return _transforms(12, summary, printed.eq_12, [P00], _by_symbol(letters))


def right_letters(letters):
    symbols = [symbol for symbol in printed.helpers if symbol not in (U, V)]
    return _confirming(
        [symbol.name for symbol in symbols],
        "Each is what the derivation gives.",
        [printed.helpers[symbol] for symbol in symbols],
        [letters[symbol.name] for symbol in symbols],
        [f"{symbol}(s)" for symbol in symbols],
        title="Functions " + ", ".join(f"${symbol}$" for symbol in symbols),
    )


def _paper_route(functions):
    """Each state's transform by the printed (12) to (15), with these functions."""
    good = printed.eq_12["00"].xreplace(functions)
    others = printed.eq_13 | printed.eq_14 | printed.eq_15
    meant = functions | {B00: good}
    return {"00": good} | {state: f.xreplace(meant) for state, f in others.items()}


def _letter(symbol, summary, letters, right_later):
    alone = _paper_route(_by_symbol(letters) | {symbol: printed.helpers[symbol]})
    transforms = [form.xreplace(constant_repair) for form in alone.values()]
    return paper.equation(
        symbol.name,
        summary,
        title=f"Function ${symbol}(s)$",
        printed=printed.helpers[symbol],
        model=letters[symbol.name],
        right_later=right_later,
        checks=[check_conservation(transforms, s)],
        lhs=f"{symbol}(s)",
    )


def letter_u(letters):
    route = _paper_route(_by_symbol(letters))
    up = printed.eq_16.xreplace({Pbar[state](s): f for state, f in route.items()})
    limit = sp.cancel(s * up.subs(printed.rates_6_1)).subs(s, 0)
    return _letter(
        U,
        r"It has $\lambda_3$ where $\phi_3$ belongs. The availability (18) follows "
        "from the right form.",
        letters,
        same(printed.eq_18_coefficients["0"], limit),
    )


def letter_v(letters):
    by_13 = printed.f1 * printed.helpers[printed.N] * printed.eq_13["10"] / B00
    return _letter(
        V,
        r"Its denominator has $\lambda_1$ where $\lambda_2$ belongs. The same "
        "denominator is right in (13), $X(s)$ and $Y(s)$. The slip cannot show in "
        "(18), where those two rates are equal, or in (19), which has no repair.",
        letters,
        same(by_13, letters["V"]),
    )


def sums(plant):
    return _confirming(
        [16, 17],
        "They add the states that Section 3 calls working, and those it calls failed.",
        [printed.eq_16, printed.eq_17],
        [sum(Pbar[state](s) for state in part) for part in (plant.up, plant.down)],
        [r"\bar P_{up}(s)", r"\bar P_{down}(s)"],
    )


def solution_checks(plant, up, down, letters):
    """The solution loses no probability, and is the package's for any repair time."""
    any_time = {"21": General("1"), "12": General("2")}
    general = plant.with_transitions(
        (source, to, any_time.get(source, rate))
        for source, to, rate in plant.transitions
    ).renewal_form(s)
    mended = _paper_route(printed.helpers | {U: letters["U"], V: letters["V"]})
    return [
        check_conservation([up, down], s),
        Check(
            "The solution holds for any repair time of a stopped plant",
            same(
                mended,
                {k: ratio / general.A for k, ratio in general.ratios.items()},
            ),
            "With $U$ and $V$ mended, (12) to (15) equal a solution found from the "
            "arrows for repair times of any distribution.",
        ),
    ]
