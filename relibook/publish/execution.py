"""Running notebooks from top to bottom, in this Python, several at a time."""

import asyncio
import os
import re
import tempfile
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from threading import Event
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from relibook.errors import InputError
from relibook.imprint import CONFIG

#: The seconds that a cell may take, unless the book's settings give another limit.
CELL_SECONDS = 300
#: The package's word of what it assumed, which is the one warning that does not fail a build.
ASSUMPTION = re.compile(r"^relibook:0: AssumptionWarning: (.*)", re.MULTILINE)
#: A socket's path holds about a hundred bytes, of which the socket's own folder and name take thirty.
_LONGEST_SOCKET_FOLDER = 64


def without_colours(text: str) -> str:
    """The text without a terminal's colour codes."""
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


def executed(path: Path, page: object) -> str:
    """The notebook with fresh outputs, as text. An exception or a warning is reported with its page and cell."""
    [(_, text, _)] = executed_together({str(page): path}, jobs=1)
    return text


def executed_together(
    notebooks: Mapping[str, Path], jobs: int, seconds: int = CELL_SECONDS
) -> Generator[tuple[str, str, float], None, None]:
    """Each page as it finishes, with its text and the seconds taken. A failure or Ctrl-C kills every kernel."""
    # The longest start first, so that none is left to run alone at the end.
    pages = sorted(notebooks, key=lambda page: -notebooks[page].stat().st_size) if jobs > 1 else list(notebooks)
    # With no folder of kernels, only this interpreter's own is found: the one that has the package.
    specifications = KernelSpecManager(kernel_dirs=[])
    kernels = {page: AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specifications) for page in pages}

    def run(page: str) -> tuple[str, str, float]:
        started, notebook = time.perf_counter(), read_notebook(notebooks[page], page)
        with _private_sockets(kernels[page]):
            asyncio.run(_execute(notebook, page, kernels[page], notebooks[page].parent, seconds))
        return page, nbformat.writes(notebook) + "\n", time.perf_counter() - started  # type: ignore[no-untyped-call]

    # No run begins until all are listed, since Ctrl-C could not stop one that is not.
    runs: set[Future[tuple[str, str, float]]] = set()
    listed = Event()
    with ThreadPoolExecutor(jobs, initializer=listed.wait) as workers:
        try:
            runs = {workers.submit(run, page) for page in pages}
            listed.set()
            while runs:  # Ctrl-C may reach any thread, and then this one learns of it only when it wakes.
                for finished in wait(runs, timeout=0.1, return_when=FIRST_COMPLETED).done:
                    runs.remove(finished)
                    yield finished.result()
        finally:
            workers.shutdown(wait=False, cancel_futures=True)
            listed.set()
            begun = [started for started in runs if not started.cancelled()]
            while wait(begun, timeout=0.1).not_done:
                for kernel in kernels.values():
                    if process := getattr(kernel.provisioner, "process", None):
                        process.kill()


def read_notebook(path: Path, page: str) -> Any:
    """The notebook as it is stored."""
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)  # type: ignore[no-untyped-call]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(f"{page} is not a valid notebook: {error}") from None


@contextmanager
def _private_sockets(kernel: AsyncKernelManager) -> Iterator[None]:
    """Socket files in a folder of their own. Where there can be none, the kernel takes ports on localhost."""
    usable = [place for place in (tempfile.gettempdir(), "/tmp") if os.name == "posix" and os.access(place, os.W_OK)]
    short = next((place for place in usable if len(os.fsencode(place)) <= _LONGEST_SOCKET_FOLDER), None)
    with tempfile.TemporaryDirectory(dir=short) as sockets:
        kernel.connection_file = os.path.join(sockets, "kernel.json")
        if short:
            kernel.transport, kernel.ip = "ipc", os.path.join(sockets, "kernel")
        yield


async def _execute(notebook: Any, page: str, kernel: AsyncKernelManager, folder: Path, seconds: int) -> None:
    """Every cell runs and must succeed, whatever its tags say: a skipped or failed check must not pass for done."""
    client = NotebookClient(
        notebook,
        kernel,
        timeout=seconds,
        force_raise_errors=True,
        skip_cells_with_tag="\0",
        record_timing=False,
        coalesce_streams=True,
    )
    await client.async_start_new_kernel(cwd=str(folder))
    client.kc = channels = kernel.client()
    try:
        channels.allow_stdin = False
        channels.start_channels()
        await channels.wait_for_ready(timeout=client.startup_timeout)
        if reply := await client.async_wait_for_reply(channels.kernel_info()):
            notebook.metadata.language_info = reply["content"]["language_info"]
        for index, cell in enumerate(notebook.cells):
            if cell.cell_type == "code" and (problem := await _problem_of(client, cell, index)):
                first_line = cell.source.strip().partition("\n")[0]
                raise InputError(f"{page}, cell {index + 1} ({first_line[:60]}): {without_colours(problem)}")
        client.set_widgets_metadata()
    except RuntimeError as error:
        raise InputError(f"{page}: Python did not start. {error}") from None
    finally:
        channels.stop_channels()
        await kernel.shutdown_kernel(now=True)


async def _problem_of(client: NotebookClient, cell: Any, index: int) -> str:
    """Run the cell, and say what went wrong, if anything did."""
    cell.outputs, cell.execution_count = [], None
    try:
        await client.async_execute_cell(cell, index, execution_count=client.code_cells_executed + 1)
    except CellExecutionError as error:
        return f"{error.ename}: {error.evalue}"
    except CellTimeoutError:
        return f"it passed the time limit of {client.timeout} s. To allow more, set execute: timeout in {CONFIG}."
    except DeadKernelError:
        return "the kernel died."
    for output in cell.outputs:
        if output.get("name") == "stderr" and (warning := ASSUMPTION.sub("", output.text).strip()):
            return f"it warns: {warning}"
        if output.output_type == "error":
            return f"{output.ename}: {output.evalue}"
    return ""
