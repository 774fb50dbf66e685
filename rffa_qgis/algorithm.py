"""What all toolbox entries share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import closing
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
)

from ..core.errors import RffaError
from ..core.text import tr
from .destinations import check_destinations
from .parameters.declare import Parameter
from .run import Run
from .styling import Style, style_output
from .worker import Cancelled, Worker
from .writing import Outputs


class Algorithm(QgsProcessingAlgorithm):
    """Named in scripts after its class, in lower case."""

    styles: ClassVar[Mapping[str, Style]] = {}  # by output

    def declared(self) -> Iterable[Parameter]:
        raise NotImplementedError

    def numbers(self) -> Mapping[str, str]:
        """The numeric outputs, and what each is called."""
        return {}

    def execute(self, run: Run) -> dict[str, Any]:
        raise NotImplementedError

    def name(self) -> str:
        return type(self).__name__.lower()

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.declared():
            self.addParameter(parameter)
        for name, label in self.numbers().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        try:
            run = Run(self, parameters, context, feedback)
            check_destinations(run)
            self._results = self.execute(run)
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
        for name, style in self.styles.items():
            if name in self._results:
                style_output(self._results[name], style, context, feedback)
        return self._results


class WorkerAlgorithm(Algorithm):
    """One whose work is done by the job of the same name in ``core/jobs``."""

    def request(self, run: Run) -> dict[str, Any]:
        raise NotImplementedError

    def execute(self, run: Run) -> dict[str, Any]:
        wanted = [
            p.name() for p in self.destinationParameterDefinitions() if run.is_given(p.name())
        ]
        with closing(Worker(self.name(), run.feedback)) as worker, closing(Outputs(run)) as outputs:
            for message in worker.run({**self.request(run), "wanted": wanted}):
                outputs.accept(message)
            return outputs.results
