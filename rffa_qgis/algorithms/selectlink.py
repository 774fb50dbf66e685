"""rffa:selectlink"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar, Final

from qgis.core import QgsProcessingFeatureSource

from ...core import schema
from ...core.errors import InputError
from ...core.io.cells.input_table import InputTable
from ...core.schema import LINK_ROLES
from ...core.text import join_list, tr
from ...core.worker.requests import SelectLinkRequest
from ..common import compat
from ..common.run import Run
from ..io.sources import read_layer
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..parameters.saved_plan import destination_parameters, plan_input, plan_parameter
from .base import Group, WorkerAlgorithm

_STATION_FREIGHT: Final = "all", "through", "starts", "ends"


class SelectLink(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.SELECT_LINK, "SHIPMENTS": schema.SHIPMENTS}

    def displayName(self) -> str:
        return tr("Select link")

    def shortHelpString(self) -> str:
        return tr(
            "Shows where the freight on a link, or at a station, comes from and where it goes. It"
            " reads a saved plan, and solves nothing anew.\n"
            "Select links in the flow layer and tick “Selected features only”, or name the stations"
            " at the link's two ends. A link has one direction. Or name stations or zones, to see"
            " whose freight passes there. With destinations or a region, only the freight bound"
            " there is shown."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        yield from _link_parameters()
        yield from destination_parameters()
        arcs = tr("Each arc that the selected shipments use, with their tonnes on it.")
        yield declare.layer_output("OUTPUT", tr("Freight on the link"), arcs, optional=False)
        pairs = tr("A row for each selected shipment.")
        yield declare.layer_output(
            "SHIPMENTS", tr("Shipments"), pairs, compat.ANY_TABLE, by_default=False
        )

    def numbers(self) -> dict[str, str]:
        return {"VOLUME": tr("Tonnes of the selected shipments")}

    def request(self, run: Run) -> SelectLinkRequest:
        links, ends = run.source("LINKS"), [run.text(end).strip() for end in ("FROM", "TO")]
        stations = run.text("AT_STATIONS").strip()
        if (
            any(ends) != all(ends)
            or [links is not None, all(ends), bool(stations)].count(True) != 1
        ):
            text = tr("Give either {links}, or both {start} and {end}, or {stations}.")
            names = {"links": "LINKS", "start": "FROM", "end": "TO", "stations": "AT_STATIONS"}
            raise InputError(text.format(**{key: run.label(name) for key, name in names.items()}))
        if all(ends):
            run.warn_if_set(["SEVERAL_LINKS"], tr("{settings}: no effect without links."))
        if not stations:
            run.warn_if_set(["STATION_FREIGHT"], tr("{settings}: no effect without stations."))
        return SelectLinkRequest(
            plan=plan_input(run),
            from_id=ends[0] or None,
            to_id=ends[1] or None,
            links=None if links is None else _read_links(run, links),
            several_links="all" if run.choice("SEVERAL_LINKS") == 1 else "any",
            at_stations=stations or None,
            station_freight=_STATION_FREIGHT[run.choice("STATION_FREIGHT")],
            wanted=run.wanted_outputs(),
        )


def _link_parameters() -> Iterator[Parameter]:
    links = tr("Features of this plan's flow layer; usually the selected ones.")
    yield basic(declare.layer("LINKS", tr("Links"), links))
    start = tr("In place of links: the id or name of the station or node where the link starts.")
    yield basic(declare.text("FROM", tr("From station"), start))
    end = tr("If it is no neighbour, the link is the whole of the shortest way there.")
    yield basic(declare.text("TO", tr("To station"), end))
    stations = tr("In place of a link: ids or names of stations or zones, with semicolons between.")
    yield basic(declare.text("AT_STATIONS", tr("At stations"), stations))
    yield basic(
        declare.choice(
            "STATION_FREIGHT",
            tr("Freight at the stations"),
            tr("Freight that starts or ends at a station does not pass through it."),
            [tr("All of it"), tr("Passing through"), tr("Starting there"), tr("Ending there")],
        )
    )
    yield declare.choice(
        "SEVERAL_LINKS",
        tr("With several links or stations, select shipments that use"),
        tr("Either way, each shipment counts once."),
        [tr("Any of them"), tr("All of them")],
    )


def _read_links(run: Run, links: QgsProcessingFeatureSource) -> InputTable:
    names = [role.value for role in LINK_ROLES]
    if missing := [name for name in names if links.fields().lookupField(name) < 0]:
        text = tr("“{layer}” is not a flow layer: it lacks the fields {names}.")
        raise InputError(text.format(layer=links.sourceName(), names=join_list(missing)))
    return read_layer(run, links, {name: name for name in names}, geometry=False)
