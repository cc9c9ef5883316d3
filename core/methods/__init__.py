"""The denoisers, one a module or folder. One that is put here is found by its name."""

from __future__ import annotations

import functools
import importlib
import pkgutil

from ..errors import DenoiseError
from ..method import Method
from ..text import tr


@functools.cache
def method_ids() -> tuple[str, ...]:
    """The ids of all denoisers."""
    return tuple(sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name[0] != "_"))


def get_method(method_id: str) -> Method:
    """The denoiser with this id."""
    if method_id not in method_ids():
        raise DenoiseError(
            tr("There is no method {name}. The methods are: {known}.").format(
                name=method_id, known=", ".join(method_ids())
            )
        )
    method: Method = importlib.import_module(f".{method_id}", __name__).METHOD
    return method
