import importlib.util
import os
import sys

import numpy as np
import pytest
from osgeo import gdal
from processes import is_denoised, read_scene, write_long_scene, write_scene
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsRasterRange,
    QgsRectangle,
    QgsReferencedRectangle,
)
from support import noisy, planted


def denoise(scene, feedback=None, load=False, method="spectralpca", **parameters):
    import processing

    parameters = {"INPUT": scene, "OUTPUT": "TEMPORARY_OUTPUT", **parameters}
    if load:
        return processing.runAndLoadResults(f"hsdenoise:{method}", parameters)
    return processing.run(f"hsdenoise:{method}", parameters, feedback=feedback)


def add_layer(source, name="Fields"):
    return QgsProject.instance().addMapLayer(QgsRasterLayer(str(source), name))


@pytest.fixture(autouse=True)
def numba_stays_out():
    exceptions = gdal.GetUseExceptions()
    yield
    assert not {"numba", "llvmlite"} & set(sys.modules)
    assert gdal.GetUseExceptions() == exceptions


@pytest.fixture
def no_interpreter(monkeypatch, tmp_path):
    import scipy.linalg  # noqa: F401  (it asks sysconfig about the true prefix)

    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))


def test_the_worker_has_numba_and_makes_only_what_is_asked(noisy_scene):
    feedback = QgsProcessingFeedback()
    results = denoise(
        noisy_scene, feedback, method="lrsnl", RANK=QgsProperty.fromExpression("2 + 2"), BANDS=[], MASK=None
    )
    assert list(results) == ["OUTPUT"]
    assert is_denoised(results["OUTPUT"])
    assert '"RANK": 4' in gdal.Open(results["OUTPUT"]).GetMetadataItem("HSDENOISE_SETTINGS")
    assert f"Kernels: {'numba' if importlib.util.find_spec('numba') else 'numpy'}" in feedback.textLog()
    assert feedback.progress() == 100


def test_without_a_worker_it_runs_here_and_warns(noisy_scene, no_interpreter):
    feedback = QgsProcessingFeedback()
    assert is_denoised(denoise(noisy_scene, feedback, method="lrsnl")["OUTPUT"])
    assert "The job runs inside QGIS" in feedback.textLog()
    assert "Kernels: numpy" in feedback.textLog()


def test_cancel_works_without_a_worker_too(noisy_scene, no_interpreter, tmp_path):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(feedback.cancel)
    with pytest.raises(QgsProcessingException, match="cancelled"):
        denoise(
            write_long_scene(tmp_path / "long.vrt", noisy_scene), feedback, OUTPUT=str(tmp_path / "o.tif")
        )
    assert os.listdir(tmp_path) == ["long.vrt"]


def test_the_worker_gets_the_proj_db_of_qgis_on_a_stand_in_for_macos(noisy_scene, monkeypatch, tmp_path):
    """There the bundle holds proj.db, and nothing in the environment says so."""
    from hsdenoise.raster.io.proj import database_path

    (tmp_path / "Resources" / "proj").mkdir(parents=True)
    (tmp_path / "Resources" / "proj" / "proj.db").symlink_to(database_path())
    monkeypatch.setattr(QgsApplication, "pkgDataPath", lambda: str(tmp_path / "Resources"))
    feedback = QgsProcessingFeedback()
    with monkeypatch.context() as patch:
        for name in ("PROJ_LIB", "PROJ_DATA"):
            patch.setenv(name, str(tmp_path))
        output = denoise(noisy_scene, feedback)["OUTPUT"]
    assert "No worker could start" not in feedback.textLog()
    assert QgsRasterLayer(output).crs().authid() == "EPSG:32633"


def test_doctor_tells_of_a_broken_interpreter_and_of_running_inside_qgis(no_interpreter):
    import processing
    from hsdenoise.algorithms.preferences import INTERPRETER
    from qgis.core import QgsSettings

    QgsSettings().setValue(f"Processing/Configuration/{INTERPRETER}", "/no/such/python")
    feedback = QgsProcessingFeedback()
    results = processing.run("hsdenoise:doctor", {}, feedback=feedback)
    report = " ".join(results["REPORT"].split())
    assert "No worker could start with /no/such/python" in report and "The job runs inside QGIS" in report
    assert "auto removed" in feedback.textLog() and results["PROBLEMS"] == 0


def test_a_raster_in_the_memory_of_qgis():
    assert is_denoised(denoise(add_layer(write_scene("/vsimem/fields.tif", noisy(planted()))))["OUTPUT"])


def test_a_subdataset_layer(noisy_scene, tmp_path):
    driver, kind = gdal.GetDriverByName("netCDF"), gdal.ExtendedDataType.Create(gdal.GDT_Float32)
    dataset = driver.CreateMultiDimensional(str(tmp_path / "two.nc"))
    group = dataset.GetRootGroup()
    sizes = {"band": 30, "y": 48, "x": 40}
    dimensions = [group.CreateDimension(name, None, None, size) for name, size in sizes.items()]
    for name in ("radiance", "reflectance"):
        cube = np.ascontiguousarray(np.moveaxis(read_scene(noisy_scene), -1, 0))
        group.CreateMDArray(name, dimensions, kind).WriteArray(cube)
    del dataset, group, dimensions
    layer = add_layer(f'NETCDF:"{tmp_path / "two.nc"}":reflectance')
    assert is_denoised(denoise(layer.id())["OUTPUT"])


def test_nodata_and_crs_set_on_the_layer_count(tmp_path):
    cube = noisy(planted())
    cube[10:14, 10:14] = -5
    layer = add_layer(write_scene(tmp_path / "filled.tif", cube))
    for band in range(1, 31):
        layer.dataProvider().setUserNoDataValue(band, [QgsRasterRange(float("nan"), -4)])
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:25833"))
    output = denoise("Fields")["OUTPUT"]
    assert QgsRasterLayer(output).crs().authid() == "EPSG:25833"
    dataset = gdal.Open(output)
    assert np.array_equal(dataset.GetRasterBand(7).GetMaskBand().ReadAsArray() == 0, cube[..., 6] == -5)


def test_a_tile_layer_is_refused(tmp_path):
    layer = QgsRasterLayer(f"type=xyz&url={tmp_path.as_uri()}/%7Bz%7D/%7Bx%7D/%7By%7D.png", "Tiles", "wms")
    with pytest.raises(QgsProcessingException, match=r"INPUT is a web.* Save it as a GeoTIFF"):
        denoise(layer)


def test_a_value_out_of_range_is_named(noisy_scene):
    with pytest.raises(QgsProcessingException, match="MEMORY_MB is 1, but must be a whole number from 64"):
        denoise(noisy_scene, MEMORY_MB=1)


def test_a_failed_run_loads_nothing(tmp_path):
    from qgis.core import QgsProcessingOutputLayerDefinition

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("hsdenoise:auto")
    output = QgsProcessingOutputLayerDefinition(str(tmp_path / "o.tif"), QgsProject.instance())
    context = QgsProcessingContext()
    _, ok = algorithm.run(
        {"INPUT": str(tmp_path / "absent"), "OUTPUT": output}, context, QgsProcessingFeedback()
    )
    assert not ok
    assert not context.layersToLoadOnCompletion()


def test_the_result_is_named_and_styled_after_its_input(noisy_scene):
    layer = add_layer(noisy_scene)
    layer.renderer().setRedBand(21)
    layer.renderer().redContrastEnhancement().setMaximumValue(0.625)
    denoise(layer, load=True, RESIDUAL="TEMPORARY_OUTPUT")
    (result,) = QgsProject.instance().mapLayersByName("Fields (spectralpca)")
    assert result.renderer().usesBands() == [21, 2, 3]
    assert result.renderer().redContrastEnhancement().maximumValue() == 0.625
    (residual,) = QgsProject.instance().mapLayersByName("Fields (spectralpca, Residual)")
    assert residual.renderer().redContrastEnhancement().maximumValue() < 0.2


def test_with_no_style_to_copy_it_shows_true_colour(noisy_scene):
    denoise(str(noisy_scene), load=True)
    (result,) = QgsProject.instance().mapLayersByName("fields (spectralpca)")
    assert [380 + 20 * band for band in result.renderer().usesBands()] == [640, 540, 460]


def test_qgis_default_style_gives_way_to_true_colour_but_a_typed_stretch_does_not(noisy_scene):
    layer = add_layer(noisy_scene)
    denoise(layer, load=True)
    origin = QgsRasterMinMaxOrigin()
    origin.setLimits(QgsRasterMinMaxOrigin.limitsFromString("None"))
    layer.renderer().setMinMaxOrigin(origin)
    layer.setName("Styled")
    denoise(layer, load=True)
    results = [
        QgsProject.instance().mapLayersByName(f"{name} (spectralpca)")[0] for name in ("Fields", "Styled")
    ]
    assert [result.renderer().usesBands() for result in results] == [[13, 8, 4], [1, 2, 3]]


def test_an_extent_is_taken_in_every_form_of_processing(noisy_scene):
    layer = add_layer(noisy_scene)
    box = QgsRectangle(400_300, 5_799_400, 400_600, 5_799_850)
    part = add_layer(denoise(layer, EXTENT=box)["OUTPUT"], "Part")
    forms = [QgsReferencedRectangle(box, layer.crs()), QgsGeometry.fromRect(box), part, part.id(), "Part"]
    forms += ["400300,400600,5799400,5799850 []"]
    assert [QgsRasterLayer(denoise(layer, EXTENT=each)["OUTPUT"]).extent() for each in forms] == [box] * len(
        forms
    )
    with pytest.raises(QgsProcessingException, match="EXTENT is nowhere, but must be xmin"):
        denoise(layer, EXTENT="nowhere")


def test_a_saved_result_finds_its_input_again(noisy_scene, tmp_path):
    from hsdenoise.desktop.before_after.pairing import input_of

    result = add_layer(denoise(str(noisy_scene), OUTPUT=str(tmp_path / "o.img"))["OUTPUT"], "Result")
    assert input_of(result) is None
    (tmp_path / noisy_scene.name).symlink_to(noisy_scene)
    assert input_of(result) == str(tmp_path / noisy_scene.name)
    layer = add_layer(noisy_scene)
    assert input_of(result) is layer and input_of(layer) is None


def test_a_name_that_the_user_chose_is_the_layers_name(noisy_scene, tmp_path):
    import processing
    from processing.gui.Postprocessing import handleAlgorithmResults
    from qgis.core import QgsProcessingOutputLayerDefinition

    layer, project = add_layer(noisy_scene), QgsProject.instance()
    denoise(layer, load=True, OUTPUT=str(tmp_path / "by file.tif"))
    output = QgsProcessingOutputLayerDefinition(str(tmp_path / "o.tif"), project)
    output.destinationName = "by script"
    processing.run(
        "hsdenoise:spectralpca", {"INPUT": layer, "OUTPUT": output}, onFinish=handleAlgorithmResults
    )
    outputs = {"denoise:Denoised": str(tmp_path / "by model.tif")}
    processing.runAndLoadResults("hsdenoise:workflow", {"INPUT": layer, "EXTENT": layer.extent(), **outputs})
    inputs = {each.name(): each.customProperty("hsdenoise/input") for each in project.mapLayers().values()}
    assert inputs == {"Fields": None, **dict.fromkeys(("by file", "by script", "by model"), layer.source())}
