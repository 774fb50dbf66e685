"""One run of an algorithm: its parameters' values, as plain Python."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
)

from ...core.errors import InputError
from ...core.io.redaction import without_secrets
from ...core.text import join_list, tr
from .compat import FIELD_LIST, is_null
from .input_layers import InputLayer, ProjectLayers, input_layer


@dataclass(frozen=True)
class Run:
    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    layers: Mapping[str, InputLayer] = field(default_factory=dict)  # from ``input_layers``
    project_layers: ProjectLayers | None = None

    def has(self, name: str) -> bool:
        """Whether this algorithm has the parameter. Entries that share a group may lack some."""
        return self.algorithm.parameterDefinition(name) is not None

    def is_given(self, name: str) -> bool:
        value = self._plain(name)
        return not is_null(value) and value != ""

    def given_names(self, *kinds: str) -> list[str]:
        """The parameters of these types that have a value."""
        parameters = self.algorithm.parameterDefinitions()
        return [p.name() for p in parameters if p.type() in kinds and self.is_given(p.name())]

    def wanted_outputs(self) -> list[str]:
        return self.given_names("sink", "fileDestination")

    def destination(self, name: str) -> str:
        """An output as the user gave it. Unlike QGIS's own readers, this makes nothing."""
        value = self._plain(name)
        if isinstance(value, QgsProperty):
            value = value.valueAsString(self.context.expressionContext())[0]
        return str(value)

    def appends_to(self, name: str) -> bool:
        given = self.parameters.get(name)
        return isinstance(given, QgsProcessingOutputLayerDefinition) and given.useRemapping()

    def encoding(self, name: str) -> str:
        """Of an output layer, as Processing would choose it.

        Not its "System", though: a shapefile would name that, and no other program knows it.
        """
        options = getattr(self.parameters.get(name), "createOptions", {})
        chosen = str(options.get("fileEncoding") or self.context.defaultEncoding())
        return "UTF-8" if chosen.lower() in ("", "system") else chosen

    def fields(self, name: str) -> list[str]:
        names = self._read(FIELD_LIST, name) if self.is_given(name) else []
        return [each for each in names if each]

    def text(self, name: str) -> str:
        return str(self._read("String", name))

    def flag(self, name: str) -> bool:
        return bool(self._read("Boolean", name))

    def choice(self, name: str) -> int:
        return int(self._read("Enum", name))

    def file(self, name: str) -> str:
        return str(self._read("File", name))

    def output_file(self, name: str) -> str:
        return str(self._read("FileOutput", name))

    def number(self, name: str) -> float | None:
        """None if it is empty and has no default."""
        default = self.algorithm.parameterDefinition(name).defaultValue()
        if self.is_given(name) and self.text(name):
            if not math.isfinite(number := float(self._read("Double", name))):  # QGIS lets NaN by
                text = tr("{parameter} is {value}; it must be a number.")
                raise InputError(text.format(parameter=self.label(name), value=number))
            return number
        return None if is_null(default) else float(default)

    def numbers(self, *names: str) -> dict[str, Any]:
        """As keyword arguments in lower case, for those that this algorithm has."""
        return {name.lower(): self.number(name) for name in names if self.has(name)}

    def number_or_default(self, name: str) -> float:
        """Of a parameter that has a default."""
        return self.number(name) or 0.0

    def whole_number(self, name: str) -> int | None:
        number = self.number(name)
        return None if number is None else round(number)

    def source(self, name: str) -> QgsProcessingFeatureSource | None:
        source = self._read("Source", name)
        if source is None and self.is_given(name):
            raise self._invalid_source(name)
        if source is not None and (title := source.sourceName()) != without_secrets(title):
            # QGIS names a layer that it opens with GDAL after its address, password and all.
            for layer in self.context.temporaryLayerStore().mapLayersByName(title):
                layer.setName(without_secrets(title))
            source = self._read("Source", name)
        return source

    def required_source(self, name: str) -> QgsProcessingFeatureSource:
        if (source := self.source(name)) is None:
            raise self._invalid_source(name)
        return source

    def layer(self, name: str) -> InputLayer | None:
        """The whole layer behind a source, even if only a selection of it is given."""
        return self.layers.get(name)

    def input_layers(self) -> dict[str, InputLayer]:
        """By parameter. Only for the thread that the layers belong to."""
        found = {}
        for name in self.given_names("source"):
            given = self.parameters[name]
            if isinstance(given, QgsProcessingFeatureSourceDefinition):
                given = given.source
            layer = self.algorithm.parameterAsVectorLayer({name: given}, name, self.context)
            if layer is not None:
                found[name] = input_layer(layer, self.context.project())
        return found

    def is_narrowed(self, name: str) -> bool:
        """Whether the parameter takes only some of its layer's features."""
        given = self.parameters.get(name)
        return bool(
            getattr(given, "selectedFeaturesOnly", False)
            or getattr(given, "featureLimit", -1) >= 0
            or getattr(given, "filterExpression", "")
        )

    def label(self, name: str) -> str:
        """A parameter as the dialog and scripts know it, for a message."""
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def warn_if_set(self, names: Iterable[str], warning: str) -> None:
        """Of those parameters that are not at their defaults. ``{settings}`` lists them."""
        if changed := [self.label(name) for name in names if self.is_changed(name)]:
            self.feedback.pushWarning(warning.format(settings=join_list(changed)))

    def is_changed(self, name: str) -> bool:
        """Whether it has a value other than its default."""
        parameter = self.algorithm.parameterDefinition(name)
        read = {"enum": self.choice, "number": self.number, "boolean": self.flag}
        default = parameter.defaultValue()
        if not self.is_given(name) or parameter.type() not in read:
            return self.is_given(name) and self.parameters[name] not in ([], default)
        return bool(read[parameter.type()](name) != (None if is_null(default) else default))

    def _invalid_source(self, name: str) -> InputError:
        return InputError(without_secrets(self.algorithm.invalidSourceError(self.parameters, name)))

    def _plain(self, name: str) -> Any:
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):  # a batch gives one even if blank
            return value.sink.value(self.context.expressionContext())[0]
        return value

    def _read(self, kind: str, name: str) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)
