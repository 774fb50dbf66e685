"""Two kinds of chart: labelled bars, and a share that falls over time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .. import colours
from ..arrays import Floats
from ..text import format_number, round_down, tr
from .html import Html, element, joined, svg
from .svg_map import WIDTH

_ROW, _BAR_START, _LONGEST_BAR = 28, 190, 500
_LEFT, _RIGHT, _TOP, _BOTTOM = 80, WIDTH - 30, 12, 200
_FEWEST_TICKS = 3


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
