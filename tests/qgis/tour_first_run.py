"""The first run: from the Raster menu, over a preview, to the Before and After panel."""

import sys
import threading

import numpy as np
import processing
import qgis.utils
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsProcessingAlgorithmDialogBase, QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QDoubleSpinBox, QMenu, QPushButton
from qgis.utils import iface, plugins
from tour_steps import FOLDER, layer, open_dialog, photograph, run_dialog, seen, wait_for

LEFT, canvas, window = Qt.MouseButton.LeftButton, iface.mapCanvas(), iface.mainWindow()


def menu():
    submenus = [
        each.menu() for each in iface.rasterMenu().actions() if each.text() == "Hyperspectral Denoise"
    ]
    return {action.text(): action for submenu in submenus for action in submenu.actions()}


def panel():
    return window.findChild(QDockWidget, "hsdenoiseBeforeAfter")


def on_screen():
    """The map as `(rows, columns, 3)`, once the panel has drawn."""
    QTest.qWait(100)
    wait_for(lambda: not (panel() and panel().is_busy))
    canvas.waitWhileRendering()
    image = canvas.viewport().grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return pixels.reshape(image.height(), image.width(), 4)[:-40, :, :3].astype(float)  # less the labels


def roughness(picture):
    return np.abs(np.diff(picture, axis=0)).mean()


def values(raster):
    return gdal.Open(raster.source()).ReadAsArray()


def toolbox_leads_to_auto():
    model = plugins["processing"].toolbox.findChild(QgsProcessingToolboxTreeView).model()
    (index,) = model.match(model.index(0, 0), Qt.ItemDataRole.DisplayRole, "Hyperspectral Denoise")
    while model.rowCount(index):
        index = model.index(0, 0, index)
    assert index.data() == "Denoise (automatic)"


def preview():
    """Open the scene as QGIS styles it, zoom in, and denoise what the canvas shows."""
    gdal.GetDriverByName("GTiff").CopyFiles(str(FOLDER / "scene.tif"), layer("Noisy sample").source())
    scene = iface.addRasterLayer(str(FOLDER / "scene.tif"), "scene")
    canvas.setExtent(scene.extent().buffered(-scene.extent().width() / 3))

    def fill_in():
        (dialog,) = [
            each for each in window.findChildren(QgsProcessingAlgorithmDialogBase) if each.isVisible()
        ]
        try:
            (strength,) = [box for box in dialog.findChildren(QDoubleSpinBox) if "STRENGTH" in box.toolTip()]
            QTest.mouseClick(strength, LEFT, pos=QPoint(strength.width() - 6, strength.height() - 4))
            seen["strength"] = strength.value()
            strength.stepUp()
            items = [action for each in dialog.findChildren(QMenu) for action in each.actions()]
            next(action for action in items if "Canvas Extent" in action.text()).trigger()
            dialog.resize(950, 820)
            photograph("preview_dialog", dialog)
            run_dialog("preview", dialog)
        finally:
            dialog.close()

    QTimer.singleShot(200, fill_in)
    menu()["Denoise (automatic)…"].trigger()
    wait_for(lambda: "preview" in seen["logs"])
    assert round(seen["strength"], 6) == 0.9
    part, whole = layer("scene (auto)"), layer("Noisy sample (auto)")
    column, row = (
        round(each / 10)
        for each in (
            part.extent().xMinimum() - whole.extent().xMinimum(),
            whole.extent().yMaximum() - part.extent().yMaximum(),
        )
    )
    assert row > 0 and part.height() < whole.height() / 2
    cut = values(whole)[:, row : row + part.height(), column : column + part.width()]
    assert np.array_equal(values(part), cut)
    assert (
        scene.renderer().usesBands()
        == [1, 2, 3]
        != part.renderer().usesBands()
        == whole.renderer().usesBands()
    )
    photograph("offer", window)
    assert on_screen().std((0, 1)).min() > 40, "the result has no contrast"


def compare_in_the_panel():
    plugins["processing"].toolbox.setUserVisible(False)
    earlier_tool = canvas.mapTool()
    iface.messageBar().currentItem().findChild(QPushButton).click()
    iface.messageBar().clearWidgets()
    wait_for(panel)
    controls, _ = panel().controls, on_screen()
    assert [each.currentText() for each in (controls.before, controls.after)] == ["scene", "scene (auto)"]
    canvas.setExtent(layer("scene (auto)").extent().buffered(-100))
    first, best, middle = on_screen(), controls.plot.band, canvas.viewport().width() // 2
    before, after = (values(layer(name)).astype(float) for name in ("scene", "Noisy sample (auto)"))
    shares = (before - after).var((1, 2)) / before.var((1, 2))
    assert shares[best] > np.percentile(shares, 90)
    assert roughness(first[:, : middle - 5]) > 2 * roughness(first[:, middle + 5 :])

    QTest.mousePress(canvas.viewport(), LEFT, pos=QPoint(middle, 100))
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=QPoint(middle // 2, 100))
    changed = np.flatnonzero((on_screen() != first).any((0, 2)))
    assert (
        abs(changed[0] - middle // 2) < 5 and abs(changed[-1] - middle) < 5 and controls.plot.spectra is None
    )

    QTest.keyClick(controls.band, Qt.Key.Key_Home)
    assert controls.band_name.text().startswith("Band 1, 4") and on_screen().any()
    controls.most_improved.click()
    assert controls.plot.band == best

    controls.removed.click()
    assert abs(np.median(on_screen()) - 127) < 20
    photograph("panel_removed", window)
    controls.removed.click()

    click = QPoint(middle + 90, 150)
    QTest.mouseClick(canvas.viewport(), LEFT, pos=click)
    on_screen()
    point = canvas.getCoordinateTransform().toMapCoordinates(click)
    for name, shown in zip(("scene", "scene (auto)"), controls.plot.spectra):
        assert np.allclose(
            shown, [layer(name).dataProvider().sample(point, band + 1)[0] for band in range(len(shown))]
        )
    assert np.mean(np.abs(np.subtract(*controls.plot.spectra)) < 2 * controls.plot.sigma) > 0.85

    panel().close()
    assert canvas.mapTool() is earlier_tool
    assert np.ptp(on_screen(), axis=2).any()  # in colour again


def the_panel_lies_on_the_map():
    """In another CRS and on a turned map, it shows the result where QGIS does."""
    whole, project = layer("Noisy sample (auto)"), QgsProject.instance()
    project.removeMapLayer(layer("scene (auto)"))
    project.removeMapLayer(layer("scene"))
    iface.setActiveLayer(whole)
    menu()["Before and After"].trigger()
    controls, _ = panel().controls, on_screen()
    window.findChild(QDockWidget, "Browser").hide()
    window.resizeDocks([panel()], [440], Qt.Orientation.Horizontal)
    QTest.qWait(100)
    canvas.setExtent(whole.extent().buffered(-whole.extent().width() / 5))
    controls.swipe.setValue(500)
    QTest.mouseClick(canvas.viewport(), LEFT, pos=QPoint(canvas.viewport().width() * 2 // 3, 120))
    on_screen()
    photograph("panel", window)
    controls.colour.click()
    controls.swipe.setValue(0)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:32635"))
    canvas.setRotation(25)
    canvas.refresh()
    QTest.qWait(600)
    ours = on_screen()
    panel().overlay.hide()
    shifted = [np.roll(on_screen(), shift, (0, 1)) for shift in ((0, 0), (4, 0), (-4, 0), (0, 4), (0, -4))]
    matches = [np.corrcoef(ours.ravel(), picture.ravel())[0, 1] for picture in shifted]
    assert matches[0] == max(matches) > 0.9, matches
    panel().overlay.show()
    photograph("panel_turned", window)
    canvas.setRotation(0)
    project.setCrs(whole.crs())


def area_and_wavelengths():
    """Only the selected polygon counts, though it is unsaved and in another CRS. The open panel follows."""
    noisy, project = layer("Noisy sample"), QgsProject.instance()
    fields = project.addMapLayer(QgsVectorLayer("Polygon?crs=EPSG:4326", "fields", "memory"))
    for margin in (0, -500):
        feature, outline = QgsFeature(), QgsGeometry.fromRect(noisy.extent().buffered(margin))
        outline.transform(QgsCoordinateTransform(noisy.crs(), fields.crs(), project))
        feature.setGeometry(outline)
        fields.dataProvider().addFeatures([feature])
    fields.selectByIds([2])
    parameters = {"AREA": QgsProcessingFeatureSourceDefinition(fields.id(), True), "WAVELENGTHS": "500-900"}
    outputs = {"OUTPUT": str(FOLDER / "my field.tif"), "OUTPUT_COMPONENTS": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("hsdenoise:mnf", {"INPUT": noisy, **parameters, **outputs})
    bands, rows, columns = np.nonzero(values(layer("my field")) != values(noisy))
    assert (rows.min(), columns.min(), rows.max()) == (50, 50, noisy.height() - 51)
    assert 0 < bands.min() < bands.max() < noisy.bandCount() / 3
    assert "MNF 1 (SNR " in layer("Noisy sample (mnf, Components)").bandName(1)
    iface.setActiveLayer(fields)
    dialog = open_dialog("mnf", INPUT=noisy.id())
    assert not dialog.createProcessingParameters()["AREA"], "an area that nobody chose"
    dialog.close()

    on_screen()
    assert panel().controls.after.currentText() == "my field" and panel().overlay.divider is not None
    project.removeMapLayers(
        [fields.id(), layer("my field").id(), layer("Noisy sample (mnf, Components)").id()]
    )
    assert panel().overlay.divider is None and not panel().controls.band.isEnabled()


def unload_while_it_reads():
    items, threads = len(canvas.scene().items()), threading.enumerate()
    menu()["Before and After"].trigger()
    on_screen()
    canvas.zoomOut()
    assert panel().is_busy
    assert qgis.utils.unloadPlugin("hsdenoise")
    assert not menu() and panel() is None and len(canvas.scene().items()) == items - 1
    assert not [each for each in threads if each.is_alive() and each.name.startswith("ThreadPool")]
    canvas.zoomIn()
    on_screen()
    assert "numba" not in sys.modules
