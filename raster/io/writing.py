"""Writing a job's outputs, which replace their targets together or not at all.

with Outputs(job, task.options, run) as outputs:  # checks every output's path at once
    source = open_input(job, run)
    outputs.protect(source)
    writer = outputs.raster("OUTPUT", like(source, "float"))
    for window in tile_grid(source.shape):
        writer.write(window, values, missing)
    outputs.text("OUTPUT_HTML", page)
return outputs.paths
"""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import DenoiseError
from ...core.scene.run import Run
from ...core.settings import Option
from ...core.text import tr
from ...core.tiles import Window, tile_grid
from ..job import Job
from ..version import version
from .description import Description
from .gdal_calls import checked, limit_cache
from .inputs.containers import split_subdataset
from .outputs.atomic_write import AtomicWrite, check_target, commit_all, write_failure
from .outputs.encoding import Encoded, Encoder
from .outputs.targets import (
    check_apart,
    check_header_is_free,
    check_options,
    format_of,
    lossy_options,
    parse_options,
    sidecars_of,
)
from .reading import RasterSource

_RECORD = "HSDENOISE_"


class RasterWriter:
    """A raster being written, in the order of `tile_grid` or in strips of the full width."""

    def __init__(
        self, file: AtomicWrite, description: Description, options: dict[str, str], threads: int
    ) -> None:
        self.description = description
        self._path = str(file.target)
        self._has_nodata = False
        self._pixels = 0
        hint = " " + tr("Check CREATION_OPTIONS too.") if options else ""
        with checked(write_failure() + hint, self._path):
            self._file = format_of(file.target)(file.draft, description, options, threads)
        self.encoder = Encoder(description.dtype, description.nodata, self._file.band_first)

    def write(self, window: Window, values: np.ndarray, missing: np.ndarray | None = None) -> None:
        """Write `(rows, columns, bands)` values in stored units, of any type, as nodata where `missing`."""
        self.put(self.encoder(window, values, missing))

    def put(self, encoded: Encoded) -> None:
        """Write what `encoder` made, perhaps on another thread or machine."""
        self._has_nodata |= encoded.has_nodata
        self._pixels += encoded.window.rows * encoded.window.columns
        with checked(write_failure(), self._path):
            self._file.put(encoded)

    def finish(self) -> None:
        """Close the file, and make sure that all of it reached the disk."""
        rows, columns, _ = self.description.shape
        with checked(write_failure(), self._path) as failures:
            self._file.finish(self._has_nodata and self.description.nodata is None)
            if failures or self._pixels < rows * columns or not self._file.is_complete():
                failures.append(tr("the file is incomplete"))

    def abandon(self) -> None:
        with checked("", self._path) as failures:
            self._file.close()
            failures.clear()


class Outputs:
    """The files that a job's parameters name. They appear when the `with` block ends without an error."""

    def __init__(self, job: Job, declared: Sequence[Option], run: Run) -> None:
        self._kinds = {option.name: option.kind for option in declared}
        self.paths: dict[str, str] = {
            name: str(job.parameters[name])
            for name, kind in self._kinds.items()
            if kind.endswith("_output") and job.parameters.get(name)
        }
        unrecorded = {"MEMORY_MB", "THREADS", "SCHEDULER", "CREATION_OPTIONS"}
        self._settings = {
            option.name: job.parameters.get(option.name, option.default)
            for option in declared
            if not option.kind.endswith("_output") and option.name not in unrecorded
        }
        self._options = parse_options(job.parameters.get("CREATION_OPTIONS"))
        self._algorithm = job.algorithm
        self._run = run
        self._files: dict[str, AtomicWrite] = {}
        self._writers: list[RasterWriter] = []
        self._cleanup = ExitStack()

    def __contains__(self, name: str) -> bool:
        return name in self.paths

    def __enter__(self) -> Outputs:
        limit_cache()
        targets = {name: check_target(name, path) for name, path in self.paths.items()}
        sidecars = {
            name: sidecars_of(target, self._options) if self._kinds[name] == "raster_output" else []
            for name, target in targets.items()
        }
        check_options(
            self._options, [targets[name] for name in targets if self._kinds[name] == "raster_output"]
        )
        for option in lossy_options(self._options):
            self._run.warn(
                tr(
                    "CREATION_OPTIONS holds {option}, with which GDAL may round or clip values, nodata too."
                ).format(option=option)
            )
        check_apart({name: [target, *sidecars[name]] for name, target in targets.items()})
        with ExitStack() as cleanup:
            for name, target in targets.items():
                self._files[name] = AtomicWrite(target, sidecars[name])
                cleanup.callback(self._files[name].discard)
                self._files[name].check_replaceable()
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, kind: Any, *_: Any) -> None:
        with self._cleanup:
            if kind is None:
                for writer in self._writers:
                    writer.finish()
                self._run.progress(1.0)  # the last chance to cancel
                commit_all(self._files.values())

    @property
    def folder(self) -> str | None:
        """A folder for temporary files, on the disk that the user chose for the outputs."""
        return next((str(file.folder) for file in self._files.values()), None)

    def protect(self, *sources: RasterSource) -> None:
        """Refuse any output that would replace a file of `sources`."""
        inputs = [path for source in sources for path in source.files if os.path.exists(path)]
        for name, file in self._files.items():
            for path in filter(Path.exists, file.claimed):
                if any(map(path.samefile, inputs)):
                    raise DenoiseError(
                        tr(
                            "{name} would overwrite {path}, which is part of the input. Choose another name."
                        ).format(name=name, path=path)
                    )

    def raster(self, name: str, description: Description) -> RasterWriter:
        """Start the raster of the parameter `name`. It records the algorithm, settings and version."""
        check_header_is_free(name, self._files[name].target, self._files[name].claimed)
        grid, target = description.grid, self._files[name].target
        if grid.gcps and grid.transform and not format_of(target).holds_gcps_beside_a_transform:
            self._run.warn(
                tr(
                    "The input has both a grid and ground control points, and a GeoTIFF holds only one of "
                    "them. {name} keeps the grid. An ENVI output keeps both."
                ).format(name=name)
            )
        main = self._recorded(description.metadata.get("", {}))
        description = replace(description, metadata={**description.metadata, "": main})
        writer = RasterWriter(self._files[name], description, self._options, self._run.threads)
        self._writers.append(writer)
        self._cleanup.callback(writer.abandon)
        return writer

    def text(self, name: str, content: str, encoding: str = "utf-8") -> None:
        """Write the HTML or CSV file of the parameter `name`. Line ends stay as they are."""
        if self._kinds[name] == "table_output" and not content.isascii():
            encoding = "utf-8-sig"  # without the byte order mark, Excel reads the system's code page
        self._files[name].write_bytes(content.encode(encoding, "replace"))

    def _recorded(self, items: Mapping[str, str]) -> dict[str, str]:
        settings = {
            name: without_folder(str(value)) if self._kinds[name] in ("raster", "polygons") else value
            for name, value in self._settings.items()
            if value is not None
        }
        record = {
            "METHOD": self._algorithm,
            "SETTINGS": json.dumps(settings, default=str),
            "VERSION": version(),
        }
        if _RECORD + "METHOD" in items:  # the input is one of ours too
            step = " ".join(items.get(_RECORD + name, "") for name in ("METHOD", "VERSION", "SETTINGS"))
            record["HISTORY"] = "; ".join(filter(None, [items.get(_RECORD + "HISTORY"), step]))
        return {**items, **{_RECORD + name: value for name, value in record.items()}}


def like(source: RasterSource, data_type: str = "float") -> Description:
    """The description of a result made from `source`, for a choice of DATA_TYPE."""
    description = source.description
    if data_type == "input" or source.dtype == np.float64:
        if source.dtype.kind != "f" and description.nodata is None and source.may_lack_values:
            return replace(description, nodata=_least_used_extreme(source))
        return description
    nodata = None if description.nodata is None else float(np.float32(description.nodata))
    return replace(description, dtype=np.dtype(np.float32), nodata=nodata)


def without_folder(path: str) -> str:
    """A result may be passed on, and should not reveal the user's folders."""
    file, array = split_subdataset(path)
    return os.path.basename(file) + (f":{array}" if array else "")


def _least_used_extreme(source: RasterSource) -> int:
    """A nodata value for integers that have none in common: the end of their range that fewer values take."""
    limits = np.iinfo(source.dtype)
    uses = dict.fromkeys((limits.min, limits.max) if limits.min else (limits.max, 0), 0)
    for window in tile_grid(source.shape):
        values, missing, _ = source.read(window)
        for end in uses:
            taken = values == source.dtype.type(end)
            uses[end] += int(np.count_nonzero(taken if missing is None else taken & ~missing))
    return min(uses, key=uses.__getitem__)
