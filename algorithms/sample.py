"""The sample scene in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Create a sample scene"),
    group=Group.ASSESS,
    tags=mark("sample,example,demo,synthetic,test data"),
    help=mark(
        "Writes a small synthetic scene of fields, woods, water and a village, so that you can try the "
        "methods without data of your own.\n\n"
        "It holds reflectance from 410 to 2426 nm, with noise that varies by band, and with stripes, dead "
        "lines and impulses in a few bands. The landscape and its spectra are made up, so it will not match "
        "a map.\n\n"
        "Ask for the clean sample too, and you can score any result against it."
    ),
)
