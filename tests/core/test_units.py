"""UNIT and PERIOD, in every text of both languages and in the library's reports."""

import re
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from rffa import core
from rffa.core.units import TONNES, Units

TEU = Units("TEU", "a day")
MESSAGES = ElementTree.parse(Path(core.__file__).parent.parent / "i18n" / "rffa_zh_CN.ts")
TEXTS = {m.findtext("source"): m.findtext("translation") for m in MESSAGES.iter("message")}
PLACEHOLDER, OF_TONNES = re.compile(r"\{.*?\}"), re.compile(r"(?i)tonn|吨|(?<![\w'’])[kM]?t\b")


def test_no_text_keeps_its_tonnes_or_loses_a_placeholder():
    for english, chinese in TEXTS.items():
        for text in (english, chinese):
            assert TONNES.reworded(english, text) == text
            reworded = TEU.reworded(english, text)
            assert PLACEHOLDER.findall(reworded) == PLACEHOLDER.findall(text)
            assert not OF_TONNES.search(re.sub(r"\{.*?\}|\w*_\w*", "", reworded)), reworded


@pytest.mark.parametrize(
    ("english", "reworded", "chinese"),
    [
        ("Volume (t)", "Volume (TEU a day)", "运量（TEU，每天）"),
        ("Tonnes in each direction", "TEU in each direction a day", "单方向运量（TEU，每天）"),
        ("Train-km, with empties", "Train-km a day, with empties", "列车公里（含空车，每天）"),
        ("{number} kt", "{number}k TEU", "{number}k TEU"),
        ("Cost of a tonne", "Cost of a unit", "每TEU费用"),
    ],
)
def test_texts_are_reworded(english, reworded, chinese):
    assert TEU.reworded(english, english) == reworded
    assert Units("TEU", "每天").reworded(english, TEXTS[english]) == chinese


def test_a_label_is_never_a_placeholder_or_a_pattern():
    assert Units(r"{x}\1").reworded("{n} t", "{n} t").format(n=5) == r"5 x \1"
    assert Units("tonnes", "a year").reworded("Volume (t)", "Volume (t)") == "Volume (t a year)"


def test_a_saved_plan_reports_in_its_units_and_leaves_names_alone(tmp_path, caplog):
    lines = {"from_id": ["Tonnes"], "to_id": ["B"], "length_km": [10], "capacity": [5]}
    demand = {"origin": ["Tonnes"], "destination": ["B"], "quantity (TEU)": [8]}
    problem = core.read_problem(lines, demand, unit="TEU", period="a day")
    assert "is read as" not in caplog.text
    core.save_plan(core.solve(problem), tmp_path / "plan.rffa")
    plan, plain = (
        core.load_plan(tmp_path / "plan.rffa"),
        core.solve(core.read_problem(lines, demand)),
    )
    assert core.summary(plan).startswith("8 TEU are carried: 80 TEU-km")
    assert core.summary(plain).startswith("8 t are carried: 80 tonne-km")
    page = core.assignment_report(plan)
    assert "Volume (TEU a day)" in page
    assert "<td>Tonnes → B</td>" in page
    assert "tonne" not in page + core.comparison_report(plan, plan)
    assert "different units" in core.comparison_report(plain, plan)
    core.totals_workbook(plan, tmp_path / "book.xlsx")
    assert ("Served (TEU a day)", 8) in openpyxl.load_workbook(tmp_path / "book.xlsx").active.values


@pytest.mark.parametrize("price", [300, None])
def test_projects_speak_in_money(price, caplog):
    lines = {"from_id": ["A"], "to_id": ["B"], "length_km": [200], "capacity": [60]}
    lines |= {"project": ["Loops"], "project_cost": [10], "new_capacity": [80]}
    demand = {"origin": ["A"], "destination": ["B"], "volume": [100]}
    projects = core.read_projects(lines, demand, default_price=price)
    result = core.invest(projects, 10, core.Options(threads=1), money_per_cost=0.03, currency="EUR")
    page = core.investment_report(result)
    assert ("which are not money" in caplog.text) == (price is None)
    if price:  # 20 t more, each 100 cheaper than its price
        assert "In money, it saves 60 EUR" in page
        assert "<b>60</b>saved (EUR)" in page
    with pytest.raises(core.InputError, match="must be a number above 0"):
        core.invest(projects, 10, money_per_cost=-1)
