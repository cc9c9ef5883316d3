"""The provider's page under Options, Processing, Providers."""

from __future__ import annotations

from qgis.PyQt.QtGui import QIcon

from ..algorithms.preferences import INTERPRETER, MEMORY_MB, THREADS, Preferences
from ..algorithms.shared import tr


def add(group: str, icon: QIcon) -> None:
    """Put the settings on the page. Processing's Python side is slow to import, so only the desktop does."""
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    ProcessingConfig.settingIcons[group] = icon
    defaults = Preferences()
    for name, label, default, kind in (
        (MEMORY_MB, tr("Memory for a job (MB)"), defaults.memory_mb, Setting.INT),
        (THREADS, tr("Threads (0 for one for each core)"), 0, Setting.INT),
        (INTERPRETER, tr("Python interpreter (empty for that of QGIS)"), "", Setting.FILE),
    ):
        setting = Setting(group, name, label, default, valuetype=kind)
        setting.read()
        ProcessingConfig.addSetting(setting)


def remove(group: str) -> None:
    """Take the settings off the page. Their values stay in the profile."""
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.settingIcons.pop(group, None)
    for name in (MEMORY_MB, THREADS, INTERPRETER):
        ProcessingConfig.removeSetting(name)
