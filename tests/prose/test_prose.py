"""What a reader copies from the text is what the code computes."""

import functools
import random
import re
from pathlib import Path
from types import SimpleNamespace

import pytest
import sympy as sp
from books import ROOT
from chapters import NOTEBOOKS, PAPERS, cells, modules, run
from prose.formulas import arguments, sides
from prose.statements import MARK, MATHEMATICS, blanked, phrase, problems, sentences_in

from relibook.publish.records import read_book

PAGES = {name: ROOT / f"book/{name}.md" for name in ("intro", "findings", "formulas", "lessons")}
PAGES["readme"] = ROOT / "README.md"
#: The guide's notebook is about a made-up paper, and has tests of its own.
CHAPTERS = [name for name, path in NOTEBOOKS.items() if path.parent.name != "guide"]
PLANTS = 60


@functools.cache
def stored_book():
    return read_book(ROOT)


@functools.cache
def value_of(name, mark):
    if name in NOTEBOOKS:
        return eval(mark, run(name).names)
    chapters = {paper: SimpleNamespace(**run(paper).names) for paper in PAPERS if paper in mark}
    return eval(mark, {"book": stored_book(), "sp": sp, **chapters})


@functools.cache
def notation(name):
    path = Path(__file__).with_name("notation") / f"{name}.txt"
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line.strip()] if path.exists() else []


def texts(name):
    if name in PAGES:
        return [PAGES[name].read_text(encoding="utf-8")]
    return [cell.source for cell in cells(name, "markdown")]


def programs(name):
    """The code that words claims and captions. What the paper prints is not ours to compute."""
    if name in PAGES:
        return []
    files = [path for path in modules(name) if not {"verify", "printed"} & {path.stem, path.parent.name}]
    return [path.read_text(encoding="utf-8") for path in files] + [cell.source for cell in cells(name, "code")]


def everything(name):
    return texts(name) + [sentence for code in programs(name) for sentence in sentences_in(code)]


@functools.cache
def values_in(name):
    return functools.partial(value_of, name)


def check(name, text):
    return problems(text, values_in(name), notation(name))


@pytest.mark.parametrize("name", [*CHAPTERS, *PAGES])
def test_each_number_and_formula_is_the_code_s(name):
    if name in NOTEBOOKS:
        run(name)  # A failure of the notebook must not pass for a mistyped mark.
    found = [problem for text in everything(name) for problem in check(name, text)]
    assert not found, "\n".join(["", *found])


@pytest.mark.parametrize("name", [*CHAPTERS, *PAGES])
def test_each_listed_phrase_is_in_the_text(name):
    text = "\n".join(everything(name))
    assert [line for line in notation(name) if not phrase(line).search(text)] == []


def places_to_plant(text):
    """Each digit and sign of a result: of a number in the words, and of a formula's sides that are more than a name."""
    visible = re.sub(MARK, lambda mark: " " * len(mark[0]), blanked(text), flags=re.DOTALL)
    for found in re.finditer(rf"{MATHEMATICS}|(?<![\w.])(?<![A-Za-z]-)\d[\d.]*", visible):
        parts = sides(found[0].strip("$")) if found[0].startswith("$") else [found[0]]
        for part in parts:
            if arguments(part) is None and found[0].count(part) == 1:
                start = found.start() + found[0].index(part)
                yield from (start + at.start() for at in re.finditer(r"\d|(?<= )[-+](?= )", part))


@pytest.mark.parametrize("name", [*CHAPTERS, "readme"])
def test_each_change_planted_in_the_text_is_caught(name):
    generator, missed = random.Random(name), []
    places = [(text, at) for text in texts(name) for at in places_to_plant(text)]
    assert places or not re.search(MARK, "".join(texts(name)))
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
    assert caught or not places
    assert all(caught)


@pytest.mark.parametrize("name", ["intro", "findings", "formulas", "lessons"])
@pytest.mark.parametrize("result", ["0.9469", "93%", "$116 R^{13}$", "seven"])
def test_a_result_typed_into_a_page_of_words_is_caught(name, result):
    assert check(name, f"{texts(name)[0]}\nIt is {result}.")
