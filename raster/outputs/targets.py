"""The paths and options of outputs: which format, which sidecars, and what is refused."""

from __future__ import annotations

import os
from pathlib import Path

from .geotiff import GeoTiff


def format_of(target: Path) -> type[GeoTiff]:
    return GeoTiff


def check_target(name: str, path: str) -> Path:
    return Path(os.path.realpath(path))


def sidecars_of(target: Path, options: dict[str, str]) -> list[Path]:
    return [target.with_name(target.name + ending) for ending in (".aux.xml", ".ovr", ".msk")]


def check_apart(claims: dict[str, list[Path]]) -> None:
    pass


def parse_options(text: str | None) -> dict[str, str]:
    pairs = (word.partition("=") for word in (text or "").replace("|", " ").split())
    return {name.upper(): value for name, _, value in pairs}
