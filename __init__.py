"""Hyperspectral Denoise: a QGIS Processing plugin, and the package `hsdenoise`."""

from __future__ import annotations

import sys
from typing import Any

_OLDEST_PYTHON = (3, 9)  # this file and __main__.py must also run on older ones, to say so


def python_too_old() -> str:
    """Why this Python cannot run the package, or nothing if it can."""
    if sys.version_info >= _OLDEST_PYTHON:
        return ""
    return (
        "Hyperspectral Denoise needs Python {}.{} or later, but this is Python {}.{}. "
        "Install a newer QGIS, or use a newer Python."
    ).format(*_OLDEST_PYTHON, *sys.version_info[:2])


class _Unsupported:
    """A plugin that only says why it offers nothing. An exception would be shown as a crash."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface

    def initGui(self) -> None:
        self._iface.messageBar().pushCritical("Hyperspectral Denoise", python_too_old())

    def initProcessing(self) -> None:
        print(python_too_old(), file=sys.stderr)

    def unload(self) -> None:
        pass


def classFactory(iface: Any) -> Any:
    """Return the plugin. QGIS calls this; nothing else here needs QGIS."""
    if python_too_old():
        return _Unsupported(iface)
    from .plugin import Plugin

    return Plugin(iface)
