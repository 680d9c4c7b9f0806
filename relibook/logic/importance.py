"""How much each component matters to a plant."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from relibook.errors import InputError
from relibook.logic.structure import Structure
from relibook.values import Kind, Name, Value, kind_of

_EXACT_WORK = 50_000


def birnbaum(plant: Structure, p: Value) -> dict[Name, Value]:
    """Birnbaum importance: the plant's reliability with the component working, less that with it failed.

    This is the derivative of the plant's reliability by the component's. The cost is two
    evaluations for each component.

    >>> birnbaum(Structure.series("a", "b"), {"a": 0.5, "b": 0.75})
    {'a': 0.75, 'b': 0.5}
    """
    p = _reliabilities(plant, p)
    in_floats = kind_of(p.values()) is Kind.FLOAT
    is_small = plant.diagram.size * len(p) <= _EXACT_WORK and not any(np.ndim(value) for value in p.values())
    if in_floats and is_small:  # The difference of two floats could lose every digit.
        exact = birnbaum(plant, {name: Fraction(float(value)) for name, value in p.items()})
        return {name: float(value) for name, value in exact.items()}
    measure: Callable[[Value], Value] = plant.reliability
    if in_floats and np.min(measure(p), initial=1) > 0.5:  # The rarer side has the same derivative, and cancels less.
        measure, p = plant.unreliability, {name: 1 - value for name, value in p.items()}
    return {name: measure(p | {name: 0 * p[name] + 1}) - measure(p | {name: 0 * p[name]}) for name in plant.components}


def fussell_vesely(plant: Structure, p: Value) -> dict[Name, Value]:
    """Fussell–Vesely importance: given plant failure, the chance that a minimal cut with the component has failed.

    This is the exact definition by cut sets, not the rare-event sum. It lists the minimal cuts.

    >>> fussell_vesely(Structure.parallel("a", "b"), 0.5)
    {'a': 1.0, 'b': 1.0}
    """
    q = {name: 1 - value for name, value in _reliabilities(plant, p).items()}
    total = plant.unreliability(q)
    if isinstance(is_zero := total == 0, bool) and is_zero:
        raise InputError("The plant cannot fail at these reliabilities, so Fussell–Vesely importance is undefined.")
    cuts = plant.minimal_cuts()

    def share(name: Name) -> Value:
        own = [cut for cut in cuts if name in cut]
        if not own:
            return 0 * total
        part = Structure.from_cuts(own)
        return part.unreliability({other: q[other] for other in part.components}) / total

    return {name: share(name) for name in plant.components}


def _reliabilities(plant: Structure, p: Value) -> dict[Name, Value]:
    if not isinstance(plant, Structure):
        raise InputError(f"Importance needs a Structure, such as from_paths gives, but got a {type(plant).__name__}.")
    return plant.by_component(p, "reliability", upper=1)
