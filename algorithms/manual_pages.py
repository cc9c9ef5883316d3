"""From the Markdown of the docs to HTML. It knows as much of the syntax as they use."""

from __future__ import annotations

import html
import os
import re
import shutil
import textwrap
from pathlib import Path

_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title><style>
body {{ font: 11pt/1.5 sans-serif; color: #1c2430; max-width: 900px; margin: 16px auto; padding: 0 12px; }}
h2, h3, a {{ color: #17527a; }}
img {{ max-width: 100%; }}
table {{ border-collapse: collapse; }}
th, td {{ border: 1px solid #dce6ee; padding: 3px 9px; text-align: left; vertical-align: top; }}
th, pre {{ background: #f2f5f8; }}
pre {{ padding: 9px; overflow-x: auto; }}
</style></head><body>
<p><a href="{up}docs/start.html">First steps</a> | <a href="{up}docs/reference.html">Reference</a> |
<a href="{up}README.html#docs">All pages</a></p>
{body}
</body></html>
"""
_BLOCK = re.compile(r"^ *```.*?^ *```|\S.*?(?=\n\s*\n|\n *```|\Z)", re.DOTALL | re.MULTILINE)
_ITEM = re.compile(r"^(?:-|\d+\.) ", re.MULTILINE)
_SPANS = (
    (r"!\[(.*?)\]\((\S+?)\)", r'<img alt="\1" src="\2">'),
    (r"\[([^][]*)\]\(([^\s:]+?)\.md(#\S*?)?\)", r'<a href="\2.html\3">\1</a>'),
    (r"\[([^][]*)\]\((\S+?)\)", r'<a href="\2">\1</a>'),
    (r"\*\*(.+?)\*\*", r"<b>\1</b>"),
    (r"(?<![\w*])\*(?=\S)(.+?)\*", r"<i>\1</i>"),
    ("&lt;br&gt;", "<br>"),
)


def write_pages(root: Path, folder: Path) -> None:
    """Bring the README and the docs of `root`, and what they link to, up to date in `folder`."""
    for source in [
        root / "README.md",
        root / "LICENSE",
        *root.glob("docs/*.md"),
        *root.glob("docs/images/*"),
    ]:
        is_page = source.suffix == ".md"
        target = folder / (source.with_suffix(".html") if is_page else source).relative_to(root)
        if not source.exists() or (target.exists() and target.stat().st_mtime == source.stat().st_mtime):
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        if is_page:
            text, up = source.read_text("utf-8"), "" if source.parent == root else "../"
            title = html.escape(text.partition("\n")[0].lstrip("# "))
            target.write_text(_PAGE.format(title=title, up=up, body=to_html(text)), "utf-8")
        else:
            shutil.copyfile(source, target)
        os.utime(target, ns=(source.stat().st_atime_ns, source.stat().st_mtime_ns))


def to_html(markdown: str) -> str:
    blocks = _BLOCK.findall(re.sub(r"<!--.*?-->", "", markdown, flags=re.DOTALL))
    return "\n".join(map(_block, blocks))


def _block(text: str) -> str:
    lines = text.splitlines()
    if text.lstrip().startswith("```"):
        return "<pre>{}</pre>".format(html.escape(textwrap.dedent("\n".join(lines[1:-1]))))
    if heading := re.fullmatch(r"(#+) (.*)", text):
        anchor, level = re.sub(r"[^\w -]", "", heading[2].lower()).replace(" ", "-"), len(heading[1])
        return f'<h{level} id="{anchor}">{_inline(heading[2])}</h{level}>'
    if text.startswith("|"):
        return "<table>{}</table>".format("".join([_row(lines[0], "th"), *map(_row, lines[2:])]))
    if _ITEM.match(text):
        items = "".join(f"<li>{_inline(item)}</li>" for item in _ITEM.split(text)[1:])
        return f"<ul>{items}</ul>" if text[0] == "-" else f'<ol start="{text.partition(".")[0]}">{items}</ol>'
    return f"<p>{_inline(text)}</p>"


def _row(line: str, tag: str = "td") -> str:
    cells = (cell.replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1])
    return "<tr>{}</tr>".format("".join(f"<{tag}>{_inline(cell)}</{tag}>" for cell in cells))


def _inline(text: str) -> str:
    def code(found: re.Match[str]) -> str:  # as entities, its brackets and stars are no markup
        return "<code>{}</code>".format(re.sub(r"[][*]", lambda sign: f"&#{ord(sign[0])};", found[1]))

    text = re.sub(r"`(.+?)`", code, html.escape(" ".join(text.split())))
    for pattern, replacement in _SPANS:
        text = re.sub(pattern, replacement, text)
    return text
