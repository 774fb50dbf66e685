"""The map tool's wiring. The desktop's walk clicks with a real mouse."""

import time
from types import SimpleNamespace

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QLabel, QMainWindow, QPushButton, QTreeWidget
from toolbox import demand, diamond, run

from rffa.rffa_qgis.gui.explore_action import _Switch
from rffa.rffa_qgis.gui.explore_panel import ExplorePanel
from rffa.rffa_qgis.gui.explore_tool import ExploreTool
from rffa.rffa_qgis.gui.layer_plans import own_plan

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
        addTabifiedDockWidget=lambda area, dock, *_: window.addDockWidget(area, dock),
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
    assert words == (
        "<b>Freight bound for Dogwood</b><br>Shipments: 2, with 140 t.<br>The fullest link on the"
        " way is Birch → Dogwood. Its load is 60% of its capacity: 60 of 100 t."
    )
    assert canvas.grab().toImage().pixelColor(9, 9).lightness() > 240  # a veil, not a blackout
    canvas.unsetMapTool(tool)
    assert len(canvas.scene().items()) == items


def test_the_smallest_panel_shows_ten_rows_with_their_numbers_whatever_the_names():
    panel, name = ExplorePanel("a.rffa", None), "Terminal Marítimo de Ponta da Madeira " * 3
    panel.tell("Title", "", [(name, name, "Iron ore", 123_456_789)] * 25, [4321] * 25)
    panel.resize(1, 1)
    panel.show()
    QCoreApplication.processEvents()
    rows = panel.findChild(QTreeWidget)
    for column, text in ((3, "123,456,789"), (4, "4,321")):
        cell = rows.visualRect(tenth := rows.model().index(9, column))
        assert tenth.data() == text
        assert rows.viewport().rect().contains(cell)
        assert cell.width() > rows.fontMetrics().horizontalAdvance(text)
    panel.tell("Title", "", [("A", "B", "", 5)])
    assert [rows.isColumnHidden(column) for column in (2, 3, 4)] == [True, False, True]


def test_a_file_that_is_no_plan_is_explained_and_ends_the_tool(desktop, tmp_path):
    (path := tmp_path / "notes.rffa").write_text("no plan")
    tool = ExploreTool(desktop, str(path))
    desktop.mapCanvas().setMapTool(tool)
    wait_for(lambda: desktop.mapCanvas().mapTool() is None)
    assert "notes.rffa" in desktop.messageBar().currentItem().text()


def batch_run(flows, plan, tonnes):
    """Its flows, opened from their file, so that nothing says which plan they are of."""
    run("assign", **diamond(FLOWS=str(flows), PLAN=str(plan), DEMAND=demand(("A", "D", tonnes))))
    return QgsVectorLayer(str(flows), flows.stem)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_layers_plan_is_the_one_with_its_tonnes(tmp_path, suffix):
    low = batch_run(tmp_path / f"low.{suffix}", tmp_path / "2.rffa", 10 / 3)
    high = batch_run(tmp_path / f"high.{suffix}", tmp_path / "1.rffa", 90)
    (tmp_path / "low.rffa").write_text("no plan")
    low.setSubsetString("volume > 0")
    assert [own_plan(low), own_plan(high)] == [str(tmp_path / f"{n}.rffa") for n in (2, 1)]
    batch_run(tmp_path / "later.gpkg", tmp_path / "2.rffa", 50)
    assert own_plan(low) == ""


def test_the_tool_asks_for_a_plan_that_it_cannot_find_and_changes_it(
    desktop, tmp_path, monkeypatch
):
    (tmp_path / "plans").mkdir()
    plans = [str(tmp_path / "plans" / f"{name}.rffa") for name in ("low", "high")]
    low = batch_run(tmp_path / "low.gpkg", plans[0], 10)
    high = batch_run(tmp_path / "high.gpkg", plans[1], 90)  # the last run
    answers = [plans[0], "", plans[1]]
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (answers.pop(0), ""))
    desktop.activeLayer = lambda: low
    switch, canvas, bar = _Switch(desktop, QAction()), desktop.mapCanvas(), desktop.messageBar()

    def press_another_plan():
        desktop.mainWindow().findChildren(QPushButton)[-1].click()

    switch.turn(on=True)
    press_another_plan()  # and cancel
    assert (canvas.mapTool().plan, bar.currentItem()) == (plans[0], None)
    switch.follow(high)
    assert canvas.mapTool().plan == plans[1]
    switch.follow(low)  # which remembers the answer
    assert canvas.mapTool().plan == plans[0]
    press_another_plan()
    assert canvas.mapTool().plan == plans[1]
    assert "“high.rffa” has other tonnes than “low”" in bar.currentItem().text()
