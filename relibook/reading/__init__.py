"""Printed tables and formulas, from files or pasted text, as people type and save them."""

from relibook.reading.formula import parse_formula
from relibook.reading.table import Table, parse_table, read_table

__all__ = ["Table", "parse_formula", "parse_table", "read_table"]
