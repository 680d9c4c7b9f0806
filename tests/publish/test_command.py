"""The command's failures and options. What it writes is in test_own_book.py."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from books import add_notebook, contents_of, replace_in, small_book

from relibook.publish import execution, pdf, sources
from relibook.publish.cli import main

SHOWN_TWICE = """from relibook.audit import Paper
from relibook.display import show
show([Paper("toy").equation(1, "Half.", printed="0.5", model=0.5)] * 2)"""


@pytest.fixture
def folder(tmp_path):
    return small_book(tmp_path)


def start(*arguments):
    # A test run in the background would otherwise hand on an ignored SIGINT.
    script = "import runpy, signal; signal.signal(2, signal.default_int_handler); runpy.run_module('relibook')"
    return subprocess.Popen([sys.executable, "-c", script, *arguments], stderr=subprocess.PIPE, text=True)


def wait_until(condition, process):
    while not condition():
        assert process.poll() is None
        time.sleep(0.02)


def kernels_of(process):
    return [child for child in psutil.Process(process.pid).children() if "ipykernel_launcher" in child.cmdline()]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1 / 0", "book/mine.ipynb, cell 3 (1 / 0): ZeroDivisionError"),
        ("import warnings\nwarnings.warn('careful')", "book/mine.ipynb, cell 3 (import warnings): it warns"),
        ("from IPython.display import Markdown\nMarkdown('[x](#nowhere)')", "nowhere"),
        (SHOWN_TWICE, "cleanly:\nERROR: The claim toy-eq-1 is shown twice"),
    ],
)
def test_a_failure_names_its_place_and_leaves_sources_and_pages_whole(folder, capsys, source, message):
    add_notebook(folder, "x = 1", source)
    (folder / "_build/html").mkdir(parents=True)
    (folder / "_build/html/index.html").write_text("earlier")
    before = contents_of(folder)
    assert main(["build", str(folder)]) == 1
    assert message in capsys.readouterr().err
    assert contents_of(folder) == before
    assert [path.name for path in (folder / "_build").rglob("*")] == ["html", "index.html"]


@pytest.mark.parametrize("tag", ["skip-execution", "raises-exception"])
def test_no_tag_hides_a_failed_check(folder, capsys, tag):
    add_notebook(folder, "assert 1 == 2, 'no'", tags=[tag])
    assert main(["refresh", str(folder)]) == 1
    assert "cell 2 (assert 1 == 2, 'no'): AssertionError" in capsys.readouterr().err


def test_an_emptied_cell_loses_its_stale_output(folder):
    add_notebook(folder, "")
    stale = {"output_type": "stream", "name": "stdout", "text": "confirmed"}
    replace_in(folder / "book/mine.ipynb", '"outputs": []', f'"outputs": [{json.dumps(stale)}]')
    assert main(["refresh", str(folder)]) == 0
    assert "confirmed" not in (folder / "book/mine.ipynb").read_text()


def test_a_cell_has_a_time_limit(folder, capsys):
    add_notebook(folder, "while True: pass")
    replace_in(folder / "_config.yml", "execute:\n", "execute:\n  timeout: 1\n")
    assert main(["refresh", str(folder)]) == 1
    assert "cell 2 (while True: pass): it passed the time limit of 1 s" in capsys.readouterr().err


def test_notebooks_run_together_and_a_failure_stops_the_rest(folder, capsys):
    add_notebook(folder, "import pathlib, time\npathlib.Path('started').touch()\ntime.sleep(600)", name="slow")
    add_notebook(folder, "import os, time\nwhile not os.path.exists('started'): time.sleep(0.05)", "1 / 0")
    assert main(["refresh", str(folder), "--jobs", "2"]) == 1
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_long_temporary_path_does_no_harm(folder, monkeypatch):
    add_notebook(folder, "6 * 7")
    (folder / ("t" * 150)).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder / ("t" * 150)))
    assert main(["refresh", str(folder)]) == 0


@pytest.mark.parametrize("moment", ["the kernel starts", "a cell runs"])
def test_ctrl_c_leaves_the_sources_whole(folder, tmp_path_factory, moment):
    started = tmp_path_factory.mktemp("signal") / "started"
    add_notebook(folder, f"import pathlib, time\npathlib.Path({str(started)!r}).touch()\ntime.sleep(600)")
    before = contents_of(folder)
    with start("build", folder) as build:
        wait_until(started.exists if moment == "a cell runs" else lambda: kernels_of(build), build)
        children = psutil.Process(build.pid).children()
        build.send_signal(signal.SIGINT)
        message = build.communicate()[1]
    assert (build.returncode, message) == (130, "relibook: interrupted. The book's sources are whole.\n")
    assert (contents_of(folder), list((folder / "_build").iterdir())) == (before, [])
    assert not any(child.is_running() for child in children)


@pytest.mark.parametrize(("owner", "step"), [(execution, "read_notebook"), (ThreadPoolExecutor, "submit")])
def test_ctrl_c_is_not_lost_in_another_thread_or_while_work_is_handed_out(folder, monkeypatch, request, owner, step):
    original = getattr(owner, step)

    def then_interrupt(*arguments):
        result = original(*arguments)
        time.sleep(0.2)  # Meanwhile the other thread goes as far as it can.
        signal.raise_signal(signal.SIGINT)  # It goes to this thread, as the system's may go to any.
        return result

    add_notebook(folder, "import pathlib, time\ntime.sleep(10)\npathlib.Path('finished').touch()")
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))
    monkeypatch.setattr(owner, step, then_interrupt)
    assert main(["refresh", str(folder)]) == 130
    assert not (folder / "book/finished").exists()


def test_nothing_slow_loads_before_the_command_can_answer_ctrl_c():
    script = """
import sys, relibook.publish.cli
assert not {"numpy", "sympy", "lxml"} & set(sys.modules)
assert relibook.logic.Structure is relibook.Structure and "Table" in dir(relibook) and not hasattr(relibook, "nothing")
from relibook import *
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_build_starts_its_notebooks_without_waiting_for_sympy():
    script = """
import sys, relibook.publish.isolation
relibook.publish.isolation.prepare_process()
import relibook.publish.build
assert "sympy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_pages_and_a_chapter_s_start_wait_for_neither_scipy_nor_networkx():
    script = """
import sys, relibook.publish.isolation
relibook.publish.isolation.prepare_process()
import relibook.publish.extension
assert not {"scipy", "networkx"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_next_build_removes_what_a_killed_one_left(folder):
    add_notebook(folder, "import time\ntime.sleep(600)")
    with start("build", folder) as build:
        wait_until(lambda: list(folder.glob("_build/work-*/source")), build)
        build.kill()
    in_use = folder / f"_build/work-{os.getppid()}-another"
    in_use.mkdir()
    replace_in(folder / "book/mine.ipynb", "time.sleep(600)", "1 / 0")
    assert main(["build", str(folder)]) == 1
    assert list(folder.glob("_build/*")) == [in_use]


def test_only_takes_the_other_outputs_as_stored_and_says_so(folder, capsys):
    add_notebook(folder, "print('old' + 'output')", name="kept")
    assert main(["refresh", str(folder)]) == 0
    replace_in(folder / "book/kept.ipynb", "print(", "1 / 0, (")
    replace_in(folder / "book/kept.ipynb", '"language_info"', '"absent_before_a_first_run"')
    add_notebook(folder, "print('new' + 'output')")
    assert main(["build", str(folder), "--only", "mine"]) == 0
    site = folder / "_build/html"
    pages = {page.stem: page.read_text(encoding="utf-8") for page in site.glob("book/*.html")}
    assert ("oldoutput" in pages["kept"], "newoutput" in pages["mine"]) == (True, True)
    assert {name for name, page in pages.items() if "not executed" in page} == {"intro", "findings", "kept"}
    assert json.loads((site / "findings.json").read_bytes())["not_executed"] == ["book/kept.ipynb"]
    assert "[4/4] Writing book/" in capsys.readouterr().out
    assert main(["build", str(folder), "--only", "absent"]) == 1


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("_toc.yml", "book/findings", "book/absent", "no such page"),
        ("_toc.yml", "chapters:", "chaptres:", "not a valid table of contents"),
        ("_config.yml", "licence:", "license:", "Did you mean 'licence'?"),
        ("_config.yml", "title: relibook", "title: a: b", "not valid YAML"),
        ("_config.yml", "execute:\n", "execute:\n  timeout: soon\n", "whole seconds"),
    ],
)
def test_a_fault_in_the_settings_is_named(folder, capsys, name, old, new, message):
    replace_in(folder / name, old, new)
    assert main(["build", str(folder)]) == 1
    assert message in capsys.readouterr().err


def test_a_glob_lists_each_page_once(folder):
    add_notebook(folder)
    replace_in(folder / "_toc.yml", "file: book/mine", "glob: book/*")
    assert [page.name for page in sources.pages(folder)] == ["intro.md", "findings.md", "mine.ipynb"]


def test_refresh_stores_outputs_and_gives_the_same_bytes_twice(folder):
    add_notebook(folder, "6 * 7")
    assert main(["refresh", str(folder)]) == 0
    first = contents_of(folder)
    assert main(["refresh", str(folder), "--only", "mine"]) == 0
    assert contents_of(folder) == first
    assert '"42"' in (folder / "book/mine.ipynb").read_text()


def test_an_empty_folder_gets_a_copy_of_the_book(tmp_path):
    sources.copy_book(tmp_path / "new")
    assert sources.pages(tmp_path / "new") == sources.pages(sources.shipped_book())


def test_a_folder_with_other_files_is_left_alone(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    assert main(["build", str(tmp_path)]) == main(["new", "mine", "--book", str(tmp_path)]) == 1
    assert "neither empty nor a book" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.parametrize(
    ("name", "message"), [("taken", "already exists"), ("../up", "id must"), ("My Paper", "id must")]
)
def test_new_overwrites_nothing(folder, capsys, name, message):
    (folder / "book/taken").mkdir()
    before = contents_of(folder)
    assert main(["new", name, "--book", str(folder)]) == 1
    assert (message in capsys.readouterr().err, contents_of(folder)) == (True, before)


def test_the_pdf_names_the_packages_that_it_lacks(folder, capsys, monkeypatch):
    monkeypatch.setattr(pdf.shutil, "which", lambda _: None)
    assert main(["build", str(folder), "--pdf"]) == 1
    assert "texlive-xetex latexmk fonts-freefont-otf" in capsys.readouterr().err
