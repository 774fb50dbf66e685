"""Feature sources as plain values for the worker."""

from __future__ import annotations

import codecs
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProcessingFeatureSource, QgsWkbTypes
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...core.errors import InputError
from ...core.io.cells.grid import Cell, text_of
from ...core.io.cells.input_table import InputTable, QgisLayer, TableFile
from ...core.schema import Role
from ...core.text import format_list, tr
from ..common import compat
from ..common.input_layers import InputLayer
from ..common.run import Run
from ..runtime.processes import check_cancel
from .table_paths import TEXT_SUFFIXES, WORKBOOK_SUFFIXES

_LONGEST_CREDIT = 160
_LONGEST_BLOB = 100
_SAMPLE_SIZE = 60
_DECIMAL_MARKS = ("", ".", ",")
# With these in its source, the user has told QGIS how to read the file, and is taken at their word.
_OWN_READING = re.compile(
    "skiplines=[1-9]|useheader=no|type=regexp|type=whitespace|decimalpoint=|layerid=[1-9]"
    "|skipemptyfields=y|option:headers",
    re.IGNORECASE,
)


def chosen_field(run: Run, source: QgsProcessingFeatureSource, parameter: str) -> str:
    """The field that a parameter names, or ""."""
    name, names = _spelled(run.text(parameter), source), source.fields().names()
    if name and name not in names:
        text = tr("{parameter} is “{field}”, but “{layer}” has only these fields: {names}.")
        details = {"parameter": run.label(parameter), "layer": source.sourceName()}
        raise InputError(text.format(field=name, names=format_list(names, 30), **details))
    return name


def read_input(
    run: Run,
    parameter: str,
    chosen: Mapping[Role, str],
    is_wanted: Callable[[str], bool] = lambda _name: True,
    features: bool = True,
    kept: Sequence[str] = (),
) -> QgisLayer:
    """With the fields chosen, and any others that are wanted.

    ``features`` is whether their ids and geometry are needed, although a file has the cells.
    """
    source, layer = run.required_source(parameter), run.layer(parameter)
    names = {role.value: _spelled(name, source) for role, name in chosen.items()}
    header, file = source.fields().names(), None if layer is None else table_file_of(layer)
    is_part = run.is_narrowed(parameter) or bool(layer is not None and layer.subset)
    fields = [] if file else [name for name in header if name in names.values() or is_wanted(name)]
    read = InputTable(source.sourceName(), [])
    if features or is_part or not file:
        read = read_layer(run, source, {name: name for name in fields}, features)
    if is_part and not len(read):
        text = tr("{parameter} has no rows: the filter or the selection on “{layer}” leaves none.")
        raise InputError(text.format(parameter=run.label(parameter), layer=read.name))
    if file:
        file = replace(file, sample=_sample(source, read.feature_ids))
    labels = {role.value: run.label(role.parameter) for role in chosen}
    read = replace(read, decimal_mark=decimal_mark(run))
    kept = [_spelled(name, source) for name in kept]
    return QgisLayer(read, header, names, labels, file, is_part, kept)


def decimal_mark(run: Run) -> str:
    return _DECIMAL_MARKS[run.choice("DECIMAL_MARK")]


def read_layer(
    run: Run, source: QgsProcessingFeatureSource, fields: Mapping[str, str], geometry: bool = True
) -> InputTable:
    """These fields, each under the header that is its key, and the geometry."""
    indexes = [source.fields().lookupField(name) for name in fields.values()]
    request = QgsFeatureRequest()
    if not geometry:
        request.setFlags(compat.WITHOUT_GEOMETRY)
    ids, rows, wkb = [], [], []
    for feature in source.getFeatures(request, compat.UNCHECKED_GEOMETRY):
        check_cancel(run.feedback)
        values = feature.attributes()
        ids.append(feature.id())
        rows.append([_cell(values[index]) for index in indexes])
        if geometry:
            wkb.append(_flat_wkb(feature.geometry()))
    columns = [[row[at] for row in rows] for at in range(len(fields))]
    crs = source.sourceCrs().toWkt(compat.WKT2) if source.sourceCrs().isValid() else ""
    return InputTable(
        source.sourceName(), ids, wkb=wkb, crs=crs, header=list(fields), columns=columns
    )


def table_file_of(layer: InputLayer) -> TableFile | None:
    """The text file or the workbook that a layer shows unchanged, if there is one."""
    provider, source, parts = layer.provider, layer.source, layer.parts
    if provider not in ("ogr", "delimitedtext") or not layer.is_as_stored:
        return None
    if _OWN_READING.search(source) or layer.subset.lower().lstrip().startswith("select"):
        return None
    path = Path(parts.get("path", ""))
    is_text = provider == "delimitedtext" or path.suffix.lower() in TEXT_SUFFIXES
    if not path.is_file() or not (is_text or path.suffix.lower() in WORKBOOK_SUFFIXES):
        return None
    if not is_text:
        sheet = parts.get("layerName", "")
        return TableFile(str(path), "" if compat.is_null(sheet) else sheet, "", "rows", [])
    encoding = _stated_encoding(layer)
    return TableFile(str(path), "", encoding, "records" if provider == "ogr" else "lines", [])


def _stated_encoding(layer: InputLayer) -> str:
    """UTF-8 and the system's are what QGIS assumes, so they say nothing of the file."""
    in_source = re.search("[?&]encoding=([^&]+)", layer.source)
    name = in_source[1] if in_source else layer.encoding
    with suppress(LookupError):
        return "" if (codec := codecs.lookup(name).name) == "utf-8" else codec
    return ""


def _sample(source: QgsProcessingFeatureSource, ids: Sequence[int]) -> list[tuple[int, str]]:
    some = {*ids[:: len(ids) // _SAMPLE_SIZE + 1], *ids[-1:]}
    request = QgsFeatureRequest().setFilterFids(list(some)).setFlags(compat.WITHOUT_GEOMETRY)
    return [
        (feature.id(), "".join(text_of(_cell(value)) for value in feature.attributes()))
        for feature in (source.getFeatures(request, compat.UNCHECKED_GEOMETRY) if some else ())
    ]


def _spelled(name: str, source: QgsProcessingFeatureSource) -> str:
    """As the layer has it, if it has it in another case or as an alias."""
    index = source.fields().lookupField(name) if name else -1
    return name if index < 0 else str(source.fields().at(index).name())


def credits_of(run: Run) -> list[str]:
    """What the input layers' metadata say of their rights, or else of themselves, if brief."""
    notes = [note for layer in run.layers.values() for note in layer.credits]
    return [note for note in dict.fromkeys(notes) if 0 < len(note) <= _LONGEST_CREDIT]


def _cell(value: Any) -> Cell:
    """As a user would type it."""
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (QDate, QTime, QDateTime)):
        text = value.toString(Qt.DateFormat.ISODate).removesuffix("Z").removesuffix("T00:00:00")
        return str(text.replace("T", " ")) or None
    if isinstance(value, list):
        return ";".join(text_of(_cell(each)) for each in value) or None
    if isinstance(value, QByteArray):
        return bytes(value).decode(errors="backslashreplace")[:_LONGEST_BLOB] or None
    return None if compat.is_null(value) else str(value)


def _flat_wkb(geometry: QgsGeometry) -> bytes:
    """Straight and in two dimensions, which is all that shapely reads."""
    if geometry.isEmpty():
        return b""
    kind = geometry.wkbType()
    if QgsWkbTypes.isCurvedType(kind):
        geometry.convertToStraightSegment()
    if QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind):
        geometry.get().dropZValue()
        geometry.get().dropMValue()
    return bytes(geometry.asWkb())
