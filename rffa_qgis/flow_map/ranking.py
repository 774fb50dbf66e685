"""The worst losses or the best projects: numbered on the map, and listed beside it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from heapq import nlargest
from typing import NamedTuple

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsNullSymbolRenderer,
    QgsPointXY,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.text import in_words, tr
from ..styles.labelling import number_label
from ..styles.project_style import BUILT
from ..styles.query import text_of
from .page import View, memory_layer

_LISTED = 10


class Ranked(NamedTuple):
    number: int
    name: str
    value: str
    shape: QgsGeometry


class Ranking(NamedTuple):
    heading: str = ""
    rows: tuple[Ranked, ...] = ()


def no_ranking(_layer: QgsVectorLayer) -> Ranking:
    return Ranking()


def worst_losses(losses: QgsVectorLayer) -> Ranking:
    """They keep their ranks, even in a layer that has been filtered."""
    worst = _largest(losses.getFeatures('"cost" > 0'), "cost")
    rows = (Ranked(s["rank"], text_of(s["name"]), _cost_of(s), s.geometry()) for s in worst)
    return Ranking(tr("The costliest to lose"), tuple(rows))


def best_projects(projects: QgsVectorLayer) -> Ranking:
    """A search that ran out of time may not have valued them."""
    rows = tuple(
        Ranked(number, text_of(project["project"]), _saving_of(project), project.geometry())
        for number, project in enumerate(_largest(projects.getFeatures(BUILT), "within"), start=1)
    )
    is_valued = any(row.value for row in rows)
    return Ranking(tr("Chosen, and what each saves") if is_valued else tr("Chosen"), rows)


def number_layer(
    ranking: Ranking, view: View, has_room: Callable[[QgsPointXY], bool]
) -> QgsVectorLayer | None:
    places = ((_middle(row.shape, view), row.number) for row in ranking.rows)
    rows = [(at, [n]) for at, n in places if not at.isEmpty() and has_room(at.asPoint())]
    if not rows:
        return None
    layer = memory_layer("Point?field=rank:integer", tr("Rank"), view.crs, rows)
    layer.setRenderer(QgsNullSymbolRenderer())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(number_label('"rank"')))
    layer.setLabelsEnabled(True)
    return layer


def _largest(features: Iterable[QgsFeature], field: str) -> list[QgsFeature]:
    return nlargest(_LISTED, features, key=lambda feature: feature[field] or 0)


def _cost_of(loss: QgsFeature) -> str:
    is_estimate = "estimated" in loss.fields().names() and loss["estimated"]
    return ("≈ " if is_estimate else "") + in_words(loss["cost"])


def _saving_of(project: QgsFeature) -> str:
    return in_words(project["within"]) if text_of(project["within"]) else ""


def _middle(shape: QgsGeometry, view: View) -> QgsGeometry:
    """Of the part that is in sight."""
    seen = shape.clipped(view.extent)
    return seen if seen.isEmpty() else seen.nearestPoint(seen.centroid())
