"""Running a job's passes over the scene on a Dask cluster.

The workers read the input from shared storage, and send back finished tiles. Fitting and writing stay in
this process. It connects to the scheduler that it is given, and listens on no port.
"""

from __future__ import annotations

import importlib
import itertools
import operator
import time
import uuid
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

from ...core.errors import DenoiseError
from ...core.numerics.blas import single_threaded
from ...core.scene.run import Run
from ...core.text import tr
from ..job import Job
from ..version import version
from .cluster_checks import check_inputs, check_packages, check_python, other_version

T = TypeVar("T")
R = TypeVar("R")

CONNECT_SECONDS = 5.0
WORKERLESS_SECONDS = 15.0  # how long a cluster may have no worker: enough for one to start again
_POLL_SECONDS = 0.1
_TILES_IN_FLIGHT = 2  # for each of the workers' threads


@dataclass(frozen=True)
class _Pass:
    """All that the workers need for one pass. It is sent once."""

    function: Callable[[Any], Any]
    items: Sequence[Any]
    version: str

    def work(self, index: int) -> Any:
        if version() != self.version:  # on a worker that joined after the checks
            raise other_version("Dask", version(), self.version)
        with single_threaded():
            return self.function(self.items[index])


class ClusterRun(Run):
    """A run whose `map_tiles` uses the workers of `client`, a `distributed.Client`."""

    def __init__(self, client: Any, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._client = client
        self._dask = _import_dask()
        # Dask's calls block, so they are made on this thread, while the job's own watches for Cancel.
        self._caller = futures.ThreadPoolExecutor(1)
        self._checked = self._seen = time.monotonic()

    def map_tiles(self, function: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
        """Yield results in order. Those that are ready early wait on the workers, not here."""
        slots = self.slots()
        name = uuid.uuid4().hex
        # As a task, and not scattered, it outlives any worker. As bytes, the scheduler need not import it.
        packed = self._dask.protocol.serialize_bytes(_Pass(function, items, version()), on_error="raise")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            shared = self._client.submit(
                self._dask.protocol.deserialize_bytes, packed, key=f"hsdenoise-pass-{name}"
            )
        tasks = (
            # Left to itself, Dask would favour the worker that already holds `shared`.
            self._client.submit(
                operator.methodcaller("work", index),
                shared,
                key=(f"hsdenoise-tile-{name}", index),
                workers=[worker],
                allow_other_workers=True,
            )
            for index, worker in zip(range(len(items)), itertools.cycle(slots))
        )
        pending = deque(itertools.islice(tasks, _TILES_IN_FLIGHT * len(slots)))
        try:
            fetching = self._caller.submit(pending[0].result) if pending else None
            while fetching:
                result = self._await(fetching)
                pending.popleft().release()
                pending.extend(itertools.islice(tasks, 1))
                # The next one is fetched while the caller writes this one.
                fetching = self._caller.submit(pending[0].result) if pending else None
                yield result
        finally:
            if pending and self._client.status == "running":
                self._client.cancel([*pending, shared])
            shared.release()

    def slots(self) -> list[str]:
        """The workers' addresses, each once for each of its threads. Waits a while if there are none."""
        self._seen = time.monotonic()
        while not (threads := self.call(self._client.nthreads)):
            self._watch()
            time.sleep(_POLL_SECONDS)
        return [
            worker for turn in range(max(threads.values())) for worker in threads if turn < threads[worker]
        ]

    def on_workers(self, function: Callable[..., R], *arguments: Any) -> dict[str, R]:
        """What `function` returns on each worker, by address. One that has just died is left out."""
        answers = self.call(lambda: self._client.run(function, *arguments, on_error="return"))
        for answer in answers.values():
            if isinstance(answer, Exception) and not isinstance(answer, OSError):
                raise answer
        return {worker: answer for worker, answer in answers.items() if not isinstance(answer, OSError)}

    def call(self, function: Callable[[], R]) -> R:
        """Make a call that blocks, in a way that can be cancelled."""
        return self._await(self._caller.submit(function))

    def close(self) -> None:
        """Leave the cluster, which drops whatever tasks we still have on it."""
        self._client.close()
        self._caller.shutdown(wait=False)

    def _await(self, call: futures.Future[R]) -> R:
        try:
            self._watch()
            while not futures.wait([call], _POLL_SECONDS).done:
                self._watch()
            return call.result()
        except self._dask.KilledWorker as error:
            raise DenoiseError(
                tr("Several Dask workers died on the same tile. Give each more memory, or fewer threads.")
            ) from error
        except (futures.CancelledError, self._dask.comm.CommClosedError) as error:
            raise _lost() from error

    def _watch(self) -> None:
        """Raise if the job was cancelled, or if waiting has become pointless."""
        self.progress(0.0)
        if self._client.status != "running":
            raise _lost()
        now = time.monotonic()
        if now - self._checked < 1.0:
            return
        try:
            workers = self._client.nthreads(callback_timeout=WORKERLESS_SECONDS)
        except Exception as error:  # which one depends on Dask's version, and on how the scheduler went
            raise _lost() from error
        if workers or now - self._checked > 3.0:  # while we were not watching, there may have been some
            self._seen = now
        self._checked = now
        if now - self._seen > WORKERLESS_SECONDS:
            raise DenoiseError(
                tr(
                    "The Dask cluster has had no worker for {seconds:.0f} seconds. Start some, and try again."
                ).format(seconds=WORKERLESS_SECONDS)
            )


@contextmanager
def open_cluster(job: Job, local: Run) -> Iterator[ClusterRun]:
    """Connect to the job's SCHEDULER, and make sure that its workers can do the job.

    `local` gives the run its own threads, its log and its progress bar.
    """
    with ExitStack() as stack:
        client = _connect(str(job.parameters["SCHEDULER"]).strip())
        run = ClusterRun(client, local.threads, local.log, local.warn, local.progress)
        stack.callback(run.close)
        slots = run.slots()
        check_python(run.call(client.get_versions))
        backends = check_packages(run.on_workers)
        check_inputs(run.on_workers, job)
        run.log(
            tr("Dask cluster: {workers} workers, {threads} threads in all, kernels: {backend}.").format(
                workers=len(set(slots)), threads=len(slots), backend=", ".join(sorted(backends))
            )
        )
        yield run


def _import_dask() -> Any:
    try:
        return importlib.import_module("distributed")
    except ImportError as error:
        raise DenoiseError(
            tr(
                "SCHEDULER needs Dask, which could not be imported ({reason}). Install the package "
                "distributed, name a Python that has it in the provider's settings, or leave SCHEDULER empty."
            ).format(reason=error)
        ) from error


def _connect(address: str) -> Any:
    dask = _import_dask()
    if not address:  # Dask would start a cluster of its own
        raise DenoiseError(tr("SCHEDULER is blank. Give an address such as tcp://host:8786, or none."))
    try:
        return dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask has a different one for each way in which an address can be wrong
        raise DenoiseError(
            tr(
                "No Dask scheduler could be reached at {address} ({reason}). Check that it runs, that the "
                "address has the form tcp://host:8786, and for tls:// that Dask's own settings name the "
                "certificates."
            ).format(address=address, reason=" ".join(str(error).split()))
        ) from error


def _lost() -> DenoiseError:
    return DenoiseError(
        tr("The Dask scheduler went away, or dropped the job. Check that it still runs, and try again.")
    )
