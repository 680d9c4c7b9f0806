"""The transforms for any repair times, (33) to (50)."""

from collections.abc import Sequence

from gupta import printed
from gupta.equation_claims.judging import claim, misprint
from gupta.printed import ByState, in_rates, s, written_out

from relibook.audit import Claim
from relibook.states import RenewalForm

#: The state whose return to state 1 each of the paper's C describes.
STATE_OF_C = dict(enumerate([2, 4, 3, 8, 7, 6, 9, 12, 10, 13, 14, 15, 16, 17], 1))


def eq_33_to_48(ratios: ByState, title: str | None = None) -> Claim:
    """Equation 31 + i belongs to state i."""
    summary = "The multiple of the transform of state 1 is right."
    return claim(
        [31 + i for i in ratios], summary, model=ratios.values(), title=title
    )


def eq_33_to_50(solution: RenewalForm, up: Sequence[int]) -> list[Claim]:
    """The functions k, and all the right transforms but (37)."""
    ratio, entered = solution.ratios, solution.inflows
    stays = {1: 2, 2: 3, 3: 4, 5: 6, 11: 12}
    k = dict(entered) | {i: ratio[j] / entered[j] for i, j in stays.items()}
    k |= {4: entered[4] / (printed.la * printed.lb), 6: ratio[6], 12: ratio[12]}
    up_ratio = sum(ratio[i] for i in up)
    return [
        claim(
            [f"k{i}" for i in printed.k],
            "All are right, for any repair times.",
            model=[k[i] for i in printed.k],
            title="Functions $k_1$ to $k_{17}$",
        ),
        eq_33_to_48(
            {i: ratio[i] for i in range(2, 18) if i not in (6, 10)},
            "Equations (33)–(36), (38)–(40), (42)–(48)",
        ),
        claim(
            [49, 50],
            "They add the up states and the down states rightly.",
            model=[up_ratio, sum(ratio.values()) - up_ratio],
        ),
    ]


def eq_c1_to_c13(solution: RenewalForm) -> Claim:
    states = [STATE_OF_C[i] for i in range(1, 14)]
    return claim(
        [f"C{i}" for i in range(1, 14)],
        f"In order, they are the returns from states {', '.join(map(str, states))}.",
        model=[solution.returns[i] for i in states],
        title="Functions $C_1$ to $C_{13}$",
    )


def eq_41_and_c14(solution: RenewalForm) -> list[Claim]:
    k = printed.k
    return [
        misprint(
            41,
            "The factor is wrong, but (50) uses the right one.",
            model=solution.ratios[10],
            elsewhere=written_out(
                printed.right_side(50).expand().coeff(k[10]) * k[10]
            ),
            mend=("k_{11}(s)", "k_{10}(s) k_3(s)"),
        ),
        misprint(
            "C14",
            "One rate in the first fraction is wrong, but $k_{17}$ has it right. Our "
            "copy breaks that fraction up, and repeats its denominator.",
            model=solution.returns[17],
            elsewhere=in_rates("k17") * printed.Smu(s),
            mend=(r"\lambda_2 + \lambda)", r"\lambda_1 + \lambda)"),
            headings=("Printed, with the fraction rejoined", "Should read"),
            title="Function $C_{14}$",
        ),
    ]
