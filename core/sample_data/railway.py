"""The second sample: an invented railway with commodities, two gauges, yards and counts.

Coal has a heavy line to its own port. The Hill line is its short way inland, but is too light for
loaded coal trains. Grain starts on the narrow gauge, which meets the standard gauge at two places,
of which only Changeford can transfer. The counts include stone trains that the demand lacks.
Of the proposed lines, the two grain links reach a port only together.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Floats, Ints
from ..model.shapes import concatenated
from ..model.table import Table
from .generate import Trade, load_trees, spread
from .geography import SampleEdges, SampleStations, read_edges, read_stations, shapes_of

STANDARD, NARROW = "1435", "1067"
DAYS = 365


class Track(NamedTuple):
    """The fields of a class of line."""

    gauge: str
    tracks: int
    axle_t: float
    paths_day: int  # for freight trains: each way on double track, and in all on single


TRACKS = {
    "heavy": Track(STANDARD, 2, 30, 24),
    "main": Track(STANDARD, 2, 25, 24),
    "secondary": Track(STANDARD, 1, 25, 24),
    "light": Track(STANDARD, 1, 20, 12),
    "narrow": Track(NARROW, 1, 18, 17),
}


OWNERS = {"heavy": "Coal Haulage", "narrow": "Grain Belt Railway"}  # by class of line


class Upgrade(NamedTuple):
    project: str
    new_paths: int
    cost_a_km: float  # in millions


UPGRADES = {
    "Coal line": Upgrade("Coal line signals", 30, 0.5),
    "Northern line": Upgrade("Northern line loops", 36, 1.0),
    "Steel line": Upgrade("Steel line loops", 36, 1.0),
    "Western line": Upgrade("Western line loops", 36, 1.0),
    "Grain line": Upgrade("Grain line loops", 26, 0.6),
}
_NO_UPGRADE = Upgrade("", 0, 0)
_NEW_LINE_COST_A_KM = 3.0


class Facilities(NamedTuple):
    """The fields of a station, each empty where it has no such cost or limit."""

    xfer_cost: float = np.nan  # costs are in km of line
    yard_cost: float = np.nan
    yard_day: float = np.nan  # trains
    terminal_t: float = np.nan  # a year


FACILITIES = {
    "Changeford": Facilities(xfer_cost=120),
    "Midvale": Facilities(yard_cost=20, yard_day=34),
    "Kingsmere": Facilities(yard_cost=30, yard_day=30),
    "Westhaven": Facilities(terminal_t=2.5e6),
    "Coalhaven": Facilities(terminal_t=45e6),
}


class Commodity(NamedTuple):
    train_t: int
    empty: float
    cost_factor: float
    least_axle_t: float  # of a line that can bear its loaded trains
    trades: list[Trade]


_EVERYONE = {"city": 1, "port": 1, "industry": 1, "town": 0.7, "farm": 0.2, "coal": 0.1}
_HUBS = {"city": 1, "port": 1, "industry": 0.4}
_COAL = [
    Trade(36e6, 2000, {"coal": 1}, {"coal_port": 1}),
    Trade(14e6, 2000, {"coal": 1}, {"industry": 1, "city": 0.4}),
]
COMMODITIES = {
    "coal": Commodity(7000, 1, 0.7, 25, _COAL),
    "grain": Commodity(2200, 1, 1, 0, [Trade(6e6, 400, {"farm": 1}, {"port": 1, "city": 0.15})]),
    "containers": Commodity(1200, 0, 1.5, 0, [Trade(9e6, 1500, _HUBS, _HUBS)]),
    "general": Commodity(1500, 0.4, 1.2, 0, [Trade(7e6, 400, _EVERYONE, _EVERYONE)]),
}
GROUPS = {"containers": "merchandise", "general": "merchandise"}
_STONE = Commodity(2000, 1, 1, 0, [Trade(4e6, 2000, {"quarry": 1}, {"city": 1})])

_SMALLEST_SHIPMENT = 3000  # tonnes a year
_ROAD_PRICE, _ROAD_PRICE_PER_KM = 600, 3.0  # of a tonne that the railway does not carry
_COUNT_ERROR = 0.05
_GUESSED_TRAIN_T = {"coal": 5000, "grain": 3000, "containers": 1500, "general": 1500}
_NOT_DECLARED = "HEATHFIELD", "STONY_BRIDGE"  # a line that has a placeholder for its count


# Commodity, percent a year, and the year from which that holds.
_GROWTH = [("", 1.0, np.nan), ("grain", 4.0, np.nan), ("grain", 2.0, 2035), ("coal", -1.0, 2030)]
# Origin, destination, the stations on the way, and commodity.
_ROUTES = [
    ("", "Kingsmere", "Ferrow", "coal"),
    ("Port Meridian", "Kingsmere", "Heathfield;Collier", "containers"),
]
# Name, what it builds, and the year in which it opens.
_SCENARIOS = [
    ("Do nothing", "", np.nan),
    ("Grain links", "Grain link west;Grain link east", 2030),
    ("Grain loops", "Grain line loops", 2028),
    ("Midvale bypass", "Midvale bypass", 2030),
]


class RailwaySample(NamedTuple):
    """It unpacks into four tables. Its routes, forecast and calibration are not among them."""

    lines: Table
    demand: Table
    stations: Table
    commodities: Table

    @property
    def growth(self) -> Table:
        return _table(_GROWTH, "commodity", "rate", "from_year")

    @property
    def routes(self) -> Table:
        return _table(_ROUTES, "origin", "destination", "via", "commodity")

    @property
    def scenarios(self) -> Table:
        return _table(_SCENARIOS, "scenario", "BUILD", "opens")

    @property
    def first_guess(self) -> Table:
        """The commodities, with train loads that are off."""
        return Table(
            {**self.commodities.columns, "train_t": np.array([*_GUESSED_TRAIN_T.values()])}
        )

    @property
    def totals(self) -> Table:
        """What each station sends and receives of each commodity."""
        demand = self.demand.columns
        ends = np.append(demand["origin"], demand["destination"]), np.tile(demand["commodity"], 2)
        (station, commodity), row = np.unique(ends, axis=1, return_inverse=True)
        sums = (np.bincount(own, demand["volume"], len(station)) for own in row.reshape(2, -1))
        return Table(
            {"id": station, "commodity": commodity, **dict(zip(("sends", "receives"), sums))}
        )


def railway_sample() -> RailwaySample:
    stations = read_stations("railway_stations.txt")
    edges = read_edges(stations, "railway_corridors.txt")
    railway = _Railway(stations, edges)
    lines, places = shapes_of(stations, edges)
    names = {"id": stations.id, "name": stations.name, "name_zh": stations.name_zh}
    today = {
        **_line_names(stations, edges),
        **railway.track,
        **railway.counts(),
        **_upgrades(edges),
    }
    new_edges = read_edges(stations, "railway_proposals.txt")
    new = {**_line_names(stations, new_edges), **_proposals(new_edges)}
    columns = {name: np.append(column, new[name]) for name, column in today.items()}
    columns["owner"] = _owners(edges, new_edges)
    columns["declared"] = _declared(columns)
    return RailwaySample(
        Table(columns, concatenated([lines, shapes_of(stations, new_edges)[0]])),
        Table(railway.demand()),
        Table({**names, **railway.facilities}, places),
        Table(_commodity_table()),
    )


def _line_names(stations: SampleStations, edges: SampleEdges) -> dict[str, Array]:
    ends = {"from_id": stations.id[edges.start], "to_id": stations.id[edges.end]}
    return {"corridor": edges.corridor, **ends}


def _owners(*edges: SampleEdges) -> Array:
    return np.array([OWNERS.get(kind, "State Railway") for own in edges for kind in own.line_class])


def _declared(lines: dict[str, Array]) -> Floats:
    """The counts of both directions together, one of which is wrong."""
    is_wrong = np.isin(lines["from_id"], _NOT_DECLARED) & np.isin(lines["to_id"], _NOT_DECLARED)
    return np.where(is_wrong, 1, (lines["obs_fwd"] + lines["obs_bwd"]).round(1))


def _upgrades(edges: SampleEdges) -> dict[str, Array]:
    own = _columns((UPGRADES.get(name, _NO_UPGRADE) for name in edges.corridor), *Upgrade._fields)
    figures = {
        "proj_cost": (own["cost_a_km"] * edges.length_km).round(),
        "new_paths": own["new_paths"],
    }
    return {
        "project": own["project"],
        **{name: np.where(own["project"] == "", np.nan, each) for name, each in figures.items()},
    }


def _proposals(edges: SampleEdges) -> dict[str, Array]:
    """Lines with no capacity today, and so no counts."""
    track = _columns((TRACKS[kind] for kind in edges.line_class), *Track._fields)
    return {
        **track,
        **dict.fromkeys(("obs_fwd", "obs_bwd"), np.full(len(edges.start), np.nan)),
        "paths_day": 0 * track["paths_day"],
        "project": edges.corridor,
        "proj_cost": (_NEW_LINE_COST_A_KM * edges.length_km).round(),
        "new_paths": track["paths_day"],
    }


def _columns(records: Iterable[tuple[object, ...]], *names: str) -> dict[str, Array]:
    rows = list(records)
    return {name: np.array([getattr(row, name) for row in rows]) for name in names}


def _table(rows: Iterable[tuple[object, ...]], *header: str) -> Table:
    return Table(dict(zip(header, map(np.array, zip(*rows)))))


def _commodity_table() -> dict[str, Array]:
    rules = [c.least_axle_t and f"axle_t < {c.least_axle_t}" for c in COMMODITIES.values()]
    return {
        "commodity": np.array(list(COMMODITIES)),
        **_columns(COMMODITIES.values(), "train_t", "empty", "cost_factor"),
        "barred": np.array([rule or "" for rule in rules]),
        "group": np.array([GROUPS.get(name, "") for name in COMMODITIES]),
    }


class _Railway:
    def __init__(self, stations: SampleStations, edges: SampleEdges) -> None:
        self._stations, self._edges = stations, edges
        self._km = dijkstra(edges.graph(edges.length_km), directed=False)
        self.track = _columns((TRACKS[kind] for kind in edges.line_class), *Track._fields)
        own = (FACILITIES.get(name, Facilities()) for name in stations.name)
        self.facilities = _columns(own, *Facilities._fields)

    def demand(self) -> dict[str, Array]:
        tonnes = np.array([self._tonnes(commodity) for commodity in COMMODITIES.values()])
        commodity, origin, destination = np.nonzero(tonnes)
        price = _ROAD_PRICE + _ROAD_PRICE_PER_KM * self._km[origin, destination]
        return {
            "origin": self._stations.id[origin],
            "destination": self._stations.id[destination],
            "commodity": np.array(list(COMMODITIES))[commodity],
            "volume": tonnes[commodity, origin, destination],
            "price": price.round(-1),
        }

    def counts(self) -> dict[str, Array]:
        """Trains a day on the shortest way that each may take, with an error. No solver is used."""
        trains = np.zeros((2, len(self._edges.start)))
        for commodity in (*COMMODITIES.values(), _STONE):
            loaded = self._tonnes(commodity) / commodity.train_t / DAYS
            trains += self._routed(loaded, commodity.least_axle_t)
            trains += self._routed(commodity.empty * loaded.T, 0)
        # The old generator, as numpy promises that its numbers never change.
        error = np.random.RandomState(1).normal(1, _COUNT_ERROR, trains.shape)
        return dict(zip(("obs_fwd", "obs_bwd"), (trains * error).round(1)))

    def _tonnes(self, commodity: Commodity) -> Ints:
        """Whole hundreds a year, from the station of each row to that of each column."""
        trades = [spread(trade, self._stations, self._km) for trade in commodity.trades]
        tonnes = np.sum(trades, axis=0).round(-2).astype(np.int64)
        return np.where(tonnes >= _SMALLEST_SHIPMENT, tonnes, 0)

    def _routed(self, trains: Floats, least_axle_t: float) -> Floats:
        """[forward or backward, edge]. A station that cannot transfer has a node for each gauge."""
        edges, count = self._edges, len(trains)
        is_narrow = self.track["gauge"] == NARROW
        on_standard = np.isin(np.arange(count), [edges.start[~is_narrow], edges.end[~is_narrow]])
        is_split = on_standard & np.isnan(self.facilities["xfer_cost"])
        start, end = (at + count * (is_narrow & is_split[at]) for at in (edges.start, edges.end))
        km = np.where(self.track["axle_t"] < least_axle_t, np.inf, edges.length_km)
        graph = csr_matrix((km, (start, end)), shape=(2 * count, 2 * count))
        carried = load_trees(graph, np.pad(trains, (0, count)))
        return np.array([carried[start, end], carried[end, start]])
