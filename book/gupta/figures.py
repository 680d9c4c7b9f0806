"""The paper's seven figures, redrawn. Each comes with its claim."""

import numpy as np
from fitting import HEADS, VARIED
from reference import paper

from relibook.display import Panel, latex, plot, state_diagram

from printed.equations import STATED, lam

_UNITS = {3: "A_1", 4: "B_1", 5: "A_2", 6: "B_2"}
_TIMES = np.linspace(0, 15, 61)


def _claim(number, source):
    return paper.unreadable(number, "Redrawn above.", kind="fig", source=source)


def states(plant):
    half = {
        2: (1.6, 0.65),
        5: (0, 1.9),
        6: (1.6, 2.1),
        7: (3.2, 2.5),
        8: (3.2, 1.5),
    }
    half |= {9: (-1.6, 2.4), 10: (-1.6, 1.3)}
    mirror = {2: 3, 5: 11, 6: 12, 7: 14, 8: 13, 9: 15, 10: 16}
    positions = {1: (0, 0), 4: (3.2, 0), 17: (-1.6, 0)} | half
    positions |= {mirror[i]: (x, -y) for i, (x, y) in half.items()}
    return state_diagram(
        plant,
        positions,
        noted=[1, 17],
        caption="Figure 7, redrawn from the model. Down states have square corners. "
        "Moves to states 1 and 17 are written inside each box, and every age is "
        "called $x$.",
        alt="State diagram. State 1 leads to the degraded states 2, 3, 5 and 11, and "
        "the last two lead on to states 6 and 12. A failure in the other subsystem "
        "leads to a down state, and a failure of C to state 17.",
    )


def states_claim(source):
    summary = "It is redrawn [with the plant](#gupta-plant), from these equations."
    return paper.unreadable(7, summary, kind="fig", source=source)


def availability(claim, formula, plants):
    lines = {
        rf"Model, $\mu = {mu}$": p.availability(_TIMES) for mu, p in plants.items()
    }
    picture = plot(
        Panel(
            "Time $t$",
            "Availability",
            _TIMES,
            lines={"Equation (74)": formula} | lines,
            points={"Printed": claim.points("P_up")},
        ),
        caption=r"Figure 1, redrawn. The printed points lie below the model's curve "
        r"for every $\mu$.",
        alt="Availability against time. The printed points fall fastest. The "
        "model's curves lie above them, and level off if outages are repaired quickly.",
    )
    return picture, _claim(1, claim)


def reliability(claim, formula):
    picture = plot(
        Panel(
            "Time $t$",
            "Reliability",
            _TIMES,
            lines={"Model": formula},
            points={"Printed": claim.points("R")},
        ),
        caption="Figure 2, redrawn. The printed points lie on the model's curve.",
        alt="Reliability falling with time. All printed points lie on the curve.",
    )
    return picture, _claim(2, claim)


def mttf(number, claim, formula, recovered):
    unit, rows = _UNITS[number], claim.points(HEADS[0])[0]
    lines, points = {}, {}
    for head, values in zip(HEADS, recovered, strict=True):
        name = rf"$\lambda = {float(values[lam]):g}$"
        lines[f"{name}, model"] = formula.xreplace(
            STATED[number] | {lam: values[lam]}
        )
        points[f"{name}, printed"] = claim.points(head)
    lie = (
        f"The printed points lie {'above' if claim.is_faulty else 'on'} the model's"
    )
    picture = plot(
        Panel(
            f"Failure rate ${latex(VARIED[number])}$ of ${unit}$",
            "MTTF",
            np.linspace(min(rows), max(rows), 40),
            lines=lines,
            points=points,
        ),
        caption=f"Figure {number}, redrawn. {lie} curves.",
        alt=f"MTTF against the failure rate of unit {unit.replace('_', '')}, for "
        f"three failure rates of C. {lie} falling curves.",
    )
    return picture, _claim(number, claim)
