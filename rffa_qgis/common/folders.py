"""Where the plugin is, and where it may write."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication

PLUGIN = Path(__file__).resolve().parents[2]


def profile() -> Path:
    """In the user's profile, as the plugin's own folder may be read-only and upgrades empty it."""
    return Path(QgsApplication.qgisSettingsDirPath(), "rffa")
