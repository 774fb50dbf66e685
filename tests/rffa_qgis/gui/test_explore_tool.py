"""The map tool's wiring. The desktop's walk clicks with a real mouse."""

import time
from types import SimpleNamespace

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt
from qgis.PyQt.QtWidgets import QLabel, QMainWindow
from toolbox import diamond, run

from rffa.rffa_qgis.gui.explore_tool import ExploreTool

_PATIENCE = 600  # seconds; it only ends a test that hangs


@pytest.fixture
def desktop():
    window, canvas, bar = QMainWindow(), QgsMapCanvas(), QgsMessageBar()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))  # not the plan's
    canvas.setExtent(QgsRectangle(-1e4, -1e5, 2.4e5, 1e5))
    yield SimpleNamespace(
        mainWindow=lambda: window,
        mapCanvas=lambda: canvas,
        messageBar=lambda: bar,
        addDockWidget=window.addDockWidget,
        removeDockWidget=window.removeDockWidget,
    )
    canvas.unsetMapTool(canvas.mapTool())


def wait_for(condition):
    end = time.monotonic() + _PATIENCE
    while not condition():
        assert time.monotonic() < end
        QCoreApplication.processEvents()
        time.sleep(0.01)


def test_a_click_made_while_the_plan_loads_is_answered_and_drawn(desktop, tmp_path):
    canvas, plan = desktop.mapCanvas(), run("assign", **diamond(PLAN=str(tmp_path / "a.rffa")))
    items, tool, drawn = len(canvas.scene().items()), ExploreTool(desktop, plan["PLAN"]), []
    canvas.setMapTool(tool)
    tool.overlay.drawn.connect(lambda: drawn.append(True))
    dogwood = canvas.getCoordinateTransform().transform(222_639, 0).toQPointF().toPoint()
    release, left = QEvent.Type.MouseButtonRelease, Qt.MouseButton.LeftButton
    tool.canvasReleaseEvent(QgsMapMouseEvent(canvas, release, dogwood, left))
    wait_for(lambda: drawn)
    words = desktop.mainWindow().findChild(QLabel).text()
    assert words == "<b>Freight bound for Dogwood</b><br>Shipments: 2, with 140 t."
    assert canvas.grab().toImage().pixelColor(9, 9).lightness() > 240  # a veil, not a blackout
    canvas.unsetMapTool(tool)
    assert len(canvas.scene().items()) == items


def test_a_file_that_is_no_plan_is_explained_and_ends_the_tool(desktop, tmp_path):
    (path := tmp_path / "notes.rffa").write_text("no plan")
    tool = ExploreTool(desktop, str(path))
    desktop.mapCanvas().setMapTool(tool)
    wait_for(lambda: desktop.mapCanvas().mapTool() is None)
    assert "notes.rffa" in desktop.messageBar().currentItem().text()
