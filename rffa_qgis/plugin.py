"""The plugin: it registers the Processing provider and, in the desktop, adds its buttons."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication

from .provider import Provider
from .translation import use_language_of_qgis


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None under qgis_process
        self._provider: Provider | None = None
        self._in_desktop = ExitStack()
        use_language_of_qgis()

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None:
            from .common.lifetimes import close_dialogs
            from .gui.explore_action import explore_action
            from .gui.install_prompt import install_prompt
            from .gui.provider_setting import python_setting

            self._in_desktop.enter_context(python_setting(self._provider))
            self._in_desktop.enter_context(install_prompt(self._iface.messageBar()))
            self._in_desktop.enter_context(explore_action(self._iface))
            self._in_desktop.callback(close_dialogs, "rffa")

    def unload(self) -> None:
        self._in_desktop.close()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
