"""What is declared of a kind of result, and how the kinds are found.

A module of this package declares one as its ``KIND``. An output that has none is a plain table.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Callable

from qgis.core import QgsVectorLayer

from ...core import schema
from ...core.text import tr
from ..common.modules import modules_of
from ..styles.symbology import LayerStyle
from .annotations import Figure, MapNode, NumberedList


@dataclass(frozen=True)
class ResultKind:
    """An output's fields, and its styles with their legends. The first style is the default.

    Beside the layer, ``styles`` gets the amount to a millimetre of band, or None to choose it.
    """

    output: schema.Output
    styles: Callable[[QgsVectorLayer, float | None], list[LayerStyle]]


@dataclass(frozen=True)
class Plain:
    """Of features that are no arcs, and are printed as they lie."""

    points: Callable[[QgsVectorLayer], list[MapNode]]  # where a station may be named
    matter: str  # the condition of those that would be missed
    undrawn: Callable[[], str]  # says how many of those have no geometry
    ranking: Callable[[QgsVectorLayer], NumberedList] = lambda _: NumberedList()
    can_crowd: bool = True  # or else it has an inset only on request


@dataclass(frozen=True)
class PrintedKind(ResultKind):
    """One that “Make a flow map” prints: as bands along arcs, unless it has ``plain``."""

    figures: Callable[[QgsVectorLayer], list[Figure]]
    title: Callable[[QgsVectorLayer], str]
    reading: Callable[[], str] = lambda: tr(  # how to read the map
        "Band width shows tonnes. Each direction is drawn on its right-hand side."
    )
    width_field: str = "volume"
    self_labelled: str = "FALSE"  # the arcs whose end the style itself names
    # Given this, runs of arcs are drawn as corridors, but for those that meet its condition.
    fixed: Callable[[QgsVectorLayer], str] | None = None
    band_figure: Callable[[float], str] | None = None  # writes the amount on a corridor
    plain: Plain | None = None

    @property
    def is_stacked(self) -> bool:
        return schema.STACKED in self.output.optional

    @property
    def edge_field(self) -> str:
        """The amount up to a band's outer edge, which for a stripe is more than its own."""
        return schema.STACKED if self.is_stacked else self.width_field


@cache
def kinds() -> dict[schema.Output, ResultKind]:
    declared = (module.KIND for module in modules_of(__package__) if hasattr(module, "KIND"))
    return {kind.output: kind for kind in declared}


def printed_kind(fields: Collection[str]) -> PrintedKind | None:
    """The kind of a layer with these fields. Of several that fit, the one that explains most."""
    fitting = (
        kind
        for kind in kinds().values()
        if isinstance(kind, PrintedKind) and kind.output.is_among(fields)
    )
    return max(fitting, key=lambda kind: len(kind.output.labels().keys() & fields), default=None)
