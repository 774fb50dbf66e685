"""Which of the project's layers, and which of their fields, a dialog's user most likely means."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsVectorLayer, QgsWkbTypes

from ...core import schema
from ...core.io.cells.headers import guess_column, is_capacity, rival_columns, suggests_capacity
from ...core.schema import STATION_ROLES, TOTAL_ROLES, Output, Role
from ..flow_map import COPY_KEY
from ..parameters.saved_plan import PLAN_PROPERTY
from ..results.kind import printed_kind

PARAMETERS_WITH_FIELDS = frozenset({"LINES", "STATIONS", "DEMAND"})


def default_layers(algorithm: str, layers: Sequence[QgsVectorLayer]) -> dict[str, Any]:
    """By parameter. Results come in at the top of the project, so of those the first is meant.

    A dialog ignores the parameters that it does not have.
    """
    layers = [layer for layer in layers if COPY_KEY not in layer.fields().names()]
    if algorithm == "flowmap":
        return _map_inputs(list(filter(_is_mappable, layers)))
    if algorithm == "selectlink":
        flows = (layer for layer in layers if _is(layer, schema.FLOWS))
        return next((_links_of(layer) for layer in flows if layer.selectedFeatureCount()), {})
    found = _inputs([layer for layer in layers if not _is_result(layer)])
    found["LINES"] = found["LINES"][:1]  # it cannot be empty, and QGIS would take any layer
    return {name: fitting[0].id() for name, fitting in found.items() if len(fitting) == 1}


def default_fields(parameter: str, layer: QgsVectorLayer) -> dict[str, str | None]:
    """For the field parameters of this layer parameter; None where nothing is obvious."""
    names = layer.fields().names()
    if parameter == "LINES":
        fitting = list(filter(is_capacity, names)) or list(filter(suggests_capacity, names))
        return {Role.CAPACITY.parameter: fitting[0] if len(fitting) == 1 else None}
    trip = Role.ORIGIN, Role.DESTINATION, Role.VOLUME
    roles = (*STATION_ROLES, *TOTAL_ROLES) if parameter == "STATIONS" else trip
    found = {role.parameter: _beyond_doubt(role, names) for role in roles}
    is_matrix = parameter == "DEMAND" and not all(found.values())  # perhaps; the run finds out
    return dict.fromkeys(found) if is_matrix else found


def _beyond_doubt(role: Role, names: list[str]) -> str | None:
    """A guess with rivals is left to the run, which checks it against the data."""
    guess = guess_column(role, names)
    is_checked = role in (Role.STATION_ID, Role.VOLUME)
    return None if guess and is_checked and rival_columns(role, guess, names) else guess


def _map_inputs(mappable: list[QgsVectorLayer]) -> dict[str, Any]:
    if not mappable:
        return {}
    # An assignment adds its trees and commodity flows too, and in no fixed order.
    lesser = schema.TREES, schema.COMMODITY_FLOWS
    rather = [each for each in mappable if not any(_is(each, output) for output in lesser)]
    shown, flows = (rather or mappable)[0], [each for each in mappable if _is(each, schema.FLOWS)]
    beneath = {"NETWORK": flows[0].id()} if flows and _is(shown, schema.PROJECTS) else {}
    return {"FLOWS": shown.id(), **beneath}


def _links_of(flows: QgsVectorLayer) -> dict[str, Any]:
    """With their own plan or none, as the latest may be another scenario's."""
    selection = QgsProcessingFeatureSourceDefinition(flows.id(), True)
    return {"LINKS": selection, "PLAN": flows.customProperty(PLAN_PROPERTY, "")}


def _inputs(layers: Sequence[QgsVectorLayer]) -> dict[str, list[QgsVectorLayer]]:
    def telling(parameter: str, shaped: list[QgsVectorLayer]) -> list[QgsVectorLayer]:
        return [layer for layer in shaped if _is_telling(parameter, layer)]

    lines, points, tables = (
        [layer for layer in layers if _shape(layer) == shape]
        for shape in ("Line", "Point", "No geometry")
    )
    return {
        "LINES": telling("LINES", lines) or lines,
        "STATIONS": telling("STATIONS", points),
        "DEMAND": telling("DEMAND", tables),
    }


def _is_telling(parameter: str, layer: QgsVectorLayer) -> bool:
    def has(*roles: Role) -> bool:
        return all(guess_column(role, layer.fields().names()) for role in roles)

    if parameter == "DEMAND":
        return has(Role.ORIGIN, Role.DESTINATION, Role.VOLUME)
    is_station = parameter == "STATIONS" and has(Role.STATION_ID)
    return is_station or any(default_fields(parameter, layer).values())


def _shape(layer: QgsVectorLayer) -> str:
    return str(QgsWkbTypes.geometryDisplayString(layer.geometryType()))


def _is_mappable(layer: QgsVectorLayer) -> bool:
    """Station flows are left out, as they are rather shown over the flows."""
    kind = printed_kind(layer.fields().names())
    return kind is not None and kind.output is not schema.STATION_FLOWS


def _is_result(layer: QgsVectorLayer) -> bool:
    return any(_is(layer, output) for output in schema.OUTPUTS if not output.is_input)


def _is(layer: QgsVectorLayer, output: Output) -> bool:
    return output.is_among(layer.fields().names())
