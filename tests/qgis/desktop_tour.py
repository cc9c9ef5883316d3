"""What a new user does first. `test_desktop.py` has the QGIS desktop run this, in an empty profile."""

import json
import os
import time
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import QObject, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QTextEdit
from qgis.utils import iface, plugins

FOLDER = Path(os.environ["HSDENOISE_TOUR"])
seen = {}


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not condition():
        if time.monotonic() > deadline:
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


def install():
    pyplugin_installer.instance().installFromZipFile(str(FOLDER / "plugin.zip"))
    toolbox = plugins["processing"].toolbox
    toolbox.setUserVisible(True)
    toolbox.findChild(QgsFilterLineEdit).setText("hyperspectral")
    photograph("toolbox", iface.mainWindow())


def cancel():
    output = FOLDER / "cancelled" / "long.tif"
    dialog = open_dialog("auto", INPUT=str(FOLDER / "long.vrt"), OUTPUT=str(output))

    def press_cancel():
        wait_for(lambda: list(output.parent.glob(".hsdenoise-*")))
        dialog.cancelButton().click()

    run_dialog("cancel", dialog, press_cancel)


def denoise_and_assess():
    run_dialog("sample", open_dialog("sample", CLEAN=str(FOLDER / "clean.tif")))
    noisy = layer("Noisy sample")
    iface.mapCanvas().setExtent(noisy.extent())
    photograph("before", iface.mainWindow())
    run_dialog("auto", open_dialog("auto", INPUT=noisy.id(), OUTPUT_HTML="TEMPORARY_OUTPUT"))
    result = layer("Noisy sample (auto)")
    seen["bands shown"] = [each.renderer().usesBands() for each in (noisy, result)]
    photograph("after", iface.mainWindow())
    run_dialog("noise", open_dialog("noise", INPUT=noisy.id()))
    clean = str(FOLDER / "clean.tif")
    run_dialog("compare", open_dialog("compare", REFERENCE=clean, INPUT=result.id(), NOISY=noisy.id()))


def model():
    noisy = layer("Noisy sample")
    run_dialog("model", open_dialog("workflow", INPUT=noisy.id(), EXTENT=noisy.extent().buffered(-200)))


def batch():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("hsdenoise:spectralpca")
    dialog = BatchAlgorithmDialog(algorithm, iface.mainWindow())
    dialog.resize(1200, 500)
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    for row, name in enumerate(("Noisy sample", "Noisy sample (auto)")):
        panel.wrappers[row][panel.parameter_to_column["INPUT"]].setParameterValue(
            layer(name).id(), panel.processing_context
        )
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(
            "TEMPORARY_OUTPUT"
        )
    photograph("batch_dialog", dialog)
    run_dialog("batch", dialog)


def doctor():
    run_dialog("doctor", open_dialog("doctor"))


class Browser(QObject):
    """Stands where the system's browser would, and shows the page if Qt can."""

    @pyqtSlot(QUrl)
    def show(self, url):
        path = Path(url.toLocalFile())
        seen["reports"].append(path.read_text("utf-8").count("<img"))
        try:
            from qgis.PyQt.QtWebKitWidgets import QWebView
        except ImportError:
            return
        view = QWebView()
        view.resize(1000, 1500)
        view.load(url)
        QTest.qWait(300)
        photograph(f"report_{len(seen['reports'])}", view)


def open_reports():
    browser = Browser()
    QDesktopServices.setUrlHandler("file", browser, "show")
    viewer = plugins["processing"].resultsDock.treeResults
    for index in range(viewer.topLevelItemCount()):
        viewer.itemDoubleClicked.emit(viewer.topLevelItem(index), 0)
    QDesktopServices.unsetUrlHandler("file")


def tour():
    seen.update(logs={}, reports=[])
    try:
        iface.mainWindow().resize(1400, 900)
        for step in (install, cancel, denoise_and_assess, open_reports, model, batch, doctor):
            step()
        seen["layers"] = sorted(each.name() for each in QgsProject.instance().mapLayers().values())
        photograph("end", iface.mainWindow())
    except Exception:
        seen["failure"] = traceback.format_exc()
        photograph("failure", QApplication.activeWindow() or iface.mainWindow())
    (FOLDER / "seen.json").write_text(json.dumps(seen), "utf-8")
    os._exit(0)


QTimer.singleShot(0, tour)
