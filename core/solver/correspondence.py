"""Which steps, trees, pairs and resources of an earlier plan are those of the present problem."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..errors import InputError
from ..model.matching import UNMATCHED, match_arcs, match_nodes
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.resources import Resources
from ..model.steps import NONE
from ..text import tr
from .common.instance import Instance
from .common.stored_trees import StoredTrees

_GONE = -2  # in a key: it has no counterpart, which is not the same as having no value


class Correspondence:
    def __init__(
        self, old: Plan, stored: StoredTrees, problem: Problem, instance: Instance
    ) -> None:
        self._old, self._stored, self._problem, self._instance = old, stored, problem, instance
        self._node = _nodes(old.problem, problem)
        self._arc = match_arcs(old.problem.network, problem.network, self._node)
        if (self._arc == UNMATCHED).all():
            text = tr(
                "The start plan shares no line with this network. Lines match by their end ids if"
                " both runs have them, and else by position."
            )
            raise InputError(text)
        self._commodity = _by_name(old.problem.freight.name, problem.freight.name)
        self._system = _by_name(_systems(old.problem), _systems(problem))
        states = stored.expanded.states
        keys = (
            states.side,
            _now(self._node, states.node),
            _now(self._system, states.system),
            _now(self._arc, states.arc),
        )
        self._state = _positions(instance.expanded.states, keys)

    def prices(self) -> Floats:
        """By present resource."""
        before, now = Resources(self._old.problem), Resources(self._problem)
        old_price, price = self._old.resource_price / before.tonnes_a_unit, np.zeros(now.count + 1)
        arcs, nodes = self._arc != UNMATCHED, self._node != UNMATCHED
        np.maximum.at(price, now.of_arc[self._arc[arcs]], before.by_arc(old_price)[arcs])
        now.at_nodes(price[:-1])[:, self._node[nodes]] = before.at_nodes(old_price)[:, nodes]
        price[:-1][np.isinf(now.capacity)] = 0
        return np.minimum(price[self._instance.resource_number], self._instance.penalty)

    def steps(self) -> Ints:
        """By old position, the present arc, or NONE. A run whose system is gone takes any other."""
        old, new = self._stored.steps, self._instance.steps
        node, arc, system, state = self._node, self._arc, self._system, self._state
        ends = _now(state, old.tail), _now(state, old.head), _now(node, old.station)
        at_node = _positions((new.tail, new.head, new.station), ends)
        run = _positions((new.arc, new.system), (_now(arc, old.arc), _now(system, old.system)))
        run = np.where(run == NONE, _positions([new.arc], [_now(arc, old.arc)]), run)
        arc_at = np.append(np.argsort(self._instance.static.graph.start), NONE)
        return arc_at.take(np.where(old.arc == NONE, at_node, run))

    def trees(self) -> Ints:
        """Each present tree's old number, or NONE. A new commodity takes any loaded one's."""
        old, new = self._stored.legs, self._instance.legs
        nodes = self._problem.network.node_count
        place = np.where(self._state == NONE, UNMATCHED, nodes + self._state)
        before = (
            old.tree_kind % 2,
            _now(self._node, old.tree_node),
            _now(self._commodity, old.tree_kind // 2),
            _now(np.append(self._node, place), old.tree_end),
        )
        now = new.tree_kind % 2, new.tree_node, new.tree_kind // 2, new.tree_end
        found = _positions(before, now)
        for keys in (3, 2):
            found = np.where(found == NONE, _positions(before[:keys], now[:keys]), found)
        return found

    def parts(self) -> Ints | None:
        """The present legs that are parts which the same pair took in the old plan."""
        old, new, od = self._stored.legs.parts, self._instance.legs.parts, self._instance.static.od
        if old is None or new is None:
            return None
        before, routable = self._old.problem, self._old.routable
        pair = np.append(np.flatnonzero(routable), NONE)
        pair = pair[_pairs(before, routable, self._problem, self._node)]
        taken = old.pair, old.rank, _now(self._state, old.start), _now(self._state, old.end)
        found = _positions(taken, (pair[new.pair], new.rank, new.start, new.end))
        return np.flatnonzero(np.isin(od.leg, self._instance.legs.part_leg[found != NONE]))

    def shares_served(self) -> Floats:
        """For each present pair, the share of it that the old plan served; all of a new one."""
        old, tonnes = self._old, self._old.problem.demand.volume
        known = old.routable & (tonnes > 0)
        found = _pairs(old.problem, known, self._problem, self._node)
        return np.append(old.served[known] / tonnes[known], 1.0)[found]


def inherited_ends(old: Plan, problem: Problem) -> Ints | None:
    """The old plan's ``ends`` for the present pairs and nodes, with NONE where they are gone."""
    if old.ends is None:
        return None
    node = _nodes(old.problem, problem)
    ends = np.column_stack([_now(node, old.ends[:, old.routable]), [NONE, NONE]])
    return np.maximum(ends[:, _pairs(old.problem, old.routable, problem, node)], NONE)


def _pairs(old: Problem, chosen: Flags, new: Problem, node: Ints) -> Ints:
    """Each present pair's position among the chosen old ones, or NONE."""
    before, now = old.demand, new.demand
    commodity = _now(_by_name(old.freight.name, new.freight.name), before.commodity[chosen])
    keys = _now(node, before.origin[chosen]), _now(node, before.destination[chosen]), commodity
    return _positions(keys, (now.origin, now.destination, now.commodity))


def _nodes(old: Problem, new: Problem) -> Ints:
    """Zones have no position, so they always match by their ids."""
    node = match_nodes(old.network, new.network)
    if old.zones and new.zones:
        node[old.zones.node] = np.append(new.zones.node, UNMATCHED)[
            _by_name(old.zones.id, new.zones.id)
        ]
    return node


def _systems(problem: Problem) -> list[str]:
    return problem.tracks.systems.names if problem.tracks else [""]


def _by_name(old: Iterable[str], new: Iterable[str]) -> Ints:
    number = {name: index for index, name in enumerate(new)}
    return np.array([number.get(name, UNMATCHED) for name in old], np.int64)


def _now(match: Ints, old: Ints) -> Ints:
    """Old numbers as present ones. NONE stays NONE."""
    return np.append(np.where(match == UNMATCHED, _GONE, match), NONE)[old]


def _positions(keys: Sequence[Ints], wanted: Sequence[Ints]) -> Ints:
    """The first row of the keys that equals each wanted row, or NONE. Both are lists of columns."""
    count, code = len(keys[0]), np.zeros(len(keys[0]) + len(wanted[0]), np.int64)
    for column in map(np.concatenate, zip(keys, wanted)):
        base = int(column.max(initial=0)) - _GONE + 1
        if int(code.max(initial=0)) >= 2**62 // base:
            code = np.unique(code, return_inverse=True)[1]
        code = code * base + column - _GONE
    _, first, same = np.unique(code, return_index=True, return_inverse=True)
    found = first[same[count:]]
    return np.where(found < count, found, NONE)
