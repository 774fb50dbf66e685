"""Layers for the network builder, without QGIS. Coordinates are metres unless a CRS is given."""

import numpy as np
import shapely

from rffa.core.demand.gravity import rail_km
from rffa.core.io.cells.input_table import InputTable
from rffa.core.model.connectivity import Access, Connectivity
from rffa.core.model.settings import NetworkSettings
from rffa.core.network.build import build_network
from rffa.core.schema import Role

METRES = "+proj=aeqd +lat_0=40 +lon_0=110 +datum=WGS84"  # true to scale near its origin


def line(*xy):
    return shapely.linestrings(np.reshape(xy, (-1, 2))).wkt if xy else None


def layer(wkts, crs=METRES, name="layer", **cells):
    """Cells by the name of their role; one that Python has taken ends in an underscore."""
    cells = {Role[role.rstrip("_").upper()]: values for role, values in cells.items()}
    wkb = [shapely.from_wkt(wkt).wkb if wkt else b"" for wkt in wkts]
    return InputTable(
        name, range(1, len(wkts) + 1), {role: role.name.lower() for role in cells}, cells, wkb, crs
    )


def stations(crs=METRES, **places):
    wkts = [at if isinstance(at, str) else shapely.points(at).wkt for at in places.values()]
    return layer(wkts, crs, "stations", station_id=list(places))


def build(lines, stops=None, **settings):
    lines = lines if isinstance(lines, InputTable) else layer(lines)
    return build_network(lines, stops, NetworkSettings(**settings))


def components(built):
    return Connectivity.of(built.network).component.max()


def km(built, start, end):
    node = dict(zip(built.network.node_id, range(built.network.node_count)))
    access = Access.of(built.network, built.stations, built.parallel_tracks, None)
    return rail_km(access, np.array([node[start]]), np.array([node[end]]))[0, 0]


def arcs(built, column="length_km"):
    network = built.network
    ends = zip(network.node_id[network.tail], network.node_id[network.head])
    return dict(zip(map("-".join, ends), getattr(network, column).round(4)))
