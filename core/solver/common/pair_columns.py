"""The pairs' amounts as columns of a linear programme: what a tonne saves, and what it loads."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix

from ...arrays import Floats, Ints
from ..kernels.graph import NONE
from ..kernels.parts import parts_taken
from ..kernels.tracing import route_arcs
from ..kernels.tree import Routes
from .boxed_lp import Columns, at_stake, largest
from .instance import Instance


def doubtful_columns(
    instance: Instance, routes: Routes, surplus: Floats, swing: float, count: int, rows: Ints
) -> tuple[Ints, csc_matrix, Columns]:
    """The pairs with most at stake, if a surplus may change by about ``swing``.

    Gives so many pairs, their loads on all resources, and their columns in these rows.
    """
    od, served = instance.static.od, routes.served
    unserved = od.demand - served
    stake = np.maximum(at_stake(unserved, surplus, swing), at_stake(served, -surplus, swing))
    pairs = largest(np.where(od.is_own, stake, -np.inf), count)
    load = _loads_of(instance, routes, pairs)
    return pairs, load, Columns(load[rows], -surplus[pairs], -served[pairs], unserved[pairs])


def surplus_of(instance: Instance, routes: Routes, price: Floats) -> Floats:
    """What serving a tonne saves at these prices; 0 for the legs of empties, and for parts."""
    return instance.unserved_price - instance.with_empties(instance.route_costs(routes, price))


def _loads_of(instance: Instance, routes: Routes, pairs: Ints) -> csc_matrix:
    """[resource, pair]: the load of one tonne, with its empties."""
    od, model = instance.static.od, instance.static.model
    returning = np.flatnonzero(od.back[pairs] != NONE)
    owner, part = parts_taken(routes.before, pairs)
    column, loaded = np.append(np.arange(len(pairs)), owner), np.append(pairs, part)
    legs = np.append(loaded, od.back[pairs[returning]])
    kind = od.kind[od.destination[legs]]
    share = np.append(np.ones(len(loaded)), model.empty_share[kind[returning]])
    arcs, first = route_arcs(instance.forest(routes), legs)
    leg, resource = np.repeat(np.arange(len(legs)), np.diff(first)), model.resource[arcs]
    use = np.where(
        resource < model.first_terminal, (model.use[kind] * share)[leg], leg < len(loaded)
    )
    where = resource, np.append(column, returning)[leg]
    return csc_matrix((use, where), (len(instance.capacity), len(pairs)))
