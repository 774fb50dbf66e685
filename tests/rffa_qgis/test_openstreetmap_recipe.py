"""The manual's filters, on a small extract in each of its two layouts."""

import pytest
from manual import examples
from qgis.core import QgsVectorLayer
from toolbox import Log, demand, layer, rows, run, saved

OSM_LINES, OSM_STATIONS, SHAPEFILE_LINES, SHAPEFILE_STATIONS = examples("openstreetmap", "sql")
NODES = {1: (9.0, 45.0), 2: (9.1, 45.0), 3: (9.2, 45.0), 4: (9.3, 45.0), 5: (9.15, 45.2)}
POINTS = {1: "name=Alder railway=station", 4: "name=Birch railway=station", 5: "highway=bus_stop"}
POINTS[2] = "name=Alder railway=station station=subway"
FREIGHT = {
    (1, 2): "railway=rail",
    (2, 5, 3): "railway=rail gauge=1435 highspeed=yes railway:traffic_mode=mixed",
    (3, 4): "railway=rail gauge=1435 usage=main",
}
SHORT_CUTS = (
    *("railway=narrow_gauge gauge=760", "railway=tram", "highway=primary"),
    *("railway=rail usage=tourism", "railway=rail railway:preserved=yes"),
    *("railway=rail railway:traffic_mode=passenger", "railway=rail highspeed=yes"),
)
ROUND_KM = 60.9  # by node 5: 2 × 7.88 + 2 × 22.57. The short cuts give 23.7


def _tags(text):
    return "".join('<tag k="{}" v="{}"/>'.format(*tag.split("=")) for tag in text.split())


@pytest.fixture
def extract(tmp_path):
    nodes = (
        f'<node id="{n}" lon="{x}" lat="{y}">{_tags(POINTS.get(n, ""))}</node>'
        for n, (x, y) in NODES.items()
    )
    ways = [*FREIGHT.items(), *(((2, 3), tags) for tags in SHORT_CUTS)]
    refs = ["".join(f'<nd ref="{n}"/>' for n in own) + _tags(tags) for own, tags in ways]
    body = "".join([*nodes, *(f'<way id="{n}">{way}</way>' for n, way in enumerate(refs, 1))])
    (path := tmp_path / "region.osm").write_text(f'<osm version="0.6">{body}</osm>')
    return f"{path}|layername=lines", f"{path}|layername=points"


def filtered(source, condition):
    opened = QgsVectorLayer(source)
    assert opened.setSubsetString(condition)
    return opened


def assigned(lines, stations, folder, **more):
    """The average haul and the warnings."""
    given = {"LINES": lines, "STATIONS": stations}
    given = {name: saved(each, folder / "region.gpkg", name) for name, each in given.items()}
    log, trips = Log(), demand(("Alder", "Birch", 10))
    more.update(DEMAND=trips, STATION_ID_FIELD="osm_id", FLOWS="memory:")
    return round(run("assign", log, **given, **more)["AVERAGE_KM"], 1), log.warnings


def test_the_recipe_for_an_osm_file_leaves_no_short_cut(extract, tmp_path):
    lines, stations = map(filtered, extract, (OSM_LINES, OSM_STATIONS))
    assert assigned(lines, stations, tmp_path, SYSTEM_FIELD="other_tags") == (ROUND_KM, [])


def test_the_warnings_filter_keeps_the_same_lines_as_the_manuals(extract, tmp_path):
    stations = filtered(extract[1], OSM_STATIONS)
    _, warnings = assigned(QgsVectorLayer(extract[0]), stations, tmp_path)
    (condition,) = (each.split("with: ")[1] for each in warnings if "carry none" in each)
    for source in (extract[0], f"{tmp_path / 'region.gpkg'}|layername=LINES"):
        for each in (condition, OSM_LINES):
            assert [row["osm_id"] for row in rows(filtered(source, each))] == [*"1234"]


def test_the_recipe_for_geofabriks_shapefiles_leaves_no_short_cut(tmp_path):
    def wkt(*nodes):
        return f"{'LINESTRING' if nodes[1:] else 'POINT'}({', '.join(map(xy, nodes))})"

    def xy(node):
        return "{} {}".format(*NODES[node])

    ways = [(wkt(*own), str(own[0]), 6101, "rail", "") for own in FREIGHT]
    ways += [(wkt(2, 3), "8", 6106, "narrow_gauge", ""), (wkt(2, 3), "9", 6104, "tram", "")]
    stops = [
        (wkt(n), str(n), 5601, "railway_station", name) for n, name in ((1, "Alder"), (4, "Birch"))
    ]
    stops += [(wkt(2), "2", 5621, "bus_stop", "Alder")]
    lines, stations = (
        filtered(saved(layer(kind, "osm_id code fclass name", own), tmp_path / f"{kind}.shp"), rule)
        for kind, own, rule in (
            ("LineString", ways, SHAPEFILE_LINES),
            ("Point", stops, SHAPEFILE_STATIONS),
        )
    )
    assert assigned(lines, stations, tmp_path, SYSTEM_FIELD="fclass") == (ROUND_KM, [])
