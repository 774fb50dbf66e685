"""The worker's tables and files, into an algorithm's outputs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingContext,
    QgsVectorFileWriter,
)

from ...core.arrays import Array
from ...core.errors import RffaError
from ...core.io.atomic_write import replacing, unwritten
from ...core.table import Table
from ...core.text import tr
from ...core.worker.channel import Message
from ..compat import WkbType, new_field
from ..run import Run
from ..runtime.processes import check_cancel
from .saved_layers import give_credits, reopened
from .sources import credits_of

_ROWS_AT_ONCE = 5000
_SPREADSHEETS = (".csv", ".tsv")  # the formats that cannot mark a cell as text
_COUNTABLE = (".gpkg", ".shp", ".fgb", ".geojson", ".csv", ".xlsx", ".ods")
_FORMULA = re.compile(r"\s*[=@+-](?![\d.]*$)")


class Outputs:
    """Opens each layer when its first rows come, so that a failed solve overwrites nothing."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._name, self._rows = "", 0  # of the open layer: a GeoPackage takes one writer at a time
        self._sink: QgsFeatureSink | None = None
        self.results: dict[str, Any] = {}

    def accept(self, message: Message) -> None:
        if message.kind == "table":
            self._add_rows(message.content["output"], message.as_table(), message.content["points"])
            return
        self._finish_layer()
        if message.kind == "file":
            path = self.results[message.content] = self._run.output_file(message.content)
            with replacing(Path(path)) as temporary:
                temporary.write_bytes(message.arrays["bytes"].data)
        else:
            self.results.update(message.content)

    def close(self) -> None:
        self._sink = None

    def _add_rows(self, name: str, table: Table, points: bool) -> None:
        if name != self._name:
            self._finish_layer()
            self._open(name, table, points)
        assert self._sink is not None
        if self._path.suffix.lower() in _SPREADSHEETS:
            table = _without_formulas(table)
        for features in features_of(table):
            check_cancel(self._run.feedback)
            if not self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
                raise unwritten(self._path, self._sink.lastError())
        self._rows += len(table)

    @property
    def _path(self) -> Path:
        return Path(self.results[self._name].partition("|")[0])

    def _open(self, name: str, table: Table, points: bool) -> None:
        run, self._name, self._rows = self._run, name, 0
        if (path := Path(run.destination(name))).is_absolute():
            with suppress(OSError):  # opening the layer will then say what is wrong
                path.parent.mkdir(parents=True, exist_ok=True)
        self._sink, self.results[name] = run.algorithm.parameterAsSink(
            run.parameters, name, run.context, *layer_definition(table, points)
        )
        if self._sink is None:
            raise RffaError(run.algorithm.invalidSinkError(run.parameters, name))

    def _finish_layer(self) -> None:
        was_open, self._sink = self._sink is not None, None
        if was_open:
            self._check_rows()
            if notes := credits_of(self._run):
                give_credits(self.results[self._name], notes, self._run.context)

    def _check_rows(self) -> None:
        """QGIS is silent if closing a layer hits a full disk."""
        if self._rows and self._path.suffix.lower() in _COUNTABLE:
            written = reopened(self.results[self._name], self._run.context)
            if written is None or written.featureCount() < self._rows:
                reason = tr("rows are missing, perhaps because the disk is full")
                raise unwritten(self._path, reason)


def _without_formulas(table: Table) -> Table:
    """With an apostrophe before each text that a spreadsheet would run as a formula."""

    def guarded(column: Array) -> Array:
        return np.array(
            [f"'{text}" if _FORMULA.match(text) else text for text in column.tolist()], str
        )

    columns = {name: guarded(c) if c.dtype.kind == "U" else c for name, c in table.columns.items()}
    return Table(columns, table.shapes)


def layer_definition(
    table: Table, points: bool
) -> tuple[QgsFields, Any, QgsCoordinateReferenceSystem]:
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


def options_for_table(
    path: Path, name: str, layer_option: str
) -> QgsVectorFileWriter.SaveVectorOptions:
    """Those that leave the file's other tables as they are."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.layerOptions = "GPKG", name, [layer_option]
    if path.exists():
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    return options


def add_layer(path: Path, message: Message, note: str, context: QgsProcessingContext) -> None:
    table = message.as_table()
    options = options_for_table(path, message.content["output"], f"DESCRIPTION={note}")
    definition = layer_definition(table, message.content["points"])
    writer = QgsVectorFileWriter.create(str(path), *definition, context.transformContext(), options)
    if writer.errorMessage() or not all(map(writer.addFeatures, features_of(table))):
        raise OSError(writer.errorMessage())
