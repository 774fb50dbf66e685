"""RFFA: rail freight flow assignment. QGIS enters here; programs import ``rffa.core``."""

from typing import Any

from .core import __version__ as __version__


def classFactory(iface: Any) -> Any:
    from .rffa_qgis.plugin import Plugin

    return Plugin(iface)
