"""A task, and the groups of parameters that tasks share."""

from __future__ import annotations

import importlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from ...core.errors import DenoiseError
from ...core.scene.run import Run
from ...core.settings import Option, Settings, choice, flag, integer, option
from ...core.text import mark, tr
from ..job import Job
from .parsing import parse

S = TypeVar("S", bound=Settings)


@dataclass(frozen=True)
class Task:
    """An algorithm, as seen from outside."""

    id: str
    options: tuple[Option, ...]
    # Names a module of this package whose `execute(job, run)` returns the outputs and results by name.
    module: str
    results: tuple[Option, ...] = ()  # outputs that are numbers, not files

    @property
    def outputs(self) -> tuple[Option, ...]:
        """The options that name files to write."""
        return tuple(declared for declared in self.options if declared.kind.endswith("_output"))

    @property
    def main_output(self) -> Option | None:
        """The output that is always written, if there is one."""
        return next((declared for declared in self.outputs if declared.required), None)

    def check(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Return a value for every option, checked, and with defaults filled in."""
        known = [declared.name for declared in self.options]
        for name in parameters:
            if name not in known:
                raise DenoiseError(
                    tr("There is no setting {name}. The settings are: {known}.").format(
                        name=name, known=", ".join(known)
                    )
                )
        return {declared.name: parse(declared, parameters.get(declared.name)) for declared in self.options}

    def execute(self, job: Job, run: Run) -> dict[str, Any]:
        results: dict[str, Any] = importlib.import_module(f".{self.module}", __package__).execute(job, run)
        return results


@dataclass(frozen=True)
class Resources(Settings):
    """What a job may use. None of it changes the result."""

    memory_mb: int = integer(
        1024,
        64,
        1_048_576,
        label="Memory (MB)",
        help="Memory for pixels; the job takes up to 400 MB more. The result does not depend on it.",
        advanced=True,
    )
    threads: int | None = integer(
        None,
        1,
        1024,
        label="Threads",
        help="How many tiles are worked on at once. Left empty, one for each core, as memory allows.",
        advanced=True,
    )


def wavelengths_option() -> Any:
    """The field that goes with BANDS."""
    return option(
        "text",
        None,
        label="Wavelengths (nm)",
        help="Ranges to work on, such as 400-1340;1460-1790. With BANDS too, only bands that both name.",
    )


def area_option() -> Any:
    """The field that goes with MASK."""
    return option(
        "polygons",
        None,
        label="Area",
        help="Polygons, in any CRS. Pixels whose centres lie outside them are treated as masked.",
    )


@dataclass(frozen=True)
class Input(Settings):
    """The raster to work on, and which of its values count."""

    input: str = option("raster", None, label="Input raster", help="The hyperspectral cube.", required=True)
    bands: list[int] | None = option(
        "bands",
        None,
        label="Bands (none selected means all)",
        help="The bands to work on. Left empty, all. The others are left as they are.",
    )
    wavelengths: str | None = wavelengths_option()
    mask: str | None = option(
        "raster",
        None,
        label="Mask",
        help="A raster on the same grid. Pixels where it is 0, such as cloud, are copied and left out of the "
        "statistics.",
    )
    area: str | None = area_option()
    nodata: float | None = option(
        "number",
        None,
        label="Nodata value",
        help="The fill value as stored, where the file declares none or a wrong one.",
        advanced=True,
    )


@dataclass(frozen=True)
class Part(Settings):
    """The part of the scene that a denoiser writes."""

    extent: str | None = option(
        "extent",
        None,
        label="Extent",
        help="Writes only this part, as a preview. The method still learns from the whole scene, so the "
        "pixels are those of a whole run.",
    )


@dataclass(frozen=True)
class Output(Settings):
    """The raster to write."""

    data_type: str = choice(
        "float",
        {"float": mark("Float32 (Float64 for Float64 input)"), "input": mark("Same as the input")},
        label="Output data type",
        help="With the input's type, values are rounded and clipped to its range.",
        advanced=True,
    )
    creation_options: str | None = option(
        "text",
        None,
        label="Creation options",
        help="GDAL creation options such as COMPRESS=DEFLATE, separated by | or spaces.",
        advanced=True,
    )
    output: str = option(
        "raster_output", None, label="Result", help="The raster to write: GeoTIFF or ENVI.", required=True
    )


@dataclass(frozen=True)
class Extras(Settings):
    """What only denoisers take."""

    map_grid: bool = flag(
        False,
        label="Place a swath on a map grid",
        help="Denoises in the sensor's geometry, then places the outputs by the product's lookup table or "
        "geolocation arrays, by nearest neighbour. A raster that has a map grid stays on it.",
    )
    scheduler: str | None = option(
        "text",
        None,
        label="Dask scheduler",
        help="The address of a Dask scheduler whose workers can read the input. Left empty, none is used.",
        advanced=True,
    )
    residual: str | None = option(
        "raster_output", None, label="Residual", help="The input minus the result: what was removed."
    )
    output_html: str | None = option(
        "html_output",
        None,
        label="Denoising report",
        help="Shows what was removed, and whether it looks like noise.",
    )


@dataclass(frozen=True)
class Flags(Settings):
    """The extra output of a method that reports which values it mended."""

    flags: str | None = option(
        "raster_output",
        None,
        label="Flags",
        help="For each value, the sum of: 1 stripe, 2 dead line, 4 impulse, 8 filled hole. 0 is untouched.",
    )


@dataclass(frozen=True)
class Components(Settings):
    """The extra output of a method that transforms spectra into components."""

    output_components: str | None = option(
        "raster_output",
        None,
        label="Components",
        help="The components that were kept, best first, with noise of variance 1. Each band is named with "
        "its signal-to-noise ratio.",
    )


def report_options(title: str) -> tuple[Option, Option]:
    """What a tool that measures can write. QGIS's results viewer lists the report by the `mark`ed `title`."""
    return (
        Option(
            "html_output",
            None,
            title,
            mark("Plots and tables, in one file that opens offline."),
            name="OUTPUT_HTML",
        ),
        Option(
            "table_output",
            None,
            mark("Table"),
            mark("The figures for each band, as a CSV file."),
            name="OUTPUT_TABLE",
        ),
    )


def settings_of(job: Job, group: type[S], **replacements: Any) -> S:
    """The checked values of those parameters of `job` that `group` declares."""
    given = {**job.parameters, **replacements}
    return group.from_mapping({option.name: given.get(option.name) for option in group.options()})
