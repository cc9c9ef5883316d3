"""The manual that the Help button opens."""

import re
from html.parser import HTMLParser

from hsdenoise.algorithms.manual_pages import to_html, write_pages
from support import ROOT


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.targets = {""}, []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.ids.update(value for name, value in attributes if name == "id")
        self.targets += [value for name, value in attributes if name in ("href", "src")]


def test_every_link_leads_somewhere_offline(tmp_path):
    write_pages(ROOT, tmp_path)
    pages = {path: Links(path) for path in tmp_path.rglob("*.html")}
    assert len(pages) == len(list(ROOT.glob("docs/*.md"))) + 1
    for path, page in pages.items():
        assert not re.search(
            r"\]\(|\*\*|```|\|--", re.sub(r"(?s)<(pre|code)>.*?</\1>", "", path.read_text("utf-8"))
        ), path
        for name, _, anchor in (target.partition("#") for target in page.targets if "://" not in target):
            target = (path.parent / name).resolve() if name else path
            assert target.exists() and (not anchor or anchor in pages[target].ids), (path.name, name, anchor)


def test_markup_in_code_stays_as_it_is():
    assert to_html("1. Run `a *b* [c](d) <e>`,\n   *then* stop.\n\n| A |\n|---|\n| x \\| y<br>z |") == (
        '<ol start="1"><li>Run <code>a &#42;b&#42; &#91;c&#93;(d) &lt;e&gt;</code>, '
        "<i>then</i> stop.</li></ol>\n"
        "<table><tr><th>A</th></tr><tr><td>x | y<br>z</td></tr></table>"
    )
