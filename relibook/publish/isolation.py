"""The one environment in which a book is built and tested, whatever the reader's own settings are."""

import atexit
import gc
import logging
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

#: The variables that steer Python, the libraries and the terminal. Those that say where packages are stay.
_PERSONAL = re.compile(
    r"(?!PYTHON(PATH|HOME|USERBASE|NOUSERSITE|PLATLIBDIR)$)"
    r"(PYTHON|IPY|JUPYTER|JPY_|PYDEVD|NBFORMAT|MPL|MATPLOTLIB|SYMPY_|MPMATH_|NETWORKX_|NPY_|NUMPY_|SCIPY_|OPENPYXL_|OXIDD_"
    r"|SPHINX|DOCUTILS|SOURCE_DATE_EPOCH|LC_|(LANG|LANGUAGE|COLUMNS|LINES|NO_COLOR|FORCE_COLOR|GIT_DIR|GIT_WORK_TREE)$)"
)
# The order of a set and the number of threads can each change a float's last digit.
_FIXED = {"PYTHONUTF8": "1", "PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "COLUMNS": "80"}
_KERNEL_SETTINGS = f"from {__name__} import prepare_process\nprepare_process()\nc.HistoryManager.enabled = False\n"


@contextmanager
def isolated() -> Iterator[None]:
    """Within the block, new processes and kernels find none of the reader's settings, and need no home folder."""
    before = dict(os.environ)
    with tempfile.TemporaryDirectory(prefix=".settings-", ignore_cleanup_errors=True) as folder:
        kernel, plots = Path(folder, "profile_default", "ipython_kernel_config.py"), Path(folder, "matplotlibrc")
        kernel.parent.mkdir()
        kernel.write_bytes(_KERNEL_SETTINGS.encode())
        plots.touch()
        try:
            for name in filter(_PERSONAL.match, before):
                del os.environ[name]
            os.environ.update(_FIXED, IPYTHONDIR=folder, MATPLOTLIBRC=str(plots), TMPDIR=folder)
            yield
        finally:
            os.environ.clear()
            os.environ.update(before)


def prepare_process() -> None:
    """Keep the libraries' routine notices off stderr, where they would fail a build, and spare needless work."""
    show = warnings.showwarning

    # A filter would not do, since IPython and sympy put their own ahead of it.
    def show_unless_routine(message: Warning | str, category: type[Warning], *rest: Any, **more: Any) -> None:
        if not issubclass(category, (DeprecationWarning, PendingDeprecationWarning, FutureWarning)):
            show(message, category, *rest, **more)

    warnings.showwarning = show_unless_routine
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # It logs news of its fonts and its cache.
    gc.set_threshold(100_000)  # Algebra and pages are many small objects that last, so the search for garbage is vain.
    atexit.register(gc.freeze)  # So is the last search, which takes a second.
    # If they find these modules, jsonschema spends two seconds on a needless grammar, and each kernel loads a debugger.
    sys.modules.update(dict.fromkeys({"rfc3987_syntax", "debugpy"} - sys.modules.keys()))  # type: ignore[arg-type]
