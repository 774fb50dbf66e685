"""The workbook of a plan: its key figures, its totals, and where most freight goes."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from ..analysis.bottlenecks import bottleneck_labels, by_corridor
from ..analysis.results import load_ratios, shipment_columns
from ..analysis.station_flows import station_flows
from ..analysis.totals import totals as plan_totals
from ..arrays import Array, Ints
from ..errors import InputError, require_type
from ..model.labels import places_of
from ..model.plan import Plan, require_plans
from ..model.resources import Resources
from ..model.table import Table
from ..schema import SHIPMENTS, STATION_FLOWS, TOTALS, Output
from ..text import format_number, format_whole, tr
from ..units import using_units
from . import html
from .assignment import bottleneck_columns, commodity_columns, ranked_bottlenecks
from .workbook import DECIMAL, PERCENT, WHOLE, Column, Sheet, save_workbook

_MOST_CORRIDORS, _MOST_SHIPMENTS = 100, 1000
_FIGURES = "tonne_km", "train_km", "loaded", "unloaded"
_FINE_PERCENT = "0.000%"  # nearly all must not read as all


def totals_workbook(plan: Plan, path: str | os.PathLike[str], totals: Table | None = None) -> None:
    """Save the ``WORKBOOK`` of ``rffa:summary``: an XLSX file for a person to read.

    Args:
        plan: From ``solve`` or ``load_plan``.
        path: An old file there is replaced only once the new one is whole.
        totals: This plan's, from ``totals``. By default the whole network is one area.
    """
    require_plans(plan)
    totals = plan_totals(plan) if totals is None else totals
    require_type(totals, Table, "totals")
    if not TOTALS.is_among(totals.columns):
        raise InputError("totals must be the table that totals() gives.")
    with using_units(plan.problem.units):
        save_workbook(plan_sheets(plan, totals), path)


def plan_sheets(plan: Plan, totals: Table) -> list[Sheet]:
    return [
        _key_figures(plan),
        *_total_sheets(plan, totals),
        _corridors(plan),
        _bottlenecks(plan),
        _stations(plan),
        _shipments(plan),
    ]


def _key_figures(plan: Plan) -> Sheet:
    problem, served = plan.problem, float(plan.served.sum())
    demand, train_km = served + plan.lost, float(problem.network.length_km @ plan.own_load)
    amounts = {
        tr("Demand (t)"): demand,
        tr("Served (t)"): served,
        tr("Not carried (t)"): plan.lost,
        tr("Tonne-km"): plan.tonne_km,
        **({TOTALS.labels()["train_km"]: train_km} if problem.in_trains else {}),
        tr("Average haul (km)"): plan.average_km,
        tr("Tonnes over capacity"): plan.overload,
        tr("Transport cost"): plan.transport_cost,
        tr("Total cost"): plan.total_cost,
    }
    rows = [(label, amount, _format([amount])) for label, amount in amounts.items()]
    rows.insert(
        3, (tr("Share of the demand carried"), served / demand if demand else 1, _FINE_PERCENT)
    )
    rows.append((tr("Gap to the lower bound"), plan.gap, _FINE_PERCENT))
    labels, values, formats = zip(*rows)
    columns = [Column(tr("Figure"), labels), Column(tr("Value"), values, formats)]
    costs = tr(
        "Costs are in the unit of the lines' cost. The total adds the penalty for overload and the"
        " price of what is not carried."
    )
    return Sheet(
        tr("Key figures"), columns, [costs], tr("Rail freight assignment"), has_filter=False
    )


def _total_sheets(plan: Plan, totals: Table) -> Iterator[Sheet]:
    rows, freight = totals.columns, plan.problem.freight
    names = [name for name in _FIGURES if freight.in_trains or name != "train_km"]
    areas = list(dict.fromkeys(rows["area"].tolist()))
    sums = {
        name: np.array([*(rows[name][rows["area"] == a].sum() for a in areas), rows[name].sum()])
        for name in names
    }
    by_area = _columns(TOTALS, {"area": np.array([*areas, tr("Total")]), **sums}, ["area", *names])
    share = sums["tonne_km"] / (sums["tonne_km"][-1] or 1)
    by_area.insert(2, Column(tr("Share"), share, PERCENT))
    yield Sheet(
        tr("By area"), by_area, has_filter=False, has_total=True
    )  # sorting would move the total
    if freight.are_named:
        yield Sheet(tr("By commodity"), _of_report(commodity_columns(plan)))
        both = _columns(TOTALS, rows, ["area", "commodity", *names])
        yield Sheet(tr("By area and commodity"), both)


def _corridors(plan: Plan) -> Sheet:
    problem = plan.problem
    volume = np.bincount(Resources(problem).of_arc, plan.volume)  # a single track's is of both ways
    listed = list(islice(by_corridor(plan, _largest(volume)), _MOST_CORRIDORS))
    busiest = np.array([each.worst for each in listed], np.int64)
    length = [problem.network.length_km[each.arcs].sum() for each in listed]
    columns = [
        Column(tr("Corridor"), bottleneck_labels(problem, listed)),
        _amounts(tr("Length (km)"), length),
        _amounts(tr("Volume (t)"), volume[busiest]),
        *([_amounts(tr("Trains"), plan.load[busiest])] if problem.in_trains else []),
        Column(tr("Share of capacity used"), load_ratios(plan)[busiest], PERCENT),
    ]
    about = tr(
        "Links in a row with much the same load are one corridor, shown by its busiest link. A"
        " single track, marked ↔, counts both directions."
    )
    return Sheet(tr("Busiest corridors"), columns, [about])


def _bottlenecks(plan: Plan) -> Sheet:
    about = tr("Links in a row with much the same load are one corridor, shown by its worst link.")
    columns = bottleneck_columns(plan, ranked_bottlenecks(plan))
    return Sheet(tr("Bottlenecks"), _of_report(columns), [about])


def _stations(plan: Plan) -> Sheet:
    every = station_flows(plan).columns
    rows = _largest(every["loaded"] + every["unloaded"] + every["transfer"])
    names = ["id", "name", "loaded", "unloaded", "through", "transfer"]
    shown = {name: every[name][rows] for name in names}
    return Sheet(tr("Stations"), _columns(STATION_FLOWS, shown, names))


def _shipments(plan: Plan) -> Sheet:
    ranked = _largest(plan.served)
    rows, places = shipment_columns(plan, ranked[:_MOST_SHIPMENTS]), places_of(plan.problem)
    name = dict(zip(places.id.tolist(), places.name.tolist()))
    columns = []
    for ids, heading in (("origin_id", tr("From")), ("dest_id", tr("To"))):
        columns += _columns(SHIPMENTS, rows, [ids])
        columns += [Column(heading, [name.get(each) or each for each in rows[ids].tolist()])]
    columns += _columns(SHIPMENTS, rows, ["commodity", "demand", "served", "length_km", "short_km"])
    counts = {"count": format_number(_MOST_SHIPMENTS), "total": format_number(len(ranked))}
    cut = [tr("The first {count} of {total} are shown.").format(**counts)]
    return Sheet(tr("Largest shipments"), columns, cut if len(ranked) > _MOST_SHIPMENTS else [])


def _largest(values: Array) -> Ints:
    """The rows that are above 0, the largest first."""
    return np.argsort(-values, kind="stable")[: np.count_nonzero(values > 0)]


def _columns(output: Output, rows: dict[str, Array], names: Iterable[str]) -> list[Column]:
    """Those of these fields that the rows have, under their labels."""
    labels = output.labels()
    return [
        (_amounts if rows[name].dtype.kind == "f" else Column)(labels[name], rows[name])
        for name in names
        if name in rows
    ]


def _of_report(columns: Iterable[html.Column]) -> list[Column]:
    formats: dict[object, str] = {
        None: "",
        str: "",
        format_number: WHOLE,
        html.format_load: PERCENT,
    }
    return [
        _amounts(heading, list(cells))
        if written is format_whole
        else Column(heading, list(cells), formats[written])
        for heading, cells, written in columns
    ]


def _amounts(heading: str, values: list[float] | Array) -> Column:
    return Column(heading, values, _format(values))


def _format(values: list[float] | Array) -> str:
    """Decimals only where all are small, such as trains a day."""
    return DECIMAL if 0 < np.nanmax([0, *values]) < 100 else WHOLE
