"""What the user's profile says: the provider's settings, the language, and PROJ's folders."""

from __future__ import annotations

import os
from dataclasses import dataclass

from qgis.core import QgsApplication, QgsProjUtils, QgsSettings

from ..raster.tasks.task import Resources
from ..raster.translation import use_language

MEMORY_MB = "HSDENOISE_MEMORY_MB"
THREADS = "HSDENOISE_THREADS"
INTERPRETER = "HSDENOISE_INTERPRETER"


@dataclass(frozen=True)
class Preferences:
    """The provider's settings."""

    memory_mb: int = Resources.memory_mb
    threads: int | None = None
    interpreter: str = ""

    @classmethod
    def read(cls) -> Preferences:
        return cls(_count(MEMORY_MB) or cls.memory_mb, _count(THREADS), _stored(INTERPRETER))


def language() -> str:
    """The language of QGIS's interface, such as "de" or "pt_BR"."""
    return str(QgsSettings().value("locale/userLocale", "") or QgsApplication.locale())


def adopt_language() -> None:
    """Translate the plugin's text into that language."""
    use_language(language())


def proj_folders() -> list[str]:
    """Where QGIS looks for proj.db. On macOS, nothing in the environment tells a worker that."""
    return [*QgsProjUtils.searchPaths(), os.path.join(QgsApplication.pkgDataPath(), "proj")]


def _stored(name: str) -> str:
    return str(QgsSettings().value(f"Processing/Configuration/{name}", "") or "").strip()


def _count(name: str) -> int | None:
    text = _stored(name)
    return (int(text) or None) if text.isdecimal() else None
