"""Running any denoiser from file to file."""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any, Callable, cast

import numpy as np

from ...core.engine import Restored, fit_model, restore
from ...core.method import Transform
from ...core.methods import get_method
from ...core.numerics.blas import single_threaded
from ...core.numerics.kernels import backend
from ...core.scene.run import Run
from ...core.text import tr
from ..io.description import Band, Description
from ..io.map_writer import MapWriter
from ..io.outputs.encoding import Encoded, Encoder
from ..io.reading import RasterSource, open_input, open_source
from ..io.writing import Outputs, RasterWriter, like
from ..job import Job
from ..reports.denoising import DenoisingReport
from ..reports.summary import Summary
from .budget import limit_threads, thread_mb
from .destination import Rasters
from .prepare import open_outputs, warn_of_missing_plots
from .task import Extras, Input, Output, Part, Resources, settings_of

_WITH_HALO = 1.3  # how much a usual halo adds to a tile; the real one is known only after the fit


@dataclass(frozen=True)
class Finish:
    """Turns a restored tile into what each raster output, and the report, gets of it. It pickles."""

    encoders: Mapping[str, Encoder]
    inspect: Callable[[Restored], Any] | None = None
    rank: int = 0  # of OUTPUT_COMPONENTS

    def __call__(self, tile: Restored) -> tuple[dict[str, Encoded], Any]:
        window, before, encoder = tile.window, tile.before, self.encoders["OUTPUT"]
        stored = encoder.cast(tile.values, tile.missing)
        if stored.dtype.kind != "f" and stored.dtype.itemsize == 8:  # float64 has rounded what was copied
            copied = tile.values == before.values
            np.copyto(stored, before.values, where=copied if tile.missing is None else copied & ~tile.missing)
        encoded = {"OUTPUT": encoder.arrange(window, stored, tile.missing)}
        if "RESIDUAL" in self.encoders:
            with np.errstate(invalid="ignore", over="ignore"):
                removed = np.subtract(before.values, stored, dtype=tile.values.dtype)
            encoded["RESIDUAL"] = self.encoders["RESIDUAL"](window, removed, before.missing)
        if "FLAGS" in self.encoders:
            flags = np.zeros(stored.shape, np.uint8) if tile.flags is None else tile.flags
            encoded["FLAGS"] = self.encoders["FLAGS"](window, flags)
        if "OUTPUT_COMPONENTS" in self.encoders:
            values = np.full((*window[2:], self.rank), np.nan) if tile.components is None else tile.components
            encoded["OUTPUT_COMPONENTS"] = self.encoders["OUTPUT_COMPONENTS"](
                window, values, np.isnan(values)
            )
        return encoded, self.inspect(tile) if self.inspect else None


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Denoise INPUT, and return the paths of the outputs by name."""
    method = get_method(job.algorithm)
    for group in (Input, Output, Resources, method.settings):
        settings_of(job, group)
    with open_outputs(job, run) as outputs, single_threaded(), ExitStack() as stack:
        log = stack.enter_context(_keeping_log(run))
        source = stack.enter_context(open_input(job, run))
        others = {
            option.name: stack.enter_context(_open_beside(job, option.name))
            for option in method.settings.options()
            if option.kind == "raster" and job.parameters.get(option.name)
        }
        outputs.protect(source, *others.values())
        destination = Rasters(
            outputs, source, run, settings_of(job, Extras).map_grid, settings_of(job, Part).extent
        )
        stack.callback(destination.close)
        memory_mb = settings_of(job, Resources).memory_mb
        rasters = sum(name in outputs for name in ("OUTPUT", "RESIDUAL", "FLAGS", "OUTPUT_COMPONENTS"))
        each_mb = thread_mb(source, method.memory_factor, 0, rasters)
        limit_threads(run, memory_mb, each_mb)
        with run.stage(0.0, 0.06):  # threads have first call on memory; a cluster's workers need no copy
            local_mb = None if job.parameters.get("SCHEDULER") else memory_mb
            memory_mb -= source.load(run, local_mb, outputs.folder, _WITH_HALO * each_mb * run.threads)
        writers = _start_rasters(outputs, destination, source, settings_of(job, Output).data_type)
        with run.stage(0.06, 0.12):
            scene = source.survey(run)
        with run.stage(0.12, 0.35):
            model = fit_model(scene, method, settings_of(job, method.settings, **others))
        snr = cast(Transform, model).snr if "OUTPUT_COMPONENTS" in outputs else []
        if snr:
            writers["OUTPUT_COMPONENTS"] = destination.start(
                "OUTPUT_COMPONENTS", _components(source, method.id, snr)
            )
        limit_threads(run, memory_mb, thread_mb(source, method.memory_factor, model.halo, rasters))
        run.log(tr("Threads: {threads}.").format(threads=run.threads))
        summary = Summary(source, scene, destination.part, "OUTPUT_HTML" in outputs)
        encoders = {name: writer.encoder for name, writer in writers.items()}
        tiles = restore(scene, model, Finish(encoders, summary.inspect, len(snr)), destination.part)
        stack.callback(cast(Generator, tiles).close)  # its threads end before the files are closed
        with run.stage(0.35, 0.95), _keeping_log(run, silently=True) as mended:
            for encoded, inspected in tiles:
                for name, writer in writers.items():
                    writer.put(encoded.pop(name))
                summary.add(inspected)
        with run.stage(0.95, 0.99):
            destination.finish()
        if not job.parameters.get("SCHEDULER"):  # numba is slow to import, and only a kernel does that
            run.log(
                tr("Kernels: {backend}.").format(backend=backend() if "numba" in sys.modules else "numpy")
            )
        summary.log(run, mended)
        if "OUTPUT_HTML" in outputs:
            warn_of_missing_plots(outputs, run)
            outputs.text("OUTPUT_HTML", DenoisingReport(source, summary.residuals, method.id).html(log))
    return dict(outputs.paths)


def _open_beside(job: Job, name: str) -> RasterSource:
    """A method's own raster, such as a dark frame. It has the input's fill value, but not its grid."""
    return open_source(job.parameters[name], nodata=job.parameters.get("NODATA"), layer=job.layers.get(name))


def _start_rasters(
    outputs: Outputs, destination: Rasters, source: RasterSource, data_type: str
) -> dict[str, RasterWriter | MapWriter]:
    result = like(source, data_type)
    descriptions = {
        "OUTPUT": result,
        "RESIDUAL": result.of_differences(like(source).dtype),
        "FLAGS": result.of_codes(),
    }
    return {name: destination.start(name, descriptions[name]) for name in descriptions if name in outputs}


def _components(source: RasterSource, method: str, snr: list[float]) -> Description:
    bands = tuple(
        Band(f"{method.upper()} {number} (SNR {ratio:.2f})", metadata={"snr": f"{ratio:.6g}"})
        for number, ratio in enumerate(snr, 1)
    )
    return source.description.of_bands(bands, np.dtype(np.float32))


@contextmanager
def _keeping_log(run: Run, silently: bool = False) -> Iterator[list[str]]:
    """Yield a list that gets every line that is logged. Lines kept `silently` go nowhere else."""
    lines: list[str] = []
    log = run.log

    def keep(line: str) -> None:
        lines.append(line)
        if not silently:
            log(line)

    run.log = keep
    try:
        yield lines
    finally:
        run.log = log
