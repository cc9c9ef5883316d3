"""Translation of visible text, without Qt: whoever hosts the core supplies the translator."""

from __future__ import annotations

from typing import Callable

_translator: Callable[[str], str] = str


def set_translator(translator: Callable[[str], str]) -> None:
    """Have `tr` look its text up with `translator` from now on."""
    global _translator
    _translator = translator


def tr(text: str) -> str:
    """Translate a literal. Fill its named `{fields}` afterwards, with `format`."""
    return _translator(text)


def mark(text: str) -> str:
    """Mark a literal for the translators where it is declared. Pass it to `tr` where it is shown."""
    return text
