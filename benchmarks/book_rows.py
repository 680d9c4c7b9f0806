"""The whole book's build, against that of version 0.1.0 from the repository's history."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import duration

_ROOT = Path(__file__).parents[1]
_RELEASED = "7ab080c"


def _build_seconds(checkout, *options):
    """With the checkout's own package."""
    command = [sys.executable, "-m", "relibook", "build", ".", *options]
    started = time.perf_counter()
    subprocess.run(
        command, cwd=checkout, env=os.environ | {"PYTHONPATH": str(checkout)}, capture_output=True, check=True
    )
    return time.perf_counter() - started


def book():
    with tempfile.TemporaryDirectory() as released:
        archive = subprocess.check_output(["git", "archive", _RELEASED], cwd=_ROOT)
        subprocess.run(["tar", "-x", "-C", released], input=archive, check=True)
        before = _build_seconds(released)
    # The whole build comes last, so that its pages are the ones left in _build.
    for options in (["--only", "sharma"], ["--only", "gupta"], []):
        seconds, work = _build_seconds(_ROOT, *options), f"`{' '.join(['relibook build', *options])}`"
        yield work, duration(seconds), f"all of version 0.1.0: {duration(before)}", f"{seconds / before:.2f} of it", "—"


ALL = (book,)
