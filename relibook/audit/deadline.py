"""A limit on the processor time of sympy's and mpmath's searches, which may otherwise never end."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import Any

_GLANCE = 0.05  # Seconds between looks at the clock.


def within(seconds: float, work: Callable[[], Any]) -> Any:
    """The work's result, or None if it takes too long. Unlike a signal, a watching thread serves in any thread."""
    end, worker = time.process_time() + seconds, ctypes.c_ulong(threading.get_ident())
    done, firing = threading.Event(), threading.Lock()

    class OverdueError(BaseException):
        """Not an Exception, which the libraries would catch."""

    def watch() -> None:
        while not done.wait(_GLANCE):  # More than once, since an exception in a finaliser is lost.
            with firing:
                if time.process_time() > end and not done.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(OverdueError))

    threading.Thread(target=watch, daemon=True).start()
    try:
        try:
            return work()
        finally:
            with firing:
                done.set()
    except OverdueError:
        done.set()
        return None
