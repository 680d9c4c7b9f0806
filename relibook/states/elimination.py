"""Mean times in states by eliminating one state after another, without a subtraction.

This is the method of Grassmann, Taksar and Heyman (Operations Research 33, 1985). It keeps
every digit however far apart the rates are, and it works in any kind of number.
"""

import heapq
from collections.abc import Mapping, Sequence
from typing import Any

import flint

from relibook import limits

_STEP_COST = 2
_WAY_AROUND = "If the rates are exact, give them as floats. Else merge like states."


def times_in_states(
    rates: Mapping[tuple[int, int], Any], states: Sequence[int], exits: Mapping[int, Any]
) -> tuple[dict[int, Any], Any]:
    """From ``states[0]``: each state's mean time relative to the first's, and the rate of leaving per unit of that.

    ``rates`` holds the moves among the states and ``exits`` the rates out of them. The cheapest
    state goes first, so a sparse model stays sparse.
    """
    onward: dict[int, dict[int, Any]] = {state: {} for state in states}
    backward: dict[int, set[int]] = {state: set() for state in states}
    for (source, target), rate in rates.items():
        onward[source][target] = rate
        backward[target].add(source)
    leaving = {state: exits.get(state, 0) for state in states}

    def cost(state: int) -> int:
        return len(onward[state]) * len(backward[state])

    queue = sorted((cost(state), state) for state in states[1:])
    shares, work = [], 0.0
    while queue:
        queued, state = heapq.heappop(queue)
        if state not in onward or queued != cost(state):
            continue
        targets, sources = onward.pop(state), backward.pop(state)
        total = sum(targets.values(), leaving[state])
        # Long fractions cost more, and the states that are left will cost no less than this one.
        step = queued * (_STEP_COST + (total.height_bits() / 64 if isinstance(total, flint.fmpq) else 0))
        work += step
        limits.enforce("ELIMINATION_WORK", work + step * len(onward) / 3, "The work of eliminating states", _WAY_AROUND)
        share = {source: onward[source].pop(state) / total for source in sources}
        shares.append((state, share))
        for source, weight in share.items():
            leaving[source] += weight * leaving[state]
            row = onward[source]
            for target, rate in targets.items():
                row[target] = row.get(target, 0) + weight * rate
            row.pop(source, None)
        for target in targets:
            backward[target] |= sources
            backward[target] -= {state, target}
        for neighbour in (sources | targets.keys()) - {states[0]}:
            heapq.heappush(queue, (cost(neighbour), neighbour))
    times: dict[int, Any] = {states[0]: 1}
    for state, share in reversed(shares):
        times[state] = sum(times[source] * weight for source, weight in share.items())
    return times, leaving[states[0]]
