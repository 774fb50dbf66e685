"""The units that a layer of results is in."""

from __future__ import annotations

from qgis.core import QgsFeatureSource

from ...core.units import FIELDS, TONNES, Units
from ..styles.query import matching, text_of


def units_of(results: QgsFeatureSource) -> Units:
    """From its own fields, which last through any format, copy or selection."""
    names = results.fields().names()
    if not set(FIELDS) & set(names) or (first := next(matching(results, "TRUE"), None)) is None:
        return TONNES
    return Units(*(text_of(first[name]) if name in names else "" for name in FIELDS))
