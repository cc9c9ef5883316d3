import pytest
from hsdenoise.core.scene.run import Run
from hsdenoise.raster.job import Job
from hsdenoise.raster.tasks import get_task
from rasters import scene, write


@pytest.mark.parametrize("name", ["µW/(cm² sr nm)", "plain"])
def test_a_csv_keeps_its_units_in_a_stand_in_for_excel(tmp_path, name):
    """Excel reads UTF-8 only after a byte order mark, and otherwise the system's code page."""
    source = write(tmp_path / "a.tif", scene(), edit=lambda file: file.GetRasterBand(1).SetDescription(name))
    task, table = get_task("noise"), tmp_path / "a.csv"
    task.execute(Job("noise", task.check({"INPUT": source, "OUTPUT_TABLE": str(table)})), Run(1))
    content = table.read_bytes()
    marked = content.startswith(b"\xef\xbb\xbf")
    text = content.decode("utf-8-sig" if marked else "cp1252")
    assert text.startswith("band,name,") and f"\n1,{name}," in text
    assert marked != name.isascii()  # scripts that read plain tables meet no mark
