"""Showing a function's `**settings` by name, in its signature and its help."""

from __future__ import annotations

import inspect
from typing import Any, Callable, TypeVar

from .settings import Option, Settings

F = TypeVar("F", bound=Callable[..., Any])

_TYPES = {
    "integer": "int",
    "number": "float",
    "flag": "bool",
    "choice": "str",
    "text": "str",
    "raster": "Cube",
    "bands": "Sequence[int]",
}


def with_settings(settings: type[Settings]) -> Callable[[F], F]:
    """Decorate a function that takes `settings` as `**keywords`. Outputs, being files, are left out."""

    def decorate(function: F) -> F:
        signature = inspect.signature(function)
        cube, *shared = (each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD)
        own = [_parameter(option) for option in settings.options() if option.kind in _TYPES]
        function.__signature__ = signature.replace(parameters=[cube, *own, *shared])  # type: ignore[attr-defined]
        described = [option.describe() for option in settings.options() if option.kind in _TYPES]
        function.__doc__ = "\n".join([inspect.cleandoc(function.__doc__ or ""), "", "Settings:", *described])
        return function

    return decorate


def _parameter(option: Option) -> inspect.Parameter:
    annotation = _TYPES[option.kind] + (" | None" if option.default is None else "")
    return inspect.Parameter(
        option.name.lower(), inspect.Parameter.KEYWORD_ONLY, default=option.default, annotation=annotation
    )
