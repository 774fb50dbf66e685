"""A small map of arcs and points, with its labels and its legend."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple
from unicodedata import east_asian_width

import numpy as np

from .. import colours
from ..arrays import Flags, Floats, Ints
from ..geodesy import GeodesicCrs
from ..model.shapes import Shapes
from ..text import format_number, in_words, round_down, tr
from .html import Html, element, joined, svg

WIDTH = 860
_HEIGHTS = 240, 680
_MARGIN = 36


_LETTER_WIDTH, _LINE_HEIGHT = 7.5, 16
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)])


_HAIRLINE, _WIDEST = 1.0, 12.0
_BADGE = 18.0
_MOST_NAMES, _PIXELS_BETWEEN_NAMES = 14, 55


class Viewport:
    """An equal-area view from above the middle of the shapes, which suits any part of the Earth."""

    def __init__(self, shapes: Shapes) -> None:
        self._crs_pair = None
        if shapes.crs:
            geodesic = GeodesicCrs(shapes.crs)
            self._crs_pair = geodesic, _centred_on(geodesic.degrees(shapes.xy))
        xy = self._projected(shapes.xy)
        self._middle, size = (xy.min(axis=0) + xy.max(axis=0)) / 2, np.ptp(xy, axis=0)
        self._step = float((size / (np.array([WIDTH, _HEIGHTS[1]]) - 2 * _MARGIN)).max()) or 1.0
        self.height = float(np.clip(size[1] / self._step + 2 * _MARGIN, *_HEIGHTS))

    @property
    def km_per_pixel(self) -> float | None:
        """None if the shapes have no CRS."""
        return self._step / 1000 if self._crs_pair else None

    def pixels(self, xy: Floats) -> Floats:
        from_middle = (self._projected(xy) - self._middle) / self._step
        pixels: Floats = from_middle * (1, -1) + (WIDTH / 2, self.height / 2)
        return pixels

    def shows_any(self, xy: Floats) -> bool:
        pixels = self.pixels(xy)
        return bool(((pixels >= 0) & (pixels <= (WIDTH, self.height))).all(axis=1).any())

    def _projected(self, xy: Floats) -> Floats:
        if self._crs_pair is None:
            return xy
        source, view = self._crs_pair
        return view.transform_from(source, xy)


def _centred_on(degrees: Floats) -> GeodesicCrs:
    # The mean of directions, as that of numbers fails across the antimeridian.
    longitude = np.angle(np.exp(1j * np.radians(degrees[:, 0])).mean(), deg=True)
    return GeodesicCrs(
        f"+proj=laea +datum=WGS84 +lon_0={longitude:f} +lat_0={degrees[:, 1].mean():f}"
    )


class FreeSpace:
    """Hands out boxes on a page, first come, first served."""

    def __init__(self, width: float, height: float) -> None:
        self._page = np.array([width, height])
        self._taken: list[tuple[Floats, Floats]] = []

    def beside(self, point: Floats, size: Floats, gap: float) -> Floats | None:
        """The middle of a box of this size next to the point, if there is room on any side."""
        for middle in point + _SIDES * (size / 2 + gap):
            if self.is_free(middle, size):
                self.take(middle, size)
                return np.asarray(middle)
        return None

    def take(self, middle: Floats, size: Floats) -> None:
        self._taken.append((middle, size))

    def is_free(self, middle: Floats, size: Floats) -> bool:
        on_page = (np.abs(2 * middle - self._page) <= self._page - size).all()
        apart = ((2 * np.abs(middle - at) >= size + other).any() for at, other in self._taken)
        return bool(on_page) and all(apart)


def size_of(text: str) -> Floats:
    """Roughly, as the font is the reader's. Chinese letters are twice as wide."""
    letters = sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
    return np.array([letters * _LETTER_WIDTH, _LINE_HEIGHT])


class Lines(NamedTuple):
    """Arcs in one colour: hairlines, or bands as wide as their tonnes."""

    legend: str
    colour: str
    arcs: Flags
    tonnes: Floats | None = None  # of every arc
    width: float = _HAIRLINE  # the least, in pixels


class Points(NamedTuple):
    """Dots in one colour, in the CRS of the shapes."""

    legend: str
    colour: str
    xy: Floats
    names: Sequence[str] = ()  # then only the first few that have room are drawn
    numbered: bool = False  # from 1, as in a table


def network_map(
    shapes: Shapes | None, lines: Sequence[Lines], points: Sequence[Points] = (), unit: str = ""
) -> Html:
    """Later lines cover earlier ones. Nothing, without geometry. The unit is t by default."""
    if shapes is None or not len(shapes.xy):
        return Html()
    viewport = Viewport(shapes)
    lines = [e for e in lines if e.arcs.any()]
    points = [e for e in points if viewport.shows_any(e.xy)]
    most = max((e.tonnes[e.arcs].max() for e in lines if e.tonnes is not None), default=0)
    drawn = Shapes(viewport.pixels(shapes.xy).round(), shapes.first)
    bands = [band for each in lines for band in _bands(drawn, each, most)]
    picture = svg(
        WIDTH, viewport.height, tr("Map"), *bands, *_marks(viewport, points), _scale(viewport)
    )
    return element("figure", picture, _legend(lines, points, most, unit or tr("t")), class_="map")


def _bands(drawn: Shapes, lines: Lines, most: float) -> Iterator[Html]:
    """One path for each width, which keeps a national network's page small."""
    arcs = np.flatnonzero(lines.arcs & (drawn.counts > 0))
    share = np.zeros(len(arcs)) if lines.tonnes is None or not most else lines.tonnes[arcs] / most
    widths = np.maximum(np.round(2 * _WIDEST * share) / 2, lines.width)
    for width in np.unique(widths):
        outline = _outline(drawn.take(arcs[widths == width]))
        yield element("path", d=outline, stroke=lines.colour, stroke_width=width)


def _outline(drawn: Shapes) -> str:
    """Each step from pixel to pixel once, however many arcs take it and in whichever direction."""
    steps = np.delete(np.hstack([drawn.xy[:-1], drawn.xy[1:]]), drawn.first[1:-1] - 1, axis=0)
    commands, seen, pen = [], set(), None
    for x, y, next_x, next_y in steps.astype(np.int64).tolist():
        start, end = (x, y), (next_x, next_y)
        if (start, end) not in seen:
            seen.update([(start, end), (end, start)])
            commands.append(f"{'' if pen == start else f'M{x} {y}'}L{next_x} {next_y}")
            pen = end
    return "".join(commands)


def _marks(viewport: Viewport, points: Sequence[Points]) -> Iterator[Html]:
    space = FreeSpace(WIDTH, viewport.height)
    for each in points:
        xy = viewport.pixels(each.xy)
        rows = np.flatnonzero(np.isfinite(xy).all(axis=1))
        if each.numbered:
            yield from (_badge(xy[row], row + 1, each.colour, space) for row in rows)
        elif each.names:
            named = (
                _named_dot(xy[r], each.names[r], each.colour, space) for r in _spread(xy, rows)
            )
            yield from islice(filter(None, named), _MOST_NAMES)
        else:
            yield from (_dot(at, 4, each.colour) for at in np.unique(xy[rows].round(), axis=0))


def _spread(xy: Floats, rows: Ints) -> Iterator[int]:
    """The rows that keep their distance from earlier ones, so that names cover the whole map."""
    while len(rows):
        yield int(rows[0])
        rows = rows[np.hypot(*(xy[rows] - xy[rows[0]]).T) > _PIXELS_BETWEEN_NAMES]


def _dot(at: Floats, radius: float, colour: str) -> Html:
    return element("circle", cx=at[0], cy=at[1], r=radius, fill=colour, stroke=colours.PAPER)


def _named_dot(at: Floats, name: str, colour: str, space: FreeSpace) -> Html:
    dot = np.full(2, 8.0)
    middle = space.beside(at, size_of(name), gap=6) if space.is_free(at, dot) else None
    if middle is None:
        return Html()
    space.take(at, dot)
    label = element("text", name, x=middle[0], y=middle[1] + 4, text_anchor="middle", class_="name")
    return joined(_dot(at, 3, colour), label)


def _badge(at: Floats, number: int, colour: str, space: FreeSpace) -> Html:
    """Off to the side with a pointer, so that it hides neither its link nor its neighbours."""
    spots = (space.beside(at, np.full(2, _BADGE), gap) for gap in (10, 30, 50))
    x, y = middle = next((spot for spot in spots if spot is not None), at)
    pointer = element("line", x1=at[0], y1=at[1], x2=x, y2=y, stroke=colour)
    text = element("text", number, x=x, y=y + 4, class_="badge")
    return joined(pointer, _dot(middle, _BADGE / 2, colour), text)


def _scale(viewport: Viewport) -> Html:
    if viewport.km_per_pixel is None:
        return Html()
    km, y = round_down(viewport.km_per_pixel * WIDTH / 6), viewport.height - 12
    end = 14 + km / viewport.km_per_pixel
    bar = element("path", d=f"M14 {y - 4:.0f}v4H{end:.1f}v-4", stroke=colours.INK)
    return joined(
        bar, element("text", tr("{km} km").format(km=format_number(km)), x=end + 6, y=y + 2)
    )


def _legend(lines: Sequence[Lines], points: Sequence[Points], most: float, unit: str) -> Html:
    entries = [_key(e.legend, e.colour, e.width if e.tonnes is None else 5) for e in lines]
    entries += [dot_key(e.legend, e.colour) for e in points if e.legend]
    if most:
        tonnes = round_down(most)
        text = tr("Width of {amount} {unit}").format(amount=in_words(tonnes), unit=unit)
        entries.append(_key(text, colours.INK, _WIDEST * tonnes / most))
    return element("figcaption", *entries)


def dot_key(text: str, colour: str) -> Html:
    return _key(text, colour, 10, "width:10px;border-radius:50%")


def _key(text: str, colour: str, height: float, shape: str = "") -> Html:
    swatch = element("i", style=f"background:{colour};height:{height:.1f}px;{shape}")
    return element("span", swatch, text)
