"""Giving outputs their style, in the project and in their file."""

from __future__ import annotations

from enum import Enum

from qgis.core import QgsProcessingContext, QgsProcessingFeedback


class Style(Enum):
    FLOWS = "flows"
    TREES = "trees"
    SELECTION = "selection"
    PATHS = "paths"
    COMPARISON = "comparison"
    PROBLEMS = "problems"
    COMPONENTS = "components"
    TABLE = "table"


def style_output(
    destination: str, style: Style, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> None:
    """Called on the main thread once the output is written and closed."""
