"""The worker process: one job in, messages out. `launcher` is the other end."""

from __future__ import annotations

import json
import os
import signal
import sys
import threading
from typing import Any, NoReturn

WORKER_FLAG = "--worker"
_PROGRESS_STEP = 0.002


class _Channel:
    """The pipes to the launcher, moved out of the way of libraries that print or read."""

    def __init__(self) -> None:
        # On Windows, a pending read of the standard input would also hang the loading of some DLLs.
        self._incoming = os.fdopen(os.dup(0), "rb")
        self._outgoing = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._lock = threading.Lock()
        self._shown = -1.0

    def receive(self) -> Any:
        return json.loads(self._incoming.readline())

    def wait_until_closed(self) -> None:
        self._incoming.read()

    def send(self, kind: str, content: Any) -> None:
        line = json.dumps([kind, content], default=lambda scalar: scalar.item())  # numpy's numbers
        with self._lock:
            self._outgoing.write(f"\n{line}\n".encode())  # a start-up script may have left a line open
            self._outgoing.flush()

    def send_progress(self, fraction: float) -> None:
        if fraction >= min(self._shown + _PROGRESS_STEP, 1.0) > self._shown:
            self._shown = fraction
            self.send("progress", fraction)


def _load_libraries(proj_folders: list[str]) -> None:
    """Raise, with the cure, unless GDAL, PROJ and scipy work in this Python."""
    from ...core.deferred import cython_lapack
    from ..io.bindings import import_gdal

    import_gdal().UseExceptions()
    from ..io.proj import check_proj

    check_proj(proj_folders)
    cython_lapack.module()


def serve() -> NoReturn:
    """Run the job that arrives on the standard input, and end the process."""
    for name in {"SIGINT", "SIGHUP"} & set(dir(signal)):  # a terminal's signals are for the launcher
        signal.signal(getattr(signal, name), signal.SIG_IGN)
    channel = _Channel()
    request = channel.receive()
    sys.path += [entry for entry in request["search_path"] if entry not in sys.path]

    from ...core.errors import DenoiseError  # without numpy it ends here, and the launcher quotes the error
    from ..io.outputs.atomic_write import COMMITTING
    from ..job import Job
    from ..translation import use_language
    from .execution import Listener, discard_partial_files, execute

    use_language(request["language"])
    try:
        _load_libraries(request["proj_folders"])
    except DenoiseError as error:
        channel.send("unusable", str(error))
        os._exit(1)

    def abandon() -> None:
        try:
            COMMITTING.acquire()  # outputs are replaced together or not at all
            discard_partial_files(job, os.getpid())
        finally:
            os._exit(1)

    def watch() -> None:
        channel.wait_until_closed()
        abandon()

    job = Job(**request["job"])
    threading.Thread(target=watch, daemon=True).start()
    # On a thread, because the signal may interrupt the very code that holds the lock.
    signal.signal(signal.SIGTERM, lambda *_: threading.Thread(target=abandon).start())
    listener = Listener(
        log=lambda text: channel.send("log", text),
        warn=lambda text: channel.send("warn", text),
        progress=channel.send_progress,
        details=lambda text: channel.send("details", text),
    )
    try:
        channel.send("ready", os.getpid())
        channel.send("result", execute(job, listener))
    except DenoiseError as error:
        channel.send("error", str(error))
    os._exit(0)  # every file is closed, and taking the interpreter apart would only keep the user waiting
