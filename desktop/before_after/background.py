"""Reading on a thread, so that the map never waits."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import Cancelled, DenoiseError
from .pair import Checkpoint


class Background(QObject):
    """Does one kind of work. A new request cancels the one before, and only the newest is answered."""

    failed = pyqtSignal(str)
    _finished = pyqtSignal(int, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_busy = False
        self._newest = 0
        self._thread = ThreadPoolExecutor(1)
        self._finished.connect(self._deliver)

    def request(self, work: Callable[[Checkpoint], Any], receive: Callable[[Any], None]) -> None:
        """Have `receive` called in the main thread, with what `work` returns."""
        self.cancel()
        self.is_busy = True
        self._thread.submit(self._run, self._newest, work, receive)

    def cancel(self) -> None:
        self._newest += 1
        self.is_busy = False

    def shut_down(self) -> None:
        """Wait until the thread has ended, which it does at its next checkpoint."""
        self.cancel()
        self._thread.shutdown()

    def _run(self, number: int, work: Callable[[Checkpoint], Any], receive: Callable[[Any], None]) -> None:
        def checkpoint() -> None:
            if number != self._newest:
                raise Cancelled

        try:
            checkpoint()
            self._finished.emit(number, receive, work(checkpoint))
        except Cancelled:
            return
        except Exception as error:  # nobody else would see it
            text = str(error) if isinstance(error, DenoiseError) else f"{type(error).__name__}: {error}"
            self._finished.emit(number, self.failed.emit, text)

    def _deliver(self, number: int, receive: Callable[[Any], None], result: Any) -> None:
        if number == self._newest:
            self.is_busy = False
            receive(result)
