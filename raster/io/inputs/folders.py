"""Folders and archives: the one product in them, or their files as the bands of a cube."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Callable

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..gdal_calls import attempt
from .array_files import ZARR_MARKS
from .containers import damaged, left_out, no_raster, several
from .opened import Opened
from .products import dlr
from .stacks import find_series, is_ancillary, natural_order, stack_named
from .virtual import is_folder, is_virtual, size_of

_ARCHIVES = {"/vsizip/": (".zip",), "/vsitar/": (".tar", ".tar.gz", ".tgz")}
_RASTERS = (".tif", ".tiff", ".jp2", ".hdr", ".lbl", ".vrt", ".nc", ".nc4", ".h5", ".he5", ".hdf5", ".mat")
_PICTURES = (".png", ".pgm", ".bmp", ".jpg", ".jpeg")  # quicklooks, unless they are numbered
_COORDINATES = r"(?i)(.*[_-])?(geo_?(coordinates|location)|lat(itude)?|igm|glt)([_.-]|$)"
_DEEPEST = 3  # folders within folders; a product has no more, and a whole disk is not to be searched
_DEEPEST_IN_ARCHIVES = 12
_FEWEST_UNNUMBERED = 3  # files that are taken for bands with no number to say so; two may be image and mask


def root_of(path: str) -> str | None:
    """The folder that GDAL sees in an archive, or None if `path` is none."""
    prefix = next((prefix for prefix, endings in _ARCHIVES.items() if path.lower().endswith(endings)), None)
    if prefix is None or os.path.isdir(path):
        return None
    if is_virtual(path) and is_folder(path):
        return path
    return f"{prefix}{{{path}}}" if is_virtual(path) else prefix + path


def open_folder(path: str, root: str, open_file: Callable[[str], Opened], prefix: str = "") -> Opened:
    """`path` is what the user gave. Only files whose names start with `prefix` count."""
    files = _files(root, _DEEPEST_IN_ARCHIVES if is_virtual(root) else _DEEPEST)
    if not files and root_of(path):
        raise damaged(path, tr("no files were found in it"))
    files = [file for file in files if os.path.basename(file).startswith(prefix)]
    rasters = _without_headers_of_others([file for file in files if _is_raster(file)])
    images = [file for file in rasters if dlr.IMAGE.fullmatch(os.path.basename(file))]
    pictures = [file for file in files if file.lower().endswith(_PICTURES)]
    series = (
        {}
        if images
        else _band_series(rasters, open_file) or _band_series([] if rasters else pictures, open_file)
    )
    stacked = {member for members in series.values() for member in members}
    measured = [file for file in rasters if not is_ancillary(os.path.basename(file))]
    # Among bands that are named by colour, a pair such as swir1 and swir2 is no series.
    is_minor = all(len(members) < _FEWEST_UNNUMBERED for members in series.values()) and len(series) < 2
    unnumbered = len(set(measured) - stacked) >= _FEWEST_UNNUMBERED
    if is_minor and unnumbered and not images and _are_bands(measured, open_file):
        series, stacked = {root: natural_order(measured)}, set(measured)
    loose = [file for file in rasters if file not in stacked]
    # Single bands and ancillary files beside a series are no rivals to it.
    cubes = (file for file in loose if not series or (file in measured and not _are_bands([file], open_file)))
    rivals = images or [*series, *cubes]
    if len(rivals) != 1:
        raise several(path, rivals) if rivals else no_raster(path)
    opened = open_series(path, series[rivals[0]], open_file) if series else open_file(rivals[0])
    others = [file for file in loose if file != rivals[0] and file not in opened.files]
    if series and (strays := [os.path.basename(file) for file in others if file in measured]):
        opened = opened.with_warnings(
            tr(
                "These are not named like the other bands, and are not stacked: {names}. If they are bands "
                "too, rename them, or join all with Build Virtual Raster."
            ).format(names=", ".join(strays))
        )
    return opened.with_notes(*left_out([os.path.basename(file) for file in others]))


def series_named(path: str) -> list[str]:
    """The files that a name such as `folder/B#.tif` stands for."""
    return (
        find_series(_files(os.path.dirname(path), 0)).get(path.replace(os.sep, "/"), [])
        if "#" in path
        else []
    )


def series_around(path: str) -> str | None:
    """The name of the series of files that `path` is one of."""
    series = find_series(_files(os.path.dirname(path), 0))
    return next((name for name, members in series.items() if path.replace(os.sep, "/") in members), None)


def open_series(path: str, members: list[str], open_file: Callable[[str], Opened]) -> Opened:
    parts = [open_file(member) for member in members]
    if any(len(part.nodata) > 1 for part in parts):
        raise several(path, members)
    opened = stack_named(path, parts, [os.path.splitext(os.path.basename(member))[0] for member in members])
    beside = map(os.path.basename, _files(os.path.dirname(members[0]), 0))
    sign = next((name for name in beside if re.match(_COORDINATES, name)), None)
    return replace(opened, signs={"position": sign, **opened.signs}) if sign else opened


def _files(folder: str, depth: int) -> list[str]:
    """A Zarr store counts as a file."""
    folder = folder.replace(os.sep, "/").rstrip("/")
    names = [name for name in attempt(gdal.ReadDir, folder) or () if isinstance(name, str)]
    if set(names) & set(ZARR_MARKS):
        return [folder]
    files = []
    for path in sorted(f"{folder}/{name}" for name in names if not name.startswith((".", "__MACOSX"))):
        files += [path] if size_of(path) is not None else _files(path, depth - 1) if depth else []
    return files


def _is_raster(file: str) -> bool:
    is_image = bool(dlr.IMAGE.fullmatch(os.path.basename(file)))
    return is_image or file.lower().endswith((*_RASTERS, ".zip")) or is_folder(file)


def _without_headers_of_others(files: list[str]) -> list[str]:
    """A header stands for its data file, unless that is listed itself. Of a header and a label, one does."""
    chosen: dict[str, list[str]] = {}
    for file in sorted(
        files, key=lambda file: (file.lower().endswith(".lbl"), file.lower().endswith(".hdr"))
    ):
        stem = os.path.splitext(file)[0]
        if not (file.lower().endswith((".hdr", ".lbl")) and (stem in chosen or stem in files)):
            chosen.setdefault(stem, []).append(file)
    return sorted(file for group in chosen.values() for file in group)


def _band_series(files: list[str], open_file: Callable[[str], Opened]) -> dict[str, list[str]]:
    return {
        name: members for name, members in find_series(files).items() if _are_bands(members[:1], open_file)
    }


def _are_bands(files: list[str], open_file: Callable[[str], Opened]) -> bool:
    try:
        return all(len(open_file(file).nodata) == 1 for file in files)
    except (DenoiseError, RuntimeError):  # it is listed, and says what is wrong with it when it is given
        return False
