"""What a new user does first. `test_desktop.py` has the QGIS desktop run this, in an empty profile."""

import faulthandler
import json
import os
import sys
import traceback
from pathlib import Path

import pyplugin_installer
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import QObject, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox
from qgis.utils import iface, plugins

sys.path.append(os.environ["HSDENOISE_TOUR_CODE"])  # QGIS runs this file without saying where it is
import tour_first_run as first_run
from tour_steps import FOLDER, layer, open_dialog, photograph, run_dialog, seen, wait_for


def install():
    pyplugin_installer.instance().installFromZipFile(str(FOLDER / "plugin.zip"))
    toolbox = plugins["processing"].toolbox
    toolbox.setUserVisible(True)
    first_run.toolbox_leads_to_auto()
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
    assert first_run.panel().controls.before.currentLayer() is noisy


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
            str(FOLDER / "second row.tif") if row else "TEMPORARY_OUTPUT"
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
        seen["pages"].append([path.name, path.read_text("utf-8").count("<img")])
        try:
            from qgis.PyQt.QtWebKitWidgets import QWebView
        except ImportError:
            return
        view = QWebView()
        view.resize(1000, 1500)
        view.load(url)
        QTest.qWait(300)
        photograph(f"page_{len(seen['pages'])}", view)


def open_reports():
    browser = Browser()
    QDesktopServices.setUrlHandler("file", browser, "show")
    viewer = plugins["processing"].resultsDock.treeResults
    for index in range(viewer.topLevelItemCount()):
        viewer.itemDoubleClicked.emit(viewer.topLevelItem(index), 0)
    QDesktopServices.unsetUrlHandler("file")


def open_help():
    browser, dialog = Browser(), open_dialog("auto")
    QDesktopServices.setUrlHandler("file", browser, "show")
    dialog.buttonBox().button(QDialogButtonBox.StandardButton.Help).click()
    first_run.menu()["Manual"].trigger()
    QDesktopServices.unsetUrlHandler("file")
    dialog.close()


def tour():
    faulthandler.dump_traceback_later(165, file=sys.__stderr__)  # says where, if the test is about to give up
    sys.excepthook = lambda *error: seen.setdefault("failure", "".join(traceback.format_exception(*error)))
    try:
        iface.mainWindow().resize(1400, 900)
        for step in (
            install,
            cancel,
            denoise_and_assess,
            open_reports,
            open_help,
            first_run.preview,
            first_run.compare_in_the_panel,
            first_run.the_panel_lies_on_the_map,
            first_run.area_and_wavelengths,
            model,
            batch,
            doctor,
            first_run.unload_while_it_reads,
        ):
            step()
        seen["layers"] = sorted(each.name() for each in QgsProject.instance().mapLayers().values())
        photograph("end", iface.mainWindow())
    except Exception:
        seen["failure"] = seen.get("failure", "") + traceback.format_exc()
        photograph("failure", QApplication.activeWindow() or iface.mainWindow())
    (FOLDER / "seen.json").write_text(json.dumps(seen), "utf-8")
    os._exit(0)


QTimer.singleShot(0, tour)
