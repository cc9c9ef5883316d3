"""Registers the Processing provider, with or without a GUI."""

from __future__ import annotations

from qgis.core import QgsApplication

from .provider import Provider


class Plugin:
    """What QGIS holds while the plugin is enabled."""

    def __init__(self) -> None:
        self.provider: Provider | None = None

    def initProcessing(self) -> Provider:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.refreshAlgorithms()  # only now, since its models look their steps up by id
        return self.provider

    def initGui(self) -> None:
        self.initProcessing().offer_settings()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider.id())
            self.provider = None
