import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

import relibook

PACKAGE = Path(relibook.__file__).parent


def nodes_in(folder):
    return [node for path in folder.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]


@pytest.mark.parametrize(
    ("part", "forbidden"),
    [
        ("logic", {"states", "audit", "display", "publish"}),
        ("states", {"logic", "audit", "display", "publish"}),
        ("audit", {"display", "publish"}),
    ],
)
def test_parts_import_only_what_lies_below_them(part, forbidden):
    modules = {node.module for node in nodes_in(PACKAGE / part) if isinstance(node, ast.ImportFrom)}
    assert not {module.split(".")[1] for module in modules if module.startswith("relibook.")} & forbidden


def test_no_text_is_run_as_code():
    called = {ast.unparse(node.func) for node in nodes_in(PACKAGE) if isinstance(node, ast.Call)}
    assert not called & {"eval", "exec", "sympy.S", "sympy.sympify", "sympy.parse_expr"}


def test_the_plain_package_needs_no_jupyter_and_no_unicode_output():
    blocked = ["IPython", "nbformat", "nbclient", "sphinx", "yaml", "jupyter_book"]
    script = f"""
import sys
sys.modules.update(dict.fromkeys({blocked}))
from relibook.audit import Paper
from relibook.display import show
from relibook.publish.cli import main
show(Paper("toy").equation(1, "Half of \\u03bb.", printed="0.5", model=0.5))
raise SystemExit(main(["build", "unused"]))
"""
    windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    result = subprocess.run(
        [sys.executable, "-c", script], env=windows, capture_output=True, encoding="cp1252", check=False
    )
    assert "confirmed" in result.stdout
    assert (result.returncode, "book extra" in result.stderr) == (1, True)
