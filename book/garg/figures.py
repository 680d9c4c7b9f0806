"""The chapter's pictures, with their captions and alternative texts."""

import numpy as np
from result_claims import as_tabulated

from relibook.display import Panel, block_diagram, plot

from printed.equations import table_1_rate

NAMES = ["G1", "G2", "CO1", "CO2", "CO3", "CO4", "SD1", "SD2", "SD3", "SD4"]


def diagram(plant):
    return block_diagram(
        plant,
        {f"x{i}": f"$x_{{{i}}}$\n{name}" for i, name in enumerate(NAMES, start=1)},
        caption="Figure 1, redrawn from the matrix. The plant works while some route "
        "from left to right does.",
        alt="Block diagram: two generators in parallel, two change-over devices in "
        "series, then two parallel branches, each a change-over device followed by "
        "two switching devices in parallel.",
    )


def reliability(weibull, exponential, table1):
    panel = Panel(
        "Time $t$",
        "Reliability",
        np.linspace(0, 10, 101),
        lines={
            "Weibull, model": as_tabulated(weibull, table_1_rate),
            "Exponential, model": as_tabulated(exponential, table_1_rate),
        },
        points={
            "Weibull, printed": table1.points("R_SW"),
            "Exponential, printed": table1.points("R_SE"),
        },
    )
    return plot(
        panel,
        caption="Figure 2, redrawn. After the start, the points of Table 1 lie above "
        "the model's curves.",
        alt="Reliability against time. The Weibull curve starts flat and falls ever "
        "faster, and the exponential one falls slowly. After the start, every "
        "printed point lies above its curve.",
    )


def mean_life(weibull, exponential, table2):
    panel = Panel(
        r"Rate $\lambda$",
        "MTTF",
        np.linspace(0.035, 1, 200),
        lines={"Weibull, model": weibull, "Exponential, model": exponential},
        points={
            "Weibull, printed": table2.points("MTTF(W)"),
            "Exponential, printed": table2.points("MTTF(E)"),
        },
        yscale="log",
    )
    return plot(
        panel,
        caption="Figure 3, redrawn on a logarithmic scale. The model's curves cross, "
        "and the points of Table 2 do not.",
        alt="MTTF against the rate. The printed exponential points lie just above "
        "their curve, and the printed Weibull points well below theirs.",
    )
