"""Numbers beside equations, boxes around differences, and lines that fit."""

import random
import re

import pytest
import sympy as sp

from relibook import InputError
from relibook.audit import Comparison, Contrast, Paper
from relibook.audit.faults import faults
from relibook.audit.ledger import assemble, entry_of
from relibook.display import latex, output
from relibook.display.claims import claim_markdown
from relibook.display.differences import differences
from relibook.display.lines import atoms, lines_of, opened, width
from relibook.logic import R, read_matrix

a, b, s, t = sp.symbols("lambda_1 lambda_2 s t")
paper = Paper("toy")


def boxes(source):
    found = [opened(atoms(source[box.end() :])[0])[1] for box in re.finditer(r"\\boxed", source)]
    return [re.sub(r"\{\}|\\scriptstyle|\s", "", box) for box in found]


@pytest.mark.parametrize(
    ("printed", "correct", "first", "second"),
    [
        (4 * R - 7 * R**2 + R**3, 4 * R - 5 * R**2 + R**3, ["-7R^{2}"], ["-5R^{2}"]),
        (R + 3 * R**2, R - 3 * R**2, ["+3R^{2}"], ["-3R^{2}"]),
        (sp.exp(-t) + 5 * sp.exp(a * t), sp.exp(-t) + 5 * sp.exp(-a * t), [r"\lambda_{1}t"], [r"-\lambda_{1}t"]),
        ((a + b + 1) / (s + a + 2), (a + b + 1) / (s + b + 2), [r"+\lambda_{1}"], [r"+\lambda_{2}"]),
        (R + R**2, R + R**2 + R**5, [], ["+R^{5}"]),
        (read_matrix("a b \n a' c d"), read_matrix("a b \n a' c' d"), ["c"], ["c'"]),
        (a + b, b + a, [], []),
    ],
)
def test_only_what_differs_is_boxed(printed, correct, first, second):
    assert [boxes(side) for side in differences(printed, correct)] == [first, second]


@pytest.mark.parametrize("seed", range(20))
def test_exactly_the_changed_coefficients_are_boxed(seed):
    generator = random.Random(seed)
    correct = sum(generator.choice([-1, 1]) * generator.randint(2, 400) * R**k for k in range(2, 14))
    changed = generator.sample(range(2, 14), 3)
    marked, _ = differences(sp.expand(correct + sum(1000 * R**k for k in changed)), correct)
    assert sorted(int(re.search(r"\^\{(\d+)", box)[1]) for box in boxes(marked)) == sorted(changed)


def test_a_wide_fraction_is_broken_without_losing_a_term():
    above, below = sp.expand((a + b + s) ** 5), sp.expand((a + 2 * b + s) ** 4)
    lines = lines_of(latex(above / below), 40)
    assert max(width(re.sub(r"\\Big[lr].", "", line)) for line in lines) <= 42
    unspaced = re.sub(r"\s", "", rf"\Bigl[{latex(above)}\Bigr]\Big/\Bigl[{latex(below)}\Bigr]")
    assert re.sub(r"\s", "", "".join(lines)) == unspaced


def test_an_equation_has_its_number_and_verdict_beside_it():
    assert r"\tag*{(13) ✓}" in claim_markdown(paper.equation(13, "", printed=a, model=a, lhs="P"))
    assert r"\tag*{(2) ✗}" in claim_markdown(paper.equation("p", "", printed=a, model=b, lhs="P", tags="(2)"))


def test_a_long_run_is_one_table():
    forms = [a**k for k in range(1, 6)]
    text = claim_markdown(paper.equation(range(3, 8), "", printed=forms, model=forms, lhs=list("ABCDE")))
    assert "| $\\displaystyle{} E = {}$ $\\displaystyle{} \\lambda_{1}^{5}$ | (7)\u00a0✓ |" in text
    with pytest.raises(InputError, match="lists of 2"):
        paper.equation(1, "", printed=forms, model=forms, lhs=["A", "B"])


def test_a_lost_figure_names_the_verdict_on_its_data():
    figure = paper.unreadable(2, "Lost.", kind="fig", source=paper.equation(1, "", printed=a, model=b))
    assert (figure.verdict, figure.evidence) == ("unreadable", "none")
    assert figure.summary.endswith("[Equation (1)](#toy-eq-1), error.")


def test_faults_are_ranked_by_how_far_they_move_a_result():
    sizes = [None, Comparison("q", 1.01, 1), Comparison("q", 0.5, 1), Comparison("q", 1.3, 1)]
    claims = [paper.equation(n, "", printed=a, model=b, moves=moves) for n, moves in enumerate(sizes)]
    ranked = faults(assemble({"page": map(entry_of, claims)})["claims"])
    assert [fault.roots[0]["id"][-1] for fault in ranked] == ["2", "3", "1", "0"]


def test_a_wide_matrix_keeps_its_brackets():
    source = latex(read_matrix("x1 x2 x3 x4 x5 x6 x7 x8\n" * 9))
    assert lines_of(source, 20) == [source]


def test_a_wrong_coefficient_is_not_taken_for_a_wrong_exponent():
    printed, correct = (c * sp.exp(-9 * t) + d * sp.exp(-8 * t) for c, d in [(10, 3), (4, 10)])
    assert boxes(differences(printed, correct)[0]) == ["3e^{-8t}", "+10e^{-9t}"]


def test_a_row_without_a_partner_is_only_starred():
    marked, _ = differences(read_matrix("a b c \n a d e"), read_matrix("a b c'"))
    assert (boxes(marked), marked.count("bigstar")) == (["c"], 2)


def test_nothing_is_boxed_where_most_of_many_terms_differ():
    correct = sum(k * R**k for k in range(4, 17))
    assert "boxed" not in "".join(differences(sp.expand(2 * correct - 4 * R**4), correct))
    printed = 8 * R**5 - 9 * R**6 - R**7 + 7 * R**8 - 6 * R**9 + 2 * R**10
    correct = 8 * R**5 - 8 * R**6 - 6 * R**7 + 12 * R**8 - 6 * R**9 + R**10
    assert boxes(differences(printed, correct)[0]) == ["-9R^{6}", "-R^{7}", "+7R^{8}", "+2R^{10}"]


def test_a_term_is_never_cut_into_letters():
    marked, _ = differences(a * (a + b) * sp.exp(-b * t) / (a + s) + 1, (a + b) * sp.exp(-b * t) / (a + s) + 1)
    assert boxes(marked) == [r"\lambda_{1}\left(\lambda_{1}+\lambda_{2}\right)e^{-\lambda_{2}t}"]


def test_a_text_is_shown_in_its_own_order_with_only_its_difference_boxed():
    text, model = "t λ2 λ1 + (s + λ1) e^(0.02t) + 1", 1 + a * b * t + (a + s) * sp.exp(-0.02 * t)
    claim = paper.equation(1, "", printed=text, model=model, lhs="R")
    for shown in (claim_markdown(claim), output._contrast(Contrast("", "R", text, model))):
        assert r"R &= t \lambda_{2} \lambda_{1} + \left( s + \lambda_{1}\right) e^{" in shown
        assert boxes(shown) == ["0.02t", "-0.02t"]


def test_a_contrast_keeps_latex_as_it_is_and_takes_letters_of_its_own():
    assert r"\sum_i a_i/b" in output._contrast(Contrast("", "R", r"\sum_i a_i/b", a))
    assert r"\frac{S_{4} \lambda_{3}}{R_{2}}" in output._contrast(Contrast("", "R", "S4 λ3/R2", a))


def test_a_power_of_an_exponential_is_one_exponential():
    assert latex(sp.exp(t) ** sp.Rational(7, 5)) == r"e^{\frac{7 t}{5}}"
    assert latex(2 / sp.exp(t) ** 1.4) == "2 e^{- 1.4 t}"
