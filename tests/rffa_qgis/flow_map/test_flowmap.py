from xml.etree import ElementTree

import pytest
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsProcessingException,
    QgsProject,
)
from qgis.PyQt.QtGui import QImage
from toolbox import Log, demand, diamond, layer, rows, run

from rffa.core.schema import CRITICALITY, PATHS, STATION_FLOWS
from rffa.rffa_qgis.flow_map.projection import suitable_crs

FIELDS = (
    "line_id from_id to_id from_name to_name length_km capacity volume load_ratio overload price"
)


@pytest.fixture(scope="module")
def solved(plugin, tmp_path_factory):
    """The diamond, with 10 t for Birch as well."""
    folder = tmp_path_factory.mktemp("solved")
    files = {name: str(folder / f"{name}.gpkg") for name in ("FLOWS", "TREES")}
    pairs = demand(("A", "D", 80), ("B", "D", 60), ("A", "B", 10))
    return run("assign", **diamond(**files, DEMAND=pairs, PLAN=str(folder / "plan.rffa")))


@pytest.fixture
def printed(solved, tmp_path):
    """Makes a map, and returns the pieces of text on its first page."""

    def make(log=None, **parameters):
        defaults = {"FLOWS": solved["FLOWS"], "OUTPUT": str(tmp_path / "map.svg")}
        return texts(run("flowmap", log, **{**defaults, **parameters})["OUTPUT"])

    return make


def texts(svg):
    return [element.text for element in ElementTree.parse(svg).findall(".//{*}text")]


def text_lefts(svg):
    """How far from the left each piece of text starts, in dots."""
    lefts = {}
    for group in ElementTree.parse(svg).iterfind(".//{*}g[@transform]"):
        scale, *_, shift, _ = map(float, group.get("transform")[len("matrix(") : -1].split(","))
        for text in group.iterfind("{*}text"):
            lefts[text.text] = round(shift + scale * float(text.get("x")))
    return lefts


def flows(*lines, crs="EPSG:4326"):
    """One arc after another."""
    arcs = [
        (wkt, n, f"N{n}", f"N{n + 1}", "", "", 10.0, 9.0, 5.0, 0.5, 0.0, 0.0)
        for n, wkt in enumerate(lines)
    ]
    return layer("LineString", FIELDS, arcs, crs)


def items(kind):
    (layout,) = QgsProject.instance().layoutManager().printLayouts()
    return [item for item in layout.items() if isinstance(item, kind)]


def test_a_map_has_its_title_figures_legend_scale_and_stations(printed):
    words = printed(SOURCE="Survey of 2030")
    expected = {"Rail freight flows", "27,800", "80 t", "Overloaded", "Survey of 2030"}
    assert expected | {"Alder", "Birch", "Cedar", "Dogwood"} <= set(words)
    assert any(word.endswith(" km") and word != "0 km" for word in words)


@pytest.mark.parametrize(
    "title", ["<b>A</b> & 'B' [% 1 + 1 %]", "$CURRENT_DATE [%%] \\", "铁路货流"]
)
def test_the_title_stays_text(printed, title):
    assert title in printed(TITLE=title)


@pytest.mark.parametrize(("suffix", "start"), [("pdf", b"%PDF"), ("PNG", b"\x89PNG")])
def test_the_suffix_sets_the_format(solved, tmp_path, suffix, start):
    path = tmp_path / "new folder" / f"map.{suffix}"
    run("flowmap", FLOWS=solved["FLOWS"], OUTPUT=str(path), DPI=50, FILE_ONLY=True)
    assert path.read_bytes().startswith(start)
    assert list(path.parent.iterdir()) == [path]
    assert not QgsProject.instance().layoutManager().layouts()


@pytest.mark.parametrize(
    ("line", "size"), [("LINESTRING(0 0, 5 1)", (594, 420)), ("LINESTRING(0 0, 1 5)", (420, 594))]
)
def test_the_page_turns_to_suit_the_network(tmp_path, line, size):
    image = QImage(
        run("flowmap", FLOWS=flows(line), OUTPUT=str(tmp_path / "a.png"), DPI=51)["OUTPUT"]
    )
    assert (image.width(), image.height()) == pytest.approx(size, abs=3)


def test_bands_can_be_coloured_by_price(printed):
    assert "Price of a tonne of capacity" in printed(COLOUR_BY=2)


def test_stations_take_their_names_from_the_chosen_field(printed):
    stations = layer("Point", "name zh", [("POINT(2 0.001)", "Dogwood", "山茱萸 [% 1 %]")])
    words = printed(STATIONS=stations, LABEL_FIELD="zh")
    assert "山茱萸 [% 1 %]" in words
    assert not {"Alder", "Dogwood"} & set(words)


def test_only_the_busiest_stations_are_named(printed):
    assert {"Alder", "Birch", "Cedar", "Dogwood"} & set(printed(LABEL_COUNT=1)) == {"Dogwood"}


def test_a_field_can_rank_the_stations(printed):
    towns = [
        ("POINT(0 0)", "Alder", None),
        ("POINT(1 0)", "Birch", 9),
        ("POINT(2 0)", "Dogwood", 1),
    ]
    words = printed(STATIONS=layer("Point", "name size", towns), RANK_FIELD="size", LABEL_COUNT=1)
    assert {"Alder", "Birch", "Dogwood"} & set(words) == {"Birch"}


def test_the_sample_says_that_it_is_generated(printed, sample):
    assert any("generated" in word for word in printed(STATIONS=sample["STATIONS"]))


def test_the_samples_flows_alone_say_that_they_are_generated(printed, sample_run):
    assert any("generated" in word for word in printed(FLOWS=sample_run["FLOWS"]))


@pytest.mark.parametrize(
    "output", ["memory:", "{0}/{1}.gpkg", "ogr:dbname='{0}/all.gpkg' table=\"{1}\" (geom)"]
)
def test_outputs_carry_the_credits_of_the_layers_they_were_last_made_from(
    printed, tmp_path, output
):
    outputs = {name: output.format(tmp_path, name) for name in ("FLOWS", "TREES")}
    for rights in (["© Survey of 2030."], []):
        case = diamond(**outputs)
        metadata = case["LINES"].metadata()
        metadata.setRights(rights)
        case["LINES"].setMetadata(metadata)
        results = run("assign", **case)
        line = " ".join([*rights, "Flows are modelled with RFFA."])
        assert all(line in printed(FLOWS=results[name], FILE_ONLY=True) for name in outputs)


def test_a_long_legend_is_split_but_not_its_width_key(printed, sample_run, tmp_path):
    words = printed(FLOWS=sample_run["TREES"], ORIENTATION=2)
    lefts = text_lefts(tmp_path / "map.svg")
    key = [word for word in words if word.endswith(" million")]
    assert len(key) == 4
    assert len({lefts[word] for word in key}) == 1
    assert lefts["Freight bound for"] < lefts["Tonnes"] < lefts[key[0]] < lefts["Tonnes"] + 200


def test_an_extent_crops_the_map_but_not_the_figures(printed):
    words = printed(EXTENT="1.7,2.3,-0.2,0.2")
    assert {"Dogwood", "27,800"} <= set(words)
    assert "Alder" not in words
    assert any("whole network" in word for word in words)


def test_each_destination_can_have_a_page(printed, solved, tmp_path):
    first = printed(FLOWS=solved["TREES"], PAGE_EACH=True)
    assert {"Rail freight bound for Dogwood", "140 t"} <= set(first)
    assert {"Rail freight bound for Birch", "10 t"} <= set(texts(tmp_path / "map_2.svg"))


def test_a_select_link_is_titled_after_its_link(printed, solved):
    selection = run("selectlink", PLAN=solved["PLAN"], FROM="C", TO="D", OUTPUT="memory:")
    words = printed(FLOWS=selection["OUTPUT"])
    assert {"Rail freight through Cedar → Dogwood", "80 t", "260 km"} <= set(words)


def test_a_selected_station_is_named_once_and_gives_the_title(printed, solved):
    asked = {"AT_STATIONS": "Birch", "STATION_FREIGHT": 2, "OUTPUT": "memory:"}
    selection = run("selectlink", PLAN=solved["PLAN"], **asked)
    words = printed(FLOWS=selection["OUTPUT"])
    assert {"Rail freight at Birch", "60 t", "100 km"} <= set(words)
    assert words.count("Birch") == words.count("Dogwood") > 0


def test_a_comparison_with_no_change_can_be_mapped(printed, solved):
    comparison = run("compare", BASE_PLAN=solved["PLAN"], PLAN=solved["PLAN"], OUTPUT="memory:")
    assert {"Change in rail freight flows", "0 t"} <= set(printed(FLOWS=comparison["OUTPUT"]))


def test_the_layout_survives_saving_the_project(printed, tmp_path):
    printed(TITLE="Kept")
    project = QgsProject.instance()
    assert project.write(str(tmp_path / "project.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "project.qgs"))
    (shown,) = items(QgsLayoutItemMap)
    stations, bands = shown.layers()[1:3]
    assert (stations.featureCount(), bands.featureCount()) == (4, 8)
    assert stations.labelsEnabled()
    assert bands.renderer().type() == "RuleRenderer"
    assert "Kept" in [label.currentText() for label in items(QgsLayoutItemLabel)]


def test_a_second_map_leaves_the_first_layout_alone(printed):
    printed(TITLE="Twice")
    printed(TITLE="Twice")
    project = QgsProject.instance()
    assert [layout.name() for layout in project.layoutManager().layouts()] == ["Twice", "Twice (2)"]
    assert len({each.source() for each in project.mapLayers().values()}) == project.count()


@pytest.mark.parametrize("inland", ["18 47, 22 50", "-3 15, 3 19"])  # the last crosses Greenwich
def test_the_land_is_one_shape_with_no_borders(printed, inland):
    printed(FLOWS=flows(f"LINESTRING({inland})"))  # several countries, and no sea
    (shown,) = items(QgsLayoutItemMap)
    (land,) = rows(shown.layers()[-1])
    assert "),(" not in land["wkt"].replace(" ", "")


def test_the_input_is_left_as_it_was(printed):
    zigzag = flows("LINESTRING(0 0, 1 1, 2 0)")
    before = rows(zigzag)
    printed(FLOWS=zigzag)
    assert rows(zigzag) == before
    assert zigzag.renderer().type() == "singleSymbol"


def test_links_with_no_geometry_are_owned_up_to(printed):
    log = Log()
    words = printed(log, FLOWS=flows("LINESTRING(50 40, 55 41)", None))
    assert "no geometry to draw: 1" in log
    assert any("no geometry to draw: 1" in word for word in words)


def test_a_network_with_no_crs_has_no_scale_bar(printed):
    printed(FLOWS=flows("LINESTRING(0 0, 500 100)", crs=""))
    assert not items(QgsLayoutItemScaleBar)


@pytest.mark.parametrize(
    ("lines", "crs", "expected"),
    [
        (
            ["LINESTRING(80 20, 81 20)", "LINESTRING(130 50, 0 0)"],
            "4326",
            "+proj=aea +lon_0=105",
        ),
        (["LINESTRING(0 0, 1 1)"], "3857", "+proj=laea"),
        (["LINESTRING(176 -40, 0 0)", "LINESTRING(-178 -44, 0 0)"], "4326", "+lon_0=179"),
        (["LINESTRING(0 0, 1 1)"], "32633", "+proj=utm"),
    ],
)
def test_the_projection_suits_the_network(lines, crs, expected):
    network = flows(*lines, crs=f"EPSG:{crs}")
    assert expected in suitable_crs(network, QgsCoordinateTransformContext()).toProj()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda: {"FLOWS": diamond()["LINES"]}, "“lines” cannot be mapped"),
        (lambda: {"FLOWS": flows(None)}, "nothing to map"),
        (
            lambda: {"STATIONS": diamond()["STATIONS"], "LABEL_FIELD": "zh"},
            "is “zh”, but “stations”",
        ),
        (lambda: {"STATIONS": diamond()["STATIONS"], "RANK_FIELD": "name"}, "field of numbers"),
        (lambda: {"OUTPUT": "map.docx"}, "must end in .pdf"),
        (lambda: {"EXTENT": "1,1,0,0"}, "EXTENT"),
        (lambda: {"INSET_EXTENT": "20,21,0,1"}, "lies outside the map"),
        (lambda: {"STATION_FLOWS": diamond()["STATIONS"]}, "must be the station flows"),
    ],
)
def test_bad_input_is_explained(printed, change, message):
    with pytest.raises(QgsProcessingException, match=message):
        printed(**change())


def test_trees_print_by_commodity_without_their_empties(printed):
    names = "line_id from_id to_id from_name to_name length_km dest_id dest_name"
    ends = "LINESTRING(0 0, 1 0)", 1, "A", "B", "", "", 10.0, "B", "Birch"
    kinds = [("salt", 1, 50.0), ("salt", 0, 2.0), ("tin", 0, 3.0)]
    trees = layer("LineString", f"{names} commodity empty volume", [(*ends, *k) for k in kinds])
    words = set(printed(FLOWS=trees, PAGE_EACH=True, NO_LAND=True))
    assert {"Rail freight bound for Birch", "Birch: salt", "Birch: tin", "5 t"} <= words
    assert "Birch: salt empties" not in words


def test_crowded_bands_get_an_inset_unless_it_is_turned_off(printed, sample_run):
    def has_inset(**parameters):
        return any("enlarged" in word for word in printed(FILE_ONLY=True, **parameters))

    assert has_inset(FLOWS=sample_run["FLOWS"])
    assert not has_inset(FLOWS=sample_run["FLOWS"], NO_INSET=True)
    assert not has_inset()


def test_an_inset_shows_the_chosen_extent_and_names_its_stations(printed):
    assert printed(INSET_EXTENT="1.9,2.1,-0.1,0.1").count("Dogwood") == 1
    inset, whole = sorted(items(QgsLayoutItemMap), key=lambda item: item.scale())
    assert whole.overview().linkedMap() is inset
    assert [row["name"] for row in rows(inset.layers()[-3])] == ["Dogwood"]


def test_the_main_corridors_carry_figures_unless_they_are_turned_off(printed):
    line = flows("LINESTRING(0 0, 1 0)")
    assert printed(FLOWS=line).count("5 t") == 2  # the other is the key figure
    assert printed(FLOWS=line, NO_FIGURES=True).count("5 t") == 1


def test_flows_are_drawn_in_the_unit_of_their_capacity(printed):
    arc = ("LINESTRING(0 0, 1 0)", 1, "A", "B", "", "", 10.0, 9.0, 6e3, 0.3, 0.0, 0.0, 3.0, 3.0)
    trains = layer("LineString", f"{FIELDS} load trains", [arc])
    assert {"Trains in each direction", "3 trains"} <= set(printed(FLOWS=trains))
    for tonnes in ({"IN_TONNES": True}, {"TONNES_PER_MM": 2000}):
        assert {"Tonnes in each direction", "6 kt"} <= set(printed(FLOWS=trains, **tonnes))


def test_station_flows_add_circles(printed):
    names = " ".join(STATION_FLOWS.fields)
    stations = layer("Point", names, [("POINT(0 0)", "A", "Alder", 90.0, *[0.0] * 9)])
    assert {"Tonnes loaded and unloaded", "Mostly loads"} <= set(printed(STATION_FLOWS=stations))


@pytest.mark.parametrize("subtitle", ["One line\nand another", "A scenario of some length. " * 10])
def test_a_subtitle_of_two_lines_pushes_the_map_down(printed, subtitle):
    printed(SUBTITLE=subtitle)
    (label,) = (each for each in items(QgsLayoutItemLabel) if each.id() == "Subtitle")
    assert label.rect().height() > 12
    assert label.pos().y() + label.rect().height() < items(QgsLayoutItemMap)[0].pos().y() + 1


def test_a_map_reports_progress_and_leaves_nothing_if_cancelled(printed, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 30 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        printed(log)
    assert 30 < log.progress() < 70
    assert not list(tmp_path.iterdir())


def test_desire_lines_are_printed_with_their_ends_named(printed, solved):
    lines = run("paths", PLAN=solved["PLAN"], STRAIGHT=True, OUTPUT="memory:")["OUTPUT"]
    assert {"Alder", "Birch", "Dogwood", "150 t", "On a detour"} <= set(printed(FLOWS=lines))


def test_only_the_largest_of_many_paths_are_printed(printed):
    line, log = "LINESTRING(0 0, 1 1)", Log()
    tonnes = [1.0] * 100 + [3.0] * 300
    paths = [(line, "A", "B", each, each, "served", 9.0, 9.0, "A → B") for each in tonnes]
    words = printed(log, FLOWS=layer("LineString", " ".join(PATHS.fields), paths))
    assert "900 t" in words
    assert "Only the 300 largest of 400 shipments are shown: 90% of the tonnes." in log


def test_the_worst_losses_are_numbered_and_listed_and_the_last_still_shows(printed):
    def loss(rank, cost):
        line = f"LINESTRING({rank} 0, {rank} 5)"
        return line, rank, f"Line {rank}", 1, 1.0, cost, 0.0, cost, 0.0, 0.0, 0.0, int(rank == 2)

    losses = [loss(rank, cost) for rank, cost in enumerate([8e6, 5e4, *[8e3] * 9], start=1)]
    losses.append((*loss(12, 0.0)[:5], *[None] * 6, 0))  # not valued in time
    words = printed(FLOWS=layer("LineString", " ".join(CRITICALITY.fields), losses))
    assert "of 11 cut freight off" in words
    assert {"Line 1", "Line 10", "≈ 50,000"} <= set(words)
    assert "Line 11" not in words
    assert words.count("7") == 2  # on the map and in the list
    shown = items(QgsLayoutItemMap)[0].layers()
    key = next(each for each in shown if "cost" in each.fields().names()).renderer().rootRule()
    widths = {rule.label(): rule.symbol().width() for rule in key.children()[1].children()}
    assert widths["1 million"] == pytest.approx(widths["8 million"] / 2)  # by the cube root
