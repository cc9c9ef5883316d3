"""Georeferencing that GDAL's drivers would drop, added to the .aux.xml from which GDAL reads it back."""

from __future__ import annotations

import html

from ..description import Grid

_END = b"</PAMDataset>"


def with_gcps(sidecar: bytes, grid: Grid) -> bytes:
    """For a raster that has ground control points as well as a geotransform."""
    points = "".join(
        f'<GCP Id="{number}" Pixel="{column!r}" Line="{row!r}" X="{x!r}" Y="{y!r}" Z="{z!r}"/>\n'
        for number, (x, y, z, column, row) in enumerate(grid.gcps, 1)
    )
    elements = (
        f"<SRS>{html.escape(grid.crs)}</SRS>\n"  # again, or the points would hide the file's own
        f"<GeoTransform>{', '.join(map(repr, grid.transform or ()))}</GeoTransform>\n"
        f'<GCPList Projection="{html.escape(grid.gcp_crs)}">\n{points}</GCPList>\n'
    )
    return (sidecar or b"<PAMDataset>\n" + _END).replace(_END, elements.encode() + _END)
