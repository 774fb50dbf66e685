"""The demand, as a layer or as a file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.errors import InputError
from ...core.io.layer import DemandFile, DemandLayer
from ...core.network.settings import DemandSettings
from ...core.schema import DEMAND_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import DemandInput
from ..io.sources import is_as_stored, read_layer
from ..run import Run
from . import declare
from .declare import Parameter, basic
from .network import decimal_mark

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
# With these in its source, the user has told QGIS how to read the file, and is taken at their word.
_OWN_READING = ("skiplines=", "useheader=no", "type=regexp", "type=whitespace", "decimalpoint=")


def demand_parameters() -> Iterator[Parameter]:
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
    yield declare.field(
        Role.PRICE.parameter,
        tr("Price field"),
        tr("What a tonne left unserved costs, in the unit of cost. Dearer pairs are served first."),
        "DEMAND",
    )
    yield from _file_parameters()
    yield declare.number("DEMAND_FACTOR", tr("Demand factor"), tr("Multiplies all demand."), 1.0)
    yield declare.number(
        "DEFAULT_PRICE",
        tr("Default price of a tonne unserved"),
        tr(
            "Where the table gives none. Empty: the cost of all arcs, so that any detour is better."
        ),
    )
    yield declare.choice(
        "UNKNOWN_STATIONS",
        tr("Unknown stations"),
        tr("What to do when the demand names a station that does not exist, or fits several."),
        [tr("Stop and name them"), tr("Leave their demand out and report it")],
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
        tr("Their headers, as origin;destination;volume and then perhaps ;price. Empty: guessed."),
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
    )
    return DemandInput(_from_file(run, path) if path else _from_layer(run, source), settings)


def _from_file(run: Run, path: str) -> DemandFile:
    columns = run.text("DEMAND_COLUMNS") or ";".join(_named_columns(run)).rstrip(";")
    return DemandFile(path, columns, run.text("DEMAND_SHEET"), decimal_mark(run))


def _named_columns(run: Run) -> list[str]:
    """From the field parameters, or else from the file's: neither is ever silently ignored."""
    parts = [part.strip() for part in run.text("DEMAND_COLUMNS").split(";")]
    parts += [""] * len(DEMAND_ROLES)
    return [run.text(role.parameter) or part for role, part in zip(DEMAND_ROLES, parts)]


def _from_layer(run: Run, source: QgsProcessingFeatureSource) -> DemandLayer:
    """The layer's cells; or only its text file, which the worker reads better and faster."""
    layer, header = run.layer("DEMAND"), source.fields().names()
    path = _text_file_of(layer) if layer is not None else ""
    spelled = {name.casefold(): name for name in header}
    chosen = [n if n in header else spelled.get(n.casefold(), n) for n in _named_columns(run)]
    is_filtered = layer is not None and layer.subsetString()
    file_will_do = path and not is_filtered and not run.is_narrowed("DEMAND")
    every_field = {name: name for name in header}
    cells = None if file_will_do else read_layer(run, source, every_field, geometry=False)
    return DemandLayer(header, chosen, path, cells, decimal_mark(run))


def _text_file_of(layer: QgsVectorLayer) -> str:
    """The text file that a layer shows unchanged, if there is one."""
    provider, source = layer.providerType(), layer.source()
    if provider not in ("ogr", "delimitedtext") or not is_as_stored(layer):
        return ""
    if any(word in source.lower() for word in _OWN_READING):
        return ""
    path = Path(QgsProviderRegistry.instance().decodeUri(provider, source).get("path", ""))
    return str(path) if path.suffix.lower() in _TEXT_SUFFIXES and path.is_file() else ""
