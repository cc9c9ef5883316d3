"""The manual as web pages that open offline. They are made from `docs/` when Help is first wanted."""

from __future__ import annotations

import functools
from pathlib import Path

from qgis.core import QgsApplication

from .manual_pages import write_pages

_ROOT = Path(__file__).resolve().parents[1]


def manual_url(page: str = "start", anchor: str = "") -> str:
    """The address of a page of `docs/`, such as "reference", and perhaps of a heading in it."""
    folder = _written(Path(QgsApplication.qgisSettingsDirPath()).absolute() / "hsdenoise" / "manual")
    if folder is None:
        return (_ROOT / "docs" / f"{page}.md").as_uri()
    return (folder / "docs" / f"{page}.html").as_uri() + (f"#{anchor}" if anchor else "")


@functools.cache
def _written(folder: Path) -> Path | None:
    """None if the profile cannot be written to."""
    try:
        write_pages(_ROOT, folder)
    except OSError:
        return None
    return folder
