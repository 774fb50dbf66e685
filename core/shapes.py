"""Polylines in flat arrays, which need no geometry library to store or to pass on."""

from __future__ import annotations

import struct
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints, offsets_of, spans

_WKB_LINE = struct.Struct("<BII")  # little-endian, the type, the number of vertices


@dataclass(frozen=True, eq=False)
class Shapes:
    """Shape ``i`` is ``xy[first[i] : first[i + 1]]``, which is empty if it has no geometry."""

    xy: Floats
    first: Ints
    crs: str = ""  # WKT

    @property
    def counts(self) -> Ints:
        return np.diff(self.first)

    def cut(self, start: Ints, end: Ints) -> Shapes:
        """New shapes from vertex to vertex, backwards where the end is first. -1 gives none."""
        counts = np.where(start < 0, 0, np.abs(end - start) + 1)
        steps = spans(np.zeros_like(counts), counts) * np.repeat(np.sign(end - start), counts)
        return Shapes(self.xy[np.repeat(start, counts) + steps], offsets_of(counts), self.crs)

    def take(self, rows: Ints) -> Shapes:
        counts = self.counts[rows]
        return Shapes(self.xy[spans(self.first[rows], counts)], offsets_of(counts), self.crs)

    def wkb(self, row: int) -> bytes:
        """One shape as a WKB line string; no bytes if it has no geometry."""
        xy = self.xy[self.first[row] : self.first[row + 1]]
        return _WKB_LINE.pack(1, 2, len(xy)) + xy.astype("<f8").tobytes() if len(xy) else b""
