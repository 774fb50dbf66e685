"""GeoPackages, shapefiles and other GIS files, for the library. In the plugin QGIS reads them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...text import format_list
from ..cells.headers import positions_of

SUFFIXES = (".fgb", ".geojson", ".gpkg", ".json", ".shp")

# Part of GDAL's name for the geometry of each input. A table without any has None.
_GEOMETRIES = {
    "lines": ("LineString", "Curve"),
    "stations": ("Point", "Polygon"),
    "demand": ("None",),
    "region": ("Polygon", "Surface"),
    "hazards": ("Polygon", "Surface"),
}


class GisLayer(NamedTuple):
    name: str
    feature_ids: list[int]
    fields: dict[str, Sequence[Any]]
    wkb: Sequence[bytes | None] | None
    crs: str | None


def read_gis(path: Path, wanted: str, purpose: str) -> GisLayer:
    """The layer that is wanted, or else the only one that suits the purpose, such as "lines"."""
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        layer = _pick_layer(dict(pyogrio.list_layers(path).tolist()), wanted, purpose, path.name)
        key = pyogrio.read_info(path, layer)["fid_column"]
        about, ids, wkb, columns = pyogrio.raw.read(
            path, layer, force_2d=True, return_fids=True, datetime_as_string=True
        )
    except (DataSourceError, DataLayerError) as error:
        raise InputError(f"{path.name} cannot be read ({error}). Export it again.") from error
    # QGIS shows the key as a field too, and it may well hold the stations' ids.
    fields = {**({key: ids} if key else {}), **dict(zip(about["fields"], columns))}
    name = path.name if layer == path.stem else f"{path.name} (layer {layer})"
    return GisLayer(name, ids.tolist(), fields, wkb, about["crs"])


def _pick_layer(layers: dict[str, str | None], wanted: str, purpose: str, file_name: str) -> str:
    names = [name for name in layers if name != "layer_styles"]
    found = [names[at] for at in positions_of(wanted or purpose, names)]
    if not (found or wanted):
        kinds = _GEOMETRIES.get(purpose, ())
        suitable = [name for name in names if any(k in str(layers[name]) for k in kinds)]
        found = names if len(names) == 1 else suitable
    if len(found) != 1:
        raise InputError(
            f"{file_name} has the layers {format_list(names, 30)}. Give the {purpose} as (path,"
            " layer), with one of these."
        )
    return found[0]
