"""Jupyter Book in a process of its own, which loads while the notebooks are still running."""

import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from relibook.errors import InputError
from relibook.publish.execution import without_colours
from relibook.publish.sources import pages

#: Starts a line by which the extension tells of its progress.
PROGRESS = "relibook progress: "
_LOG_LINES = 30
_CRASH = "relibook crash: "
# Jupyter Book wraps a crash in an error that only says to look above.
_SCRIPT = f"""
import gc, json, os, sys, traceback
sys.excepthook = lambda _, error, __: print({_CRASH!r}, *traceback.format_exception(error.__cause__ or error, limit=-3))
from relibook.publish.isolation import prepare_process
prepare_process()
gc.set_threshold(1_000_000)
import jupyter_book.sphinx, myst_nb.sphinx_ext, relibook.publish.extension, sphinx_book_theme
from jupyter_book.cli.main import main
os.environ.update(json.loads(input()))
main()
"""


@contextmanager
def renderer(copy: Path, builder: str, report: Callable[[str], None]) -> Iterator[Callable[[Mapping[str, str]], Path]]:
    """A function that builds the pages beside the copy, given variables for the extension, and returns their folder."""
    options = ["--path-output", str(copy.parent), "--builder", builder, "-W", "-n", "--keep-going", "-q"]
    with subprocess.Popen(
        [sys.executable, "-X", "utf8", "-c", _SCRIPT, "build", str(copy), *options],
        cwd=copy.parent,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:

        def render(variables: Mapping[str, str]) -> Path:
            assert process.stdin
            with suppress(OSError), process.stdin:  # If it has died already, its log says why.
                print(json.dumps(variables), file=process.stdin)
            log, done, total = [], Counter[str](), len(pages(copy))
            for line in process.stdout or ():
                if line.startswith(PROGRESS):
                    step, page = line.removeprefix(PROGRESS).rstrip().split(" ", 1)
                    done[step] += 1
                    report(f"[{done[step]}/{total}] {step} {page}")
                else:
                    log.append(without_colours(line).replace(f"{copy}{os.sep}", ""))
            if process.wait():
                raise InputError(_failure(log, process.returncode))
            return copy.parent / "_build" / builder

        try:
            yield render
        finally:
            process.kill()
            process.wait()  # After Ctrl-C, Popen itself waits for only a moment.


def _failure(log: list[str], status: int) -> str:
    if crash := "".join(log).partition(_CRASH)[2].strip():
        return f"Sphinx crashed:\n{crash}"
    if warnings := [line for line in log if "WARNING" in line or "ERROR" in line or "CRITICAL" in line]:
        return "The pages did not build cleanly:\n" + "".join(warnings[-_LOG_LINES:])
    return f"Sphinx stopped with status {status}:\n" + "".join(log[-_LOG_LINES:])
