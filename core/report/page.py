"""A page, and the blocks of text and the tables that it is made of."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Callable, NamedTuple

from ..text import format_number, join_sentences, tr
from .look import STYLE_SHEET
from .markup import Html, element, joined

MOST_ROWS = 10

_HEAD = Html(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta http-equiv="Content-Security-Policy"'
    " content=\"default-src 'none'; style-src 'unsafe-inline'\">"
    f"<style>{STYLE_SHEET}</style>"
)


class Column(NamedTuple):
    heading: str
    cells: Iterable[Any]
    written: Callable[[float], str] | None = None  # for numbers, such as ``amount``


def page(title: str, *blocks: Html) -> bytes:
    head = element("head", _HEAD, element("title", title))
    body = element("body", element("h1", title), Html("\n".join(blocks)))
    html = element("html", head, body, lang=tr("en"))  # browsers choose their fonts by it
    return f"<!DOCTYPE html>\n{html}\n".encode(errors="replace")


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
