"""Registers the Processing provider and, on the desktop, the Raster menu."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication

from .provider import Provider

if TYPE_CHECKING:
    from .desktop.menu import Menu


class Plugin:
    """What QGIS holds while the plugin is enabled. Without a desktop, `iface` is None."""

    def __init__(self, iface: Any = None) -> None:
        self._iface = iface
        self.provider: Provider | None = None
        self.menu: Menu | None = None

    def initProcessing(self) -> Provider:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.refreshAlgorithms()  # only now, since its models look their steps up by id
        return self.provider

    def initGui(self) -> None:
        self.initProcessing().offer_settings()
        if self._iface is not None:
            from .desktop.menu import Menu

            self.menu = Menu(self._iface)

    def unload(self) -> None:
        if self.menu is not None:
            self.menu.remove()
            self.menu = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider.id())
            self.provider = None
