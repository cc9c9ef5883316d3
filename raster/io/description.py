"""All that is known of a raster but its pixels, as plain data. Importing this needs no GDAL."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

ORIGIN = "HSDENOISE_ORIGIN"  # the column and row, from 0, that a part's first pixel has in the whole scene


@dataclass(frozen=True)
class Grid:
    """The size of a raster, and where it lies. What a file does not say stays empty."""

    rows: int
    columns: int
    transform: tuple[float, ...] | None = None  # GDAL's six terms
    crs: str = ""  # WKT
    gcps: tuple[tuple[float, float, float, float, float], ...] = ()  # x, y, z, column, row
    gcp_crs: str = ""
    rpc: dict[str, str] = field(default_factory=dict)
    geolocation: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Band:
    """One band. Users see `stored * scale + offset`."""

    name: str = ""
    wavelength: float | None = None  # nm
    fwhm: float | None = None  # nm
    good: bool | None = None  # its entry in the bad band list
    scale: float = 1.0
    offset: float = 0.0
    unit: str = ""
    colour: str = ""  # Red, Green, Blue or Alpha, where it is one of them
    metadata: dict[str, str] = field(default_factory=dict)  # other items, carried over as they are
    domains: dict[str, dict[str, str]] = field(default_factory=dict)  # likewise, those of named domains


@dataclass(frozen=True)
class Description:
    """A raster, read or to be written. Derive one from another with `dataclasses.replace`."""

    grid: Grid
    bands: tuple[Band, ...]
    dtype: np.dtype
    nodata: float | None = None  # where all bands share one
    metadata: dict[str, dict[str, str]] = field(default_factory=dict)  # other items by domain; "" is the main
    micrometres: bool = False  # whether the file spells its wavelengths so

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.grid.rows, self.grid.columns, len(self.bands)

    @property
    def names(self) -> list[str]:
        return [band.name for band in self.bands]

    @property
    def wavelengths(self) -> np.ndarray | None:
        """In nm, in the order of the bands, and NaN for a band with none. None if no band has one."""
        return _known([band.wavelength for band in self.bands])

    @property
    def fwhm(self) -> np.ndarray | None:
        """Like `wavelengths`."""
        return _known([band.fwhm for band in self.bands])

    @property
    def good(self) -> np.ndarray:
        """For each band, whether it is neither flagged bad nor an alpha band."""
        return np.array([band.good is not False and band.colour != "Alpha" for band in self.bands])

    @property
    def scales(self) -> np.ndarray:
        return np.array([band.scale for band in self.bands])

    @property
    def offsets(self) -> np.ndarray:
        return np.array([band.offset for band in self.bands])

    def of_differences(self, dtype: np.dtype) -> Description:
        """For the difference of two such rasters: offsets cancel, and any number may occur."""
        bands = tuple(replace(band, offset=0.0, colour="") for band in self.bands)
        return replace(self, bands=bands, dtype=dtype, nodata=None)

    def of_codes(self) -> Description:
        """For a byte about each value of this raster."""
        bands = tuple(Band(band.name, band.wavelength, band.fwhm, band.good) for band in self.bands)
        return self.of_bands(bands, np.dtype(np.uint8))

    def of_bands(self, bands: tuple[Band, ...], dtype: np.dtype) -> Description:
        """For other quantities on the same pixels."""
        kept = ("AREA_OR_POINT", ORIGIN)
        main = {name: value for name, value in self.metadata.get("", {}).items() if name in kept}
        return Description(self.grid, bands, dtype, None, {"": main}, self.micrometres)


def _known(values: list[float | None]) -> np.ndarray | None:
    array = np.array(values, dtype=np.float64)
    return None if np.isnan(array).all() else array
