import math

import pytest

from relibook import Structure
from relibook.audit import cross_check_structure
from relibook.logic import R

WEIBULL = math.gamma(1.5) * (2 - 2**-0.5)
PAIR = {
    "plant": Structure.parallel("a", "b"),
    "polynomial": 2 * R - R**2,
    "paths": [["a"], ["b"]],
    "at": 0.9,
    "mttfs": {1: 1.5, 2: WEIBULL},
}


def test_four_routes_give_each_result():
    found = cross_check_structure(**PAIR, method="By hand")
    assert [list(row.routes) for row in found] == [["By hand", "Decision diagram", "Every state", "Simulation"]] * 3
    assert [row.routes["Every state"] for row in found] == pytest.approx([0.99, 1.5, WEIBULL], rel=1e-12)


@pytest.mark.parametrize(
    ("wrong", "says"),
    [
        ({"polynomial": 2 * R - R**3}, "Reliability .* Decision diagram"),
        ({"plant": Structure.series("a", "b")}, "Reliability .* Decision diagram"),
        ({"paths": [["a", "b"]]}, "Reliability .* Every state"),
        ({"mttfs": {1: 1.5, 2: WEIBULL + 1e-8}}, "shape 2"),
    ],
)
def test_a_fault_in_any_input_is_caught(wrong, says):
    with pytest.raises(AssertionError, match=says):
        cross_check_structure(**PAIR | wrong)
