"""The forms on the page of formulas, against the expressions that the chapters derive."""

import re
from decimal import Decimal

import mpmath
import pytest
from books import ROOT
from chapters import PAPERS, points_in_range, run, value_at

pytestmark = pytest.mark.site


@pytest.fixture(scope="module")
def forms(tab):
    tab.goto((ROOT / "_build/html/book/formulas.html").as_uri())
    return lambda paper: tab.locator(f"section[id^='formula-{paper}-'] form.calculator").all()


def answer(form, values):
    for field, value in zip(form.locator("input").all(), values, strict=True):
        field.evaluate("(field, value) => field.value = value", str(value))
    field.dispatch_event("input")
    return form.locator("output").inner_text()


def agrees(line, expected):
    shown = line.partition(": ")[2]
    if shown.startswith("no value"):
        return abs(expected) > 1e50
    return abs(mpmath.mpf(shown) - expected) <= 5.1e-7 * abs(expected) + 1e-50


@pytest.mark.parametrize("paper", PAPERS)
def test_each_form_gives_the_package_s_value(forms, paper):
    for form, formula in zip(forms(paper), run(paper).formulas, strict=True):
        complement = 1 - formula.expression if formula.complement else None
        expressions = [e for e in (formula.expression, complement, formula.error, formula.printed) if e is not None]
        for point in points_in_range(formula, 6):
            lines = answer(form, point).splitlines()
            assert lines[0].startswith("Correct: " if formula.error is None else "Approximately: ")
            assert Decimal(lines[0].partition(": ")[2]).is_finite()
            for line, expression in zip(lines, expressions, strict=True):
                assert agrees(line, value_at(formula, expression, point)), (formula.name, point, line)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("", "write a number"),
        ("0,9", "write a number"),
        ("<b>", "write a number"),
        ("1/2/4", "write a number"),
        ("1/2×10^-5", "write a number"),
        ("1/0", "divided by zero"),
        ("-1", "at least 0"),
        ("2", "at most 1"),
    ],
)
def test_a_bad_value_gets_a_message(forms, typed, message):
    said = answer(forms("sharma")[0], [typed])
    assert message in said
    assert not re.search("Correct|NaN", said)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("1/8760", "0.000114155251141552511"),
        ("2×10^-5", "0.00002"),
        ("2 x 10^(−5)", "0.00002"),
        ("2·10⁻⁵", "0.00002"),
        ("10^{-5}", "0.00001"),
        (" 1e−5 ", "0.00001"),
    ],
)
def test_a_value_may_be_typed_as_a_page_prints_it(forms, typed, plain):
    said = answer(forms("sharma")[0], [typed])
    assert said.startswith("Correct: ")
    assert said == answer(forms("sharma")[0], [plain])
