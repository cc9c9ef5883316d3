"""Running a job in a worker process, which keeps numba out of QGIS and makes Cancel immediate.

The worker reads one line of JSON, the request, and answers in lines of `[kind, content]`. It ends as soon as
its input closes, be that Cancel or the death of this process.
"""

from __future__ import annotations

import contextlib
import dataclasses
import json
import queue
import subprocess  # nosec B404
import threading
from collections import deque
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any, Callable, cast

from ...core.errors import Cancelled, DenoiseError
from ...core.numerics.blas import single_threaded
from ...core.text import tr
from ..job import Job
from .execution import Listener, discard_partial_files, execute
from .interpreter import Interpreter, interpreters
from .worker import WORKER_FLAG

_ENTRY = Path(__file__).resolve().parents[2] / "__main__.py"
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 1.0  # for a worker to end by itself, before it is killed


class CannotStartError(DenoiseError):
    """The interpreter did not start, or cannot use GDAL, PROJ or scipy. The job has not begun."""

    def __init__(self, interpreter: Interpreter, reason: object) -> None:
        message = tr("No worker could start with {program}: {reason}")
        super().__init__(message.format(program=interpreter.program, reason=reason))
        self.reason = reason


def launch(
    job: Job,
    listener: Listener,
    interpreter: str = "",
    language: str = "en",
    proj_folders: Sequence[str] = (),
) -> dict[str, Any]:
    """Run `job` for QGIS: in a worker, or here if none can.

    `interpreter` names the Python to try first, and `proj_folders` are where QGIS looks for proj.db.
    """
    if any("/vsimem/" in value for value in job.parameters.values() if isinstance(value, str)):
        listener.log(tr("A raster is in the memory of QGIS, so the job runs there, without numba."))
    else:
        for candidate in interpreters(interpreter, proj_folders):
            try:
                return run_worker(candidate, job, listener, language)
            except CannotStartError as error:
                listener.warn(str(error))
        listener.warn(
            tr(
                "The job runs inside QGIS, without numba, and Cancel is slower. To fix that, name a Python "
                "that has GDAL, numpy and scipy in the provider's settings."
            )
        )
    with contextlib.nullcontext() if job.algorithm == "doctor" else single_threaded():  # which needs scipy
        return execute(job, listener)


def run_worker(interpreter: Interpreter, job: Job, listener: Listener, language: str) -> dict[str, Any]:
    """Like `execute`, in a new process. However that ends, it leaves no partial file."""
    request = {
        "job": dataclasses.asdict(job),
        "language": language,
        "search_path": interpreter.search_path,
        "proj_folders": interpreter.proj_folders,
    }
    worker = _Worker(interpreter, request)
    relays = {kind: getattr(listener, kind) for kind in ("log", "warn", "progress", "details")}
    pid = None  # on Windows, the process that we start may only start the real one
    try:
        while message := worker.next_message(listener.cancelled):
            kind, content = message
            if kind == "ready":
                pid = content
            elif kind == "unusable":
                raise CannotStartError(interpreter, DenoiseError(content))
            elif kind == "result":
                return dict(content)
            elif kind == "error":
                raise Cancelled if listener.cancelled() else DenoiseError(content)
            else:
                relays[kind](content)
    finally:
        worker.stop()
        if pid:
            discard_partial_files(job, pid)
    if listener.cancelled():
        raise Cancelled
    status = worker.process.returncode
    if pid is None:
        raise CannotStartError(interpreter, worker.stray_lines[-1] if worker.stray_lines else status)
    if worker.stray_lines:
        listener.details("\n".join(worker.stray_lines))
    raise DenoiseError(
        tr(
            "The worker process ended unexpectedly (status {status}). If the system stopped it for lack of "
            "memory, lower MEMORY_MB or THREADS."
        ).format(status=status)
    )


class _Worker:
    """The process, and a thread on each of its outputs, since Windows cannot poll a pipe."""

    def __init__(self, interpreter: Interpreter, request: dict[str, Any]) -> None:
        try:
            self.process = subprocess.Popen(  # nosec B603
                [interpreter.program, str(_ENTRY), WORKER_FLAG],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=interpreter.environment,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise CannotStartError(interpreter, error.strerror) from error
        self._input = cast(IO[bytes], self.process.stdin)
        self.stray_lines: deque[str] = deque(maxlen=40)  # the end of whatever else it printed
        self._messages: queue.SimpleQueue[list[Any]] = queue.SimpleQueue()
        self._stopping = False
        self._readers = [
            threading.Thread(target=self._read, args=(stream,), daemon=True)
            for stream in (self.process.stdout, self.process.stderr)
        ]
        for reader in self._readers:
            reader.start()
        with contextlib.suppress(OSError):  # it has ended already, which `next_message` will tell
            self._input.write(json.dumps(request).encode() + b"\n")
            self._input.flush()

    def next_message(self, cancelled: Callable[[], bool]) -> list[Any]:
        """Wait for it. Once the worker has ended, by Cancel or not, and all is read, it is empty."""
        while True:
            if cancelled():
                self.stop()
            try:
                return self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                if self._stopping:
                    return []

    def stop(self) -> None:
        """End the process, and read the rest of its output."""
        if self._stopping:
            return
        self._stopping = True
        with contextlib.suppress(OSError):
            self._input.close()
        try:
            self.process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        for reader in self._readers:
            reader.join(_GRACE_SECONDS)

    def _read(self, stream: IO[bytes]) -> None:
        answers = stream is self.process.stdout
        with stream:
            for line in stream:
                if answers and line.startswith(b'["') and line.endswith(b"]\n"):
                    self._messages.put(json.loads(line))
                elif line.strip():
                    self.stray_lines.append(line.decode(errors="replace").rstrip())
        if answers:
            self._messages.put([])
