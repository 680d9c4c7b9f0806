import math

import pytest
import sympy as sp

from relibook.audit import weibull_misreadings
from relibook.logic import R

PAIR = 2 * R - R**2


def test_a_planted_slip_comes_first():
    nearest, runner_up, *_ = weibull_misreadings(PAIR, math.pi / 2 * (2 - 2**-0.5))
    assert (nearest.front, nearest.gamma, nearest.power) == (sp.S.Half, sp.pi, sp.S.Half)
    assert nearest.miss < 1e-12 < runner_up.miss


def test_the_right_value_is_no_rival():
    right = math.gamma(1.5) * (2 - 2**-0.5)
    rivals = weibull_misreadings(PAIR, right)
    assert (len(rivals), rivals[0].miss > 0.01) == (35, True)
    assert [rival.miss for rival in rivals] == pytest.approx([abs(float(r.value) / right - 1) for r in rivals])
