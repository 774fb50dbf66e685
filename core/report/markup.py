"""HTML and SVG elements. Whatever is not an element already is escaped, so text stays text."""

from __future__ import annotations

from html import escape


class Html(str):
    """Finished markup."""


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
