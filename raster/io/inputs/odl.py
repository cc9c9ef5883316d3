"""The Object Description Language, which PDS3 labels, HDF-EOS structure and USGS metadata are written in."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

# A value is a quoted text or a list, either of which may span lines, or else the rest of its line.
_STATEMENT = re.compile(
    r'^[ \t]*([\w:^]+)[ \t]*(?:=\s{0,200}("[^"]*"|\([^()=]*\)|\{[^{}=]*\}|.*)|$)', re.MULTILINE | re.ASCII
)
_DEEPEST = 32  # groups within groups; labels have a handful


@dataclass
class Block:
    """A GROUP or OBJECT. Keys are in upper case, and values lack their quotes."""

    items: dict[str, str] = field(default_factory=dict)
    groups: list[Block] = field(default_factory=list)

    def walk(self) -> Iterator[Block]:
        yield self
        for group in self.groups:
            yield from group.walk()

    def find(self, key: str) -> str:
        """The first value of `key` here or further in, or an empty text."""
        return next((group.items[key] for group in self.walk() if key in group.items), "")

    def entries(self, key: str) -> list[str]:
        """The entries of a list, without their quotes and units."""
        inner = re.sub(r"<[^<>]*>", "", self.find(key)).strip("(){} \t\n")
        return [entry.strip("\"' \t\n") for entry in inner.split(",")] if inner else []


def parse(text: str) -> Block:
    """Read up to END. What is not a statement is skipped."""
    path = [Block()]
    for name, spelled in _STATEMENT.findall(re.sub(r"/\*.*", "", text.replace("\r", "\n"))):
        key, value = name.upper(), spelled.strip().strip('"')
        if key == "END":
            break
        if key in ("GROUP", "OBJECT") and len(path) < _DEEPEST:
            path[-1].groups.append(Block())
            path.append(path[-1].groups[-1])
        elif key in ("END_GROUP", "END_OBJECT"):
            path = path[:-1] or path
        elif value:
            path[-1].items.setdefault(key, value)
    return path[0]
