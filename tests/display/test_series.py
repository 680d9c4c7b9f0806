import sympy as sp

from relibook import parse_table
from relibook.audit import Column, Paper
from relibook.display import table_series


def test_each_column_has_its_curve_and_its_printed_points():
    x = sp.Symbol("x")
    columns = {"a": Column(x, label="Line"), "b": Column(x**2)}
    claim = Paper("toy").table(1, "", parse_table("x,a,b\n2,2,4\n3,3,8"), columns)
    assert table_series(claim, [x, x**2]) == (
        {"Line, correct": x, "b, correct": x**2},
        {"Line, printed": ([2, 3], [2, 3]), "b, printed": ([2, 3], [4, 8])},
    )
