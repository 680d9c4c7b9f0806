"""The claims on the paper's equations."""

from collections.abc import Mapping, Sequence

import sympy as sp
from kumar import printed, slips
from kumar.printed import B00, END, MTTF, Pbar, U, V, Y, listed, low, paper, s, t

from relibook import StateModel, parse_formula
from relibook.audit import (
    Cause,
    Check,
    Claim,
    Comparison,
    check_availability,
    check_conservation,
    check_reliability,
    same,
)
from relibook.display import latex, number

ByState = Mapping[str, sp.Expr]
Letters = Mapping[sp.Symbol, sp.Expr]
MENDED_20 = printed.text_20.replace("e^{0", "e^{-0")
HEADINGS_20 = ("Printed", "With the sign mended, and still a wrong reliability")


def in_decimals(formula: sp.Expr) -> sp.Expr:
    """Each fraction as a decimal, of as many digits as the paper writes."""
    fractions = [n for n in formula.atoms(sp.Rational) if not n.is_Integer]
    return formula.xreplace({n: sp.Float(n, printed.DIGITS) for n in fractions})


def with_decimal_rates(formula: sp.Expr) -> sp.Expr:
    """Decimals in the exponents, as the paper writes them. The weights stay exact."""
    return formula.replace(sp.exp, lambda power: sp.exp(power.evalf(40)))


def _run(numbers: list[int], summary: str, *, derived: Sequence[sp.Eq]) -> Claim:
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


def eq_1_to_3(balance: ByState) -> Claim:
    derived = [balance[state] for state in ("00", "10", "01", "11")]
    return _run([1, 2, 3], "They describe the up states.", derived=derived)


def eq_4_to_5(balance: ByState, entry: ByState) -> Claim:
    derived = [balance["12"], balance["21"], entry["21"], entry["12"]]
    return _run([4, 5], "They describe the down states.", derived=derived)


def eq_6(at_start: Mapping[str, int]) -> Claim:
    return paper.equation(
        6,
        "The plant starts new, as assumption (i) says. The paper writes $P_0$ "
        "for $P_{00}$, and sets the other states to 0.",
        printed=[sp.Integer(printed.eq_6.get(state, 0)) for state in at_start],
        model=[sp.Integer(value) for value in at_start.values()],
        lhs="P_0(0)",
        forms=(printed.eq_6["00"], at_start["00"]),
    )


def eq_7_to_11(balance: ByState, entry: ByState) -> Claim:
    derived = [balance[state] for state in ("00", "10", "01", "11", "12", "21")]
    derived += [entry["21"], entry["12"]]
    summary = "They are the transforms of (1) to (5)."
    return _run([7, 8, 9, 10, 11], summary, derived=derived)


def _transforms(
    number: int, summary: str, *, solved: ByState, meant: Letters
) -> Claim:
    """Compare printed transforms, with their letters read as `meant`, with ours."""
    forms = getattr(printed, f"eq_{number}")
    read = [form.xreplace(meant) for form in forms.values()]
    derived = [solved[state] for state in forms]
    return paper.equation(
        number,
        summary,
        printed=[form.xreplace(printed.constant_repair) for form in read],
        model=derived,
        lhs=[latex(Pbar[state](s)) for state in forms],
        forms=(list(forms.values()), derived),
        tags=f"({number})",
    )


def eq_12(P00: sp.Expr, letters: Letters) -> Claim:
    summary = "It is right when each letter means what we have just derived."
    return _transforms(12, summary, solved={"00": P00}, meant=letters)


def eq_13(solved: ByState) -> Claim:
    summary = "Each of these states has one arrow in, and two out."
    return _transforms(13, summary, solved=solved, meant={})


def eq_14(solved: ByState) -> Claim:
    summary = "The bracket has one term for each way from state 00 to state 11."
    return _transforms(14, summary, solved=solved, meant={})


def eq_15(solved: ByState) -> Claim:
    summary = (
        r"The paper does not define $\bar S_i(s)$. We give it its usual meaning, the "
        r"transform of the density of a repair time, which is $\phi_i/(s + \phi_i)$."
    )
    return _transforms(15, summary, solved=solved, meant={Y: printed.letters[Y]})


def eq_h_to_y(letters: Letters) -> Claim:
    """The letters of (12), other than U and V."""
    forms = {k: form for k, form in printed.letters.items() if k not in (U, V)}
    derived = [letters[letter] for letter in forms]
    return paper.equation(
        [letter.name for letter in forms],
        "Each is what the derivation gives.",
        title="Functions " + ", ".join(f"${letter}$" for letter in forms),
        printed=[form.xreplace(printed.constant_repair) for form in forms.values()],
        model=derived,
        lhs=[f"{letter}(s)" for letter in forms],
        forms=(list(forms.values()), derived),
    )


def _by_the_paper(letters: Letters) -> ByState:
    """Each state's transform by the printed (12) to (15), with these letters."""
    good = printed.eq_12["00"].xreplace(letters)
    forms = {"00": B00} | printed.eq_13 | printed.eq_14 | printed.eq_15
    return {
        state: form.xreplace({**letters, B00: good}).xreplace(
            printed.constant_repair
        )
        for state, form in forms.items()
    }


def _letter(
    letter: sp.Symbol, summary: str, *, letters: Letters, right_later: bool
) -> Claim:
    alone = _by_the_paper({**letters, letter: printed.letters[letter]})
    return paper.equation(
        letter.name,
        summary,
        title=f"Function ${letter}(s)$",
        printed=printed.letters[letter],
        model=letters[letter],
        right_later=right_later,
        checks=[check_conservation(alone.values(), s)],
        lhs=f"{letter}(s)",
    )


def eq_u(letters: Letters) -> Claim:
    route = {Pbar[state](s): f for state, f in _by_the_paper(letters).items()}
    limit = sp.cancel(s * printed.eq_16.xreplace(route).subs(printed.high))
    constant, _ = printed.eq_18.as_independent(t)
    return _letter(
        U,
        r"It has $\lambda_3$ where $\phi_3$ belongs. The availability (18) follows "
        "from the right form.",
        letters=letters,
        right_later=abs(limit.subs(s, 0) - constant) < 10**-printed.DIGITS,
    )


def eq_v(letters: Letters) -> Claim:
    by_13 = printed.f1 * printed.letters[printed.N] * printed.eq_13["10"] / B00
    return _letter(
        V,
        r"Its denominator has $\lambda_1$ where $\lambda_2$ belongs. The same "
        "denominator is right in (13), $X(s)$ and $Y(s)$. The slip cannot show in "
        "(18), where those two rates are equal, or in (19), which has no repair. It "
        "may have reached [Table 6](#kumar-table-6).",
        letters=letters,
        right_later=same(by_13, letters[V]),
    )


def eq_16_to_17(plant: StateModel) -> Claim:
    parts = (plant.up, plant.down)
    return paper.equation(
        [16, 17],
        "They add the states that Section 3 calls working, and those it calls failed.",
        printed=[printed.eq_16, printed.eq_17],
        model=[sum(Pbar[str(state)](s) for state in part) for part in parts],
        lhs=[r"\bar P_{up}(s)", r"\bar P_{down}(s)"],
    )


def eq_18(availability: sp.Expr, plant: StateModel) -> Claim:
    at_high = plant.subs(printed.high)
    unrepaired = plant.subs(printed.high | printed.no_repair).reliability(t)
    return paper.equation(
        18,
        "Every weight is right to its last printed digit, and so is every pole.",
        printed=printed.text_18,
        model=availability,
        checks=[check_availability(printed.eq_18, unrepaired, t, at_high)],
        lhs="P_{up}(t)",
    )


def quick_checks(formula: sp.Expr, plant: StateModel) -> list[Check]:
    """Of a reliability at the low rates."""
    unrepaired = plant.subs(low | printed.no_repair)
    return check_reliability(formula, t, unrepaired, printed.eq_21.subs(low))


def _life(mttf: sp.Expr) -> Comparison:
    quantity = f"MTTF of the paper's model at failure rates {listed(low)}"
    return Comparison(quantity, printed.eq_21.subs(low), mttf.subs(low))


def eq_19(
    reliability: sp.Expr, slipped: sp.Expr, *, mttf: sp.Expr, plant: StateModel
) -> Claim:
    first_slope = sp.cancel(printed.eq_19.diff(t).subs(t, 0))
    right, wrong = (f.subs(low | {t: END}) for f in (reliability, printed.eq_19))
    return paper.equation(
        19,
        "It lets a plant with no failed unit stop at the rate "
        f"${latex(-first_slope)}$. It is right only if that rate is zero.",
        printed=printed.text_19,
        model=reliability,
        cause=Cause(
            r"Take $N(s)$ in (12) with $\lambda_3$ in place of $\phi_3$, as if the "
            "printed $U(s)$ and $N(s)$ had changed places. This alone gives (19), at "
            "all rates. The paper prints $N(s)$ correctly, and (18) is free of the "
            "slip.",
            gives=slipped,
        ),
        consequence=f"At the low rates the reliability at time {END} is "
        f"{number(right, 4)}, not {number(wrong, 4)}. The fault reaches (20), (21), "
        "Tables 2 to 5 and some of the conclusions.",
        moves=_life(mttf),
        checks=quick_checks(printed.eq_19.subs(low), plant),
        lhs="R(t)",
    )


def eq_20(reliability: sp.Expr, plant: StateModel) -> Claim:
    mended = parse_formula(MENDED_20, [t])
    return paper.equation(
        20,
        "With the minus sign back it is (19) at the low rates, and gives Table 2. So "
        "this slip goes no further, but the mended form still has the fault of (19). "
        f"The right reliability is ${latex(in_decimals(reliability.subs(low)))}$.",
        printed=printed.text_20,
        model=reliability.subs(low),
        forms=(printed.text_20, MENDED_20),
        headings=HEADINGS_20,
        right_later=same(mended, printed.eq_19.subs(low))
        and all(same(r, mended.subs(t, int(n))) for n, r in printed.table(2).rows),
        checks=quick_checks(printed.eq_20, plant),
        lhs="R(t)",
    )


def eq_21(mttf: sp.Expr, slipped: sp.Expr, *, source: Claim) -> Claim:
    share = sp.factor(printed.eq_21 / mttf)
    return paper.equation(
        21,
        f"It is the area under (19). That is the true MTTF times ${latex(share)}$.",
        printed=printed.text_21,
        model=mttf,
        formula=slipped,
        source=source,
        moves=_life(mttf),
        lhs=MTTF,
    )


def same_mttf(by_stays: sp.Expr, by_transform: sp.Expr) -> Check:
    detail = "The sum of the mean stays is the transform at zero, for all rates."
    return Check("Our two routes agree", same(by_stays, by_transform), detail)


def eq_22() -> Claim:
    earning = printed.K1 * printed.Pup(t) - printed.K2
    return paper.equation(
        22,
        "It is the revenue for the time up, less the service cost for the whole time.",
        printed=printed.eq_22,
        model=sp.Integral(earning, (t, 0, t)).expand().doit(),
        lhs="E_p(t)",
    )


def eq_23(profit: sp.Expr) -> Claim:
    implied = [up.value for up in slips.time_up_in_table_6().values()]
    return paper.equation(
        23,
        "The integral of (22) is left out: the bracket is (18) itself, so that the "
        "plant would have earned $K_1$ before it had run at all. Table 6 does not "
        "have this slip, since it starts from 0 and grows as an integral does.",
        printed=printed.text_23,
        model=profit,
        right_later=implied[0] == 0 and implied == sorted(set(implied)),
        lhs="E_p(t)",
    )
