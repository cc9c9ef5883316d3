"""The Python that the docs show runs: that of today's pages, and that of released ones."""

import doctest
import importlib
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from hsdenoise import core
from support import ROOT, gain, noisy, planted

RELEASED = ROOT / "tests/released_examples.md"
PAGES = [RELEASED, ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
CLEAN = planted(32, 32)
NOISY = noisy(CLEAN)


def blocks(page, containing):
    found = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    return [block for block in found if containing in block]


def docstring_example(name):
    examples = doctest.DocTestParser().get_examples(importlib.import_module(f"hsdenoise.{name}").__doc__)
    return f"from hsdenoise.{name} import *\n" + "".join(example.source for example in examples)


EXAMPLES = {
    **{
        block: f"{page.stem}-{index}"
        for page in PAGES
        for index, block in enumerate(blocks(page, "from hsdenoise"))
    },
    **{docstring_example(name): name for name in ("core", "core.metrics", "core.degrade.simulation")},
}


@pytest.mark.parametrize("code", EXAMPLES, ids=EXAMPLES.values())
def test_an_example_runs_and_what_it_scores_was_improved(code):
    if "xarray" in code.partition("#")[0]:
        pytest.importorskip("xarray")
    given = {"cube": NOISY, "clean": CLEAN, "noisy": NOISY, "restored": (CLEAN + NOISY) / 2}
    names = dict(given)
    exec(code, names)
    assert np.isfinite(names["clean"]).all()
    assert "scores" not in names or names["scores"].misnr > 3
    if "clean = core." in code:
        assert gain(CLEAN, NOISY, names["clean"]) > 3


def test_the_api_page_lists_the_public_names_and_no_others():
    listed = set(re.findall(r"`core\.([\w.]+)", (ROOT / "docs/python.md").read_text("utf-8")))
    assert listed >= set(core.__all__)
    for name in listed:
        module, _, attribute = name.rpartition(".")
        assert callable(getattr(getattr(core, module) if module else core, attribute))


# A method that uses all that the page offers to a `fit`.
PROBE = '''
"""Changes nothing, and logs what it was told."""
from ..method import Method
from ..noise import estimate_noise
from ..settings import Settings
from .median import MedianModel

def fit(scene, settings):
    sigma, variance = estimate_noise(scene).sigma.mean(), scene.moments.covariance[0, 0]
    scene.run.log(f"{sigma * scene.unit} {variance * scene.unit**2} {scene.sample()[0].cube.shape[2]}")
    return MedianModel(0)

METHOD = Method("probe", Settings, fit)
'''
USE = """
import inspect, pickle
import numpy as np
from scipy import ndimage
from hsdenoise import core
from hsdenoise.algorithms.task_table import toolbox_tasks

(task,) = (task for task in toolbox_tasks() if task.id == "median")
assert {"INPUT", "WINDOW", "MASK", "OUTPUT"} < {option.name for option in task.options}
cube = np.load("cube.npy")
assert inspect.signature(core.median).parameters["window"].default == 3
assert "an odd number from 3 to 15" in core.median.__doc__
result = pickle.loads(pickle.dumps(core.median))(cube, window=5)
np.testing.assert_allclose(result, ndimage.median_filter(cube, (5, 5, 1)), atol=1e-6)
core.probe(cube, log=print)
"""


@pytest.mark.parametrize("page", [RELEASED, ROOT / "docs/architecture.md"], ids=["released", "today"])
def test_a_method_added_as_the_page_shows_becomes_a_function_and_an_algorithm(page, tmp_path):
    package = tmp_path / "hsdenoise"
    for folder in ("core", "raster", "algorithms"):
        shutil.copytree(ROOT / folder, package / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(package / "algorithms/auto.py", package / "algorithms/median.py")
    shutil.copy(ROOT / "__init__.py", package)
    (example,) = blocks(page, "METHOD = ")
    (package / "core/methods/median.py").write_text(example)
    (package / "core/methods/probe.py").write_text(PROBE)
    np.save(tmp_path / "cube.npy", NOISY)
    (tmp_path / "use.py").write_text(USE)
    output = subprocess.check_output([sys.executable, "use.py"], cwd=tmp_path, text=True)
    sigma, variance, bands = map(float, output.splitlines()[-1].split())
    assert sigma == pytest.approx(0.03, rel=0.1)
    assert variance == pytest.approx(NOISY[..., 0].var(ddof=1), rel=1e-4)
    assert bands == 30
