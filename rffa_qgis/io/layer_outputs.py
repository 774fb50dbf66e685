"""One output layer, from its first rows to its result: in a file, on a server, or kept by QGIS."""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.errors import RffaError, not_none
from ...core.io.atomic_write import unwritten
from ...core.io.redaction import without_secrets
from ...core.schema import Output
from ..common import compat
from ..common.run import Run
from ..results.apply import styles_to_save
from ..styles.symbology import SavedStyle
from .delivery import Delivery
from .destinations import GEOPACKAGE, SQLITE, LayerDestination, PostgresDestination, is_plain_table
from .features import LayerDefinition, Row
from .kept_fields import KeptFields
from .layer_files import LayerFile, open_table, release
from .locations import FileLocation, dataset_files
from .sources import credits_of
from .sqlite_files import tables_of
from .staging import writing
from .style_files import add_style_files


class StagedLayer:
    def __init__(
        self, delivery: Delivery, destination: LayerDestination, definition: LayerDefinition
    ) -> None:
        self._delivery, self._destination, self._definition = delivery, destination, definition
        self.driver = destination.driver
        self._path = destination.written_path(definition.has_geometry)
        self._shared = delivery.shared_file(destination) if destination.shares_file else None
        shared, path = self._shared, self._path
        staged = shared.staged if shared else delivery.scratch(path) / path.name
        self._file = LayerFile(delivery.run, destination, staged)
        self.takes_rows = self.driver == GEOPACKAGE and not definition.has_geometry

    def open(self, layer_options: Sequence[str] = ()) -> None:
        self._file.open(self._definition, layer_options)

    def add(self, features: list[QgsFeature]) -> None:
        self._file.add(features)

    def insert(self, parts: Iterable[list[Row]]) -> None:
        self._file.insert(parts)

    def close(self) -> None:
        self._file.close()

    def finish(self, output: Output | None) -> None:
        self.close()
        files = self._file.files()  # before reading it back, which can leave more
        styles = self._styles_and_credits(output)
        self._file.warn_of_limits()
        name = self._destination.name
        if self._shared is None:
            for file in files:
                target = self._path.parent / file.relative_to(self._file.staged.parent)
                self._delivery.add_file(name, file, target)
            for old in dataset_files(self._path):
                self._delivery.remove(old)
        if self._shared is not None and self.driver == GEOPACKAGE:
            self._shared.styles[self._destination.table] = styles
        elif self._shared is None or not self._has_company():
            add_style_files(self._delivery, name, self._path, styles)

    def result(self) -> str:
        """Once it is in place. The file's name alone would open whichever table comes first."""
        destination = self._destination
        needs_table = destination.shares_file and destination.is_table_given
        if destination.is_database and not needs_table:
            is_hidden = self.driver == SQLITE and not self._definition.has_geometry
            with writing(self._path):
                needs_table = is_hidden or len(tables_of(self._path)) > 1
        file = destination.folder + self._path.name
        return f"{file}|layername={destination.table}" if needs_table else file

    def announce(self) -> None:
        """Tells QGIS that the file is new, and to load it if the user asked for that."""
        run, name = self._delivery.run, self._destination.name
        if self._destination.is_database:
            # Only this renews QGIS's note of the file's date. With an old one, 3.22 can crash.
            open_table(run, self._destination, self._path)
        _load_if_asked(run, name, self.result())

    def _has_company(self) -> bool:
        """Whether its file is meant for several tables, to all of which a .qml would apply."""
        rival = self._delivery.claims.rival(self._destination.name, FileLocation(self._path))
        return self.driver != SQLITE or bool(rival)

    def _styles_and_credits(self, output: Output | None) -> list[SavedStyle]:
        if (layer := self._file.read_back()) is None:
            return []
        styles = [] if output is None else styles_to_save(layer, output)
        if layer.isSpatial():  # only then are its features read
            release(layer)
        # Other formats would keep them in a file apart, which can go stale.
        if self.driver == GEOPACKAGE and _give_credits(layer, self._delivery.run):
            layer.saveDefaultMetadata()
        return styles


class PostgresLayer:
    driver = ""

    def __init__(
        self, delivery: Delivery, destination: PostgresDestination, definition: LayerDefinition
    ) -> None:
        self._run, self._name = delivery.run, destination.name
        table = delivery.postgres_table(destination, definition)
        self.open, self.add, self.result = table.open, table.add, table.result

    def close(self) -> None:
        """The delivery ends the transaction."""

    def finish(self, _output: Output | None) -> None:
        """The delivery counts its rows, once they are in place."""

    def announce(self) -> None:
        _load_if_asked(self._run, self._name, self.result())


class ProviderLayer:
    def __init__(self, run: Run, name: str, definition: LayerDefinition) -> None:
        self._run, self._name, self._definition = run, name, definition
        self._sink: QgsFeatureSink | None = None
        self._result = self.driver = ""

    def open(self) -> None:
        run = self._run
        try:
            self._sink, self._result = run.algorithm.parameterAsSink(
                run.parameters, self._name, run.context, *self._definition
            )
        except QgsProcessingException as error:
            raise RffaError(without_secrets(str(error))) from None
        if self._sink is None:
            reason = run.algorithm.invalidSinkError(run.parameters, self._name)
            raise RffaError(without_secrets(reason))
        self.driver = QgsVectorFileWriter.driverForExtension(Path(self._result).suffix[1:])

    def add(self, features: list[QgsFeature]) -> None:
        if not not_none(self._sink).addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise self._failure()

    def close(self) -> None:
        self._sink = None

    def finish(self, _output: Output | None) -> None:
        if not not_none(self._sink).flushBuffer():
            raise self._failure()
        self.close()
        if (temporary := self._run.context.getMapLayer(self._result)) is not None:
            _give_credits(temporary, self._run)

    def result(self) -> str:
        return self._result

    def _failure(self) -> RffaError:
        reason = without_secrets(not_none(self._sink).lastError())
        return unwritten(Path(without_secrets(self._result)), reason)


def try_format(delivery: Delivery, destination: LayerDestination, kept: KeptFields | None) -> None:
    """Writes a small layer, as only that shows whether a format takes our fields and this name."""
    run, fields = delivery.run, QgsFields()
    for field in (compat.new_field("volume", "f"), *(kept.fields if kept else ())):
        fields.append(field)
    is_table = is_plain_table(run, destination.name)
    kind = compat.WkbType.NoGeometry if is_table else compat.WkbType.LineString
    path = delivery.scratch(destination.path) / destination.written_path(not is_table).name
    with closing(LayerFile(run, destination, path)) as trial:
        trial.open(LayerDefinition(fields, kind, QgsCoordinateReferenceSystem("EPSG:4326")))
        if is_table:
            row = QgsFeature(fields)
            row.setAttribute(0, 1.0)
            trial.add([row])
            trial.close()
            trial.read_back()
    shutil.rmtree(path.parent, ignore_errors=True)


def _load_if_asked(run: Run, name: str, result: str) -> None:
    given: Any = run.parameters.get(name)
    if (project := getattr(given, "destinationProject", None)) is not None:
        title = given.destinationName or run.algorithm.parameterDefinition(name).description()
        hint = QgsProcessingUtils.LayerHint.Vector
        details = QgsProcessingContext.LayerDetails(title, project, name, hint)
        run.context.addLayerToLoadOnCompletion(result, details)


def _give_credits(layer: QgsVectorLayer, run: Run) -> bool:
    """Those of the inputs, for a map's source line. Returns whether there are any."""
    if notes := credits_of(run):
        metadata = layer.metadata()
        metadata.setRights(notes)
        layer.setMetadata(metadata)
    return bool(notes)
