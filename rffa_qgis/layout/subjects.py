"""The kinds of layer that can be mapped, each known by its fields."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from qgis.core import QgsFeatureSource, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import format_list, tr
from ..styles.comparison import comparison_styles
from ..styles.flows import flow_styles
from ..styles.look import LayerStyle
from ..styles.selection import CHOSEN, chosen_links, selection_styles
from ..styles.trees import AT_ROOT, destinations, tree_styles
from .figures import Figure, comparison_figures, flow_figures, selection_figures, tree_figures

_ARC_FIELDS = {"line_id", "from_id", "to_id", "from_name", "to_name", "length_km", "volume"}
_NAMES_IN_TITLE = 3


@dataclass(frozen=True)
class ResultKind:
    fields: set[str]  # beyond those of every layer of arcs
    styles: Callable[[QgsVectorLayer, float], list[LayerStyle]]
    figures: Callable[[QgsVectorLayer], list[Figure]]
    title: Callable[[QgsVectorLayer], str]
    reading: Callable[[], str]  # how to read the map
    width_field: str = "volume"
    self_labelled: str = "FALSE"  # the arcs whose end the style itself names


def _tree_title(trees: QgsVectorLayer) -> str:
    names = format_list((destination.name for destination in destinations(trees)), _NAMES_IN_TITLE)
    return tr("Rail freight bound for {names}").format(names=names)


def _selection_title(selection: QgsVectorLayer) -> str:
    names = format_list((link.name for link in chosen_links(selection)), _NAMES_IN_TITLE)
    return tr("Rail freight through {names}").format(names=names)


def _two_way_reading() -> str:
    return tr("Band width shows tonnes. Each direction is drawn on its right-hand side.")


def _tree_reading() -> str:
    return tr("Band width shows tonnes. Routes that have met stay together to their destination.")


TREES = ResultKind(
    fields={"dest_id", "dest_name"},
    styles=tree_styles,
    figures=tree_figures,
    title=_tree_title,
    reading=_tree_reading,
    self_labelled=AT_ROOT,
)
_SELECTION = ResultKind(
    fields={"selected"},
    styles=selection_styles,
    figures=selection_figures,
    title=_selection_title,
    reading=lambda: tr("Where it comes from and where it goes. Band width shows tonnes."),
    self_labelled=CHOSEN,
)
_COMPARISON = ResultKind(
    fields={"change", "state"},
    styles=comparison_styles,
    figures=comparison_figures,
    title=lambda _: tr("Change in rail freight flows"),
    reading=_two_way_reading,
    width_field="change",
)
_FLOWS = ResultKind(
    fields={"capacity", "load_ratio", "overload", "price"},
    styles=flow_styles,
    figures=flow_figures,
    title=lambda _: tr("Rail freight flows"),
    reading=_two_way_reading,
)


def result_kind_of(arcs: QgsFeatureSource) -> ResultKind:
    names = set(arcs.fields().names())
    for kind in (TREES, _SELECTION, _COMPARISON, _FLOWS):
        if _ARC_FIELDS | kind.fields <= names:
            return kind
    text = tr(
        "“{layer}” cannot be mapped. Choose flows, destination trees, a select link or a"
        " comparison, with the fields that RFFA gave it."
    )
    raise InputError(text.format(layer=arcs.sourceName()))
