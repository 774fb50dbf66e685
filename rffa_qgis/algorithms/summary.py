"""rffa:summary"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.errors import InputError
from ...core.io.cells.input_table import InputTable, QgisLayer
from ...core.schema import Role
from ...core.text import tr
from ...core.worker.requests import SummaryRequest
from ..common import compat
from ..common.run import Run
from ..io.sources import chosen_field, read_input, read_layer
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..parameters.saved_plan import plan_parameter
from .base import Group, WorkerAlgorithm


class Summary(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.TOTALS}

    def displayName(self) -> str:
        return tr("Totals by owner or region")

    def shortHelpString(self) -> str:
        return tr(
            "Adds up a saved plan by area and by commodity, or group of commodities, and writes a"
            " workbook that can go to a client as it is.\n"
            "The areas are the values of a field of the lines, such as the owner, or else polygons,"
            " at whose borders the lines are cut. With neither, the whole network is one area. What"
            " lies in no area has its own rows, so the sums equal the plan's."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        lines = tr(
            "The layer that the plan was made from. Its lines are found by their feature ids."
        )
        yield basic(declare.layer("LINES", tr("Rail lines"), lines))
        group = tr("Such as the owner. Freight counts as loaded on the first line of its route.")
        yield basic(declare.field("GROUP_FIELD", tr("Field to add up by"), group, "LINES"))
        regions = tr("In place of that field: polygons in any CRS, such as states.")
        yield basic(declare.layer("REGIONS", tr("Regions"), regions, compat.POLYGONS))
        name = tr("Polygons with the same name are one region.")
        yield basic(declare.field("REGION_NAME_FIELD", tr("Region name field"), name, "REGIONS"))
        rows = tr("A row for each area and commodity, with what is moved, loaded and unloaded.")
        yield declare.layer_output("OUTPUT", tr("Totals"), rows, compat.ANY_TABLE, optional=False)
        book = tr(
            "Key figures, the totals, and the busiest corridors, bottlenecks, stations and largest"
            " shipments."
        )
        yield declare.file_output("WORKBOOK", tr("Workbook"), book, tr("Excel workbooks (*.xlsx)"))

    def request(self, run: Run) -> SummaryRequest:
        if run.text("GROUP_FIELD") and run.is_given("REGIONS"):
            text = tr("Choose {one} or {other}, not both.")
            raise InputError(text.format(one=run.label("GROUP_FIELD"), other=run.label("REGIONS")))
        return SummaryRequest(run.file("PLAN"), _lines(run), _regions(run), run.wanted_outputs())


def _lines(run: Run) -> QgisLayer | None:
    if run.is_given("REGIONS") or not (run.is_given("LINES") or run.text("GROUP_FIELD")):
        return None
    for name in ("LINES", "GROUP_FIELD"):
        if not run.is_given(name):
            raise InputError(tr("Choose {parameter}.").format(parameter=run.label(name)))
    # With every field: any may hold the end ids.
    return read_input(run, "LINES", {Role.GROUP: run.text("GROUP_FIELD")})


def _regions(run: Run) -> InputTable | None:
    if (source := run.source("REGIONS")) is None:
        run.warn_if_set(["REGION_NAME_FIELD"], tr("{settings}: no effect without regions."))
        return None
    name = chosen_field(run, source, "REGION_NAME_FIELD")
    return read_layer(run, source, {name: name} if name else {})
