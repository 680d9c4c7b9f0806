"""Lines and cells from delimited text, Markdown or LaTeX."""

import csv
import re
from dataclasses import dataclass

from relibook.errors import InputError
from relibook.reading.numerals import POWER_OF_TEN, holds_several, is_number

SPACES = " "
_DELIMITERS = ("\t", ";", "|", "&", ",", SPACES)
_RULE = re.compile(r"[-=:|+\s]*[-=]{2}[-=:|+\s]*|[:|\s]*-[-:|\s]*\|[-:|\s]*")
_FENCE = re.compile(r"\s*(```|~~~)\w*\s*")
_LATEX_NOISE = re.compile(
    r"\\begin\{(?:tabular\*|tabularx)\}\{[^{}]*\}\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\\begin\{(?:tabular|array|longtable)\}(?:\[\w*\])?\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\\(?:begin|end|label|cline|caption|cmidrule(?:\(\w*\))?)\{(?:[^{}]|\{[^{}]*\})*\}(?:\[[!\w]*\])?"
    r"|\\(?:hline|toprule|midrule|bottomrule|centering|addlinespace|small|footnotesize)\b"
)
_LATEX_WORDS = {"textless": "<", "textgreater": ">", "textbar": "|", "textbackslash": "\\", "lambda": "λ", "mu": "μ"}
_LATEX_WORDS |= {"dagger": "†", "ast": "*"}


@dataclass(frozen=True)
class Line:
    """A line's number in the file, its text and its cells."""

    number: int
    text: str
    cells: tuple[str, ...]

    @property
    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]

    @property
    def numeric_share(self) -> float:
        """The share of filled cells that are numbers."""
        return sum(map(is_number, self.filled)) / max(1, len(self.filled))


def split(text: str, delimiter: str | None) -> tuple[list[Line], str]:
    """The lines that hold something, and the delimiter: the one that yields the most numbers, unless given."""
    text = re.sub(r"(?<=\d)[\u2009\u202f](?=\d{3}\b)", "", text)  # A thin space only groups digits.
    text = re.sub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", re.sub("[\ufeff\u200b-\u200f\u2060\x1a]", "", text))
    lines = re.split(r"\r\n|[\r\n\x0b\x0c\x85\u2028\u2029]", text)
    lines = ["" if _FENCE.fullmatch(line) else line for line in lines]
    if hint := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        delimiter, lines[0] = delimiter or hint[1], ""
    if delimiter in (None, "&") and _is_latex(lines):
        return _latex_rows(lines), "&"
    if delimiter is None and any("|" in line and _RULE.fullmatch(line) for line in lines):
        delimiter = "|"
    lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    if delimiter is not None:
        if len(delimiter) != 1:
            raise InputError(f"The delimiter must be one character, but is {delimiter!r}.")
        return _delimited(lines, delimiter, strict=True), delimiter
    if not any(re.search(r"[^,;\s] *\t\s*\S", line) for line in lines):  # Tabs after commas only line the cells up.
        lines = [re.sub("(?<=[,;])\t", " ", line) for line in lines]

    def merit(candidate: str) -> tuple[float, bool]:
        rows = _delimited(lines, candidate, strict=False)
        return sum(row.numeric_share for row in rows if len(row.cells) > 1), any(len(r.cells) > 1 for r in rows[-1:])

    best = max(_DELIMITERS, key=merit)
    # Spaces and commas also stand inside cells, so a rarer delimiter that divides heads and rows alike wins.
    rarer = "\t;|&" if best in (SPACES, ",") else "\t"
    best = next((mark for mark in rarer if _divides(_delimited(lines, mark, strict=False), mark, best)), best)
    return _delimited(lines, best, strict=True), best


def _divides(lines: list[Line], mark: str, rival: str) -> bool:
    """Whether the mark gives heads and rows of one width, and neither pads the rival nor stands inside its cells."""
    rows = [line for line in lines if any(line.cells[1:])]
    if len(rows) < 2 or len({len(line.cells) for line in rows}) > 1 or rows[0].numeric_share == 1:
        return False
    heads, *body = rows
    if rival == SPACES:  # The mark may stand between some columns only. A path such as 1 2 4 is longer than its head.
        are_paths = any(len(row.cells[0].split()) > len(heads.cells[0].split()) for row in body)
        return not any(holds_several(cell) for row in body for cell in row.cells[are_paths:])
    is_padding = any(rival in (cell[0], cell[-1]) for row in rows for cell in row.filled)
    return not is_padding and any(len(row.filled) > 1 and (mark == "\t" or row.numeric_share) for row in body)


def _delimited(lines: list[str], delimiter: str, strict: bool) -> list[Line]:
    if delimiter in (SPACES, "|"):
        cells_of = _words if delimiter == SPACES else _markdown_cells
        rows = [Line(number, line, cells_of(line)) for number, line in enumerate(lines, start=1)]
        return [row for row in rows if row.filled]
    rows, number = [], 1
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if strict and reader.line_num > number and "".join(lines[number - 1 : reader.line_num]).count('"') % 2:
                raise InputError(f"Line {number}: a quotation mark is never closed.")
            rows.append(Line(number, lines[number - 1], tuple(" ".join(cell.split()) for cell in cells)))
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"Line {number}: {error}.") from None
    return [row for row in rows if row.filled]


def _words(line: str) -> tuple[str, ...]:
    joined = re.sub(rf"(?<=[\d)]){POWER_OF_TEN}", "×10^", line)
    joined = re.sub(r"(?<=[\d%]) (±|\+/-|/) ?(?=\d)|(?<=\d) ([%*†‡]+)(?!\S)|(±) ", r"\1\2\3", joined)
    return tuple(quoted or word for quoted, word in re.findall(r'"([^"]*)"(?!\S)|(\S+(?: = \S+)?)', joined))


def _markdown_cells(line: str) -> tuple[str, ...]:
    cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
    plain = (re.sub(r"^(\*\*|`)(.+)\1$", r"\2", " ".join(cell.split())) for cell in cells)
    bare = (cell[1:-1] if cell[:1] == cell[-1:] == "$" and is_number(cell[1:-1]) else cell for cell in plain)
    return tuple(re.sub(r"\\([!-/:-@\[-`{-~])", r"\1", cell) for cell in bare)


def _is_latex(lines: list[str]) -> bool:
    rows = [line for line in lines if re.search(r"(?<!\\)&", line)]
    return any(r"\begin{tabular" in line for line in lines) or any(r"\\" in row for row in rows)


def _latex_rows(lines: list[str]) -> list[Line]:
    source = "\n".join(re.sub(r"(?<!\\)%.*", "", line) for line in lines)
    source = re.sub(r"\\multicolumn\{(\d\d?)\}\{[^{}]*\}\{((?:[^{}]|\{[^{}]*\})*)\}", _spread, source)
    source = _LATEX_NOISE.sub(lambda noise: "\n" * noise[0].count("\n"), source)
    # Text above the first row has no \\ to end it.
    if title := re.match(r"(?:[^&\n]*\n)+(?=[^\n]*&)", source):
        source = "\n" * title[0].count("\n") + source[title.end() :]
    rows = []
    for row in re.finditer(r"\s*(.*?)(?:\\\\(?:\[[^\]]*\])?|\\tabularnewline|\Z)", source, re.DOTALL):
        cells = tuple(_latex_text(cell) for cell in re.split(r"(?<!\\)&", row[1]))
        rows.append(Line(source.count("\n", 0, row.start(1)) + 1, row[1], cells))
    return [row for row in rows if row.filled]


def _spread(span: re.Match[str]) -> str:
    return span[2] + "&" * (int(span[1]) - 1)


def _latex_text(cell: str) -> str:
    cell = re.sub(r"\\(?:textbf|textit|emph|text|mathbf|mathrm|num)\{((?:[^{}]|\{[^{}]*\})*)\}", r"\1", cell)
    cell = re.sub(r"(?<!\\)\$|\\[()]", "", cell).replace("{,}", ",")
    cell = re.sub(
        r"(?<=\d)\^\{?(?:(\*+)|\\(dagger|ast))\}?$", lambda mark: mark[1] or _LATEX_WORDS[mark[2]], cell.strip()
    )
    cell = re.sub(r"(?<!\\)~|\\[, ;]", " ", cell)
    cell = re.sub(r"\\([A-Za-z]+)(?:\{\})?", lambda word: _LATEX_WORDS.get(word[1], word[0]), cell)
    return " ".join(re.sub(r"\\([_%$&#{}])", r"\1", cell).split())
