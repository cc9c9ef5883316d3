"""The `hsdenoise` command: the toolbox's algorithms and parameters, without QGIS."""

from .command import main

__all__ = ["main"]
