"""Short ways to declare a parameter with its help. All are advanced unless marked ``main``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ...core.text import tr
from ..common import compat

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Parameter: TypeAlias = QgsProcessingParameterDefinition


def described(parameter: Parameter, help_text: str, advanced: bool = True) -> Parameter:
    parameter.setHelp(help_text)
    if advanced:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return parameter


def basic(parameter: Parameter) -> Parameter:
    parameter.setFlags(parameter.flags() & ~compat.ADVANCED)
    return parameter


def under(topic: str, parameters: Iterable[Parameter]) -> Iterator[Parameter]:
    """The dialog shows the advanced ones in a group of this name, with all others of the topic."""
    for parameter in parameters:
        parameter.setMetadata({**parameter.metadata(), "topic": topic})
        yield parameter


def topic_of(parameter: Parameter) -> str:
    """What ``under`` gave it. Empty if it has none, or is not advanced."""
    return str(parameter.metadata().get("topic", "")) if parameter.flags() & compat.ADVANCED else ""


def layer(
    name: str, label: str, help_text: str, kind: Any = compat.ANY_TABLE, optional: bool = True
) -> Parameter:
    return described(
        QgsProcessingParameterFeatureSource(name, label, [kind], None, optional), help_text
    )


def field(name: str, label: str, help_text: str, of: str) -> Parameter:
    """With no default for dialogs: QGIS would put it back over a choice. See ``desktop``."""
    return described(QgsProcessingParameterField(name, label, None, of, optional=True), help_text)


def fields(name: str, label: str, help_text: str, of: str) -> Parameter:
    parameter = QgsProcessingParameterField(
        name, label, None, of, allowMultiple=True, optional=True
    )
    return described(parameter, help_text)


def expression(name: str, label: str, help_text: str, of: str) -> Parameter:
    return described(QgsProcessingParameterExpression(name, label, None, of, True), help_text)


def number(
    name: str, label: str, help_text: str, default: float | None = None, whole: bool = False
) -> Parameter:
    """A number from 0 up, which may be left empty if it has no default."""
    kind = compat.INTEGER if whole else compat.DOUBLE
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, 0)
    return described(parameter, help_text)


def choice(
    name: str, label: str, help_text: str, options: Sequence[str], default: int = 0
) -> Parameter:
    parameter = QgsProcessingParameterEnum(name, label, list(options), defaultValue=default)
    return described(parameter, help_text)


def optional(parameter: Parameter) -> Parameter:
    """For a new parameter: QGIS calls a saved model invalid if it lacks a mandatory one."""
    parameter.setFlags(parameter.flags() | compat.OPTIONAL)
    return parameter


def flag(name: str, label: str, help_text: str) -> Parameter:
    return described(QgsProcessingParameterBoolean(name, label, False), help_text)


def text(name: str, label: str, help_text: str) -> Parameter:
    return described(QgsProcessingParameterString(name, label, optional=True), help_text)


def file(name: str, label: str, help_text: str, kinds: str, optional: bool = True) -> Parameter:
    parameter = QgsProcessingParameterFile(name, label, optional=optional, fileFilter=kinds)
    return described(parameter, help_text)


def folder(name: str, label: str, help_text: str) -> Parameter:
    parameter = QgsProcessingParameterFile(
        name, label, QgsProcessingParameterFile.Behavior.Folder, optional=True
    )
    return described(parameter, help_text)


def plan_files() -> str:
    return tr("RFFA plans (*.rffa)")


def layer_output(
    name: str,
    label: str,
    help_text: str,
    kind: Any = compat.LINES,
    optional: bool = True,
    by_default: bool = True,
) -> Parameter:
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, optional, by_default)
    return described(parameter, help_text, advanced=False)


def file_output(
    name: str, label: str, help_text: str, kinds: str, optional: bool = True
) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(name, label, kinds, None, optional)
    return described(parameter, help_text, advanced=False)


def report_output(help_text: str) -> Parameter:
    return file_output("REPORT", tr("Report"), help_text, tr("HTML files (*.html)"))
