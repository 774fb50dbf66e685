"""Choosing and loading a translation, and whole runs in Chinese."""

import re
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtCore import QLocale, QTranslator
from toolbox import Log, demand, diamond, rows, run

from rffa.core.text import catalogue, tr, use_catalogue
from rffa.rffa_qgis import translation
from rffa.rffa_qgis.translation import read_qm, use_language_of_qgis
from rffa.scripts.translations import CONTEXT, read_ts, sources

CHINESE = translation.FOLDER / "rffa_zh_CN.qm"
every_language = pytest.mark.parametrize(
    "path", sorted(translation.FOLDER.glob("*.ts")), ids=lambda path: path.stem
)


@pytest.fixture
def start(monkeypatch):
    """Load the translation as the plugin would in a QGIS with these languages."""

    def started(desktop="", system="C", override=False, option=""):
        monkeypatch.setattr(QgsApplication, "translation", lambda _: desktop)
        monkeypatch.setattr(QLocale, "system", lambda: QLocale(system))
        QgsSettings().setValue("locale/overrideFlag", override)
        QgsSettings().setValue("locale/userLocale", option)
        use_language_of_qgis()

    yield started
    QgsSettings().remove("locale")
    use_catalogue({})


def english_in(text):
    return set(re.findall("[A-Za-z]{3,}", text)) - {"Alder", "Birch", "Cedar", "Dogwood"}


@every_language
def test_the_compiled_file_is_complete_and_up_to_date(path):
    compiled = read_qm(path.with_suffix(".qm").read_bytes())
    assert [text for text in sources() if text not in compiled] == [], "run `make translations`"
    assert compiled == read_ts(path), "run `make translations`"


@every_language
def test_the_reader_agrees_with_qt(path):
    translator, qm = QTranslator(), path.with_suffix(".qm")
    assert translator.load(str(qm))
    by_qt = {text: translator.translate(CONTEXT, text.encode()) for text in read_ts(path)}
    assert read_qm(qm.read_bytes()) == by_qt


@pytest.mark.parametrize("name", ["zh-Hans", "zh_Hans", "zh_CN", "zh_SG", "zh"])
def test_simplified_chinese_goes_by_many_names(start, name):
    start(desktop=name)
    assert tr("Legend") == "图例"


@pytest.mark.parametrize("name", ["zh-Hant", "zh_TW", "zh_HK", "ja", "en_US", "C", "nonsense"])
def test_other_languages_get_english(start, name):
    start(desktop="zh")
    start(desktop=name)
    assert catalogue() == {}


@pytest.mark.parametrize(
    ("languages", "expected"),
    [
        ({"system": "zh_CN"}, "图例"),
        ({"override": True, "option": "zh-Hans"}, "图例"),
        ({"override": False, "option": "zh-Hans"}, "Legend"),
        ({"override": True, "option": "en_US", "system": "zh_CN"}, "Legend"),
        ({"override": True, "option": "", "system": "zh_CN"}, "图例"),
        ({"desktop": "en", "override": True, "option": "zh-Hans", "system": "zh_CN"}, "Legend"),
    ],
)
def test_the_desktop_comes_before_the_option_and_that_before_the_system(start, languages, expected):
    start(**languages)
    assert tr("Legend") == expected


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[:16],
        lambda content: content[:-1000],
        lambda content: content[16:],
        lambda content: content[:-5000] + bytes(5000),
        lambda content: content.replace(b"\n", b"\r\n"),
        lambda content: content.replace(b"Legend", b"\xff" * 6),
        None,
    ],
    ids=["empty", "bare", "cut off", "headless", "zeroed", "line ends", "not text", "missing"],
)
def test_a_damaged_translation_leaves_english(start, monkeypatch, tmp_path, damage):
    if damage:
        (tmp_path / CHINESE.name).write_bytes(damage(CHINESE.read_bytes()))
    monkeypatch.setattr(translation, "FOLDER", tmp_path)
    start(desktop="zh")
    assert catalogue() == {}


def test_a_run_in_chinese_translates_its_words_but_not_its_codes(start, tmp_path):
    start(desktop="zh-Hans")
    log, pairs = Log(), demand(("A", "D", 80), ("B", "D", 60), ("A", "无此站", 5))
    outputs = {"FLOWS": str(tmp_path / "flows.gpkg"), "REPORT": str(tmp_path / "report.html")}
    case = diamond(DEMAND=pairs, UNKNOWN_STATIONS=1, SHIPMENTS="memory:", **outputs)
    results = run("assign", log, **case)

    assert "路网共有4个节点、8个有向区段。" in log
    assert {row["status"] for row in rows(results["SHIPMENTS"])} == {"served", "unknown_station"}

    flows = QgsVectorLayer(results["FLOWS"])
    legend = [rule.label() for rule in flows.renderer().rootRule().descendants()]
    assert {"能力利用率", "超负荷"} <= set(legend)
    assert english_in(" ".join(legend)) == set()
    assert flows.fields().field("volume").alias() == "运量（吨）"

    report = Path(results["REPORT"]).read_text(encoding="utf-8")
    assert '<html lang="zh-CN">' in report
    assert "货物周转量2.68万吨公里" in report
    assert "UNKNOWN_STATIONS=1" in report
    words = re.sub(r"(?s)<(style|pre|code)>.*?</\1>|<[^>]*>", " ", report)
    own = {"lines", "start", "end", "stations", "name", "demand"}  # the user's, in a warning
    assert english_in(words) == {"RFFA", "QGIS", "LINES", "STATIONS", "DEMAND", *own}


def test_the_worker_fails_in_chinese(start):
    start(desktop="zh-Hans")
    with pytest.raises(QgsProcessingException, match="需求中有1个未知车站：“无此站”"):
        run("assign", **diamond(DEMAND=demand(("A", "D", 80), ("A", "无此站", 5))))


def test_a_check_in_chinese_keeps_its_kinds(start):
    start(desktop="zh-Hans")
    case = diamond(DEMAND=demand(("A", "D", 80), ("A", "无此站", 5)), PROBLEMS="memory:")
    (problem,) = rows(run("checknetwork", **case)["PROBLEMS"])
    assert problem["kind"] == "unknown_station"
    assert problem["detail"].startswith("“A”至“无此站”的5吨货物")
