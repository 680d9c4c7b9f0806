"""Re-derive and check papers on the reliability of plants."""

from relibook.errors import InputError, LimitError
from relibook.logic import Structure
from relibook.reading import Table, parse_table, read_table
from relibook.states import StateModel

__version__ = "0.2.0"
__all__ = ["InputError", "LimitError", "StateModel", "Structure", "Table", "parse_table", "read_table"]
