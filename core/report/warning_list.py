"""A run's verdict and warnings, as parts of its report."""

from __future__ import annotations

from ..checks.warning_order import HeldWarnings
from ..text import tr
from .html import Html, joined, paragraph, section, warning_boxes


def verdict_box(held: HeldWarnings | None, is_solved: bool = True) -> Html:
    """Only where there is something to mend, as a sound report need not say that it is."""
    causes = held.to_mend if held else []
    return warning_boxes(
        [held.verdict(is_solved), *(c.text for c in causes)] if held and causes else []
    )


def warnings_section(held: HeldWarnings | None) -> Html:
    texts = [each.text for each in held.ranked] if held else []
    return section(tr("All warnings, in order of harm"), joined(*map(paragraph, texts)))
