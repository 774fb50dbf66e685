"""The worker's tables and files, into an algorithm's outputs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

from ...core.errors import InputError
from ...core.model.table import Table
from ...core.schema import Output
from ...core.text import tr
from ...core.worker.channel import Message
from ..runtime.processes import check_cancel
from .delivery import Delivery
from .destinations import Destination, FileDestination, LayerDestination, PostgresDestination
from .features import features_of, layer_definition, rows_of
from .kept_fields import KeptFields
from .layer_outputs import PostgresLayer, ProviderLayer, StagedLayer, try_format
from .postgres_tables import text_refused

PLAN_OUTPUTS = "PLAN", "PLAN_OUTPUT"


class Outputs:
    """Its mappings are by the names that the worker gives its tables and files."""

    def __init__(
        self,
        delivery: Delivery,
        destinations: Mapping[str, Destination],
        tables: Mapping[str, Output],
        kept: Mapping[str, KeptFields | None],
        layer_options: Sequence[str] = (),
    ) -> None:
        self._delivery, self._destinations = delivery, destinations
        self._tables, self._kept, self._layer_options = tables, dict(kept), layer_options
        self._layers: dict[str, StagedLayer | PostgresLayer | ProviderLayer] = {}
        self._open_name = ""  # a GeoPackage takes one writer at a time
        self._results: dict[str, Any] = {}
        self.plan: tuple[memoryview, Path] | None = None  # once it has come, and where it is to go
        self._checkpoints: list[Path] = []
        for name, destination in destinations.items():
            if isinstance(destination, LayerDestination):
                try_format(delivery, destination, kept.get(name))

    def accept(self, message: Message) -> None:
        if message.kind == "kept":
            for name, kept in self._kept.items():
                self._kept[name] = kept and kept.respelled(self._delivery.run, message.content)
        elif message.kind == "names":
            self._check_encodings(**message.content)
        elif message.kind == "checkpoint":
            self._checkpoints.append(Path(message.content))
        elif message.kind == "table":
            self._add_rows(message.content["output"], message.as_table(), message.content["points"])
        elif message.kind == "file":
            self.add_file(message.content, message.arrays["bytes"].data)
        else:
            self._finish_layer()
            self._results.update(message.content)

    def close(self) -> None:
        for layer in self._layers.values():
            layer.close()

    def publish(self) -> dict[str, Any]:
        """The results, once they are in place. Those that are to be loaded are marked so."""
        for checkpoint in self._checkpoints:
            with suppress(OSError):
                checkpoint.unlink()
        for layer in self._layers.values():
            if not isinstance(layer, ProviderLayer):
                layer.announce()
        return {**{name: layer.result() for name, layer in self._layers.items()}, **self._results}

    def _check_encodings(self, nodes: list[str], commodities: list[str]) -> None:
        """The flows have all the nodes' names. Another output may do without some name."""
        for name, destination in self._destinations.items():
            if not isinstance(destination, PostgresDestination):
                continue
            kept = self._kept.get(name)
            cells = (cell for row in (kept.by_line.values() if kept else ()) for cell in row)
            texts = [*nodes, *(cell for cell in cells if isinstance(cell, str))]
            texts += [] if name == "FLOWS" else commodities
            if refused := text_refused(destination, texts):
                text = tr(
                    "The database of {output} has an encoding that cannot hold “{text}”. Choose a"
                    " database in UTF8, or a file."
                ).format(output=self._delivery.run.label(name), text=refused)
                if name == "FLOWS":
                    raise InputError(text)
                self._delivery.run.feedback.pushWarning(text)

    def add_file(self, name: str, content: memoryview) -> None:
        destination = cast(FileDestination, self._destinations[name])
        if name in PLAN_OUTPUTS:
            self.plan = content, destination.path
        self._finish_layer()
        self._delivery.add_bytes(destination.name, content, destination.path)
        self._results[destination.name] = destination.given

    def _add_rows(self, name: str, table: Table, points: bool) -> None:
        if name != self._open_name:
            self._finish_layer()
            self._open(name, table, points)
        layer, kept = self._layers[name], self._kept.get(name)
        if isinstance(layer, StagedLayer) and layer.takes_rows and not kept:
            layer.insert(rows_of(table, None, layer.driver))
            return
        for features in features_of(table, kept, layer.driver):
            check_cancel(self._delivery.run.feedback)
            layer.add(features)

    def _open(self, name: str, table: Table, points: bool) -> None:
        definition = layer_definition(table, points, self._kept.get(name))
        if isinstance(destination := self._destinations.get(name), LayerDestination):
            self._layers[name] = staged = StagedLayer(self._delivery, destination, definition)
            staged.open(self._layer_options)
        elif isinstance(destination, PostgresDestination):
            self._layers[name] = on_server = PostgresLayer(self._delivery, destination, definition)
            on_server.open()
        else:
            self._layers[name] = direct = ProviderLayer(self._delivery.run, name, definition)
            direct.open()
        self._open_name = name

    def _finish_layer(self) -> None:
        if name := self._open_name:
            self._open_name = ""
            self._layers[name].finish(self._tables.get(name))
