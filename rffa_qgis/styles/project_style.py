"""Candidate projects: the chosen ones bold and named, the others dashed."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import colours
from ...core.text import tr
from .labelling import line_labels, point_label, text_format
from .query import has_any
from .symbology import LayerStyle, line, renderer, rule, section

BUILT = '"chosen" = 1'
_WORTHWHILE = '"chosen" = 0 AND "within" > 0'
_MIDDLE = "closest_point($geometry, centroid($geometry))"


def project_styles(layer: QgsVectorLayer, _per_mm: float | None = None) -> list[LayerStyle]:
    classes = [
        (tr("Chosen"), BUILT, line(colours.GREEN, 1.8, level=3)),
        (tr("Not chosen, but useful"), _WORTHWHILE, line(colours.BLUE, 0.7, level=2)),
        (
            tr("Not chosen"),
            '"chosen" = 0 AND coalesce("within", 0) <= 0',
            line(colours.SLATE, 0.6, level=1, line_style="dash", capstyle="flat"),
        ),
    ]
    rules = [rule(*each) for each in classes if has_any(layer, each[1])]
    labels = line_labels(BUILT, _MIDDLE, point_label('"project"', text_format(9, bold=True), "2"))
    return [
        LayerStyle("projects", tr("Projects"), renderer(section(tr("Projects"), rules)), labels)
    ]
