"""The key figures beside a map. They cover a whole layer, whatever the map's extent."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsVectorLayer

from ...core import schema
from ...core.analysis.validation.fit import fit_of
from ...core.text import format_number, format_percent, in_words, signed, tr
from ..styles.commodity_style import EMPTY, ranked_commodities
from ..styles.loss_style import CUTS_OFF
from ..styles.path_style import ON_DETOUR
from ..styles.project_style import BUILT
from ..styles.query import has_any, largest, matching
from ..styles.select_link_style import CHOSEN
from ..styles.station_style import FULL_TERMINAL, FULL_YARD, TRANSFERS
from ..styles.tree_style import trees_in


class Figure(NamedTuple):
    value: str
    caption: str


def flow_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, _tonnes(largest(flows, "volume")))


def train_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, in_trains(largest(flows, "trains")))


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
    known = len(list(matching(losses, '"cut_off" IS NOT NULL')))  # a scan may run out of time
    return [
        Figure(in_words(max(costs)), tr("the cost of the worst loss")),
        Figure(_tonnes(largest(losses, "lost")), tr("no longer carried, at the most")),
        Figure(cutting, tr("of {count} cut freight off").format(count=format_number(known))),
    ]


def project_figures(projects: QgsVectorLayer) -> list[Figure]:
    costs = [project["cost"] for project in matching(projects, BUILT)]
    of_all = tr("of the {count} projects are chosen").format(count=projects.featureCount())
    return [Figure(format_number(len(costs)), of_all), Figure(in_words(sum(costs)), tr("spent"))]


def path_figures(paths: QgsVectorLayer) -> list[Figure]:
    served = sum(path["served"] for path in matching(paths, '"served" > 0'))
    detoured = sum(path["served"] for path in matching(paths, ON_DETOUR))
    return [
        Figure(format_number(paths.featureCount()), tr("shipments drawn")),
        Figure(_tonnes(served), tr("carried by them")),
        Figure(format_percent(detoured / (served or 1)), tr("of those tonnes take a detour")),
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


def short_tonnes(tonnes: float) -> str:
    tonnes = float(f"{tonnes:.3g}")
    units = (1e6, tr("{number} Mt")), (1e3, tr("{number} kt")), (1.0, tr("{number} t"))
    size, text = next((unit for unit in units if abs(tonnes) >= unit[0]), units[-1])
    return text.format(number=format_number(tonnes / size))


def in_trains(trains: float) -> str:
    return tr("{number} trains").format(number=format_number(float(f"{trains:.3g}")))


def _km(km: float) -> str:
    return tr("{number} km").format(number=format_number(round(km) if km >= 10 else round(km, 1)))
