"""The demand, as a layer or as a file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ...core.errors import InputError
from ...core.io.cells.headers import ChosenColumns
from ...core.io.cells.input_table import DemandFile, QgisLayer
from ...core.model.settings import DemandSettings
from ...core.schema import DEMAND_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import DemandInput
from ..common.run import Run
from ..io.expressions import expression_of
from ..io.sources import decimal_mark, read_input
from . import declare
from .declare import Parameter, basic, under
from .railway import commodity_parameters, routes_parameter


def demand_parameters(distance_price: bool = True) -> Iterator[Parameter]:
    yield from under(tr("Demand"), [*_table_parameters(), routes_parameter()])
    yield from under(tr("Trains"), commodity_parameters())
    yield from under(tr("Prices"), _price_parameters(distance_price))


def _price_parameters(distance_price: bool) -> Iterator[Parameter]:
    yield declare.field(
        Role.PRICE.parameter,
        tr("Price field"),
        tr("What a tonne left unserved costs, in the unit of cost. Dearer pairs are served first."),
        "DEMAND",
    )
    yield declare.number(
        "DEFAULT_PRICE",
        tr("Default price of a tonne unserved"),
        tr(
            "Where the table gives none. Empty: the cost of all arcs, so that any detour is better."
        ),
    )
    if distance_price:
        by_road = tr(
            "Added to the default price for each km of a pair's shortest path with every line open,"
            " as the cost of sending it by road."
        )
        yield declare.number("PRICE_PER_KM", tr("Price per km of a tonne unserved"), by_road)


def _table_parameters() -> Iterator[Parameter]:
    yield basic(
        declare.layer(
            "DEMAND",
            tr("Demand table"),
            tr("Rows of origin, destination and tonnes, or a matrix. Repeated pairs add up."),
        )
    )
    station = tr("Stations by id or by name. Empty: guessed from the fields' names.")
    yield basic(declare.field(Role.ORIGIN.parameter, tr("Origin field"), station, "DEMAND"))
    yield basic(
        declare.field(Role.DESTINATION.parameter, tr("Destination field"), station, "DEMAND")
    )
    tonnes = tr("Tonnes, over the same period as the capacities.")
    yield basic(declare.field(Role.VOLUME.parameter, tr("Volume field"), tonnes, "DEMAND"))
    commodity = tr("With it, each commodity is routed apart. It is never guessed.")
    yield basic(declare.field(Role.COMMODITY.parameter, tr("Commodity field"), commodity, "DEMAND"))
    yield from _file_parameters()
    rows = tr("An expression, such as year = 2030. Only the rows that match it are read.")
    yield declare.expression("DEMAND_FILTER", tr("Demand filter"), rows, "DEMAND")
    yield declare.number("DEMAND_FACTOR", tr("Demand factor"), tr("Multiplies all demand."), 1.0)
    unit = tr("What maps and reports call the volumes, such as TEU. Empty: tonnes. Only a label.")
    yield declare.text("UNIT", tr("Unit of the volumes"), unit)
    period = tr("What they say that the volumes cover, such as “a day”. Only a label.")
    yield declare.text("PERIOD", tr("Period of the volumes"), period)
    yield declare.choice(
        "UNKNOWN_STATIONS",
        tr("Unknown stations"),
        tr("What to do when the demand names a station that does not exist, or fits several."),
        [tr("Stop and name them"), tr("Leave their demand out and report it")],
    )
    yield declare.text(
        "AREA_COLUMNS",
        tr("Columns that tell stations apart"),
        tr(
            "For stations of one name: the stations' field, the origins' column and the"
            " destinations' column, as state;from_state;to_state. Empty: obvious ones are found."
        ),
    )


def _file_parameters() -> Iterator[Parameter]:
    yield basic(
        declare.file(
            "DEMAND_FILE",
            tr("Demand file, in place of the table"),
            tr("A file that RFFA reads itself, in any usual encoding and number format."),
            tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.dbf *.omx);;All files (*)"),
        )
    )
    yield declare.text(
        "DEMAND_COLUMNS",
        tr("Columns of the demand file"),
        tr(
            "Their headers, as origin;destination;volume and then perhaps ;price;commodity. The"
            " price may be left blank. Empty: guessed."
        ),
    )
    yield declare.text(
        "DEMAND_SHEET", tr("Sheet of the demand file"), tr("The name of its sheet or OMX matrix.")
    )


def has_demand(run: Run) -> bool:
    return run.is_given("DEMAND") or run.is_given("DEMAND_FILE")


def demand_input(run: Run) -> DemandInput:
    source, path = run.source("DEMAND"), run.file("DEMAND_FILE")
    if (source is None) == (not path):
        text = tr("Give either {one} or {other}.")
        raise InputError(text.format(one=run.label("DEMAND"), other=run.label("DEMAND_FILE")))
    settings = DemandSettings(
        factor=run.number_or_default("DEMAND_FACTOR"),
        default_price=run.number("DEFAULT_PRICE"),
        skip_unknown=run.choice("UNKNOWN_STATIONS") == 1,
        area_columns=[name.strip() for name in re.split("[;；]", run.text("AREA_COLUMNS")) if name],
        unit=run.text("UNIT").strip(),
        period=run.text("PERIOD").strip(),
        **run.numbers("PRICE_PER_KM", "TRAIN_LOAD", "EMPTY_RETURN"),
    )
    commodities, routes = (
        read_input(run, name, {}, features=False) if run.is_given(name) else None
        for name in ("COMMODITIES", "ROUTES")
    )
    columns, row_filter = _named_columns(run), expression_of(run, "DEMAND_FILTER", "DEMAND")
    if path:
        file = DemandFile(path, columns, run.text("DEMAND_SHEET").strip(), decimal_mark(run))
        return DemandInput(file, row_filter, settings, commodities, routes)
    return DemandInput(_from_layer(run, columns), row_filter, settings, commodities, routes)


def _from_layer(run: Run, columns: list[str]) -> QgisLayer:
    layer = read_input(run, "DEMAND", dict(zip(DEMAND_ROLES, columns)), features=False)
    file, sheet = layer.file, run.text("DEMAND_SHEET").strip()
    if file and file.numbering == "rows" and not (file.sheet or layer.is_part):
        return replace(layer, file=replace(file, sheet=sheet))
    run.warn_if_set(["DEMAND_SHEET"], tr("{settings}: no effect on a layer."))
    return layer


def _named_columns(run: Run) -> list[str]:
    """From the field parameters and the file's. Where they differ, the one for the input wins."""
    fields = [run.text(role.parameter) for role in DEMAND_ROLES]
    listed = ChosenColumns.parse(run.text("DEMAND_COLUMNS"))
    first, second = (listed, fields) if run.is_given("DEMAND_FILE") else (fields, listed)
    for used, other in zip(first, second):
        if used and other and used != other:
            text = tr("Both “{used}” and “{other}” are named for one column. “{used}” is used.")
            run.feedback.pushWarning(text.format(used=used, other=other))
    return [used or other for used, other in zip(first, second)]
