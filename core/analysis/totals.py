"""A plan's totals by area and by commodity or group."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..io.cells.input_table import InputTable
from ..io.geometry_columns import wkt_of
from ..io.resolver import ColumnResolver
from ..io.roles import area_lines_layer, in_crs, polygons_layer
from ..io.sources import input_table
from ..model.plan import Plan, require_plans
from ..model.table import Table, output_table
from ..schema import LINE_ROLES, TOTALS, Role
from ..text import format_percent, log, tr
from .areas import Areas, areas_of_lines, areas_of_regions, whole_network
from .results import kind_volumes
from .routes import Tracer

_PAIRS_A_PART = 20_000  # whose routes are in memory at once


def totals(
    plan: Plan,
    *,
    lines: Any = None,
    group_field: str | None = None,
    regions: Any = None,
    region_name_field: str | None = None,
    crs: object = None,
) -> Table:
    """The ``OUTPUT`` of ``rffa:summary``: a row for each area and commodity, or group of them.

    What lies in no area has rows too, so the columns add up to the plan's figures. ``train_km``
    includes the empties, and is NaN without train loads. With neither lines nor regions, the whole
    network is one area.

    Args:
        plan: From ``solve`` or ``load_plan``.
        lines: The table that the plan was made from, in any form that ``read_problem`` takes.
        group_field: Its column whose values are the areas, such as the owner.
        regions: Polygons, in place of the lines: a GeoDataFrame, a GeoSeries, a file, or shapely
            geometry in the plan's CRS. A line is cut at their borders.
        region_name_field: Their column of names. Polygons of one name are one area.
        crs: For lines that have none of their own.
    """
    require_plans(plan)
    if (lines is None) != (group_field is None) or (region_name_field and regions is None):
        raise InputError("lines and group_field go together, and region_name_field needs regions.")
    if lines is not None and regions is not None:
        raise InputError("Give lines or regions, not both.")
    if lines is not None:
        table = input_table(lines, "lines", (*LINE_ROLES, "geometry", str(group_field)))
        columns = ColumnResolver(in_crs(table, wkt_of(crs)), {Role.GROUP: group_field})
        lines = area_lines_layer(columns)
    return totals_table(plan, areas_of(plan, lines, regions, region_name_field))


def areas_of(plan: Plan, lines: InputTable | None, regions: Any, name: str | None = None) -> Areas:
    network = plan.problem.network
    if regions is not None:
        crs = network.shapes.crs if network.shapes else ""
        return areas_of_regions(plan.problem, polygons_layer(regions, crs, name, Role.GROUP))
    return whole_network(network) if lines is None else areas_of_lines(network, lines)


def totals_table(plan: Plan, areas: Areas) -> Table:
    """The areas by tonne-km, and so their commodities. What lies in no area comes last."""
    freight = plan.problem.freight
    groups, group = np.unique(freight.group_or_name, return_inverse=True)
    by_commodity = np.concatenate([_moved(plan, areas), _handled(plan, areas)])
    sums = [by_commodity[..., group == each].sum(axis=2) for each in range(len(groups))]
    figures = np.stack(sums, axis=2)  # [figure, area, group]
    area, kind = np.nonzero(figures.any(axis=0))
    of_area = figures[0].sum(axis=1)
    order = np.lexsort((-figures[0, area, kind], area, -of_area[area], area == len(of_area) - 1))
    area, kind = area[order], kind[order]
    tonne_km, train_km, loaded, unloaded = figures[:, area, kind]
    if of_area[-1]:
        text = tr("{share} of the tonne-km lie in no area, and have rows of their own.")
        log.warning(text.format(share=format_percent(of_area[-1] / of_area.sum())))
    return output_table(
        TOTALS,
        area=np.array(areas.names)[area],
        commodity=groups[kind],
        tonne_km=tonne_km,
        train_km=train_km if freight.in_trains else np.full(len(area), np.nan),
        loaded=loaded,
        unloaded=unloaded,
    )


def _moved(plan: Plan, areas: Areas) -> Floats:
    """[tonne-km or train-km, area, commodity]"""
    freight, length = plan.problem.freight, plan.problem.network.length_km
    moved = np.zeros((2, len(areas.names), len(freight.name)))
    for commodity, empty, volume in kind_volumes(plan):
        tonne_km = areas.share @ (volume * length)
        moved[0, :, commodity] += 0 if empty else tonne_km
        moved[1, :, commodity] += np.nan_to_num(tonne_km / freight.train_t[commodity])
    return moved


def _handled(plan: Plan, areas: Areas) -> Floats:
    """[loaded or unloaded, area, commodity], by the routes' ends: a zone has many stations."""
    handled = np.zeros((2, len(areas.names), len(plan.problem.freight.name)))
    tracer = Tracer(plan, plan.served > 0)
    for start in range(0, len(tracer.pairs), _PAIRS_A_PART):
        pairs = tracer.pairs[start : start + _PAIRS_A_PART]
        arcs, first = tracer.arcs(pairs)
        moves = np.diff(first) > 0
        area = np.full((2, len(pairs)), len(areas.names) - 1)
        area[0, moves] = areas.at_start[arcs[first[:-1][moves]]]
        area[1, moves] = areas.at_end[arcs[first[1:][moves] - 1]]
        for end in (0, 1):
            at = area[end], plan.problem.demand.commodity[pairs]
            np.add.at(handled[end], at, plan.served[pairs])
    return handled
