"""From Sphinx's LaTeX to a PDF."""

import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from relibook.errors import InputError

#: The name of this book's PDF. Another book gives its own in its settings.
NAME = "relibook.pdf"
_PROGRAMS = {"xelatex": "texlive-xetex", "latexmk": "latexmk"}
_FILES = {
    "FreeSerif.otf": "fonts-freefont-otf",
    "pzdr.tfm": "texlive-fonts-recommended",
    "fncychap.sty": "texlive-latex-extra",
}
_VISIBLE_OVERFLOW = 5  # Points.


def require_latex() -> None:
    """Raise `InputError`, naming the Debian packages, if a part of LaTeX is missing."""
    missing = [package for program, package in _PROGRAMS.items() if not shutil.which(program)]
    missing += [package for name, package in _FILES.items() if not _is_installed(name)]
    if missing:
        raise InputError(
            f"The PDF needs system packages that are missing. On Debian or Ubuntu: apt-get install {' '.join(missing)}"
        )


def _is_installed(name: str) -> bool:
    return (
        bool(shutil.which("kpsewhich"))
        and subprocess.run(["kpsewhich", name], capture_output=True, check=False).returncode == 0
    )


def typeset(latex: Path, report: Callable[[str], None]) -> Path:
    """A folder that holds only the PDF. What overflows the page or lacks a glyph is reported."""
    source = next(latex.glob("*.tex"))
    command = ["latexmk", "-xelatex", "-norc", "-interaction=nonstopmode", "-halt-on-error", source.name]
    result = subprocess.run(command, cwd=latex, capture_output=True, stdin=subprocess.DEVNULL, check=False)
    log = source.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
    if result.returncode:
        raise InputError("LaTeX failed:\n" + log[max(0, log.find("\n!")) :][:1500])
    for fault in re.finditer(r"Overfull \\[hv]box \(([0-9.]+)pt.*|Missing character.*", log):
        if fault[1] is None or float(fault[1]) > _VISIBLE_OVERFLOW:
            page = len(re.findall(r"[\s\]]\[\d+[\s\]]", log[: fault.start()])) + 1
            report(f"Near page {page} of the file: {fault[0]}")
    (latex / "pdf").mkdir()
    source.with_suffix(".pdf").rename(latex / "pdf" / f"{source.stem}.pdf")
    return latex / "pdf"
