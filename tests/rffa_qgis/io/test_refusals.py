"""An output that would do harm, or cannot be written, is refused before anything is solved."""

import os
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from toolbox import Log, diamond, rows, run, saved

PAIRS = "origin,destination,volume\nA,D,80\nB,D,60\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pairs.csv").write_text(PAIRS)
    return tmp_path


def refused(message, **changes):
    log, before = Log(), set(Path().rglob("*"))
    # QGIS never frees a failed run's parameters, and a layer that outlives it crashes at the exit.
    layers = [value for value in changes.values() if isinstance(value, QgsVectorLayer)]
    QgsProject.instance().addMapLayers(layers)
    with pytest.raises(QgsProcessingException, match=message):
        run("assign", log, **diamond(**changes))
    assert "The demand has" not in log
    assert not [path for path in set(Path().rglob("*")) - before if "gpkg-" not in path.name]


def text_layer():
    return QgsVectorLayer(f"{Path('pairs.csv').resolve().as_uri()}?type=csv", "p", "delimitedtext")


def selection():
    table = QgsProject.instance().addMapLayer(text_layer())
    table.selectAll()
    return QgsProcessingFeatureSourceDefinition(table.id(), True)


def virtual(embedded):
    definition = QgsVirtualLayerDefinition()
    if embedded:
        definition.addSource("p", str(Path("pairs.csv").resolve()), "ogr")
    else:
        QgsProject.instance().addMapLayer(text_layer())
    definition.setQuery("SELECT * FROM p")
    return QgsVectorLayer(definition.toString(), "virtual", "virtual")


def vrt():
    source = '<SrcDataSource relativeToVRT="1">pairs.csv</SrcDataSource>'
    layer = f'<OGRVRTLayer name="pairs">{source}</OGRVRTLayer>'
    Path("all.vrt").write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    return "all.vrt"


@pytest.mark.parametrize(
    "source", [text_layer, selection, vrt, lambda: virtual(True), lambda: virtual(False)]
)
def test_an_input_is_found_behind_any_provider(source):
    refused(r"SHIPMENTS\) would overwrite .*\(DEMAND\)", DEMAND=source(), SHIPMENTS="pairs.csv")
    assert Path("pairs.csv").read_text() == PAIRS


@pytest.mark.parametrize("name", ["PAIRS.CSV", "soft.csv", "hard.csv", "new/../pairs.csv"])
def test_an_input_is_found_under_another_name(name):
    Path("soft.csv").symlink_to("pairs.csv")
    os.link("pairs.csv", "hard.csv")
    refused("would overwrite", DEMAND=None, DEMAND_FILE="pairs.csv", SHIPMENTS=name)


def test_the_archive_of_an_input_is_kept(folder):
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.write("pairs.csv")
    refused(
        "would overwrite",
        DEMAND=QgsVectorLayer(f"/vsizip/{folder}/all.zip/pairs.csv"),
        PLAN="all.zip",
    )


@pytest.mark.parametrize(
    ("file", "output"),
    [
        ("rail.shp", {"SHIPMENTS": "rail.dbf"}),
        ("rail.shp", {"REPORT": "rail.prj"}),
        ("rail.gpkg", {"FLOWS": "rail"}),
        ("rail.gpkg", {"FLOWS": "rail.gpkg|layername=RAIL"}),
        ("rail.gpkg", {"FLOWS": "ogr:dbname='rail.gpkg' table=\"rail\" (geom)"}),
        ("rail.gpkg", {"PLAN": "rail.gpkg"}),
        ("rail.json.geojson", {"FLOWS": "rail.json"}),
        ("rail.sqlite", {"FLOWS": "rail.sqlite|layername=rail"}),
    ],
    ids=str,
)
def test_the_parts_and_tables_of_an_input_are_kept(file, output):
    refused(r"would overwrite .*\(LINES\)", LINES=saved(diamond()["LINES"], file), **output)


def test_the_table_behind_a_view_is_kept():
    saved(diamond()["DEMAND"], "all.gpkg", "pairs")
    with closing(sqlite3.connect("all.gpkg")) as database:
        database.executescript(
            "CREATE VIEW big AS SELECT * FROM pairs;"
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('big', 'attributes')"
        )
    refused("would overwrite", DEMAND="all.gpkg|layername=big", TREES="all.gpkg|layername=pairs")
    refused("other than a layer", TREES="all.gpkg|layername=big")


@pytest.mark.parametrize(
    ("flows", "shipments"),
    [
        ("out", "out.gpkg"),
        ("out.shp", "out.dbf"),
        ("out.csv", "OUT.csv"),
        ("out.gpkg", "out.gpkg|layername=out"),
        ("out.gpkg|layername=a", "ogr:dbname='out.gpkg' table=\"A\""),
        ("out.xlsx", "out.xlsx|layername=pairs"),
    ],
)
def test_two_outputs_cannot_share_a_place(flows, shipments):
    refused(r"SHIPMENTS\) would overwrite “Flows”", FLOWS=flows, SHIPMENTS=shipments)


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ({"FLOWS": "pairs.csv/flows.gpkg"}, "flows.gpkg” could not be written"),
        ({"FLOWS": "new/flows.dxf"}, "flows.dxf” could not be written"),
        ({"FLOWS": "out.gpkg|layerid=0"}, r"out\.gpkg\|layername=flows"),
        ({"FLOWS": "out.gpkg|layername=layer_styles"}, "other than a layer"),
        ({"PLAN": "."}, "it is a folder"),
        ({"PLAN": "x" * 300}, "could not be written"),
    ],
    ids=range(6),
)
def test_what_cannot_be_written_is_found_first(output, message):
    refused(message, **output)


def test_a_file_that_windows_holds_open_is_named(monkeypatch):
    def rename(path, target):
        raise PermissionError if path.exists() else FileNotFoundError

    monkeypatch.setattr(Path, "rename", rename)
    refused("pairs.csv.* is open in the project or in another program", SHIPMENTS="pairs.csv")


def test_other_sheets_and_a_shapefiles_attributes_are_kept():
    for sheet in ("costs", "notes"):
        saved(diamond()["DEMAND"], "book.xlsx", sheet)
    refused("costs, notes would be lost", SHIPMENTS="book.xlsx")
    saved(diamond()["LINES"], "depots.shp")
    refused("attributes of a shapefile", SHIPMENTS="depots.dbf")
    Path("link.shp").symlink_to("depots.shp")
    refused("link to only one", FLOWS="link.shp")


@pytest.mark.parametrize("is_input", [True, False])
def test_the_style_of_a_namesake_stays(is_input):
    lines, log = saved(diamond()["LINES"], "rail.shp"), Log()
    Path("rail.qml").write_text("<qgis/>")
    changes = {"LINES": lines} if is_input else {}
    assert rows(run("assign", log, **diamond(SHIPMENTS="rail.csv", **changes))["SHIPMENTS"])
    assert Path("rail.qml").read_text() == "<qgis/>"
    assert "“rail.qml” is the style of" in log


def test_a_plan_may_replace_its_start_plan():
    run("assign", **diamond(PLAN="plan.rffa"))
    before = Path("plan.rffa").read_bytes()
    run("assign", **diamond(START_PLAN="plan.rffa", PLAN="plan.rffa", DEMAND_FACTOR=0.5))
    assert Path("plan.rffa").read_bytes() != before
