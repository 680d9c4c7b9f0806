import math
from fractions import Fraction

import numpy as np
import pytest

from relibook import InputError, number_within


@pytest.mark.parametrize("value", [0, 1, 0.5, Fraction(1, 4), np.float32(0.5)])
def test_a_number_in_its_range_comes_back_as_a_float(value):
    result = number_within("chance", value, 0, 1)
    assert (result, type(result)) == (value, float)


@pytest.mark.parametrize("value", [-1e-9, math.nan, math.inf, pytest.param(10**400, id="huge"), "1", None, True, 1j])
def test_anything_else_is_refused_by_name(value):
    with pytest.raises(InputError, match="rate must be a finite number, 0 or more"):
        number_within("rate", value)


@pytest.mark.parametrize("value", [0.09, 101])
def test_a_refusal_gives_the_range(value):
    with pytest.raises(InputError, match=r"shape must be a number from 0\.1 to 100"):
        number_within("shape", value, 0.1, 100)
