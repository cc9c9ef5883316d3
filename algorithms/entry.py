"""What a toolbox entry declares. Its parameters come from its task. Importing this needs no QGIS."""

from __future__ import annotations

import enum
from dataclasses import dataclass

from ..core.text import mark, tr


class Group(enum.Enum):
    """The toolbox's groups. In lower case, the name is the group's id and its icon's."""

    DENOISE = mark("Denoise")
    LOW_RANK = mark("Low-rank and nonlocal")
    CLASSIC = mark("Classic")
    ASSESS = mark("Assess")

    @property
    def title(self) -> str:
        """With a number, since the toolbox sorts by name, and a new user should meet the first one first."""
        return f"{list(Group).index(self) + 1}. {tr(self.value)}"


@dataclass(frozen=True)
class Entry:
    """How an algorithm is presented. `title`, `tags` and `help` are `mark`ed plain text."""

    title: str
    group: Group
    tags: str  # search words, separated by commas
    help: str  # what it does and when to choose it; a blank line starts a paragraph
    references: tuple[str, ...] = ()  # citations, which are not translated
