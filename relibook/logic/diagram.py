"""A binary decision diagram in layers, one layer for each component.

The design follows the quasi-reduced diagrams in Knuth, The Art of Computer Programming,
section 7.1.4. Every branch leads into the next layer, so a whole layer is one array
operation and nothing recurses.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from relibook.values import Name

#: In every layer, nodes 0 and 1 are the two outcomes. The nodes that still branch follow.
FAILS, WORKS = 0, 1


@dataclass(frozen=True, eq=False)
class Diagram:
    """``layers[i][b, n - 2]`` is where node n leads if component ``order[i]`` has state b."""

    order: tuple[Name, ...]
    layers: tuple[np.ndarray, ...]
    root: int

    @property
    def size(self) -> int:
        """The number of branching nodes."""
        return sum(layer.shape[1] for layer in self.layers)

    def evaluate(self, outcomes: np.ndarray, mix: Callable[[Name, Any, Any], Any]) -> Any:
        """The value of the root. ``mix(component, if_failed, if_working)`` combines the values of the children."""
        values = outcomes
        for component, layer in zip(reversed(self.order), reversed(self.layers), strict=True):
            low, high = values.take(layer, axis=0)
            values = np.concatenate([outcomes, mix(component, low, high)])
        return values[self.root]

    def dual(self) -> "Diagram":
        """The diagram whose paths are this one's cuts."""
        layers = tuple(np.where(layer <= WORKS, WORKS - layer, layer)[::-1] for layer in self.layers)
        return Diagram(self.order, layers, WORKS - self.root if self.root <= WORKS else self.root)

    @cached_property
    def reduced(self) -> "Diagram":
        """The same function with equal nodes merged and decided nodes replaced by their outcome."""
        renamed = np.array([FAILS, WORKS])
        layers = []
        for layer in reversed(self.layers):
            width = len(renamed)
            low, high = renamed[layer]
            decided = (low == high) & (low <= WORKS)
            keys, inverse = np.unique((low * width + high)[~decided], return_inverse=True)
            low[~decided] = inverse + 2
            renamed = np.concatenate([[FAILS, WORKS], low])
            layers.append(np.array(np.divmod(keys, width)))
        return Diagram(self.order, tuple(reversed(layers)), int(renamed[self.root]))
