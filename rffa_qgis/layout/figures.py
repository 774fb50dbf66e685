"""The key figures of each kind of layer. They cover all of it, whatever the map's extent."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ...core.plan import FULL
from ...core.report.numbers import in_words, signed
from ...core.text import format_number, tr
from ..styles.query import has_any, largest, matching
from ..styles.selection import CHOSEN
from ..styles.trees import destinations


class Figure(NamedTuple):
    value: str
    caption: str


def flow_figures(flows: QgsVectorLayer) -> list[Figure]:
    figures = [
        Figure(in_words(_tonne_km(flows)), tr("tonne-km")),
        Figure(_tonnes(largest(flows, "volume")), tr("on the busiest link, one way")),
    ]
    if has_any(flows, '"capacity" IS NOT NULL'):
        full = sum(arc["length_km"] for arc in matching(flows, f'"load_ratio" >= {FULL}'))
        figures.append(Figure(_km(full), tr("full or overloaded, counting each way")))
    return figures


def tree_figures(trees: QgsVectorLayer) -> list[Figure]:
    received = sum(destination.received for destination in destinations(trees))
    return [Figure(_tonnes(received), tr("delivered")), *_haulage(trees, received)]


def selection_figures(selection: QgsVectorLayer) -> list[Figure]:
    volumes = [arc["volume"] for arc in matching(selection, CHOSEN)]
    if len(volumes) == 1:
        on_link = Figure(_tonnes(volumes[0]), tr("on the selected link"))
        return [on_link, *_haulage(selection, volumes[0])]
    # The layer does not say how many shipments use more than one of them.
    busiest = Figure(_tonnes(max(volumes, default=0)), tr("on the busiest selected link"))
    return [busiest, *_haulage(selection, 0)]


def comparison_figures(comparison: QgsVectorLayer) -> list[Figure]:
    changes = [0.0, *(arc["change"] for arc in matching(comparison, '"change" <> 0'))]
    net = _tonne_km(comparison, "change")
    return [
        Figure(signed(in_words)(net), tr("tonne-km against the base plan")),
        Figure(_tonnes(max(changes)), tr("the largest gain on one link")),
        Figure(_tonnes(abs(min(changes))), tr("the largest loss on one link")),
    ]


def _haulage(arcs: QgsVectorLayer, tonnes: float) -> list[Figure]:
    tonne_km = _tonne_km(arcs)
    haul = [Figure(_km(tonne_km / tonnes), tr("average haul"))] if tonnes else []
    return [Figure(in_words(tonne_km), tr("tonne-km")), *haul]


def _tonne_km(arcs: QgsVectorLayer, field: str = "volume") -> float:
    loaded = matching(arcs, f'"{field}" <> 0 AND "length_km" > 0')
    return float(sum(arc[field] * arc["length_km"] for arc in loaded))


def _tonnes(tonnes: float) -> str:
    return tr("{number} t").format(number=in_words(tonnes))


def _km(km: float) -> str:
    return tr("{number} km").format(number=format_number(round(km) if km >= 10 else round(km, 1)))
