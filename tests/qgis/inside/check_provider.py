import sys
from pathlib import Path

import pytest
from hsdenoise.algorithms.preferences import INTERPRETER, MEMORY_MB, THREADS, Preferences
from hsdenoise.raster.tasks import get_task, task_ids
from hsdenoise.raster.translation import FOLDER, read_catalogue
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingModelAlgorithm, QgsSettings
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtCore import QTranslator, QUrl
from support import ROOT


def create(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"hsdenoise:{name}")


def test_entries_are_complete():
    for name in task_ids():
        algorithm = create(name)
        assert algorithm.displayName() and algorithm.group() and algorithm.shortHelpString(), name
        assert Path(QUrl(algorithm.helpUrl()).toLocalFile()).read_text("utf-8").startswith("<!DOCTYPE"), name
        assert not algorithm.icon().pixmap(16).isNull(), name
        assert all(parameter.help() for parameter in algorithm.parameterDefinitions()), name
        declared = [option.name for option in get_task(name).options]
        assert [parameter.name() for parameter in algorithm.parameterDefinitions()] == declared
    assert {"denoise", "destripe", "MNF", "SNR"} <= set(create("auto").tags())


def test_only_what_the_user_came_for_is_written_by_default():
    def written(name):
        algorithm = create(name)  # it owns the parameters
        outputs = algorithm.destinationParameterDefinitions()
        return [output.name() for output in outputs if output.createByDefault()]

    assert (written("repair"), written("noise")) == (["OUTPUT"], ["OUTPUT_HTML"])


@pytest.mark.parametrize("name", task_ids())
def test_widgets_keep_defaults_and_tiny_values(name):
    algorithm, context = create(name), QgsProcessingContext()
    for option in get_task(name).options:
        if option.kind not in ("integer", "number"):
            continue
        parameter = algorithm.parameterDefinition(option.name)
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            parameter, QgsProcessingGui.WidgetType.Standard
        )
        widget = wrapper.createWrappedWidget(context)
        assert wrapper.parameterValue() == option.default, option.name
        if option.name == "NODATA":
            values = [0, -9999, -3.4028234663852886e38]
        else:
            in_any_units = option.kind == "number" and option.minimum < 1e-9 and option.maximum > 1e9
            values = [2.5e-9 if in_any_units else option.minimum, option.maximum]
            values = [value for value in values if not 0 < value < 1e-12]
        for value in values:
            wrapper.setParameterValue(value, context)
            assert wrapper.parameterValue() == pytest.approx(value, rel=1e-9, abs=0), option.name
        widget.deleteLater()


def test_the_model_is_valid_in_the_designer():
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "provider" / "models" / "workflow.model3"))
    assert len(model.childAlgorithms()) == 3
    assert model.validate() == (True, [])


def test_settings_become_the_defaults():
    from processing.core.ProcessingConfig import ProcessingConfig

    assert Preferences.read() == Preferences(1024, None, "")
    for name, value in ((MEMORY_MB, 300), (THREADS, 3), (INTERPRETER, sys.executable)):
        ProcessingConfig.setSettingValue(name, value)
    assert Preferences.read() == Preferences(300, 3, sys.executable)
    algorithm = create("auto")
    assert [algorithm.parameterDefinition(name).defaultValue() for name in ("MEMORY_MB", "THREADS")] == [
        300,
        3,
    ]


def test_unloads_cleanly(plugin):
    from processing.core.ProcessingConfig import ProcessingConfig

    plugin.unload()
    assert QgsApplication.processingRegistry().providerById("hsdenoise") is None
    assert not [name for name in ProcessingConfig.settings if name.startswith("HSDENOISE")]


def test_speaks_german_in_the_dialog_and_the_worker(plugin, noisy_scene, tmp_path):
    import processing
    from qgis.core import QgsProcessingFeedback

    QgsSettings().setValue("locale/userLocale", "de_AT")
    plugin.unload()
    plugin.initGui()
    assert create("auto").displayName() == "Entrauschen (automatisch)"
    assert create("auto").parameterDefinition("INPUT").description() == "Eingaberaster"
    model = create("workflow")
    labels = [parameter.description() for parameter in model.parameterDefinitions()]
    assert sorted(labels) == ["Ausschnitt", "Bericht", "Eingaberaster", "Entrauscht"]
    assert model.childAlgorithm("repair").description() == "Defekte reparieren"
    feedback = QgsProcessingFeedback()
    parameters = {"INPUT": noisy_scene, "OUTPUT": str(tmp_path / "o.tif")}
    processing.run("hsdenoise:spectralpca", parameters, feedback=feedback)
    german = read_catalogue(FOLDER / "hsdenoise_de.qm")["Working on {bands} bands and {pixels} valid pixels."]
    assert german.format(bands=30, pixels=1920) in feedback.textLog()


def test_qt_reads_the_translation_as_we_do():
    translator = QTranslator()
    assert translator.load(str(FOLDER / "hsdenoise_de.qm"))
    for source, translation in read_catalogue(FOLDER / "hsdenoise_de.qm").items():
        assert translator.translate("hsdenoise", source.encode()) == translation
