"""A limit on the processor time of sympy's and mpmath's searches, which may otherwise never end."""

import inspect
import itertools
import sys
import time
from collections.abc import Callable
from typing import Any


class _OverdueError(BaseException):
    """Not an Exception, which the libraries would catch."""


def within(seconds: float, work: Callable[[], Any]) -> Any:
    """The work's result, or None if it takes too long. Unlike a signal, a trace function serves in any thread."""
    end, calls, earlier = time.thread_time() + seconds, itertools.count(), sys.gettrace()

    def watch(frame: Any, *_: Any) -> None:
        # An exception in a generator that is being closed would be lost.
        if next(calls) % 101 == 0 and time.thread_time() > end and not frame.f_code.co_flags & inspect.CO_GENERATOR:
            raise _OverdueError

    try:
        sys.settrace(watch)
        return work()
    except _OverdueError:
        return None
    finally:
        sys.settrace(earlier)
