"""Readable names for the fields, and a map tip that lists them."""

from __future__ import annotations

from functools import reduce
from html import escape

from qgis.core import QgsField, QgsVectorLayer

from ...core.schema import FLOWS, STACKED, Output
from ...core.text import tr
from ..styles.labelling import name_or_id
from .flows import is_in_trains

_NOT_IN_TIP = {"line_id", "from_id", "to_id", "from_name", "to_name", "selected", "name", STACKED}


def describe_fields(layer: QgsVectorLayer, output: Output) -> None:
    """A field that is kept from the lines gets no label: it may be called “trains”, say."""
    in_trains, labels = is_in_trains(layer), output.labels()
    if output is FLOWS and not in_trains:
        del labels["trains"]
    unit = tr("trains") if in_trains else tr("t")
    for index, name in enumerate(layer.fields().names()):
        if name in labels:
            layer.setFieldAlias(index, labels[name].format(unit=unit))
    if heading := _heading(output):
        layer.setDisplayExpression(heading)
        rows = "".join(_row(f) for f in layer.fields() if f.alias() and f.name() not in _NOT_IN_TIP)
        layer.setMapTipTemplate(f"<b>{_as_html(heading)}</b><table>{rows}</table>")


def _heading(output: Output) -> str:
    """The expression that names a feature."""
    if "from_name" in output.fields:
        return f"{name_or_id('from')} || ' → ' || {name_or_id('to')}"
    if "origin_id" in output.fields:
        return """"origin_id" || ' → ' || "dest_id\""""
    names = [f'"{name}"' for name in output.named_by]
    return reduce(lambda first, other: f"coalesce(nullif({first}, ''), {other})", names or [""])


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
