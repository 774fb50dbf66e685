"""The names that the library and the plugin share: input roles, output fields and their codes.

Scripts rely on all of them, so none is ever translated or changed. QGIS imports this at its start,
so it needs the standard library alone.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from . import colours
from .text import tr


class Role(str, Enum):
    """What a column of an input is for. The value is its header in the library."""

    FROM = "from_id"
    TO = "to_id"
    LENGTH = "length_km"
    COST = "cost"
    BACKWARD_COST = "backward_cost"
    CAPACITY = "capacity"
    BACKWARD_CAPACITY = "backward_capacity"
    BACKGROUND = "background"
    DIRECTION = "direction"
    ONE_WAY = "one_way"
    CLOSED = "closed"
    SHARED = "shared"
    SYSTEM = "system"
    PROJECT = "project"
    PROJECT_COST = "project_cost"
    NEW_CAPACITY = "new_capacity"
    LINE_ID = "line_id"
    OBSERVED = "observed"
    BACKWARD_OBSERVED = "backward_observed"
    STATION_ID = "station_id"
    STATION_NAME = "station_name"
    TRANSFER_COST = "transfer_cost"
    THROUGH_COST = "through_cost"
    THROUGH_CAPACITY = "through_capacity"
    TERMINAL_CAPACITY = "terminal_capacity"
    ZONE = "zone"
    PRODUCTION = "production"
    ATTRACTION = "attraction"
    ORIGIN = "origin"
    DESTINATION = "destination"
    VOLUME = "volume"
    PRICE = "price"
    COMMODITY = "commodity"
    TRAIN_LOAD = "train_t"
    EMPTY_RETURN = "empty"
    COST_FACTOR = "cost_factor"
    EMPTY_COST = "empty_cost"
    BARRED = "barred"
    HAZARD_NAME = "hazard_name"

    def __str__(self) -> str:
        return str(self.value)

    @property
    def parameter(self) -> str:
        """The toolbox's parameter that chooses its field."""
        return f"{self.name}_FIELD"


LINE_ROLES = (
    *(Role.FROM, Role.TO, Role.LENGTH, Role.COST, Role.BACKWARD_COST),
    *(Role.CAPACITY, Role.BACKWARD_CAPACITY, Role.BACKGROUND, Role.DIRECTION),
)
PROJECT_ROLES = (Role.PROJECT, Role.PROJECT_COST, Role.NEW_CAPACITY)
STATION_ROLES = (Role.STATION_ID, Role.STATION_NAME)
COUNT_ROLES = (Role.OBSERVED, Role.BACKWARD_OBSERVED)
TOTAL_ROLES = (Role.PRODUCTION, Role.ATTRACTION)
DEMAND_ROLES = (Role.ORIGIN, Role.DESTINATION, Role.VOLUME, Role.PRICE, Role.COMMODITY)
YARD_ROLES = (Role.TRANSFER_COST, Role.THROUGH_COST, Role.THROUGH_CAPACITY, Role.TERMINAL_CAPACITY)
COMMODITY_ROLES = (
    *(Role.COMMODITY, Role.TRAIN_LOAD, Role.EMPTY_RETURN),
    *(Role.COST_FACTOR, Role.EMPTY_COST, Role.BARRED),
)
LINK_ROLES = (Role.LINE_ID, Role.FROM, Role.TO)  # together they identify an arc of the flows


class Output(NamedTuple):
    """The fields of an output table, in order."""

    fields: tuple[str, ...]
    dispensable: tuple[str, ...] = ()  # a layer without these is still recognised
    optional: tuple[str, ...] = ()  # follow the others, in a run to which they apply

    def is_among(self, names: Iterable[str]) -> bool:
        return set(self.fields) <= {*names, *self.dispensable}


ARCS = Output(("line_id", "from_id", "to_id", "from_name", "to_name", "length_km"))
FLOWS = Output(
    (*ARCS.fields, "capacity", "volume", "load_ratio", "overload", "price", "load"),
    dispensable=("load",),
    optional=("trains",),
)
# The volume of a row and of those before it on its arc. A style cannot add these up fast enough.
STACKED = "stacked"
COMMODITY_FLOWS = Output(
    (*ARCS.fields, "commodity", "empty", "volume", "trains"),
    dispensable=("trains",),
    optional=(STACKED,),
)
STATION_FLOWS = Output(
    (
        *("id", "name", "loaded", "unloaded", "through", "transfer", "xfer_empty"),
        *("thru_load", "thru_cap", "thru_price", "term_cap", "term_price"),
    )
)
TREES = Output(
    ("dest_id", "dest_name", *ARCS.fields, "volume"),
    optional=("commodity", "empty", "system", STACKED),
)
SELECT_LINK = Output((*ARCS.fields, "volume", "selected"))
COMPARISON = Output(
    (*ARCS.fields, "base_vol", "volume", "change", "change_tkm", "state"),
    dispensable=("base_vol", "change_tkm"),
)
SHIPMENTS = Output(
    ("origin_id", "dest_id", "demand", "served", "status", "length_km", "short_km"),
    optional=("commodity", "cost", "transfers", "reversals"),
)
COUNTS = ("transfers", "reversals")  # whole numbers, held as floats so that they can be empty
PATHS = Output((*SHIPMENTS.fields, "route"), optional=SHIPMENTS.optional)
VALIDATION = Output((*ARCS.fields, "observed", "modelled", "difference"))
CRITICALITY = Output(
    (
        *("rank", "name", "line_id", "volume", "cost", "cost_low", "cost_high"),
        *("lost", "cut_off", "extra_tkm", "estimated"),
    ),
    dispensable=("line_id", "estimated"),
)
PROBLEMS = Output(("kind", "detail", "metres"))
COMPONENTS = Output((*ARCS.fields, "component"))
DEMAND = Output(("origin_id", "dest_id", "volume"), optional=("commodity",))
DISTANCES = Output(("origin_id", "dest_id", "length_km", "cost"))
PROJECTS = Output(("project", "cost", "chosen", "alone", "within"))
CURVE = Output(("budget", "spent", "saving", "bound", "projects"))


def field_labels(in_trains: bool = False) -> dict[str, str]:
    """What QGIS shows in place of each output field's name. Capacities may be in trains."""
    return {
        "line_id": tr("Line id"),
        "from_id": tr("From (id)"),
        "to_id": tr("To (id)"),
        "from_name": tr("From"),
        "to_name": tr("To"),
        "length_km": tr("Length (km)"),
        "volume": tr("Volume (t)"),
        "load_ratio": tr("Share of capacity used"),
        "price": tr("Link price"),
        "origin_id": tr("Origin (id)"),
        "dest_id": tr("Destination (id)"),
        "dest_name": tr("Destination"),
        "selected": tr("Selected link"),
        "demand": tr("Demand (t)"),
        "served": tr("Served (t)"),
        "status": tr("Status"),
        "short_km": tr("Shortest path (km)"),
        "route": tr("Route"),
        "base_vol": tr("Base volume (t)"),
        "change": tr("Change (t)"),
        "change_tkm": tr("Change (tonne-km)"),
        "state": tr("State of the line"),
        "kind": tr("Kind of problem"),
        "detail": tr("Detail"),
        "metres": tr("Distance (m)"),
        "project": tr("Project"),
        "chosen": tr("Chosen"),
        "alone": tr("Saving if built alone"),
        "within": tr("Saving beside the chosen projects"),
        "budget": tr("Budget"),
        "spent": tr("Spent"),
        "saving": tr("Saving"),
        "bound": tr("Proved limit on the saving"),
        "projects": tr("Projects"),
        "component": tr("Connected piece"),
        "observed": tr("Observed"),
        "modelled": tr("Modelled"),
        "difference": tr("Modelled less observed"),
        **_railway_labels(tr("trains") if in_trains else tr("t")),
    }


def loss_labels() -> dict[str, str]:
    """The same for a ranking of losses, whose ``cost`` is not that of a tonne."""
    return {
        "rank": tr("Rank"),
        "cost": tr("Cost of losing it"),
        "cost_low": tr("Cost, at least"),
        "cost_high": tr("Cost, at most"),
        "lost": tr("No longer carried (t)"),
        "cut_off": tr("Left with no path (t)"),
        "extra_tkm": tr("Extra tonne-km"),
        "estimated": tr("Cost is an estimate"),
    }


def _railway_labels(unit: str) -> dict[str, str]:
    return {
        "capacity": tr("Capacity ({unit})").format(unit=unit),
        "load": tr("Load, with empties ({unit})").format(unit=unit),
        "overload": tr("Overload ({unit})").format(unit=unit),
        "trains": tr("Trains in this direction"),
        "commodity": tr("Commodity"),
        "empty": tr("Empties"),
        STACKED: tr("Outer edge of the stripe (t)"),
        "system": tr("Gauge or owner"),
        "cost": tr("Cost of a tonne"),
        "transfers": tr("Transfers"),
        "reversals": tr("Reversals"),
        "id": tr("Id"),
        "name": tr("Name"),
        "loaded": tr("Loaded (t)"),
        "unloaded": tr("Unloaded (t)"),
        "through": tr("Passing through (t)"),
        "transfer": tr("Transferred (t)"),
        "xfer_empty": tr("Empties transferred (t of wagon space)"),
        "thru_load": tr("Yard load, in the unit of line capacity"),
        "thru_cap": tr("Yard capacity, in the unit of line capacity"),
        "thru_price": tr("Yard price"),
        "term_cap": tr("Terminal capacity (t)"),
        "term_price": tr("Terminal price"),
    }


# The codes in "status". The last three mark demand that never reached the solver.
SERVED, PARTIAL, UNSERVED, NO_PATH = "served", "partial", "unserved", "no_path"
UNKNOWN_STATION, AMBIGUOUS_STATION = "unknown_station", "ambiguous_station"
SAME_STATION = "same_station"

# The codes in "state".
KEPT, ADDED, REMOVED = "kept", "added", "removed"

# The codes in "kind", beside UNKNOWN_STATION.
NEAR_MISS, DUPLICATE, STRAY_PIECE = "near_miss", "duplicate", "stray_piece"
ONE_WAY_TRAP, FAR_STATION = "one_way_trap", "far_station"
UNREACHABLE_PAIR, NO_GEOMETRY = "unreachable_pair", "no_geometry"
SHUT_LINE, NOT_FREIGHT = "shut_line", "not_freight"


class ProblemKind(NamedTuple):
    label: str
    colour: str
    marker: str  # a shape of QGIS's simple marker


def problem_kinds() -> dict[str, ProblemKind]:
    return {
        NEAR_MISS: ProblemKind(tr("Near misses"), colours.CRIMSON, "circle"),
        DUPLICATE: ProblemKind(tr("Lines stored twice"), colours.GREEN, "square"),
        STRAY_PIECE: ProblemKind(tr("Stray pieces"), colours.ORANGE, "diamond"),
        ONE_WAY_TRAP: ProblemKind(tr("One-way traps"), colours.VERMILION, "triangle"),
        FAR_STATION: ProblemKind(tr("Stations off the network"), colours.DEEP_BLUE, "pentagon"),
        UNREACHABLE_PAIR: ProblemKind(tr("Pairs with no path"), colours.PURPLE, "star"),
        UNKNOWN_STATION: ProblemKind(tr("Pairs with an unknown station"), colours.BLUE, "hexagon"),
        NO_GEOMETRY: ProblemKind(tr("Lines with no geometry"), colours.INK, "cross_fill"),
        SHUT_LINE: ProblemKind(tr("Shut lines that freight needs"), colours.YELLOW, "square"),
        NOT_FREIGHT: ProblemKind(tr("Lines that carry no freight"), colours.SLATE, "diamond"),
    }


FULL = 0.95  # of a capacity: whole shipments seldom fill a line to the last tonne


class LoadClass(NamedTuple):
    """Arcs with freight, whose load ratio is at least ``low`` and under ``high``."""

    label: str
    colour: str
    low: float = 0.0
    high: float = math.inf
    is_overloaded: bool = False
    has_capacity: bool = True


def load_classes() -> list[LoadClass]:
    """The colours of the flow layer and of the report's map, the most urgent first."""
    return [
        LoadClass(tr("Overloaded"), colours.CRIMSON, is_overloaded=True),
        LoadClass(tr("Full: 95–100%"), colours.ORANGE, FULL),
        LoadClass(tr("80–95%"), colours.DEEP_BLUE, 0.8, FULL),
        LoadClass(tr("50–80%"), colours.BLUE, 0.5, 0.8),
        LoadClass(tr("Under 50%"), colours.PALE_BLUE, 0.0, 0.5),
        LoadClass(tr("No capacity limit"), colours.GREY, has_capacity=False),
    ]
