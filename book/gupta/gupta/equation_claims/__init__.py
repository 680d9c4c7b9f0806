"""The claims on the paper's equations."""

from gupta.equation_claims.any_repairs import (
    STATE_OF_C,
    eq_33_to_48,
    eq_33_to_50,
    eq_41_and_c14,
    eq_c1_to_c13,
)
from gupta.equation_claims.constant_rates import (
    abbreviations_74,
    eq_54_to_69,
    eq_70,
    eq_72,
    eq_73,
    eq_74,
    eq_g,
    eq_g4_to_71,
    in_line,
)
from gupta.equation_claims.denominator import (
    PRINTED_A,
    eq_32_to_53,
    eq_51_and_52,
    eq_a,
    eq_abel,
    long_run_by,
)
from gupta.equation_claims.states import eq_1_to_17, eq_18_to_31

__all__ = [
    "PRINTED_A",
    "STATE_OF_C",
    "abbreviations_74",
    "eq_1_to_17",
    "eq_18_to_31",
    "eq_32_to_53",
    "eq_33_to_48",
    "eq_33_to_50",
    "eq_41_and_c14",
    "eq_51_and_52",
    "eq_54_to_69",
    "eq_70",
    "eq_72",
    "eq_73",
    "eq_74",
    "eq_a",
    "eq_abel",
    "eq_c1_to_c13",
    "eq_g",
    "eq_g4_to_71",
    "in_line",
    "long_run_by",
]
