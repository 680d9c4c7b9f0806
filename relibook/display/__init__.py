"""Results as Markdown, LaTeX and pictures, for JupyterLab and the book alike."""

from relibook.display.block_diagram import block_diagram
from relibook.display.equations import equations, state_equations
from relibook.display.graph_diagrams import network_diagram, state_diagram
from relibook.display.latex import latex
from relibook.display.output import fold, reserve_opening, show
from relibook.display.pictures import Picture
from relibook.display.plots import Panel, plot
from relibook.display.series import table_series
from relibook.display.text import Text, escape, listing, number, table

__all__ = [
    "Panel",
    "Picture",
    "Text",
    "block_diagram",
    "equations",
    "escape",
    "fold",
    "latex",
    "listing",
    "network_diagram",
    "number",
    "plot",
    "reserve_opening",
    "show",
    "state_diagram",
    "state_equations",
    "table",
    "table_series",
]
