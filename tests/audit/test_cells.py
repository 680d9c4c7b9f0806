import math
import random
from fractions import Fraction

import pytest
import sympy as sp

from relibook import InputError, Table, parse_table
from relibook.audit import Column, Paper, explain, pin, recover

paper = Paper("toy")
t, rate = sp.symbols("t rate", positive=True)
LETTERS = {"confirmed": "c", "rounding": "r", "misprint": "m", "error": "e", "unreadable": "u", "inherited": "i"}


def judged(cells, values, **column):
    table = Table(["t", "v"], [[str(row), cell] for row, cell in enumerate(cells.split())])
    return paper.table(1, "", table, {"v": Column(values, **column)})


def letters(claim):
    return "".join(LETTERS[cell.verdict] for cell in claim.cells)


@pytest.mark.parametrize(
    ("cells", "values", "expected"),
    [
        ("0.9512 0.9 0.8607", [0.95123, 0.9987, 0.86071], "cec"),
        ("0.9512 0.9 0.8607", [0.95123, 0.90003, 0.86071], "ccc"),
        ("0.9512 0.9 0.8", [0.95123, 0.9487, 0.81], "cee"),
        ("0.9512 0.905 0.8607", [0.95123, 0.9046, 0.86071], "crc"),
        ("0.9512 0.90 0.8607", [0.95123, 0.9046, 0.86071], "ccc"),
        ("1.0 0.9048 0.8187", [0.96, 0.90484, 0.81873], "ecc"),
        ("1 1 1 0.9991", [1, 0.99999, 0.99, 0.9991], "ccec"),
        ("0.951 0.904 0.860 0.818731", [0.95123, 0.90484, 0.86071, 0.8187308], "cccc"),
        ("1 0 0", [1, 0.9, 0.8], "cee"),
        ("1 1 1", [1, 0.999, 0.8], "cre"),
        ("12 5 1 0", [12.2, 5.4, 1.3, 0.4], "cccc"),
        ("0.9 0.8 0.7", [0.93, 0.89, 0.55], "cre"),
        ("1.0 1.0 0.9", [1, 0.8, 0.75], "cee"),
        ("0.5 0.05 0.005", [0.51, 0.052, 0.0049], "ccc"),
        ("2e-3 5e-5 1e-7", [2.2e-3, 4.8e-5, 3e-7], "cce"),
        ("12300 6170 4120", [12345, 6172.5, 4115], "ccc"),
        ("12300 6170 4120", [12345, 6272.5, 4115], "cec"),
        ("12000 6200 4100", [12345, 6172.5, 4250], "cce"),
        ("100 200 300", [100.2, 240, 390], "cee"),
        ("12345 6000 4115", [12345, 6172.5, 4115], "cec"),
        ("123.4 12.3 0.001234", [123.44, 12.301, 0.0012341], "ccc"),
        ("1 0.1234 1.234e-9", [0.99996, 0.12341, 1.2341e-9], "ccc"),
        ("1.234e-2 1e-5 1.234e-3", [1.234e-2, 1.04e-5, 1.234e-3], "cec"),
        ("0 1/3 1/5 7/15 0 0", [0, 1 / 3, Fraction(1, 5), sp.Rational(7, 15), 0, 0], "cccccc"),
        ("0 1/3 1/5 7/15 0 0", [0, 1 / 5, 1 / 3, 7 / 15, 0, 0], "ceeccc"),
        ("1.0000 0.5000* 0.1000*", [1, 0.99, 0.98], "cee"),
        ("98.7% 99% 97.1%†", [0.9871, 0.994, 0.9712], "crc"),
        ("98.7% 90% 97.1%", [0.9871, 0.94, 0.9712], "cec"),
        ("0.987±0.002 0.987±0.002 0.987±0.002", [0.9889, 0.9905, 0.995], "cre"),
        ("1.234e-4 1.234e-5 2.345e-7", [1.234e-4, 1.234e-6, 2.345e-7], "cmc"),
        ("1.2e-4 1.2e6 2.3e-7", [1.234e-4, 1.234e-6, 2.345e-7], "cmc"),
        ("1.234e-4 1.834e-5 2.345e-7", [1.234e-4, 1.234e-6, 2.345e-7], "cec"),
        ("1.20E-05 0.00E+00 0.00E+00 0.00E+00 0.00E+00", [1.2e-5, 0.009, 2e-6, 3e-8, 0], "ceerc"),
        ("0.00E+00 0e0 0.0×10^0", [0.004, 0.004, 1e-17], "eec"),
        ("1.20e-5 0.00 0.00 0.00 0", [1.2e-5, 0.009, 0.004, 0, 0.004], "cerce"),
        ("1.2e-2 2.2e-2 3.2e-2 1.2e-7 0", [0.012, 0.022, 0.032, 1.2e-7, 4e-4], "cccce"),
        ("0.9512 0.0001 0.0000", [0.95123, sp.Rational(1, 10**4), sp.exp(-(10**9))], "ccc"),
    ],
)
def test_a_cell_s_precision_comes_from_its_column(cells, values, expected):
    assert letters(judged(cells, values)) == expected


@pytest.mark.parametrize(
    ("printed", "value", "verdict"),
    [
        ("0", 0.99, "error"),
        ("0", 0, "confirmed"),
        ("1", 0.6, "error"),
        ("1", 0.9996, "rounding"),
        ("3", 5, "error"),
        ("0.1", 0.3, "error"),
        ("0.9", 0.9987, "rounding"),
        ("12300", 12345, "confirmed"),
        ("1000", 1004, "confirmed"),
        ("1000", 1400, "error"),
        ("7/15", 0.4667, "error"),
        ("98.7 %", 0.9871, "confirmed"),
    ],
)
def test_a_single_number_is_a_column_of_one(printed, value, verdict):
    assert paper.equation(1, "", printed=printed, model=value).verdict == verdict


@pytest.mark.parametrize(("value", "text"), [(1.2, "1"), (120.4, "120"), (0.391, "39%")])
def test_a_pin_holds_to_the_last_digit_shown(value, text):
    pin(value, text)
    with pytest.raises(AssertionError):
        pin(1.3 * value, text)


STYLES = {
    "decimals": lambda x, n: f"{x:.{n}f}",
    "dropped zeros": lambda x, n: f"{x:.{n}f}".rstrip("0").rstrip("."),
    "figures": lambda x, n: f"{x:.{n}g}",
    "powers": lambda x, n: f"{x:.{n}e}",
}


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("seed", range(50))
def test_a_right_column_is_confirmed_and_a_shortened_cell_is_not(style, seed):
    draw = random.Random(seed)
    decades = (-1, 2) if style in ("decimals", "dropped zeros") else (-7, 7)
    values = [10 ** draw.uniform(*decades) for _ in range(draw.randrange(4, 12))]
    digits = draw.randrange(3, 7)
    cells = [STYLES[style](value, digits) for value in values]
    assert judged(" ".join(cells), values).verdict == "confirmed"
    power = 10 ** math.floor(math.log10(values[0]))
    cells[0], values[0] = f"{3 * power:g}", draw.uniform(3.1, 3.99) * power
    assert letters(judged(" ".join(cells), values))[0] == "e"


def test_a_table_that_is_mostly_unread_is_not_confirmed():
    claim = judged("1.0000 ? ?", [1, 0.99, 0.98])
    assert (claim.verdict, claim.evidence) == ("unreadable", "none")
    assert judged("1.0000 0.9900 ?", [1, 0.99, 0.98]).verdict == "confirmed"
    assert judged("0.1234 ? ?", [1, 0.99, 0.98]).verdict == "error"


def test_a_model_in_percent_is_named():
    with pytest.raises(InputError, match="Divide the model's values by 100"):
        judged("98.7% 97.1%", [98.71, 97.12])


def test_working_digits_excuse_only_what_cancellation_can_lose():
    cancelling = 1000 * sp.exp(-t / 1000) - 999
    cells = "1.00000000 0.00050013 -0.99799033"
    assert letters(judged(cells, cancelling)) == "cee"
    assert letters(judged(cells, cancelling, working_digits=10)) == "cre"
    source = paper.equation(1, "", printed=cancelling, model=t + 1)
    claim = judged(cells, t + 1, formula=cancelling, source=source, working_digits=10)
    assert letters(claim) == "cie"
    assert claim.cells[1].note == "off by 29.7 units of its last digit, where 10-digit arithmetic can lose 99.9"


numbered = parse_table("S.No.,t,R\n1,10,0.7408\n2,20,0.5488\n3,50,0.2231\n4,70,0.1225")
decay = sp.exp(-3 * t / 100)


def test_rows_are_named_by_the_column_chosen():
    claim = paper.table(1, "", numbered, {"R": Column(decay)}, rows="t")
    assert (claim.verdict, claim.points("R")[0], claim.heads[0][0]) == ("confirmed", [10, 20, 50, 70], "t")
    assert explain(numbered, "R", decay, t, rows="t").follows
    assert recover(numbered, "R", sp.exp(-rate * t), t, [rate], rows="t").values == {rate: sp.Rational(3, 100)}


@pytest.mark.parametrize(
    "call",
    [
        lambda: paper.table(1, "", numbered, {"R": Column(decay)}),
        lambda: paper.table(1, "", numbered, {"R": Column(decay), "t": Column([10, 20, 50, 70])}),
        lambda: paper.table(1, "", parse_table("Sr. no,R\n1,0.7408\n2,0.5488"), {"R": Column(decay)}),
        lambda: explain(numbered, "R", decay, t),
        lambda: recover(numbered, "R", sp.exp(-rate * t), t, [rate]),
    ],
)
def test_serial_numbers_are_not_taken_for_the_variable(call):
    with pytest.raises(InputError, match="rows="):
        call()


def test_two_way_and_transposed_tables():
    two_way = parse_table("t,0.01,0.03\n10,0.9048,0.7408\n20,0.8187,0.5388")
    columns = {head: Column(sp.exp(-sp.Rational(head) * t)) for head in two_way.columns[1:]}
    assert letters(paper.table(1, "", two_way, columns)) == "ccce"
    across = parse_table("t,10,20\nR,0.7408,0.5488")
    assert paper.table(2, "", across.transposed(), {"R": Column(decay)}).verdict == "confirmed"


def test_slips_are_sought_at_the_column_s_precision():
    table = parse_table("t,R\n1,0.9704\n2,0.9\n5,0.8607\n10,0.7408")
    assert not explain(table, "R", decay, t).follows
    assert not recover(table, "R", sp.exp(-rate * t), t, [rate]).reproduces
    assert explain(parse_table("t,M\n1,12300\n2,6170\n3,4120"), "M", 12345 / t, t).follows
