"""What the library makes of untidy tables, the toolbox does too: of files, and of other layers."""

import pytest
from qgis.core import QgsVectorLayer
from toolbox import Log, run, saved

ENDS = {"FROM_FIELD": "a", "TO_FIELD": "b", "LENGTH_FIELD": "km"}


@pytest.fixture(params=["csv", "xlsx", "gpkg"])
def table(request, tmp_path):
    def write(name, text):
        (path := tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        other = tmp_path / f"{name}.{request.param}"
        return str(path) if other == path else saved(QgsVectorLayer(str(path)), other)

    return write


def test_units_blanks_yes_and_no_and_a_station_called_all(table):
    lines = """a,b,km,capacity,single,gauge
,,km,trains,,
ALL,B,100,10,no,1435
ALL,C,70,10,yes,NULL
C,B,70,10,yes,1435 mm
"""
    demand = "from,to,t,goods\nC,B,6000,coal\nALL,B,6000,coal\nB,ALL,60000,coal\n"
    results = run(
        "assign",
        LINES=table("lines", lines),
        **ENDS,
        SHARED_CAPACITY="single",
        SYSTEM_FIELD="gauge",
        DEMAND=table("demand", demand),
        COMMODITY_FIELD="goods",
        COMMODITIES=table("goods", "commodity,train_t (t),barred\n,t,\ncoal,6.000,NULL\n"),
        FLOWS="memory:",
    )
    assert (results["TRANSPORT_COST"], results["OVERLOAD"]) == (6000 * 70 + 66000 * 100, 0)


def test_gmns_runs_with_no_settings(table):
    links = "link_id,from_node_id,to_node_id,directed,length\n1,2,1,1,10\n2,1,3,1,15\n3,2,3,0,15\n"
    nodes = "name,node_id,zone_id,x_coord,y_coord\n,1,7,9,45\n,2,1,9.1,45\n,3,,9.05,45.1\n"
    table("config", "long_length,crs\nmile,4326\n")
    results = run(
        "assign",
        log := Log(),
        LINES=(path := table("link", links)),
        STATIONS=table("node", nodes),
        DEMAND=table("demand", "o_zone_id,d_zone_id,volume\n7,1,10\n"),
        FLOWS="memory:",
    )
    is_file = not path.endswith("gpkg")  # only a file has a config.csv beside it
    assert results["TRANSPORT_COST"] == pytest.approx(300 * (1.609344 if is_file else 1))
    assert ("is read as km" in log) != is_file
    assert results["FLOWS"].extent().xMaximum() == 9.1


def test_an_expression_that_gives_other_texts_gets_a_warning(tmp_path):
    (lines := tmp_path / "lines.csv").write_text("a,b,km,state\nA,B,1,\nB,C,1,lifted\n")
    run("checknetwork", log := Log(), LINES=str(lines), **ENDS, CLOSED="state", PROBLEMS="memory:")
    assert "which all count as true: “lifted”" in log
