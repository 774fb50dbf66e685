"""Laying commodities' stripes side by side anew, so that a filtered layer prints with no gaps."""

from __future__ import annotations

from collections import defaultdict

from qgis.core import QgsFeature, QgsVectorLayer

from ...core.schema import STACKED
from .. import compat
from ..styles.commodity_style import ranked_commodities
from ..styles.query import matching, text_of


def restack(flows: QgsVectorLayer) -> None:
    """On a copy. The largest commodity lies next to the line, and the empties outside."""
    if STACKED not in flows.fields().names():
        flows.dataProvider().addAttributes([compat.new_field(STACKED, "f")])
        flows.updateFields()
    rank = {name: number for number, name in enumerate(ranked_commodities(flows))}

    def outwards(row: QgsFeature) -> tuple[int, int]:
        return row["empty"], rank.get(text_of(row["commodity"]), 0)

    field, values = flows.fields().lookupField(STACKED), {}
    tonnes: dict[tuple[object, ...], float] = defaultdict(float)
    for row in sorted(matching(flows, '"volume" > 0'), key=outwards):
        arc = tuple(row[name] for name in ("line_id", "from_id", "to_id", "length_km"))
        tonnes[arc] += row["volume"]
        values[row.id()] = {field: tonnes[arc]}
    flows.dataProvider().changeAttributeValues(values)
