"""A run's parameters, written down so that a report can say how to repeat it."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path

from qgis.core import Qgis, QgsApplication

from ...core import __version__
from ...core.io.redaction import without_secrets
from ...core.report.run_record import RunRecord, Setting
from ...core.text import tr
from ..common.compat import is_null
from ..common.input_layers import InputLayer
from ..common.run import Run
from .declare import Parameter


def run_record(run: Run) -> RunRecord | None:
    """None if no report is wanted."""
    if not run.is_given("REPORT"):
        return None
    parameters = run.algorithm.parameterDefinitions()
    # What a settings file gave is spelled out, so a repeat does not depend on that file.
    spelled_out = "SETTINGS" if run.has("LINES") else ""
    inputs = (p for p in parameters if not p.isDestination() and p.name() != spelled_out)
    settings = (_setting(run, p) for p in inputs)
    outputs = (p for p in parameters if p.isDestination() and run.is_given(p.name()))
    return {
        "program": _program(),
        "algorithm": run.algorithm.id(),
        "settings": [setting for setting in settings if setting["value"]],
        # Names of their own, so that a repeat does not overwrite what it is to be compared with.
        "outputs": {p.name(): f"repeat_{p.name().lower()}{_suffix(p)}" for p in outputs},
        "made": _made(),
    }


def _program() -> str:
    """On Windows it is a script named after QGIS's package, such as qgis_process-qgis-ltr."""
    prefix = Path(QgsApplication.prefixPath())
    script = prefix.parent.parent / "bin" / f"qgis_process-{prefix.name}.bat"
    return script.stem if script.is_file() else "qgis_process"


def _setting(run: Run, parameter: Parameter) -> Setting:
    name, default = parameter.name(), parameter.defaultValue()
    layer = run.layer(name) if parameter.type() == "source" else None
    value = _value(run, parameter) if layer is None else _source(layer)
    is_choice = parameter.type() == "enum"
    return {
        "name": name,
        "label": parameter.description(),
        "value": value,
        "shown": parameter.options()[run.choice(name)] if is_choice else value,
        "is_default": not is_null(default) and value == _written(default),
        "is_repeatable": layer is None or _can_be_reopened(run, name, layer),
    }


def _value(run: Run, parameter: Parameter) -> str:
    name = parameter.name()
    if parameter.type() == "field" and parameter.allowMultiple():
        return ";".join(run.fields(name))
    readers = {"enum": run.choice, "number": run.number, "boolean": run.flag, "file": run.file}
    value = _written(readers.get(parameter.type(), run.text)(name))
    return without_secrets(value) if parameter.type() == "file" else value


def _written(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def _source(layer: InputLayer) -> str:
    provider, source = layer.provider, without_secrets(layer.source)
    if provider == "memory":
        return layer.name
    return source if provider == "ogr" else f"{provider}://{source}"


def _can_be_reopened(run: Run, name: str, layer: InputLayer) -> bool:
    """Whether opening the layer's source again would give the features that were read."""
    return layer.provider != "memory" and layer.is_as_stored and not run.is_narrowed(name)


def _suffix(output: Parameter) -> str:
    """With its dot. A folder has none."""
    return ".gpkg" if output.type() == "sink" else f".{output.defaultFileExtension()}".rstrip(".")


def _made() -> str:
    return tr("Made on {date} with RFFA {version} in QGIS {qgis}.").format(
        date=f"{datetime.now():%Y-%m-%d %H:%M}",
        version=__version__,
        qgis=Qgis.version().partition("-")[0],
    )
