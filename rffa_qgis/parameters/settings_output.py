"""Writing a run's inputs down: in a settings file, and in the project for the next dialog."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject
from qgis.PyQt.QtCore import QThread

from ...core.text import tr
from ..common.input_layers import InputLayer
from ..common.run import Run
from ..io.stored_sources import UNSAVED, stored_source, with_path
from . import declare
from .declare import Parameter
from .settings_file import LAYER_TYPES, settings_files, settings_of

_IN_PROJECT = "rffa", "last_settings"


def settings_output() -> Parameter:
    help_text = tr(
        "This run's inputs, to choose as the settings file of another run. Its paths are relative,"
        " so a folder that holds it and the data can be moved."
    )
    parameter = declare.file_output("SETTINGS_OUTPUT", tr("Settings"), help_text, settings_files())
    parameter.setCreateByDefault(False)
    return parameter


def settings_json(run: Run, path: Path) -> bytes:
    """The content of a settings file at this path. It warns of what the file cannot repeat."""
    inputs, relative = {}, partial(_relative, path.parent)
    for parameter in settings_of(run.algorithm):
        name, value = parameter.name(), _stored(run, parameter)
        if value is not None and parameter.type() in (*LAYER_TYPES, "file"):
            if warning := _why_not_repeated(run, name, value):
                run.feedback.pushWarning(warning.format(parameter=run.label(name)))
            value = relative(value) if parameter.type() == "file" else with_path(value, relative)
        if value is not None:
            inputs[name] = value
    return (json.dumps({"inputs": inputs}, indent=2, ensure_ascii=False) + "\n").encode()


def used_settings(run: Run) -> dict[str, Any]:
    """For ``remember_settings``; only for the project's thread. None stands for the default.

    Entries differ in their defaults, so a value that nobody chose is not passed on.
    """
    project = run.context.project()
    if not run.has("SETTINGS") or project is None or project.thread() != QThread.currentThread():
        return {}
    earlier, used = last_settings(project), {}
    for parameter in settings_of(run.algorithm):
        name, layer = parameter.name(), run.layer(parameter.name())
        value = layer.id if layer and project.mapLayer(layer.id) else _stored(run, parameter)
        used[name] = value if run.is_changed(name) or value == earlier.get(name) else None
    if run.is_given("SETTINGS"):
        used["SETTINGS"] = _absolute(run.file("SETTINGS"))
    return used


def remember_settings(project: QgsProject, used: dict[str, Any], saved_as: str | None) -> None:
    """Those of other entries stay, so a check of the network does not forget the solver's."""
    saved = {"SETTINGS": _absolute(saved_as)} if saved_as else {}
    project.writeEntry(*_IN_PROJECT, json.dumps({**last_settings(project), **used, **saved}))


def last_settings(project: QgsProject) -> dict[str, Any]:
    """As in a settings file, but with absolute paths, and the project's layers by their ids."""
    with suppress(ValueError, TypeError):
        return dict(json.loads(project.readEntry(*_IN_PROJECT)[0]))
    return {}


def _stored(run: Run, parameter: Parameter) -> Any:
    """The value as JSON takes it, with absolute paths. None if it is empty."""
    name, kind = parameter.name(), parameter.type()
    if kind in LAYER_TYPES:
        return None if (layer := run.layer(name)) is None else _source(layer)
    if kind == "file":
        return _absolute(run.file(name)) if run.file(name) else None
    if kind == "number":
        number = run.number(name)
        return int(number) if number is not None and number.is_integer() else number
    if kind == "field" and parameter.allowMultiple():
        return run.fields(name) or None
    if kind in ("enum", "boolean"):
        return run.choice(name) if kind == "enum" else run.flag(name)
    return run.text(name) or None


def _source(layer: InputLayer) -> str:
    source = stored_source(layer.provider, layer.source)
    return with_path(source, _absolute) if source else f"{UNSAVED}{layer.name}"


def _why_not_repeated(run: Run, name: str, value: str) -> str:
    layer = run.layer(name)
    if _absolute(QgsProcessingUtils.tempFolder()) in value or (
        layer and layer.provider == "memory"
    ):
        return tr(
            "{parameter} is temporary, so the saved settings cannot give it again. Save it as a"
            " file, and run with that."
        )
    if value.startswith(UNSAVED):
        return tr(
            "{parameter} is left out of the saved settings, which can name only a file or a"
            " database's table, with at most a filter that compares fields. Export it, and run"
            " with that."
        )
    if layer and (run.is_narrowed(name) or not (layer.is_as_stored and layer.has_stored_crs)):
        return tr(
            "The saved settings give {parameter} as it is stored: without a selection, unsaved"
            " edits, joined or virtual fields, or a CRS set in the project. To keep those, export"
            " it, and run with that."
        )
    return ""


def _absolute(path: str) -> str:
    return Path(os.path.normpath(Path(path).absolute())).as_posix()


def _relative(folder: Path, path: str) -> str:
    try:
        relative = Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path
    return relative if relative.startswith("../") else f"./{relative}"
