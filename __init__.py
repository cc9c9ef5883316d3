"""Hyperspectral Denoise: a QGIS Processing plugin, and the package `hsdenoise`."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """Return the plugin. QGIS calls this; nothing else here needs QGIS."""
    from .plugin import Plugin

    return Plugin()
