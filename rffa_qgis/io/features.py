"""The worker's tables as QGIS's fields and features."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry

from ...core.arrays import Array
from ...core.model.shapes import MultiLines
from ...core.model.table import Table
from ...core.schema import COUNTS
from ..common.compat import WkbType, new_field
from .kept_fields import KeptFields

Row = tuple[Any, ...]

_ROWS_AT_ONCE = 5000
# The texts that would become formulas, by GDAL's driver. In XLSX every text is marked as one.
_FORMULAS = {"CSV": re.compile(r"\s*[=@+-](?![\d.]*$)"), "ODS": re.compile("of:=")}


class LayerDefinition(NamedTuple):
    fields: QgsFields
    geometry_type: Any
    crs: QgsCoordinateReferenceSystem

    @property
    def has_geometry(self) -> bool:
        return bool(self.geometry_type != WkbType.NoGeometry)


def layer_definition(table: Table, points: bool, kept: KeptFields | None) -> LayerDefinition:
    fields = QgsFields()
    for name, column in table.columns.items():
        fields.append(new_field(name, "i" if name in COUNTS else column.dtype.kind))
    for field in kept.fields if kept else ():
        fields.append(field)
    if table.shapes is None:
        return LayerDefinition(fields, WkbType.NoGeometry, QgsCoordinateReferenceSystem())
    crs = QgsCoordinateReferenceSystem.fromWkt(table.shapes.crs)
    lines = WkbType.MultiLineString if isinstance(table.shapes, MultiLines) else WkbType.LineString
    return LayerDefinition(fields, WkbType.Point if points else lines, crs)


def rows_of(table: Table, kept: KeptFields | None, driver: str) -> Iterator[list[Row]]:
    """Some at a time."""
    for start in range(0, len(table), _ROWS_AT_ONCE):
        part = {name: c[start : start + _ROWS_AT_ONCE] for name, c in table.columns.items()}
        columns = [_values(name, column) for name, column in part.items()]
        columns += kept.columns(part["line_id"].tolist()) if kept else []
        if formula := _FORMULAS.get(driver):
            columns = [_without_formulas(column, formula) for column in columns]
        yield list(zip(*columns))


def features_of(table: Table, kept: KeptFields | None, driver: str) -> Iterator[list[QgsFeature]]:
    for start, rows in zip(count(0, _ROWS_AT_ONCE), rows_of(table, kept, driver)):
        yield [_feature(table, row, values) for row, values in enumerate(rows, start)]


def _feature(table: Table, row: int, values: Row) -> QgsFeature:
    feature = QgsFeature()
    feature.setAttributes(list(values))
    if table.shapes and (wkb := table.shapes.wkb(row)):
        geometry = QgsGeometry()
        geometry.fromWkb(wkb)
        feature.setGeometry(geometry)
    return feature


def _values(name: str, column: Array) -> list[Any]:
    values: list[Any] = (np.nan_to_num(column).astype(int) if name in COUNTS else column).tolist()
    if column.dtype.kind == "f":
        for row in np.flatnonzero(np.isnan(column)).tolist():
            values[row] = None
    return values


def _without_formulas(values: list[Any], formula: re.Pattern[str]) -> list[Any]:
    """With an apostrophe before each text that a spreadsheet would run."""
    return [f"'{v}" if isinstance(v, str) and formula.match(v) else v for v in values]
