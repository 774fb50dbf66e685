"""The lines and the stations: their parameters, and reading them for the worker."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...core.errors import InputError
from ...core.io.cells.headers import is_telling
from ...core.io.cells.input_table import QgisLayer
from ...core.model.settings import NetworkSettings
from ...core.schema import LINE_ROLES, PROJECT_ROLES, STATION_ROLES, YARD_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import NetworkInput
from ..common.run import Run
from ..io.expressions import expression_of
from ..io.sources import read_input
from . import declare
from .declare import Parameter, basic, under
from .railway import reversal_parameters, system_parameters, yard_parameters
from .settings_file import settings_parameter

_DEFAULTS = NetworkSettings()


def network_parameters(railway: bool = True, reversals: bool = True) -> Iterator[Parameter]:
    """Without the railway's, only what the distances between stations depend on."""
    yield settings_parameter()
    yield basic(
        declare.layer(
            "LINES",
            tr("Rail lines"),
            tr("A line layer. A table without geometry will do if it has end ids and lengths."),
        )
    )
    yield from under(tr("Lines"), _connection_parameters())
    yield from under(tr("Capacity"), _capacity_parameters(railway))
    yield from under(tr("One-way lines"), _direction_parameters())
    if railway:
        yield from under(tr("Gauges"), system_parameters())
    if railway and reversals:
        yield from under(tr("Reversing"), reversal_parameters())
    yield from under(tr("Stations"), _station_parameters(railway))
    if railway:
        yield from under(tr("Yards"), yard_parameters())
    yield from under(tr("Tables"), [decimal_mark_parameter()])


def decimal_mark_parameter() -> Parameter:
    return declare.choice(
        "DECIMAL_MARK",
        tr("Decimal mark"),
        tr("Of numbers stored as text. Set it if a message says that they are ambiguous."),
        [tr("Detect"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")],
    )


def _line_field(role: Role, label: str, help_text: str) -> Parameter:
    return declare.field(role.parameter, label, help_text, "LINES")


def _capacity_parameters(railway: bool) -> Iterator[Parameter]:
    yield basic(
        _line_field(
            Role.CAPACITY,
            tr("Capacity field"),
            tr(
                "Capacity in each direction: in the unit of the demand, or in trains if train loads"
                " are given. 0 closes the line."
            ),
        )
    )
    yield basic(
        declare.number(
            "DEFAULT_CAPACITY",
            tr("Default capacity"),
            tr("For an empty capacity, or for all lines if there is no field. Empty: unlimited."),
        )
    )
    yield _line_field(
        Role.BACKWARD_CAPACITY,
        tr("Backward capacity field"),
        tr("Capacity against the line's direction, if that differs. 0 closes that direction."),
    )
    yield _line_field(
        Role.BACKGROUND,
        tr("Background load field"),
        tr("Capacity already taken, by passenger trains for one, in the capacity field's unit."),
    )
    yield declare.number(
        "CAPACITY_FACTOR",
        tr("Capacity factor"),
        tr(
            "Multiplies capacities. Trains a day become trains a year with 365. Without train"
            " loads, trains a day of 5,000 t become tonnes a year with 1825000."
        ),
        _DEFAULTS.capacity_factor,
    )
    if railway:
        single = tr("An expression. On lines that match it, both directions share one capacity.")
        yield declare.expression("SHARED_CAPACITY", tr("Single track"), single, "LINES")
    closed = tr("An expression. Lines that match it are shut, for a what-if run.")
    yield declare.expression("CLOSED", tr("Closed lines"), closed, "LINES")


def _connection_parameters() -> Iterator[Parameter]:
    ends = tr("With both end-id fields, lines connect by their ids; without, by their geometry.")
    yield _line_field(Role.FROM, tr("From-node field"), ends)
    yield _line_field(Role.TO, tr("To-node field"), ends)
    yield _line_field(
        Role.LENGTH,
        tr("Length field (km)"),
        tr("Without it, lines are measured on the ellipsoid."),
    )
    yield declare.optional(
        declare.number(
            "LENGTH_FACTOR",
            tr("Length factor"),
            tr("Turns the length field into km: 1.609344 for miles, 0.001 for metres."),
            _DEFAULTS.length_factor,
        )
    )
    yield _line_field(
        Role.COST, tr("Cost field"), tr("The cost of one tonne on the line. Empty: its length.")
    )
    yield _line_field(
        Role.BACKWARD_COST,
        tr("Backward cost field"),
        tr("The cost against the line's direction. With it, a cost below 0 shuts its direction."),
    )
    yield declare.number(
        "TOLERANCE",
        tr("Tolerance for loose ends (m)"),
        tr("Lines connect at any vertex they share. A loose end also joins a line this near."),
        _DEFAULTS.tolerance,
    )
    yield declare.flag(
        "SPLIT_CROSSINGS",
        tr("Connect lines that cross"),
        tr(
            "Makes a junction of every crossing, bridges too. Only where lines connect by geometry."
        ),
    )


def _direction_parameters() -> Iterator[Parameter]:
    yield _line_field(
        Role.DIRECTION,
        tr("Direction field"),
        tr("Marks one-way lines. Forward is as drawn, or from the from-node to the to-node."),
    )
    value = tr("A value of the direction field.")
    yield declare.text("VALUE_FORWARD", tr("Value for forward direction"), value)
    yield declare.text("VALUE_BACKWARD", tr("Value for backward direction"), value)
    yield declare.text("VALUE_BOTH", tr("Value for both directions"), value)
    yield declare.choice(
        "DEFAULT_DIRECTION",
        tr("Default direction"),
        tr("For lines whose direction field has none of these values."),
        [tr("Forward direction"), tr("Backward direction"), tr("Both directions")],
        int(_DEFAULTS.default_direction),
    )


def _station_parameters(railway: bool) -> Iterator[Parameter]:
    yield basic(
        declare.layer(
            "STATIONS",
            tr("Stations"),
            tr(
                "Points, polygons for zones, or a table with longitude and latitude. Not needed if"
                " the demand names the lines' end ids."
            ),
        )
    )
    yield basic(
        declare.field(
            Role.STATION_ID.parameter,
            tr("Station id field"),
            tr("A station whose id is an end id is that node. Others join the nearest line."),
            "STATIONS",
        )
    )
    yield declare.field(
        Role.STATION_NAME.parameter,
        tr("Station name field"),
        tr("Names label the outputs, and the demand may use them in place of ids."),
        "STATIONS",
    )
    yield declare.number(
        "MAX_SNAP_DISTANCE",
        tr("Greatest distance from station to line (m)"),
        tr("A station further than this from every line is off the network, and has no path."),
        _DEFAULTS.max_snap_distance,
    )
    radius = tr(
        "A station also starts and ends freight on tracks that are up to this much further from it"
        " than the nearest, such as the other half of a double track. 0: the nearest alone."
    )
    yield declare.optional(
        declare.number("STATION_RADIUS", tr("Station radius (m)"), radius, _DEFAULTS.station_radius)
    )
    if railway:
        zone = tr(
            "With it, the demand names zones, and each uses whichever of its stations is best."
            " For a station in several zones, put semicolons between them."
        )
        yield declare.field(Role.ZONE.parameter, tr("Zone field"), zone, "STATIONS")


def network_input(run: Run, *station_roles: Role) -> NetworkInput:
    """The lines, the stations, and how to read them. The stations have these further roles."""
    settings = NetworkSettings(
        default_capacity=run.number("DEFAULT_CAPACITY"),
        capacity_factor=run.number_or_default("CAPACITY_FACTOR"),
        length_factor=run.number_or_default("LENGTH_FACTOR"),
        value_forward=run.text("VALUE_FORWARD"),
        value_backward=run.text("VALUE_BACKWARD"),
        value_both=run.text("VALUE_BOTH"),
        default_direction=run.choice("DEFAULT_DIRECTION"),
        tolerance=run.number_or_default("TOLERANCE"),
        split_crossings=run.flag("SPLIT_CROSSINGS"),
        max_snap_distance=run.number_or_default("MAX_SNAP_DISTANCE"),
        station_radius=run.number_or_default("STATION_RADIUS"),
        **run.numbers("TRANSFER_COST", "REVERSAL_COST", "MAX_TURN"),
    )
    closed = expression_of(run, "CLOSED", "LINES")
    shared = expression_of(run, "SHARED_CAPACITY", "LINES") if run.has("SHARED_CAPACITY") else None
    lines, stations = _read_lines(run), _read_stations(run, station_roles)
    return NetworkInput(lines, closed, stations, settings, shared)


def _chosen_fields(run: Run, *roles: Role) -> dict[Role, str]:
    return {role: run.text(role.parameter) for role in roles if run.has(role.parameter)}


def _read_lines(run: Run) -> QgisLayer:
    chosen = _chosen_fields(run, *LINE_ROLES, Role.SYSTEM, *PROJECT_ROLES)
    if bool(chosen[Role.FROM]) != bool(chosen[Role.TO]):
        text = tr("Give both {one} and {other}, or neither.")
        raise InputError(text.format(one=run.label("FROM_FIELD"), other=run.label("TO_FIELD")))
    return read_input(run, "LINES", chosen, is_telling, kept=run.fields("KEEP_FIELDS"))


def _read_stations(run: Run, required: Sequence[Role]) -> QgisLayer | None:
    chosen = _chosen_fields(run, *STATION_ROLES, Role.ZONE, *YARD_ROLES, *required)
    if not (required or run.is_given("STATIONS")):
        idle = [role.parameter for role in chosen]
        run.warn_if_set(idle, tr("{settings}: no effect without stations."))
        return None
    return read_input(run, "STATIONS", chosen)
