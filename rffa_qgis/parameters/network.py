"""The lines and the stations: their parameters, and reading them for the worker."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qgis.core import QgsProcessingParameterExpression

from ...core.errors import InputError
from ...core.io.headers import is_capacity, suggests_capacity
from ...core.io.layer import Layer
from ...core.network.settings import NetworkSettings
from ...core.schema import LINE_ROLES, STATION_ROLES, Role
from ...core.text import join_list, join_sentences, tr
from ...core.worker.requests import NetworkInput
from ..io.sources import Formula, chosen_field, condition, read_layer
from ..run import Run
from . import declare
from .declare import Parameter, basic

_DEFAULTS = NetworkSettings()


_DECIMAL_MARKS = ("", ".", ",")


def network_parameters() -> Iterator[Parameter]:
    yield basic(
        declare.layer(
            "LINES",
            tr("Rail lines"),
            tr("A line layer. A table without geometry will do if it has end ids and lengths."),
            optional=False,
        )
    )
    yield from _capacity_parameters()
    yield from _connection_parameters()
    yield from _direction_parameters()
    yield from _station_parameters()
    yield declare.choice(
        "DECIMAL_MARK",
        tr("Decimal mark"),
        tr("Of numbers stored as text. Set it if a message says that they are ambiguous."),
        [tr("Detect"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")],
    )


def _line_field(role: Role, label: str, help_text: str) -> Parameter:
    return declare.field(role.parameter, label, help_text, "LINES")


def _capacity_parameters() -> Iterator[Parameter]:
    yield basic(
        _line_field(
            Role.CAPACITY,
            tr("Capacity field"),
            tr("Capacity in each direction, in the unit of the demand. 0 closes the line."),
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
        tr("Multiplies capacities. Trains a day of 5,000 t become tonnes a year with 1825000."),
        _DEFAULTS.capacity_factor,
    )
    yield declare.described(
        QgsProcessingParameterExpression("CLOSED", tr("Closed lines"), None, "LINES", True),
        tr("An expression. Lines that match it are shut, for a what-if run."),
    )


def _connection_parameters() -> Iterator[Parameter]:
    ends = tr("With both end-id fields, lines connect by their ids; without, by their geometry.")
    yield _line_field(Role.FROM, tr("From-node field"), ends)
    yield _line_field(Role.TO, tr("To-node field"), ends)
    yield _line_field(
        Role.LENGTH,
        tr("Length field (km)"),
        tr("Without it, lines are measured on the ellipsoid."),
    )
    yield _line_field(
        Role.COST, tr("Cost field"), tr("The cost of one tonne on the line. Empty: its length.")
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


def _station_parameters() -> Iterator[Parameter]:
    yield basic(
        declare.layer(
            "STATIONS",
            tr("Stations"),
            tr("Points, or polygons for zones. Not needed if the demand names the lines' end ids."),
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


def network_input(run: Run, *station_roles: Role) -> NetworkInput:
    """The lines, the stations, and how to read them. These further roles are required."""
    settings = NetworkSettings(
        default_capacity=run.number("DEFAULT_CAPACITY"),
        capacity_factor=run.number_or_default("CAPACITY_FACTOR"),
        value_forward=run.text("VALUE_FORWARD"),
        value_backward=run.text("VALUE_BACKWARD"),
        value_both=run.text("VALUE_BOTH"),
        default_direction=run.choice("DEFAULT_DIRECTION"),
        tolerance=run.number_or_default("TOLERANCE"),
        split_crossings=run.flag("SPLIT_CROSSINGS"),
        max_snap_distance=run.number_or_default("MAX_SNAP_DISTANCE"),
    )
    return NetworkInput(_read_lines(run), _read_stations(run, station_roles), settings)


def decimal_mark(run: Run) -> str:
    return _DECIMAL_MARKS[run.choice("DECIMAL_MARK")]


def _read_lines(run: Run) -> Layer:
    source = run.required_source("LINES")
    fields = {role.value: chosen_field(run, source, role.parameter) for role in LINE_ROLES}
    if bool(fields[Role.FROM]) != bool(fields[Role.TO]):
        text = tr("Give both {one} and {other}, or neither.")
        raise InputError(text.format(one=run.label("FROM_FIELD"), other=run.label("TO_FIELD")))
    if not fields[Role.CAPACITY] and run.number("DEFAULT_CAPACITY") is None:
        fields[Role.CAPACITY] = _usual_capacity_field(run, source.fields().names())
    formulas: dict[str, Formula] = {}
    if run.text("CLOSED").strip():
        formulas[Role.CLOSED] = condition(run, source, "CLOSED")
    return replace(read_layer(run, source, fields, formulas), decimal_mark=decimal_mark(run))


def _usual_capacity_field(run: Run, names: list[str]) -> str:
    field = next(filter(is_capacity, names), "")
    label = run.label("CAPACITY_FIELD")
    unlimited = tr("No capacity is given, so lines are unlimited.")
    if field:
        text = tr("{parameter}: guessed “{field}”.")
        run.feedback.pushInfo(text.format(parameter=label, field=field))
    elif likely := join_list(name for name in names if suggests_capacity(name)):
        hint = tr("If it is in {fields}, choose that as {parameter}.")
        run.feedback.pushWarning(
            join_sentences([unlimited, hint.format(fields=likely, parameter=label)])
        )
    else:
        run.feedback.pushInfo(unlimited)
    return field


def _read_stations(run: Run, required: Sequence[Role]) -> Layer | None:
    source = run.required_source("STATIONS") if required else run.source("STATIONS")
    if source is None:
        return None
    roles = *STATION_ROLES, *required
    fields = {role.value: chosen_field(run, source, role.parameter, role) for role in roles}
    for role in required:
        if not fields[role]:
            raise InputError(tr("Choose {parameter}.").format(parameter=run.label(role.parameter)))
    if not any(fields[role] for role in STATION_ROLES):
        text = tr("No field of “{layer}” looks like an id or a name. Choose {parameter}.")
        label = run.label(Role.STATION_ID.parameter)
        raise InputError(text.format(layer=source.sourceName(), parameter=label))
    return replace(read_layer(run, source, fields), decimal_mark=decimal_mark(run))
