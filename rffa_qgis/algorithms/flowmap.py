"""rffa:flowmap"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import QgsProcessingOutputString, QgsProcessingParameterNumber

from ...core.text import tr
from ...core.units import using_units
from ..common import compat
from ..common.run import Run
from ..flow_map.map_options import map_parameters, read_map_options
from ..parameters import declare
from ..parameters.declare import Parameter
from .base import Algorithm, Group


class FlowMap(Algorithm):
    in_group = Group.ASSIGN
    needs_solver = False

    def displayName(self) -> str:
        return tr("Make a flow map")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a map that is ready to print from a layer of results, such as flows, commodity"
            " or station flows, destination trees, a select link, paths or a comparison. It has a"
            " title, key figures, a legend, a scale bar and the names of the busiest stations."
            " The main corridors carry figures, and an inset enlarges where bands crowd.\n"
            "The map is also added to the project as a layout, which you can edit and export again."
            " The layout's layers are saved in a GeoPackage beside the map."
        )

    def flags(self) -> Any:
        return super().flags() | compat.MAIN_THREAD_ONLY  # layouts are not thread-safe

    def declared(self) -> Iterator[Parameter]:
        yield from map_parameters()
        dpi = QgsProcessingParameterNumber(
            "DPI", tr("Dots per inch"), compat.INTEGER, 300, minValue=50, maxValue=1200
        )
        only = tr("For batch runs, which would otherwise add a layout each.")
        file_only = declare.flag("FILE_ONLY", tr("Add no layout to the project"), only)
        yield from declare.under(
            tr("Outputs"), [declare.described(dpi, tr("For a PNG.")), file_only]
        )
        kinds = tr("PDF files (*.pdf);;PNG images (*.png);;SVG drawings (*.svg)")
        output = tr("A PDF, PNG or SVG file.")
        yield declare.file_output("OUTPUT", tr("Map"), output, kinds, optional=False)

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("LAYOUT", tr("Name of the layout")))

    def execute(self, run: Run) -> dict[str, Any]:
        from ..flow_map.document import prepare_document
        from ..flow_map.export import add_to_project, check_format, export, save_layers
        from ..flow_map.progress import ProgressBar
        from ..io.delivery import delivering
        from ..io.destinations import FileDestination
        from ..results.units import units_of

        destination = FileDestination("OUTPUT", run.output_file("OUTPUT"))
        path = destination.path
        check_format(path)
        project = None if run.flag("FILE_ONLY") else run.context.project()
        progress = ProgressBar(run.feedback)
        progress.reach(0)
        units = units_of(run.required_source("FLOWS"))
        with using_units(units), delivering(run, [destination]) as delivery:
            document = prepare_document(read_map_options(run), progress.part(0, 0.7))
            for omission in document.omissions:
                run.feedback.pushWarning(omission)
            progress.reach(0.7)
            export(document, destination, run.whole_number("DPI") or 0, delivery)
            progress.reach(0.9)
            package = None if project is None else save_layers(document, destination, delivery)
        with using_units(units):
            layout = "" if package is None else add_to_project(document, project, package)
        if layout:
            text = tr("The layout “{name}” is added to the project: see Project ▸ Layouts.")
            run.feedback.pushInfo(text.format(name=layout))
        return {"OUTPUT": str(path), "LAYOUT": layout}
