"""The claims on the paper's equations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy as sp
from kumar import printed, slips
from kumar.printed import B00, END, K1, K2, MTTF, Pbar, Pup, low, paper, s, t

from relibook import StateModel
from relibook.audit import (
    Cause,
    Check,
    Claim,
    Comparison,
    check_conservation,
    check_reliability,
    same,
)
from relibook.display import latex, number

Named = Mapping[str, sp.Expr]
MENDED_20 = printed.text_20.replace("e^{0", "e^{-0")
HEADINGS_20 = ("Printed", "With the sign mended, and still a wrong reliability")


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


def eq_1_to_3(balance: Named) -> Claim:
    derived = [balance[state] for state in ("00", "10", "01", "11")]
    return _run([1, 2, 3], "They describe the up states.", derived=derived)


def eq_4_to_5(balance: Named, entry: Named) -> Claim:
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


def eq_7_to_11(balance: Named, entry: Named) -> Claim:
    derived = [balance[state] for state in ("00", "10", "01", "11", "12", "21")]
    derived += [entry["21"], entry["12"]]
    summary = "They are the transforms of (1) to (5)."
    return _run([7, 8, 9, 10, 11], summary, derived=derived)


def _solved(number: int, summary: str, *, ours: Named, letters: Named) -> Claim:
    forms = getattr(printed, f"eq_{number}")
    return paper.equation(
        number,
        summary,
        printed=list(forms.values()),
        model=[ours[state] for state in forms],
        symbols={**printed.meanings, **letters},
        lhs=[latex(Pbar[state](s)) for state in forms],
        tags=f"({number})",
    )


def eq_12(P00: sp.Expr, letters: Named) -> Claim:
    summary = "It is right when each letter means what we have just derived."
    return _solved(12, summary, ours={"00": P00}, letters=letters)


def eq_13_to_15(share: Named, letters: Named) -> list[Claim]:
    ours = {state: part * B00 for state, part in share.items()}
    summaries = {
        13: "These are the shares of states 10 and 01.",
        14: "The bracket has one term for each way from state 00 to state 11.",
        15: r"The paper does not define $\bar S_i(s)$. We give it its usual meaning, "
        r"the transform of a repair time's density, which is $\phi_i/(s + \phi_i)$.",
    }
    return [_solved(n, x, ours=ours, letters=letters) for n, x in summaries.items()]


def eq_h_to_y(letters: Named) -> Claim:
    """The letters of (12), other than U and V."""
    names = [name for name in printed.letters if name not in ("U(s)", "V(s)")]
    return paper.equation(
        [name[0] for name in names],
        "Each is what the derivation gives.",
        title="Functions " + ", ".join(f"${name[0]}$" for name in names),
        printed=[printed.letters[name] for name in names],
        model=[letters[name] for name in names],
        symbols=printed.meanings,
        lhs=names,
    )


def eq_u_and_v(letters: Named, share: Named, *, eq18: Claim) -> list[Claim]:
    def judged(name: str, summary: str, *, right_later: bool) -> Claim:
        slipped = {**letters, name: printed.read(printed.letters[name])}
        P00 = printed.read(printed.eq_12["00"], slipped)
        return paper.equation(
            name[0],
            summary,
            title=f"Function ${name}$",
            printed=printed.letters[name],
            model=letters[name],
            symbols=printed.failure_rates,
            right_later=right_later,
            checks=[check_conservation([P00 * x for x in share.values()], s)],
            lhs=name,
        )

    return [
        judged(
            "U(s)",
            "The availability (18) follows from the right form.",
            right_later=not eq18.is_faulty,
        ),
        judged(
            "V(s)",
            "The same denominator is right in (13). The slip cannot show in (18), "
            r"where $\lambda_1$ and $\lambda_2$ are equal, or in (19), which has no "
            "repair. It may have reached [Table 6](#kumar-table-6).",
            right_later=same(printed.read(printed.eq_13["10"]), share["10"] * B00),
        ),
    ]


def eq_16_to_17(plant: StateModel) -> Claim:
    parts = (plant.up, plant.down)
    return paper.equation(
        [16, 17],
        "They add the states that Section 3 calls working, and those it calls failed.",
        printed=[printed.eq_16, printed.eq_17],
        model=[sum(Pbar[str(state)](s) for state in part) for part in parts],
        lhs=[r"\bar P_{up}(s)", r"\bar P_{down}(s)"],
    )


def eq_18(availability: sp.Expr) -> Claim:
    return paper.equation(
        18,
        "Every weight is right to its last printed digit, and so is every pole.",
        printed=printed.text_18,
        model=availability,
        lhs="P_{up}(t)",
    )


def _quick_checks(formula: sp.Expr, plant: StateModel) -> list[Check]:
    unrepaired = plant.subs(low | printed.no_repair)
    return check_reliability(
        formula.subs(low), t, unrepaired, printed.eq_21.subs(low)
    )


def _life(mttf: sp.Expr) -> Comparison:
    quantity = f"MTTF of the paper's model at failure rates {printed.listed(low)}"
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
            r"Take $N$ in [(12)](#kumar-eq-12) with $\lambda_3$ in place of "
            r"$\phi_3$. This alone gives (19), at all rates. The paper prints $N$ "
            "correctly, but has this very slip in its twin, [$U$](#kumar-eq-u).",
            gives=slipped,
        ),
        consequence=f"At the low rates the reliability at time {END} is "
        f"{number(right, 4)}, not {number(wrong, 4)}. The fault reaches (20), (21), "
        "Tables 2 to 5 and some of the conclusions.",
        moves=_life(mttf),
        checks=_quick_checks(printed.eq_19, plant),
        lhs="R(t)",
    )


def eq_20(reliability: sp.Expr, plant: StateModel) -> Claim:
    mended = printed.read(MENDED_20)
    return paper.equation(
        20,
        "With the minus sign back it is (19) at the low rates, and gives Table 2. So "
        "this slip goes no further, but the mended form still has the fault of (19). "
        f"The right reliability is ${latex(sp.nfloat(reliability.subs(low)))}$.",
        printed=printed.text_20,
        model=reliability.subs(low),
        forms=(printed.text_20, MENDED_20),
        headings=HEADINGS_20,
        right_later=same(mended, printed.eq_19.subs(low))
        and all(same(r, mended.subs(t, int(n))) for n, r in printed.table(2).rows),
        checks=_quick_checks(printed.eq_20, plant),
        lhs="R(t)",
    )


def eq_21(mttf: sp.Expr, slipped: sp.Expr, *, source: Claim) -> Claim:
    factor = sp.factor(mttf / printed.eq_21 * printed.read(printed.factor_21))
    return paper.equation(
        21,
        "It is the area under (19). Its bracket is right, and the factor is not.",
        printed=printed.text_21,
        model=mttf,
        forms=(
            printed.text_21,
            printed.text_21.replace(printed.factor_21, latex(factor)),
        ),
        formula=slipped,
        source=source,
        moves=_life(mttf),
        lhs=MTTF,
    )


def eq_22() -> Claim:
    claim = paper.equation(
        22,
        "It is the revenue for the time up, less the service cost for the whole "
        "time. Conclusion 11 puts its last term into words.",
        printed=printed.eq_22,
        model=sp.Integral(K1 * Pup(t) - K2, (t, 0, t)).expand().doit(),
        lhs="E_p(t)",
    )
    return replace(claim, covers=("kumar-conclusion-11",))


def eq_23(profit: sp.Expr) -> Claim:
    implied = [up.value for up in slips.time_up_in_table_6().values()]
    return paper.equation(
        23,
        "The integral of (22) is left out, so that the plant would have earned $K_1$ "
        "before it had run at all. Table 6 does not have this slip, since it starts "
        "from 0 and grows as an integral does.",
        printed=printed.text_23,
        model=profit,
        forms=(printed.eq_23.subs(printed.eq_18, Pup(t)), printed.eq_22),
        headings=("Printed, with the terms of (18) abbreviated", "Should read"),
        right_later=implied[0] == 0 and implied == sorted(set(implied)),
        lhs="E_p(t)",
    )
