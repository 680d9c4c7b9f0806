"""Time and memory, and the rows that report them."""

import multiprocessing
import resource
import statistics
import sys
import time
import tracemalloc
from functools import partial

from sympy.core.cache import clear_cache

from relibook import LimitError

MEGABYTE = 2**20
_ADDRESS_SPACE = 4096 * MEGABYTE


def _processor_seconds():
    """Of this process and the children that have ended. Other work on the machine hardly changes it."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def medians(*calls, repeats=5):
    """Each call's answer and median seconds of processor time. The calls take turns, after one untimed run each."""
    answers, seconds = [call() for call in calls], [[] for _ in calls]
    for _ in range(repeats):
        for call, record in zip(calls, seconds, strict=True):
            clear_cache()
            started = _processor_seconds()
            call()
            record.append(_processor_seconds() - started)
    return answers, [statistics.median(record) for record in seconds]


def peak_megabytes(call):
    """The peak resident memory of a fresh process that makes the call under a 4 GB cap, imports included."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_peak_of, [call])


def _peak_of(call):
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    call()
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / MEGABYTE
    with open("/proc/self/status") as status:  # Linux's ru_maxrss would include the parent's peak.
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def allocated_bytes(call):
    """The peak of what the call itself allocates."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def duration(seconds):
    return f"{seconds:.3g}\u00a0s" if seconds >= 1 else f"{1000 * seconds:.3g}\u00a0ms"


def row(work, call, own, peer, theirs):
    """The work, our time, the peer's, their ratio, and the peak memory of our call."""
    ratio = f"{theirs / own:,.1f}× faster" if own <= theirs else f"{own / theirs:.1f}× slower"
    return work, duration(own), f"{peer}: {duration(theirs)}", ratio, f"{peak_megabytes(call):.0f} MB"


def refusal_row(work, solve, model):
    """The time and memory that it takes to refuse a model."""
    call = partial(_refusal, solve, model)
    _, (own,) = medians(call, repeats=3)
    return work, duration(own), "—", "—", f"{peak_megabytes(call):.0f} MB"


def _refusal(solve, model):
    try:
        solve(model)
    except LimitError as error:
        return str(error)
    raise AssertionError("The model was not refused.")
