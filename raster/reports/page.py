"""An HTML page, plain enough for QGIS's results viewer. All text is escaped here."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, Callable

from ...core.text import tr
from ..version import version
from .table import Table

_WIDTH = 820  # of pictures on the page, in pixels
_DPI, _INCHES = 150, 9.5  # drawn wider than shown, so as to stay sharp on dense screens
_STYLE = """
body { font-family: sans-serif; font-size: 10.5pt; color: #1c2430; background-color: #ffffff;
  max-width: 840px; margin: 16px auto; padding: 0 12px; }
h1 { font-size: 18pt; }
h2 { font-size: 13pt; color: #17527a; margin-top: 26px; }
img { max-width: 100%; }
table { border-collapse: collapse; }
th, td { padding: 3px 9px; }
.note { color: #5a6572; }
.good, .warning { padding: 9px; }
.good { background-color: #e3f2e4; }
.warning { background-color: #fdf0d5; }
"""


class Page:
    """A report, built from top to bottom."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._parts = [f"<h1>{escape(title)}</h1>"]
        self._plots_missed = False

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, text: str, kind: str = "text") -> None:
        """`kind` may also be "note", "good" or "warning"."""
        self._parts.append(f'<p class="{kind}">{escape(text)}</p>')

    def items(self, texts: Iterable[str]) -> None:
        self._parts.append(f"<ul>{''.join(f'<li>{escape(text)}</li>' for text in texts)}</ul>")

    def facts(self, rows: Iterable[Sequence[str]]) -> None:
        """Rows of a label, a value and perhaps a note."""
        self._parts.append('<table cellspacing="0" cellpadding="3">')
        for label, value, *notes in rows:
            cells = "".join(f'<td valign="top" class="note">{escape(note)}</td>' for note in notes)
            self._parts.append(
                f'<tr><th align="left" valign="top" nowrap>{escape(label)}</th>'
                f'<td valign="top">{escape(value)}</td>{cells}</tr>'
            )
        self._parts.append("</table>")

    def table(self, table: Table) -> None:
        """All columns that are not empty."""
        columns = [
            ("left" if isinstance(column.values[0], str) else "right", [column.label, *column.shown()])
            for column in table.columns
            if any(column.shown())
        ]
        self._parts.append('<table cellspacing="0" cellpadding="3" width="100%">')
        for row in range(len(columns[0][1])):
            tag, colour = ("td", ("#f2f5f8", "#ffffff")[row % 2]) if row else ("th", "#dce6ee")
            cells = "".join(f'<{tag} align="{side}">{escape(texts[row])}</{tag}>' for side, texts in columns)
            self._parts.append(f'<tr bgcolor="{colour}">{cells}</tr>')
        self._parts.append("</table>")

    def plot(self, heading: str, caption: str, height: float, draw: Callable[[Any], None]) -> None:
        """A section with what `draw` puts on a matplotlib figure, `height` times as high as it is wide."""
        try:
            from matplotlib.backends.backend_agg import FigureCanvasAgg
            from matplotlib.figure import Figure
        except ImportError:
            self._plots_missed = True
            return
        figure = Figure((_INCHES, _INCHES * height), _DPI, facecolor="white", constrained_layout=True)
        draw(figure)
        picture = io.BytesIO()
        FigureCanvasAgg(figure).print_png(picture)
        self.heading(heading)
        self.paragraph(caption, "note")
        encoded = base64.b64encode(picture.getvalue()).decode()
        self._parts.append(
            f'<p><img width="{_WIDTH}" alt="{escape(heading)}" src="data:image/png;base64,{encoded}"></p>'
        )

    def html(self) -> str:
        title, *body = self._parts
        if self._plots_missed:
            missed = tr("The plots are missing, because matplotlib is not installed.")
            body.insert(0, f'<p class="warning">{escape(missed)}</p>')
        return "\n".join(
            [
                "<!DOCTYPE html>",
                '<html><head><meta charset="utf-8">',
                f"<title>{escape(self._title)}</title><style>{_STYLE}</style></head><body>",
                title,
                *body,
                f'<p class="note">Hyperspectral Denoise {escape(version())}</p>',
                "</body></html>\n",
            ]
        )
