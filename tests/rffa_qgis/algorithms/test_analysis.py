"""Trees, select link, paths and comparison, from saved plans."""

import pytest
from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from toolbox import Log, demand, diamond, layer, rows, run

AROUND_D = "POLYGON((200000 -9000, 250000 -9000, 250000 9000, 200000 9000, 200000 -9000))"
DEMAND = ("A", "D", 80), ("B", "D", 60), ("A", "C", 7), ("B", "A", 3)


def saved(folder, name="plan", **changes):
    """The diamond's results, with its flows and its plan in files."""
    files = {"FLOWS": str(folder / f"{name}.gpkg"), "PLAN": str(folder / f"{name}.rffa")}
    return run("assign", **diamond(**{"DEMAND": demand(*DEMAND), **files, **changes}))


def ask(algorithm, assigned, log=None, **parameters):
    return run(algorithm, log, **{"PLAN": assigned["PLAN"], "OUTPUT": "memory:", **parameters})


def by_arc(source, field="volume"):
    return {row["from_id"] + row["to_id"]: row[field] for row in rows(source)}


def tonne_km(source, field="volume"):
    return sum(row[field] * row["length_km"] for row in rows(source))


def region(wkt=AROUND_D):
    return layer("Polygon", "name", [(wkt, "east")], "EPSG:3857", "region")


def links(assigned, *arcs):
    """These arcs, selected in the flow layer."""
    flows = QgsProject.instance().addMapLayer(QgsVectorLayer(assigned["FLOWS"], "flows"))
    flows.selectByIds([f.id() for f in flows.getFeatures() if f["from_id"] + f["to_id"] in arcs])
    return QgsProcessingFeatureSourceDefinition(flows.id(), selectedFeaturesOnly=True)


@pytest.fixture(scope="module")
def small(plugin, tmp_path_factory):
    return saved(tmp_path_factory.mktemp("small"))


@pytest.fixture(scope="module")
def undrawn(plugin, tmp_path_factory):
    lines = layer("None", "start end km", [("A", "B", 10), ("B", "C", 20), ("X", "Y", 5)])
    tonnes = demand(("A", "C", 4), ("A", "X", 9))
    return saved(tmp_path_factory.mktemp("undrawn"), LINES=lines, STATIONS=None, DEMAND=tonnes)


def test_trees_are_those_of_the_assignment(sample_run):
    expected = rows(sample_run["TREES"])
    names = ";".join({row["dest_name"] for row in expected})
    found = rows(ask("trees", sample_run, DESTINATIONS=names)["OUTPUT"])
    assert found == [{name: row[name] for name in found[0]} for row in expected]


@pytest.mark.parametrize(
    ("choice", "roots"),
    [({}, "ACD"), ({"DESTINATIONS": " dogwood;A;"}, "AD"), ({"REGION": AROUND_D}, "D")],
)
def test_destinations_are_chosen_by_id_name_or_region(small, choice, roots):
    choice = {"REGION": region()} if "REGION" in choice else choice
    assert {row["dest_id"] for row in rows(ask("trees", small, **choice)["OUTPUT"])} == set(roots)


@pytest.mark.parametrize(
    ("algorithm", "more", "warning"),
    [
        ("trees", {}, "None of these destinations receives any freight"),
        ("paths", {}, "Nothing is shipped between these stations"),
        ("selectlink", {"FROM": "A", "TO": "C"}, "No shipment was selected on Alder → Cedar"),
    ],
)
def test_an_empty_answer_is_a_warning(small, algorithm, more, warning):
    log = Log()
    found = rows(ask(algorithm, small, log, DESTINATIONS="Birch", **more)["OUTPUT"])
    assert not any(row["volume"] for row in found)
    assert warning in log.warnings[0]


def test_select_link_finds_the_links_volume_in_the_flows(sample_run):
    link = max(rows(sample_run["FLOWS"]), key=lambda row: row["price"])
    ends = {"FROM": link["from_name"], "TO": link["to_id"]}
    found = ask("selectlink", sample_run, **ends, SHIPMENTS="memory:")
    (selected,) = (row for row in rows(found["OUTPUT"]) if row["selected"])
    served = sum(row["served"] for row in rows(found["SHIPMENTS"]))
    assert [found["VOLUME"], selected["volume"], served] == pytest.approx([link["volume"]] * 3)
    assert selected["wkt"] == link["wkt"]
    assert tonne_km(found["OUTPUT"]) == pytest.approx(tonne_km(found["SHIPMENTS"], "served"))


def test_select_link_keeps_to_a_region(small):
    found = ask("selectlink", small, LINKS=links(small, "AC"), REGION=region())
    assert by_arc(found["OUTPUT"]) == {"AC": 80, "CD": 80}
    assert by_arc(found["OUTPUT"], "selected") == {"AC": 1, "CD": 0}


@pytest.mark.parametrize(("use_all", "volume"), [(0, 87), (1, 80)])
def test_a_shipment_on_several_links_counts_once(small, use_all, volume):
    found = ask("selectlink", small, LINKS=links(small, "AC", "CD"), SEVERAL_LINKS=use_all)
    assert found["VOLUME"] == volume


def test_stations_that_are_no_neighbours_select_the_stretch_between_them(undrawn):
    log = Log()
    found = ask("selectlink", undrawn, log, FROM="A", TO="C")
    assert by_arc(found["OUTPUT"], "selected") == {"AB": 1, "BC": 1}
    assert found["VOLUME"] == 4
    assert "2 links apart" in log


def test_paths_add_up_to_the_plans_tonne_km(sample_run, tmp_path):
    found = ask("paths", sample_run, OUTPUT=str(tmp_path / "paths.gpkg"))["OUTPUT"]
    assert tonne_km(found, "served") == pytest.approx(tonne_km(sample_run["FLOWS"]))


def test_a_path_is_one_line_through_its_stations_and_fits_a_shapefile(small, tmp_path):
    choice = {"ORIGINS": "Alder", "DESTINATIONS": "D", "OUTPUT": str(tmp_path / "paths.shp")}
    assert rows(ask("paths", small, **choice)["OUTPUT"]) == [
        {
            "origin_id": "A",
            "dest_id": "D",
            "demand": 80,
            "served": 80,
            "status": "served",
            "length_km": 260,
            "short_km": 200,
            "route": "Alder → Cedar → Dogwood",
            "wkt": "MultiLineString ((0 0, 1 -0.6, 2 0))",
        }
    ]


def test_paths_without_geometry_are_a_table_of_what_is_shipped(undrawn):
    log = Log()
    (path,) = rows(ask("paths", undrawn, log)["OUTPUT"])
    assert (path["route"], path["wkt"]) == ("A → B → C", "")
    assert "are left out: 1." in log


def test_changes_add_up_when_a_line_is_closed_and_one_added(small, tmp_path):
    fields = "wkt", "start", "end", "km", "capacity"
    lines = [tuple(row[name] for name in fields) for row in rows(diamond()["LINES"])]
    lines.insert(0, ("LINESTRING(1 0, 1 -0.6)", "B", "C", 40.0, 500.0))  # shifts the feature ids
    edited = layer("LineString", "start end km capacity", lines)
    scenario = saved(tmp_path, LINES=edited, CLOSED="\"start\" = 'B' AND \"end\" = 'D'")
    found = ask("compare", scenario, BASE_PLAN=small["PLAN"], OUTPUT=str(tmp_path / "change.shp"))
    difference = tonne_km(scenario["FLOWS"]) - tonne_km(small["FLOWS"])
    assert tonne_km(found["OUTPUT"], "change") == found["TONNE_KM_CHANGE"] == difference == 60 * 70
    assert sum(by_arc(found["OUTPUT"], "change_tkm").values()) == difference
    changes, states = by_arc(found["OUTPUT"], "change"), by_arc(found["OUTPUT"], "state")
    assert {arc: changes[arc] for arc in changes if changes[arc]} == {"BD": -60, "BC": 60, "CD": 60}
    altered = {arc: state for arc, state in states.items() if state != "kept"}
    assert altered == {"BD": "removed", "DB": "removed", "BC": "added", "CB": "added"}
    assert by_arc(found["OUTPUT"], "wkt")["DB"] == "MultiLineString ((2 0, 1 0))"


def test_a_new_station_and_another_crs_change_nothing(tmp_path):
    by_geometry = {"FROM_FIELD": None, "TO_FIELD": None}
    base = saved(tmp_path, "base", **by_geometry)
    stations = [(row["wkt"], row["id"]) for row in rows(diamond()["STATIONS"])]
    stations = layer("Point", "id", [("POINT(1.3 0)", "N"), *stations])
    lines = diamond()["LINES"]
    request = QgsFeatureRequest().setDestinationCrs(region().crs(), lines.transformContext())
    split = saved(tmp_path, LINES=lines.materialize(request), STATIONS=stations, **by_geometry)
    for before, after in ((base, split), (split, base)):
        found = ask("compare", after, BASE_PLAN=before["PLAN"])["OUTPUT"]
        assert {(row["state"], row["change"]) for row in rows(found)} == {("kept", 0)}
        assert by_arc(found)["BN"] == by_arc(found)["ND"] == 60


@pytest.mark.parametrize(
    ("algorithm", "parameters", "message"),
    [
        ("trees", {"DESTINATIONS": "D;Elm;Fir"}, "no station with this id or name: “Elm”, “Fir”"),
        ("paths", {"ORIGINS": "Elm"}, "no station with this id or name: “Elm”"),
        ("selectlink", {}, r"Give either “Links” \(LINKS\), or both"),
        ("selectlink", {"FROM": "A"}, "Give either"),
        ("selectlink", {"FROM": "A", "TO": "Alder"}, "starts and ends at Alder"),
    ],
)
def test_mistaken_names_are_explained(small, algorithm, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        ask(algorithm, small, **parameters)


def test_a_file_that_is_no_plan_is_explained(small, tmp_path):
    (tmp_path / "notes.rffa").write_text("notes")
    with pytest.raises(QgsProcessingException, match="is not an RFFA plan"):
        ask("compare", small, BASE_PLAN=str(tmp_path / "notes.rffa"))


def test_mistaken_links_are_explained(small, undrawn):
    for wrong, message in (
        (diamond()["LINES"], "“lines” is not a flow layer: it lacks the fields line_id, from_id"),
        (links(undrawn, "XY"), "Features 5 of “flows” are not in the plan"),
        (links(small), "“flows” has no features"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            ask("selectlink", small, LINKS=wrong)


def test_a_region_that_cannot_choose_is_explained(small, undrawn):
    for assigned, parameters, message in (
        (small, {"REGION": region(), "DESTINATIONS": "A"}, "None of the destinations lies inside"),
        (small, {"REGION": region("")}, "“region” has no polygons"),
        (undrawn, {"REGION": region()}, "The plan has no geometry"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            ask("trees", assigned, **parameters)
