"""Readable names for the fields, and a map tip that lists them."""

from __future__ import annotations

from collections.abc import Container
from html import escape

from qgis.core import QgsField, QgsVectorLayer

from ...core.schema import CRITICALITY, PROJECTS, STACKED, field_labels, loss_labels
from ...core.text import tr
from .flow_style import is_in_trains
from .labelling import name_or_id

_NOT_IN_TIP = {"line_id", "from_id", "to_id", "from_name", "to_name", "selected", "name", STACKED}


def describe_fields(layer: QgsVectorLayer, only: Container[str] | None = None) -> None:
    aliases = field_labels(is_in_trains(layer))
    if CRITICALITY.is_among(layer.fields().names()):
        aliases.update(loss_labels())
    if PROJECTS.is_among(layer.fields().names()):
        aliases["cost"] = tr("Cost of the project")
    for index, name in enumerate(layer.fields().names()):
        if name in aliases and (only is None or name in only):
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
    if CRITICALITY.is_among(names):
        return '"name"'
    if PROJECTS.is_among(names):
        return '"project"'
    if "unloaded" in names:
        return """coalesce(nullif("name", ''), "id")"""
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
