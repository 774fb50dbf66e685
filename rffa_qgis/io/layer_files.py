"""Writing one layer to a staged file, and checking it."""

from __future__ import annotations

import codecs
import sqlite3
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from qgis.core import QgsFeature, QgsFeatureSink, QgsVectorFileWriter, QgsVectorLayer

from ...core.errors import RffaError, not_none
from ...core.io.atomic_write import unwritten
from ...core.text import format_list, format_number, tr
from ..common.run import Run
from ..runtime.processes import check_cancel
from .datasets import can_be_read, gdal_failures
from .destinations import SHAPEFILE, SQLITE, WORKBOOKS, LayerDestination
from .features import LayerDefinition, Row
from .sqlite_files import connect, quoted
from .staging import check_room, check_spare_room, writing

_FLATGEOBUF = "FlatGeobuf"  # some versions of GDAL drop its rows that have no geometry
_TRIGGERS = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?"
_RECOUNT = "UPDATE gpkg_ogr_contents SET feature_count = ? WHERE table_name = ? COLLATE NOCASE"
_MOST_SHEET_ROWS = 2**20 - 1  # below the header, in Excel and LibreOffice
_LONGEST_TEXT = {SHAPEFILE: 254, "MapInfo File": 254, "XLSX": 2 * 32767}  # bytes; Excel has UTF-16


class LayerFile:
    """The folder of ``staged`` holds nothing but this file and the others of its dataset."""

    def __init__(self, run: Run, destination: LayerDestination, staged: Path) -> None:
        self._run, self._destination, self.staged = run, destination, staged
        self._writer: QgsVectorFileWriter | None = None
        self._rows = self._undrawn = 0
        self._failures: list[str] = []
        self._names: list[str] = []
        self._cut: Counter[str] = Counter()  # texts, by field

    def open(self, definition: LayerDefinition, layer_options: Sequence[str] = ()) -> None:
        options, self._names = self._options(definition, layer_options), definition.fields.names()
        # QGIS appends .shp to any other name; without geometry GDAL then writes only the .dbf.
        path = self.staged.with_suffix(".shp") if self.staged.suffix == ".dbf" else self.staged
        transforms = self._run.context.transformContext()
        self._writer = QgsVectorFileWriter.create(str(path), *definition, transforms, options)
        if self._writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise self._failure(self._writer.errorMessage())

    def add(self, features: list[QgsFeature]) -> None:
        writer = not_none(self._writer)
        if longest := _LONGEST_TEXT.get(self._destination.driver):
            self._cut_texts(features, longest)
        if not writer.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise self._failure(writer.errorMessage())
        self._rows += len(features)
        if self._destination.driver == _FLATGEOBUF:
            self._undrawn += sum(not feature.hasGeometry() for feature in features)

    def insert(self, parts: Iterable[list[Row]]) -> None:
        """Into a GeoPackage's table with no geometry. SQLite is far faster than features."""
        self.close()  # which makes the table
        table = self._destination.table
        names, blanks = ", ".join(map(quoted, self._names)), ", ".join("?" * len(self._names))
        # Every name in the text is quoted.
        query = f"INSERT INTO {quoted(table)} ({names}) VALUES ({blanks})"  # nosec B608
        try:
            with connect(self.staged) as database:
                database.execute("BEGIN")
                # GDAL's trigger counts the rows one by one, which takes longer than adding them.
                triggers = database.execute(_TRIGGERS, [table]).fetchall()
                for name, _ in triggers:
                    database.execute(f"DROP TRIGGER {quoted(name)}")
                for rows in parts:
                    check_cancel(self._run.feedback)
                    database.executemany(query, rows)
                    self._rows += len(rows)
                for _, statement in triggers:
                    database.execute(statement)
                if triggers:
                    database.execute(_RECOUNT, [self._rows, table])
                database.execute("COMMIT")
        except (sqlite3.Error, UnicodeError) as error:
            raise self._failure(str(error)) from error

    def close(self) -> None:
        with gdal_failures() as failures:  # much is written only now, and QGIS ignores the outcome
            self._writer = None
        self._failures += failures

    def files(self) -> list[Path]:
        return sorted(path for path in self.staged.parent.rglob("*") if path.is_file())

    def read_back(self) -> QgsVectorLayer | None:
        """The closed file as a layer, if QGIS can open it. Raises unless it has every row."""
        self._check_room()
        layer = open_table(self._run, self._destination, self.staged)
        found = _row_count(layer)
        if found < self._rows and can_be_read(self._destination.driver):
            del layer
            raise self._failure(self._why_only(found))
        return layer if layer.isValid() else None

    def warn_of_limits(self) -> None:
        """Of what the format, or the programs that it is meant for, cannot hold."""
        warn, file = self._run.feedback.pushWarning, self._destination.path
        if self._cut:
            text = tr(
                "Texts that were too long for “{file}” and were cut: {count}, in {names}. A"
                " GeoPackage keeps them whole."
            )
            count = format_number(sum(self._cut.values()))
            warn(text.format(file=file, count=count, names=format_list(self._cut)))
        if self._destination.driver in WORKBOOKS and self._rows > _MOST_SHEET_ROWS:
            text = tr(
                "“{file}” has {count} rows, but a spreadsheet shows only the first {most}. Choose a"
                " GeoPackage or CSV to see them all."
            )
            count, most = format_number(self._rows), format_number(_MOST_SHEET_ROWS)
            warn(text.format(file=file, count=count, most=most))

    def _cut_texts(self, features: list[QgsFeature], longest: int) -> None:
        """Between two characters. GDAL would cut within one, and say nothing."""
        is_excel = self._destination.driver in WORKBOOKS
        encoding = "utf-16-le" if is_excel else self._run.encoding(self._destination.name)
        try:
            codecs.lookup(encoding)
        except LookupError:  # a name that only Qt knows
            encoding = "utf-8"
        for feature in features:
            for at, value in enumerate(feature.attributes()):
                if (
                    isinstance(value, str)
                    and len(stored := value.encode(encoding, "replace")) > longest
                ):
                    feature.setAttribute(at, stored[:longest].decode(encoding, "ignore"))
                    self._cut[self._names[at]] += 1

    def _why_only(self, found: int) -> str:
        if found + self._undrawn == self._rows:
            return tr("this format keeps no rows without geometry; choose a GeoPackage")
        reason = tr("only {found} of its {count} rows could be read back")
        counts = {"found": format_number(found), "count": format_number(self._rows)}
        return next(iter(self._failures), reason.format(**counts))

    def _options(
        self, definition: LayerDefinition, layer_options: Sequence[str]
    ) -> QgsVectorFileWriter.SaveVectorOptions:
        """Those that Processing would use, unless they lose something."""
        destination, driver = self._destination, self._destination.driver
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName = driver, destination.table
        options.fileEncoding = self._run.encoding(destination.name)
        options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
        usual = QgsVectorFileWriter.defaultLayerOptions(driver)
        if driver == _FLATGEOBUF and not definition.has_geometry:
            usual = ["SPATIAL_INDEX=NO"]
        if self.staged.exists():
            actions = QgsVectorFileWriter.ActionOnExistingFile
            options.actionOnExistingFile = actions.CreateOrOverwriteLayer
            usual = [] if driver == SQLITE else usual  # SpatiaLite refuses the usual ones
        options.layerOptions = [*layer_options, *usual]  # GDAL takes the first of a name
        return options

    def _check_room(self) -> None:
        with writing(self._destination.path):
            for path in self.files():
                if not path.name.endswith("-shm"):  # SQLite may have it mapped into memory
                    check_room(path)

    def _failure(self, reason: str) -> RffaError:
        """With the system's reason if there is one, as GDAL's is often vague."""
        path = self._destination.path
        with writing(path):
            check_spare_room(self.staged.parent)
        return unwritten(path, reason.replace(str(self.staged), str(path)).strip().rstrip("."))


def open_table(run: Run, destination: LayerDestination, path: Path) -> QgsVectorLayer:
    """As a layer of our own, which closes the file again when it is dropped."""
    options = QgsVectorLayer.LayerOptions(run.context.transformContext(), False)
    options.skipCrsValidation = True
    # By its name: otherwise QGIS saves no metadata, and 3.22 can crash.
    table = f"|layername={destination.table}" if destination.shares_file else ""
    return QgsVectorLayer(f"{path}{table}", "", "ogr", options)


def release(layer: QgsVectorLayer) -> None:
    """Closes the files that QGIS keeps open after reading features: Windows cannot rename them."""
    if layer.isValid():
        layer.dataProvider().reloadData()


def _row_count(layer: QgsVectorLayer) -> int:
    if not layer.isValid():
        return 0
    count = int(layer.featureCount())
    if count < 0:  # unknown
        count = sum(1 for _ in layer.getFeatures())
        release(layer)
    return count
