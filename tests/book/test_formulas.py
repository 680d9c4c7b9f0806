"""Each entry on the page of formulas belongs to a claim, stands in its chapter, and is right as Python."""

import re

import pytest
from chapters import PAPERS, cells, points_in_range, run, value_at

from relibook.display import latex
from relibook.display.latex import aligned_line
from relibook.display.programs import formula_record

each_paper = pytest.mark.parametrize("paper", PAPERS)
#: Line breaks, spaces, sizes of brackets and boxes, none of which changes how a formula reads.
LAYOUT = r"\\\\(?:\[\w+\])?|\\(?:q?quad|left|right|[bB]igg?[lr]?|boxed|displaystyle|times)(?![a-z])|\\[,;! ]|[\s{}&]"


def bare(source):
    return re.sub(LAYOUT, "", source)


@each_paper
def test_each_formula_names_a_claim_of_its_paper(book, paper):
    for formula in run(paper).formulas:
        assert formula.claim, formula.name
        assert book.claims[formula.claim.id]["paper"] == paper


@each_paper
def test_each_formula_stands_in_its_chapter_in_the_same_form(paper):
    shown = [output.data.get("text/markdown", "") for cell in cells(paper, "code") for output in cell.outputs]
    chapter = bare("\n".join(shown + [cell.source for cell in cells(paper, "markdown")]))
    missing = []
    for formula in run(paper).formulas:
        for lhs, expression in [(formula.lhs, formula.expression.as_expr()), *formula.where.items()]:
            # A fraction that is too long for a line is set in another way.
            forms = latex(expression), aligned_line(lhs, expression).partition("&=")[2]
            missing += [f"{formula.name}: {forms[0]}"] * all(bare(form) not in chapter for form in forms)
    assert missing == []


@each_paper
def test_the_python_to_copy_is_right_over_its_whole_range(paper):
    for formula in run(paper).formulas:
        assert formula.inputs
        scope = {}
        exec(formula_record(formula)["python"], scope)
        for point in points_in_range(formula, 60):
            expected = float(value_at(formula, formula.expression, point))
            assert scope["formula"](*point) == pytest.approx(expected, rel=1e-10, abs=1e-50), (formula.name, point)
