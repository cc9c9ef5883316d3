"""The installation check in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Check the installation"),
    group=Group.ASSESS,
    tags=mark("doctor,installation,diagnose,troubleshoot,versions,bug report"),
    help=mark(
        "Reports the Python that runs jobs, its libraries, the speed of its BLAS, GDAL's drivers and PROJ's "
        "database. Then it denoises a tiny scene and checks the result.\n\n"
        "For anything wrong, it says what to do. Run it when a job fails or is slow, and paste its report "
        "into a bug report."
    ),
)
