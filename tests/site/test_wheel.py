"""The wheel, used away from the checkout."""

import os
import subprocess
import sys
import zipfile

import pytest
from books import ROOT, contents_of

pytestmark = pytest.mark.site


def test_the_wheel_carries_the_book(tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT], check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    script = """
from pathlib import Path
from relibook.publish import cli, sources
assert "installed" in sources.shipped_book().parts
sources.copy_book(Path("copy"))
raise SystemExit(cli.main(["new", "mine", "--book", "copy"]) or cli.main(["new", "mine", "--book", "own"]))
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    ours = {
        path: data
        for path, data in contents_of(ROOT / "book").items()
        if not any(part.startswith((".", "__pycache__")) for part in path.parts)
    }
    assert contents_of(tmp_path / "copy/book").items() > ours.items()
    assert {path.name for path in (tmp_path / "own/book").iterdir()} == {"_static", "findings.md", "intro.md", "mine"}
