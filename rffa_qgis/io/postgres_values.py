"""QGIS's fields and values as PostgreSQL's types and literals."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsField
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ..common.compat import is_null

TEXT = "character varying"
# By Qt's numbers for its types, which are the same in Qt 5 and 6. Spelled as the server does.
_TYPES = {
    1: "boolean",
    2: "integer",
    3: "bigint",
    4: "bigint",
    6: "double precision",
    8: "json",
    12: "bytea",
    14: "date",
    15: "time without time zone",
    16: "timestamp without time zone",
}
_LISTS = (9, 11)


def column_type(field: QgsField) -> str:
    kind, inner = (int(getattr(each, "value", each)) for each in (field.type(), field.subType()))
    return f"{_TYPES.get(inner, TEXT)}[]" if kind in _LISTS else _TYPES.get(kind, TEXT)


def literal(value: Any, kind: str = TEXT) -> str:
    """As quoted text, which the server reads as its column's type ``kind``."""
    if isinstance(value, (QDate, QTime, QDateTime)):
        value = value.toString(Qt.DateFormat.ISODateWithMs) or None
    if is_null(value) or (isinstance(value, QByteArray) and value.isNull()):
        return "NULL"
    if kind == "json":
        value = json.dumps(value, ensure_ascii=False, default=lambda _null: None)
    elif isinstance(value, list):
        return f"ARRAY[{', '.join(map(literal, value))}]::{kind}"
    elif isinstance(value, (QByteArray, bytes)):
        value = f"\\x{bytes(value).hex()}"
    text = str(value).replace("\0", "")  # which no text on the server can hold
    return "E'{}'".format(text.replace("\\", "\\\\").replace("'", "''"))
