"""The kinds of result that can be mapped, and how each is styled, titled and annotated."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

from qgis.core import QgsFeatureSource, QgsVectorLayer

from ...core import schema
from ...core.errors import InputError
from ...core.text import format_list, signed, tr
from ..styles.commodity_style import commodity_styles
from ..styles.comparison_style import comparison_styles
from ..styles.flow_style import flow_styles, train_styles
from ..styles.loss_style import loss_styles
from ..styles.path_style import path_styles
from ..styles.project_style import project_styles
from ..styles.query import one_of
from ..styles.select_link_style import CHOSEN, chosen_links, selection_styles
from ..styles.station_style import HANDLED, station_styles
from ..styles.symbology import LayerStyle
from ..styles.tree_style import AT_ROOT, by_destination, tree_styles, trees_in
from ..styles.validation_style import validation_styles
from . import key_figures
from .key_figures import Figure
from .named_points import loss_points, path_ends, project_points, station_points
from .ranking import Ranking, best_projects, no_ranking, worst_losses
from .station_labels import MapNode

_NAMES_IN_TITLE = 3


@dataclass(frozen=True)
class Plain:
    """Of features that are no arcs, and are printed as they lie."""

    points: Callable[[QgsVectorLayer], list[MapNode]]  # where a station may be named
    matter: str  # the condition of those that would be missed
    undrawn: Callable[[], str]  # says how many of those have no geometry
    ranking: Callable[[QgsVectorLayer], Ranking] = no_ranking
    can_crowd: bool = True  # or else it has an inset only on request


@dataclass(frozen=True)
class ResultKind:
    output: schema.Output
    styles: Callable[[QgsVectorLayer, float], list[LayerStyle]]
    figures: Callable[[QgsVectorLayer], list[Figure]]
    title: Callable[[QgsVectorLayer], str]
    reading: Callable[[], str]  # how to read the map
    width_field: str = "volume"
    self_labelled: str = "FALSE"  # the arcs whose end the style itself names
    # Given this, runs of arcs are drawn as corridors, but for those that meet its condition.
    fixed: Callable[[QgsVectorLayer], str] | None = None
    band_figure: Callable[[float], str] | None = None  # writes the amount on a corridor
    plain: Plain | None = None

    @property
    def is_stacked(self) -> bool:
        return schema.STACKED in self.output.optional

    @property
    def edge_field(self) -> str:
        """The amount up to a band's outer edge, which for a stripe is more than its own."""
        return schema.STACKED if self.is_stacked else self.width_field


def _tree_title(trees: QgsVectorLayer) -> str:
    destinations = (own[0].dest_name for own in by_destination(trees_in(trees)))  # as in the legend
    names = format_list(dict.fromkeys(destinations), _NAMES_IN_TITLE)
    return tr("Rail freight bound for {names}").format(names=names)


def _selection_title(selection: QgsVectorLayer) -> str:
    names = format_list((link.name for link in chosen_links(selection)), _NAMES_IN_TITLE)
    return tr("Rail freight through {names}").format(names=names)


def _two_way_reading() -> str:
    return tr("Band width shows tonnes. Each direction is drawn on its right-hand side.")


def _tree_reading() -> str:
    return tr("Stripe width shows tonnes. Each direction is drawn on its right-hand side.")


def _tree_ends(trees: QgsVectorLayer) -> str:
    return one_of("to_id", {end for tree in trees_in(trees) for end in tree.ends})


def _no_arcs(_arcs: QgsVectorLayer) -> str:
    return "FALSE"


TREES = ResultKind(
    output=schema.TREES,
    styles=tree_styles,
    figures=key_figures.tree_figures,
    title=_tree_title,
    reading=_tree_reading,
    self_labelled=AT_ROOT,
    fixed=_tree_ends,
    band_figure=key_figures.short_tonnes,
)
_SELECTION = ResultKind(
    output=schema.SELECT_LINK,
    styles=selection_styles,
    figures=key_figures.selection_figures,
    title=_selection_title,
    reading=lambda: tr("Where it comes from and where it goes. Band width shows tonnes."),
    self_labelled=CHOSEN,
    fixed=lambda _: CHOSEN,
)
_COMPARISON = ResultKind(
    output=schema.COMPARISON,
    styles=comparison_styles,
    figures=key_figures.comparison_figures,
    title=lambda _: tr("Change in rail freight flows"),
    reading=_two_way_reading,
    width_field="change",
    fixed=lambda _: f"NOT {one_of('state', [schema.KEPT])}",
    band_figure=signed(key_figures.short_tonnes),
)
COMMODITIES = ResultKind(
    output=schema.COMMODITY_FLOWS,
    styles=commodity_styles,
    figures=key_figures.commodity_figures,
    title=lambda _: tr("Rail freight by commodity"),
    reading=_two_way_reading,
    fixed=_no_arcs,
    band_figure=key_figures.short_tonnes,
)
_STATIONS = ResultKind(
    output=schema.STATION_FLOWS,
    styles=station_styles,
    figures=key_figures.station_figures,
    title=lambda _: tr("Rail freight at the stations"),
    reading=lambda: tr("A circle's area shows the tonnes loaded and unloaded."),
    width_field="loaded",
    plain=Plain(
        station_points,
        f"{HANDLED} > 0",
        lambda: tr("Stations that handle freight but have no position: {count}."),
    ),
)
_LOSSES = ResultKind(
    output=schema.CRITICALITY,
    styles=loss_styles,
    figures=key_figures.loss_figures,
    title=lambda _: tr("What the railway can least afford to lose"),
    reading=lambda: tr("Size grows with the cost of losing each alone. The worst are numbered."),
    width_field="cost",
    plain=Plain(
        loss_points,
        '"cost" > 0',
        lambda: tr("Losses that have a cost but no geometry to draw: {count}."),
        worst_losses,
    ),
)
PATHS = ResultKind(
    output=schema.PATHS,
    styles=path_styles,
    figures=key_figures.path_figures,
    title=lambda _: tr("Rail freight from origin to destination"),
    reading=lambda: tr("A band for each shipment. Its width shows tonnes."),
    width_field="served",
    plain=Plain(path_ends, "TRUE", lambda: tr("Shipments that have no geometry to draw: {count}.")),
)
_VALIDATION = ResultKind(
    output=schema.VALIDATION,
    styles=validation_styles,
    figures=key_figures.validation_figures,
    title=lambda _: tr("Modelled rail freight against counts"),
    reading=lambda: tr("Band width shows the difference. Only lines with a count are drawn."),
    width_field="difference",
)
_PROJECTS = ResultKind(
    output=schema.PROJECTS,
    styles=project_styles,
    figures=key_figures.project_figures,
    title=lambda _: tr("Rail projects for a budget"),
    reading=lambda: tr("The set of upgrades and new lines that was found to save most."),
    plain=Plain(
        project_points,
        "TRUE",
        lambda: tr("Projects that have no geometry to draw: {count}."),
        best_projects,
        can_crowd=False,
    ),
)
_FLOWS = ResultKind(
    output=schema.FLOWS,
    styles=flow_styles,
    figures=key_figures.flow_figures,
    title=lambda _: tr("Rail freight flows"),
    reading=_two_way_reading,
    fixed=_no_arcs,
    band_figure=key_figures.short_tonnes,
)
TRAINS = replace(
    _FLOWS,
    styles=train_styles,
    figures=key_figures.train_figures,
    reading=lambda: tr(
        "Band width shows trains, empties included. Each direction is drawn on its right-hand side."
    ),
    width_field="trains",
    band_figure=key_figures.in_trains,
)


def result_kind_of(arcs: QgsFeatureSource) -> ResultKind:
    of_arcs = TREES, _SELECTION, _COMPARISON, _VALIDATION, _FLOWS, COMMODITIES
    for kind in (*of_arcs, _STATIONS, PATHS, _LOSSES, _PROJECTS):
        if kind.output.is_among(arcs.fields().names()):
            return kind
    text = tr(
        "“{layer}” cannot be mapped. Choose flows, commodity or station flows, destination trees, a"
        " select link, paths, a comparison, a check against counts, the cost of closures or"
        " projects, with the fields that RFFA gave it."
    )
    raise InputError(text.format(layer=arcs.sourceName()))
