"""A real QGIS application with Processing and the plugin. `test_qgis_process.py` starts these checks."""

import os
import sys

import hsdenoise
import pytest


@pytest.fixture(scope="session", autouse=True)
def application():
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    yield application
    application.exitQgis()


@pytest.fixture(autouse=True)
def plugin(application):
    from qgis.core import QgsProject, QgsSettings

    plugin = hsdenoise.classFactory(None)
    plugin.initGui()
    yield plugin
    plugin.unload()
    QgsProject.instance().clear()
    QgsSettings().clear()
