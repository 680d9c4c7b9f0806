"""Matrices in the paper's bracketed form, and the slip that is made on them."""

from dataclasses import dataclass

from relibook.logic import Product

from printed import equations as printed


@dataclass(frozen=True)
class Group:
    """The components that some rows share, and the alternatives behind them."""

    head: frozenset[str]
    bracket: tuple[frozenset[str], ...]


def read_groups(number):
    """A printed matrix. A row gives its first two letters to the indented rows."""
    groups = []
    for line in printed.matrices[number].strip().splitlines():
        letters = line.split()
        if line.startswith(" "):
            last = groups.pop()
            groups.append(Group(last.head, (*last.bracket, frozenset(letters))))
        else:
            groups.append(Group(frozenset(letters[:2]), (frozenset(letters[2:]),)))
    return tuple(groups)


def multiplied_out(groups):
    """The plain rows."""
    return [
        Product(group.head | part) for group in groups for part in group.bracket
    ]


def as_printed(number):
    """The rows of a printed matrix, with its blank cells filled in."""
    return multiplied_out(read_groups(number))


def with_failed(groups, pivot):
    """Strike out whatever needs the pivot."""
    kept = [
        Group(
            group.head, tuple(part for part in group.bracket if pivot not in part)
        )
        for group in groups
        if pivot not in group.head
    ]
    return tuple(group for group in kept if group.bracket)


def with_slip(groups, pivot):
    """Erase a working pivot, and wrongly strike out an alternative that it empties.

    That alternative should make its bracket true. Here it does so only if it is alone.
    """

    def reduced(bracket):
        erased = (part - {pivot} for part in bracket)
        return tuple(filter(None, erased)) or (frozenset(),)

    return tuple(Group(g.head - {pivot}, reduced(g.bracket)) for g in groups)


def slipped_groups(subscript):
    """The function y with this subscript, reached from the printed g with the slip."""
    groups = read_groups(3)
    for depth, digit in enumerate(subscript):
        step = with_slip if int(digit) else with_failed
        groups = step(groups, printed.pivots[subscript[:depth]])
    return groups


def slipped_rows(number):
    """What the slip gives in place of the paper's equation of this number."""
    return multiplied_out(slipped_groups(printed.subscripts[number]))
