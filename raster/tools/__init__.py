"""The algorithms that are not denoisers.

A module named after an id declares its `TASK`, and imports neither GDAL, scipy nor matplotlib. The module
that the task names does the work.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...core.settings import Settings, option


@dataclass(frozen=True)
class Reports(Settings):
    """What the tools that measure can write."""

    output_html: str | None = option(
        "html_output", None, label="Report", help="Plots and tables, in one file that opens offline."
    )
    output_table: str | None = option(
        "table_output", None, label="Table", help="The figures for each band, as a CSV file."
    )
