"""What a kind of result writes on a printed map: key figures, a numbered list, and names."""

from __future__ import annotations

import dataclasses
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from heapq import nlargest
from typing import NamedTuple

from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsVectorLayer

from ...core.text import format_number, in_words, tr
from ..styles.query import matching

_LISTED = 10
_PASSING_WEIGHT = 0.1  # or every halt on the trunk line would outrank the ports


class Figure(NamedTuple):
    """A key figure. It covers a whole layer, whatever the map's extent."""

    value: str
    caption: str


class Ranked(NamedTuple):
    number: int
    name: str
    value: str
    shape: QgsGeometry


class NumberedList(NamedTuple):
    """The worst losses, say: numbered on the map, and listed beside it."""

    heading: str = ""
    rows: tuple[Ranked, ...] = ()


@dataclass
class MapNode:
    """A place where the map may name a station."""

    name: str
    point: QgsPointXY
    arriving: float = 0.0
    leaving: float = 0.0
    widest: float = 0.0
    neighbours: set[str] = dataclasses.field(default_factory=set)

    @property
    def importance(self) -> float:
        """Freight that starts or ends here, and some of what passes: more at a junction."""
        passing = min(self.arriving, self.leaving) * max(len(self.neighbours) - 1, 1)
        return abs(self.arriving - self.leaving) + _PASSING_WEIGHT * passing


def top_features(features: Iterable[QgsFeature], field: str) -> list[QgsFeature]:
    return nlargest(_LISTED, features, key=lambda feature: feature[field] or 0)


def tips_of(line: QgsGeometry) -> tuple[QgsPointXY, QgsPointXY]:
    last = line.constGet().nCoordinates() - 1
    return QgsPointXY(line.vertexAt(0)), QgsPointXY(line.vertexAt(last))


def outer_ends(features: list[QgsFeature]) -> list[MapNode]:
    """Where a feature's lines end and no other of its own goes on. Only stations can name them."""
    ends = []
    for feature in features:
        lines = feature.geometry().asGeometryCollection()
        met = Counter((tip.x(), tip.y()) for line in lines for tip in tips_of(line))
        ends += [MapNode("", QgsPointXY(*xy), widest=1) for xy, count in met.items() if count == 1]
    return ends


def haulage_figures(arcs: QgsVectorLayer, tonnes: float) -> list[Figure]:
    tonne_km = tonne_km_of(arcs)
    haul = [Figure(format_km(tonne_km / tonnes), tr("average haul"))] if tonnes else []
    return [Figure(in_words(tonne_km), tr("tonne-km")), *haul]


def tonne_km_of(arcs: QgsVectorLayer, field: str = "volume") -> float:
    loaded = matching(arcs, f'"{field}" <> 0 AND "length_km" > 0')
    return float(sum(arc[field] * arc["length_km"] for arc in loaded))


def format_tonnes(tonnes: float) -> str:
    return tr("{number} t").format(number=in_words(tonnes))


def short_tonnes(tonnes: float) -> str:
    tonnes = float(f"{tonnes:.3g}")
    units = (1e6, tr("{number} Mt")), (1e3, tr("{number} kt")), (1.0, tr("{number} t"))
    size, text = next((unit for unit in units if abs(tonnes) >= unit[0]), units[-1])
    return text.format(number=format_number(tonnes / size))


def format_km(km: float) -> str:
    return tr("{number} km").format(number=format_number(round(km) if km >= 10 else round(km, 1)))
