"""Repair times that are not exponential. A clock starts when its state is entered, unless it is `continuing`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np
import sympy

from relibook.errors import InputError
from relibook.values import Value, positive, to_sympy


class Course(NamedTuple):
    """The moves of a plant during one repair."""

    #: For an array of times, the chance of each state from each state.
    chances: Callable[[np.ndarray], np.ndarray]
    #: At least 1. The chances stay bounded for complex times within π/2 over this of the real axis.
    regularity: float


class RepairTime(ABC):
    """The distribution of a repair's duration. It stands in a transition in place of a rate."""

    mean: Value

    @abstractmethod
    def transform(self, s: sympy.Expr) -> sympy.Expr:
        """S̄(s), the Laplace transform of the density."""

    @abstractmethod
    def survival_transform(self, s: np.ndarray) -> np.ndarray:
        """(1 − S̄(s))/s in floats, for s with a positive real part. Nothing cancels when s is small."""

    @abstractmethod
    def sample(self, generator: np.random.Generator, size: int) -> np.ndarray:
        """Random durations."""

    def float_transform(self, s: float) -> float:
        """S̄(s) in floats."""
        return float(self.transform(to_sympy(s)))

    def dwell_and_finish(self, s: np.ndarray, course: Course | None = None) -> tuple[np.ndarray, np.ndarray]:
        """(1 − S̄(s))/s and S̄(s) in floats; or, with a ``course``, the matrices that `continuing.py` defines."""
        if course:
            raise InputError(f"The repair time {self} cannot go on across a transition in floats. Use simulate().")
        dwell = self.survival_transform(s)
        return dwell, 1 - s * dwell if np.iscomplexobj(s) else np.array([self.float_transform(z) for z in s])

    def with_parameters(self, change: Callable[[Value], Value]) -> "RepairTime":
        """The same kind of time, with each parameter changed."""
        return replace(self, **{name: change(value) for name, value in self.parameters.items()})  # type: ignore[type-var]

    @property
    def parameters(self) -> dict[str, Value]:
        """The numbers or expressions that define it, by name."""
        return {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]

    def __post_init__(self) -> None:
        for name, value in self.parameters.items():
            object.__setattr__(self, name, positive(value, f"The {name} of the {type(self).__name__} repair time"))


@dataclass(frozen=True)
class Erlang(RepairTime):
    """The sum of ``stages`` equal exponential stages.

    >>> Erlang(stages=2, mean=1).transform(sympy.Symbol("s"))
    4/(s + 2)**2
    """

    stages: int
    mean: Value

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.stages, int | sympy.Integer):
            raise InputError(f"The number of stages must be a whole number, but is {self.stages}.")

    def transform(self, s: sympy.Expr) -> sympy.Expr:
        rate = self.stages / to_sympy(self.mean)
        return rate**self.stages / (s + rate) ** self.stages

    def survival_transform(self, s: np.ndarray) -> np.ndarray:
        rate = int(self.stages) / float(self.mean)
        return sum((rate / (s + rate)) ** stage for stage in range(self.stages)) / (s + rate)

    def sample(self, generator: np.random.Generator, size: int) -> np.ndarray:
        return generator.gamma(int(self.stages), float(self.mean) / int(self.stages), size)


def Exponential(mean: Value) -> Erlang:
    """An exponential repair time: the same model as the constant rate 1/mean, solved as a general one."""
    return Erlang(1, mean)


@dataclass(frozen=True)
class Fixed(RepairTime):
    """A repair that always takes exactly ``mean``."""

    mean: Value

    def transform(self, s: sympy.Expr) -> sympy.Expr:
        return sympy.exp(-s * to_sympy(self.mean))

    def survival_transform(self, s: np.ndarray) -> np.ndarray:
        return -np.expm1(-s * float(self.mean)) / s

    def dwell_and_finish(self, s: np.ndarray, course: Course | None = None) -> tuple[np.ndarray, np.ndarray]:
        if not course:
            return self.survival_transform(s), np.exp(-s * float(self.mean))
        # The dwell over twice a time is that over the time, and as much again from where that leaves the plant.
        times = float(self.mean) * 2.0 ** np.arange(-80, 1)
        *moves, whole = course.chances(times)
        dwell = times[0] * np.eye(len(whole))[:, :, None] * np.ones(len(s))
        for x, move in zip(times, moves, strict=False):
            dwell = dwell + np.exp(-s * x) * np.tensordot(move, dwell, axes=1)
        return dwell.transpose(2, 0, 1), np.exp(-s * times[-1])[:, None, None] * whole

    def sample(self, generator: np.random.Generator, size: int) -> np.ndarray:
        return np.full(size, float(self.mean))


@dataclass(frozen=True)
class Weibull(RepairTime):
    """A Weibull repair time with the given shape and mean. A shape below 1 has a long tail."""

    shape: Value
    mean: Value

    @property
    def scale(self) -> sympy.Expr:
        """The time by which all but 1/e of repairs have ended."""
        return to_sympy(self.mean) / sympy.gamma(1 + 1 / to_sympy(self.shape))

    def transform(self, s: sympy.Expr) -> sympy.Expr:
        u = sympy.Symbol("u_W", positive=True)
        return sympy.Integral(sympy.exp(-u - s * self.scale * u ** (1 / to_sympy(self.shape))), (u, 0, sympy.oo))

    def survival_transform(self, s: np.ndarray) -> np.ndarray:
        return np.array([self.dwell_and_finish(np.array([z]))[0][0] for z in s])

    def dwell_and_finish(self, s: np.ndarray, course: Course | None = None) -> tuple[np.ndarray, np.ndarray]:
        """By the trapezoidal rule in log x, along a ray turned into the complex plane, which damps the oscillation."""
        shape, scale = float(self.shape), float(self.scale)
        narrowing = max(shape, course.regularity if course else 1)
        turn, step = np.exp(-0.5j * np.angle(s[-1]) / narrowing), 0.125 / narrowing
        first = -(60 if course else 36) / min(shape, 1) - np.log(max(1, np.abs(s).max() * scale))
        logs, total = np.arange(first, np.log(45 * (1 + narrowing + narrowing / shape)) / shape, step), np.zeros(())
        for part in np.array_split(logs, min(len(logs), 8 + len(s) // 64)):
            x, power = scale * np.exp(part) * turn, np.exp(shape * part) * turn**shape
            weights = step * np.array([x, shape * power])[:, None] * np.exp(-np.outer(s, x) - power)
            total = total + np.tensordot(weights, course.chances(x) if course else np.ones(len(x)), axes=1)
        return total[0], total[1]

    def sample(self, generator: np.random.Generator, size: int) -> np.ndarray:
        return float(self.scale) * generator.weibull(float(self.shape), size)


@dataclass(frozen=True)
class General(RepairTime):
    """An unspecified repair time, with the symbolic transform S̄_name(s) and mean M_name.

    `StateModel.subs` replaces it by another repair time, by a constant rate or by 0.

    >>> General("1").transform(sympy.Symbol("s")), General("1").mean
    (Sbar_1(s), M_1)
    """

    name: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "mean", sympy.Symbol(f"M_{self.name}", positive=True))

    @property
    def parameters(self) -> dict[str, Value]:
        return {"mean": self.mean}

    def with_parameters(self, change: Callable[[Value], Value]) -> "General":
        return self

    def transform(self, s: sympy.Expr) -> sympy.Expr:
        return sympy.Function(f"Sbar_{self.name}")(s)

    def survival_transform(self, s: np.ndarray) -> np.ndarray:
        raise InputError(f"No distribution was given for {self}.")

    def sample(self, generator: np.random.Generator, size: int) -> np.ndarray:
        raise InputError(f"No distribution was given for {self}.")
