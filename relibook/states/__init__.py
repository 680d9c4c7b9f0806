"""Plants with repair: state models, and their exact and numerical solutions."""

from relibook.errors import AssumptionWarning
from relibook.states.model import StateModel
from relibook.states.repair_times import Erlang, Exponential, Fixed, General, RepairTime, Weibull
from relibook.states.sensitivity import sensitivity
from relibook.states.simulation import simulate
from relibook.states.supplementary import RenewalForm

__all__ = [
    "AssumptionWarning",
    "Erlang",
    "Exponential",
    "Fixed",
    "General",
    "RenewalForm",
    "RepairTime",
    "StateModel",
    "Weibull",
    "sensitivity",
    "simulate",
]
