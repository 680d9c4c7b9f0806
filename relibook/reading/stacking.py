"""A table that was pasted with one cell to a line."""

from itertools import pairwise

from relibook.errors import InputError, say_assumed
from relibook.reading.numerals import is_value, parts
from relibook.reading.splitting import Line


def unstacked(heads: list[Line], cells: list[Line]) -> list[Line]:
    """The heads and the rows. Row after row is trusted only if the first column runs in order."""
    lines = [_row([line]) for line in heads + cells]
    texts, width = [line.text for line in lines], len(heads)
    words, body = [at for at, text in enumerate(texts) if not is_value(text)], texts[width:]
    if len(words) > 1 and words[1] > 2 and [*words, len(texts)] == [*range(0, len(texts) + 1, words[1])]:
        return [_row(lines[at :: words[1]]) for at in range(words[1])]  # Column after column.
    if not 2 <= width <= len(body) or heads[-2].number + 1 < heads[-1].number == cells[0].number - 1:
        return lines[max(0, width - 1) :]
    if len(body) > 2 and _is_ordered(body):
        say_assumed(f"Line {heads[-2].number} is taken for a title. An empty line under it says so.")
        return lines[width - 1 :]
    # A title, or a head on two lines, makes the heads too many.
    fitting = [size for size in range(width, 1, -1) if not len(body) % size and _is_ordered(body[::size])]
    if width != max(fitting, key=lambda size: _likeness(body, size), default=0):
        raise InputError(
            f"From line {heads[0].number} on there is one cell to a line, and the columns cannot be told. "
            "Put each row on one line, or an empty line under a title."
        )
    return [_row(lines[at : at + width]) for at in range(0, len(lines), width)]


def _row(lines: list[Line]) -> Line:
    cells = tuple(line.text.strip() for line in lines)
    return Line(lines[0].number, "\t".join(cells), cells)


def _is_ordered(column: list[str]) -> bool:
    values = [float(key.number) for key in map(parts, column) if key and "/" not in key.number]
    return len(values) == len(column) and len({a < b for a, b in pairwise(values) if a != b}) == 1


def _likeness(cells: list[str], width: int) -> float:
    """The share of cells that have as many decimals as the one above."""
    decimals = [len(cell.replace(",", ".").partition(".")[2]) for cell in cells]
    return sum(a == b for a, b in zip(decimals, decimals[width:], strict=False)) / (len(cells) - width)
