"""A run in the background leaves the project and its layers to the main thread."""

import threading

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop
from toolbox import Log, diamond, rows, saved

from rffa.rffa_qgis.common.input_layers import ProjectLayers

PROTECTED = {
    QgsMapLayer: "id name source providerType metadata",
    QgsVectorLayer: "fields subsetString isModified dataProvider vectorJoins storageType",
    QgsProject: "mapLayers",
}


def test_no_method_of_an_input_layer_is_called_from_the_background(tmp_path, monkeypatch):
    given, project, strays = diamond(METHOD=2), QgsProject.instance(), []
    given["LINES"] = QgsVectorLayer(saved(given["LINES"], tmp_path / "lines.gpkg"))
    given["DEMAND"] = QgsVectorLayer(saved(given["DEMAND"], tmp_path / "demand.csv"))
    owned = [project, *project.addMapLayers([given[n] for n in ("LINES", "STATIONS", "DEMAND")])]
    given.update(FLOWS=str(tmp_path / "flows.gpkg"), REPORT=str(tmp_path / "report.html"))

    def watched(each, name):
        method = getattr(each, name)

        def call(*arguments):
            if threading.current_thread() is not threading.main_thread():
                strays.append(name)
            return method(*arguments)

        return call

    for kind, names in PROTECTED.items():
        for each in (each for each in owned if isinstance(each, kind)):
            for name in names.split():
                monkeypatch.setitem(vars(each), name, watched(each, name))
    context, log, loop = QgsProcessingContext(), Log(), QEventLoop()
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById("rffa:assign")
    task = QgsProcessingAlgRunnerTask(algorithm, given, context, log)
    task.executed.connect(loop.quit)
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert len(rows(given["FLOWS"])) == 8
    assert strays == []


def test_a_file_that_is_loaded_during_a_run_counts_as_open(tmp_path):
    files = ProjectLayers(QgsProject.instance())
    path = saved(diamond()["LINES"], tmp_path / "lines.gpkg")
    QgsProject.instance().addMapLayer(QgsVectorLayer(path))
    assert files.paths == {path}
