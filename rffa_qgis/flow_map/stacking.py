"""Laying stripes side by side anew, so that a filtered or an older layer prints with no gaps."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from qgis.core import QgsVectorLayer

from ...core.schema import STACKED
from ..styles.query import matching
from .page import field_index
from .progress import Progress


def restack(flows: QgsVectorLayer, outwards: Sequence[str], progress: Progress) -> None:
    """On a copy. The conditions give the stripes, from the line outwards."""
    field, values = field_index(flows, STACKED, "f"), {}
    tonnes: dict[tuple[object, ...], float] = defaultdict(float)
    rows = (row for each in outwards for row in matching(flows, f'"volume" > 0 AND ({each})'))
    for row in progress.over(rows, flows.featureCount()):
        arc = tuple(row[name] for name in ("line_id", "from_id", "to_id", "length_km"))
        tonnes[arc] += row["volume"]
        values[row.id()] = {field: tonnes[arc]}
    flows.dataProvider().changeAttributeValues(values)
