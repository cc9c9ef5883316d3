"""Waiting, photographing and running dialogs, for the tours that the QGIS desktop runs."""

import os
import time
from pathlib import Path

import processing
from qgis.core import QgsProject
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QTextEdit
from qgis.utils import iface

FOLDER = Path(os.environ["HSDENOISE_TOUR"])
seen = {"logs": {}, "pages": []}


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not condition():
        if time.monotonic() > deadline or "failure" in seen:
            raise TimeoutError
        QTest.qWait(30)


def photograph(name, widget):
    QTest.qWait(150)
    iface.mapCanvas().waitWhileRendering()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def open_dialog(algorithm, **parameters):
    dialog = processing.createAlgorithmDialog(f"hsdenoise:{algorithm}")
    dialog.resize(950, 720)
    dialog.show()
    dialog.setParameters(parameters)
    photograph(f"{algorithm}_dialog", dialog)
    return dialog


def run_dialog(name, dialog, meanwhile=lambda: None):
    """Press Run, and keep the log."""
    dialog.runButton().click()
    meanwhile()
    wait_for(dialog.runButton().isEnabled)
    photograph(f"{name}_log", dialog)
    seen["logs"][name] = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()


def layer(name):
    (found,) = QgsProject.instance().mapLayersByName(name)
    return found
