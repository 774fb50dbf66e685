"""RFFA: rail freight flow assignment. QGIS enters here; programs import ``rffa.core``."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .rffa_qgis.plugin import Plugin

    return Plugin(iface)
