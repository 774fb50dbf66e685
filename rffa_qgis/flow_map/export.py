"""Delivering a map: as a PDF, PNG or SVG file, and as a layout in the user's project."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsLayoutExporter, QgsMapLayerStyle, QgsProject, QgsVectorLayer

from ...core.errors import InputError, RffaError
from ...core.text import tr
from ..io.delivery import Delivery
from ..io.destinations import GEOPACKAGE, FileDestination, LayerDestination
from ..io.features import LayerDefinition
from ..io.layer_files import LayerFile
from ..io.staging import check_room, check_spare_room, writing
from . import COPY_KEY
from .document import MapDocument
from .print_layout import compose

_SUCCESS = QgsLayoutExporter.ExportResult.Success
_ENDINGS = {".pdf": b"%%EOF", ".png": b"IEND\xaeB`\x82", ".svg": b"</svg>"}


def check_format(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError(tr("“{file}” must end in .pdf, .png or .svg.").format(file=path))


def export(document: MapDocument, to: FileDestination, dpi: int, delivery: Delivery) -> None:
    """Formats with no pages get a file for each: map.png, map_2.png and so on."""
    suffix = to.path.suffix.lower()
    # QGIS numbers pages wrongly if a name has more dots.
    plain = delivery.scratch(to.path) / f"page{suffix}"
    numbers = range(1 if suffix == ".pdf" else len(document.map_pages))
    with _project_for(document) as project:
        layout = compose(document, project)
        layout.renderContext().setDpi(dpi)
        is_exported = _WRITERS[suffix](QgsLayoutExporter(layout), plain)
    with writing(to.path):
        if not (is_exported and all(_is_whole(_page_file(plain, n)) for n in numbers)):
            for page in plain.parent.iterdir():
                check_room(page)
            check_spare_room(plain.parent)
            text = tr("QGIS could not export “{file}”. Try a smaller page or fewer dots per inch.")
            raise RffaError(text.format(file=to.path))
    for number in numbers:
        delivery.add_file(to.name, _page_file(plain, number), _page_file(to.path, number))


def _is_whole(page: Path) -> bool:
    """QGIS reports success for a file that was cut off."""
    return page.exists() and page.read_bytes().rstrip().endswith(_ENDINGS[page.suffix])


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


def _page_file(path: Path, number: int) -> Path:
    return path.with_stem(f"{path.stem}_{number + 1}") if number else path


def save_layers(document: MapDocument, beside: FileDestination, delivery: Delivery) -> Path:
    """In a new GeoPackage, as a memory layer would be empty when the project is next opened."""
    stems = _numbered(f"{beside.path.stem}_layers", "{}_{}")
    packages = (beside.path.with_name(f"{stem}.gpkg") for stem in stems)
    package = next(path for path in packages if not path.exists())
    for table, layer in _tables(document):
        destination = LayerDestination(beside.name, package, GEOPACKAGE, table, True)
        file = LayerFile(delivery.run, destination, delivery.shared_file(destination).staged)
        with closing(file):
            definition = LayerDefinition(layer.fields(), layer.wkbType(), layer.crs())
            file.open(definition, [f"FID={COPY_KEY}"])
            file.add(list(layer.getFeatures()))
        file.read_back()
    return package


def _tables(document: MapDocument) -> list[tuple[str, QgsVectorLayer]]:
    return [(f"layer_{number}", layer) for number, layer in enumerate(document.layers(), start=1)]


def add_to_project(document: MapDocument, project: QgsProject, package: Path) -> str:
    """Returns the layout's name. The package is that of ``save_layers``."""
    names = _numbered(document.map_pages[0].title, "{} ({})")
    name = next(name for name in names if project.layoutManager().layoutByName(name) is None)
    for table, layer in _tables(document):
        _read_from(f"{package}|layername={table}", layer)
    _add_hidden_group(project, name, document.layers())
    layout = compose(document, project)
    layout.setName(name)
    project.layoutManager().addLayout(layout)
    return name


def _numbered(name: str, pattern: str) -> Iterator[str]:
    yield name
    yield from (pattern.format(name, number) for number in count(2))


def _read_from(source: str, layer: QgsVectorLayer) -> None:
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    layer.setDataSource(source, layer.name(), "ogr")
    style.writeToLayer(layer)


def _add_hidden_group(project: QgsProject, name: str, layers: list[QgsVectorLayer]) -> None:
    group = project.layerTreeRoot().addGroup(name)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    for layer in project.addMapLayers(layers, addToLegend=False):
        group.addLayer(layer)
