"""What all toolbox entries share.

QGIS makes every entry as it starts. So what only a run needs, numpy above all, is imported in the
method that needs it, here and in ``algorithms``.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from dataclasses import replace
from enum import Enum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, get_type_hints

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
)
from qgis.PyQt.QtGui import QIcon

from ...core import schema
from ...core.errors import RffaError
from ...core.io.redaction import without_secrets
from ...core.text import tr
from ...core.worker.requests import Request
from ..common import folders
from ..common.input_layers import InputLayer, ProjectLayers
from ..common.run import Run
from ..io.expressions import matching_ids
from ..io.table_paths import with_tables_opened
from ..parameters.declare import Parameter
from ..parameters.saved_plan import remember_plan
from ..parameters.settings_file import with_settings
from ..parameters.settings_output import remember_settings, settings_json, used_settings
from ..runtime.interpreter import solver_python
from ..runtime.processes import Cancelled

if TYPE_CHECKING:
    from ..io.kept_fields import KeptFields


class Group(Enum):
    START = "start"
    PREPARE = "prepare"
    ASSIGN = "assign"
    ANALYSE = "analyse"

    @property
    def title(self) -> str:
        """Numbered, as the toolbox sorts them."""
        return {
            Group.START: tr("1. Get started"),
            Group.PREPARE: tr("2. Prepare data"),
            Group.ASSIGN: tr("3. Assign and map"),
            Group.ANALYSE: tr("4. Analyse a plan"),
        }[self]


class Algorithm(QgsProcessingAlgorithm):
    """Named in scripts after its module, as is its icon."""

    in_group: ClassVar[Group]
    needs_solver: ClassVar[bool] = True
    tables: ClassVar[Mapping[str, schema.Output]] = {}  # by output; they decide the styles

    def declared(self) -> Iterable[Parameter]:
        raise NotImplementedError

    def numbers(self) -> Mapping[str, str]:
        """The numeric outputs, and what each is called."""
        return {}

    def execute(self, run: Run) -> dict[str, Any]:
        raise NotImplementedError

    def style_outputs(self, results: dict[str, Any], run: Run) -> None:
        """On the main thread, once the outputs are in place."""
        from ..results.apply import style_output

        for name, output in self.tables.items():
            if name in results:
                style_output(results[name], output, run.context)

    def name(self) -> str:
        return self.__module__.rpartition(".")[2]

    def group(self) -> str:
        return self.in_group.title

    def groupId(self) -> str:
        return self.in_group.value

    def tags(self) -> list[str]:
        return tr("rail,railway,freight,flow,network,RFFA").split(",")

    def svgIconPath(self) -> str:
        return str(folders.PLUGIN / "icons" / f"{self.name()}.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def canExecute(self) -> tuple[bool, str]:
        try:
            if self.needs_solver:
                solver_python()
        except RffaError as error:
            return False, str(error)
        return True, ""

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        from ..gui.dialog import preselecting_dialog

        return preselecting_dialog(self)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.declared():
            self.addParameter(parameter)
        for name, label in self.numbers().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        try:
            run = _completed(Run(self, parameters, context, QgsProcessingFeedback()))
        except RffaError as error:
            return False, str(error)
        are_valid, reason = super().checkParameterValues(run.parameters, context)
        return are_valid, without_secrets(reason)

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        """On the main thread, which alone may ask the project and its layers about themselves."""
        self._layers: dict[str, InputLayer] = {}
        self._used: dict[str, Any] = {}
        self._project_layers = ProjectLayers(context.project())
        with suppress(RffaError):  # the run raises it again; from here no script would get it
            run = _completed(Run(self, parameters, context, QgsProcessingFeedback()))
            self._layers = run.input_layers()
            self._used = used_settings(replace(run, layers=self._layers))
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        try:
            given = Run(self, parameters, context, feedback, self._layers, self._project_layers)
            # In no variable: QGIS keeps this frame after an error, and the files would stay open.
            self._results = self.execute(_completed(given))
            return self._results
        except Cancelled:
            message = tr("Cancelled.")
        except RffaError as error:
            message = str(error)
        # Raised out here, or QGIS would show the cause's traceback above the message.
        raise QgsProcessingException(message)

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        from ..io.layer_names import number_layers

        self.style_outputs(self._results, Run(self, {}, context, feedback))
        number_layers(self, self._results, context)
        if self._used:
            remember_settings(context.project(), self._used, self._results.get("SETTINGS_OUTPUT"))
        return self._results


def _completed(run: Run) -> Run:
    return with_tables_opened(with_settings(run))


class WorkerAlgorithm(Algorithm):
    """One whose work is done in the worker process, by the job for its type of request."""

    def request(self, run: Run) -> Request:
        """Its annotation must name the very type, which tells the worker what to load meanwhile."""
        raise NotImplementedError

    def kept_fields(self, run: Run) -> Mapping[str, KeptFields | None]:
        """The inputs' own fields that go into each output."""
        return {}

    def execute(self, run: Run) -> dict[str, Any]:
        from ..io.delivery import delivering
        from ..io.destinations import destinations_of
        from ..io.outputs import PLAN_OUTPUTS, Outputs
        from ..io.plan_rescue import rescue_plan
        from ..runtime.worker_client import Worker

        destinations = {destination.name: destination for destination in destinations_of(run)}
        worker, outputs = Worker(get_type_hints(self.request)["return"], run.feedback), None
        try:
            with closing(worker), delivering(run, list(destinations.values())) as delivery:
                outputs = Outputs(delivery, destinations, self.tables, self.kept_fields(run))
                with closing(outputs):
                    if (name := "SETTINGS_OUTPUT") in destinations:
                        content = settings_json(run, Path(run.output_file(name)))
                        outputs.add_file(name, memoryview(content))
                    for message in worker.run(self.request(run), partial(matching_ids, run)):
                        outputs.accept(message)
        except RffaError as error:  # by now the staged files have given back their room
            if outputs is None or outputs.plan is None:
                raise
            raise RffaError(f"{error}\n{rescue_plan(*outputs.plan)}") from error
        results = outputs.publish()
        for plan in filter(None, map(results.get, PLAN_OUTPUTS)):
            remember_plan(plan)
        return results
