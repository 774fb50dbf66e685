"""The button that turns the map tool on. The tool itself is loaded only when that is pressed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog

from ...core.text import tr
from .. import folders
from ..parameters.declare import plan_files
from ..parameters.saved_plan import PLAN_PROPERTY, latest_plan


@contextmanager
def explore_action(iface: Any) -> Iterator[None]:
    icon = QIcon(str(folders.PLUGIN / "icons" / "explore.svg"))
    action = QAction(icon, tr("Explore a rail freight plan"), iface.mainWindow())
    action.setObjectName("rffaExplore")
    action.setCheckable(True)
    switch = _Switch(iface, action)
    action.triggered.connect(switch.turn)
    iface.addToolBarIcon(action)
    iface.addPluginToMenu("RFFA", action)
    yield
    switch.turn(on=False)
    iface.removePluginMenu("RFFA", action)
    iface.removeToolBarIcon(action)
    action.deleteLater()


class _Switch:
    def __init__(self, iface: Any, action: QAction) -> None:
        self._iface, self._action = iface, action
        self._tool: Any = None

    def turn(self, on: bool) -> None:
        if self._tool is not None:
            self._iface.mapCanvas().unsetMapTool(self._tool)
            self._tool.deleteLater()
            self._tool = None
        if on and (plan := self._plan()):
            from .explore_tool import ExploreTool

            self._tool = ExploreTool(self._iface, plan)
            self._tool.setAction(self._action)
            self._iface.mapCanvas().setMapTool(self._tool)
        else:
            self._action.setChecked(False)

    def _plan(self) -> str:
        """That of the current layer, of the topmost flows in sight, or of the last run."""
        layers = [self._iface.activeLayer(), *QgsProject.instance().layerTreeRoot().checkedLayers()]
        own = [layer.customProperty(PLAN_PROPERTY, "") for layer in layers if layer is not None]
        # Another run's plan would not match the flows, so if theirs has gone the user is asked.
        plan = str(next(filter(None, own), latest_plan()))
        if Path(plan).is_file():
            return plan
        window, title = self._iface.mainWindow(), tr("Choose the plan to explore")
        return str(QFileDialog.getOpenFileName(window, title, "", plan_files())[0])
