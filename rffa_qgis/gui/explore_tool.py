"""The map tool: click a station to see its tree, or a band to see whose freight it is."""

from __future__ import annotations

from contextlib import ExitStack
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapMouseEvent, QgsMapTool
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal

from ...core.errors import RffaError
from ...core.text import tr
from ...core.worker.requests import Click, ExploreRequest
from ..styles.bands import WIDEST_MM
from .explore_overlay import AnswerOverlay
from .explore_panel import ExplorePanel
from .explore_session import ExploreSession, Reply

_REACH_MM = 1.5
_MM_PER_INCH = 25.4


class _Press(NamedTuple):
    point: QgsPointXY
    bands_only: bool


class ExploreTool(QgsMapTool):
    """Its worker, panel and overlay exist only while it is the canvas's tool."""

    another_plan_wanted = pyqtSignal()

    def __init__(self, iface: Any, plan: str) -> None:
        super().__init__(iface.mapCanvas())
        self._iface, self.plan, self._parts = iface, plan, ExitStack()
        self._crs = QgsCoordinateReferenceSystem()
        self._is_busy, self._is_cleared = True, False
        self._waiting: _Press | None = None  # only the last of the clicks made meanwhile
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def activate(self) -> None:
        super().activate()
        self._is_busy, self._waiting = True, None
        try:
            self._session = ExploreSession()
        except RffaError as error:
            self._fail(str(error))
            return
        self._parts.callback(self._session.close)
        self._session.failed.connect(self._fail)
        self._session.ask(ExploreRequest(self.plan), self._loaded)
        self.overlay = AnswerOverlay(self.canvas())
        self._parts.callback(self.overlay.close)
        self._add_panel()
        for signal in (QgsProject.instance().cleared, self._panel.closed):
            signal.connect(self._leave)
            self._parts.callback(signal.disconnect, self._leave)

    def deactivate(self) -> None:
        self._parts.close()
        super().deactivate()

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        self._is_cleared = event.button() == Qt.MouseButton.RightButton
        if self._is_cleared:
            self._waiting = None
            self._invite(tr("Click a station or a band"))
        elif event.button() == Qt.MouseButton.LeftButton:
            has_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._waiting = _Press(event.mapPoint(), has_shift)
            self._ask()

    def _add_panel(self) -> None:
        self._panel = ExplorePanel(Path(self.plan).name, self._iface.mainWindow())
        self._panel.change_plan.clicked.connect(self.another_plan_wanted)
        self._panel.tell(tr("Loading the plan…"))
        # As a tab over the toolbox: beneath it and the results, a few rows were all that fitted.
        self._iface.addTabifiedDockWidget(
            Qt.DockWidgetArea.RightDockWidgetArea, self._panel, ["ProcessingToolbox"], True
        )
        window = self._iface.mainWindow()
        window.resizeDocks([self._panel], [window.height()], Qt.Orientation.Vertical)
        self._parts.callback(self._panel.deleteLater)
        self._parts.callback(self._iface.removeDockWidget, self._panel)

    def _loaded(self, reply: Reply) -> None:
        self._crs, self._is_busy = QgsCoordinateReferenceSystem.fromWkt(reply.content), False
        self._invite(tr("Click a station or a band"))
        self._ask()

    def _ask(self) -> None:
        if self._is_busy or self._waiting is None:
            return
        click, self._waiting = self._waiting, None
        try:
            request = self._request(click)
        except QgsCsException:
            self._invite(tr("No freight here"))
        else:
            self._is_busy = True
            self._session.ask(request, self._answered)

    def _request(self, click: _Press) -> Click:
        settings = self.canvas().mapSettings()
        to_plan = QgsCoordinateTransform(
            settings.destinationCrs(), self._crs, QgsProject.instance()
        )
        step = settings.mapUnitsPerPixel() * settings.outputDpi() / _MM_PER_INCH
        point = to_plan.transform(click.point)
        mm = point.distance(to_plan.transform(click.point.project(step, 45)))
        return Click(point.x(), point.y(), _REACH_MM * mm, WIDEST_MM * mm, click.bands_only)

    def _answered(self, reply: Reply) -> None:
        self._is_busy = False
        if self._waiting is not None or self._is_cleared:
            self._ask()
        elif reply.content is None:
            self._invite(tr("No freight here"))
        else:
            self.overlay.show(reply.table)
            self._panel.tell(**reply.content)

    def _invite(self, title: str) -> None:
        how = tr(
            "A station shows its tree, and a band whose freight it is. Hold Shift to pick only"
            " bands. Right-click to clear."
        )
        self.overlay.show(None)
        self._panel.tell(title, how)

    def _fail(self, message: str) -> None:
        self._iface.messageBar().pushMessage("RFFA", escape(message), Qgis.MessageLevel.Warning, 0)
        QTimer.singleShot(0, self._leave)  # the canvas may still be turning the tool on

    def _leave(self) -> None:
        self.canvas().unsetMapTool(self)
