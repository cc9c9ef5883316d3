"""The algorithms that are not denoisers.

A module named after an id declares its `TASK`, and imports neither GDAL, scipy nor matplotlib. The module
that the task names does the work.
"""

from __future__ import annotations

from ...core.settings import Option
from ...core.text import mark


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
