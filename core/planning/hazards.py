"""Polygons, such as flood zones, each of which shuts all the lines that it touches."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..arrays import Array, Floats
from ..errors import InputError
from ..geodesy import GeodesicCrs, checked_crs
from ..io.input_table import input_table
from ..io.layer import Layer
from ..io.spellings import as_text
from ..io.table_layers import Columns, geometry_column, region_layer, role_layer, wkt_of
from ..network.geometry import geometries
from ..plan import Plan
from ..schema import Role
from ..shapes import Shapes
from ..text import format_list, log, tr
from .links import arcs_of
from .losses import NOWHERE, Loss, busiest_tonnes, lines_of

_PARTS_OF_A_SIDE = 200  # a side that is straight in one CRS is a curve in another


def hazard_layer(source: Any, name_column: str | None, crs: str) -> Layer:
    """In this CRS, unless they have their own."""
    if isinstance(source, Layer) or name_column is None:
        return region_layer(source, crs)
    table, role = input_table(source, "hazards"), Role.HAZARD_NAME
    columns = Columns(table, {role: name_column})
    geometry = geometry_column(columns, "geometry", wkt_of(getattr(source, "crs", None)) or crs)
    return role_layer(table, {role: columns.find(role)}, geometry, "")


def hazard_losses(plan: Plan, hazards: Layer) -> list[Loss]:
    network = plan.problem.network
    if network.shapes is None or not len(network.shapes.xy):
        raise InputError(tr("The plan's lines have no geometry, so no hazard can touch them."))
    zones, lines = _zones(hazards, network.shapes.crs), lines_of(network)
    tree = shapely.STRtree(_line_strings(network.shapes))
    line_of = {arc: line for line, links in lines.items() for arc in arcs_of(links).tolist()}
    losses = []
    for zone, name in zip(zones, _names(hazards)):
        touched = {line_of[arc] for arc in tree.query(zone, "intersects").tolist()}
        links = [link for line in touched for link in lines[line]]
        arcs, (xy, *more) = arcs_of(links), _outlines(zone) or [NOWHERE]
        losses.append(Loss(name, arcs, arcs, busiest_tonnes(plan, links), xy, more_xy=tuple(more)))
    _remark_on_misses(hazards, [loss.name for loss in losses if not len(loss.shut)])
    return losses


def _zones(hazards: Layer, crs: str) -> Array:
    """In the lines' CRS, and mended where they cross themselves."""
    zones = geometries(hazards)
    dimensions = shapely.get_dimensions(zones)
    for row in np.flatnonzero(np.isin(dimensions, (0, 1)))[:1]:
        text = tr("Hazards must be polygons, but {place} is not. Buffer it first.")
        raise InputError(text.format(place=hazards.where(row)))
    if not (dimensions == 2).any():
        raise InputError(tr("“{layer}” has no polygons.").format(layer=hazards.name))
    if crs and hazards.crs != crs:
        own = checked_crs(hazards.name, hazards.crs, shapely.get_coordinates(zones))
        longest = np.fmax(shapely.length(zones) / _PARTS_OF_A_SIDE, own.metre)
        zones = shapely.transform(
            shapely.segmentize(zones, longest),
            lambda xy: GeodesicCrs(crs).transform_from(own, xy),
        )
        for row in np.flatnonzero(np.isinf(shapely.bounds(zones)).any(axis=1))[:1]:
            text = tr("The lines' CRS cannot hold {place}. Clip it to the area of the network.")
            raise InputError(text.format(place=hazards.where(row)))
    valid: Array = shapely.make_valid(zones)
    return valid


def _line_strings(shapes: Shapes) -> Array:
    """By arc; None where it is not drawn."""
    arcs, lines = np.flatnonzero(shapes.counts > 1), np.full(len(shapes.counts), None, object)
    drawn = shapes.take(arcs)
    shapely.linestrings(drawn.xy, indices=np.repeat(arcs, drawn.counts), out=lines)
    return lines


def _names(hazards: Layer) -> list[str]:
    return [
        as_text(cell) or tr("Hazard {id}").format(id=feature)
        for cell, feature in zip(hazards.column(Role.HAZARD_NAME), hazards.feature_ids)
    ]


def _outlines(zone: Any) -> list[Floats]:
    """The longest first."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(zone)))  # mending may nest them
    return [shapely.get_coordinates(ring) for ring in rings[np.argsort(-shapely.length(rings))]]


def _remark_on_misses(hazards: Layer, missing: list[str]) -> None:
    if len(missing) == len(hazards):
        text = tr("No polygon of “{layer}” touches an open line. Check its position and its CRS.")
        raise InputError(text.format(layer=hazards.name))
    if missing:
        text = tr("These hazards touch no open line, and so cost nothing: {names}.")
        log.warning(text.format(names=format_list(missing)))
