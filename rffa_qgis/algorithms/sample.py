"""rffa:sample"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext

from ...core.io.atomic_write import replacing
from ...core.text import tr
from ...core.worker.requests import SampleRequest
from ..parameters import declare
from ..parameters.declare import Parameter
from ..run import Run
from ..styles import StyleKind
from .base import Algorithm, Group


class Sample(Algorithm):
    in_group = Group.START

    def displayName(self) -> str:
        return tr("Create sample data")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a GeoPackage of China's main freight corridors, with the layers lines, stations"
            " and demand. “Assign rail freight” needs nothing else.\n"
            "The stations are real places, roughly located. Demand and capacities are generated:"
            " they are not statistics, and must not be quoted as such."
        )

    def declared(self) -> Iterator[Parameter]:
        kinds = tr("GeoPackages (*.gpkg)")
        help_text = tr("The file to write; it is replaced whole.")
        yield declare.file_output("OUTPUT", tr("Sample"), help_text, kinds, optional=False)

    def execute(self, run: Run) -> dict[str, Any]:
        from ..io.outputs import add_layer
        from ..runtime.worker_client import Worker

        note = tr("RFFA's sample. Places are approximate; demand and capacities are generated.")
        path = Path(run.output_file("OUTPUT")).with_suffix(".gpkg")
        with closing(Worker(SampleRequest, run.feedback)) as worker, replacing(path) as temporary:
            for message in worker.run(SampleRequest()):
                if message.kind == "table":
                    add_layer(temporary, message, note, run.context)
        if project := run.context.project():
            for name in ("demand", "lines", "stations"):
                details = QgsProcessingContext.LayerDetails(name, project, "OUTPUT")
                details.forceName = True
                run.context.addLayerToLoadOnCompletion(f"{path}|layername={name}", details)
        return {"OUTPUT": str(path)}

    def style_outputs(self, results: dict[str, Any], run: Run) -> None:
        from ..styles.apply import style_output

        for name in ("lines", "stations"):
            table = f"{results['OUTPUT']}|layername={name}"
            style_output(table, StyleKind.INPUT, run.context, run.feedback)
