"""Imports run one way, between packages, folders and files; and class names do not collide."""

import ast
import graphlib
import sys
from collections import Counter

import pytest
from support import ROOT

# For each place: the places and libraries that it may import, beside itself and Python's own.
ALLOWED = {
    "__init__": {"plugin"},
    "plugin": {"desktop", "provider", "qgis"},
    "desktop": {"algorithms", "raster", "core", "qgis", "processing", "numpy"},
    "__main__": {"raster"},
    "provider": {"algorithms", "qgis", "processing"},
    "algorithms": {"raster", "core.settings", "core.text", "core.titles", "core.errors", "qgis"},
    "raster": {"core", "osgeo", "numpy", "scipy", "matplotlib", "dask", "distributed"},
    "core": {"numpy", "scipy", "numba"},
}
# A folder or module imports only from its own row and the rows above it.
LAYERS = {
    "core": [
        "errors text titles deferred settings signatures tiles seams",
        "numerics",
        "scene",
        "noise",
        "defects",
        "method methods",
        "engine",
        "metrics assessment",
        "degrade synthetic",
        "api __init__",
    ],
    "raster": ["__init__ job version translation", "io", "reports", "tasks", "runners", "cli"],
}


def imports_of(path):
    """Dotted names; those of the package start at its root."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


@pytest.mark.skipif(sys.version_info < (3, 10), reason="Python 3.10 is the first to list its own modules")
@pytest.mark.parametrize("place", ALLOWED)
def test_imports_run_one_way(place):
    allowed = tuple(f"{name}." for name in {place, *ALLOWED[place], *sys.stdlib_module_names})
    files = [*ROOT.glob(f"{place}.py"), *ROOT.glob(f"{place}/**/*.py")]
    assert files
    assert [
        (path, name) for path in files for name in imports_of(path) if not f"{name}.".startswith(allowed)
    ] == []


@pytest.mark.parametrize("package", LAYERS)
def test_folders_import_only_from_those_above(package):
    rows = {name: index for index, row in enumerate(LAYERS[package]) for name in row.split()}
    upward = [
        (path, name)
        for path in (ROOT / package).rglob("*.py")
        for name in imports_of(path)
        if name.startswith(f"{package}.")
        and rows[name.split(".")[1]] > rows[path.relative_to(ROOT).with_suffix("").parts[1]]
    ]
    assert upward == []


@pytest.mark.parametrize("depth", [2, 3, 4, None], ids=["folders", "subfolders", "below those", "files"])
def test_there_is_no_import_circle(depth):
    files = {
        path.relative_to(ROOT).with_suffix("").parts: path
        for place in ALLOWED
        for path in ROOT.glob(f"{place}/**/*.py")
    }

    def file_of(name):
        parts = tuple(name.split("."))
        options = (parts, (*parts, "__init__"), parts[:-1], (*parts[:-1], "__init__"))
        return next((option for option in options if option in files), None)

    graph = {}
    for parts, path in files.items():
        targets = {target[:depth] for target in map(file_of, imports_of(path)) if target}
        graph.setdefault(parts[:depth], set()).update(targets - {parts[:depth]})
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) > 20


def test_no_two_public_classes_share_a_name():
    counts = Counter(
        node.name
        for place in ALLOWED
        for path in ROOT.glob(f"{place}/**/*.py")
        for node in ast.parse(path.read_bytes()).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert counts["Scene"] == 1
    assert [name for name, count in counts.items() if count > 1] == []
