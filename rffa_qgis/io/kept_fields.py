"""The lines' own fields, carried into the flows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

from qgis.core import QgsFeatureRequest, QgsField, QgsProcessingFeatureSource

from ...core import schema, units
from ...core.errors import InputError
from ...core.io.cells.input_table import KeptTexts
from ...core.text import format_list, tr
from ..common import compat
from ..common.run import Run
from ..runtime.processes import check_cancel

_FORMATS_OWN = ("fid", "ogc_fid", "gml_id", "geom", "geometry", "wkt")
_OTHER_RESULTS = ("dest_id", "selected", "change")  # a map would take the flows for one of those


@dataclass(frozen=True)
class KeptFields:
    names: list[str]  # in the lines
    fields: list[QgsField]
    by_line: dict[int, list[Any]]  # by feature id, which is what line_id holds

    def columns(self, line_ids: Sequence[int]) -> list[list[Any]]:
        empty = [None] * len(self.fields)
        return [list(column) for column in zip(*(self.by_line.get(n, empty) for n in line_ids))]

    def respelled(self, run: Run, read: KeptTexts) -> KeptFields:
        """With the names and the text fields as the worker has read them from the lines' file."""
        fields, columns = list(map(QgsField, self.fields)), self.columns(read.row_ids)
        for at, (name, field) in enumerate(zip(self.names, fields)):
            if name in read.texts and field.type() == compat.new_field(name, "U").type():
                columns[at] = list(read.texts[name])
            if (header := read.headers.get(name)) and header != name and header not in self.names:
                field.setName(header)
        by_line = dict(zip(read.row_ids, map(list, zip(*columns))))
        return KeptFields(self.names, _output_fields(run, fields), by_line)


def read_kept_fields(run: Run) -> KeptFields | None:
    if not (names := run.fields("KEEP_FIELDS")):
        return None
    lines = run.required_source("LINES")
    indexes = list(dict.fromkeys(_index_of(run, lines, name) for name in names))
    request = QgsFeatureRequest().setFlags(compat.WITHOUT_GEOMETRY)
    by_line = {}
    for feature in lines.getFeatures(request, compat.UNCHECKED_GEOMETRY):
        check_cancel(run.feedback)
        values = feature.attributes()
        by_line[feature.id()] = [values[index] for index in indexes]
    fields = [lines.fields().at(index) for index in indexes]
    return KeptFields([field.name() for field in fields], _output_fields(run, fields), by_line)


def _index_of(run: Run, lines: QgsProcessingFeatureSource, name: str) -> int:
    if (index := int(lines.fields().lookupField(name))) < 0:
        text = tr("{parameter} is “{field}”, but “{layer}” has only these fields: {names}.")
        details = {"parameter": run.label("KEEP_FIELDS"), "layer": lines.sourceName()}
        names = format_list(lines.fields().names(), 30)
        raise InputError(text.format(field=name, names=names, **details))
    return index


def _output_fields(run: Run, fields: list[QgsField]) -> list[QgsField]:
    """Without the lines' constraints: a line has two arcs, so its id is no longer unique."""
    taken = {*schema.FLOWS.fields, *units.FIELDS, *_FORMATS_OWN, *_OTHER_RESULTS}
    given = {field.name().lower() for field in fields}
    made = []
    for field in fields:
        name = field.name()
        if name.lower() in taken:
            name = _free_name(name, taken | given)
            text = tr(
                "The name “{field}” is reserved in the flows, so that field becomes “{name}”."
            )
            run.feedback.pushWarning(text.format(field=field.name(), name=name))
        taken.add(name.lower())
        size = field.length(), field.precision()
        made.append(QgsField(name, field.type(), field.typeName(), *size, "", field.subType()))
    return made


def _free_name(name: str, taken: set[str]) -> str:
    names = chain([f"src_{name}"], (f"src{number}_{name}" for number in count(2)))
    return next(each for each in names if each.lower() not in taken)
