"""How a run ends in the dialog of “Make a flow map”."""

from types import SimpleNamespace

import pytest
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsLayoutView
from qgis.PyQt.QtWidgets import QProgressBar, QTextEdit, QWidget
from toolbox import diamond, run


@pytest.fixture
def opened(qgis_iface, monkeypatch):
    """The layouts that the desktop is asked to open."""
    layouts, window, view = [], QWidget(), QgsLayoutView()

    def open_designer(layout):
        layouts.append(layout)
        view.setCurrentLayout(layout)
        return SimpleNamespace(window=lambda: window, view=lambda: view)

    monkeypatch.setattr(qgis_iface, "openLayoutDesigner", open_designer, raising=False)
    return layouts


def pressed_run(open_dialog, path, flows=None, **more):
    flows = QgsProject.instance().addMapLayer(flows or run("assign", **diamond())["FLOWS"])
    dialog = open_dialog("flowmap", {"FLOWS": flows.id(), "OUTPUT": str(path), **more})
    dialog.runButton().click()
    QgsApplication.processEvents()
    assert dialog.findChild(QTextEdit, "txtLog").isVisible()
    return dialog


def test_it_ends_on_a_full_bar_with_a_link_and_the_layout(open_dialog, opened, tmp_path):
    dialog = pressed_run(open_dialog, tmp_path / "a #1.pdf", TITLE="Ore")
    assert dialog.findChild(QProgressBar, "progressBar").value() == 100
    assert '/a%20%231.pdf">a #1.pdf</a>' in dialog.messageBar().currentItem().text()
    assert [layout.name() for layout in opened] == ["Ore"]


def test_without_a_layout_there_is_still_the_link(open_dialog, opened, tmp_path):
    dialog = pressed_run(open_dialog, tmp_path / "a.pdf", FILE_ONLY=True)
    assert "a.pdf</a>" in dialog.messageBar().currentItem().text()
    assert opened == []


def test_a_failed_run_shows_its_log_and_claims_no_map(open_dialog, opened, tmp_path):
    dialog = pressed_run(open_dialog, tmp_path / "a.pdf", flows=diamond()["LINES"])
    assert "Execution failed" in dialog.findChild(QTextEdit, "txtLog").toPlainText()
    assert (dialog.messageBar().currentItem(), opened) == (None, [])
