"""Re-derive and check papers on the reliability of plants."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from relibook.errors import InputError, LimitError

__version__ = "0.3.0"
__all__ = ["Estimate", "InputError", "LimitError", "StateModel", "Structure", "Table"]
__all__ += ["evaluate", "number_within", "parse_formula", "parse_table", "read_table"]
_HOMES = {
    "Estimate": "estimate",
    "StateModel": "states",
    "Structure": "logic",
    "evaluate": "evaluation",
    "number_within": "values",
}

if TYPE_CHECKING:
    from relibook.estimate import Estimate
    from relibook.evaluation import evaluate
    from relibook.logic import Structure
    from relibook.reading import Table, parse_formula, parse_table, read_table
    from relibook.states import StateModel
    from relibook.values import number_within
else:
    # Each part loads on first use, so that the command can answer Ctrl-C from its start.
    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(import_module(f"relibook.{_HOMES.get(name, 'reading')}"), name)
        if name.isidentifier() and not name.startswith("_") and find_spec(f"relibook.{name}"):
            return import_module(f"relibook.{name}")
        raise AttributeError(f"module 'relibook' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
