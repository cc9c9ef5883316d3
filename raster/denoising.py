"""Running any denoiser from file to file."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ..core.blas import single_threaded
from ..core.engine import Restored, fit_model, restore
from ..core.kernels import backend
from ..core.methods import get_method
from ..core.run import Run
from ..core.settings import Settings
from ..core.survey import survey
from ..core.text import tr
from .job import Job
from .outputs.encoding import Encoded, Encoder
from .reading import open_input, open_source
from .tasks import Input, Output, Resources
from .writing import Outputs, like

S = TypeVar("S", bound=Settings)


@dataclass(frozen=True)
class Finish:
    """Turns a restored tile into what each raster output gets of it."""

    encoders: Mapping[str, Encoder]

    def __call__(self, tile: Restored) -> dict[str, Encoded]:
        window, before = tile.window, tile.before
        stored = self.encoders["OUTPUT"].cast(tile.values, tile.missing)
        encoded = {"OUTPUT": self.encoders["OUTPUT"].arrange(window, stored, tile.missing)}
        if "RESIDUAL" in self.encoders:
            with np.errstate(invalid="ignore", over="ignore"):
                removed = np.subtract(before.values, stored, dtype=tile.values.dtype)
            encoded["RESIDUAL"] = self.encoders["RESIDUAL"](window, removed, before.missing)
        if "FLAGS" in self.encoders:
            flags = np.zeros(stored.shape, np.uint8) if tile.flags is None else tile.flags
            encoded["FLAGS"] = self.encoders["FLAGS"](window, flags)
        return encoded


def settings_of(job: Job, group: type[S], **replacements: Any) -> S:
    """The checked values of those parameters of `job` that `group` declares."""
    given = {**job.parameters, **replacements}
    return group.from_mapping({option.name: given.get(option.name) for option in group.options()})


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Denoise INPUT, and return the paths of the outputs by name."""
    method = get_method(job.algorithm)
    for group in (Input, method.settings):
        settings_of(job, group)
    output, resources = settings_of(job, Output), settings_of(job, Resources)
    with Outputs(job, run) as outputs, ExitStack() as stack:
        stack.enter_context(single_threaded())
        source = stack.enter_context(open_input(job, run))
        others = {
            option.name: stack.enter_context(open_source(job.parameters[option.name]))
            for option in method.settings.options()
            if option.kind == "raster" and job.parameters.get(option.name)
        }
        outputs.protect(source, *others.values())
        result = like(source, output.data_type)
        descriptions = {
            "OUTPUT": result,
            "RESIDUAL": result.of_differences(like(source).dtype),
            "FLAGS": result.of_codes(),
        }
        writers = {name: outputs.raster(name, descriptions[name]) for name in descriptions if name in outputs}
        run.log(tr("Kernels: {backend}.").format(backend=backend()))
        with run.stage(0.0, 0.1):
            scene = survey(source, run, source.bands)
        with run.stage(0.1, 0.35):
            model = fit_model(scene, method, settings_of(job, method.settings, **others))
        finish = Finish({name: writer.encoder for name, writer in writers.items()})
        with run.stage(0.35, 0.99):
            for encoded in restore(scene, model, finish):
                for name, writer in writers.items():
                    writer.put(encoded[name])
    run.progress(1.0)
    return dict(outputs.paths)
