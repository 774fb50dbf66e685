"""What a run needs to know of its layers and its project, as plain values.

QGIS lets only a layer's own thread call its methods, and a run has another thread. So these values
are taken before it starts. Features come from Processing's sources, which any thread may read.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QObject, QUrl

from ...core.io.redaction import without_secrets


@dataclass(frozen=True)
class InputLayer:
    id: str
    name: str
    provider: str
    source: str
    parts: dict[str, Any]  # of the source, such as "path" and "layerName"
    subset: str  # the layer's filter
    storage: str  # GDAL's driver, for a file
    encoding: str
    is_as_stored: bool  # it has no unsaved edits, and no joined or virtual fields
    has_stored_crs: bool  # no other was set in the project
    credits: list[str]  # what its metadata say of its rights, or else of itself
    beneath: list[InputLayer]  # those that it joins, or that it queries as a virtual layer


class ProjectLayers(QObject):
    """Follows a project for as long as this object lives, as the user works on during a run."""

    def __init__(self, project: QgsProject | None) -> None:
        super().__init__()
        self.paths: frozenset[str] = frozenset()  # of all its files
        self.edited: dict[str, InputLayer] = {}  # those with unsaved edits, by id
        if project is not None:
            self._add(project.mapLayers().values())
            project.layersAdded.connect(self._add)
            project.layerRemoved.connect(self._forget)

    def _add(self, layers: Iterable[QgsMapLayer]) -> None:
        for layer in layers:
            if path := _parts(layer).get("path"):
                self.paths |= {str(path)}
            if isinstance(layer, QgsVectorLayer):
                self._note_edits(layer)
                for signal in (layer.layerModified, layer.afterCommitChanges, layer.afterRollBack):
                    signal.connect(self._note_edits)

    def _note_edits(self, layer: QgsVectorLayer | None = None) -> None:
        layer = self.sender() if layer is None else layer
        if not layer.isModified():
            self._forget(layer.id())
        elif layer.id() not in self.edited:
            self.edited[layer.id()] = input_layer(layer, None)

    def _forget(self, layer_id: str) -> None:
        self.edited.pop(layer_id, None)


def input_layer(
    layer: QgsVectorLayer, project: QgsProject | None, above: tuple[str, ...] = ()
) -> InputLayer:
    """Call it on the layer's thread. ``above`` has the ids of the layers that led to this one."""
    provider, above = layer.dataProvider(), (*above, layer.id())
    others = [join.joinLayer() for join in layer.vectorJoins()]
    if layer.providerType() == "virtual":
        others += _sources_of_virtual(layer, project)
    others = [o for o in others if isinstance(o, QgsVectorLayer) and o.id() not in above]
    same_fields = provider is not None and layer.fields().names() == provider.fields().names()
    return InputLayer(
        id=layer.id(),
        name=without_secrets(layer.name()),
        provider=layer.providerType(),
        source=layer.source(),
        parts=_parts(layer),
        subset=layer.subsetString(),
        storage=layer.storageType(),
        encoding="" if provider is None else provider.encoding(),
        is_as_stored=same_fields and not layer.isModified(),
        has_stored_crs=provider is None or layer.crs() == provider.crs(),
        credits=layer.metadata().rights() or [layer.metadata().abstract()],
        beneath=[input_layer(other, project, above) for other in others],
    )


def mentions(text: str, name: str) -> bool:
    """Whether a query, say, has this name as a whole word."""
    return bool(name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE))


def _parts(layer: QgsMapLayer) -> dict[str, Any]:
    return dict(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def _sources_of_virtual(layer: QgsVectorLayer, project: QgsProject | None) -> list[QgsMapLayer]:
    definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
    sources = definition.sourceLayers()
    embedded = [QgsVectorLayer(s.source(), "", s.provider()) for s in sources if s.source()]
    # A query may also name a layer of the project without declaring it.
    text = " ".join([definition.query(), *(source.reference() for source in sources)])
    loaded = [] if project is None else project.mapLayers().values()
    return embedded + [o for o in loaded if mentions(text, o.id()) or mentions(text, o.name())]
