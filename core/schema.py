"""The names that the library and the plugin share: input roles, output fields and their codes.

Scripts rely on all of them, so none is ever translated or changed. QGIS imports this at its start,
so it needs the standard library alone.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Callable, NamedTuple

from . import colours
from .text import tr
from .units import TONNES, using_units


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
    GROUP = "group"
    HAZARD_NAME = "hazard_name"
    RATE = "rate"
    FROM_YEAR = "from_year"
    SCENARIO = "scenario"
    OPENS = "opens"
    INVESTMENT = "investment"
    VIA = "via"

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
    *(Role.COST_FACTOR, Role.EMPTY_COST, Role.BARRED, Role.GROUP),
)
GROWTH_ROLES = (Role.RATE, Role.COMMODITY, Role.ORIGIN, Role.DESTINATION, Role.FROM_YEAR)
ROUTE_ROLES = (Role.ORIGIN, Role.DESTINATION, Role.VIA, Role.COMMODITY)
SCENARIO_ROLES = (Role.SCENARIO, Role.OPENS, Role.INVESTMENT)
LINK_ROLES = (Role.LINE_ID, Role.FROM, Role.TO)  # together they identify an arc of the flows


Labels = dict[str, str]  # by field: what QGIS shows in place of its name

OUTPUTS: list[Output] = []  # all that are declared below


@dataclass(frozen=True, eq=False)
class Output:
    """The fields of an output table, in order, with their labels.

    ``labels`` is a function, as the user's language is not yet known on import. In a label,
    ``{unit}`` stands for tonnes or trains, whichever capacities are in.
    """

    labels: Callable[[], Labels]
    optional: tuple[str, ...] = ()  # follow the others, in a run to which they apply
    dispensable: tuple[str, ...] = ()  # a layer without these is still recognised
    named_by: tuple[str, ...] = ()  # the first that is filled names a row, if it is no arc or pair
    is_input: bool = False  # meant as the input of a later run

    def __post_init__(self) -> None:
        OUTPUTS.append(self)

    @cached_property
    def fields(self) -> tuple[str, ...]:
        """Those that every run gives."""
        return tuple(name for name in self.labels() if name not in self.optional)

    def is_among(self, names: Iterable[str]) -> bool:
        return set(self.fields) <= {*names, *self.dispensable}


# The volume of a row and of those before it on its arc. A style cannot add these up fast enough.
STACKED = "stacked"
# Whole numbers, held as floats so that they can be empty.
COUNTS = ("transfers", "reversals", "rank", "stations")
LEADING = 10  # the ranks of problems that maps number


def _shared(*names: str) -> Labels:
    """Fields that mean the same in several outputs."""
    labels = {
        "line_id": tr("Line id"),
        "from_id": tr("From (id)"),
        "to_id": tr("To (id)"),
        "origin_id": tr("Origin (id)"),
        "dest_id": tr("Destination (id)"),
        "id": tr("Id"),
        "name": tr("Name"),
        "project": tr("Project"),
        "length_km": tr("Length (km)"),
        "volume": tr("Volume (t)"),
        "capacity": tr("Capacity ({unit})"),
        "trains": tr("Trains in this direction"),
        "cost": tr("Cost of a tonne"),
        "commodity": tr("Commodity"),
        "empty": tr("Empties"),
        "group": tr("Group"),
        "loaded": tr("Loaded (t)"),
        "unloaded": tr("Unloaded (t)"),
        STACKED: tr("Outer edge of the stripe (t)"),
    }
    return {name: labels[name] for name in names}


ARCS = Output(
    lambda: {
        **_shared("line_id", "from_id", "to_id"),
        "from_name": tr("From"),
        "to_name": tr("To"),
        **_shared("length_km"),
    }
)
FLOWS = Output(
    lambda: {
        **ARCS.labels(),
        **_shared("capacity", "volume"),
        "load_ratio": tr("Share of capacity used"),
        "overload": tr("Overload ({unit})"),
        "price": tr("Link price"),
        "load": tr("Load, with empties ({unit})"),
        **_shared("trains"),
    },
    optional=("trains",),
    dispensable=("load",),
)
COMMODITY_FLOWS = Output(
    lambda: ARCS.labels() | _shared("commodity", "empty", "volume", "trains", STACKED, "group"),
    optional=(STACKED, "group"),
    dispensable=("trains",),
)
STATION_FLOWS = Output(
    lambda: {
        **_shared("id", "name", "loaded", "unloaded"),
        "through": tr("Passing through (t)"),
        "transfer": tr("Transferred (t)"),
        "xfer_empty": tr("Empties transferred (t of wagon space)"),
        "thru_load": tr("Yard load, in the unit of line capacity"),
        "thru_cap": tr("Yard capacity, in the unit of line capacity"),
        "thru_price": tr("Yard price"),
        "term_cap": tr("Terminal capacity (t)"),
        "term_price": tr("Terminal price"),
    },
    named_by=("name", "id"),
)
TREES = Output(
    lambda: {
        **_shared("dest_id"),
        "dest_name": tr("Destination"),
        **ARCS.labels(),
        **_shared("volume", "commodity", "empty", STACKED),
        "system": tr("Gauge or owner"),
        **_shared("group"),
    },
    optional=("commodity", "empty", "system", STACKED, "group"),
)
SELECT_LINK = Output(
    lambda: {
        **ARCS.labels(),
        **_shared("volume"),
        "selected": tr("Selected link"),
        "from_stn": tr("Selected station at the start"),
        "to_stn": tr("Selected station at the end"),
        "total": tr("Tonnes of the selected shipments"),
    },
    optional=("from_stn", "to_stn", "total"),
)
COMPARISON = Output(
    lambda: {
        **ARCS.labels(),
        "base_vol": tr("Base volume (t)"),
        **_shared("volume"),
        "change": tr("Change (t)"),
        "change_tkm": tr("Change (tonne-km)"),
        "state": tr("State of the line"),
    },
    dispensable=("base_vol", "change_tkm"),
)
SHIPMENTS = Output(
    lambda: {
        **_shared("origin_id", "dest_id"),
        "demand": tr("Demand (t)"),
        "served": tr("Served (t)"),
        "status": tr("Status"),
        **_shared("length_km", "commodity", "cost"),
        "short_km": tr("Shortest path (km)"),
        "transfers": tr("Transfers"),
        "reversals": tr("Reversals"),
    },
    optional=("commodity", "cost", "transfers", "reversals"),
)
PATHS = Output(lambda: {**SHIPMENTS.labels(), "route": tr("Route")}, SHIPMENTS.optional)
VALIDATION = Output(
    lambda: {
        **ARCS.labels(),
        "observed": tr("Observed"),
        "modelled": tr("Modelled"),
        "difference": tr("Modelled less observed"),
        "suspect": tr("The count is suspect"),
        "before": tr("Modelled before the fit"),
        "held_out": tr("Modelled without this corridor's counts"),
    },
    optional=("before", "held_out"),
    dispensable=("suspect",),
)
GROUP_FITS = Output(
    lambda: {
        **_shared("group"),
        "counts": tr("Counts"),
        "r2": tr("r² on all counts"),
        "ratio": tr("Modelled over observed"),
        "suspects": tr("Suspect counts"),
        "r2_trusted": tr("r² without suspects"),
    },
    named_by=("group",),
)
TOTALS = Output(
    lambda: {
        "area": tr("Area"),
        **_shared("commodity"),
        "tonne_km": tr("Tonne-km"),
        "train_km": tr("Train-km, with empties"),
        **_shared("loaded", "unloaded"),
    },
    named_by=("area",),
)
CRITICALITY = Output(
    lambda: {
        "rank": tr("Rank"),
        **_shared("name", "line_id", "volume"),
        "cost": tr("Cost of losing it"),
        "cost_low": tr("Cost, at least"),
        "cost_high": tr("Cost, at most"),
        "lost": tr("No longer carried (t)"),
        "cut_off": tr("Left with no path (t)"),
        "extra_tkm": tr("Extra tonne-km"),
        "estimated": tr("Cost is an estimate"),
    },
    dispensable=("line_id", "estimated"),
    named_by=("name",),
)
PROBLEMS = Output(
    lambda: {
        "kind": tr("Kind of problem"),
        "detail": tr("Detail"),
        "metres": tr("Distance (m)"),
        "rank": tr("Rank"),
        "stranded": tr("Left with no path (t)"),
        "saved_tkm": tr("Tonne-km that mending saves"),
        "diverted": tr("Going a longer way (t)"),
        "stations": tr("Stations cut off"),
        "track_km": tr("Track cut off (km)"),
        "detour_km": tr("Way round (km)"),
    },
    dispensable=("rank", "stranded", "saved_tkm", "diverted", "stations", "track_km", "detour_km"),
    named_by=("kind",),
)
COMPONENTS = Output(lambda: {**ARCS.labels(), "component": tr("Connected piece")})
DISTANCES = Output(lambda: _shared("origin_id", "dest_id", "length_km", "cost"))
PROJECTS = Output(
    lambda: {
        **_shared("project"),
        "cost": tr("Cost of the project"),
        "chosen": tr("Chosen"),
        "alone": tr("Saving if built alone"),
        "within": tr("Saving beside the chosen projects"),
    },
    named_by=("project",),
)
CURVE = Output(
    lambda: {
        "budget": tr("Budget"),
        "spent": tr("Spent"),
        "saving": tr("Saving"),
        "bound": tr("Proved limit on the saving"),
        "projects": tr("Projects"),
    }
)


def _co2_label() -> str:
    with using_units(TONNES):  # whatever the freight is counted in
        return tr("CO₂ (t)")


SCENARIO_SUMMARY = Output(
    lambda: {
        "scenario": tr("Scenario"),
        "year": tr("Year"),
        "demand": tr("Demand (t)"),
        "served": tr("Served (t)"),
        "tonne_km": tr("Tonne-km"),
        "overload": tr("Tonnes over capacity"),
        "total_cost": tr("Total cost"),
        "gap": tr("Gap to the lower bound"),
        "co2_t": _co2_label(),
    },
    named_by=("scenario",),
)
APPRAISAL = Output(
    lambda: {
        "scenario": tr("Scenario"),
        "pv_benefit": tr("Discounted benefit"),
        "pv_cost": tr("Discounted cost"),
        "npv": tr("Net present value"),
        "npv_low": tr("Proved to be at least"),
        "npv_high": tr("Proved to be at most"),
        "bcr": tr("Benefit–cost ratio"),
        "irr": tr("Rate of return (%)"),
    },
    named_by=("scenario",),
)
DEMAND = Output(
    lambda: _shared("origin_id", "dest_id", "volume", "commodity"), ("commodity",), is_input=True
)
FITTED_DEMAND = Output(
    lambda: {
        "origin": tr("Origin (id)"),
        "destination": tr("Destination (id)"),
        **_shared("volume", "commodity"),
        "price": tr("Price of a tonne unserved"),
        "was": tr("Volume before the fit (t)"),
    },
    is_input=True,
)
# The samples' lines and stations. Only these of their fields have a label.
SAMPLE_NETWORK = Output(
    lambda: _shared("from_id", "to_id", "capacity", "project", "id", "name"), is_input=True
)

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
