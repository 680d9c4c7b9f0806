"""A reader's own settings change neither a book nor its tests."""

import base64
import os
import shutil
import subprocess
import sys
import tempfile

import nbformat
import pytest
from books import NBVAL, ROOT, add_notebook, replace_in, small_book

from relibook.publish.cli import main

#: Each line shows something that one of the settings below would change.
CELL = """import locale, logging, shutil, warnings, sympy
import beside
print(__debug__, beside.__doc__, hash("a"), shutil.get_terminal_size().columns, locale.getpreferredencoding())
print(sympy.external.gmpy.GROUND_TYPES, "started" in dir(), "✓")
warnings.warn("A library is to change.", DeprecationWarning)
logging.getLogger("matplotlib.font_manager").warning("Matplotlib is building the font cache")
1 / 3"""
PLOT = """from relibook.display import show
from relibook.display.pictures import Picture, canvas
with canvas(2, 1) as figure:
    figure.subplots().plot([0, 1])
show(Picture(figure, "A line.", "A line."))"""
FILES = {
    "matplotlibrc": "font.family: No Such Font\nlines.linewidth: 9\ntext.latex.preview: True\n",
    "docutils.conf": "[general]\nreport_level: never\n",
    ".ipython/profile_default/startup/mine.py": "started = True\n%precision 2\n",
    ".ipython/profile_default/ipython_kernel_config.py": "c.InteractiveShell.ast_node_interactivity = 'all'\n",
    ".jupyter/kernels/python3/kernel.json": '{"argv": ["absent"], "display_name": "Mine", "language": "python"}',
}
VARIABLES = {
    "PYTHONWARNINGS": "error",
    "PYTHONOPTIMIZE": "2",
    "PYTHONSAFEPATH": "1",
    "PYTHONHASHSEED": "7",
    "PYTHONUTF8": "0",
    "PYTHONIOENCODING": "cp1252",
    "MPLBACKEND": "absent",
    "SYMPY_GROUND_TYPES": "python",
    "SYMPY_DEBUG": "perhaps",
    "SOURCE_DATE_EPOCH": "0",
    "COLUMNS": "20",
    "FORCE_COLOR": "1",
}


def with_notebook(folder):
    add_notebook(small_book(folder), CELL, PLOT)
    (folder / "book/beside.py").write_text('"""A module."""')
    return folder


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """A book whose outputs were stored without any of those settings."""
    book = with_notebook(tmp_path_factory.mktemp("plain"))
    assert main(["refresh", str(book)]) == 0
    return book


@pytest.fixture
def personal(tmp_path):
    """An environment full of a reader's settings, in which no home folder can be made."""
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    places = {
        "HOME": "matplotlibrc/home",
        "MATPLOTLIBRC": "matplotlibrc",
        "DOCUTILSCONFIG": "docutils.conf",
        "IPYTHONDIR": ".ipython",
        "JUPYTER_PATH": ".jupyter",
    }
    return os.environ | VARIABLES | {name: str(tmp_path / place) for name, place in places.items()}


def test_the_build_gives_the_same_outputs(plain, personal, tmp_path):
    book = with_notebook(tmp_path / "my book λ")
    shutil.copy(tmp_path / "matplotlibrc", book / "book")
    command = [sys.executable, "-m", "relibook", "build", book]
    result = subprocess.run(command, cwd=tmp_path, env=personal, capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (0, b"")
    ours, theirs = (
        [output for cell in nbformat.read(path, 4).cells[1:] for output in cell.outputs]
        for path in (plain / "book/mine.ipynb", book / "_build/html/_sources/book/mine.ipynb")
    )
    assert ours[0].text.startswith("True A module. ")
    assert [output.get("text") or output.data for output in theirs] == [o.get("text") or o.data for o in ours]
    assert (
        [path.read_bytes() for path in book.glob("_build/html/_images/*")]
        == [base64.b64decode(output.data["image/png"]) for output in ours[1:] if "image/png" in output.data]
        != []
    )
    assert "Copyright 2026" in (book / "_build/html/book/mine.html").read_text(encoding="utf-8")


def test_nbval_gets_the_same_outputs(plain, personal, tmp_path):
    book = shutil.copytree(plain, tmp_path / "copy")
    shutil.copy(ROOT / "conftest.py", book)
    notebook = nbformat.read(book / "book/mine.ipynb", 4)
    del notebook.cells[2:]  # nbval compares no picture.
    nbformat.write(notebook, book / "book/mine.ipynb")
    command = [*NBVAL, "book/mine.ipynb"]
    result = subprocess.run(command, cwd=book, env=personal, capture_output=True, check=False)
    assert b"1 passed" in result.stdout


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_drops_the_settings_of_python_and_pytest():
    mine = {"PYTHONWARNINGS": "error", "PYTEST_ADDOPTS": "--collect-only", "PYTHONPATH": "kept"}
    command = ["make", "-s", "-f", "Makefile", "-f", "-", "shown"]
    shown = subprocess.check_output(command, input="shown:\n\tenv\n", cwd=ROOT, env=os.environ | mine, text=True)
    assert [line for line in shown.splitlines() if line.partition("=")[0] in mine] == ["PYTHONPATH=kept"]


def test_a_warning_from_the_mathematics_fails_even_for_a_reader_who_ignores_warnings(tmp_path, monkeypatch, capsys):
    add_notebook(small_book(tmp_path), "import numpy\nnumpy.log(0)")
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    before = dict(os.environ)
    assert main(["refresh", str(tmp_path)]) == 1
    assert "RuntimeWarning: divide by zero" in capsys.readouterr().err
    assert dict(os.environ) == before


def test_a_book_needs_no_temporary_folder(tmp_path, monkeypatch):
    nowhere = small_book(tmp_path / "book") / "_toc.yml/below a file"
    add_notebook(tmp_path / "book", "6 * 7")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", None)
    # Python's own search ends in the current folder. Here that will do only if it is the book's.
    monkeypatch.setattr(tempfile, "_candidate_tempdir_list", lambda: [str(nowhere), os.path.abspath("book/_static")])
    assert main(["refresh", "book"]) == 0
    assert '"42"' in (tmp_path / "book/book/mine.ipynb").read_text()


@pytest.mark.parametrize("moment", ["on loading", "on reading a page"])
def test_a_crash_of_sphinx_names_its_cause(tmp_path, monkeypatch, capsys, moment):
    book = small_book(tmp_path / "book")
    if moment == "on loading":
        (tmp_path / "myst_nb.py").write_text("raise KeyError('the cause')")
        add_notebook(book, "1")  # Sphinx is dead by the time that this has run.
    else:
        (tmp_path / "broken.py").write_text("def setup(app): app.connect('source-read', lambda *_: {}['the cause'])")
        replace_in(book / "_config.yml", "extra_extensions: [", "extra_extensions: [broken, ")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=None if "PYTHONPATH" not in os.environ else os.pathsep)
    assert main(["build", str(book)]) == 1
    message = capsys.readouterr().err
    assert ("Sphinx crashed" in message, "KeyError: 'the cause'" in message, "above for" in message) == (
        True,
        True,
        False,
    )
