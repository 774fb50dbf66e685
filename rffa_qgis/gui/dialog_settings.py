"""Filling a dialog in: from the settings file chosen in it, or from the project's last run."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsProcessingContext, QgsProcessingFeedback, QgsProject
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QPushButton

from ...core.errors import InputError
from ...core.text import join_list, join_sentences, tr
from ..common.run import Run
from ..parameters.settings_file import LAYER_TYPES, read_settings, settings_of, value_of
from ..parameters.settings_output import last_settings


class DialogSettings(QObject):
    """Lives as long as the dialog. ``preselect`` fills in what a first dialog would have."""

    def __init__(
        self, dialog: Any, widgets: Mapping[str, Any], preselect: Callable[[], None]
    ) -> None:
        super().__init__(dialog)
        self._algorithm, self._bar = dialog.algorithm(), dialog.messageBar()
        self._widgets, self._preselect = widgets, preselect
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        self._parameters = {
            p.name(): p for p in settings_of(self._algorithm) if p.name() in widgets
        }
        self._fill_from_project()
        if "LINES" in widgets:  # any other entry has no room for what the file holds
            widgets["SETTINGS"].widgetValueHasChanged.connect(self._fill_from_file)

    def _fill_from_project(self) -> None:
        project = QgsProject.instance()
        last = last_settings(project)
        if "LINES" not in self._widgets and Path(str(last.get("SETTINGS"))).is_file():
            self._widgets["SETTINGS"].setParameterValue(last["SETTINGS"], self._context)
        last = {name: value for name, value in last.items() if name in self._parameters}
        layers = [name for name in last if self._parameters[name].type() in LAYER_TYPES]
        loaded = {name: last[name] for name in layers if project.mapLayer(str(last[name]))}
        values = {**self._checked(last, Path())[0], **loaded}
        # A layer that was not given, or is gone, stays as it was preselected, and so do its fields.
        absent = {name for name in layers if not values.get(name)}
        values = {n: v for n, v in values.items() if not absent & {n, self._layer_of(n)}}
        if any(value is not None for value in values.values()):
            self._fill(values)
            message = self._bar.createMessage(tr("Filled in as last run in this project."))
            message.layout().addWidget(button := QPushButton(tr("Reset")))
            button.clicked.connect(self._reset)
            self._bar.pushWidget(message, Qgis.MessageLevel.Info, 0)

    def _reset(self) -> None:
        self._fill(dict.fromkeys(self._parameters))
        self._preselect()
        self._bar.clearWidgets()

    def _fill_from_file(self) -> None:
        """Once the dialog has all of it, the file is let go. Or else a value that the user puts
        back to its default would come from the file again.
        """
        path = Path(self._widgets["SETTINGS"].parameterValue() or "")
        with suppress(OSError):
            if path.is_file():  # not while its name is being typed
                self._bar.clearWidgets()
                if problems := self._take(path):
                    self._bar.pushMessage(join_sentences(problems), Qgis.MessageLevel.Warning, 0)
                    return
                self._widgets["SETTINGS"].setParameterValue(None, self._context)
                text = tr("Filled in from “{file}”.").format(file=path.name)
                self._bar.pushMessage(text, Qgis.MessageLevel.Success, 0)

    def _take(self, path: Path) -> list[str]:
        """Returns a sentence for each thing that the dialog could not take."""
        try:
            values, problems = self._checked(read_settings(path), path.parent)
        except InputError as error:
            return [str(error)]
        self._fill({**dict.fromkeys(self._parameters), **values})
        shown = self._run({name: self._widgets[name].parameterValue() for name in values})
        lost = [shown.label(name) for name in values if not _agree(shown, self._run(values), name)]
        text = tr("The dialog cannot show {settings}, which the run will take from the file.")
        return problems or ([text.format(settings=join_list(lost))] if lost else [])

    def _checked(self, stored: Mapping[str, Any], folder: Path) -> tuple[dict[str, Any], list[str]]:
        values, problems = {}, []
        for name in (name for name in self._parameters if name in stored):
            try:
                values[name] = value_of(self._run({}), name, stored[name], folder)
            except InputError as error:
                problems.append(str(error))
        return values, problems

    def _fill(self, values: Mapping[str, Any]) -> None:
        """Layers first, as a new layer changes the choice of fields. None gives the default."""
        for name in sorted(values, key=lambda n: self._parameters[n].type() not in LAYER_TYPES):
            value = self._parameters[name].defaultValue() if values[name] is None else values[name]
            self._widgets[name].setParameterValue(value, self._context)

    def _layer_of(self, name: str) -> str:
        parameter = self._parameters[name]
        return str(parameter.parentLayerParameterName()) if parameter.type() == "field" else ""

    def _run(self, values: dict[str, Any]) -> Run:
        return Run(self._algorithm, values, self._context, QgsProcessingFeedback())


def _agree(shown: Run, wanted: Run, name: str) -> bool:
    """A list of fields drops a name that its layer lacks, and a number's box rounds."""
    kind = shown.algorithm.parameterDefinition(name).type()
    if kind == "field":
        return {*map(str.lower, shown.fields(name))} == {*map(str.lower, wanted.fields(name))}
    return kind != "number" or shown.number(name) == wanted.number(name)
