"""What the user asks of a flow map: its parameters, and the options that they add up to."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureSource,
    QgsProcessingParameterCrs,
    QgsProcessingParameterExtent,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core import schema
from ...core.errors import InputError
from ...core.text import join_sentences, tr
from ..common import compat
from ..common.run import Run
from ..io.sources import chosen_field, credits_of
from ..parameters import declare
from ..parameters.declare import Parameter, basic, described, under
from .page import Page, papers
from .projection import suitable_crs

_STYLES = ("load", "volume", "price")


@dataclass(frozen=True)
class MapOptions:
    """Whatever is empty or None is worked out from the arcs."""

    arcs: QgsFeatureSource
    stations: QgsFeatureSource | None
    label_field: str
    rank_field: str
    label_count: int
    network: QgsFeatureSource | None
    backdrop: QgsFeatureSource | None
    world_land: bool
    title: str
    subtitle: str
    source: str
    style_code: str
    tonnes_per_mm: float | None
    page_each: bool
    pages: tuple[Page, ...]  # to choose from
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    extent: QgsRectangle | None
    has_inset: bool
    inset_extent: QgsRectangle | None
    has_figures: bool
    in_tonnes: bool
    station_flows: QgsFeatureSource | None


def map_parameters() -> Iterator[Parameter]:
    results = tr("A layer of results, such as flows, destination trees or a comparison.")
    flows = declare.layer("FLOWS", tr("Flows"), results, optional=False)
    flows.setDataTypes([compat.LINES, compat.POINTS])
    yield basic(flows)
    yield from _word_parameters()
    yield from under(tr("Bands"), _band_parameters())
    yield from under(tr("Stations"), _station_parameters())
    yield from under(tr("Backdrop"), _backdrop_parameters())
    yield from under(tr("Page"), _page_parameters())
    yield from under(tr("Inset"), _inset_parameters())


def read_map_options(run: Run) -> MapOptions:
    arcs, transforms = run.required_source("FLOWS"), run.context.transformContext()
    crs = run.algorithm.parameterAsCrs(run.parameters, "CRS", run.context)
    if not (crs.isValid() and arcs.sourceCrs().isValid()):
        crs = suitable_crs(arcs, transforms)
    _warn_of_idle_settings(run, arcs)
    return MapOptions(
        arcs=arcs,
        stations=run.source("STATIONS"),
        label_field=_station_field(run, "LABEL_FIELD", usual="name"),
        rank_field=_rank_field(run),
        label_count=run.whole_number("LABEL_COUNT") or 0,
        network=run.source("NETWORK"),
        backdrop=run.source("BACKDROP"),
        world_land=not run.flag("NO_LAND"),
        title=run.text("TITLE"),
        subtitle=run.text("SUBTITLE"),
        source=run.text("SOURCE")
        or join_sentences([*credits_of(run), tr("Flows are modelled with RFFA.")]),
        style_code=_STYLES[run.choice("COLOUR_BY")],
        tonnes_per_mm=run.number("TONNES_PER_MM"),
        page_each=run.flag("PAGE_EACH"),
        pages=_pages(run),
        crs=crs,
        transforms=transforms,
        extent=_extent(run, "EXTENT", crs),
        has_inset=not run.flag("NO_INSET"),
        inset_extent=_extent(run, "INSET_EXTENT", crs),
        has_figures=not run.flag("NO_FIGURES"),
        in_tonnes=run.flag("IN_TONNES") or bool(run.number("TONNES_PER_MM")),
        station_flows=_station_flows(run),
    )


def _warn_of_idle_settings(run: Run, arcs: QgsFeatureSource) -> None:
    fields = arcs.fields().names()
    kinds = {"PAGE_EACH": schema.TREES, "COLOUR_BY": schema.FLOWS, "IN_TONNES": schema.FLOWS}
    idle = [name for name, output in kinds.items() if not output.is_among(fields)]
    if QgsWkbTypes.geometryType(arcs.wkbType()) == compat.POINT_GEOMETRY:
        idle += ["TONNES_PER_MM", "INSET_EXTENT"]
    if not schema.ARCS.is_among(fields):
        idle.append("STATION_FLOWS")
    run.warn_if_set(idle, tr("{settings}: no effect on this kind of layer."))
    if run.is_given("BACKDROP"):
        run.warn_if_set(["NO_LAND"], tr("{settings}: no effect with a backdrop."))
    if run.flag("NO_INSET"):
        run.warn_if_set(["INSET_EXTENT"], tr("{settings}: no effect without an inset."))


def _word_parameters() -> Iterator[Parameter]:
    title = tr("Printed exactly as typed. Empty: a title that suits the layer.")
    yield basic(declare.text("TITLE", tr("Title"), title))
    yield basic(declare.text("SUBTITLE", tr("Subtitle"), tr("The year or the scenario, say.")))
    source = tr("The line under the map. Empty: the credits in the layers' metadata.")
    yield basic(declare.text("SOURCE", tr("Source line"), source))


def _band_parameters() -> Iterator[Parameter]:
    options = [tr("Load"), tr("Nothing: volume alone"), tr("Link price")]
    colours = tr("For flows with capacities. Other layers have their own colours.")
    yield declare.choice("COLOUR_BY", tr("Colour bands by"), colours, options)
    scale = tr("Set it to give a series of maps the same scale. Empty: whatever suits the page.")
    yield declare.number("TONNES_PER_MM", tr("Tonnes per millimetre of band"), scale)
    each = tr("For destination trees. All pages have the same extent.")
    yield declare.flag("PAGE_EACH", tr("One page for each destination"), each)
    figures = tr("The main corridors otherwise carry the amount in their busier direction.")
    yield declare.optional(declare.flag("NO_FIGURES", tr("Write no figures on the bands"), figures))
    tonnes = tr("Flows whose capacity is in trains are otherwise drawn in trains.")
    yield declare.optional(declare.flag("IN_TONNES", tr("Always draw tonnes"), tonnes))


def _station_parameters() -> Iterator[Parameter]:
    stations = tr("Only these are named. Empty: any station that is named in the flows.")
    yield declare.layer("STATIONS", tr("Stations"), stations, compat.POINTS)
    names = tr("For names in another language, say. Empty: the field “name”, if there is one.")
    yield declare.field("LABEL_FIELD", tr("Station label field"), names, "STATIONS")
    rank = tr("Stations with higher numbers are named first. Empty: ranked by their freight.")
    yield declare.field("RANK_FIELD", tr("Station rank field"), rank, "STATIONS")
    count = tr("The busiest are named, as far as there is room.")
    yield declare.number("LABEL_COUNT", tr("Most stations to name"), count, 36, whole=True)
    circles = tr("The station flows of the same run, to show what is loaded and unloaded.")
    yield declare.layer("STATION_FLOWS", tr("Circles from station flows"), circles, compat.POINTS)


def _backdrop_parameters() -> Iterator[Parameter]:
    network = tr("Drawn as hairlines, to show where a tree or the stations lie in the network.")
    yield declare.layer("NETWORK", tr("Rail lines beneath"), network, compat.LINES)
    backdrop = tr("Drawn as land, with their outlines. Empty: coasts, with no political borders.")
    yield declare.layer("BACKDROP", tr("Backdrop polygons"), backdrop, compat.POLYGONS)
    plain = tr("For a network that is schematic or made up.")
    yield declare.flag("NO_LAND", tr("Leave out the world's coasts"), plain)


def _page_parameters() -> Iterator[Parameter]:
    yield declare.choice("PAGE", tr("Page size"), tr("The size of the paper."), list(papers()))
    ways = [tr("Automatic"), tr("Landscape"), tr("Portrait")]
    way = tr("Automatic: whichever shows the network larger.")
    yield declare.choice("ORIENTATION", tr("Orientation"), way, ways)
    crs = QgsProcessingParameterCrs("CRS", tr("Map CRS"), optional=True)
    yield described(crs, tr("Empty: the layer's own projection, or else an equal-area one."))
    extent = QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True)
    yield described(extent, tr("For a map of one region or junction. Empty: everything."))


def _inset_parameters() -> Iterator[Parameter]:
    inset = QgsProcessingParameterExtent("INSET_EXTENT", tr("Extent of the inset"), optional=True)
    yield described(inset, tr("Empty: where the bands crowd most, if the page has room."))
    no_inset = tr("The map then enlarges nothing.")
    yield declare.optional(declare.flag("NO_INSET", tr("Leave out the inset"), no_inset))


def _station_flows(run: Run) -> QgsFeatureSource | None:
    source = run.source("STATION_FLOWS")
    if source is not None and not schema.STATION_FLOWS.is_among(source.fields().names()):
        text = tr("{parameter} must be the station flows of “Assign rail freight”, not “{layer}”.")
        raise InputError(
            text.format(parameter=run.label("STATION_FLOWS"), layer=source.sourceName())
        )
    return source


def _station_field(run: Run, parameter: str, usual: str = "") -> str:
    if (stations := run.source("STATIONS")) is None:
        run.warn_if_set([parameter], tr("{settings}: no effect without stations."))
        return ""
    found = (name for name in stations.fields().names() if name.lower() == usual)
    return chosen_field(run, stations, parameter) or next(found, "")


def _rank_field(run: Run) -> str:
    name = _station_field(run, "RANK_FIELD")
    if name and not run.required_source("STATIONS").fields().field(name).isNumeric():
        text = tr("{parameter} must be a field of numbers, and “{field}” is not.")
        raise InputError(text.format(parameter=run.label("RANK_FIELD"), field=name))
    return name


def _pages(run: Run) -> tuple[Page, ...]:
    portrait = list(papers().values())[run.choice("PAGE")]
    landscape = Page(portrait.height, portrait.width)
    return ((landscape, portrait), (landscape,), (portrait,))[run.choice("ORIENTATION")]


def _extent(run: Run, name: str, crs: QgsCoordinateReferenceSystem) -> QgsRectangle | None:
    """One that names no CRS is taken to be in the flows'."""
    if not run.is_given(name):
        return None
    arguments = run.parameters, name, run.context
    own = run.algorithm.parameterAsExtentCrs(*arguments)
    own = own if own.isValid() else run.required_source("FLOWS").sourceCrs()
    extent = run.algorithm.parameterAsExtent(*arguments)
    with suppress(QgsCsException):
        if not extent.isEmpty():
            transform = QgsCoordinateTransform(own, crs, run.context.transformContext())
            return transform.transformBoundingBox(extent)
    text = tr("{parameter} is empty, or lies outside the map's CRS.")
    raise InputError(text.format(parameter=run.label(name)))
