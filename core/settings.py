"""Settings: each default, range, label and help text is stated once, on a field of a frozen dataclass.

The dialogs, the command line, the reference and the checks are all made from these declarations.
"""

from __future__ import annotations

import dataclasses
import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from .errors import DenoiseError
from .text import tr

S = TypeVar("S", bound="Settings")


@dataclass(frozen=True)
class Option:
    """One parameter. A default of None means that it may be left empty, unless it is `required`."""

    # integer, number, flag, choice, text, raster, bands, polygons, extent, or raster_, html_ or table_output
    kind: str
    default: Any
    label: str
    help: str
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[tuple[str, str], ...] = ()  # (key, label); saved models depend on the order
    odd: bool = False
    advanced: bool = False
    required: bool = False
    name: str = ""  # as QGIS spells it: the field's name in capitals

    def check(self, value: Any) -> Any:
        """Return `value` in its plain form, or refuse it."""
        if value is None:
            if self.required:
                raise DenoiseError(tr("{name} is needed. Give it a value.").format(name=self.name))
            return self.default
        if self.kind in ("integer", "number"):
            return self._check_number(value)
        if self.kind == "choice":
            return self._check_choice(value)
        if self.kind == "flag":
            if value not in (True, False):
                raise self._refusal(value)
            return bool(value)
        return value

    def describe(self) -> str:
        """An entry for Python's help: the name, the allowed values, the default and the meaning."""
        default = "Optional." if self.default is None else f"Default: {self.default!r}."
        allowed = {"raster": "an array", "bands": "band indices, from 0", "text": "text"}.get(self.kind)
        lines = [
            f"{self.name.lower()}: {allowed or self._allowed()}. {default}",
            f"    {self.label}. {self.help}",
        ]
        return "\n".join([*lines, *(f"    {key!r}: {label}" for key, label in self.choices)])

    @property
    def _range(self) -> tuple[float, float]:
        return (
            -math.inf if self.minimum is None else self.minimum,
            math.inf if self.maximum is None else self.maximum,
        )

    def _allowed(self) -> str:
        """The values that a flag, a choice or a number may take, in words."""
        if self.kind == "flag":
            return tr("true or false")
        if self.kind == "choice":
            return tr("one of {choices}").format(choices=", ".join(key for key, _ in self.choices))
        wanted = tr("a number from {low:.10g} to {high:.10g}")
        if self.kind == "integer":
            wanted = tr("a whole number from {low:.10g} to {high:.10g}")
        if self.odd:
            wanted = tr("an odd number from {low:.10g} to {high:.10g}")
        low, high = self._range
        return wanted.format(low=low, high=high)

    def _check_number(self, value: Any) -> float:
        low, high = self._range
        whole = self.kind == "integer"
        if (
            not isinstance(value, numbers.Real)
            or isinstance(value, bool)
            or not low <= float(value) <= high
            or (whole and not float(value).is_integer())
            or (self.odd and float(value) % 2 == 0)
        ):
            raise self._refusal(value)
        return int(float(value)) if whole else float(value)

    def _check_choice(self, value: Any) -> str:
        keys = [key for key, _ in self.choices]
        by_spelling = {**{str(index): key for index, key in enumerate(keys)}, **dict(zip(keys, keys))}
        if str(value).lower() not in by_spelling:
            raise self._refusal(value)
        return by_spelling[str(value).lower()]

    def _refusal(self, value: Any) -> DenoiseError:
        return DenoiseError(
            tr("{name} is {value}, but must be {wanted}.").format(
                name=self.name, value=value, wanted=self._allowed()
            )
        )


def option(kind: str, default: Any, *, label: str, help: str, **details: Any) -> Any:
    """Declare a field of any kind. `label` and `help` are literals, translated where they are shown."""
    return dataclasses.field(
        default=default, metadata={"option": Option(kind, default, label, help, **details)}
    )


def integer(
    default: int | None,
    minimum: int,
    maximum: int,
    *,
    label: str,
    help: str,
    odd: bool = False,
    advanced: bool = False,
) -> Any:
    """Declare a whole number. With None as its default it is estimated from the data."""
    return option(
        "integer",
        default,
        label=label,
        help=help,
        minimum=minimum,
        maximum=maximum,
        odd=odd,
        advanced=advanced,
    )


def number(
    default: float | None, minimum: float, maximum: float, *, label: str, help: str, advanced: bool = False
) -> Any:
    """Declare a real number. With None as its default it is estimated from the data."""
    return option(
        "number", default, label=label, help=help, minimum=minimum, maximum=maximum, advanced=advanced
    )


def flag(default: bool, *, label: str, help: str, advanced: bool = False) -> Any:
    """Declare a switch."""
    return option("flag", default, label=label, help=help, advanced=advanced)


def choice(default: str, choices: Mapping[str, str], *, label: str, help: str, advanced: bool = False) -> Any:
    """Declare one of several keys, each with a `mark`ed label. Only ever add choices at the end."""
    return option(
        "choice", default, label=label, help=help, choices=tuple(choices.items()), advanced=advanced
    )


@dataclass(frozen=True)
class Settings:
    """Base of all settings. Making one checks every value."""

    def __post_init__(self) -> None:
        for field, declared in zip(dataclasses.fields(self), self.options()):
            object.__setattr__(self, field.name, declared.check(getattr(self, field.name)))

    @classmethod
    def options(cls) -> tuple[Option, ...]:
        """The declarations, in order."""
        return tuple(
            dataclasses.replace(field.metadata["option"], name=field.name.upper())
            for field in dataclasses.fields(cls)
        )

    @classmethod
    def from_mapping(cls: type[S], values: Mapping[str, Any]) -> S:
        """Make settings from names in either case, refusing any that is unknown."""
        known = [field.name for field in dataclasses.fields(cls)]
        for name in values:
            if name.lower() not in known:
                raise DenoiseError(
                    tr("There is no setting {name}. The settings are: {known}.").format(
                        name=name, known=", ".join(known)
                    )
                )
        return cls(**{name.lower(): value for name, value in values.items()})
