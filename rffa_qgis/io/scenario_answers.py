"""What the worker asks of QGIS in a study: each scenario's inputs, and a place for its files."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from ...core import schema
from ...core.errors import InputError, framing_errors
from ...core.text import tr
from ...core.worker.requests import FolderQuestion, Question, ScenarioQuestion
from ..common.run import Run
from .delivery import Delivery
from .destinations import (
    GEOPACKAGE,
    Destination,
    FileDestination,
    LayerDestination,
    PostgresDestination,
)
from .expressions import matching_ids
from .input_locations import input_locations


class ScenarioAnswers:
    """Called with each question. An expression is about the scenario that was asked for last.

    The folder's files are added to the run's ``destinations`` and ``tables``. ``read`` gives a
    scenario's run of ``rffa:assign``, and what the worker needs of it.
    """

    def __init__(
        self,
        delivery: Delivery,
        destinations: dict[str, Destination],
        tables: dict[str, schema.Output],
        folder: str,
        read: Callable[[ScenarioQuestion], tuple[Run, object]],
    ) -> None:
        self._delivery, self._folder, self._read = delivery, Path(folder), read
        self._destinations, self._tables = destinations, tables
        self._scenario, self._frame = delivery.run, "{reason}"

    def __call__(self, question: Question | ScenarioQuestion | FolderQuestion) -> Any:
        if isinstance(question, FolderQuestion):
            return self._add_files(question)
        if isinstance(question, Question):
            with framing_errors(self._frame):
                return matching_ids(self._scenario, question)
        self._frame = question.frame
        with framing_errors(self._frame):
            self._scenario, inputs = self._read(question)
            self._protect_inputs()
        return inputs

    def _protect_inputs(self) -> None:
        """They are in the settings file, so the delivery has not seen them."""
        run, claims = self._scenario, self._delivery.claims
        on_servers = any(isinstance(d, PostgresDestination) for d in self._destinations.values())
        for name, location in input_locations(run, on_servers):
            if claims.is_written(location):
                text = tr("An output would overwrite {parameter}. Choose another place for it.")
                raise InputError(text.format(parameter=run.label(name)))

    def _add_files(self, question: FolderQuestion) -> None:
        for at, stems in enumerate(question.stems):
            for plan, flows, change in map(question.files, stems):
                self._add(plan, FileDestination("FOLDER", str(self._folder / plan)))
                layers = {flows: schema.FLOWS, **({change: schema.COMPARISON} if at else {})}
                for file, output in layers.items():
                    path = self._folder / file
                    self._add(file, LayerDestination("FOLDER", path, GEOPACKAGE, path.stem))
                    self._tables[file] = output
        self._delivery.claims.check_edits()

    def _add(self, file: str, destination: Destination) -> None:
        for location in destination.locations():
            self._delivery.claims.add(destination.name, location)
        self._delivery.check(destination)
        self._destinations[file] = destination
