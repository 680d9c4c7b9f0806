"""Jupyter Book in a process of its own, which loads while the notebooks are still running."""

import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from relibook.errors import InputError
from relibook.publish.execution import without_colours
from relibook.publish.sources import pages

#: Starts a line by which the extension tells of its progress.
PROGRESS = "relibook progress: "
_LOG_LINES = 30
# Searching the growing pages for garbage takes a seventh of the time. For rfc3987_syntax, see cli.py.
_SCRIPT = """
import gc, json, os, sys
gc.set_threshold(1_000_000)
sys.modules["rfc3987_syntax"] = None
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
        [sys.executable, "-c", _SCRIPT, "build", str(copy), *options],
        env=os.environ | {"PYTHONUTF8": "1"},
        cwd=copy.parent,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as process:

        def render(variables: Mapping[str, str]) -> Path:
            print(json.dumps(variables), file=process.stdin, flush=True)
            log, done, total = [], Counter[str](), len(pages(copy))
            for line in process.stdout or ():
                if line.startswith(PROGRESS):
                    step, page = line.removeprefix(PROGRESS).rstrip().split(" ", 1)
                    done[step] += 1
                    report(f"[{done[step]}/{total}] {step} {page}")
                else:
                    log.append(without_colours(line).replace(f"{copy}{os.sep}", ""))
            if process.wait():
                warnings = [line for line in log if "WARNING" in line or "ERROR" in line or "CRITICAL" in line]
                raise InputError("The pages did not build cleanly:\n" + "".join((warnings or log)[-_LOG_LINES:]))
            return copy.parent / "_build" / builder

        try:
            yield render
        finally:
            process.kill()
