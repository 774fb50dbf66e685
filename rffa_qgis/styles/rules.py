"""Rule-based renderers, whose rules are grouped under the headings of the legend."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from qgis.core import QgsFeatureRequest, QgsRuleBasedRenderer, QgsSymbol

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Rule: TypeAlias = QgsRuleBasedRenderer.Rule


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
