"""Inputs that are given as the path of a table which QGIS does not open by itself."""

from __future__ import annotations

import codecs
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import tr
from ..common.run import Run

TEXT_SUFFIXES, WORKBOOK_SUFFIXES = (".csv", ".tsv", ".txt"), (".xlsx", ".xls", ".ods")
_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_SAMPLE_BYTES = 4096


def with_tables_opened(run: Run) -> Run:
    """The run, with each text file that GDAL refuses as a delimited text layer.

    Excel's “Unicode text” is one. Processing would say that the file is not found.
    """
    parameters = dict(run.parameters)
    for name in run.given_names("source"):
        if _is_refused_archive(run, parameters[name]):
            title = Path(parameters[name].partition("|")[0]).stem
            parameters[name] = QgsVectorLayer(parameters[name], title, "ogr")
        elif _is_refused_table(run, parameters[name]):
            path = Path(parameters[name])
            parameters[name] = layer = _as_delimited_text(path)
            if path.suffix.lower() in WORKBOOK_SUFFIXES or not layer.isValid():
                text = tr("{parameter} cannot be opened: “{file}” is empty, damaged or locked.")
                raise InputError(text.format(parameter=run.label(name), file=path))
    return replace(run, parameters=parameters)


def _is_refused_archive(run: Run, given: object) -> bool:
    """QGIS 3.22 finds no file at a path such as /vsizip/rail.zip/lines.shp, unless it is loaded."""
    if not (isinstance(given, str) and given.startswith(("/vsizip/", "/vsigzip/", "/vsitar/"))):
        return False
    vector = QgsProcessingUtils.LayerHint.Vector
    is_refused = QgsProcessingUtils.mapLayerFromString(given, run.context, True, vector) is None
    return is_refused and QgsVectorLayer(given, "", "ogr").isValid()


def _is_refused_table(run: Run, given: object) -> bool:
    suffixes = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES)
    if not (isinstance(given, str) and given.lower().endswith(suffixes)):
        return False
    with suppress(OSError):  # a URL, say, can be too long for a path
        if _start_of(Path(given)).startswith(_UTF16_MARKS):  # a newer GDAL opens it, as nonsense
            return True
        if Path(given).is_file():
            vector = QgsProcessingUtils.LayerHint.Vector
            return QgsProcessingUtils.mapLayerFromString(given, run.context, True, vector) is None
    return False


def _start_of(path: Path) -> bytes:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(_SAMPLE_BYTES)
    return b""


def _as_delimited_text(path: Path) -> QgsVectorLayer:
    """It only has to give the fields and number the rows: the worker reads the cells itself."""
    start = _start_of(path)
    encoding = "UTF-16" if start.startswith(_UTF16_MARKS) else "UTF-8"
    separator = max("\t;,", key=start.decode(encoding, "replace").count).replace("\t", r"\t")
    options = f"type=csv&delimiter={separator}&encoding={encoding}&detectTypes=no&geomType=none"
    return QgsVectorLayer(f"{path.resolve().as_uri()}?{options}", path.stem, "delimitedtext")
