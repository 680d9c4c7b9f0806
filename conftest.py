"""The tests, their workers and nbval's kernels run in the same environment as a build."""

import atexit
from contextlib import ExitStack

import pytest

from relibook.publish.isolation import isolated, prepare_process

# On import, since the libraries read their settings when they load.
_session = ExitStack()
_session.enter_context(isolated())
atexit.register(_session.close)
prepare_process()
# Left to load itself, as pyproject.toml forbids, it would come before the line above and take two seconds longer.
pytest_plugins = ["nbval.plugin"]

CHAPTERS = "chapters"
# The longest start first, so that the short ones fill the gaps at the end.
SLOW = (CHAPTERS, "book/", "tests/publish/", "tests/released/", "tests/audit/", "tests/states/", "")


def group_of(item):
    """A file stays in one worker, as nbval needs. So do all the files that share the runs of tests/chapters.py."""
    shares_runs = getattr(getattr(getattr(item, "module", None), "run", None), "__module__", None) == CHAPTERS
    return CHAPTERS if shares_runs else item.nodeid.partition("::")[0]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: [group_of(item).startswith(start) for start in SLOW].index(True))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group_of(item)))
