"""The check of the prose, on made-up sentences."""

import pytest
import sympy as sp
from prose.statements import problems

from relibook.logic import read_matrix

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
    "high": 0.9,
    "low": 0.8,
    "share": 0.49,
}


def value(mark):
    return eval(mark, {"R": R, **VALUES})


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
        (".45", "small", "45", "46"),
        ("−.45", "-small", "−", ""),
        ("39 per cent", "gain", "39", "38"),
        ("thirty-nine percent", "gain", "-nine", ""),
        ("one percent", "1 / time", "one", "two"),
        ("a hundred", "time", "hundred", "thousand"),
        ("two thousand one hundred and seven", "21 * time + count", "two", "three"),
        ("half", "share", "half", "a third"),
        ("½", "share", "½", "⅓"),
        ("halved", "share", "halved", "doubled"),
        ("two fifths", "gain", "two", "three"),
        ("sevenfold", "count", "seven", "six"),
        ("two times", "1 / share", "two", "three"),
        ("**39%**", "gain", "39", "93"),
        ("_39%_", "gain", "39", "93"),
        ("*seven*", "count", "seven", "six"),
        ("**$0.391$**", "gain", "391", "392"),
        ("[39%](#gain)", "gain", "39", "93"),
        ("$0.9 > 0.8$", "high, low", ">", "="),
        ("$0.8 < R = 0.9$", "low, high", "<", "="),
        (r"$0.8 \leq 0.9$", "low, high", "leq", "geq"),
        (r"$0.9 \ne 0.8$", "high, low", "ne", "approx"),
        (r"$R(100) = 0.391 = 39\%$", "time, gain, gain", "= 39", "< 39"),
        ("$R_{1,2} = 0.9, S = 0.8$", "high, low", ", S", ""),
    ],
)
def test_a_right_statement_passes_and_a_changed_one_does_not(right, mark, old, new):
    assert problems(f"It is {right}<!--= {mark} --> here.", value) == []
    assert problems(f"It is {right.replace(old, new)}<!--= {mark} --> here.", value)
    assert problems(f"It is {right} here.", value)


def test_references_and_names_need_no_mark():
    assert problems(r"By (20), Tables 2 and 3 give $R(t)$, $\lambda_1, \bar{P}_{10}(s)$ and $R(0) = 1$.", None) == []
    assert problems("0.5<!--= 0.5 -->", None)


@pytest.mark.parametrize(
    "text",
    [
        "It is .95 there.",
        "It is `.95` there.",
        "It is near-0.95 there.",
        "It is thirty percent more.",
        "It is 1 percent more.",
        "It is half the true one.",
        "It is twice as long.",
        "It is a third of that.",
        "It falls by a quarter.",
        "This slip halves the life.",
        "It is two orders of magnitude less.",
        "In that case 45 hours remain.",
        "In the worst case 45 remain.",
        "At this step 12 rows remain.",
        "In steady state 45 hours are lost.",
        "The paper states 45 values.",
        "In Table 2, 45 values agree.",
        "In Tables 1 and 2, 45 values agree.",
        "It rises in row 2 to 45.",
    ],
)
def test_a_result_without_a_mark_is_caught(text):
    (problem,) = problems(text, value)
    assert "is tied to no code" in problem


@pytest.mark.parametrize(
    "text",
    [
        "A third route shows that state 10 is left twice, by a double root.",
        "In the paper's Table 12, the first half agrees with rows 4 to 6, 8 and 9.",
        "See Section 2.3, Case 4, `sharma-table-2`, and x4 in **Figures 5–7**.",
    ],
)
def test_the_same_words_pass_where_they_state_no_result(text):
    assert problems(text, value) == []


@pytest.mark.parametrize("mark", ["gian", "gain.size_of", "gain +", "row[3]"])
def test_a_mistyped_mark_is_named_with_its_number(mark):
    (problem,) = problems(f"It is 39%<!--= {mark} --> more.", value)
    assert problem.startswith(f"39% has the mark <!--= {mark} -->, which names no value")


def test_a_mark_with_a_space_is_not_taken_for_a_comment():
    assert problems("It has three<!-- = count --> rows.", value) == [
        "<!-- = count --> must begin with <!--= to be a mark"
    ]
