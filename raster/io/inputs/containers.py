"""The names of arrays within files, and the refusal of a file that holds several rasters."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....core.errors import DenoiseError
from ....core.text import tr

_SUBDATASET = re.compile(r'(?:NETCDF|HDF5|ZARR|MATLAB):(?:"(.+)"|((?:[A-Za-z]:)?[^:]+)):(.+)', re.IGNORECASE)
_MOST_LISTED = 20


def split_subdataset(path: str) -> tuple[str, str | None]:
    """The file, and the array in it if `path` names one."""
    found = _SUBDATASET.fullmatch(path)
    return (found[1] or found[2], found[3]) if found else (path, None)


def several(path: str, candidates: Sequence[str]) -> DenoiseError:
    """The refusal of a container."""
    listed = [*candidates[:_MOST_LISTED], *(["..."] if len(candidates) > _MOST_LISTED else [])]
    return DenoiseError(
        tr("{path} stands for {count} rasters. Give one of them as the input:").format(
            path=path, count=len(candidates)
        )
        + "".join(f"\n  {candidate}" for candidate in listed)
    )


def no_raster(path: str) -> DenoiseError:
    return DenoiseError(tr("{path} holds no raster bands. Choose another file.").format(path=path))


def damaged(path: str, reason: str) -> DenoiseError:
    return DenoiseError(
        tr(
            "{path} could not be read ({reason}). It may be truncated or damaged: copy or download it again."
        ).format(path=path, reason=reason)
    )


def only(path: str, candidates: Sequence[str]) -> str:
    """The one raster that `path` stands for."""
    if len(candidates) != 1:
        raise several(path, candidates) if candidates else no_raster(path)
    return candidates[0]


def part_of(whole: str) -> str:
    """A note for one who gave only some bands of a cube."""
    return tr("The input seems to be part of a cube. To work on all its bands together, give {whole}").format(
        whole=whole
    )


def left_out(names: Sequence[str]) -> list[str]:
    """A note on the rasters of a container that were not read, if there are any."""
    listed = ", ".join([*names[:_MOST_LISTED], *(["..."] if len(names) > _MOST_LISTED else [])])
    return [tr("Also in the input, and not read: {names}.").format(names=listed)] if names else []
