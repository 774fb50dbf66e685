"""Readable names for the fields, and a map tip that lists them."""

from __future__ import annotations

from html import escape

from qgis.core import QgsField, QgsVectorLayer

from ...core.text import tr
from .labelling import name_or_id

_NOT_IN_TIP = {"line_id", "from_id", "to_id", "from_name", "to_name", "selected"}


def describe_fields(layer: QgsVectorLayer) -> None:
    aliases = _aliases()
    for index, name in enumerate(layer.fields().names()):
        if name in aliases:
            layer.setFieldAlias(index, aliases[name])
    if heading := _heading(layer.fields().names()):
        layer.setDisplayExpression(heading)
        rows = "".join(_row(f) for f in layer.fields() if f.alias() and f.name() not in _NOT_IN_TIP)
        layer.setMapTipTemplate(f"<b>{_as_html(heading)}</b><table>{rows}</table>")


def _heading(names: list[str]) -> str:
    if "from_name" in names:
        return f"{name_or_id('from')} || ' → ' || {name_or_id('to')}"
    if "origin_id" in names:
        return """"origin_id" || ' → ' || "dest_id\""""
    return '"kind"' if "kind" in names else ""


def _row(field: QgsField) -> str:
    return f"<tr><td>{escape(field.alias())}&nbsp;</td><td>{_as_html(_shown(field))}</td></tr>"


def _shown(field: QgsField) -> str:
    value = f'"{field.name()}"'
    if field.name() == "load_ratio":
        return f"format_number(100 * {value}, 1) || '%'"
    if field.isNumeric():
        return f"format_number({value}, if(abs({value}) >= 100 OR {value} % 1 = 0, 0, 2))"
    return value


def _as_html(expression: str) -> str:
    """A station called “<b>” must not be read as markup."""
    return f"[% replace(coalesce({expression}, '–'), array('&', '<'), array('&amp;', '&lt;')) %]"


def _aliases() -> dict[str, str]:
    return {
        "line_id": tr("Line id"),
        "from_id": tr("From (id)"),
        "to_id": tr("To (id)"),
        "from_name": tr("From"),
        "to_name": tr("To"),
        "length_km": tr("Length (km)"),
        "capacity": tr("Capacity (t)"),
        "volume": tr("Volume (t)"),
        "load_ratio": tr("Share of capacity used"),
        "overload": tr("Overload (t)"),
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
        "component": tr("Connected piece"),
    }
