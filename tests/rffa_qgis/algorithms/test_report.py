"""The reports, as the toolbox writes them."""

import re
import shlex
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from toolbox import demand, diamond, layer, rows, run

from rffa.rffa_qgis.parameters import recording

HOSTILE = [
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "</text></svg><h1>",
    "{tonnes} &amp; 上海",
]


class Report:
    def __init__(self, algorithm, folder, **parameters):
        self.results = run(algorithm, **parameters, REPORT=str(folder / f"{algorithm}.html"))
        self.html = Path(self.results["REPORT"]).read_text(encoding="utf-8")
        self.body = ElementTree.fromstring(re.search("<body>.*</body>", self.html, re.DOTALL)[0])
        self.text = " ".join(self.body.itertext())

    def table(self, heading):
        section = self.body.find(f"section[h2='{heading}']")
        return [
            ["".join(cell.itertext()) for cell in row] for row in section.findall(".//tbody/tr")
        ]


def test_the_report_opens_with_what_was_carried(tmp_path):
    report = Report("assign", tmp_path, **diamond())
    assert report.body.find("p").text.startswith(
        "140 t are carried: 26,800 tonne-km, an average haul of 191 km."
        " That is 22% more tonne-km than on the shortest paths. The plan is proved to be"
    )
    assert report.table("Bottlenecks")[0][:6] == ["1", "Birch → Dogwood", "2", "100", "60", "60.0%"]
    assert report.table("Largest detours") == [["Alder → Dogwood", "80", "260", "200", "4,800"]]
    assert "all demand is carried" in report.text


def test_demand_that_is_not_carried_is_listed_with_its_reason(tmp_path):
    tonnes = demand(("A", "D", 900), ("A", "Elm", 30), ("B", "B", 5))
    report = Report("assign", tmp_path, **diamond(DEMAND=tonnes, SHORTAGE=1, UNKNOWN_STATIONS=1))
    assert report.table("Demand not carried") == [
        ["Room for only a part", "1", "400"],
        ["Unknown station", "1", "30"],
        ["Within one station", "1", "5"],
        ["Alder → Dogwood", "Room for only a part", "900", "400"],
        ["Alder → Elm", "Unknown station", "30", "30"],
        ["Birch → Birch", "Within one station", "5", "5"],
    ]
    assert ["When capacity runs out", "Leave demand unserved"] in report.table(
        "Inputs and settings"
    )
    assert re.search("Save these inputs to files first.*: LINES, STATIONS, DEMAND", report.text)


def test_hostile_names_stay_text_and_nothing_is_fetched(tmp_path):
    old = rows(diamond()["STATIONS"])
    stations = [(row["wkt"], row["id"], name) for row, name in zip(old, HOSTILE)]
    stations = layer("Point", "id name", stations, name=HOSTILE[0])
    tonnes = demand(("A", "D", 900), ("B", "D", 60), ("C", "D", 1))
    case, plans = (
        diamond(STATIONS=stations, DEMAND=tonnes),
        [str(tmp_path / f"{n}.rffa") for n in "ab"],
    )
    assigned = Report("assign", tmp_path, **case, PLAN=plans[0])
    run("assign", **case, CLOSED="\"start\" = 'C'", PLAN=plans[1])
    compared = Report("compare", tmp_path, BASE_PLAN=plans[0], PLAN=plans[1], OUTPUT="memory:")
    for report in assigned, compared:
        assert {label.text for label in report.body.iter("text")} >= set(HOSTILE)
        assert len(report.body.findall(".//h1")) == 1
        assert not re.search(r"<(script|img|link)|<[^>]*(src|href)=|url\(|@import", report.html)
    assert "Arcs closed or removed: 2." in compared.text
    assert compared.table("Arcs closed or removed")[0][0] == f"{HOSTILE[2]} → {HOSTILE[3]}"


def test_the_command_in_the_report_repeats_the_run(sample, tmp_path, monkeypatch):
    settings = {"CLOSED": "\"from_id\" = 'DATONG'", "DEMAND_FACTOR": 1 / 3, "SEED": 7}
    quick = {"SHORTAGE": 1, "TARGET_GAP": 0.02}
    report = Report("assign", tmp_path, **sample, **settings, **quick, FLOWS="memory:")
    words = shlex.split(report.body.find(".//pre").text)
    assert "SEED=7" in words
    assert words[:4] == ["qgis_process", "run", "rffa:assign", "--"]
    monkeypatch.chdir(tmp_path)
    again = run("assign", **dict(word.split("=", 1) for word in words[4:]))
    assert again["OBJECTIVE"] == report.results["OBJECTIVE"]
    assert "Save these inputs" not in report.text


def test_a_selection_is_named_as_something_that_the_command_cannot_repeat(sample, tmp_path):
    pairs = QgsProject.instance().addMapLayer(QgsVectorLayer(sample["DEMAND"], "demand"))
    pairs.selectByIds([1, 2])
    selected = QgsProcessingFeatureSourceDefinition(pairs.id(), selectedFeaturesOnly=True)
    report = Report("assign", tmp_path, **{**sample, "DEMAND": selected}, FLOWS="memory:")
    assert ["Demand table", sample["DEMAND"]] in report.table("Inputs and settings")
    assert re.search("Save these inputs to files first.*: DEMAND", report.text)


def test_a_password_in_a_source_is_left_out(tmp_path):
    path = tmp_path / "demand.csv"
    path.write_text("origin,destination,volume\nA,D,5\n")
    source = QgsVectorLayer(f"{path.as_uri()}?type=csv&password=hunter2", "od", "delimitedtext")
    report = Report("assign", tmp_path, **diamond(DEMAND=source))
    assert "hunter2" not in report.html
    assert f"DEMAND='delimitedtext://{path.as_uri()}?type=csv&password=***'" in report.text


@pytest.mark.parametrize("algorithm", ["assign", "compare"])
def test_the_desktop_offers_the_report_in_its_results_viewer(algorithm):
    outputs = QgsApplication.processingRegistry().algorithmById(f"rffa:{algorithm}")
    assert outputs.outputDefinition("REPORT").type() == "outputHtml"


def test_the_command_names_the_script_that_osgeo4w_has(tmp_path, monkeypatch):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "qgis_process-qgis-ltr.bat").touch()
    prefix = str(tmp_path / "apps" / "qgis-ltr")
    monkeypatch.setattr(recording, "QgsApplication", SimpleNamespace(prefixPath=lambda: prefix))
    report = Report("assign", tmp_path, **diamond(METHOD=2))
    assert report.body.find(".//pre").text.startswith("qgis_process-qgis-ltr run rffa:assign -- ")
