"""The lines and the stations that a run names, read for the worker."""

from __future__ import annotations

from typing import Any

from ...core.errors import InputError
from ...core.inputs.tables.headers import is_capacity, suggests_capacity
from ...core.text import join_list, join_sentences, tr
from ..reading import chosen_field, condition, read_layer
from ..run import Run

_DECIMAL_MARKS = ("", ".", ",")
_LINE_FIELDS = (
    *("from", "to", "length", "cost"),
    *("capacity", "backward_capacity", "background", "direction"),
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
