"""One array as a raster: the right way round, and with all that its file says of it."""

from __future__ import annotations

import itertools
import math
import re
from dataclasses import replace

import numpy as np

from .....core.text import tr
from ...description import Description, Grid
from ..containers import several
from ..datasets import lasting
from ..grids import check_size
from ..opened import Opened
from ..readers import Selection
from ..spectral import key_of, numbers_in
from ..views import Flipped, Folded
from . import bands, hdf_eos, matlab
from .axes import BANDS, LATITUDES, ROWS, TIME, select
from .hierarchy import Hierarchy, Variable
from .hints import Hints
from .position import CRS_NAMES, TRANSFORM_NAMES, locate

# Attributes that a result spells in its own way, or that would be false of it.
_CONSUMED = "|".join(
    [
        *bands.FILLS,
        bands.SCALES,
        bands.OFFSETS,
        CRS_NAMES,
        TRANSFORM_NAMES,
        "units?|interleave|grid_mapping|coordinates",
    ]
)
_SPECTRAL = "|".join([f"({bands.WAVELENGTHS}|{bands.WIDTHS})(_units?)?", bands.GOOD, bands.BAD])
_SIGNS_OF_POSITION = (
    rf"{LATITUDES}|y|northings?|glt_.|{TRANSFORM_NAMES}|.*_latitude|latitude_.*|.*corner.*|structmetadata.*"
)


def open_array(
    file: Hierarchy, cube: Variable, hints: Hints, band_count: int | None = None, index: int | None = None
) -> Opened:
    """Open `cube`, or its part at `index` if it has a fourth axis. `band_count` is what a header says."""
    cube = replace(cube, axes=hdf_eos.axis_names(hdf_eos.structure_of(file, cube), cube))
    image = image_size(file, cube)
    if hints.order and len(cube.shape) == 3:
        selection, is_told = Selection(cube.shape, hints.order), True
    elif image:
        selection, is_told = (
            Selection(cube.shape, (ROWS, BANDS) if cube.shape[0] == math.prod(image) else (BANDS, ROWS)),
            True,
        )
    else:
        counts = (
            [band_count]
            if band_count
            else [len(item.numbers) for item in bands.wavelength_lists(file, cube, hints)]
        )
        selection, is_told = select(file, cube, counts, index or 0)
    if (index or 0) >= selection.cuts or (index is None and selection.cuts > 1):
        raise several(
            file.path, [f"{file.subdataset(cube.name)}:{number}" for number in range(selection.cuts)]
        )
    shape = (*(image or selection.shape[:2]), selection.shape[BANDS])
    check_size(file.path, *shape)
    reader = file.reader(cube, selection)
    grid, swath, flips = (Grid(*image), None, ()) if image else locate(file, cube, selection, hints)
    reader = Folded(reader, (*image, shape[BANDS])) if image else Flipped(reader, flips) if flips else reader
    described, micrometres = bands.describe_bands(file, cube, selection, hints)
    description = Description(grid, described, reader.dtype, None, {}, micrometres)
    description = replace(description, metadata={"": _metadata(file, cube, description)})
    opened = _with_nodata(Opened(description, reader, (), (file.path,), swath=swath), file, cube)
    if ROWS in flips:
        opened = opened.with_notes(tr("The file stores the rows from the bottom up. They are turned over."))
    elif file.driver == "netCDF" and not grid.transform:
        opened = opened.with_notes(
            tr("Rows are read as stored. QGIS may show this netCDF input upside down.")
        )
    if hints.scaling is None and (guessed := bands.scaling(file, cube, shape[BANDS])[2]):
        sentence = tr(
            'By the file\'s "{name}", the values are taken to mean stored value x {scale:g} + {offset:g}. If '
            "that is wrong, so are the scale and offset of the result, but not its stored values."
        )
        first = described[0]
        opened = opened.with_warnings(sentence.format(name=guessed, scale=first.scale, offset=first.offset))
    if shape[BANDS] == 1 and (sides := _sides_of_a_flattened_image(file, cube)):
        opened = opened.with_warnings(
            tr(
                "{name} is read as one band, but seems to hold the spectra of {rows} x {columns} pixels, in "
                "an unknown order. Reshape it to rows x columns x bands, and save it again."
            ).format(name=cube.name, rows=sides[0], columns=sides[1])
        )
    if not is_told and (not file.has_convention or shape[0] != shape[1] == shape[BANDS]):
        opened = opened.with_warnings(
            tr(
                "Nothing in the file says which axis of {name} is spectral, so that of length {count} is "
                "taken. To choose another, put a text file beside it, of the same name but ending in .hdr, "
                'with "ENVI" in its first line and "bands = N" in its second.'
            ).format(name=cube.name, count=shape[BANDS])
        )
    if shape[BANDS] > 1 and re.fullmatch(TIME, cube.axes[selection.roles.index(BANDS)].lower()):
        opened = opened.with_warnings(
            tr("The bands of {name} are steps in time, not wavelengths.").format(name=cube.name)
        )
    return replace(opened, signs=_signs(file, cube))


def image_size(file: Hierarchy, variable: Variable) -> tuple[int, int] | None:
    """The rows and columns of the image, if `variable` is a MATLAB matrix with a spectrum for each pixel."""
    if file.driver != "MATLAB" or len(variable.shape) != 2 or min(variable.shape) == 1:
        return None
    sizes = [*file.numbers(matlab.IMAGE_ROWS, variable), *file.numbers(matlab.IMAGE_COLUMNS, variable)]
    fits = (
        len(sizes) == 2
        and all(size.is_integer() and size > 1 for size in sizes)
        and math.prod(sizes) in variable.shape
    )
    return (int(sizes[0]), int(sizes[1])) if fits else None


def _sides_of_a_flattened_image(file: Hierarchy, matrix: Variable) -> tuple[int, int] | None:
    """Two numbers in a MATLAB file, under any names, whose product is a side of `matrix`."""
    scalars = [item for item in file.variables.values() if file.driver == "MATLAB" and not item.extent]
    sizes = [size for item in scalars for size in numbers_in(" ".join(file.entries(item))) if size > 1]
    pairs = (pair for pair in itertools.combinations(sizes, 2) if math.prod(pair) == max(matrix.shape))
    return next(((int(rows), int(columns)) for rows, columns in pairs), None)


def _with_nodata(opened: Opened, file: Hierarchy, cube: Variable) -> Opened:
    dtype, count = opened.description.dtype, len(opened.description.bands)
    fills = bands.fill_values(file, cube, dtype)
    low, high = bands.valid_range(file, cube, dtype)
    real = dtype.type if dtype.kind == "f" else np.float64
    with np.errstate(over="ignore"):
        below, above = (
            float(np.nextafter(real(end), real(way))) for end, way in ((low, -np.inf), (high, np.inf))
        )
    ranges = [(value, value) for value in fills[1:]]
    ranges += [(-math.inf, below)] * math.isfinite(below) + [(above, math.inf)] * math.isfinite(above)
    if math.isfinite(low) or high < bands.NETCDF_FILL:
        sentence = tr("The file calls stored values from {low:g} to {high:g} valid. Others are nodata.")
        opened = opened.with_notes(sentence.format(low=low, high=high))
    return replace(
        opened,
        nodata=(fills[0] if fills else None,) * count,
        invalid=tuple((*span, tuple(range(count))) for span in ranges),
    )


def _metadata(file: Hierarchy, cube: Variable, description: Description) -> dict[str, str]:
    consumed = _CONSUMED if description.wavelengths is None else f"{_CONSUMED}|{_SPECTRAL}"
    return {
        name.removeprefix("GDAL_"): value  # as GDAL marks the metadata that it writes to netCDF
        for name, value in lasting({**file.groups[""], **cube.attributes}).items()
        if not re.fullmatch(consumed, key_of(name)) and not name.startswith("_")
    }


def _is_even(coordinates: list[float]) -> bool:
    """Even coordinates that gave no position only count pixels."""
    steps = np.diff(coordinates)
    return bool(np.allclose(steps, steps[:1], rtol=0.01))


def _signs(file: Hierarchy, cube: Variable) -> dict[str, str]:
    uneven = [item.name for item in file.items("y", cube) if not _is_even(item.numbers)]
    names = [name for name in (*cube.attributes, *file.names()) if name.lower() != "y" or name in uneven]
    patterns = {
        "wavelengths": rf"{bands.WAVELENGTHS}|.*wavelength.*",
        "position": _SIGNS_OF_POSITION,
        "crs": f"{CRS_NAMES}|grid_mapping|structmetadata.*",
    }
    return {
        what: name
        for what, pattern in patterns.items()
        for name in names[::-1]
        if re.fullmatch(pattern, key_of(name))
    }
