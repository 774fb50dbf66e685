"""Taking a run's parameters from a settings file, which is JSON as QGIS's “Copy as JSON” gives it:

    {"inputs": {"LINES": "./rail.gpkg|layername=lines", "SHORTAGE": 1}}

Values are read by the type of their parameter, so a new parameter needs no code here. The file may
be a stranger's: it sets no output, and ``stored_sources`` says which layers it may name.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
)

from ...core.errors import InputError
from ...core.io.cells.spellings import truth_of
from ...core.io.redaction import without_secrets
from ...core.text import join_list, join_sentences, tr
from ..common.run import Run
from ..io.locations import file_on_disk
from ..io.stored_sources import UNSAVED, is_plain_data, with_path
from ..io.table_paths import with_tables_opened
from . import declare
from .declare import Parameter

LAYER_TYPES = "source", "vector"

# A scheduler's answers are run as code, so only the user may name one.
_NOT_SETTINGS = ("SETTINGS", "SCHEDULER")
_EMPTY: tuple[Any, ...] = None, "", []
_ALTERNATIVES = {"DEMAND": "DEMAND_FILE", "DEMAND_FILE": "DEMAND"}


def settings_parameter(help_text: str = "", optional: bool = True) -> Parameter:
    help_text = help_text or tr(
        "A file that an earlier run saved. It gives every input that is left empty or at its"
        " default here."
    )
    return declare.basic(
        declare.file("SETTINGS", tr("Settings file"), help_text, settings_files(), optional)
    )


def settings_files() -> str:
    return tr("RFFA settings (*.json)")


def settings_of(algorithm: QgsProcessingAlgorithm) -> list[Parameter]:
    """The parameters that a settings file holds."""
    inputs = (each for each in algorithm.parameterDefinitions() if not each.isDestination())
    return [each for each in inputs if each.name() not in _NOT_SETTINGS]


def with_settings(run: Run) -> Run:
    """The run, with its settings file's value for each parameter that it has left as it was."""
    if not run.has("SETTINGS"):
        return run
    if not run.is_given("SETTINGS"):
        return _with_lines(run)
    names = [each.name() for each in settings_of(run.algorithm)]
    taken = _from_file(run, Path(run.file("SETTINGS")), list(filter(run.is_changed, names)))
    completed = replace(run, parameters={**run.parameters, **taken})
    if changed := list(filter(completed.is_changed, taken)):
        text = tr("From the settings file: {names}.")
        run.feedback.pushInfo(text.format(names=join_list(changed)))
    if not run.parameters.keys() >= set(names):  # a dialog, a batch or a model gives them all
        text = tr(
            "{settings}: the settings file's value is used, as a default or an empty value does not"
            " replace it. To change that, edit the file."
        )
        completed.warn_if_set((n for n in taken if run.parameters.get(n) is not None), text)
    if not run.has("LINES"):
        _warn_of_edits(run)
    return _with_lines(completed)


def run_from_settings(
    run: Run, entry: str, replaced: Mapping[str, Any], folder: Path | None = None
) -> Run:
    """A run of another entry, such as "assign", from this run's ``SETTINGS``. It has no outputs.

    ``replaced`` wins over the file, even with a default. Its values may be texts, as a table's
    cells are, and are checked like the file's. Its paths are relative to ``folder``, or else to
    the file. The layers are opened anew, without the project, so any thread may call this.
    """
    algorithm = QgsApplication.processingRegistry().algorithmById(f"rffa:{entry}")
    context = QgsProcessingContext()
    context.copyThreadSafeSettings(run.context)
    context.setProject(None)
    other, path = Run(algorithm, {}, context, run.feedback), Path(run.file("SETTINGS"))
    _check_names(replaced, [each.name() for each in settings_of(algorithm)])
    own = {name: value_of(other, name, v, folder or path.parent) for name, v in replaced.items()}
    other = replace(other, parameters={**_from_file(other, path, list(own)), **own})
    other = with_tables_opened(_with_lines(other))
    return replace(other, layers=other.input_layers(), project_layers=run.project_layers)


def _warn_of_edits(run: Run) -> None:
    """``run_from_settings`` reads layers as they are stored, so a line just drawn is not there."""
    edited = {} if run.project_layers is None else dict(run.project_layers.edited)
    own = {layer.id for layer in run.layers.values()}
    if names := [f"“{layer.name}”" for layer in edited.values() if layer.id not in own]:
        text = tr("The settings' layers are read as saved, without the unsaved edits in {names}.")
        run.feedback.pushWarning(text.format(names=join_list(names)))


def _with_lines(run: Run) -> Run:
    """To QGIS they are optional, since a settings file may have them."""
    if run.has("LINES") and not run.is_given("LINES"):
        text = tr("Choose {parameter}, or a settings file that has them.")
        raise InputError(text.format(parameter=run.label("LINES")))
    return run


def _from_file(run: Run, path: Path, own: list[str]) -> dict[str, Any]:
    """Its values for the run's parameters, other than the run's ``own``."""
    left_out = {*own, *(_ALTERNATIVES.get(name) for name in own)}
    names = [each.name() for each in settings_of(run.algorithm) if each.name() not in left_out]
    try:
        stored = read_settings(path)
        return {n: value_of(run, n, stored[n], path.parent) for n in names if n in stored}
    except InputError as error:
        text = tr("In the settings file “{file}”: {reason}")
        raise InputError(text.format(file=path, reason=error)) from None


def read_settings(path: Path) -> dict[str, Any]:
    """Its inputs as they are stored, without the empty ones. Pass each through ``value_of``."""
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        text = tr("It cannot be read: {reason}.")
        raise InputError(text.format(reason=error.strerror)) from None
    except (ValueError, RecursionError) as error:
        raise InputError(tr("It is not JSON: {reason}.").format(reason=error)) from None
    if not (isinstance(content, dict) and isinstance(content.get("inputs"), dict)):
        raise InputError(tr("It has no “inputs”. Choose a file that SETTINGS_OUTPUT saved."))
    _check_names(content["inputs"], _known_names())
    return {name: value for name, value in content["inputs"].items() if value not in _EMPTY}


def _known_names() -> list[str]:
    """Those of every entry that takes settings, with its outputs, which QGIS's own copy has."""
    entries = QgsApplication.processingRegistry().providerById("rffa").algorithms()
    takers = [entry for entry in entries if entry.parameterDefinition("SETTINGS") is not None]
    return [parameter.name() for entry in takers for parameter in entry.parameterDefinitions()]


def _check_names(values: Mapping[str, Any], known: list[str]) -> None:
    if unknown := [name for name in values if name not in known]:
        text = tr("There is no parameter {names}.")
        near = [each for name in unknown for each in get_close_matches(name.upper(), known, 1)]
        hint = tr("Did you mean {names}?").format(names=join_list(near)) if near else ""
        names = join_list([f"“{name}”" for name in unknown])
        raise InputError(join_sentences([text.format(names=names), hint]))


def value_of(run: Run, name: str, stored: Any, folder: Path) -> Any:
    """As the run takes it. A data-defined value, which is stored as a dictionary, is refused."""
    parameter, value = run.algorithm.parameterDefinition(name), stored
    kind = parameter.type()
    if stored in _EMPTY:
        return None
    if kind in (*LAYER_TYPES, "file"):
        if isinstance(value, str) and kind == "file":
            return _existing(run.label(name), folder, value)
        if isinstance(value, str):
            return _layer(run.label(name), folder, value)
    elif kind == "field" and parameter.allowMultiple() and isinstance(value, list):
        if all(isinstance(each, str) for each in value):
            return value
    elif isinstance(value, (str, int, float)):
        value = truth_of(str(value)) if kind == "boolean" else value
        is_finite = kind != "number" or not re.search("nan|inf", str(value), re.IGNORECASE)
        if value is not None and is_finite and parameter.checkValueIsAcceptable(value):
            return value
    text = tr("{parameter} cannot be {value}.")
    shown = without_secrets(json.dumps(stored, ensure_ascii=False, default=str))
    raise InputError(text.format(parameter=run.label(name), value=shown))


def _layer(label: str, folder: Path, stored: str) -> str:
    source = with_path(stored, partial(_existing, label, folder))
    if source.startswith(("memory:", UNSAVED)):
        text = tr(
            "{parameter} was a temporary layer, or another that settings cannot hold. Save that as"
            " a file, and choose it again."
        )
        raise InputError(text.format(parameter=label))
    if not is_plain_data(source):
        text = tr(
            "{parameter} is “{source}”. Settings may name only a file or a database's table, with"
            " at most a filter that compares fields. Export the layer, or choose it for this run."
        )
        raise InputError(text.format(parameter=label, source=without_secrets(stored)))
    return source


def _existing(label: str, folder: Path, stored: str) -> str:
    path = Path(os.path.normpath(folder.absolute() / stored.replace("\\", "/")))
    with suppress(OSError):
        if path.exists() or file_on_disk(f"/vsizip/{path}").is_file():
            return path.as_posix()
    text = tr("{parameter} is “{path}”, which does not exist. Has it been moved?")
    raise InputError(text.format(parameter=label, path=path))
