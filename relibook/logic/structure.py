"""A plant without repair whose components fail independently."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from numbers import Integral
from typing import Any

import sympy

from relibook.errors import InputError, say_assumed
from relibook.logic import lifetimes
from relibook.logic.blocks import Block, block_of_paths, inside_out
from relibook.logic.combining import diagram_of_block
from relibook.logic.diagram import Diagram
from relibook.logic.frontier import diagram_of_network
from relibook.logic.inputs import checked_sets, component_name, per_component
from relibook.logic.minimal import minimal_sets
from relibook.logic.network import read_network
from relibook.logic.probability import multivariate, polynomial, probability
from relibook.polynomials import expanded
from relibook.values import Name, Value, as_list, checked, natural_key, positive, symbols_in

_SIMULATE = "Estimate it by passing the structure to simulate_reliability."


class Structure:
    """Which sets of working components make a plant work.

    Build one with a ``from_`` method or from blocks. Exact input gives exact output, and floats
    give floats. Structures are equal when they have the same minimal paths.

    >>> plant = Structure.from_paths([["a", "b"], ["a", "c"]])
    >>> plant.polynomial().as_expr()
    -R**3 + 2*R**2
    >>> plant == Structure.series("a", Structure.parallel("b", "c"))
    True
    """

    def __init__(self, diagram: Diagram | Block) -> None:
        self.block = diagram if isinstance(diagram, Block) else Block(1, diagram.order, network=diagram)

    @cached_property
    def diagram(self) -> Diagram:
        """The decision diagram. Blocks are combined at first use, when the whole structure is known."""
        has_network = any(block.network for block in inside_out(self.block))
        advice = "Give the whole plant as one network, which simulate_network takes too." if has_network else _SIMULATE
        return self.block.network or diagram_of_block(self.block, ("The decision diagram of these blocks", advice))

    @classmethod
    def from_paths(cls, paths: Iterable[Iterable[Name]]) -> "Structure":
        """The plant works when all components of some path work. Paths may repeat or be non-minimal."""
        return cls._solved(block_of_paths(paths), "paths", "Give the plant as a network, or use simulate_reliability.")

    @classmethod
    def from_cuts(cls, cuts: Iterable[Iterable[Name]]) -> "Structure":
        """The plant fails when all components of some cut have failed."""
        rows = [Block(1, cut) for cut in checked_sets(cuts, "cut")]
        advice = f"Give the plant as a network, or as a series of parallel blocks. {_SIMULATE}"
        return cls._solved(Block(len(rows), (), rows), "cuts", advice)

    @classmethod
    def _solved(cls, block: Block, kind: str, advice: str) -> "Structure":
        plant = cls(block)
        plant.diagram = diagram_of_block(block, (f"The decision diagram of these {kind}", advice))
        return plant

    @classmethod
    def from_network(cls, graph: Any, sources: Any, target: Name) -> "Structure":
        """The plant works when some source reaches the target in a networkx graph of any kind.

        A node or edge with a ``"component"`` attribute can fail, and the rest cannot. Several
        may name one component. No list of paths is made.
        """
        return cls(diagram_of_network(read_network(graph, sources, target)))

    @classmethod
    def series(cls, *parts: "Structure | Name") -> "Structure":
        """All parts must work. A part is a structure or a component's name; give them one by one or as a list."""
        listed = _unpacked(parts)
        return cls.k_out_of_n(len(listed), listed)

    @classmethod
    def parallel(cls, *parts: "Structure | Name") -> "Structure":
        """One working part is enough."""
        return cls.k_out_of_n(1, _unpacked(parts))

    @classmethod
    def k_out_of_n(cls, k: int, *parts: Any) -> "Structure":
        """At least k parts must work.

        >>> Structure.k_out_of_n(2, "a", "b", "c").polynomial().as_expr()
        -2*R**3 + 3*R**2
        """
        if not (listed := _unpacked(parts)):
            raise InputError("A block needs at least one part.")
        if len(parts) == 1 and isinstance(parts[0], int) and parts[0] > 1:
            say_assumed(f"{parts[0]} is taken as one name. For so many parts, give range({parts[0]}).")
        if not isinstance(k, Integral) or not 1 <= k <= len(listed):
            raise InputError(f"k must be a whole number from 1 to the {len(listed)} parts, but is {k!r}.")
        names = [component_name(part, "The block") for part in listed if not isinstance(part, Structure)]
        if sets := [name for name in names if _is_like_a_path(name)]:
            say_assumed(f"{sets[0]!r} is taken as one name. If it is a path or a cut, use from_paths or from_cuts.")
        return cls(Block(int(k), names, [part.block for part in listed if isinstance(part, Structure)]))

    @property
    def components(self) -> tuple[Name, ...]:
        """The components' names, in natural order."""
        names = dict.fromkeys(name for block in inside_out(self.block) for name in block.components)
        return tuple(sorted(names, key=natural_key))

    def polynomial(self) -> sympy.Poly:
        """The exact reliability as a polynomial in R, when every component has reliability R."""
        return polynomial(self.diagram)

    def formula(self, symbols: Mapping[Name, sympy.Expr] | None = None) -> sympy.Expr:
        """The expanded reliability in each component's own, named as by `reliability_symbols` unless given.

        >>> Structure.parallel("x1", "x2").formula()
        -R_1*R_2 + R_1 + R_2
        """
        is_given = len(symbols) if isinstance(symbols, Mapping) else symbols is not None
        given = symbols if is_given else reliability_symbols(self.components)
        own = self.by_component(given, "reliability", upper=1, arrays=False)
        terms = multivariate(self.diagram, {name: (1, index, 1) for index, name in enumerate(own)})
        return expanded(terms, list(own.values()) or [sympy.S.One])

    def reliability(self, p: Value) -> Value:
        """The probability of working. ``p`` is a number, expression or array, or a mapping of these by component.

        >>> from fractions import Fraction
        >>> Structure.parallel("a", "b").reliability({"a": Fraction(1, 2), "b": Fraction(1, 3)})
        Fraction(2, 3)
        """
        return self._probability(self.diagram, p, "reliability")

    def unreliability(self, q: Value) -> Value:
        """The probability of failure, from the components' own. It keeps its digits when they are tiny.

        >>> Structure.parallel("a", "b").unreliability(1e-12)
        1e-24
        """
        return self._probability(self.diagram.dual(), q, "failure probability")

    def survival(self, t: Value, rate: Value, shape: Value = 1) -> Value:
        """R(t), when each component survives with ``exp(-rate * t**shape)``. ``rate`` may be a mapping.

        >>> Structure.series("a", "b").survival(sympy.Symbol("t"), rate=3, shape=2)
        exp(-6*t**2)
        """
        return lifetimes.survival(self.diagram, checked(t, "The time"), *self._life(rate, shape, t))

    def mttf(self, rate: Value, shape: Value = 1) -> Value:
        """The mean time to failure: the integral of `survival`. In floats it is right to 1e-12, relatively.

        >>> Structure.parallel("a", "b").mttf(sympy.Symbol("rate"))
        3/(2*rate)
        """
        return lifetimes.mttf(self.diagram, *self._life(rate, shape))

    def minimal_paths(self) -> list[frozenset[Name]]:
        """The smallest sets of working components that make the plant work, shortest first."""
        return minimal_sets(self.diagram, "paths")

    def minimal_cuts(self) -> list[frozenset[Name]]:
        """The smallest sets of failed components that make the plant fail, shortest first."""
        return minimal_sets(self.diagram.dual(), "cuts")

    def by_component(self, given: Value, what: str, **bounds: Any) -> dict[Name, Value]:
        """One checked value for each component, from a mapping or from one value for all."""
        return per_component(self.diagram.order, given, what, whole=True, **bounds)

    def _life(self, rate: Value, shape: Value, t: Value = None) -> tuple[dict[Name, Value], Value]:
        rates, shape = self.by_component(rate, "failure rate", arrays=False), positive(shape, "The shape")
        for symbol in symbols_in([shape, *rates.values()]):
            if symbol.name == "t" or (isinstance(t, sympy.Symbol) and symbol.name == t.name):
                raise InputError(
                    f"A rate or the shape contains the time {symbol}, but must be constant. Use shape= for a Weibull "
                    "life, or give reliability() each component's own exp(-integral of its rate)."
                )
        return rates, shape

    def _probability(self, diagram: Diagram, given: Value, what: str) -> Value:
        result = probability(diagram, self.by_component(given, what, upper=1))
        if diagram.order or isinstance(given, Mapping):
            return result
        return 0 * checked(given, what) + int(result)  # No component carries the input's kind through.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Structure):
            return NotImplemented
        # Two structures agree in every state if "both work" is as likely as "either works".
        both, either = Structure.series(self, other), Structure.parallel(self, other)
        return self is other or both.reliability(sympy.S.Half) == either.reliability(sympy.S.Half)

    def __hash__(self) -> int:
        return hash(self.reliability(sympy.S.Half))

    def __repr__(self) -> str:
        return f"<Structure of {len(self.components)} components>"


def reliability_symbols(components: Iterable[Name]) -> dict[Name, sympy.Symbol]:
    """A symbol for each component's reliability: R_7 for x7, and R_pump for pump."""
    symbols: dict[Name, sympy.Symbol] = {}
    taken: set[str] = set()
    for component in as_list(components, "The components", "['x1', 'x2']"):
        text = str(component)
        name = "R_" + (text[1:] if text[:1] == "x" and text[1:].isdigit() else text)
        while name in taken:
            name += "'"
        taken.add(name)
        symbols[component] = sympy.Symbol(name)
    return symbols


def _is_like_a_path(name: Name) -> bool:
    return isinstance(name, frozenset) or (isinstance(name, tuple) and set(map(type, name)) == {str})


def _unpacked(parts: tuple[Any, ...]) -> list[Any]:
    """The parts of a block, whether given one by one or as one list."""
    if len(parts) != 1 or isinstance(parts[0], str) or not isinstance(parts[0], Iterable) or hasattr(parts[0], "adj"):
        return list(parts)
    if isinstance(parts[0], tuple):
        raise InputError(f"The tuple {parts[0]!r} could be one name or several. Put the parts in a list.")
    return as_list(parts[0], "The parts", "['a', 'b']")
