"""Gathers the visible strings into each `i18n/hsdenoise_*.ts`, keeping its translations, and compiles it.

Qt's own extractor knows neither `mark` nor the `label=` and `help=` of a setting.
"""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
CONTEXT = "hsdenoise"


def source_strings() -> dict[str, str]:
    """Every visible string, in the order of the source, with the first file that has it."""
    found: dict[str, str] = {}
    for package in ("desktop", "provider", "algorithms", "raster", "core"):
        for path in sorted((ROOT / package).rglob("*.py")):
            calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
            literals = [node for call in calls for node in _visible(call) if isinstance(node, ast.Constant)]
            for node in sorted(literals, key=lambda node: (node.lineno, node.col_offset)):
                if isinstance(node.value, str) and node.value:
                    found.setdefault(node.value, path.relative_to(ROOT).as_posix())
    return found


def _visible(call: ast.Call) -> list[ast.expr]:
    name = getattr(call.func, "id", None)
    if name in ("tr", "mark"):
        return call.args[:1]
    positional = call.args[2:4] if name == "Option" else []
    return [*positional, *(keyword.value for keyword in call.keywords if keyword.arg in ("label", "help"))]


def read_translations(path: Path) -> dict[str, str]:
    """Each string of a `.ts` file with its translation, which is empty where there is none yet."""
    messages = ElementTree.parse(path).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def write_translations(path: Path, translations: dict[str, str]) -> None:
    """Make `path` hold the source's strings, with these translations. Its header stays."""
    document = ElementTree.parse(path).getroot()
    for old in document.findall("context"):
        document.remove(old)
    context = ElementTree.SubElement(document, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, file in source_strings().items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "location", filename=f"../{file}")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(document)
    body = ElementTree.tostring(document, encoding="unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', "utf-8")


def compile_translations(path: Path) -> None:
    """Write the `.qm` file beside `path`."""
    places = ("/usr/lib/qt5/bin/lrelease", "lrelease", "lrelease-qt5", "lrelease6")
    program = next(filter(None, map(shutil.which, places)), None)
    if program is None:
        sys.exit("Error: lrelease was not found. Install Qt's Linguist tools.")
    subprocess.run([program, "-silent", str(path)], check=True)


if __name__ == "__main__":
    for catalogue in sorted((ROOT / "i18n").glob("*.ts")):
        write_translations(catalogue, read_translations(catalogue))
        compile_translations(catalogue)
        texts = list(read_translations(catalogue).values())
        print(f"{catalogue.name}: {texts.count('')} of {len(texts)} strings lack a translation")
