"""The worker's tables and files, into an algorithm's outputs."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
)

from ..core.arrays import Array
from ..core.channel import Message
from ..core.errors import RffaError
from ..core.files import replacing
from ..core.table import Table
from ..core.text import tr
from .compat import WkbType, new_field
from .run import Run
from .worker import check_cancel

_ROWS_AT_ONCE = 5000


class Outputs:
    """Opens each layer when its first rows come, so that a failed solve overwrites nothing."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._sinks: dict[str, QgsFeatureSink] = {}
        self.results: dict[str, Any] = {}

    def accept(self, message: Message) -> None:
        if message.kind == "table":
            self._add_rows(message.content["output"], message.as_table(), message.content["points"])
        elif message.kind == "file":
            path = self.results[message.content] = self._run.output_file(message.content)
            with replacing(Path(path)) as draft:
                draft.write_bytes(message.arrays["bytes"].data)
        else:
            self.results.update(message.content)

    def _add_rows(self, name: str, table: Table, points: bool) -> None:
        if name not in self._sinks:
            self._sinks.clear()  # a GeoPackage takes one writer at a time
            self._sinks[name] = self._open(name, table, points)
        sink = self._sinks[name]
        for features in features_of(table):
            check_cancel(self._run.feedback)
            if not sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
                text = tr("“{file}” could not be written: {reason}.")
                raise RffaError(text.format(file=self.results[name], reason=sink.lastError()))

    def close(self) -> None:
        self._sinks.clear()

    def _open(self, name: str, table: Table, points: bool) -> QgsFeatureSink:
        run = self._run
        sink, self.results[name] = run.algorithm.parameterAsSink(
            run.parameters, name, run.context, *layout_of(table, points)
        )
        if sink is None:
            raise RffaError(run.algorithm.invalidSinkError(run.parameters, name))
        return sink


def layout_of(table: Table, points: bool) -> tuple[QgsFields, Any, QgsCoordinateReferenceSystem]:
    """The fields, the geometry type and the CRS of a layer for this table."""
    fields = QgsFields()
    for name, column in table.columns.items():
        fields.append(new_field(name, column.dtype.kind))
    if table.shapes is None:
        return fields, WkbType.NoGeometry, QgsCoordinateReferenceSystem()
    crs = QgsCoordinateReferenceSystem.fromWkt(table.shapes.crs)
    return fields, WkbType.Point if points else WkbType.LineString, crs


def features_of(table: Table) -> Iterator[list[QgsFeature]]:
    for start in range(0, len(table), _ROWS_AT_ONCE):
        columns = (_values(c[start : start + _ROWS_AT_ONCE]) for c in table.columns.values())
        features = []
        for row, values in enumerate(zip(*columns), start):
            feature = QgsFeature()
            feature.setAttributes(list(values))
            if table.shapes and (wkb := table.shapes.wkb(row)):
                geometry = QgsGeometry()
                geometry.fromWkb(wkb)
                feature.setGeometry(geometry)
            features.append(feature)
        yield features


def _values(column: Array) -> list[Any]:
    values: list[Any] = column.tolist()
    if column.dtype.kind == "f":
        for row in np.flatnonzero(np.isnan(column)).tolist():
            values[row] = None
    return values
