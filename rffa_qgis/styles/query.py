"""What a style needs to know of its layer. The provider does the searching, which is fast."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsFeatureSource

from ..common import compat


def matching(source: QgsFeatureSource, condition: str) -> Iterator[QgsFeature]:
    request = QgsFeatureRequest().setFilterExpression(condition)
    yield from source.getFeatures(request.setFlags(compat.WITHOUT_GEOMETRY))


def has_any(source: QgsFeatureSource, condition: str) -> bool:
    return next(matching(source, condition), None) is not None


def largest(source: QgsFeatureSource, field: str) -> float:
    """The greatest magnitude in a field; 0 if it has no numbers."""
    index = source.fields().lookupField(field)
    ends = source.minimumValue(index), source.maximumValue(index)
    return max((abs(end) for end in ends if isinstance(end, (int, float))), default=0.0)


def text_of(value: object) -> str:
    return "" if compat.is_null(value) else str(value)


def one_of(field: str, values: Iterable[object]) -> str:
    """The condition that a field has one of these values, whatever characters they hold."""
    listed = ", ".join(QgsExpression.quotedValue(value) for value in values)
    return f'"{field}" IN ({listed})' if listed else "FALSE"


def same_values(feature: QgsFeature, *fields: str) -> str:
    """The condition that these fields are as they are in this feature."""
    equal = QgsExpression.createFieldEqualityExpression
    return " AND ".join(equal(field, feature[field]) for field in fields)


def node_name(arc: QgsFeature, end: str) -> str:
    """What to call the node in the fields that start with this word."""
    return text_of(arc[f"{end}_name"]) or text_of(arc[f"{end}_id"])
