"""The package's side of each row: build the model, then solve it."""

import os
import sys

import nbformat

from relibook import Structure


def paths_reliability(paths):
    return Structure.from_paths(paths).reliability(0.9)


def paths_polynomial(paths):
    return Structure.from_paths(paths).polynomial()


def network_reliability(network):
    return Structure.from_network(*network).reliability(0.9)


def network_polynomial(network):
    return Structure.from_network(*network).polynomial()


def notebook_in_process(path):
    """Run a notebook's cells here, so that its memory can be read."""
    from IPython.core.interactiveshell import InteractiveShell
    from IPython.utils.capture import capture_output

    os.chdir(path.parent)
    sys.path.insert(0, str(path.parent))
    shell = InteractiveShell.instance()
    with capture_output():
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "code":
                shell.run_cell(cell.source).raise_error()
