"""Delivering a map: as a PDF, PNG or SVG file, and as a layout in the user's project."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from qgis.core import (
    Qgis,
    QgsLayoutExporter,
    QgsMapLayerStyle,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.errors import InputError, RffaError
from ...core.io.atomic_write import replacing, unwritten
from ...core.text import tr
from ..io.outputs import options_for_table
from . import COPY_KEY
from .document import MapDocument
from .print_layout import compose

_SUCCESS = QgsLayoutExporter.ExportResult.Success


def check_format(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError(tr("“{file}” must end in .pdf, .png or .svg.").format(file=path))


def export(document: MapDocument, path: Path, dpi: int) -> None:
    """Formats with no pages get a file for each: map.png, map_2.png and so on."""
    suffix = path.suffix.lower()
    with _project_for(document) as project, TemporaryDirectory() as folder:
        layout = compose(document, project)
        layout.renderContext().setDpi(dpi)
        plain = Path(folder, f"page{suffix}")  # QGIS numbers pages wrongly if a name has more dots
        if not _WRITERS[suffix](QgsLayoutExporter(layout), plain):
            text = tr("QGIS could not export “{file}”. Try a smaller page or fewer dots per inch.")
            raise RffaError(text.format(file=path))
        _deliver(plain, path, 1 if suffix == ".pdf" else len(document.map_pages))


@contextmanager
def _project_for(document: MapDocument) -> Iterator[QgsProject]:
    """One of our own, so that the user's is not touched. It only borrows the layers."""
    project = QgsProject()
    project.setTransformContext(document.view.transforms)
    project.setCrs(document.view.crs, adjustEllipsoid=True)
    project.addMapLayers(document.layers(), addToLegend=False)
    try:
        yield project
    finally:
        for layer in document.layers():
            project.takeMapLayer(layer)


def _write_pdf(exporter: QgsLayoutExporter, path: Path) -> bool:
    settings = _as_vectors(QgsLayoutExporter.PdfExportSettings())
    settings.appendGeoreference = False
    return bool(exporter.exportToPdf(str(path), settings) == _SUCCESS)


def _write_svg(exporter: QgsLayoutExporter, path: Path) -> bool:
    settings = _as_vectors(QgsLayoutExporter.SvgExportSettings())
    return bool(exporter.exportToSvg(str(path), settings) == _SUCCESS)


def _write_png(exporter: QgsLayoutExporter, path: Path) -> bool:
    """Not by exportToImage, which logs an error as it tries to georeference a PNG."""
    numbers = range(exporter.layout().pageCollection().pageCount())
    return all(exporter.renderPageToImage(n).save(str(_page_file(path, n))) for n in numbers)


_WRITERS = {".pdf": _write_pdf, ".png": _write_png, ".svg": _write_svg}


def _as_vectors(settings: Any) -> Any:
    settings.forceVectorOutput = True
    settings.exportMetadata = False
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
    return settings


def _deliver(source: Path, path: Path, file_count: int) -> None:
    for number in range(file_count):
        with replacing(_page_file(path, number)) as temporary:
            shutil.copyfile(_page_file(source, number), temporary)


def _page_file(path: Path, number: int) -> Path:
    return path.with_stem(f"{path.stem}_{number + 1}") if number else path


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
