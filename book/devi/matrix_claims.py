"""The claims on the paper's matrices, (1) to (20)."""

import sympy as sp
from brackets import as_printed
from claims import mean_life, paper, structure

from relibook import Structure
from relibook.audit import Cause, check_matrix
from relibook.display import Text, latex
from relibook.display.claims import MARKS
from relibook.display.equations import tagged
from relibook.logic import Product, R, orthogonalise, read_matrix, shannon_expand

from printed import equations as printed

#: What our copy does to the matrices that cannot be judged.
GARBLED = {
    6: "repeats two rows in place of two others",
    7: "loses letters",
    8: "loses letters and repeats rows",
    10: "repeats a row in place of another",
    12: "garbles two rows, so we cannot tell whether the loss in (17) starts here",
}


def y_of(n):
    return f"y_{{{printed.subscripts[n]}}}"


def paths_1(paths):
    kept = {row.working for row in read_matrix(printed.matrices[1])} & set(paths)
    return paper.unreadable(
        1,
        f"Our copy repeats some rows and loses others. It keeps {len(kept)} of the "
        f"{len(paths)} paths.",
    )


def factor_2(plant):
    form = rf"{latex(sp.Symbol(printed.eq_2))} \wedge g"
    return paper.equation(
        2,
        "With the printed $g$, this is the network that the paper's prose describes.",
        printed=Structure.series(printed.eq_2, structure(as_printed(3))),
        model=plant,
        lhs="f",
        forms=(form, form),
    )


def matrix_3(g):
    return _matrix(
        3,
        "These are the paths of that network. The paper leaves a generator and its "
        "board blank where they repeat. In every matrix we fill them in, and put each "
        "row in order.",
        g,
        lhs="g",
    )


def split_4(g):
    """The printed rows of (4), with each y made from the printed g."""
    rows = read_matrix(printed.eq_4)
    parts = shannon_expand(as_printed(3), {"": printed.pivots[""]}).branches
    written_in = [
        Product(row.working - {f"y{digit}"}, row.failed) & path
        for digit, row in enumerate(rows)
        for path in parts[str(digit)].paths
    ]
    form = r" \vee ".join(map(latex, rows))
    return paper.equation(
        4,
        "The two cases exclude each other. Applied to the printed (3), they together "
        "give $g$.",
        printed=orthogonalise(written_in).rows,
        model=orthogonalise(g).rows,
        lhs="g",
        forms=(form, form),
    )


def step(n, rows):
    """One matrix of the expansion. Where it is garbled, ours is shown instead."""
    if n not in GARBLED:
        return _matrix(n, "The printed rows are those that we derive.", rows)
    ours = Text(tagged(y_of(n), rows, f"({n}) {MARKS['unreadable']}"))
    summary = (
        f"The matrix above is our own. In the printed one, our copy {GARBLED[n]}."
    )
    return [ours, paper.unreadable(n, summary)]


def steps(numbers, y):
    return [step(n, y[printed.subscripts[n]].paths) for n in numbers]


def differing(y):
    """The legible equations whose rows are not the derived ones."""
    return [
        n
        for n, subscript in printed.subscripts.items()
        if n not in GARBLED and set(as_printed(n)) != set(y[subscript].paths)
    ]


def loss(n, y):
    """What the states missing from a printed matrix take from the reliability."""
    branch = y[printed.subscripts[n]]
    right, kept = structure(branch.paths), structure(as_printed(n))
    condition = branch.condition.probability(
        dict.fromkeys(printed.pivots.values(), R)
    )
    return R * condition * (right.reliability(R) - kept.reliability(R))


def missed_state(n, y):
    """The working components of a state that a printed matrix counts as failed."""
    branch = y[printed.subscripts[n]]
    *_, row = (row for row in branch.paths if row not in as_printed(n))
    return Product(row.working | branch.condition.working | {printed.eq_2})


def matrix_17(y, slipped, plant):
    return _slip(
        17,
        "The path from generator 1 through its own board is missing. This is the "
        "first legible matrix to show a loss.",
        "Once $x_9$ works, the short row of generator 1 is lost and its long row "
        "is kept, in (12) or in the step from it.",
        y,
        slipped,
        plant,
    )


def matrix_18(y, slipped, plant):
    return _slip(
        18,
        "Generator 1 seems to need board 2, by the slip behind (17). Generator 2 seems to "
        "need board 1, which is a new fault.",
        "The slip behind (17) recurs. Once $x_{10}$ works, the short row of "
        "generator 2 is lost and its long row is kept.",
        y,
        slipped,
        plant,
    )


def matrices_19_20(y, eq18):
    pivot = printed.pivots[printed.subscripts[18]]
    from_18 = shannon_expand(as_printed(18), {"": pivot}).branches
    summaries = {
        19: "With board 2 failed, the path from generator 1 is missing.",
        20: "With board 2 working, generator 2 still seems to need board 1.",
    }
    return [
        _faulty(
            n, summary, y, formula=structure(from_18[str(digit)].paths), source=eq18
        )
        for digit, (n, summary) in enumerate(summaries.items())
    ]


def _matrix(n, summary, rows, lhs=None, **details):
    return paper.equation(
        n,
        summary,
        printed=structure(as_printed(n)),
        model=structure(rows),
        lhs=lhs or y_of(n),
        forms=(as_printed(n), list(rows)),
        **details,
    )


def _faulty(n, summary, y, **details):
    rows = y[printed.subscripts[n]].paths
    # The first check is left out, because these rows need not be disjoint.
    _, *checks = check_matrix(as_printed(n), rows)
    return _matrix(n, summary, rows, checks=checks, **details)


def _slip(n, summary, cause, y, slipped, plant):
    right = plant.reliability(R)
    return _faulty(
        n,
        summary,
        y,
        cause=Cause(cause, gives=structure(slipped[n])),
        moves=mean_life(right - loss(n, y), right),
    )
