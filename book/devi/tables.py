"""The layout of the chapter's longer tables."""

from relibook.display import table

#: One component of each kind. By the plant's symmetry, the others match it.
KINDS = {
    "Output switch": "x13",
    "Each inner board": "x6",
    "Each outer board": "x5",
    "Each outer generator or cable": "x1",
    "Each inner generator or cable": "x2",
    "Each outer tie": "x14",
    "Middle tie": "x15",
}


def counts(*columns):
    heads = [
        "$k$",
        "Printed $c_k$",
        "Correct $c_k$",
        "Implied $N_k$",
        "Correct $N_k$",
    ]
    rows = [(k, *(column[k] for column in columns)) for k in columns[0]]
    return table(heads, rows, markdown=True)


def falls(by_curve):
    rows = [
        (name, *(f"{abs(value):.2f}" for value in vars(fall).values()))
        for name, fall in by_curve.items()
    ]
    return table(["Curve", "Time to halve", "Slowest fall", "Fastest fall"], rows)


def importances(gain, share):
    rows = [(kind, gain[x], share[x]) for kind, x in KINDS.items()]
    return table(["Component", "Birnbaum", "Fussell–Vesely"], rows, digits=3)


def designs(names, values):
    rows = [(str(r), *row) for r, row in values.items()]
    return table(["$R$", *names], rows, digits=4, markdown=True)
