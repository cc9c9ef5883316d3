"""The version of the package, which `metadata.txt` alone states."""

from __future__ import annotations

import functools
from pathlib import Path


@functools.cache
def version() -> str:
    """The `version=` of `metadata.txt`."""
    text = (Path(__file__).resolve().parent.parent / "metadata.txt").read_text(encoding="utf-8")
    fields = (line.partition("=") for line in text.splitlines())
    return next(value.strip() for name, _, value in fields if name.strip() == "version")
