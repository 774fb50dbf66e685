"""What each format holds after a run, and what a GeoPackage keeps."""

import os
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingException,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate
from toolbox import Log, demand, diamond, layer, rows, run, saved

from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.io import features, layer_files


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


@pytest.mark.parametrize(
    ("suffix", "table_file"),
    [("shp", "pairs.dbf"), ("dbf", "pairs.dbf"), ("gml", "pairs.gml")],
)
def test_a_table_without_geometry_keeps_its_rows(suffix, table_file):
    results = run("assign", **diamond(FLOWS=f"flows.{suffix}", SHIPMENTS=f"pairs.{suffix}"))
    assert results["SHIPMENTS"] == table_file
    assert [len(rows(results[name])) for name in ("FLOWS", "SHIPMENTS")] == [8, 2]


def test_a_geopackage_table_has_the_values_of_a_layer_and_goes_on_counting_its_rows(monkeypatch):
    monkeypatch.setattr(features, "_ROWS_AT_ONCE", 1)
    in_memory = rows(run("assign", **diamond(SHIPMENTS="memory:"))["SHIPMENTS"])
    in_file = rows(run("assign", **diamond(SHIPMENTS="pairs.gpkg"))["SHIPMENTS"])
    assert [row.pop("fid") for row in in_file] == [1, 2]
    assert in_file == in_memory
    count = "SELECT feature_count FROM gpkg_ogr_contents WHERE table_name = 'pairs'"
    assert sql("pairs.gpkg", count) == [(2,)]
    sql("pairs.gpkg", "DELETE FROM pairs WHERE fid = 1")
    assert sql("pairs.gpkg", count) == [(1,)]


def test_flatgeobuf_never_drops_rows_in_silence():
    log = Log()
    try:
        results = run("assign", log, **diamond(SHIPMENTS="pairs.fgb"))
    except QgsProcessingException as error:  # it depends on GDAL's version
        outcome = "keeps no rows without geometry" in str(error) and "The demand has" not in log
    else:
        outcome = len(rows(results["SHIPMENTS"])) == 2
    assert outcome


def test_no_part_of_an_old_shapefile_stays():
    saved(diamond()["LINES"], "out.shp")
    Path("out.qix").touch()
    run("assign", **diamond(SHIPMENTS="out.shp"))
    assert sorted(path.name for path in Path().iterdir()) == ["out.cpg", "out.dbf", "out.qml"]


def test_a_link_stays_and_its_file_is_replaced():
    Path("store").mkdir()
    Path("store/old.csv").touch(0o640)
    Path("pairs.csv").symlink_to("store/old.csv")
    run("assign", **diamond(SHIPMENTS="pairs.csv"))
    assert len(rows("store/old.csv")) == 2
    assert Path("pairs.csv").is_symlink()
    assert Path("store/old.csv").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(("suffix", "formula"), [("ods", b"table:formula"), ("xlsx", b"<f>")])
def test_no_text_becomes_a_formula(suffix, formula):
    stations = layer("None", "id name", [("A", "=1+1"), ("B", "of:=1+1"), ("D", "D")])
    flows = run("assign", **diamond(STATIONS=stations, FLOWS=f"flows.{suffix}"))["FLOWS"]
    with zipfile.ZipFile(flows) as parts:
        content = b"".join(map(parts.read, parts.namelist()))
    assert b"of:=1+1" in content
    assert formula not in content


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite", "xlsx"])
@pytest.mark.parametrize("is_loaded", [False, True])
def test_named_tables_leave_the_others_alone(suffix, is_loaded):
    own = saved(diamond()["LINES"], f"all.{suffix}", "depots")
    if is_loaded:
        QgsProject.instance().addMapLayer(QgsVectorLayer(own))
    tables = {name: f"all.{suffix}|layername={name.lower()}" for name in ("FLOWS", "SHIPMENTS")}
    for pairs in ([("A", "D", 5), ("B", "D", 5)], [("A", "D", 7)]):
        results = run("assign", **diamond(DEMAND=demand(*pairs), **tables))
    assert {name: results[name] for name in tables} == tables
    assert [len(rows(table)) for table in (own, *tables.values())] == [4, 8, 1]


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_plain_path_keeps_other_layers_and_then_names_its_own(suffix):
    assert run("assign", **diamond(FLOWS=f"./all.{suffix}"))["FLOWS"] == f"./all.{suffix}"
    own = saved(diamond()["STATIONS"], f"all.{suffix}", "depots")
    flows = run("assign", **diamond(FLOWS=f"all.{suffix}"))["FLOWS"]
    assert flows == f"all.{suffix}|layername=all"
    assert [len(rows(table)) for table in (own, flows)] == [4, 8]


def test_the_inputs_geopackage_takes_outputs_while_it_is_open(folder):
    lines = QgsProject.instance().addMapLayer(
        QgsVectorLayer(saved(diamond()["LINES"], folder / "all.gpkg", "lines"))
    )
    with closing(sqlite3.connect("all.gpkg")) as other:
        other.execute("PRAGMA journal_mode = WAL")
        for factor in (1, 0.5):
            changes = {"FLOWS": "all.gpkg|layername=flows", "DEMAND_FACTOR": factor}
            flows = QgsVectorLayer(run("assign", **diamond(LINES=lines, **changes))["FLOWS"])
            assert max(row["volume"] for row in rows(flows)) == {1: 80, 0.5: 70}[factor]
            assert other.execute("SELECT count(*) FROM flows").fetchall() == [(8,)]
        assert other.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert other.execute("PRAGMA foreign_key_check").fetchall() == []
    assert len(rows(lines)) == 4
    assert flows.renderer().type() == "RuleRenderer"
    near_c = QgsFeatureRequest(QgsRectangle(0.9, -0.7, 1.1, -0.5))
    assert len(list(flows.getFeatures(near_c))) == 4
    assert flows.dataProvider().deleteFeatures([1])
    assert sql("all.gpkg", "SELECT count(*) FROM rtree_flows_geom") == [(7,)]


@pytest.mark.parametrize("name", ["flows.gpkg", "flows.shp", "all.gpkg|layername=flows"])
def test_an_earlier_result_in_the_project_shows_the_new_one(folder, name):
    flows = run("assign", **diamond(FLOWS=f"{folder}/{name}"))["FLOWS"]
    shown = QgsProject.instance().addMapLayer(QgsVectorLayer(flows))
    assert len(rows(shown)) == 8
    run("assign", **diamond(FLOWS=flows, CLOSED="km > 120", KEEP_FIELDS="km"))
    assert [row["km"] for row in rows(shown)] == [100] * shown.featureCount() == [100] * 4


@pytest.mark.parametrize("name", ["flows.shp", "all.gpkg|layername=flows"])
def test_a_result_with_unsaved_edits_is_not_replaced(folder, name):
    flows = run("assign", **diamond(FLOWS=f"{folder}/{name}"))["FLOWS"]
    shown = QgsProject.instance().addMapLayer(QgsVectorLayer(flows, "old flows"))
    shown.startEditing()
    meanwhile, before = Log(), Log()
    meanwhile.pushInfo = lambda _: shown.changeAttributeValue(1, 3, "edited")
    for log in (meanwhile, before):
        with pytest.raises(QgsProcessingException, match="“old flows”, which has unsaved edits"):
            run("assign", log, **diamond(FLOWS=flows, DEMAND_FACTOR=0.5))
        assert max(row["volume"] for row in rows(flows)) == 80
    assert "The demand has" not in before
    run("assign", **diamond(FLOWS="all.gpkg|layername=other"))
    shown.rollBack()
    run("assign", **diamond(FLOWS=flows, DEMAND_FACTOR=0.5))
    assert max(row["volume"] for row in rows(flows)) == 70


@pytest.mark.parametrize(("version", "numbers"), [(10200, "1234"), (10400, "24567")])
def test_a_table_gets_the_triggers_of_its_files_version(version, numbers):
    saved(diamond()["STATIONS"], "all.gpkg", "depots")
    sql("all.gpkg", f"PRAGMA user_version = {version}")
    flows = QgsVectorLayer(run("assign", **diamond(FLOWS="all.gpkg|layername=flows"))["FLOWS"])
    found = sql("all.gpkg", "SELECT name FROM sqlite_master WHERE name LIKE 'rtree_flows%update_'")
    assert "".join(sorted(name[-1] for (name,) in found)) == numbers
    for wkt in ("LINESTRING(7 5, 8 6)", "", "LINESTRING(3 1, 4 2)"):
        assert flows.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt(wkt)})
        boxes = sql("all.gpkg", "SELECT minx, miny, maxx, maxy FROM rtree_flows_geom WHERE id = 1")
        assert boxes == ([tuple(map(int, filter(str.isdigit, wkt)))] if wkt else [])


def test_a_shapefile_cuts_a_long_text_between_characters_and_says_so():
    log, stations = Log(), layer("None", "id name", [("A", "京" * 100), ("D", "京" * 84)])
    flows = run("assign", log, **diamond(STATIONS=stations, FLOWS="flows.shp"))["FLOWS"]
    assert {row["from_name"] for row in rows(flows) if row["from_id"] in "AD"} == {"京" * 84}
    assert "were cut: 4, in from_name" in log


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_more_rows_than_a_spreadsheet_shows_are_pointed_out(monkeypatch, suffix):
    monkeypatch.setattr(layer_files, "_MOST_SHEET_ROWS", 2)
    run("assign", log := Log(), **diamond(FLOWS=f"flows.{suffix}", SHIPMENTS=f"pairs.{suffix}"))
    assert f"“flows.{suffix}” has 8 rows, but a spreadsheet shows only the first 2" in log
    assert "pairs" not in "".join(log.warnings)


@pytest.mark.parametrize("suffix", ["xlsx", "sqlite"])
def test_outputs_that_share_a_file_get_no_style_file(folder, suffix):
    tables = {name: f"all.{suffix}|layername={name}" for name in ("FLOWS", "SHIPMENTS", "TREES")}
    run("assign", log := Log(), **diamond(**tables))
    assert "style" not in log
    assert [path.name for path in folder.iterdir()] == [f"all.{suffix}"]


def test_a_table_keeps_its_own_crs_beside_another_without_a_code():
    case = diamond(FLOWS="all.gpkg|layername=flows")
    for name, meridian in (("STATIONS", 11), ("LINES", 12)):
        proj = f"+proj=laea +lat_0=3 +lon_0={meridian} +ellps=GRS80"
        case[name].setCrs(QgsCoordinateReferenceSystem.fromProj(proj))
    own = saved(case.pop("STATIONS"), "all.gpkg", "depots")
    flows = run("assign", **case)["FLOWS"]
    assert "+lon_0=11 " in QgsVectorLayer(own).crs().toProj()
    assert "+lon_0=12 " in QgsVectorLayer(flows).crs().toProj()
    ((crs_id,),) = sql("all.gpkg", "SELECT srs_id FROM gpkg_contents WHERE table_name = 'flows'")
    headers = sql("all.gpkg", "SELECT DISTINCT substr(geom, 5, 4) FROM flows")
    assert headers == [(crs_id.to_bytes(4, "little"),)]


def test_the_users_version_of_a_style_stays_the_default():
    run("assign", **diamond(FLOWS="flows.gpkg"))
    sql("flows.gpkg", "UPDATE layer_styles SET description = 'mine' WHERE styleName = 'Load'")
    run("assign", **diamond(FLOWS="flows.gpkg"))
    styles = sql("flows.gpkg", "SELECT styleName, description, useAsDefault FROM layer_styles")
    assert sorted(styles) == [
        ("Link prices", "RFFA", 0),
        ("Load", "mine", 1),
        ("Volume", "RFFA", 0),
    ]


def test_styles_that_cannot_be_saved_cost_only_a_warning():
    run("assign", **diamond(FLOWS="flows.gpkg"))
    saved(diamond()["STATIONS"], "flows.gpkg", "depots")
    refusal = "BEGIN SELECT RAISE(ABORT, 'no room'); END"
    sql("flows.gpkg", f"CREATE TRIGGER refuse BEFORE INSERT ON layer_styles {refusal}")
    log = Log()
    flows = run("assign", log, **diamond(FLOWS="flows.gpkg", DEMAND_FACTOR=0.5))["FLOWS"]
    assert max(row["volume"] for row in rows(flows)) == 70
    assert "could not be saved: no room" in log


def test_the_sample_keeps_other_layers():
    own = saved(diamond()["STATIONS"], "all.gpkg", "depots")
    run("sample", OUTPUT="all.gpkg")
    assert len(rows(own)) == 4
    assert "generated" in QgsVectorLayer("all.gpkg|layername=lines").metadata().abstract()


@pytest.fixture
def own_fields():
    fields = "field=start&field=end&field=km:double&field=opened:date&field=Volume:int&field=status"
    lines = QgsVectorLayer(f"LineString?crs=EPSG:4326&{fields}", "lines", "memory")
    features = list(diamond()["LINES"].getFeatures())
    for year, feature in enumerate(features, 2001):
        feature.setAttributes([*feature.attributes()[:3], QDate(year, 5, 1), year, None])
    lines.dataProvider().addFeatures(features)
    return saved(lines, "lines.gpkg")


@pytest.mark.parametrize("output", ["memory:", "flows.gpkg", "flows.shp"])
def test_kept_fields_follow_their_lines_with_their_types(own_fields, output):
    log, names = Log(), ["opened", "volume", "fid", "status"]
    flows = run("assign", log, **diamond(LINES=own_fields, KEEP_FIELDS=names, FLOWS=output))[
        "FLOWS"
    ]
    (arc,) = (row for row in rows(flows) if row["from_id"] + row["to_id"] == "BD")
    kept = [arc[name] for name in ("opened", "src_Volume", "src_fid", "status")]
    assert kept == [QDate(2002, 5, 1), 2002, 2, None]
    assert (arc["line_id"], arc["volume"]) == (2, 140)
    assert "becomes “src_Volume”" in log


def test_a_kept_field_that_the_lines_lack_is_named():
    with pytest.raises(QgsProcessingException, match=r"KEEP_FIELDS\) is “owner”.*start, end"):
        run("assign", **diamond(KEEP_FIELDS="km;owner"))


REOPENING = """
import os, pathlib, sys, qgis.core as q
application = q.QgsApplication([], False)
application.initQgis()
from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.algorithms.assign import Assign
folders.profile = lambda: pathlib.Path(sys.argv[1])
for _ in range(2):
    case = dict(LINES="lines.gpkg", DEMAND="demand.gpkg", FROM_FIELD="start", TO_FIELD="end")
    case.update(METHOD=2, FLOWS=os.path.abspath("flows.gpkg"))
    results, _ = Assign().create().run(case, q.QgsProcessingContext(), q.QgsProcessingFeedback())
    print(q.QgsVectorLayer(results["FLOWS"]).featureCount(), flush=True)
os._exit(0)
"""


def test_a_replaced_geopackage_opens_again_by_its_path():
    """QGIS 3.22 could read freed memory here. These settings of glibc make that a crash."""
    for name in ("LINES", "DEMAND"):
        saved(diamond()[name], f"{name.lower()}.gpkg")
    strict = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0", "MALLOC_PERTURB_": "165"}
    words = [sys.executable, "-c", REOPENING, folders.profile()]
    done = subprocess.run(words, env={**os.environ, **strict}, capture_output=True, text=True)
    assert done.stdout.split() == ["8", "8"], done.stderr


def test_a_shapefile_names_an_encoding_that_other_programs_know(tmp_path):
    run("assign", **diamond(FLOWS=str(tmp_path / "flows.shp")))
    assert (tmp_path / "flows.cpg").read_text() == "UTF-8"
