"""What lies under a click on a plan's map: a station's tree, or the freight on a band."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..errors import InputError
from ..model.labels import arc_label, place_ids, places_of
from ..model.plan import Plan
from ..model.shapes import Shapes
from ..model.table import Table, arc_table
from ..schema import SELECT_LINK, TREES
from ..text import format_number, format_percent, in_words, join_sentences, tr
from .results import load_ratios
from .routes import Tracer

MOST_LISTED = 25


class ClickAnswer(NamedTuple):
    title: str
    summary: str  # a sentence a line
    arcs: Table  # a destination tree, or a select link
    shipments: list[tuple[str, str, str, float]]  # origin, destination, commodity and tonnes
    trains: list[float]  # loaded, of each of those shipments; empty without train loads


class Explorer:
    """Keeps a plan's routes unfolded, so that each answer is quick."""

    def __init__(self, plan: Plan) -> None:
        problem, network = plan.problem, plan.problem.network
        if network.shapes is None or not len(network.shapes.xy):
            raise InputError(tr("The plan's lines have no geometry, so there is nothing to click."))
        self.crs = network.shapes.crs
        self._plan, self._tracer = plan, Tracer(plan, plan.served > 0)
        self._segments = _Segments(network.shapes, plan.volume)
        self._load, self._ratio = plan.load, load_ratios(plan)
        self._ids, places = place_ids(problem), places_of(problem)
        self._names = np.where(network.node_name == "", self._ids, network.node_name)
        receives = np.isin(places.node, problem.demand.destination[self._tracer.pairs])
        shown = receives & ~np.isnan(places.x)
        self._roots, self._root_xy = places.node[shown], np.c_[places.x, places.y][shown]
        # Loads or compiles the kernels now, so that no click waits for that.
        self._tracer.sums(np.zeros(network.arc_count))
        self._tracer.volumes(self._tracer.pairs[:1])

    def station_at(self, x: float, y: float, reach: float) -> ClickAnswer | None:
        """The tree of the nearest station that receives freight."""
        distance = np.hypot(*(self._root_xy - (x, y)).T)
        if not (distance <= reach).any():
            return None
        root, network = self._roots[distance.argmin()], self._plan.problem.network
        pairs = self._tracer.pairs
        pairs = pairs[self._plan.problem.demand.destination[pairs] == root]
        arcs, volume = self._loaded_by(pairs)
        names = {"dest_id": self._ids[root], "dest_name": network.node_name[root]}
        columns = {field: np.full(len(arcs), name) for field, name in names.items()}
        title = tr("Freight bound for {station}").format(station=self._names[root])
        table = arc_table(TREES, network, arcs, volume=volume, **columns)
        return self._finding(title, table, pairs, self._fullest(arcs))

    def band_at(self, x: float, y: float, reach: float, widest: float) -> ClickAnswer | None:
        """The freight on the nearest band. The busiest is ``widest`` wide, right of its line."""
        arc = self._segments.arc_at(np.array([x, y]), reach, widest)
        if arc is None:
            return None
        network = self._plan.problem.network
        uses = self._tracer.sums((np.arange(network.arc_count) == arc).astype(float))
        pairs = self._tracer.pairs[uses > 0]
        arcs, volume = self._loaded_by(pairs)
        selected = (arcs == arc).astype(np.int64)
        table = arc_table(SELECT_LINK, network, arcs, volume=volume, selected=selected)
        title = tr("Freight on {link}").format(link=arc_label(network, arc))
        return self._finding(title, table, pairs, self._load_on(arc))

    def _fullest(self, arcs: Ints) -> list[str]:
        """Sentences on the one of these arcs that is nearest its capacity, if any has one."""
        limited = arcs[~np.isnan(self._ratio[arcs])]
        if not len(limited):
            return []
        arc = int(limited[self._ratio[limited].argmax()])
        link = arc_label(self._plan.problem.network, arc)
        return [tr("The fullest link on the way is {link}.").format(link=link), *self._load_on(arc)]

    def _load_on(self, arc: int) -> list[str]:
        """Sentences on all that the arc carries, beside its capacity and in that unit."""
        problem = self._plan.problem
        if np.isnan(self._ratio[arc]):
            return [tr("It has no capacity limit.")]
        text = tr("Its load is {share} of its capacity: {load} of {capacity} t.")
        if problem.in_trains:
            text = tr("Its load is {share} of its capacity: {load} of {capacity} trains.")
        sentences = [
            text.format(
                share=format_percent(self._ratio[arc]),
                load=in_words(self._load[arc]),
                capacity=in_words(problem.network.capacity[arc]),
            )
        ]
        if problem.tracks and problem.tracks.shared_with[arc] >= 0:
            sentences.append(tr("That counts both directions of the single track."))
        if problem.freight.empty.any():
            sentences.append(tr("That includes empties."))
        return sentences

    def _loaded_by(self, pairs: Ints) -> tuple[Ints, Floats]:
        volume = self._tracer.volumes(pairs)
        arcs = np.flatnonzero(volume)
        return arcs, volume[arcs]

    def _finding(self, title: str, arcs: Table, pairs: Ints, load: list[str]) -> ClickAnswer:
        problem, served = self._plan.problem, self._plan.served
        demand = problem.demand
        main = pairs[np.argsort(-served[pairs], kind="stable")[:MOST_LISTED]]
        columns = (
            self._names[demand.origin[main]],
            self._names[demand.destination[main]],
            problem.freight.name[demand.commodity[main]],
            served[main],
        )
        text = tr("Shipments: {count}, with {tonnes} t.")
        if len(main) < len(pairs):
            text = tr("Shipments: {count}, with {tonnes} t. The largest are listed.")
        summary = text.format(count=format_number(len(pairs)), tonnes=in_words(served[pairs].sum()))
        trains = served / problem.freight.train_t[demand.commodity]
        lines, listed = [summary], []
        if problem.in_trains:
            lines.append(tr("Loaded trains: {count}.").format(count=in_words(trains[pairs].sum())))
            listed = trains[main].tolist()
        shipments = list(zip(*(column.tolist() for column in columns)))
        summary = "\n".join(filter(None, [*lines, join_sentences(load)]))
        return ClickAnswer(title, summary, arcs, shipments, listed)


class _Segments:
    """The straight pieces of the arcs that carry freight."""

    def __init__(self, shapes: Shapes, volume: Floats) -> None:
        owner = np.repeat(np.arange(len(volume)), shapes.counts)
        step = np.diff(shapes.xy, axis=0)
        kept = (owner[:-1] == owner[1:]) & (volume[owner[:-1]] > 0) & step.any(axis=1)
        self._arc, self._start = owner[:-1][kept], shapes.xy[:-1][kept]
        self._length = np.hypot(*step[kept].T)
        self._heading = step[kept] / self._length[:, None]
        self._share = volume[self._arc] / (volume.max() or 1)

    def arc_at(self, point: Floats, reach: float, widest: float) -> int | None:
        """Of bands that overlap, the one whose middle is nearest."""
        (dx, dy), (east, north) = (point - self._start).T, self._heading.T
        along, right = dx * east + dy * north, dx * north - dy * east
        beyond = np.maximum(np.maximum(-along, along - self._length), 0)
        half = self._share * widest / 2
        aside = np.abs(right - half)
        outside = np.hypot(beyond, np.maximum(aside - half, 0))
        near = np.flatnonzero(outside <= reach)
        if not len(near):
            return None
        return int(self._arc[near[np.lexsort((aside[near], outside[near]))[0]]])
