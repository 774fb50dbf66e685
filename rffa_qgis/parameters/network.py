"""The lines and the stations: their parameters, and reading them for the worker."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import QgsProcessingParameterExpression

from ...core.errors import InputError
from ...core.io.headers import is_capacity, suggests_capacity
from ...core.network.settings import NetworkSettings
from ...core.text import join_list, join_sentences, tr
from ..io.sources import chosen_field, condition, read_layer
from ..run import Run
from . import declare
from .declare import Parameter, basic

_DEFAULTS = NetworkSettings()


_DECIMAL_MARKS = ("", ".", ",")
_LINE_FIELDS = (
    *("from", "to", "length", "cost"),
    *("capacity", "backward_capacity", "background", "direction"),
)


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


def _line_field(name: str, label: str, help_text: str) -> Parameter:
    return declare.field(name, label, help_text, "LINES")


def _capacity_parameters() -> Iterator[Parameter]:
    yield basic(
        _line_field(
            "CAPACITY_FIELD",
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
        "BACKWARD_CAPACITY_FIELD",
        tr("Backward capacity field"),
        tr("Capacity against the line's direction, if that differs. 0 closes that direction."),
    )
    yield _line_field(
        "BACKGROUND_FIELD",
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
    yield _line_field("FROM_FIELD", tr("From-node field"), ends)
    yield _line_field("TO_FIELD", tr("To-node field"), ends)
    yield _line_field(
        "LENGTH_FIELD",
        tr("Length field (km)"),
        tr("Without it, lines are measured on the ellipsoid."),
    )
    yield _line_field(
        "COST_FIELD", tr("Cost field"), tr("The cost of one tonne on the line. Empty: its length.")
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
        "DIRECTION_FIELD",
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
            "STATION_ID_FIELD",
            tr("Station id field"),
            tr("A station whose id is an end id is that node. Others join the nearest line."),
            "STATIONS",
        )
    )
    yield declare.field(
        "STATION_NAME_FIELD",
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


def network_request(run: Run, **station_fields: str) -> dict[str, Any]:
    """The lines, the stations with these further fields by role, and how to read them."""
    numbers = ("default_capacity", "capacity_factor", "tolerance", "max_snap_distance")
    texts = ("value_forward", "value_backward", "value_both")
    settings: dict[str, Any] = {
        **{name: run.number(name.upper()) for name in numbers},
        **{name: run.text(name.upper()) for name in texts},
        "default_direction": run.choice("DEFAULT_DIRECTION"),
        "split_crossings": run.flag("SPLIT_CROSSINGS"),
    }
    return {
        "lines": _read_lines(run),
        "stations": _read_stations(run, station_fields),
        "network": settings,
        "mark": _DECIMAL_MARKS[run.choice("DECIMAL_MARK")],
    }


def _read_lines(run: Run) -> dict[str, Any]:
    source = run.required_source("LINES")
    fields = {role: chosen_field(run, source, f"{role.upper()}_FIELD") for role in _LINE_FIELDS}
    if bool(fields["from"]) != bool(fields["to"]):
        text = tr("Give both {one} and {other}, or neither.")
        raise InputError(text.format(one=run.label("FROM_FIELD"), other=run.label("TO_FIELD")))
    if not fields["capacity"] and run.number("DEFAULT_CAPACITY") is None:
        fields["capacity"] = _usual_capacity_field(run, source.fields().names())
    closed = {"closed": condition(run, source, "CLOSED")} if run.text("CLOSED").strip() else {}
    return read_layer(run, source, fields, closed)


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


def _read_stations(run: Run, more: dict[str, str]) -> dict[str, Any] | None:
    source = run.source("STATIONS")
    if source is None:
        return None
    fields = {
        "id": chosen_field(run, source, "STATION_ID_FIELD", "station_id"),
        "name": chosen_field(run, source, "STATION_NAME_FIELD", "station_name"),
    }
    if not any(fields.values()):
        text = tr("No field of “{layer}” looks like an id or a name. Choose {parameter}.")
        raise InputError(
            text.format(layer=source.sourceName(), parameter=run.label("STATION_ID_FIELD"))
        )
    return read_layer(run, source, {**fields, **more})
