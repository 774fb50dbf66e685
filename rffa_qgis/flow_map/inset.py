"""Where the bands crowd, and where the page has room for an enlargement of them.

The map is divided into square cells, with row 0 at the bottom.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from qgis.core import QgsRectangle, QgsRenderContext, QgsVectorLayer
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Floats
from ..common import compat
from .edges import distances_along, interpolated, points_of
from .page import View

_CELL_MM = 2.0
_CLEARANCE = 3  # cells between an inset and any line, for bands and names
_SIDE_SHARES = np.linspace(0.24, 0.56, 9)  # of the map's sides
_MOST_OBLONG = 2.1
_ZOOM = 2.3
_CROWDED_INK = 0.2  # of an area
_CROWDED_LINES = 3.5  # side by side across it: one wide band is no crowd
_GAP_MM = 1.5  # to the map's frame


class _Cells(NamedTuple):
    row: int
    column: int
    height: int
    width: int


class Band(NamedTuple):
    """In millimetres."""

    points: Floats
    width: float


def bands_as_styled(lines: QgsVectorLayer, view: View) -> Iterator[Band]:
    """The layer's lines, each as wide as its style draws it."""
    renderer, context = lines.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, lines.fields())
    for line in lines.getFeatures():
        context.expressionContext().setFeature(line)
        for symbol in renderer.symbolsForFeature(line, context)[:1]:
            sizes = symbol.symbolLayer(0).dataDefinedProperties()
            width, _ = sizes.valueAsDouble(
                compat.STROKE_WIDTH, context.expressionContext(), symbol.width()
            )
            for part in line.geometry().asGeometryCollection():
                yield Band(points_of(part) / view.units_per_mm, width)
    renderer.stopRender(context)


class Coverage:
    """How much line and how much band each cell of the map holds."""

    def __init__(self, bands: Iterable[Band], view: View) -> None:
        self._view = view
        self._shape = int(view.frame.height() / _CELL_MM), int(view.frame.width() / _CELL_MM)
        self._lines, self._loaded, self._ink = np.zeros((3, *self._shape))
        corner = np.array([view.extent.xMinimum(), view.extent.yMinimum()]) / view.units_per_mm
        for line, width in bands:
            along = distances_along(line)
            count = min(int(along[-1]) + 1, 1000)
            step = along[-1] / count
            points = interpolated((np.arange(count) + 0.5) * step, along, line)
            cells = ((points - corner) // _CELL_MM).astype(int)[:, ::-1]
            inside = tuple(cells[((cells >= 0) & (cells < self._shape)).all(axis=1)].T)
            np.add.at(self._lines, inside, step)
            np.add.at(self._loaded, inside, step * (width > 0))
            np.add.at(self._ink, inside, step * width)

    def automatic_inset(self) -> View | None:
        """None if nothing crowds, or if there is no empty space."""
        crowds = [(*self._crowd(box), box) for box in self._empty_corners()]
        if not any(ink for ink, _, _ in crowds):
            return None
        _, window, box = max(crowds)
        height, width = window.height, window.width
        up, across = self._centred(window)
        cell, whole = _CELL_MM * self._view.units_per_mm, self._view.extent
        left, bottom = whole.xMinimum() + across * cell, whole.yMinimum() + up * cell
        return self._inset(
            box, QgsRectangle(left, bottom, left + width * cell, bottom + height * cell)
        )

    def inset_of(self, extent: QgsRectangle) -> View:
        """In the corner where it hides least, and shows this extent largest."""

        def merit(corner: tuple[float, _Cells]) -> tuple[bool, float, float]:
            inset = self._inset(corner[1], extent)
            hides_itself = self._view.extent_of(inset.frame).intersects(inset.extent)
            return hides_itself, corner[0], inset.units_per_mm

        return self._inset(min(self._corners(), key=merit)[1], extent)

    def _centred(self, window: _Cells) -> Floats:
        """The row and column that put its widest bands in its middle."""
        row, column, height, width = window
        weight = self._ink[row : row + height, column : column + width] ** 2
        middle = (np.indices(weight.shape) * weight).sum(axis=(1, 2)) / weight.sum() + 0.5
        size = np.array(weight.shape)
        return np.asarray(np.clip(middle + window[:2] - size / 2, 0, self._shape - size))

    def _crowd(self, box: _Cells) -> tuple[float, _Cells]:
        """The area with most ink that this box could show, and that ink: 0 if it is no crowd."""
        height, width = round(box.height / _ZOOM), round(box.width / _ZOOM)
        ink = _window_sums(self._ink, height, width)
        lines = _window_sums(self._loaded, height, width) / (max(height, width) * _CELL_MM)
        ink[(lines < _CROWDED_LINES) | (ink < _CROWDED_INK * height * width * _CELL_MM**2)] = 0
        row, column = np.unravel_index(ink.argmax(), ink.shape)
        return float(ink.max()), _Cells(int(row), int(column), height, width)

    def _empty_corners(self) -> Iterator[_Cells]:
        """The largest of each shape: each is wider than all that are higher."""
        empty, widest = (box for hidden, box in self._corners() if not hidden), 0
        for box in sorted(empty, key=lambda box: (-box.height, -box.width)):
            if box.width > widest:
                widest = box.width
                yield box

    def _corners(self) -> Iterator[tuple[float, _Cells]]:
        """Boxes of many sizes in each corner, with the length of line that each would hide."""
        rows, columns = self._shape
        for height in (_SIDE_SHARES * rows).astype(int).tolist():
            for width in (_SIDE_SHARES * columns).astype(int).tolist():
                if max(height / width, width / height) <= _MOST_OBLONG:
                    for row, column in product((rows - height, 0), (columns - width, 0)):
                        near = self._lines[
                            max(row - _CLEARANCE, 0) : row + height + _CLEARANCE,
                            max(column - _CLEARANCE, 0) : column + width + _CLEARANCE,
                        ]
                        yield float(near.sum()), _Cells(row, column, height, width)

    def _inset(self, box: _Cells, extent: QgsRectangle) -> View:
        room = self._view.frame.adjusted(_GAP_MM, _GAP_MM, -_GAP_MM, -_GAP_MM)
        width, height = box.width * _CELL_MM - _GAP_MM, box.height * _CELL_MM - _GAP_MM
        left = room.right() - width if box.column else room.left()
        top = room.top() if box.row else room.bottom() - height
        scale = max(extent.width() / width, extent.height() / height)
        shown = QgsRectangle.fromCenterAndSize(extent.center(), width * scale, height * scale)
        return replace(self._view, frame=QRectF(left, top, width, height), extent=shown)


def _window_sums(cells: Floats, height: int, width: int) -> Floats:
    """For each window of this size, by its lower left cell. Its middle counts most."""
    weights = (np.hanning(size + 2)[1:-1] + 1 for size in (height, width))
    kernel = np.outer(*weights)
    windows = np.lib.stride_tricks.sliding_window_view(cells, (height, width))
    return np.asarray(np.einsum("ijkl,kl->ij", windows, kernel / kernel.mean()))
