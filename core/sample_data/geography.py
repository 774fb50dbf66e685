"""A sample's stations and edges, read from its text files. All are model-written."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pyproj import Geod
from scipy.sparse import csr_matrix

from ..arrays import Floats, Ints, Texts
from ..geodesy import WGS84, GeodesicCrs
from ..model.shapes import Shapes, points


@dataclass(frozen=True, eq=False)
class SampleStations:
    id: Texts
    name: Texts
    name_zh: Texts
    lon: Floats
    lat: Floats
    size: Floats
    role: Texts


@dataclass(frozen=True, eq=False)
class SampleEdges:
    """A row for each pair of neighbouring stations, which are given by their row numbers."""

    corridor: Texts
    line_class: Texts
    start: Ints
    end: Ints
    length_km: Floats

    def graph(self, weight: Floats) -> csr_matrix:
        """The edges as scipy takes them, one way only: search it with ``directed=False``."""
        stations = max(self.start.max(), self.end.max()) + 1
        return csr_matrix((weight, (self.start, self.end)), shape=(stations, stations))


def read_stations(file_name: str) -> SampleStations:
    name, name_zh, lon, lat, size, role = map(np.array, zip(*_rows(file_name)))
    ids = np.array([_id_of(each) for each in name])
    return SampleStations(
        ids, name, name_zh, lon.astype(float), lat.astype(float), size.astype(float), role
    )


def read_edges(stations: SampleStations, file_name: str) -> SampleEdges:
    number = {name: row for row, name in enumerate(stations.name)}
    rows = []
    for name, kind, route in _rows(file_name):
        stops = [number[stop] for stop in route.split(", ")]
        rows += [(name, kind, *ends) for ends in zip(stops, stops[1:])]
    corridor, line_class, start, end = map(np.array, zip(*rows))
    return SampleEdges(corridor, line_class, start, end, _length_km(stations, start, end))


def shapes_of(stations: SampleStations, edges: SampleEdges) -> tuple[Shapes, Shapes]:
    """A straight line for each edge, and a point for each station."""
    xy, crs = np.column_stack([stations.lon, stations.lat]), GeodesicCrs(WGS84).wkt
    ends = np.column_stack([edges.start, edges.end]).ravel()
    return Shapes(xy[ends], np.arange(0, len(ends) + 1, 2), crs), points(xy, crs)


def _rows(file_name: str) -> list[list[str]]:
    lines = Path(__file__).with_name(file_name).read_text(encoding="utf-8").splitlines()
    return [line.split(" | ") for line in lines if line and not line.startswith("#")]


def _id_of(name: str) -> str:
    """Made from the name, so that it stays the same when stations are added: Xi'an is XIAN."""
    letters = re.sub("[^A-Z ]", "", unicodedata.normalize("NFKD", name).upper())
    return letters.replace(" ", "_")


def _length_km(stations: SampleStations, start: Ints, end: Ints) -> Floats:
    lon, lat = stations.lon, stations.lat
    _, _, metres = Geod(ellps="WGS84").inv(lon[start], lat[start], lon[end], lat[end])
    return np.asarray(metres / 1000, float)
