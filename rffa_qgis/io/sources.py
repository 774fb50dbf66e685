"""Feature sources as plain values for the worker."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import InputError
from ...core.io.grid import Cell
from ...core.io.headers import guess_column
from ...core.io.layer import Layer
from ...core.text import format_list, tr
from .. import compat
from ..run import Run
from ..runtime.processes import check_cancel

Formula = Callable[[QgsFeature], Cell]

_LONGEST_CREDIT = 160


def chosen_field(
    run: Run, source: QgsProcessingFeatureSource, parameter: str, guess_as: str = ""
) -> str:
    """The field that a parameter names; else one whose name suits this role; else ""."""
    name, names = run.text(parameter), source.fields().names()
    details = {"parameter": run.label(parameter), "layer": source.sourceName()}
    if name and source.fields().lookupField(name) < 0:
        text = tr("{parameter} is “{field}”, but “{layer}” has only these fields: {names}.")
        raise InputError(text.format(field=name, names=format_list(names, 30), **details))
    if name:
        return str(names[source.fields().lookupField(name)])
    if guess_as and (name := guess_column(guess_as, names) or ""):
        run.feedback.pushInfo(tr("{parameter}: guessed “{field}”.").format(field=name, **details))
    return name


def read_layer(
    run: Run,
    source: QgsProcessingFeatureSource,
    fields: Mapping[str, str],
    formulas: Mapping[str, Formula] | None = None,
    geometry: bool = True,
) -> Layer:
    """These fields and formulas by role, and the geometry."""
    fields, formulas = {role: name for role, name in fields.items() if name}, formulas or {}
    indexes = [source.fields().lookupField(name) for name in fields.values()]
    request = QgsFeatureRequest()
    if not geometry:
        request.setFlags(compat.WITHOUT_GEOMETRY)
    ids, rows, wkb = [], [], []
    for feature in source.getFeatures(request, compat.UNCHECKED_GEOMETRY):
        check_cancel(run.feedback)
        values = feature.attributes()
        ids.append(feature.id())
        rows.append([_cell(values[i]) for i in indexes] + [f(feature) for f in formulas.values()])
        if geometry:
            wkb.append(_flat_wkb(feature.geometry()))
    cells = {role: [row[i] for row in rows] for i, role in enumerate([*fields, *formulas])}
    crs = source.sourceCrs().toWkt(compat.WKT2) if source.sourceCrs().isValid() else ""
    return Layer(source.sourceName(), ids, fields, cells, wkb, crs)


def condition(run: Run, source: QgsProcessingFeatureSource, parameter: str) -> Formula:
    """A parameter's expression, as a test of the source's features."""
    expression = QgsExpression(run.text(parameter))
    context = run.algorithm.createExpressionContext(run.parameters, run.context, source)
    context.setFields(source.fields())

    def check() -> None:
        if expression.hasParserError() or expression.hasEvalError():
            reason = expression.parserErrorString() or expression.evalErrorString()
            text = tr("{parameter} cannot be evaluated: {reason}")
            raise InputError(text.format(parameter=run.label(parameter), reason=reason.strip()))

    def holds(feature: QgsFeature) -> bool:
        context.setFeature(feature)
        value = expression.evaluate(context)
        check()
        # As in QGIS's own filters: a CSV's fields are all text.
        return value.lower() not in ("", "0", "false") if isinstance(value, str) else bool(value)

    expression.prepare(context)
    check()  # an unknown field is an error only here; later it is just NULL
    return holds


def credits_of(run: Run) -> list[str]:
    """What the input layers' metadata say of their rights, or else of themselves, if brief."""
    notes: list[str] = []
    for name in run.given_names("source"):
        if (layer := run.layer(name)) is not None:
            notes += layer.metadata().rights() or [layer.metadata().abstract()]
    return [note for note in dict.fromkeys(notes) if 0 < len(note) <= _LONGEST_CREDIT]


def is_as_stored(layer: QgsVectorLayer) -> bool:
    """Whether it has no unsaved edits, and no joined or virtual fields."""
    same_fields = layer.fields().names() == layer.dataProvider().fields().names()
    return bool(same_fields and not layer.isModified())


def _cell(value: Any) -> Cell:
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, (str, int, float)):
        return value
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
