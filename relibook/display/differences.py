"""Boxes around the places where two forms of a result differ."""

import re
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any

from relibook.display.latex import is_matrix, latex, matrix
from relibook.display.lines import JOINT, atoms, factors, opened, terms, width

_SHORT = 9
_ALIKE = 0.6
_FEW = 4  # So many boxes can be taken in, even where they hold most terms.
_FILLER = re.compile(r"\\\\(\[\w+\])?|&|\\quad|\\,|\{\}")
_GAP = r"\,"  # So that neighbouring boxes do not touch.


def differences(first: Any, second: Any) -> tuple[str, str]:
    r"""Both in LaTeX, each with the terms boxed that the other lacks. Where most terms differ, none is boxed.

    >>> print(*differences("1 + 4 R^{2}", "1 + 3 R^{2}"), sep="\n")
    1\, \boxed{{}+ 4 R^{2}}
    1\, \boxed{{}+ 3 R^{2}}
    """
    if is_matrix(first) and is_matrix(second):
        return matrix(first, second), matrix(second, first)
    own, other = latex(first), latex(second)
    marked = _sum(own, other, ""), _sum(other, own, "")
    return (own, other) if any(map(_is_crowded, marked)) else marked


def _is_crowded(source: str) -> bool:
    boxes = [atoms(rest)[0] for rest in source.split(r"\boxed")[1:]]
    return len(boxes) > _FEW and 2 * sum(map(width, boxes)) > width(source.replace(r"\boxed", ""))


def _sum(own: str, other: str, style: str) -> str:
    return _compared(terms(own), terms(other), style, _term)


def _compared(own: list[str], other: list[str], style: str, descend: Callable[[str, str, str], str]) -> str:
    """The parts in their order. One that has no twin is boxed, or if it is long, compared with the nearest rival."""
    rivals, lone = [part for part in other if _bare(part)], []
    for index, part in enumerate(own):
        twin = next((rival for rival in rivals if _bare(rival) == _bare(part)), None)
        if twin is not None:
            rivals.remove(twin)
        elif _bare(part):
            lone.append(index)
    marked = list(own)
    for index in lone:
        part = own[index]
        if any(_unscaled(part) == _unscaled(rival) for rival in rivals):  # Only its coefficient differs.
            marked[index] = _boxed(part, style)
            continue
        likeness = {rival: SequenceMatcher(None, _bare(part), _bare(rival), False).ratio() for rival in rivals}
        nearest = max(likeness, key=likeness.__getitem__, default="")
        is_near = likeness.get(nearest, 0) > _ALIKE and _is_worth_opening(part)
        marked[index] = descend(part, nearest, style) if is_near and not style else _boxed(part, style)
        if marked[index].count("boxed") > 1 and width(part) < 2 * _SHORT:
            marked[index] = _boxed(part, style)
    return "".join(marked)


def _is_worth_opening(part: str) -> bool:
    """A monomial or a short bracket is boxed whole."""
    return any(inner in part for inner in ("e^", "frac", "'")) or ("(" in part or "[" in part) * width(part) > _SHORT


def _unscaled(part: str) -> str:
    return _bare(re.sub(r"^[-+\s]*[\d.]*", "", part))


def _term(own: str, other: str, style: str) -> str:
    """A box within a term holds a fraction, a bracket, an exponent or terms of these: never one of its letters."""
    marked = _compared(factors(own), factors(other), style, _factor)
    boxes = [factor for factor in factors(marked) if factor.strip().startswith(r"\boxed")]
    return marked if len(boxes) < 2 and all(map(_is_worth_opening, boxes)) else _boxed(own, style)


def _factor(own: str, other: str, style: str) -> str:
    mine, theirs = atoms(own), atoms(other)
    marked = list(mine)
    if len(mine) != len(theirs):
        return _boxed(own, style)
    for index, (atom, rival) in enumerate(zip(mine, theirs, strict=True)):
        group, rival_group = opened(atom), opened(rival)
        if _bare(atom) != _bare(rival):
            if not (group and rival_group) or group[0].strip().startswith(r"\begin"):
                return _boxed(own, style)
            is_script = index > 0 and mine[index - 1].strip() in ("^", "_")
            marked[index] = group[0] + _sum(group[1], rival_group[1], r"\scriptstyle " * is_script) + group[2]
    return "".join(marked)


@lru_cache(maxsize=4096)
def _bare(part: str) -> str:
    """Without what only joins or spaces it, and with its terms and factors in one order."""
    found = []
    for term in terms(_FILLER.sub(" ", part)):
        spelt = ["".join(map(_bare_atom, atoms(factor))) for factor in factors(term)]
        kept = [factor for factor in spelt if factor not in ("+", "-", "=", r"\vee")]
        found.append("-" * spelt.count("-") + " ".join(kept if "/" in kept else sorted(kept)))
    return "+".join(sorted(found))


def _bare_atom(atom: str) -> str:
    if not (group := opened(atom)):
        return atom.strip()
    return _bare(group[1]) if len(atoms(group[1])) == 1 else f"({_bare(group[1])})"


def _boxed(part: str, style: str) -> str:
    """A term's sign goes into its box. The empty group keeps the sign's spacing, and marks where a line may break."""
    front, rest = "", factors(part)
    while len(rest) > 1 and JOINT.match(rest[0]) and rest[0].strip() not in "+-":
        front += rest.pop(0)
    spacer = "{}" * (rest[0] in (" +", " -"))
    return rf"{front}{'' if style else _GAP} \boxed{{{spacer}{style}{''.join(rest).strip()}}}"
