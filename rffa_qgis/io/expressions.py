"""QGIS's expressions, evaluated for the worker: on a layer's features, or on rows that it read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
)

from ...core.errors import InputError, not_none
from ...core.io.cells.input_table import Expression
from ...core.io.cells.spellings import truth_of
from ...core.text import format_list, join_sentences, tr
from ...core.worker.requests import Question
from ..common import compat
from ..common.run import Run
from ..runtime.processes import check_cancel


def expression_of(run: Run, parameter: str, layer: str) -> Expression | None:
    """None if the parameter is empty. Its syntax is checked before any work is done."""
    if not run.text(parameter).strip():
        return None
    given = Expression(run.text(parameter), run.label(parameter), layer)
    _check(QgsExpression(given.text), given, [])
    return given


def matching_ids(run: Run, question: Question) -> list[int]:
    given, source = question.expression, run.source(question.expression.layer)
    expression = QgsExpression(given.text)
    if question.fields is None:
        source = not_none(source)
        fields, features, header = source.fields(), _features(source), source.fields().names()
    else:
        fields, header = _fields_of(question), list(question.header)
        features = _rows(question, fields, source if expression.needsGeometry() else None)
    context = run.algorithm.createExpressionContext(run.parameters, run.context, source)
    context.setFields(fields)
    expression.prepare(context)
    _check(expression, given, header)  # an unknown field is an error only here; later it is NULL
    values = {}
    for feature in features:
        check_cancel(run.feedback)
        context.setFeature(feature)
        values[feature.id()] = expression.evaluate(context)
        _check(expression, given, [])
    truth = _truth_of_texts(run, given, {each for each in values.values() if isinstance(each, str)})
    return [at for at, each in values.items() if (truth[each] if isinstance(each, str) else each)]


def _truth_of_texts(run: Run, given: Expression, texts: set[str]) -> dict[str, bool]:
    """An expression may be just a field of yes and no. Any other text is true, as in QGIS."""
    truth = {text: truth_of(text) for text in texts}
    if strange := sorted(f"“{text}”" for text in texts if truth[text] is None):
        text = tr(
            "{parameter} gives texts, which all count as true: {values}. To match only some,"
            " compare with them, as in field = 'value'."
        )
        run.feedback.pushWarning(text.format(parameter=given.label, values=format_list(strange)))
    return {text: says is not False for text, says in truth.items()}


def _check(expression: QgsExpression, given: Expression, header: list[str]) -> None:
    if expression.hasParserError() or expression.hasEvalError():
        reason = (expression.parserErrorString() or expression.evalErrorString()).strip()
        text = tr("{parameter} cannot be evaluated: {reason}.")
        fields = tr("The fields are: {names}.").format(names=format_list(filter(None, header), 30))
        cause = text.format(parameter=given.label, reason=reason.removesuffix("."))
        raise InputError(join_sentences([cause, fields if header else ""]))


def _features(source: QgsProcessingFeatureSource) -> Iterable[QgsFeature]:
    features: Iterable[QgsFeature] = source.getFeatures(
        QgsFeatureRequest(), compat.UNCHECKED_GEOMETRY
    )
    return features


def _fields_of(question: Question) -> QgsFields:
    fields = QgsFields()
    for name in question.fields or ():
        fields.append(compat.new_field(name, "U"))  # an expression goes by each value's own type
    return fields


def _rows(
    question: Question, fields: QgsFields, drawn: QgsProcessingFeatureSource | None
) -> Iterator[QgsFeature]:
    geometries = {} if drawn is None else {each.id(): each.geometry() for each in _features(drawn)}
    for row_id, *values in zip(question.row_ids, *(question.fields or {}).values()):
        feature = QgsFeature(fields, row_id)
        feature.setAttributes(values)
        if row_id in geometries:
            feature.setGeometry(geometries[row_id])
        yield feature
