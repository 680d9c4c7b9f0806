"""The claims on the two halves of the paper's closing remark."""

from collections.abc import Mapping, Sequence

from devi.printed import paper

from relibook.audit import Claim
from relibook.display import Text, number, table


def drop_table(drops: Mapping[str, Sequence[float]]) -> Text:
    rows = [(name, *(f"{100 * d:.1f}" for d in row)) for name, row in drops.items()]
    ends = map(str, range(1, len(rows[0])))
    return table(["Unit of time", *ends], rows)


def judge(
    spread: Mapping[int, float],
    steepness: float,
    *,
    even: Sequence[bool],
    fast: bool,
) -> list[Claim]:
    """``spread`` and ``even`` have one entry for each end of the graph."""
    where = " ".join(
        f"Up to $t = {end}$ this {'holds' if holds else 'does not hold'}: the "
        f"largest drop is {number(ratio, 2)} times the smallest."
        for (end, ratio), holds in zip(spread.items(), even, strict=True)
    )
    return [
        paper.conclusion(
            1,
            f"{where} The curve flattens as it nears zero, and the paper's graph "
            "may well end before that.",
            holds=even,
            title="With exponential lifetimes, the reliability falls at a roughly even rate",
        ),
        paper.conclusion(
            2,
            f"Its largest drop is {number(steepness, 2)} times the largest of the "
            "exponential curve, with either end of the graph.",
            holds=fast,
            title="With Weibull lifetimes, the reliability falls very fast",
        ),
    ]
