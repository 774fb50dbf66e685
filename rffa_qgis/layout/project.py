"""Adding a map to the user's project, as a layout that can be edited and saved."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from qgis.core import QgsMapLayerStyle, QgsProject, QgsVectorFileWriter, QgsVectorLayer

from ...core.files import unwritten
from ..geopackage import options_for_table
from . import COPY_KEY
from .compose import compose
from .sheets import MapDocument


def add_to_project(document: MapDocument, project: QgsProject, map_file: Path) -> str:
    """Returns the layout's name. Its layers go into a new GeoPackage beside the map's file."""
    stems = _numbered(f"{map_file.stem}_layers", "{}_{}")
    packages = (map_file.with_name(f"{stem}.gpkg") for stem in stems)
    package = next(path for path in packages if not path.exists())
    names = _numbered(document.map_pages[0].title, "{} ({})")
    name = next(name for name in names if project.layoutManager().layoutByName(name) is None)
    for number, layer in enumerate(document.layers(), start=1):
        _move_into(package, f"layer_{number}", layer, project)
    _add_hidden_group(project, name, document.layers())
    layout = compose(document, project)
    layout.setName(name)
    project.layoutManager().addLayout(layout)
    return name


def _numbered(name: str, pattern: str) -> Iterator[str]:
    yield name
    yield from (pattern.format(name, number) for number in count(2))


def _move_into(package: Path, table: str, layer: QgsVectorLayer, project: QgsProject) -> None:
    """A memory layer would come back empty when the project is next opened."""
    options = options_for_table(package, table, f"FID={COPY_KEY}")
    write = QgsVectorFileWriter.writeAsVectorFormatV3
    error, reason, *_ = write(layer, str(package), project.transformContext(), options)
    if error != QgsVectorFileWriter.WriterError.NoError:
        raise unwritten(package, reason)
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    layer.setDataSource(f"{package}|layername={table}", layer.name(), "ogr")
    style.writeToLayer(layer)


def _add_hidden_group(project: QgsProject, name: str, layers: list[QgsVectorLayer]) -> None:
    group = project.layerTreeRoot().addGroup(name)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    for layer in project.addMapLayers(layers, addToLegend=False):
        group.addLayer(layer)
