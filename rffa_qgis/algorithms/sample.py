"""rffa:sample"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext

from ...core import schema
from ...core.sample_data import sample_note
from ...core.text import tr
from ...core.worker.requests import SampleRequest
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from .base import Algorithm, Group

_SAMPLES = SampleRequest("china"), SampleRequest("railway")
_TABLES = {
    "china": ("demand", "lines", "stations"),
    "railway": (
        *("routes", "totals", "first_guess", "scenarios", "growth"),
        *("commodities", "demand", "lines", "stations"),
    ),
}
_STYLED = {"lines": schema.SAMPLE_NETWORK, "stations": schema.SAMPLE_NETWORK}


class CreateSample(Algorithm):
    in_group = Group.START

    def displayName(self) -> str:
        return tr("Create sample data")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a GeoPackage of China's main freight corridors, with the layers lines, stations"
            " and demand. “Assign rail freight” needs nothing else.\n"
            "The stations are real places, roughly located. Demand and capacities are generated:"
            " they are not statistics, and must not be quoted as such.\n"
            "The second sample is an invented railway with commodities, two gauges, single track,"
            " yards and counts. The manual builds a study on it."
        )

    def declared(self) -> Iterator[Parameter]:
        options = [tr("China's main corridors"), tr("An invented railway, with trains and gauges")]
        which = tr("Start with the first. The second needs more settings, which the manual gives.")
        yield declare.basic(
            declare.optional(declare.choice("SAMPLE", tr("Network"), which, options))
        )
        kinds = tr("GeoPackages (*.gpkg)")
        help_text = tr("The GeoPackage to write. Its layers of other names stay.")
        yield declare.file_output("OUTPUT", tr("Sample"), help_text, kinds, optional=False)

    def execute(self, run: Run) -> dict[str, Any]:
        path = Path(run.output_file("OUTPUT")).with_suffix(".gpkg")
        request = _SAMPLES[run.choice("SAMPLE")]
        _write_sample(run, request, path)
        if project := run.context.project():
            for name in _TABLES[request.name]:
                details = QgsProcessingContext.LayerDetails(name, project, "OUTPUT")
                details.forceName = True
                run.context.addLayerToLoadOnCompletion(f"{path}|layername={name}", details)
        return {"OUTPUT": str(path)}

    def style_outputs(self, results: dict[str, Any], run: Run) -> None:
        from ..results.apply import style_output

        for name, output in _STYLED.items():
            style_output(f"{results['OUTPUT']}|layername={name}", output, run.context)


def _write_sample(run: Run, request: SampleRequest, path: Path) -> None:
    from ..io.delivery import delivering
    from ..io.destinations import GEOPACKAGE, LayerDestination
    from ..io.outputs import Outputs
    from ..runtime.worker_client import Worker

    note = sample_note(request.name)
    names = _TABLES[request.name]
    tables = {name: LayerDestination("OUTPUT", path, GEOPACKAGE, name, True) for name in names}
    worker = Worker(SampleRequest, run.feedback)
    with closing(worker), delivering(run, list(tables.values())) as delivery:
        outputs = Outputs(delivery, tables, _STYLED, {}, [f"DESCRIPTION={note}"])
        with closing(outputs):
            for message in worker.run(request):
                outputs.accept(message)
