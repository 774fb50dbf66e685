"""Charts: bars, with or without bounds; a falling share; rising curves; and a scatter plot."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from .. import colours
from ..arrays import Floats
from ..text import format_number, in_words, round_down, tr
from .html import Html, element, joined, svg
from .svg_map import WIDTH, dot_key

_ROW, _BAR_START, _LONGEST_BAR = 28, 190, 500
_LEFT, _RIGHT, _TOP, _BOTTOM = 80, WIDTH - 30, 12, 200
_FEWEST_TICKS = 3
_LONGEST_LABEL = 26  # characters
_SQUARE_LEFT, _SQUARE = 220, 440


class Bar(NamedTuple):
    label: str
    colour: str
    size: float
    figure: str


def bar_chart(description: str, bars: Sequence[Bar]) -> Html:
    longest = max(bar.size for bar in bars) or 1
    rows = (
        _bar(bar, row * _ROW, _LONGEST_BAR * bar.size / longest) for row, bar in enumerate(bars)
    )
    return element("figure", svg(WIDTH, _ROW * len(bars), description, *rows))


class Interval(NamedTuple):
    label: str
    colour: str
    value: float
    low: float
    high: float


def estimate_chart(
    description: str, estimates: Sequence[Interval], write: Callable[[float], str]
) -> Html:
    """Bars to either side of 0, each with a line from its lower bound to its upper."""
    ends = [0.0, *(end for each in estimates for end in (each.low, each.high))]
    span, pixels = (min(ends), max(ends)), (_BAR_START, _BAR_START + _LONGEST_BAR)
    zero, height, parts = float(np.interp(0, span, pixels)), _ROW * len(estimates), []
    for row, (label, colour, *amounts) in enumerate(estimates):
        (x, low, high), top = np.interp(amounts, span, pixels), row * _ROW
        name = label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"
        line = f"M{low:.1f} {top + 9}v10m0 -5H{high:.1f}m0 -5v10"
        parts += [
            element("text", name, x=_BAR_START - 10, y=top + 18, text_anchor="end"),
            element("rect", x=min(x, zero), y=top + 4, width=abs(x - zero), height=20, fill=colour),
            element("path", d=line, stroke=colours.INK, stroke_width=1.5, class_="curve"),
            element("text", write(amounts[0]), x=max(high, zero) + 8, y=top + 18),
        ]
    axis = element("line", x1=zero, x2=zero, y1=0, y2=height, stroke=colours.SLATE)
    return element("figure", svg(WIDTH, height, description, axis, *parts))


def share_chart(description: str, seconds: Floats, shares: Floats) -> Html:
    """Shares above 0, on a logarithmic scale. Each holds until the next."""
    powers = np.arange(math.floor(np.log10(shares.min())), math.floor(np.log10(shares.max())) + 2)
    heights = np.linspace(_BOTTOM, _TOP, len(powers))
    x = np.interp(seconds, (0, seconds[-1]), (_LEFT, _RIGHT))
    y = np.interp(np.log10(shares), powers, heights)
    steps = f"M{x[0]:.1f} {y[0]:.1f}" + "".join(f"H{a:.1f}V{b:.1f}" for a, b in zip(x, y))
    curve = element("path", d=steps, stroke=colours.BLUE, stroke_width=2.5, class_="curve")
    levels = map(_level, powers, heights)
    times = np.arange(0, seconds[-1], round_down(seconds[-1] / _FEWEST_TICKS))
    ticks = map(_tick, times, np.interp(times, (0, seconds[-1]), (_LEFT, _RIGHT)))
    return element("figure", svg(WIDTH, _BOTTOM + 30, description, *levels, *ticks, curve))


class Curve(NamedTuple):
    legend: str
    colour: str
    x: Floats  # 0 or more
    y: Floats


def curve_chart(description: str, curves: Sequence[Curve], x_title: str, y_title: str) -> Html:
    """Both axes start at 0. Each curve has a dot at each of its points."""
    most = np.max([(each.x.max(), each.y.max()) for each in curves], axis=0)
    most, bottom = np.where(most > 0, 1.03 * most, 1), 1.5 * _BOTTOM
    corner = np.array([_LEFT + 50, bottom])
    scale = (np.array([_RIGHT, _TOP]) - corner) / most
    across, up = (np.arange(0, end, round_down(end / _FEWEST_TICKS)) for end in most)
    parts = []
    for value, y in zip(up, bottom + up * scale[1]):
        parts.append(element("line", x1=corner[0], x2=_RIGHT, y1=y, y2=y, stroke=colours.PALE_GREY))
        parts.append(element("text", in_words(value), x=corner[0] - 8, y=y + 4, text_anchor="end"))
    for value, x in zip(across, corner[0] + across * scale[0]):
        parts.append(element("text", in_words(value), x=x, y=bottom + 20, text_anchor="middle"))
    for each in curves:
        pixels = corner + np.column_stack([each.x, each.y]) * scale
        course = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in pixels)
        parts.append(element("path", d=course, stroke=each.colour, stroke_width=2, class_="curve"))
        parts.append(_dots(pixels, each.colour))
    turned = f"translate(16 {bottom / 2}) rotate(-90)"
    parts.append(
        element("text", x_title, x=(corner[0] + _RIGHT) / 2, y=bottom + 44, text_anchor="middle")
    )
    parts.append(element("text", y_title, transform=turned, text_anchor="middle"))
    legend = element("figcaption", *(dot_key(each.legend, each.colour) for each in curves))
    return element("figure", svg(WIDTH, bottom + 52, description, *parts), legend)


class Dots(NamedTuple):
    legend: str
    colour: str
    xy: Floats  # 0 or more


def scatter_plot(description: str, dots: Sequence[Dots], x_title: str, y_title: str) -> Html:
    """Both axes have one scale, so the diagonal is where x equals y."""
    dots = [each for each in dots if len(each.xy)]
    most = 1.03 * max(float(each.xy.max()) for each in dots) or 1.0
    left, bottom, scale = _SQUARE_LEFT, _TOP + _SQUARE, _SQUARE / most
    steps = np.arange(0, most, round_down(most / _FEWEST_TICKS))
    turned = f"translate({left - 105} {bottom - _SQUARE / 2}) rotate(-90)"
    parts = [
        *(_grid_lines(in_words(step), step * scale) for step in steps),
        element("line", x1=left, y1=bottom, x2=left + _SQUARE, y2=_TOP, stroke=colours.INK),
        *(_dots(each.xy * (scale, -scale) + (left, bottom), each.colour) for each in dots),
        element("text", x_title, x=left + _SQUARE / 2, y=bottom + 44, text_anchor="middle"),
        element("text", y_title, transform=turned, text_anchor="middle"),
    ]
    legend = element("figcaption", *(dot_key(each.legend, each.colour) for each in dots))
    return element("figure", svg(WIDTH, bottom + 52, description, *parts), legend)


def _grid_lines(label: str, offset: float) -> Html:
    left, bottom = _SQUARE_LEFT, _TOP + _SQUARE
    x, y = left + offset, bottom - offset
    return joined(
        element(
            "path", d=f"M{x:.1f} {_TOP}V{bottom}M{left} {y:.1f}h{_SQUARE}", stroke=colours.PALE_GREY
        ),
        element("text", label, x=x, y=bottom + 20, text_anchor="middle"),
        element("text", label, x=left - 8, y=y + 4, text_anchor="end"),
    )


def _dots(pixels: Floats, colour: str) -> Html:
    """One path with each pixel once, which keeps a national network's page small."""
    spots = "".join(f"M{x} {y}h0.1" for x, y in np.unique(pixels.round().astype(int), axis=0))
    return element("path", d=spots, stroke=colour, stroke_width=6, opacity="0.8", class_="curve")


def _bar(bar: Bar, top: float, length: float) -> Html:
    return joined(
        element("text", bar.label, x=_BAR_START - 10, y=top + 18, text_anchor="end"),
        element("rect", x=_BAR_START, y=top + 4, width=length, height=20, fill=bar.colour),
        element("text", bar.figure, x=_BAR_START + length + 8, y=top + 18),
    )


def _level(power: int, y: float) -> Html:
    label = f"{10.0**power:,.{max(-power - 2, 0)}%}"
    return joined(
        element("line", x1=_LEFT, x2=_RIGHT, y1=y, y2=y, stroke=colours.PALE_GREY),
        element("text", label, x=_LEFT - 8, y=y + 4, text_anchor="end"),
    )


def _tick(seconds: float, x: float) -> Html:
    label = tr("{seconds} s").format(seconds=format_number(seconds))
    return joined(
        element("line", x1=x, x2=x, y1=_BOTTOM, y2=_BOTTOM + 5, stroke=colours.SLATE),
        element("text", label, x=x, y=_BOTTOM + 21, text_anchor="middle"),
    )
