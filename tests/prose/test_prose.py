"""What a reader copies from the text is what the code computes."""

import functools
import random
import re
from pathlib import Path
from types import SimpleNamespace

import pytest
import sympy as sp
from books import ROOT
from chapters import NOTEBOOKS, PAPERS, cells, points_in_range, run, value_at
from prose.formulas import arguments, sides
from prose.statements import MARK, MATHEMATICS, blanked, phrase, problems, sentences_in

from relibook.display.programs import formula_record
from relibook.logic import read_matrix
from relibook.publish.records import read_book

PAGES = {name: ROOT / f"book/{name}.md" for name in ("intro", "findings", "formulas", "lessons")}
PAGES["readme"] = ROOT / "README.md"
PLANTS = 60


@functools.cache
def value_of(name, mark):
    if name in NOTEBOOKS:
        return eval(mark, run(name).names)
    chapters = {paper: SimpleNamespace(**run(paper).names) for paper in PAPERS if paper in mark}
    return eval(mark, {"book": read_book(ROOT), "sp": sp, **chapters})


def notation(name):
    path = Path(__file__).with_name("notation") / f"{name}.txt"
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line.strip()] if path.exists() else []


def texts(name):
    if name in PAGES:
        return [PAGES[name].read_text(encoding="utf-8")]
    return [cell.source for cell in cells(name, "markdown")]


def programs(name):
    if name in PAGES:
        return []
    files = [path for path in sorted(NOTEBOOKS[name].parent.glob("*.py")) if path.name != "verify.py"]
    return [path.read_text(encoding="utf-8") for path in files] + [cell.source for cell in cells(name, "code")]


def everything(name):
    return texts(name) + [sentence for code in programs(name) for sentence in sentences_in(code)]


def check(name, text):
    return problems(text, functools.partial(value_of, name), notation(name))


@pytest.mark.parametrize("name", [*NOTEBOOKS, *PAGES])
def test_each_number_and_formula_is_the_code_s(name):
    found = [problem for text in everything(name) for problem in check(name, text)]
    assert not found, "\n".join(["", *found])


@pytest.mark.parametrize("name", [*NOTEBOOKS, *PAGES])
def test_each_listed_phrase_is_in_the_text(name):
    text = "\n".join(everything(name))
    assert [line for line in notation(name) if not phrase(line).search(text)] == []


@pytest.mark.parametrize("paper", PAPERS)
def test_the_stored_opening_is_the_fresh_one(paper):
    (cell,) = [cell for cell in cells(paper, "code") if "reserve_opening()" in cell.source]
    stored, fresh = [item.data for item in cell.outputs][-len(run(paper).opening) :], run(paper).opening
    assert "boxed" in fresh[0]["text/markdown"]
    for kind in ("text/markdown", "text/plain"):
        assert [data.get(kind) for data in stored] == [data.get(kind) for data in fresh]


def places_to_plant(text):
    """Each digit and sign of a result: of a number in the words, and of a formula's sides that are more than a name."""
    visible = re.sub(MARK, lambda mark: " " * len(mark[0]), blanked(text), flags=re.DOTALL)
    for found in re.finditer(rf"{MATHEMATICS}|(?<![\w.])(?<![A-Za-z]-)\d[\d.]*", visible):
        parts = sides(found[0].strip("$")) if found[0].startswith("$") else [found[0]]
        for part in parts:
            if arguments(part) is None and found[0].count(part) == 1:
                start = found.start() + found[0].index(part)
                yield from (start + at.start() for at in re.finditer(r"\d|(?<= )[-+](?= )", part))


@pytest.mark.parametrize("name", [*NOTEBOOKS, "readme"])
def test_each_change_planted_in_the_text_is_caught(name):
    generator, missed = random.Random(name), []
    places = [(text, at) for text in texts(name) for at in places_to_plant(text)]
    assert places
    for text, at in generator.sample(places, min(PLANTS, len(places))):
        wrong = {"-": "+", "+": "-"}.get(text[at]) or generator.choice([d for d in "23456789" if d != text[at]])
        planted = text[:at] + wrong + text[at + 1 :]
        if not check(name, planted):
            missed.append(planted[max(0, at - 30) : at + 30])
    assert missed == []


@pytest.mark.parametrize("paper", PAPERS)
def test_each_number_typed_into_a_claim_or_caption_is_caught(paper):
    field = r"\{(?:number\([^{}\"']*\)|[^{}\"'\n]+:[+,]*\.\d[fge%])\}"
    places = [(code, found) for code in programs(paper) for found in re.finditer(field, code)]
    caught = []
    for code, found in random.Random(paper).sample(places, min(PLANTS, len(places))):
        planted = set(sentences_in(code[: found.start()] + "0.9469" + code[found.end() :])) - set(sentences_in(code))
        caught += [bool(check(paper, sentence)) for sentence in planted]
    assert caught
    assert all(caught)


a, b, R = sp.symbols("lambda_1 lambda_2 R")
VALUES = {
    "polynomial": 161 * R**8 - 4 * R**9,
    "life": (a + b) / (a * b + a**2),
    "gain": 0.391,
    "small": 0.4506984,
    "curve": sp.exp(-0.02 * R) / 8 + 0.31416 * sp.exp(-R),
    "row": read_matrix("x1 x4'")[0],
    "count": 7,
    "time": 100,
}


@pytest.mark.parametrize(
    ("right", "mark", "old", "new"),
    [
        ("$$\nR_S = 161R^8 - 4R^{9}.\n$$\n", "polynomial", "161", "116"),
        (r"$\mathrm{MTTF} = \frac{\lambda_1 + \lambda_2}{\lambda_1 (\lambda_1 + \lambda_2)}$", "life", "_1 (", "_2 ("),
        ("39%", "gain", "39", "93"),
        ("0.450698", "small", "0.450698", "0.45069"),
        (r"$0.450698/\sqrt{R}$", "small / R**0.5", "698", "699"),
        ("$R(100) = 0.391$", "time, gain", "100", "10"),
        ("$0.125 e^{-0.02 R} + 0.314 e^{-R}$", "curve", "-0.02", "0.02"),
        ("$x_1 x_4'$", "row", "'", ""),
        ("Seven", "count", "Seven", "Six"),
        (r"$4.5 \times 10^{-1}$", "small", "-1", "-2"),
    ],
)
def test_a_right_statement_passes_and_a_changed_one_does_not(right, mark, old, new):
    def value(mark):
        return eval(mark, {"R": R, **VALUES})

    assert problems(f"It is {right}<!--= {mark} --> here.", value) == []
    assert problems(f"It is {right.replace(old, new)}<!--= {mark} --> here.", value)
    assert problems(f"It is {right} here.", value)


def test_references_and_names_need_no_mark():
    assert problems(r"By (20), Tables 2 and 3 give $R(t)$, $\lambda_1, \bar{P}_{10}(s)$ and $R(0) = 1$.", None) == []
    assert problems("0.5<!--= 0.5 -->", None)


@pytest.mark.parametrize("paper", PAPERS)
def test_the_python_to_copy_is_right_over_its_whole_range(paper):
    assert run(paper).formulas
    for formula in run(paper).formulas:
        assert formula.inputs
        scope = {}
        exec(formula_record(formula)["python"], scope)
        for point in points_in_range(formula, 60):
            expected = float(value_at(formula, formula.expression, point))
            assert scope["formula"](*point) == pytest.approx(expected, rel=1e-10, abs=1e-50), (formula.name, point)


@pytest.mark.parametrize("name", ["intro", "findings", "formulas", "lessons"])
@pytest.mark.parametrize("result", ["0.9469", "93%", "$116 R^{13}$", "seven"])
def test_a_result_typed_into_a_page_of_words_is_caught(name, result):
    assert check(name, f"{texts(name)[0]}\nIt is {result}.")
