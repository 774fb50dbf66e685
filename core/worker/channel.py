"""Messages between QGIS and the worker: each an archive in a frame."""

from __future__ import annotations

import io
import json
import sys
import threading
from collections.abc import Mapping
from typing import IO, Any, NamedTuple

import numpy as np

from .. import units
from ..arrays import Array
from ..io.archive import read_archive, write_archive
from ..io.frames import read_frame, write_frame
from ..model.shapes import MultiLines, Shapes
from ..model.table import Table
from .requests import FolderQuestion, Question, ScenarioQuestion, from_json, to_json


class Message(NamedTuple):
    kind: str
    content: Any
    arrays: dict[str, Array]

    def as_table(self) -> Table:
        columns = {name: self.arrays[f"column/{name}"] for name in self.content["columns"]}
        if "xy" not in self.arrays:
            return Table(columns)
        drawn = self.arrays["xy"], self.arrays["first"], self.content["crs"]
        if "line_first" in self.arrays:
            return Table(columns, MultiLines(*drawn, self.arrays["line_first"]))
        return Table(columns, Shapes(*drawn))


class Sender:
    def __init__(self, stream: IO[bytes], replies: IO[bytes] | None = None) -> None:
        self._stream, self._replies, self._lock = stream, replies, threading.Lock()

    def ask(self, question: Question | ScenarioQuestion | FolderQuestion) -> Any:
        self.send("question", question)
        return self.next_content()

    def next_content(self) -> Any:
        """Of the other side's next message. If that side has gone, this process ends."""
        message = self._replies and receive(self._replies)
        if not message:
            sys.exit()
        return message.content

    def send(
        self, kind: str, content: Any = None, arrays: Mapping[str, Array] | None = None
    ) -> None:
        buffer = io.BytesIO()
        write_archive(buffer, json.dumps([kind, content], default=to_json), arrays or {})
        with self._lock:
            write_frame(self._stream, buffer.getbuffer())

    def send_table(self, output: str, table: Table, points: bool = False) -> None:
        """Rows for an output layer, which may come in several parts."""
        labels = zip(units.FIELDS, units.in_use.get())  # for its styles, and for later maps
        columns = table.columns | {name: np.full(len(table), each) for name, each in labels if each}
        arrays = {f"column/{name}": column for name, column in columns.items()}
        content = {"output": output, "columns": list(columns), "points": points}
        if table.shapes:
            arrays.update(xy=table.shapes.xy, first=table.shapes.first)
            content["crs"] = table.shapes.crs
        if isinstance(table.shapes, MultiLines):
            arrays.update(line_first=table.shapes.line_first)
        self.send("table", content, arrays)

    def send_file(self, output: str, data: bytes) -> None:
        self.send("file", output, {"bytes": np.frombuffer(data, np.uint8)})


def receive(stream: IO[bytes], printed: list[bytes] | None = None) -> Message | None:
    """The next message, or None if the other side has gone."""
    if not (data := read_frame(stream, printed)):
        return None
    header, arrays = read_archive(io.BytesIO(data))
    kind, content = json.loads(header, object_hook=from_json)
    return Message(kind, content, arrays)
