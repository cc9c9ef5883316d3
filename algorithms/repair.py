"""Repair of sensor defects in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["repair"],
    group=Group.DENOISE,
    tags=mark("destripe,stripes,banding,dead lines,bad pixels,hot pixels,impulses,spikes,fill holes"),
    help=mark(
        "Finds and repairs stripes, dead or stuck lines, impulses and hot or cold pixels. Every value that "
        "it does not flag comes out unchanged, so random noise stays.\n\n"
        "Choose it to put before another method, or where only defects may be touched. The automatic "
        "method already includes it.\n\n"
        "Each kind of defect can be switched off. The log says what was found, and the flags raster where."
    ),
)
