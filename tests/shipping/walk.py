"""A new user's first quarter of an hour, run inside the desktop by ``qgis --code``.

Each step is a generator that yields what it waits for. What is seen goes into seen.json, and
screenshots go beside it.
"""

import gc
import json
import os
import sys
import time
import traceback
from pathlib import Path

import processing
import pyplugin_installer
import qgis.utils
from qgis.core import QgsApplication, QgsProcessingUtils, QgsProject
from qgis.gui import QgsMessageBarItem
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QCheckBox,
    QDockWidget,
    QGroupBox,
    QLabel,
    QPushButton,
    QScrollArea,
    QTextEdit,
    QTreeView,
    QTreeWidget,
    QWidget,
)
from qgis.utils import iface

FOLDER = Path(os.environ["WALK_FOLDER"])
PATIENCE = 900  # seconds for one wait; it only ends a walk that hangs
ENDLESS = {"METHOD": 1, "COOLING_FACTOR": 0.999999}
seen = {"errors": []}


def pause(seconds=1.0):
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end


def photograph(widget, name):
    widget.grab().save(str(FOLDER / f"{name}.png"))


def log_of(dialog):
    return dialog.findChild(QTextEdit, "txtLog").toPlainText()


def has_ended(dialog):
    return lambda: any(end in log_of(dialog) for end in ("' finished", "Execution failed"))


def layers():
    return {layer.name(): layer for layer in QgsProject.instance().mapLayers().values()}


def algorithms():
    registry = QgsApplication.processingRegistry()
    return [each for each in registry.algorithms() if each.id().startswith("rffa:")]


def offers():
    items = iface.messageBar().findChildren(QgsMessageBarItem)
    return [item for item in items if item.title() == "RFFA" and item.isVisible()]


def dialog_of(algorithm, height=760):
    dialog = processing.createAlgorithmDialog(f"rffa:{algorithm}")
    dialog.show()
    dialog.resize(900, height)
    return dialog


def filled_in(dialog):
    """The dialog's texts and layers, with layers by name."""
    names = {layer.id(): name for name, layer in layers().items()}
    values = {name: each.parameterValue() for name, each in dialog.mainWidget().wrappers.items()}
    texts = {name: value for name, value in values.items() if value and isinstance(value, str)}
    return {name: names.get(text, text) for name, text in texts.items()}


def look_at(algorithm, picture, height=760):
    """Opens its dialog, and notes what that comes filled in with."""
    dialog = dialog_of(algorithm, height)
    yield pause()
    seen[f"{algorithm}'s dialog"] = filled_in(dialog)
    photograph(dialog, picture)
    return dialog


def run(dialog):
    QTimer.singleShot(0, dialog.runButton().click)
    yield has_ended(dialog)
    yield pause()


def solver_processes():
    commands = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            commands.append(path.read_bytes().decode(errors="replace"))
        except OSError:
            continue
    profile = QgsApplication.qgisSettingsDirPath()
    return [command for command in commands if "launch.py" in command and profile in command]


def install_the_zip():
    iface.mainWindow().resize(1280, 800)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    pyplugin_installer.instance().installFromZipFile(os.environ["WALK_ZIP"])
    iface.actionNewProject().trigger()
    toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.searchBox.setText("RFFA")
    toolbox.findChild(QTreeView).expandAll()
    yield offers
    yield pause()
    seen["algorithms"] = sorted(each.name() for each in algorithms())
    seen["offer"] = offers()[0].text()
    seen["refusal"] = QgsApplication.processingRegistry().algorithmById("rffa:assign").canExecute()
    photograph(iface.mainWindow(), "offer")


def install_the_solver():
    offers()[0].findChild(QPushButton).click()
    windows = QApplication.topLevelWidgets()
    (dialog,) = (each for each in windows if "install the solver" in each.windowTitle().lower())
    yield lambda: "Compiling" in log_of(dialog) or has_ended(dialog)()
    photograph(dialog, "installing")
    yield has_ended(dialog)
    seen["install"] = log_of(dialog)
    yield pause()
    seen["announced"] = [item.text() for item in iface.messageBar().items()]
    photograph(dialog, "installed")
    dialog.close()


def load_the_sample():
    dialog = dialog_of("sample", 420)
    yield from run(dialog)
    dialog.close()
    iface.messageBar().clearWidgets()
    yield pause(2)
    seen["sample"] = sorted(layers())
    photograph(iface.mainWindow(), "sample")


def cancel_a_run():
    dialog = dialog_of("assign")
    dialog.setParameters(ENDLESS)
    dialog.runButton().click()
    yield lambda: "The demand has" in log_of(dialog) or has_ended(dialog)()
    seen["solvers before cancel"] = len(solver_processes())
    dialog.cancelButton().click()
    yield has_ended(dialog)
    yield pause()
    seen["solvers after cancel"] = len(solver_processes())
    seen["cancel"], seen["layers after cancel"] = log_of(dialog), sorted(layers())
    photograph(dialog, "cancelled")
    dialog.close()


def assign():
    dialog = yield from look_at("assign", "dialog", 900)
    yield from run(dialog)
    seen["assign"] = log_of(dialog)
    seen["renderers"] = {n: v.renderer().type() for n, v in layers().items() if v.isSpatial()}
    ticked = QgsProject.instance().layerTreeRoot().checkedLayers()
    seen["shown"] = [layer.name() for layer in ticked if layer.isSpatial()]
    photograph(dialog, "log")
    dialog.close()
    iface.mainWindow().findChild(QDockWidget, "ResultsViewer").hide()
    iface.layerTreeView().expandAll()
    iface.messageBar().clearWidgets()
    yield pause(3)
    photograph(iface.mainWindow(), "flows")


def click_on(point, picture, modifier=Qt.KeyboardModifier.NoModifier):
    """Notes the panel's words and its number of shipments."""
    canvas = iface.mapCanvas()
    panel = iface.mainWindow().findChild(QDockWidget, "rffaExplorePanel")
    words, pixel = panel.findChild(QLabel), canvas.getCoordinateTransform().transform(point)
    before, place = words.text(), QPoint(round(pixel.x()), round(pixel.y()))
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, modifier, place)
    yield lambda: words.text() != before and "Click a" not in words.text()
    yield pause(2)
    seen[picture] = words.text(), panel.findChild(QTreeWidget).topLevelItemCount()
    photograph(iface.mainWindow(), picture)


def explore():
    window, before = iface.mainWindow(), sorted(layers())
    toolbox = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.hide()
    window.findChild(QAction, "rffaExplore").trigger()
    yield pause(2)
    station = next(layers()["stations"].getFeatures("id = 'WUHAN'"))
    yield from click_on(station.geometry().asPoint(), "station")
    band = max(layers()["Flows"].getFeatures(), key=lambda arc: arc["volume"] * arc["length_km"])
    middle = band.geometry().centroid().asPoint()
    yield from click_on(middle, "band", Qt.KeyboardModifier.ShiftModifier)
    iface.actionPan().trigger()
    yield pause()
    panels = window.findChildren(QDockWidget, "rffaExplorePanel")
    seen["left by exploring"] = [len(panels), len(solver_processes()), sorted(layers()) != before]
    toolbox.show()


def unfold_the_groups():
    dialog = dialog_of("assign")
    dialog.setParameters({"CAPACITY_FACTOR": 365, "TRAIN_LOAD": 5000})
    box = dialog.findChild(QGroupBox, "grpAdvanced")
    groups = [each for each in box.children() if isinstance(each, QGroupBox)]
    for each in (box, groups[1]):
        each.setProperty("collapsed", False)
    yield pause()
    dialog.mainWidget().findChild(QScrollArea).verticalScrollBar().setValue(box.y())
    seen["groups"] = [each.title() for each in groups]
    photograph(dialog, "groups")
    box.setProperty("collapsed", True)
    dialog.close()


def change_ones_mind():
    dialog = dialog_of("assign")
    lines = layers()["lines"]
    lines.selectAll()
    dialog.setParameters({"STATION_NAME_FIELD": "name_zh", "CAPACITY_FIELD": "fid"})
    widget = dialog.mainWidget().wrappers["LINES"].wrappedWidget()
    widget.findChild(QCheckBox).click()  # Selected features only
    dialog.setParameters({"DEMAND_FILE": str(FOLDER / "demand.csv")})
    yield pause()
    seen["changed dialog"] = filled_in(dialog)
    lines.removeSelection()
    dialog.close()


def close_a_running_dialog():
    count, dialog = len(QgsProject.instance().mapLayers()), dialog_of("assign")
    dialog.runButton().click()
    dialog.close()
    del dialog
    yield pause(0.3)
    gc.collect()
    yield lambda: len(QgsProject.instance().mapLayers()) > count
    seen["layers from a closed dialog"] = len(QgsProject.instance().mapLayers()) - count


def look_at_the_other_dialogs():
    analyses = sorted(each.name() for each in algorithms() if each.groupId() == "analyse")
    for name in ("checknetwork", "gravitydemand", *analyses):
        dialog = yield from look_at(name, f"dialog-{name}")
        dialog.close()


def make_a_map():
    dialog = yield from look_at("flowmap", "dialog-flowmap", 560)
    yield from run(dialog)
    dialog.close()
    (designer,) = iface.openLayoutDesigners()
    layout = designer.layout()
    designer.window().resize(1280, 860)
    yield pause()
    designer.view().zoomFull()
    yield pause(6)
    seen["layout"] = [type(item).__name__ for item in layout.items()]
    photograph(designer.window(), "layout")
    designer.close()


def run_a_batch():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("rffa:assign")
    dialog = BatchAlgorithmDialog(algorithm, parent=iface.mainWindow())
    dialog.show()
    dialog.resize(1200, 500)
    panel, context = dialog.mainWidget(), processing.tools.dataobjects.createContext()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    panel.addRow()
    inputs = {name.upper(): layers()[name].id() for name in ("lines", "stations", "demand")}
    for row, factor in enumerate((0.5, 0.8)):
        for name, value in {**inputs, "DEMAND_FACTOR": factor}.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["FLOWS"])
        output.setValue(str(Path(QgsProcessingUtils.tempFolder(), f"batch{row}.gpkg")))
    yield pause()
    photograph(dialog, "batch")
    QTimer.singleShot(0, dialog.runButton().click)
    yield lambda: "Batch execution completed" in log_of(dialog)
    yield pause()
    made = [v for v in QgsProject.instance().mapLayers().values() if "batch" in v.source()]
    seen["batch"] = [layer.renderer().type() for layer in made]
    photograph(dialog, "batch-log")
    dialog.close()


def open_the_options():
    def look():
        options = QApplication.activeModalWidget()
        page = next(w for w in options.findChildren(QWidget) if type(w).__name__ == "ConfigDialog")
        page.tree.scrollTo(next(v for k, v in page.items.items() if "RFFA" in k.name).index())
        QApplication.processEvents()
        seen["settings"] = [setting.name for setting in page.items if "RFFA" in setting.name]
        photograph(options, "options")
        options.reject()

    QTimer.singleShot(3000, look)
    QTimer.singleShot(0, lambda: iface.showOptionsDialog(currentPage="processingOptions"))
    yield lambda: "settings" in seen
    yield pause()


def reload_the_plugin():
    idle, running = dialog_of("sample"), dialog_of("assign")
    running.setParameters(ENDLESS)
    running.runButton().click()
    yield lambda: "The demand has" in log_of(running)
    iface.mainWindow().findChild(QAction, "rffaExplore").trigger()
    qgis.utils.unloadPlugin("rffa")
    seen["left when unloaded"] = [idle.isVisible(), len(solver_processes())]
    seen["algorithms when unloaded"] = len(algorithms())
    left = [module for name, module in sys.modules.items() if name.startswith("rffa.")]
    seen["modules when unloaded"] = [m.__name__ for m in left if not hasattr(m, "__path__")]
    qgis.utils.loadPlugin("rffa")
    qgis.utils.startPlugin("rffa")
    yield pause()
    seen["offers after reload"] = len(offers())
    dialog = dialog_of("assign")
    seen["as last run"] = dialog.mainWidget().wrappers["DEMAND_FACTOR"].parameterValue()
    next(b for b in dialog.messageBar().findChildren(QPushButton) if b.text() == "Reset").click()
    seen["assign's dialog after reload"] = filled_in(dialog)
    yield from run(dialog)
    seen["assign after reload"] = log_of(dialog)
    dialog.close()


def walk():
    before = set(sys.modules)
    yield from install_the_zip()
    yield from install_the_solver()
    yield from load_the_sample()
    yield from cancel_a_run()
    yield from assign()
    yield from explore()
    yield from look_at_the_other_dialogs()
    yield from make_a_map()
    yield from run_a_batch()
    yield from unfold_the_groups()
    yield from change_ones_mind()
    yield from close_a_running_dialog()
    yield from open_the_options()
    yield from reload_the_plugin()
    seen["imported"] = sorted({name.partition(".")[0] for name in set(sys.modules) - before})


def advance(steps, is_ready=lambda: True, since=None):
    try:
        if is_ready():
            is_ready, since = next(steps), time.monotonic()
        elif time.monotonic() - since > PATIENCE:
            steps.throw(TimeoutError())
        QTimer.singleShot(100, lambda: advance(steps, is_ready, since))
    except StopIteration:
        leave()
    except Exception:
        seen["errors"].append(traceback.format_exc())
        QApplication.primaryScreen().grabWindow(0).save(str(FOLDER / "stuck.png"))
        leave()


def leave():
    (FOLDER / "seen.json").write_text(json.dumps(seen, indent=1))
    os._exit(0)  # without asking whether to save the project


sys.excepthook = lambda *error: seen["errors"].append("".join(traceback.format_exception(*error)))
QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
QTimer.singleShot(1000, lambda: advance(walk()))
