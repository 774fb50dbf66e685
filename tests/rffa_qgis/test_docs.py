"""The manual's examples run as they stand, and the manual leaves no name out."""

import json
import re

import pytest
from manual import PAGES, ROOT, examples, text_of
from qgis.core import QgsApplication
from toolbox import rows

from rffa.scripts.qgis_process import QgisProcess


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where the commands have run. Those of the other pages use the files of the batch page."""
    made = tmp_path_factory.mktemp("manual")
    (made / "models").symlink_to(ROOT / "models")
    blocks = [block for page in ("batch", "algorithms", "maps") for block in examples(page, "sh")]
    QgisProcess().shell("".join(blocks), made)
    return made


def results(path):
    printed = path.read_text(encoding="utf-8")
    return json.loads(printed[printed.index("{") :])["results"]


def test_the_closure_takes_suzhou_out_and_costs_more(folder):
    removed = [row for row in rows(folder / "change.gpkg") if row["state"] == "removed"]
    assert removed
    assert all("SUZHOU" in (row["from_id"], row["to_id"]) for row in removed)
    assert results(folder / "closed.json")["UNROUTABLE"] > 0
    assert (folder / "change.pdf").read_bytes().startswith(b"%PDF")


def test_the_series_leaves_more_unserved_as_demand_grows(folder):
    less, more = (results(folder / f"growth-{growth}.json")["UNSERVED"] for growth in (1.1, 1.3))
    assert 0 <= less < more
    assert len(list(folder.glob("growth-*.png"))) == 2


def test_the_other_pages_commands_leave_their_files(folder):
    assert {row["dest_id"] for row in rows(folder / "shipments.csv")} == {"SHANGHAI", "NANJING"}
    assert (folder / "map.pdf").read_bytes().startswith(b"%PDF")


def test_the_python_example_runs(folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    exec(*examples("batch", "python"), {})
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == ["0.5", "0.7"]


def test_the_railway_study_goes_as_it_says(tmp_path):
    blocks = examples("railway-study", "sh") + examples("criticality", "sh")
    QgisProcess().shell("".join(blocks), tmp_path)
    found = {
        path.stem: results(path) for path in tmp_path.glob("*.json") if path.stem != "settings"
    }

    def tonnes(step, start, end):
        flows = rows(tmp_path / f"{step}.gpkg")
        return next(r["volume"] for r in flows if (r["from_id"], r["to_id"]) == (start, end))

    assert found["average"]["UNSERVED"] > 5e6
    assert found["trains"]["UNSERVED"] == 0
    assert tonnes("average", "COLLIER", "HIGHPASS") > 1e6 > tonnes("trains", "COLLIER", "HIGHPASS")
    assert tonnes("trains", "RYE_PLAINS", "SALTPAN") > 1e6 > tonnes("base", "RYE_PLAINS", "SALTPAN")
    assert found["average-fit"]["R2"] < 0.3
    assert found["base-fit"]["R2"] > 0.9
    assert found["change"]["LOST_CHANGE"] == pytest.approx(475_600, rel=0.02)
    assert found["coal"]["LOST_CHANGE"] == pytest.approx(0, abs=1)
    assert found["change"]["TOTAL_COST_CHANGE"] == pytest.approx(3.5e9, rel=0.03)
    assert all((tmp_path / name).exists() for name in ("commodities.png", "stations.pdf"))
    assert len({row["area"] for row in rows(tmp_path / "owners.csv")}) == 3
    first, *_, fourth = (losses := rows(tmp_path / "losses.gpkg"))[:4]
    assert (first["name"], first["cut_off"]) == ("Stony Bridge – Heathfield", pytest.approx(36e6))
    assert first["cost"] / found["base"]["TOTAL_COST"] == pytest.approx(1.51, abs=0.005)
    assert fourth == max(losses, key=lambda loss: loss["volume"])


def test_the_calibration_goes_as_it_says(tmp_path):
    QgisProcess().shell("".join(examples("calibration", "sh")), tmp_path)
    check, fit, estimate = (
        results(tmp_path / f"{name}.json") for name in ("check", "fit", "estimate")
    )
    said = [check["R2"], check["R2_TRUSTED"], fit["R2"], fit["R2_HELD_OUT"]]
    said += [estimate[name] for name in ("R2_BEFORE", "R2", "R2_HELD_OUT")]
    written = re.findall(r"\*\*(0\.\d\d)\*\*", text_of("calibration"))
    assert said == pytest.approx(list(map(float, written)), abs=0.011)
    suspects = {row["from_id"] for row in rows(tmp_path / "check.gpkg") if row["suspect"]}
    assert suspects == {"STONY_BRIDGE", "HEATHFIELD"}
    coal = rows(tmp_path / "fitted.gpkg")[0]
    assert (coal["train_t"], coal["barred"]) == (pytest.approx(7000, rel=0.02), "axle_t < 25")
    printed = (tmp_path / "fit.svg").read_text("utf-8")
    figures = f"{fit['R2_BEFORE']:.2f} → {fit['R2']:.2f}", f">{fit['R2_HELD_OUT']:.2f}<"
    assert all(text in printed for text in ("Suspect count", *figures))


def test_the_forecast_goes_as_it_says(tmp_path):
    QgisProcess().shell("".join(examples("forecast", "sh")), tmp_path)
    assert results(tmp_path / "2035.json")["UNSERVED"] == pytest.approx(2.7e6, rel=0.03)
    for row in rows(tmp_path / "appraisal.gpkg"):
        shown = re.search(rf"\| {row['scenario']} \|(.*)\|", text_of("forecast"))[1]
        figures = [float(each.replace("−", "-").replace(",", "")) for each in shown.split("|")]
        money = [row[name] / 1e6 for name in ("pv_benefit", "pv_cost", "npv")]
        assert [*money, row["bcr"], row["irr"]] == pytest.approx(figures, rel=0.02)
    assert (tmp_path / "grain-links.pdf").read_bytes().startswith(b"%PDF")


def test_the_manual_names_every_algorithm_parameter_and_output():
    quoted = " ".join(re.findall(r"`([^`\n]+)`", "".join(p.read_text("utf-8") for p in PAGES)))
    named = set(re.findall(r"\w+", quoted))
    for algorithm in QgsApplication.processingRegistry().providerById("rffa").algorithms():
        assert f"[`{algorithm.id()}`]" in text_of("algorithms")
        assert f"| {algorithm.displayName()} |" in text_of("algorithms")
        parts = (*algorithm.parameterDefinitions(), *algorithm.outputDefinitions())
        assert {part.name() for part in parts} - named == set(), algorithm.id()
