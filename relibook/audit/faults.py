"""Root errors, each with all that inherits from it, ranked by how far they move a result."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from relibook.audit.ledger import Entry


@dataclass(frozen=True)
class Fault:
    """The claims in which one slip first shows, and those that inherit from them."""

    roots: tuple[Entry, ...]
    heirs: tuple[Entry, ...]

    @property
    def moves(self) -> Entry | None:
        """The largest change that its roots record."""
        recorded = [root["moves"] for root in self.roots if root["moves"]]
        return max(recorded, key=lambda moves: abs(relative_change(moves)), default=None)


def relative_change(moves: Mapping[str, Any]) -> float:
    """The printed value less the correct one, as a share of the correct one."""
    printed, correct = float(moves["printed"]), float(moves["correct"])
    if printed == correct:
        return 0
    return (printed - correct) / correct if 0 < abs(correct) < math.inf else math.inf


def faults(claims: Iterable[Entry]) -> list[Fault]:
    """The largest first, and those without a size last. A paper's errors with one shown cause are one fault."""
    claims = list(claims)
    groups: dict[tuple[str, str], list[Entry]] = {}
    for claim in claims:
        if claim["verdict"] == "error":
            is_shown = all(explanation["status"] == "shown" for explanation in claim["explanations"])
            groups.setdefault((claim["paper"], claim["cause"] if is_shown else claim["id"]), []).append(claim)
    found = []
    for roots in groups.values():
        ids = {root["id"] for root in roots}
        heirs = [claim for claim in claims if claim["id"] not in ids and ids.intersection(claim["roots"])]
        found.append(Fault(tuple(roots), tuple(heirs)))
    return sorted(
        found, key=lambda fault: (-abs(relative_change(fault.moves)) if fault.moves else 1, -len(fault.heirs))
    )
