"""An HTML page and its parts. Whatever is not markup already is escaped, so text stays text."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import Any, Callable, NamedTuple

from .. import colours
from ..io.atomic_write import replacing
from ..text import format_number, join_sentences, tr

STYLE_SHEET = Template("""
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { max-width: 900px; margin: 0 auto; padding: 32px 20px; color: $INK; background: $PAPER;
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word }
h1 { margin: 0 0 .5em; font-size: 1.9em; line-height: 1.2 }
h2 { margin: 2em 0 .5em; padding-bottom: .2em; border-bottom: 1px solid $GREY;
  font-size: 1.25em }
p { margin: .6em 0 }
.lead { font-size: 1.12em }
.note { color: $MUTED_INK; font-size: .88em }
.caution { padding: .5em .9em; border-left: 4px solid $ORANGE; background: $CREAM }
.figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 1.2em 0 }
.figures div { flex: 1 1 8em; padding: .6em .9em; background: $PANEL; font-size: .88em }
.figures b { display: block; font-size: 1.6em; white-space: nowrap }
.table { margin: .8em 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .88em }
th, td { padding: .3em .6em; border-bottom: 1px solid $PALE_GREY; text-align: left }
th { border-color: $SLATE; vertical-align: bottom }
td { vertical-align: top }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number { white-space: nowrap }
code { overflow-wrap: anywhere }
pre { padding: .8em; background: $PANEL; font-size: .78em; white-space: pre-wrap;
  overflow-wrap: anywhere }
figure { margin: 1em 0 }
svg { display: block; width: 100%; font-size: 13px; fill: $INK }
.map svg { background: $LAND }
.map path, .curve { fill: none; stroke-linecap: round; stroke-linejoin: round }
.name { stroke: $LAND; stroke-width: 3px; stroke-linejoin: round; paint-order: stroke }
.badge { fill: $PAPER; font-size: 11px; font-weight: bold; text-anchor: middle }
figcaption { display: flex; flex-wrap: wrap; gap: .2em 1.3em; margin-top: .5em; font-size: .85em }
figcaption i { display: inline-block; width: 22px; margin-right: .45em; vertical-align: middle }
@page { margin: 16mm }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt }
  h2, h2 + p { break-after: avoid }
  figure, tr, pre, .caution, .figures { break-inside: avoid }
  .table { overflow: visible }
  .map svg { max-height: 115mm }
}
""").substitute(vars(colours))


MOST_ROWS = 10


class Html(str):
    """Finished markup."""


_HEAD = Html(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta http-equiv="Content-Security-Policy"'
    " content=\"default-src 'none'; style-src 'unsafe-inline'\">"
    f"<style>{STYLE_SHEET}</style>"
)


def element(tag: str, *children: object, **attributes: object) -> Html:
    """Write ``class_`` for the attribute class, and ``stroke_width`` for stroke-width."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(_plain(value))}"'
        for name, value in attributes.items()
    )
    return Html(f"<{tag}{written}>{joined(*children)}</{tag}>")


def joined(*children: object) -> Html:
    return Html("".join(c if isinstance(c, Html) else escape(str(c)) for c in children))


def svg(width: float, height: float, description: str, *children: Html) -> Html:
    """An SVG picture that shrinks to fit the page."""
    box = f"0 0 {width:.0f} {height:.0f}"
    return element("svg", *children, viewBox=box, role="img", aria_label=description)


def _plain(value: object) -> str:
    return f"{value:.1f}" if isinstance(value, float) else str(value)


def format_load(ratio: float) -> str:
    return f"{ratio:.1%}"


class Column(NamedTuple):
    heading: str
    cells: Iterable[Any]
    written: Callable[[float], str] | None = None  # for numbers, such as ``amount``


def page(title: str, *blocks: Html) -> str:
    head = element("head", _HEAD, element("title", title))
    body = element("body", element("h1", title), Html("\n".join(blocks)))
    html = element("html", head, body, lang=tr("en"))  # browsers choose their fonts by it
    return f"<!DOCTYPE html>\n{html}\n"


def page_bytes(html: str) -> bytes:
    return html.encode(errors="replace")


def saved(html: str, path: str | os.PathLike[str] | None) -> str:
    """The page, written to this file first if one is given."""
    if path is not None:
        with replacing(Path(path)) as temporary:
            temporary.write_bytes(page_bytes(html))
    return html


def section(heading: str, *blocks: Html) -> Html:
    """Nothing at all, if its blocks are empty."""
    return element("section", element("h2", heading), *blocks) if any(blocks) else Html()


def lead(sentences: Iterable[str]) -> Html:
    """The page's opening."""
    return element("p", join_sentences(sentences), class_="lead")


def paragraph(*sentences: str) -> Html:
    return element("p", join_sentences(sentences))


def note(text: str) -> Html:
    return element("p", text, class_="note")


def warning_boxes(sentences: Iterable[str]) -> Html:
    return joined(*(element("p", sentence, class_="caution") for sentence in sentences))


def key_figures(figures: Mapping[str, str]) -> Html:
    """Large figures in a row, by their captions."""
    tiles = (element("div", element("b", figure), caption) for caption, figure in figures.items())
    return element("div", *tiles, class_="figures")


def table(columns: Sequence[Column], out_of: int = 0) -> Html:
    """Nothing if there are no rows; with a note if they are the first ``out_of`` more."""
    rows = [element("tr", *cells) for cells in zip(*map(_cells, columns))]
    if not rows:
        return Html()
    headings = (element("th", column.heading, **_alignment(column)) for column in columns)
    whole = element("table", element("thead", element("tr", *headings)), element("tbody", *rows))
    shown = tr("The first {count} of {total} are shown.")
    more = (
        note(shown.format(count=len(rows), total=format_number(out_of)))
        if out_of > len(rows)
        else ""
    )
    return joined(element("div", whole, class_="table"), more)


def _cells(column: Column) -> list[Html]:
    write = column.written
    texts = ((write(c) if c == c else "–") if write else c for c in column.cells)  # NaN is a dash
    return [element("td", text, **_alignment(column)) for text in texts]


def _alignment(column: Column) -> dict[str, str]:
    return {"class_": "number"} if column.written else {}
