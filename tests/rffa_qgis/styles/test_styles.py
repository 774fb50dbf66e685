from itertools import accumulate

import pytest
from qgis.core import (
    QgsExpression,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from toolbox import diamond, layer, rows, run

from rffa.core import colours, schema
from rffa.rffa_qgis.results.apply import style_output
from rffa.rffa_qgis.results.kind import PrintedKind, kinds, printed_kind
from rffa.rffa_qgis.results.trees import tree_styles

ARC = "line_id from_id to_id from_name to_name length_km"
FLOWS = f"{ARC} capacity volume load_ratio overload price"
TREES = f"{ARC} dest_id dest_name volume"
EAST, WEST = "LINESTRING(0 0, 10 0)", "LINESTRING(10 0, 0 0)"
AWKWARD = """<b>O'Neil & "Sons" [% 1 + 1 %] \\"""


def arc(wkt, start, end, *more):
    return (wkt, 1, start, end, start, end, 10.0, *more)


def flow(wkt=EAST, volume=100.0, capacity=100.0, start="A", end="B"):
    load, overload = (volume / capacity, max(volume - capacity, 0.0)) if capacity else (None, 0.0)
    return arc(wkt, start, end, capacity, volume, load, overload, 0.0)


def styled(style, names, records, kind="LineString"):
    made = layer(kind, names, records, "EPSG:3857")
    QgsProject.instance().addMapLayer(made)
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    style_output(made.id(), style, context)
    return made


def rendered(drawn):
    """Ten pixels to the millimetre, with the point (5, 0) at pixel (200, 100)."""
    settings = QgsMapSettings()
    settings.setLayers([drawn])
    settings.setDestinationCrs(drawn.crs())
    settings.setExtent(QgsRectangle(-5, -5, 15, 5))
    settings.setOutputSize(QSize(400, 200))
    settings.setOutputDpi(254)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job


def colours_across(drawn):
    image = rendered(drawn).renderedImage()
    return [image.pixelColor(200, y).name() for y in range(200)]


def labels(drawn):
    placed = rendered(drawn).takeLabelingResults().allLabels()
    return sorted(label.labelText for label in placed if not label.isUnplaced)


def legend(drawn):
    return [item.label() for item in drawn.renderer().legendSymbolItems()]


def test_each_direction_is_on_its_right_and_as_wide_as_its_volume():
    both = [flow(EAST, 100.0), flow(WEST, 50.0, 200.0, "B", "A")]
    across = colours_across(styled(schema.FLOWS, FLOWS, both))
    north, south = across[:100], across[100:]
    assert colours.ORANGE not in north
    assert colours.PALE_BLUE not in south
    assert south.count(colours.ORANGE) == pytest.approx(2 * north.count(colours.PALE_BLUE), abs=3)


@pytest.mark.parametrize(
    ("volume", "capacity", "colour"),
    [
        (49.0, 100.0, colours.PALE_BLUE),
        (50.0, 100.0, colours.BLUE),
        (80.0, 100.0, colours.DEEP_BLUE),
        (100.0, 100.0, colours.ORANGE),
        (100.5, 100.0, colours.CRIMSON),
        (100.0, None, colours.GREY),
    ],
)
def test_a_band_has_the_colour_of_its_load(volume, capacity, colour):
    drawn = styled(schema.FLOWS, FLOWS, [flow(EAST, volume, capacity), flow(None, 1.0)])
    assert colours_across(drawn)[115] == colour


def test_flows_offer_load_volume_and_prices():
    drawn = styled(schema.FLOWS, FLOWS, [flow()])
    menu = drawn.styleManager()
    assert (menu.currentStyle(), set(menu.styles())) == ("Load", {"Load", "Volume", "Link prices"})
    menu.setCurrentStyle("Volume")
    assert colours_across(drawn)[115] == colours.DEEP_BLUE


def test_flows_with_no_capacities_show_volume_alone():
    assert styled(schema.FLOWS, FLOWS, [flow(capacity=None)]).styleManager().styles() == ["Volume"]


def test_the_width_key_has_round_numbers():
    drawn = styled(schema.FLOWS, FLOWS, [flow(volume=212e6)])
    assert legend(drawn)[-4:] == ["200 million", "100 million", "50 million", "20 million"]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_a_saved_output_reopens_with_its_style(tmp_path, suffix):
    files = {name: str(tmp_path / f"{name}.{suffix}") for name in ("FLOWS", "TREES")}
    run("assign", **diamond(**files))
    flows, trees = map(QgsVectorLayer, files.values())
    assert "Overloaded" in legend(flows)
    assert flows.fields().field("volume").alias() == "Volume (t)"
    assert "Dogwood" in legend(trees)
    assert trees.labelsEnabled()
    assert suffix == "gpkg" or (tmp_path / "FLOWS_price.qml").exists()


def test_tables_of_one_geopackage_keep_their_own_styles_when_overwritten(tmp_path):
    package = tmp_path / "all.gpkg"
    tables = {
        name: f"ogr:dbname='{package}' table=\"{name}\" (geom)" for name in ("FLOWS", "TREES")
    }
    for _ in range(2):
        run("assign", **diamond(**tables))
    flows, trees = (QgsVectorLayer(f"{package}|layername={name}") for name in tables)
    count, _ids, names, *_ = flows.listStylesInDatabase()
    assert sorted(names[:count]) == ["Link prices", "Load", "Volume"]
    assert "Overloaded" in legend(flows)
    assert "Dogwood" in legend(trees)


@pytest.mark.parametrize("in_file", [False, True])
def test_an_output_loads_into_the_project_with_all_its_styles(tmp_path, monkeypatch, in_file):
    import processing

    # Newer versions of Processing ask the interface for more than pytest-qgis's stand-in has.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    destination = str(tmp_path / "flows.gpkg") if in_file else "TEMPORARY_OUTPUT"
    processing.runAndLoadResults("rffa:assign", diamond(FLOWS=destination))
    (loaded,) = QgsProject.instance().mapLayers().values()
    assert len(loaded.styleManager().styles()) == 3
    assert "Overloaded" in legend(loaded)


def test_a_root_is_named_once_and_as_text():
    arcs = [
        arc("LINESTRING(-4 -4, 0 -4)", "A", AWKWARD, AWKWARD, "<b>[% 1 %]'", 5.0),
        arc("LINESTRING(4 -4, 0 -4)", "B", AWKWARD, AWKWARD, "<b>[% 1 %]'", 9.0),
    ]
    drawn = styled(schema.TREES, TREES, arcs)
    assert labels(drawn) == ["<b>[% 1 %]'"]
    assert "<b>[\N{WORD JOINER}% 1 %]'" in legend(drawn)


def test_of_many_trees_the_ten_largest_are_ticked():
    arcs = [arc(EAST, "A", f"D{n}", f"D{n}", "", float(n)) for n in range(1, 151)]
    drawn = styled(schema.TREES, TREES, arcs)
    trees = drawn.renderer().rootRule().children()[0].children()
    assert [tree.label() for tree in trees if tree.active()] == [f"D{150 - n}" for n in range(10)]
    assert trees[-1].label() == "Other destinations"


def test_flows_in_trains_say_so_and_show_an_arc_with_only_empties():
    empties = arc(EAST, "A", "B", 10.0, 0.0, 1.0, 0.0, 0.0, 10.0, 10.0)
    drawn = styled(schema.FLOWS, f"{FLOWS} load trains", [empties])
    assert drawn.fields().field("capacity").alias() == "Capacity (trains)"
    assert "Only empty trains" in legend(drawn)
    image = rendered(drawn).renderedImage()
    assert colours.ORANGE in {image.pixelColor(x, 103).name() for x in range(100, 300)}
    drawn.styleManager().setCurrentStyle("Trains")
    assert colours_across(drawn)[115] == colours.ORANGE


def test_a_kept_field_called_trains_does_not_change_the_unit():
    drawn = styled(schema.FLOWS, f"{FLOWS} load trains", [(*flow(), 100.0, 7.0)])
    assert [drawn.fields().field(n).alias() for n in ("capacity", "trains")] == ["Capacity (t)", ""]


def test_commodities_lie_side_by_side_and_the_least_share_a_colour():
    kinds = [("ore", 0, 40.0), ("salt", 0, 20.0), *((f"c{n}", 0, 0.1) for n in range(200))]
    kinds.append(("ore", 1, 20.0))
    stacked = accumulate(tonnes for *_, tonnes in kinds)
    arcs = [arc(EAST, "A", "B", *kind, edge) for kind, edge in zip(kinds, stacked)]
    drawn = styled(schema.COMMODITY_FLOWS, f"{ARC} commodity empty volume stacked", arcs)
    across = colours_across(drawn)
    outwards = [across[y] for y in (108, 118, 126, 132, 140)]
    shown = colours.DEEP_BLUE, colours.ORANGE, colours.SLATE, colours.EMPTIES, colours.PAPER
    assert outwards == list(shown)
    assert "Other commodities (193)" in legend(drawn)


@pytest.mark.parametrize(
    ("transfer", "thru_cap", "term_cap", "centre", "rim"),
    [
        (0.0, None, None, colours.DEEP_BLUE, colours.DEEP_BLUE),
        (0.0, 5.0, 100.0, colours.ORANGE, colours.ORANGE),
        (0.0, 4.0, 900.0, colours.CRIMSON, colours.DEEP_BLUE),
        (1.0, None, 90.0, colours.GREEN, colours.CRIMSON),
    ],
)
def test_a_station_shows_its_terminal_its_yard_and_its_transfers(
    transfer, thru_cap, term_cap, centre, rim
):
    names = "id name loaded unloaded transfer xfer_empty thru_load thru_cap term_cap"
    rows = [
        ("POINT(5 0)", "A", "Alder", 70.0, 30.0, transfer, 0.0, 5.0, thru_cap, term_cap),
        ("POINT(0 0)", "B", "", 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0),
    ]
    drawn = styled(schema.STATION_FLOWS, names, rows, "Point")
    across = colours_across(drawn)
    assert (across[100], across[135], labels(drawn)) == (centre, rim, ["Alder"])


def test_a_destinations_trees_share_the_colour_of_their_group():
    names = ["soy", "maize", "ore"]
    given = diamond(
        DEMAND=layer("None", "origin destination volume kind", [("A", "D", 9, n) for n in names]),
        COMMODITY_FIELD="kind",
        COMMODITIES=layer("None", "commodity group", list(zip(names, ["grain", "grain", ""]))),
        TREES="memory:",
    )
    trees = run("assign", **given)["TREES"]
    assert {row["group"] for row in rows(trees)} == {"grain", "ore"}
    (style,) = tree_styles(trees)
    section = style.renderer.rootRule().children()[0]
    assert [rule.label() for rule in section.children()] == ["Dogwood: grain", "Dogwood: ore"]


def test_each_commodity_has_its_tree_and_the_empties_start_unticked():
    kinds = [(9.0, "coal", 0, 9.0), (20.0, "salt", 1, 33.0), (4.0, "salt", 0, 13.0)]
    arcs = [arc(EAST, "A", "B", "ZONE", "", *kind) for kind in kinds]
    drawn = styled(schema.TREES, f"{TREES} commodity empty stacked", arcs)
    trees = drawn.renderer().rootRule().children()[0].children()
    ticked = {tree.label(): tree.active() for tree in trees}
    assert ticked == {"ZONE: coal": True, "ZONE: salt": True, "Empty wagons": False}
    across = colours_across(drawn)
    widths = [across.count(each) for each in (colours.DEEP_BLUE, colours.ORANGE, colours.EMPTIES)]
    assert widths == pytest.approx([35 * 9 / 13, 35 * 4 / 13, 0], abs=1.5)
    assert labels(drawn) == ["ZONE"]


def test_the_legend_of_trees_has_one_row_for_each_destination():
    kinds = [("B", 9.0, "coal"), ("C", 6.0, "coal"), ("C", 5.0, "salt")]
    arcs = [arc(EAST, "A", root, root, "", *kind) for root, *kind in kinds]
    drawn = styled(schema.TREES, f"{TREES} commodity", arcs)
    assert legend(drawn)[:4] == ["Freight bound for", "C", "B", "Tonnes"]


def test_a_root_that_is_reached_on_two_gauges_is_named_once():
    arcs = [arc(EAST, "A", "B", "B", "", 5.0, gauge) for gauge in ("1000", "1600")]
    assert labels(styled(schema.TREES, f"{TREES} system", arcs)) == ["B"]


def test_a_selected_chain_is_marked_and_named_after_its_ends():
    arcs = [
        arc("LINESTRING(2 0, 8 0)", "B", "C", 5.0, 1),
        arc("LINESTRING(0 0, 2 0)", "A", "B", 5.0, 1),
        arc("LINESTRING(8 0, 10 0)", "C", "D", 5.0, 0),
    ]
    drawn = styled(schema.SELECT_LINK, f"{ARC} volume selected", arcs)
    assert labels(drawn) == ["A → C"]
    assert colours_across(drawn)[100] == colours.VERMILION


def test_gains_and_losses_differ_in_colour():
    arcs = [arc(EAST, "A", "B", 5.0, "kept"), arc(WEST, "B", "A", -5.0, "kept")]
    across = colours_across(styled(schema.COMPARISON, f"{ARC} change state", arcs))
    assert (across[85], across[115]) == (colours.BLUE, colours.ORANGE)


def test_a_path_on_a_detour_differs_from_a_shortest_one():
    names = "origin_id dest_id served length_km short_km"
    paths = (styled(schema.PATHS, names, [(EAST, "A", "B", 5.0, km, 10.0)]) for km in (10.0, 12.0))
    shortest, detour = (colours_across(path)[100] for path in paths)
    assert len({shortest, detour, colours.PAPER}) == 3


def test_a_problem_that_leads_is_numbered_and_drawn_larger():
    def drawn(rank):
        found = [("POINT(5 0)", "near_miss", rank), ("POINT(900 0)", "near_miss", 2)]
        return styled(schema.PROBLEMS, "kind rank", found, "Point")

    first, last = (colours_across(drawn(rank)).count(colours.CRIMSON) for rank in (1, None))
    assert first > 3 * last > 0
    assert (labels(drawn(1)), labels(drawn(11))) == (["1"], [])


def test_the_legend_lists_only_the_problems_that_were_found():
    drawn = styled(schema.PROBLEMS, "kind detail", [("POINT(5 0)", "near_miss", "")], "Point")
    assert legend(drawn) == ["Problems", "Near misses"]
    assert colours_across(drawn)[100] == colours.CRIMSON


@pytest.mark.parametrize("component", [2, 6, 7, 500])
def test_every_stray_piece_stands_out(component):
    drawn = styled(schema.COMPONENTS, f"{ARC} component", [arc(EAST, "A", "B", component)])
    assert colours_across(drawn)[102] != colours.PAPER


def test_a_map_tip_shows_names_as_text_and_survives_nulls():
    drawn = styled(schema.FLOWS, FLOWS, [flow(start=AWKWARD, capacity=None), flow(volume=1234.0)])
    context = drawn.createExpressionContext()
    tips = []
    for feature in drawn.getFeatures():
        context.setFeature(feature)
        tips.append(QgsExpression.replaceExpressionText(drawn.mapTipTemplate(), context))
    assert """&lt;b>O'Neil &amp; "Sons" [% 1 + 1 %] \\ → B""" in tips[0]
    assert tips[0].count("[%") == 1
    assert "NULL" not in tips[0]
    assert "<td>–</td>" in tips[0]
    assert "<td>1,234</td>" in tips[1].replace("1234", "1,234")


@pytest.mark.parametrize("output", kinds())
def test_an_empty_layer_gets_its_labels_and_styles(output):
    drawn = styled(output, " ".join(output.fields), [])
    assert all(field.alias() for field in drawn.fields())
    names = [style.name for style in kinds()[output].styles(drawn, None)]
    assert drawn.styleManager().styles() == sorted(names)
    assert not rendered(drawn).errors()


@pytest.mark.parametrize("kind", [k for k in kinds().values() if isinstance(k, PrintedKind)])
def test_a_printed_kind_is_known_by_its_fields(kind):
    every = list(kind.output.labels())
    fewest = set(kind.output.fields) - set(kind.output.dispensable)
    assert printed_kind(every) is printed_kind(fewest) is kind


def test_the_sample_opens_in_quiet_colours(sample):
    lines = QgsVectorLayer(sample["LINES"])  # its renderer is freed with it
    assert lines.renderer().symbol().color().name() == colours.TRACK
