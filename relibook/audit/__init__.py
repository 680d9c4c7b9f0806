"""Printed results against computed ones: claims, verdicts, quick checks and the causes of slips."""

from relibook.audit.checks import Check
from relibook.audit.claims import Cause, Cell, Claim, Comparison, Verdict
from relibook.audit.columns import Column
from relibook.audit.equality import same
from relibook.audit.matrix_checks import check_matrix, coverage, overlaps
from relibook.audit.paper import Paper
from relibook.audit.polynomial_checks import check_polynomial, check_state_counts, negative_intervals
from relibook.audit.printed import Printed, pin
from relibook.audit.recovery import Recovery, recover
from relibook.audit.results import Contrast, Formula, Input, Outcome
from relibook.audit.routes import Agreement, cross_check, cross_check_structure
from relibook.audit.slips import Diagnosis, Slip, explain
from relibook.audit.solution_checks import check_availability, check_conservation, check_reliability
from relibook.audit.weibull import weibull_misreadings

__all__ = [
    "Agreement",
    "Cause",
    "Cell",
    "Check",
    "Claim",
    "Column",
    "Comparison",
    "Contrast",
    "Diagnosis",
    "Formula",
    "Input",
    "Outcome",
    "Paper",
    "Printed",
    "Recovery",
    "Slip",
    "Verdict",
    "check_availability",
    "check_conservation",
    "check_matrix",
    "check_polynomial",
    "check_reliability",
    "check_state_counts",
    "coverage",
    "cross_check",
    "cross_check_structure",
    "explain",
    "negative_intervals",
    "overlaps",
    "pin",
    "recover",
    "same",
    "weibull_misreadings",
]
