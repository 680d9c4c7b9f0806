"""Numbers that are written in words: counts such as "forty-five", and ratios such as "half" or "a third"."""

import re
import unicodedata
from fractions import Fraction

_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_SMALL += " seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_PARTS = "third quarter fifth sixth seventh eighth ninth tenth"
_ADDED = {word: n for n, word in enumerate(_SMALL.split())} | {w: 10 * n for n, w in enumerate(_TENS.split(), 2)}
_SCALES = {"dozen": 12, "hundred": 100, "thousand": 10**3, "million": 10**6, "billion": 10**9}
_DIVISORS = {word: n for n, word in enumerate(_PARTS.split(), 3)} | {f"{word}th": n for word, n in _SCALES.items()}
_MULTIPLES = {"hal": Fraction(1, 2), "twice": 2, "doubl": 2, "thrice": 3, "tripl": 3, "quadrupl": 4}

_WORD = rf"(?:{'|'.join(sorted([*_ADDED, *_SCALES], key=len, reverse=True))})"
_CARDINAL = rf"{_WORD}(?:(?:[ -]|(?<=hundred) and |(?<=thousand) and ){_WORD})*"
_PART = rf"(?:{'|'.join(_DIVISORS)})"
#: What follows a ratio, and not the same word in "a third route", "appears twice" or "a double root".
_COMPARED = r"\s+(?:as|of|the|that|its|their|our|what|too|more|less|(?:long|short|high|low|larg|small)er|above|below)\b"
COUNT = rf"(?i:\b{_CARDINAL}\b)"
RATIO = (
    rf"(?i:\b(?:{_CARDINAL}[ -]{_PART}s|(?:a|an|one)[ -]{_PART}(?={_COMPARED}|\s*[.,;<]|\s*$)|{_CARDINAL}-?fold"
    r"|(?:one[ -])?(?<!first )(?<!second )(?<!other )(?<!each )half"
    r"|(?<!two )(?<!both )(?:halve|double|triple|quadruple)[sd]"
    rf"|(?:twice|thrice|double|triple)(?={_COMPARED}|\s*<!--=))\b|[¼-¾⅐-⅞])"
)


def amount(text):
    """The number that a match of COUNT or RATIO stands for."""
    if len(text) == 1:
        return Fraction(unicodedata.numeric(text)).limit_denominator(10)
    total = group = Fraction(0)
    for word in re.findall(r"[a-z]+", text.lower().removesuffix("fold")):
        if word in _ADDED:
            group += _ADDED[word]
        elif word in _SCALES:
            group = (group or 1) * _SCALES[word]
            total, group = (total + group, 0) if _SCALES[word] >= 1000 else (total, group)
        elif word.removesuffix("s") in _DIVISORS:
            return Fraction(total + group or 1, _DIVISORS[word.removesuffix("s")])
        elif multiple := next((n for stem, n in _MULTIPLES.items() if word.startswith(stem)), None):
            return multiple
    return total + group
