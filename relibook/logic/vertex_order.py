"""An order of a network's vertices that keeps the frontier narrow."""

import heapq
from collections.abc import Sequence

_STATES_PER_VERTEX = 3  # Roughly how much each frontier vertex multiplies the number of states.


def vertex_order(neighbours: Sequence[set[int]], start: int) -> list[int]:
    """The cheapest of several greedy sweeps, breadth first and depth first from the start and from the far end."""
    sweeps = [_sweep(neighbours, start, age) for age in (1, -1)]
    far_end = min(sweeps)[1][-1]
    return min(*sweeps, *(_sweep(neighbours, far_end, age) for age in (1, -1)))[1]


def _sweep(neighbours: Sequence[set[int]], start: int, age: int) -> tuple[int, list[int]]:
    """Always place the vertex that widens the frontier least; ``age`` breaks ties by oldest or newest."""
    unplaced = [set(around) for around in neighbours]
    retires = [0] * len(neighbours)
    seen_at: dict[int, int] = {}
    placed: dict[int, None] = {}
    queue: list[tuple[int, int, int, int]] = []
    detached = iter([start, *range(len(neighbours))])
    cost = width = 0

    def growth(vertex: int) -> int:
        return bool(unplaced[vertex]) - retires[vertex]

    def offer(vertex: int) -> None:
        if age < 0 or vertex not in seen_at:
            seen_at[vertex] = len(placed)
        placed_around = len(neighbours[vertex]) - len(unplaced[vertex])
        heapq.heappush(queue, (growth(vertex), -placed_around, age * seen_at[vertex], vertex))

    while len(placed) < len(neighbours):
        vertex = heapq.heappop(queue)[-1] if queue else next(detached)
        if vertex in placed:
            continue
        placed[vertex] = None
        width += growth(vertex)
        cost += _STATES_PER_VERTEX**width
        for other in neighbours[vertex]:
            unplaced[other].discard(vertex)
        for other in (vertex, *neighbours[vertex]):
            if other not in placed:
                offer(other)
            elif len(unplaced[other]) == 1:
                (last,) = unplaced[other]
                retires[last] += 1
                offer(last)
    return cost, list(placed)
