"""The kinds of result that can be mapped, with the title and the key figures of each.

Key figures cover a whole layer, whatever the map's extent.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsFeatureSource, QgsVectorLayer

from ...core import schema
from ...core.analysis.fit import fit_of
from ...core.errors import InputError
from ...core.text import format_list, format_number, format_percent, in_words, signed, tr
from ..styles.commodity_style import EMPTY, commodity_styles, ranked_commodities
from ..styles.comparison_style import comparison_styles
from ..styles.flow_style import flow_styles, train_styles
from ..styles.loss_style import CUTS_OFF, loss_styles
from ..styles.project_style import BUILT, project_styles
from ..styles.query import has_any, largest, matching, one_of
from ..styles.select_link_style import CHOSEN, chosen_links, selection_styles
from ..styles.station_style import FULL_TERMINAL, FULL_YARD, TRANSFERS, station_styles
from ..styles.symbology import LayerStyle
from ..styles.tree_style import AT_ROOT, tree_styles, trees_in
from ..styles.validation_style import validation_styles

_NAMES_IN_TITLE = 3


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

    @property
    def is_stacked(self) -> bool:
        return schema.STACKED in self.output.optional

    @property
    def edge_field(self) -> str:
        """The amount up to a band's outer edge, which for a stripe is more than its own."""
        return schema.STACKED if self.is_stacked else self.width_field


def _tree_title(trees: QgsVectorLayer) -> str:
    names = format_list(dict.fromkeys(tree.dest_name for tree in trees_in(trees)), _NAMES_IN_TITLE)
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


class Figure(NamedTuple):
    value: str
    caption: str


def flow_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, _tonnes(largest(flows, "volume")))


def train_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, _trains(largest(flows, "trains")))


def _flow_figures(flows: QgsVectorLayer, busiest: str) -> list[Figure]:
    figures = [
        Figure(in_words(_tonne_km(flows)), tr("tonne-km")),
        Figure(busiest, tr("on the busiest link, one way")),
    ]
    if has_any(flows, '"capacity" IS NOT NULL'):
        full = sum(arc["length_km"] for arc in matching(flows, f'"load_ratio" >= {schema.FULL}'))
        figures.append(Figure(_km(full), tr("full or overloaded, counting each way")))
    return figures


def commodity_figures(flows: QgsVectorLayer) -> list[Figure]:
    ranked = ranked_commodities(flows)
    tonne_km = sum(ranked.values())
    figures = [Figure(in_words(tonne_km), tr("tonne-km"))]
    if len(ranked) > 1 and tonne_km:
        name, most = next(iter(ranked.items()))
        caption = tr("of them are {commodity}").format(commodity=name)
        figures.append(Figure(format_percent(most / tonne_km), caption))
    if empty_km := sum(arc["volume"] * arc["length_km"] for arc in matching(flows, EMPTY)):
        share = format_percent(empty_km / (empty_km + tonne_km))
        figures.append(Figure(share, tr("of the wagon space runs empty")))
    return figures


def station_figures(stations: QgsVectorLayer) -> list[Figure]:
    loaded = sum(station["loaded"] for station in matching(stations, '"loaded" > 0'))
    figures = [Figure(_tonnes(loaded), tr("loaded"))]
    if changing := sum(station["transfer"] for station in matching(stations, TRANSFERS)):
        figures.append(Figure(_tonnes(changing), tr("transferred between gauges or owners")))
    if has_any(stations, '"thru_cap" IS NOT NULL OR "term_cap" IS NOT NULL'):
        full = sum(len(list(matching(stations, each))) for each in (FULL_YARD, FULL_TERMINAL))
        figures.append(Figure(format_number(full), tr("yards and terminals full or overloaded")))
    return figures


def tree_figures(trees: QgsVectorLayer) -> list[Figure]:
    received = sum(tree.received for tree in trees_in(trees, from_every_row=True))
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


def validation_figures(counts: QgsVectorLayer) -> list[Figure]:
    rows = [
        (arc["observed"], arc["modelled"]) for arc in matching(counts, '"difference" IS NOT NULL')
    ]
    fit = fit_of(*np.reshape(rows, (-1, 2)).T)
    figures = [
        (fit.r2, Figure(f"{fit.r2:.2f}", tr("r², the squared correlation"))),
        (fit.ratio, Figure(f"{fit.ratio:.2f}", tr("modelled over observed"))),
        (fit.rmse, Figure(in_words(fit.rmse), tr("typical error on a link (RMSE)"))),
    ]
    return [figure for number, figure in figures if not math.isnan(number)]


def loss_figures(losses: QgsVectorLayer) -> list[Figure]:
    costs = [0.0, *(loss["cost"] for loss in matching(losses, '"cost" > 0'))]
    cutting = format_number(len(list(matching(losses, CUTS_OFF))))
    return [
        Figure(in_words(max(costs)), tr("the cost of the worst loss")),
        Figure(_tonnes(largest(losses, "lost")), tr("no longer carried, at the most")),
        Figure(cutting, tr("of {count} cut freight off").format(count=losses.featureCount())),
    ]


def project_figures(projects: QgsVectorLayer) -> list[Figure]:
    costs = [project["cost"] for project in matching(projects, BUILT)]
    of_all = tr("of the {count} projects are chosen").format(count=projects.featureCount())
    return [Figure(format_number(len(costs)), of_all), Figure(in_words(sum(costs)), tr("spent"))]


def _haulage(arcs: QgsVectorLayer, tonnes: float) -> list[Figure]:
    tonne_km = _tonne_km(arcs)
    haul = [Figure(_km(tonne_km / tonnes), tr("average haul"))] if tonnes else []
    return [Figure(in_words(tonne_km), tr("tonne-km")), *haul]


def _tonne_km(arcs: QgsVectorLayer, field: str = "volume") -> float:
    loaded = matching(arcs, f'"{field}" <> 0 AND "length_km" > 0')
    return float(sum(arc[field] * arc["length_km"] for arc in loaded))


def _tonnes(tonnes: float) -> str:
    return tr("{number} t").format(number=in_words(tonnes))


def _short_tonnes(tonnes: float) -> str:
    tonnes = float(f"{tonnes:.3g}")
    units = (1e6, tr("{number} Mt")), (1e3, tr("{number} kt")), (1.0, tr("{number} t"))
    size, text = next((unit for unit in units if abs(tonnes) >= unit[0]), units[-1])
    return text.format(number=format_number(tonnes / size))


def _trains(trains: float) -> str:
    return tr("{number} trains").format(number=format_number(float(f"{trains:.3g}")))


def _km(km: float) -> str:
    return tr("{number} km").format(number=format_number(round(km) if km >= 10 else round(km, 1)))


TREES = ResultKind(
    output=schema.TREES,
    styles=tree_styles,
    figures=tree_figures,
    title=_tree_title,
    reading=_tree_reading,
    self_labelled=AT_ROOT,
    fixed=_tree_ends,
    band_figure=_short_tonnes,
)
_SELECTION = ResultKind(
    output=schema.SELECT_LINK,
    styles=selection_styles,
    figures=selection_figures,
    title=_selection_title,
    reading=lambda: tr("Where it comes from and where it goes. Band width shows tonnes."),
    self_labelled=CHOSEN,
    fixed=lambda _: CHOSEN,
)
_COMPARISON = ResultKind(
    output=schema.COMPARISON,
    styles=comparison_styles,
    figures=comparison_figures,
    title=lambda _: tr("Change in rail freight flows"),
    reading=_two_way_reading,
    width_field="change",
    fixed=lambda _: f"NOT {one_of('state', [schema.KEPT])}",
    band_figure=signed(_short_tonnes),
)
COMMODITIES = ResultKind(
    output=schema.COMMODITY_FLOWS,
    styles=commodity_styles,
    figures=commodity_figures,
    title=lambda _: tr("Rail freight by commodity"),
    reading=_two_way_reading,
    fixed=_no_arcs,
    band_figure=_short_tonnes,
)
STATIONS = ResultKind(
    output=schema.STATION_FLOWS,
    styles=station_styles,
    figures=station_figures,
    title=lambda _: tr("Rail freight at the stations"),
    reading=lambda: tr("A circle's area shows the tonnes loaded and unloaded."),
    width_field="loaded",
)
LOSSES = ResultKind(
    output=schema.CRITICALITY,
    styles=loss_styles,
    figures=loss_figures,
    title=lambda _: tr("What the railway can least afford to lose"),
    reading=lambda: tr("Size shows the cost of losing each alone. The worst are named."),
    width_field="cost",
)
_VALIDATION = ResultKind(
    output=schema.VALIDATION,
    styles=validation_styles,
    figures=validation_figures,
    title=lambda _: tr("Modelled rail freight against counts"),
    reading=lambda: tr("Band width shows the difference. Only lines with a count are drawn."),
    width_field="difference",
)
PROJECTS = ResultKind(
    output=schema.PROJECTS,
    styles=project_styles,
    figures=project_figures,
    title=lambda _: tr("Rail projects for a budget"),
    reading=lambda: tr("The set of upgrades and new lines that was found to save most."),
)
_FLOWS = ResultKind(
    output=schema.FLOWS,
    styles=flow_styles,
    figures=flow_figures,
    title=lambda _: tr("Rail freight flows"),
    reading=_two_way_reading,
    fixed=_no_arcs,
    band_figure=_short_tonnes,
)
TRAINS = replace(
    _FLOWS,
    styles=train_styles,
    figures=train_figures,
    reading=lambda: tr(
        "Band width shows trains, empties included. Each direction is drawn on its right-hand side."
    ),
    width_field="trains",
    band_figure=_trains,
)


def result_kind_of(arcs: QgsFeatureSource) -> ResultKind:
    of_arcs = TREES, _SELECTION, _COMPARISON, _VALIDATION, _FLOWS, COMMODITIES
    for kind in (*of_arcs, STATIONS, LOSSES, PROJECTS):
        if kind.output.is_among(arcs.fields().names()):
            return kind
    text = tr(
        "“{layer}” cannot be mapped. Choose flows, commodity or station flows, destination trees, a"
        " select link, a comparison, a check against counts, the cost of closures or projects, with"
        " the fields that RFFA gave it."
    )
    raise InputError(text.format(layer=arcs.sourceName()))
