"""A plan's main tables: the flows on its arcs, and its shipments."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array, Floats, Ints, take_texts
from ..model.labels import place_ids
from ..model.plan import Plan, require_plans
from ..model.table import Table, arc_table, output_table, whole_table
from ..schema import COMMODITY_FLOWS, FLOWS, SHIPMENTS
from ..solver.common.stored_trees import StoredTrees
from .routes import Tracer

_DIGITS = 9  # of a pair's demand; beyond them, a part served holds only the solver's rounding


def flows(plan: Plan) -> Table:
    """The ``FLOWS`` of ``rffa:assign``: a row for each open arc, with its volume, load and price.

    An arc with no limit has no capacity and no load ratio.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    network = plan.problem.network
    return arc_table(
        FLOWS,
        network,
        np.arange(network.arc_count),
        capacity=np.where(np.isinf(network.capacity), np.nan, network.capacity),
        volume=plan.volume,
        load_ratio=load_ratios(plan),
        overload=plan.arc_overload,
        price=plan.price,
        load=plan.load,
        **({"trains": plan.own_load} if plan.problem.in_trains else {}),
    )


def commodity_flows(plan: Plan) -> Table:
    """The ``COMMODITY_FLOWS`` of ``rffa:assign``: a row for each arc and kind that moves.

    A kind is a commodity, loaded or empty. The ``volume`` of empties is in tonnes of wagon space.
    ``stacked`` adds up the volumes on an arc, row by row, to draw them side by side. If the
    commodities have groups, ``group`` gives each one's, or else its own name.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    return whole_table(commodity_flow_parts(plan))


def commodity_flow_parts(plan: Plan) -> Iterator[Table]:
    network, freight = plan.problem.network, plan.problem.freight
    stacked, groups = np.zeros(network.arc_count), freight.group_or_name
    for commodity, empty, volume in kind_volumes(plan):
        stacked += volume
        arcs = np.flatnonzero(volume)
        yield arc_table(
            COMMODITY_FLOWS,
            network,
            arcs,
            commodity=np.full(len(arcs), freight.name[commodity]),
            empty=np.full(len(arcs), empty),
            volume=volume[arcs],
            trains=volume[arcs] / freight.train_t[commodity],
            stacked=stacked[arcs],
            **({"group": np.full(len(arcs), groups[commodity])} if freight.are_grouped else {}),
        )


def kind_volumes(plan: Plan) -> Iterator[tuple[int, int, Floats]]:
    """Each kind's commodity, 1 if it is its empties, and its volume by arc."""
    stored = StoredTrees(plan)
    for kind in _outwards(plan, np.unique(stored.od.kind)).tolist():
        by_step = stored.volumes(np.flatnonzero(stored.od.kind == kind))
        yield kind // 2, kind % 2, stored.steps.by_arc(by_step, plan.problem.network.arc_count)


def _outwards(plan: Plan, kinds: Ints) -> Ints:
    """In the order of their stripes on a map: by tonne-km, group by group, and the empties last."""
    freight, hauled = plan.problem.freight, np.nan_to_num(plan.length_km) * plan.served
    tonne_km = np.bincount(plan.problem.demand.commodity, hauled, len(freight.name))
    _, first, group = np.unique(freight.group_or_name, return_index=True, return_inverse=True)
    keys = -tonne_km, first[group], -np.bincount(group, tonne_km)[group]
    order: Ints = np.lexsort((*(key[kinds // 2] for key in keys), kinds % 2))
    return kinds[order]


def load_ratios(plan: Plan) -> Floats:
    capacity = plan.problem.network.capacity
    ratio = plan.load / np.where(np.isfinite(capacity) & (capacity > 0), capacity, np.nan)
    # Rounding must not put a full arc among the overloaded ones.
    return np.where(plan.arc_overload > 0, ratio, np.minimum(ratio, 1))


def pair_columns(plan: Plan, pairs: Ints) -> dict[str, Array]:
    demand, node_id = plan.problem.demand, place_ids(plan.problem)

    def ids(stations: Array, nodes: Ints) -> Array:
        if (stations[pairs] != "").all():
            return stations[pairs]
        return np.where(stations[pairs] == "", take_texts(node_id, nodes[pairs]), stations[pairs])

    return {
        "origin_id": ids(demand.origin_id, demand.origin),
        "dest_id": ids(demand.dest_id, demand.destination),
        "demand": demand.volume[pairs],
        "served": _without_noise(plan.served[pairs], demand.volume[pairs]),
        "status": plan.status[pairs],
        # A pair that ships nothing has no haul, though the trees hold a route for it.
        "length_km": np.where(plan.served[pairs] > 0, plan.length_km[pairs], np.nan),
        "short_km": plan.short_km[pairs],
    }


def shipment_columns(plan: Plan, pairs: Ints) -> dict[str, Array]:
    """The same, with those of the railway's columns that apply to this plan."""
    problem, columns = plan.problem, pair_columns(plan, pairs)
    if problem.freight.are_named:
        columns["commodity"] = take_texts(problem.freight.name, problem.demand.commodity[pairs])
    if plan.railway:
        columns["cost"] = np.where(plan.served > 0, plan.railway.cost, np.nan)[pairs]
    return {**columns, **_changes_on_the_way(plan, pairs)}


def _changes_on_the_way(plan: Plan, pairs: Ints) -> dict[str, Floats]:
    tracks = plan.problem.tracks
    if not (tracks and (any(tracks.systems.names) or tracks.reversal_cost is not None)):
        return {}
    tracer, columns = Tracer(plan, np.isin(np.arange(len(plan.served)), pairs)), {}
    for name, flags, applies in (
        ("transfers", tracer.steps.is_transfer, any(tracks.systems.names)),
        ("reversals", tracer.steps.is_reversal, tracks.reversal_cost is not None),
    ):
        if applies:
            counts = np.full(len(plan.served), np.nan)
            counts[tracer.pairs] = tracer.step_sums(flags)
            columns[name] = counts[pairs]
    return columns


def shipments(plan: Plan) -> Table:
    """The ``SHIPMENTS`` of ``rffa:assign``: a row for each pair that was read.

    Pairs that were left out are among them, so ``demand`` adds up to every tonne of the input.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    return whole_table(shipment_parts(plan))


def shipment_parts(plan: Plan) -> Iterator[Table]:
    """Those left out come apart, as their ids may be far longer than any station's."""
    columns, out = shipment_columns(plan, np.arange(len(plan.served))), plan.problem.left_out
    yield output_table(SHIPMENTS, None, **columns)
    known = {**vars(out), "demand": out.volume, "served": np.zeros(len(out.volume))}
    none = np.full(len(out.volume), np.nan)
    yield output_table(SHIPMENTS, None, **{name: known.get(name, none) for name in columns})


def _without_noise(served: Floats, demand: Floats) -> Floats:
    """15 for 15.00000000003. A part never becomes all or nothing, which would belie its status."""
    decimals = _DIGITS - np.ceil(np.log10(np.where(demand > 0, demand, 1)))
    scale = 10.0 ** np.clip(decimals, 0, 22)  # the powers that a float holds exactly
    rounded = np.round(served * scale) / scale
    return np.where((served < demand) & (rounded > 0) & (rounded < demand), rounded, served)
