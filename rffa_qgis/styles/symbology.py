"""What styles are made of: symbols, and rules grouped under the headings of the legend.

Sizes are in millimetres, and a higher level is drawn over a lower one.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsAbstractVectorLayerLabeling,
    QgsFeatureRenderer,
    QgsFeatureRequest,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
)

from ...core import colours

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Rule: TypeAlias = QgsRuleBasedRenderer.Rule


_HAIRLINE_MM = 0.12


@dataclass(frozen=True)
class LayerStyle:
    code: str  # for file names and scripts, so never translated
    name: str
    renderer: QgsFeatureRenderer
    labels: QgsAbstractVectorLayerLabeling | None = None

    def apply_to(self, layer: QgsVectorLayer) -> None:
        layer.setRenderer(self.renderer.clone())
        layer.setLabeling(self.labels.clone() if self.labels else None)
        layer.setLabelsEnabled(self.labels is not None)


class SavedStyle(NamedTuple):
    name: str
    code: str  # empty for the default
    qml: str


def rule(label: str, condition: str, symbol: QgsSymbol | None) -> Rule:
    # A legend would evaluate “[% … %]” in a station's name; an invisible joiner prevents it.
    made = Rule(symbol, 0, 0, condition, label.replace("[%", "[\N{WORD JOINER}%"))
    # Python writes to a rule of its own making even after the rule's parent has freed it.
    return made.clone()


def section(heading: str, rules: Iterable[Rule], condition: str = "") -> Rule:
    parent = rule(heading, condition, None)
    for child in rules:
        parent.appendChild(child)
    return parent


def renderer(*sections: Rule, order: str = "") -> QgsRuleBasedRenderer:
    """Within a level, features are drawn in the ascending order of an expression, if given."""
    result = QgsRuleBasedRenderer(section("", sections))
    if order:
        result.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(order)]))
        result.setOrderByEnabled(True)
    return result


def line(colour: str, width: float, level: int = 0, **more: str) -> QgsLineSymbol:
    properties = {"color": colour, "width": str(width), "capstyle": "round", "joinstyle": "round"}
    symbol = QgsLineSymbol.createSimple({**properties, **more})
    symbol.symbolLayer(0).setRenderingPass(level)
    return symbol


def hairline() -> QgsLineSymbol:
    return line(colours.TRACK, _HAIRLINE_MM)


def marker(
    colour: str, size: float, shape: str = "circle", outline: str = colours.INK
) -> QgsMarkerSymbol:
    stroke = {"outline_color": outline, "outline_width": str(0.12 + size / 10)}
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "color": colour, "size": str(size), **stroke}
    )


def at_line_end(symbol: QgsMarkerSymbol, level: int) -> QgsLineSymbol:
    layer = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex"})
    layer.setSubSymbol(symbol)
    layer.setRenderingPass(level)
    result = QgsLineSymbol()
    result.changeSymbolLayer(0, layer)  # the constructor would not take ownership of it
    return result
