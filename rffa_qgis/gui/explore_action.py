"""The button that turns the map tool on. The tool itself is loaded only when that is pressed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog

from ...core.text import tr
from ..common import folders
from ..parameters.declare import plan_files
from ..parameters.saved_plan import latest_plan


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
    iface.currentLayerChanged.connect(switch.follow)
    yield
    iface.currentLayerChanged.disconnect(switch.follow)
    switch.turn(on=False)
    iface.removePluginMenu("RFFA", action)
    iface.removeToolBarIcon(action)
    action.deleteLater()


class _Switch:
    """Turns the tool on and off, with the plan of the flows that the user is looking at."""

    def __init__(self, iface: Any, action: QAction) -> None:
        self._iface, self._action = iface, action
        self._tool: Any = None

    def turn(self, on: bool) -> None:
        self._open((self._usual_plan() or self._ask()) if on else "")

    def follow(self, layer: Any) -> None:
        """To the plan of a layer that is selected while the tool is on."""
        if self._tool is None or self._iface.mapCanvas().mapTool() is not self._tool:
            return
        from .layer_plans import first_that_fits, is_flows, own_plan

        if is_flows(layer) and not first_that_fits(layer, self._tool.plan):
            if plan := own_plan(layer):
                self._open(plan)
            else:
                self._warn(self._tool.plan, layer)

    def _open(self, plan: str) -> None:
        if self._tool is not None:
            self._iface.mapCanvas().unsetMapTool(self._tool)
            self._tool.deleteLater()
            self._tool = None
        if plan:
            from .explore_tool import ExploreTool

            self._tool = ExploreTool(self._iface, plan)
            self._tool.setAction(self._action)
            self._tool.another_plan_wanted.connect(self._change)
            self._iface.mapCanvas().setMapTool(self._tool)
        else:
            self._action.setChecked(False)

    def _change(self) -> None:
        if plan := self._ask():
            self._open(plan)

    def _flows(self) -> Any:
        """The current layer, or the topmost flows in sight; None if there are none."""
        from .layer_plans import is_flows

        layers = [self._iface.activeLayer(), *QgsProject.instance().layerTreeRoot().checkedLayers()]
        return next(filter(is_flows, layers), None)

    def _usual_plan(self) -> str:
        from .layer_plans import own_plan

        if (flows := self._flows()) is not None:
            return own_plan(flows)
        return latest_plan() if Path(latest_plan()).is_file() else ""

    def _ask(self) -> str:
        from .layer_plans import file_of, first_that_fits

        flows, title, folder = self._flows(), tr("Choose the plan to explore"), ""
        if flows is not None:
            title = tr("Choose the plan of “{layer}”").format(layer=flows.name())
            folder = str(file.parent) if (file := file_of(flows)) else ""
        plan = QFileDialog.getOpenFileName(self._iface.mainWindow(), title, folder, plan_files())[0]
        if plan and flows is not None and not first_that_fits(flows, plan):
            self._warn(plan, flows)
        return str(plan)

    def _warn(self, plan: str, flows: Any) -> None:
        text = tr("“{plan}” has other tonnes than “{layer}”. Press “Another plan…”.")
        text = escape(text.format(plan=Path(plan).name, layer=flows.name()))
        self._iface.messageBar().pushMessage("RFFA", text, Qgis.MessageLevel.Warning)
