import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)
from toolbox import Log, demand, diamond, layer, rows, run

OPTIMUM = 80 * 260 + 60 * 100


def volumes(flows):
    return {row["from_id"] + row["to_id"]: row["volume"] for row in rows(flows) if row["volume"]}


def test_freight_detours_round_a_full_line():
    results = run("assign", **diamond(TREES="memory:", SHIPMENTS="memory:"))
    assert volumes(results["FLOWS"]) == volumes(results["TREES"]) == {"AC": 80, "CD": 80, "BD": 60}
    assert results["OBJECTIVE"] == results["TRANSPORT_COST"] == OPTIMUM
    assert results["AVERAGE_KM"] == OPTIMUM / 140
    assert results["GAP"] == pytest.approx(OPTIMUM / results["LOWER_BOUND"] - 1)
    assert list(rows(results["SHIPMENTS"])[0].values())[:7] == [
        "A",
        "D",
        80,
        80,
        "served",
        260,
        200,
    ]


def test_flows_hold_every_open_arc_drawn_in_the_direction_of_travel():
    flows = rows(run("assign", **diamond())["FLOWS"])
    assert len(flows) == 8
    assert flows[3] == {
        "line_id": 2,
        "from_id": "D",
        "to_id": "B",
        "from_name": "Dogwood",
        "to_name": "Birch",
        "length_km": 100,
        "capacity": 100,
        "volume": 0,
        "load": 0,
        "load_ratio": 0,
        "overload": 0,
        "price": 0,
        "wkt": "LineString (2 0, 1 0)",
    }


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"METHOD": 1}, {"OBJECTIVE": OPTIMUM}),
        ({"METHOD": 2}, {"OVERLOAD": 40, "LOWER_BOUND": 80 * 200 + 60 * 100}),
        ({"METHOD": 2, "SHORTAGE": 1}, {"OVERLOAD": 0, "UNSERVED": 40}),
        ({"DETOUR_RATIO": 1.2}, {"OVERLOAD": 40}),
        ({"PENALTY": 10}, {"OBJECTIVE": 80 * 200 + 60 * 100 + 40 * 10}),
        ({"CAPACITY_FACTOR": 2}, {"OBJECTIVE": 80 * 200 + 60 * 100}),
        ({"DEFAULT_CAPACITY": 200}, {"OBJECTIVE": 80 * 200 + 60 * 100}),
        ({"DEMAND_FACTOR": 0.5}, {"OBJECTIVE": 40 * 200 + 30 * 100}),
        ({"CLOSED": "\"end\" = 'D'"}, {"UNROUTABLE": 140, "OBJECTIVE": 0}),
        ({"CLOSED": "km > 120", "SHORTAGE": 1}, {"OBJECTIVE": 40 * 200 + 60 * 100 + 40 * 920}),
        ({"CLOSED": "if(km > 120, '1', '0')"}, {"OVERLOAD": 40}),
        ({"SHORTAGE": 1, "DEFAULT_PRICE": 150}, {"UNSERVED": 80}),
        ({"DEFAULT_DIRECTION": 1}, {"UNROUTABLE": 140}),
        ({"STATIONS": None}, {"OBJECTIVE": OPTIMUM}),
        ({"FROM_FIELD": None, "TO_FIELD": None}, {"OBJECTIVE": OPTIMUM}),
    ],
    ids=str,
)
def test_parameters_take_effect(changes, expected):
    results = run("assign", **diamond(**changes))
    assert {name: results[name] for name in expected} == pytest.approx(expected)


def test_the_log_names_what_was_guessed_the_bottleneck_and_the_way_out():
    log = Log()
    run("assign", log, **diamond(PENALTY=10))
    assert "(CAPACITY_FIELD): guessed “capacity”" in log
    assert "140 t read = 140 served" in log
    assert "The worst: Birch → Dogwood. A dearer plan without overload exists" in log


def test_a_pair_with_no_path_gets_no_number_and_a_pointer_to_the_check():
    log = Log()
    results = run("assign", log, **diamond(CLOSED="start = 'A'", SHIPMENTS="memory:"))
    stranded = rows(results["SHIPMENTS"])[0]
    assert [stranded[name] for name in ("status", "length_km", "short_km")] == [
        "no_path",
        None,
        None,
    ]
    assert "rffa:checknetwork" in log


def test_a_what_if_starts_from_a_saved_plan(tmp_path):
    plan = run("assign", **diamond(PLAN=str(tmp_path / "base.rffa")))["PLAN"]
    results = run(
        "assign", **diamond(START_PLAN=plan, DEMAND=demand(("A", "D", 30), ("B", "D", 60)))
    )
    assert volumes(results["FLOWS"]) == {"AB": 30, "BD": 90}


@pytest.mark.parametrize(
    ("kind", "wkt"),
    [
        ("MultiLineStringZM", "MULTILINESTRING ZM ((0 0 5 1, 1 0 5 2), (1 0 7 2, 2 0 7 3))"),
        ("CompoundCurve", "COMPOUNDCURVE((0 0, 1 0), CIRCULARSTRING(1 0, 1.5 0.0001, 2 0))"),
    ],
)
def test_any_kind_of_line_will_do_with_stations_in_another_crs(kind, wkt):
    stops = [("POINT(0 10)", 1), ("POINT(222639 10)", 2)]
    results = run(
        "assign",
        LINES=layer(kind, "id", [(wkt, 1), (None, 2)]),
        STATIONS=layer("Point", "id", stops, "EPSG:3857"),
        DEMAND=demand(("1", 2.0, 1)),
        FLOWS="memory:",
    )
    assert results["AVERAGE_KM"] == pytest.approx(222.639, abs=0.001)


def test_only_the_selected_lines_are_used():
    parameters = diamond()
    lines = QgsProject.instance().addMapLayer(parameters["LINES"])
    lines.selectByIds([1, 2])
    parameters["LINES"] = QgsProcessingFeatureSourceDefinition(lines.id(), True)
    assert run("assign", **parameters)["OVERLOAD"] == 40


@pytest.fixture
def brazilian(tmp_path):
    path = tmp_path / "demanda.csv"
    path.write_bytes(
        "Estação;Destino;TU\nÁlder;D;45.920\nB;D;1.040.500\nC;D;7.250\n".encode("cp1252")
    )
    return path


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_a_text_file_that_qgis_misreads_gives_the_right_tonnes(brazilian, provider):
    source = str(brazilian) if provider == "ogr" else f"{brazilian.as_uri()}?delimiter=;"
    table = QgsVectorLayer(source, "demand", provider)
    fields = dict(
        zip(("ORIGIN_FIELD", "DESTINATION_FIELD", "VOLUME_FIELD"), table.fields().names())
    )
    results = run("assign", **diamond(DEMAND=table, SHIPMENTS="memory:", **fields))
    assert [row["demand"] for row in rows(results["SHIPMENTS"])] == [45920, 1040500, 7250]


@pytest.mark.parametrize("selected", [False, True])
def test_a_part_of_a_layer_is_read_with_the_numbers_of_its_file(tmp_path, selected):
    path = tmp_path / "demand.csv"
    path.write_text("origin;destination;volume\nA;D;45.920\nB;D;1.500\nC;D;380\n")
    table = QgsVectorLayer(f"{path.as_uri()}?delimiter=;", "demand", "delimitedtext")
    if selected:
        QgsProject.instance().addMapLayer(table).selectByExpression("origin != 'C'")
        table = QgsProcessingFeatureSourceDefinition(table.id(), True)
    else:
        table.setSubsetString("origin != 'C'")
    with pytest.raises(QgsProcessingException, match="Decimal mark"):
        run("assign", **diamond(DEMAND=table))
    results = run("assign", **diamond(DEMAND=table, DECIMAL_MARK=2, SHIPMENTS="memory:"))
    assert [row["demand"] for row in rows(results["SHIPMENTS"])] == [45920, 1500]


def test_a_demand_file_is_read_by_its_named_columns(brazilian):
    changes = {
        "DEMAND": None,
        "DEMAND_FILE": str(brazilian),
        "DEMAND_COLUMNS": "Estação;Destino;TU",
    }
    assert volumes(run("assign", **diamond(METHOD=2, **changes))["FLOWS"])["BD"] == 1086420


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"DEMAND": None}, "Give either “Demand table”"),
        (lambda: {"TO_FIELD": None}, "Give both “From-node field”"),
        (lambda: {"COST_FIELD": "toll"}, "is “toll”, but “lines” has only these fields: start, "),
        (lambda: {"CLOSED": "nonsense = 1"}, "cannot be evaluated.*nonsense"),
        (lambda: {"DETOUR_RATIO": 0.5}, "detour ratio is 0.5"),
        (lambda: {"DEMAND": demand(("A", "Q", 1))}, "Unknown stations.*“Q”"),
        (lambda: {"DEMAND": demand(("A", "D", 1), ("B", "D", -2))}, "feature 2"),
        (lambda: {"CAPACITY_FACTOR": 0}, "capacity factor"),
        (lambda: {"VOLUME_FIELD": "tons"}, "tons.*origin.*destination.*volume"),
        (lambda: {"CLOSED": "km >"}, "CLOSED"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("assign", **diamond(**changes()))


def test_a_foreign_start_plan_is_named(tmp_path):
    (tmp_path / "notes.rffa").write_text("not a plan")
    with pytest.raises(QgsProcessingException, match="not an RFFA plan"):
        run("assign", **diamond(START_PLAN=str(tmp_path / "notes.rffa")))


def test_an_output_never_overwrites_an_input_or_another_output(sample, tmp_path):
    same = str(tmp_path / "new folder" / "same.gpkg")
    with pytest.raises(QgsProcessingException, match=r"SHIPMENTS\) would overwrite “Flows”"):
        run("assign", **diamond(FLOWS=same, SHIPMENTS=same))
    with pytest.raises(QgsProcessingException, match=r"FLOWS\) would overwrite “Rail lines”"):
        run("assign", LINES=sample["LINES"], FLOWS=sample["LINES"].partition("|")[0])
    assert len(rows(run("assign", **diamond(FLOWS=same))["FLOWS"])) == 8


@pytest.mark.parametrize("source", ["DEMAND", "DEMAND_FILE"])
@pytest.mark.parametrize("choice", [{"VOLUME_FIELD": "V2030"}, {"DEMAND_COLUMNS": ";;v2030"}])
def test_a_chosen_column_is_never_ignored(tmp_path, source, choice):
    (tmp_path / "years.csv").write_text("origin,destination,volume,v2030\nB,D,8,80\n")
    changes = {"DEMAND": None, source: str(tmp_path / "years.csv"), **choice}
    assert volumes(run("assign", **diamond(**changes))["FLOWS"]) == {"BD": 80}


def test_outputs_left_blank_in_a_batch_are_skipped():
    blank = {name: QgsProcessingOutputLayerDefinition("") for name in ("TREES", "PLAN")}
    assert not {"TREES", "PLAN"} & set(run("assign", **diamond(**blank)))


def test_all_layers_can_go_into_one_geopackage(tmp_path):
    path = tmp_path / "all.gpkg"
    names = ("FLOWS", "TREES", "SHIPMENTS")
    outputs = {name: f"ogr:dbname='{path}' table=\"{name}\" (geom)" for name in names}
    results = run("assign", **diamond(**outputs))
    assert [len(rows(results[name])) for name in names] == [8, 3, 2]


def test_a_name_that_looks_like_a_formula_stays_text_in_a_csv(tmp_path):
    stations = layer("None", "id name", [("A", "=1+1"), ("B", "-7"), ("D", "@cmd")])
    flows = run("assign", **diamond(STATIONS=stations, FLOWS=str(tmp_path / "flows.csv")))["FLOWS"]
    assert {row["from_name"] or "" for row in rows(flows)} == {"'=1+1", "-7", "'@cmd", ""}


def test_field_names_fit_a_shapefile(tmp_path):
    results = run("assign", **diamond(FLOWS=str(tmp_path / "flows.shp")))
    assert rows(results["FLOWS"])[0].keys() == rows(run("assign", **diamond())["FLOWS"])[0].keys()


def test_the_sample_needs_only_its_three_layers_and_shows_detours(sample_run):
    assert sample_run["OVERLOAD"] == sample_run["UNROUTABLE"] == 0
    assert 0 < sample_run["GAP"] < 0.01
    assert len({row["dest_id"] for row in rows(sample_run["TREES"])}) == 10
    assert any(row["length_km"] > 1.1 * row["short_km"] for row in rows(sample_run["SHIPMENTS"]))


def test_every_algorithm_and_parameter_has_help():
    for algorithm in QgsApplication.processingRegistry().providerById("rffa").algorithms():
        assert algorithm.shortHelpString()
        assert all(parameter.help() for parameter in algorithm.parameterDefinitions())
