"""The plant's reliability, if the slip of (17) is made throughout the expansion.

Each component has the reliability p. The last factor p is the output switch.
"""

import math
from collections import Counter
from functools import cache

from brackets import multiplied_out, read_groups, with_failed, with_slip

from relibook.logic import shannon_expand

from printed import equations as printed

# Our model-labelled reading of the columns of the garbled (21). Many pivots are guesses.
# A split is (pivot, part where it has failed, part where it works), and END is a leaf.
END = None
_5, _6, _7, _8, _10, _12 = ((pivot, END, END) for pivot in (5, 6, 7, 8, 10, 12))
# fmt: off
_00 = (14, END, (9, (10, END, _6), (10, END, (6, END, _5))))
_01 = (5, (7, END, (11, (8, END, _12), (8, END, _12))),
          (6, (7, END, (8, END, (11, _12, _12))),
              (7, (9, _10, (14, END, _10)), _8)))
_100 = (11, (10, END, _6), (10, END, (7, END, _6)))
_101 = (11, (9, (10, END, _6), (10, (5, END, _6), (5, END, _6))),
            (10, (9, (7, END, _6), (7, END, (6, END, _5))),
                 (9, (7, END, _6), (7, END, _6))))
_110 = (12, (11, (10, END, (6, END, _7)), (10, END, (7, END, _6))),
            (11, (10, (8, END, _7), (8, END, (7, END, _6))),
                 (7, END, (10, _8, (8, END, _6)))))
_111 = (5, (6, (7, END, _8), (7, END, _8)),
           (6, (12, (11, END, _7), (8, END, (11, END, _7))), _7))
# fmt: on
GUESSED_TREE = (15, (16, _00, _01), (16, (14, _100, _101), (14, _110, _111)))


def leaf_count(tree):
    return 1 if tree is END else leaf_count(tree[1]) + leaf_count(tree[2])


def on_guessed_tree(p):
    """The slip is made at each split of that tree, and each leaf is summed rightly."""

    def chance(groups, tree):
        if tree is END:
            return shannon_expand(multiplied_out(groups)).probability(p)
        number, if_failed, if_working = tree
        failed = chance(with_failed(groups, f"x{number}"), if_failed)
        return (1 - p) * failed + p * chance(
            with_slip(groups, f"x{number}"), if_working
        )

    return p * chance(read_groups(3), GUESSED_TREE)


def over_all_pivots(p):
    """The least and greatest chance, if the splits go on until no letter repeats.

    After the paper's legible pivots, every repeated letter is tried at every split.
    """

    def split(failed, working):
        return [(1 - p) * a + p * b for a, b in zip(failed, working, strict=True)]

    @cache
    def after_any(groups):
        parts = [part for group in groups for part in (group.head, *group.bracket)]
        letters = Counter(letter for part in parts for letter in part)
        choices = [
            split(
                after_any(with_failed(groups, x)), after_any(with_slip(groups, x))
            )
            for x in letters
            if letters[x] > 1
        ]
        if not choices:
            return [_non_iterated(groups, p)] * 2
        return min(low for low, _ in choices), max(high for _, high in choices)

    def after_legible(groups, subscript):
        if subscript not in printed.pivots:
            return after_any(groups)
        pivot = printed.pivots[subscript]
        return split(
            after_legible(with_failed(groups, pivot), subscript + "0"),
            after_legible(with_slip(groups, pivot), subscript + "1"),
        )

    return [p * chance for chance in after_legible(read_groups(3), "")]


def _non_iterated(groups, p):
    def any_of(chances):
        return 1 - math.prod(1 - chance for chance in chances)

    return any_of(
        p ** len(group.head) * any_of(p ** len(part) for part in group.bracket)
        for group in groups
    )
