"""Mean times in states by eliminating one state after another, without a subtraction.

This is the method of Grassmann, Taksar and Heyman (Operations Research 33, 1985). It keeps
every digit however far apart the rates are, and it works in any kind of number.
"""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import flint

from relibook import limits

_STEP_COST = 2
_REFUSAL = "The work of eliminating states", "If the rates are exact, give them as floats. Else merge like states."


def times_in_states(
    rates: Mapping[tuple[int, int], Any], states: Sequence[int], exits: Mapping[int, Any]
) -> tuple[dict[int, Any], Any]:
    """From ``states[0]``: each state's mean time relative to the first's, and the rate of leaving per unit of that.

    ``rates`` holds the moves among the states and ``exits`` the rates out of them.
    """
    onward: dict[int, dict[int, Any]] = {state: {} for state in states}
    for (source, target), rate in rates.items():
        onward[source][target] = rate
    plan, leaving = list(_plan(onward, states[0])), {state: exits.get(state, 0) for state in states}
    shares, work, ahead = [], 0.0, sum(updates for *_, updates in plan)
    for state, sources, updates in plan:
        targets = onward.pop(state)
        total = sum(targets.values(), leaving[state])
        cost = _STEP_COST + (total.height_bits() / 64 if isinstance(total, flint.fmpq) else 0)  # Fractions only grow.
        limits.enforce("ELIMINATION_WORK", work + cost * ahead, *_REFUSAL)
        work, ahead = work + cost * updates, ahead - updates
        shares.append((state, share := {source: onward[source].pop(state) / total for source in sources}))
        for source, weight in share.items():
            leaving[source] += weight * leaving[state]
            row = onward[source]
            for target, rate in targets.items():
                row[target] = row.get(target, 0) + weight * rate
            row.pop(source, None)
    times: dict[int, Any] = {states[0]: 1}
    for state, share in reversed(shares):
        times[state] = sum(times[source] * weight for source, weight in share.items())
    return times, leaving[states[0]]


def _plan(links: Mapping[int, Any], kept: int) -> Iterator[tuple[int, set[int], int]]:
    """Each state in turn, with its sources then and its cost. The cheapest goes first, so a model stays sparse."""
    onward = {state: set(targets) for state, targets in links.items()}
    backward: dict[int, set[int]] = {state: set() for state in links}
    for source, targets in onward.items():
        for target in targets:
            backward[target].add(source)
    queue = sorted((len(onward[state]) * len(backward[state]), state) for state in links)
    while queue:
        cost, state = heapq.heappop(queue)
        if state == kept or state not in onward or cost != len(onward[state]) * len(backward[state]):
            continue
        limits.enforce("ELIMINATION_WORK", _STEP_COST * cost * len(onward) / 3, *_REFUSAL)
        targets, sources = onward.pop(state), backward.pop(state)
        yield state, sources, cost
        for side, ends, gained in ((onward, sources, targets), (backward, targets, sources)):
            for other in ends:
                side[other] |= gained
                side[other] -= {state, other}
        for other in sources | targets:
            heapq.heappush(queue, (len(onward[other]) * len(backward[other]), other))
