"""A plan against counts: where it has too much and too little, and by how much."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.analysis.validation.fit import CLOSE, agreement_labels
from ...core.text import tr
from .bands import Bands
from .query import largest
from .symbology import LayerStyle, renderer, rule, section

_CONDITIONS = (
    f'abs("difference") <= {CLOSE} * "observed"',
    f'"difference" < -{CLOSE} * "observed"',
    f'"difference" > {CLOSE} * "observed"',
)


def validation_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("difference", largest(layer, "difference"), per_mm)
    rules = [
        rule(label, condition, bands.symbol(colour, level))
        for level, ((label, colour), condition) in enumerate(zip(agreement_labels(), _CONDITIONS))
    ]
    symbology = renderer(
        section(tr("Against the counts"), rules[::-1]), bands.key(tr("Difference"))
    )
    return [LayerStyle("validation", tr("Against the counts"), symbology)]
