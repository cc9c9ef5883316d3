"""What is made from the source, or promised of it, stays true. `scripts/update` mends a stale file."""

import re
import string

import names
import pytest
import reference
import translations
from hsdenoise.algorithms import declared_ids, get_entry, task_table
from hsdenoise.core.titles import TITLES
from hsdenoise.raster.tasks import get_task, task_ids
from hsdenoise.raster.translation import read_catalogue
from support import ROOT

CATALOGUES = sorted((ROOT / "i18n").glob("*.ts"))


def test_every_task_is_in_the_toolbox():
    assert declared_ids() == list(task_ids())


def test_logs_and_reports_name_the_methods_as_the_toolbox_does():
    assert {name: get_entry(name).title for name in TITLES} == TITLES


def test_the_table_of_tasks_is_current():
    assert task_table.toolbox_tasks() == list(map(get_task, task_ids())), "run scripts/update"


def test_a_task_that_the_table_lacks_is_still_offered(tmp_path, monkeypatch):
    monkeypatch.setattr(task_table, "FILE", tmp_path / "tasks.json")
    task_table.FILE.write_text('{"options": [], "tasks": {}}')
    assert task_table.toolbox_tasks() == list(map(get_task, task_ids()))


def test_no_public_name_has_gone_or_moved():
    assert len(names.recorded_names()) > 100
    assert sorted(set(names.recorded_names()) - set(names.public_names())) == []


def test_the_reference_is_current():
    assert reference.FILE.read_text("utf-8") == reference.reference(), "run scripts/update"


@pytest.mark.parametrize("catalogue", CATALOGUES, ids=lambda path: path.name)
def test_the_translation_is_compiled_and_keeps_its_fields(catalogue):
    def fields(text):
        return {part[1:3] for part in string.Formatter().parse(text) if part[1] is not None}

    translated = {source: text for source, text in translations.read_translations(catalogue).items() if text}
    assert translated
    assert read_catalogue(catalogue.with_suffix(".qm")) == translated, "run scripts/update"
    assert [source for source, text in translated.items() if fields(source) != fields(text)] == []


@pytest.mark.parametrize("catalogue", CATALOGUES, ids=lambda path: path.name)
def test_no_string_lacks_a_translation(catalogue):
    translated = translations.read_translations(catalogue)
    lacking = [source for source in translations.source_strings() if not translated.get(source)]
    assert lacking == [], "run scripts/update, translate these, and run it again"


@pytest.mark.parametrize("catalogue", CATALOGUES, ids=lambda path: path.name)
def test_the_translation_keeps_the_names_of_parameters(catalogue):
    parameters = {option.name for task in map(get_task, task_ids()) for option in task.options}
    for source, text in translations.read_translations(catalogue).items():
        assert parameters.intersection(re.findall(r"\w+", source)) <= set(re.findall(r"\w+", text)), source


def test_strings_of_every_kind_are_gathered():
    expected = {"Input raster", "The hyperspectral cube.", "Same as the input", "The job was cancelled."}
    assert expected <= set(translations.source_strings())
