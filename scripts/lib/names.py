"""Records the names that saved models and scripts depend on. Once recorded, a name is a promise."""

from __future__ import annotations

import json

from checkout import ROOT
from hsdenoise.raster.tasks import get_task, task_ids

FILE = ROOT / "tests" / "qgis" / "public_names.json"


def public_names() -> list[str]:
    """One line for each parameter and result with its kind, and for each choice with its index."""
    names = []
    for task in map(get_task, task_ids()):
        for option in (*task.options, *task.results):
            names.append(f"{task.id} {option.name} {option.kind}")
            names += [
                f"{task.id} {option.name} {index}={key}" for index, (key, _) in enumerate(option.choices)
            ]
    return names


def recorded_names() -> list[str]:
    return list(json.loads(FILE.read_text("utf-8"))) if FILE.exists() else []


if __name__ == "__main__":
    FILE.write_text(json.dumps(sorted({*recorded_names(), *public_names()}), indent=0) + "\n", "utf-8")
