"""The folding groups of advanced parameters, in Processing's real dialog."""

import pytest
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QGroupBox
from toolbox import diamond, layer

from rffa.rffa_qgis.common.compat import ADVANCED
from rffa.rffa_qgis.parameters.declare import topic_of

MOST_WITHOUT_GROUPS = 6


def entries():
    return QgsApplication.processingRegistry().providerById("rffa").algorithms()


def advanced_of(algorithm):
    return [each for each in algorithm.parameterDefinitions() if each.flags() & ADVANCED]


def titles(dialog):
    """The box of advanced parameters first, in lower case as versions of QGIS differ in that."""
    QgsApplication.processEvents()
    box = dialog.findChild(QGroupBox, "grpAdvanced")
    groups = [each for each in box.children() if isinstance(each, QGroupBox)]
    return [box.title().lower(), *(each.title() for each in groups)]


def counted(dialog):
    return [title for title in titles(dialog) if title.endswith(" set)")]


def test_an_entry_with_many_advanced_parameters_gives_each_a_topic():
    crowded = [each for each in entries() if len(advanced_of(each)) > MOST_WITHOUT_GROUPS]
    assert {"assign", "flowmap", "invest"} < {each.name() for each in crowded}
    assert [p.name() for each in crowded for p in advanced_of(each) if not topic_of(p)] == []


def test_every_dialog_opens_with_its_groups_folded_and_nothing_set(open_dialog):
    for algorithm in entries():
        dialog = open_dialog(algorithm.name())
        topics = {p.name(): topic_of(p) for p in advanced_of(algorithm) if topic_of(p)}
        assert titles(dialog)[1:] == list(dict.fromkeys(topics.values()))
        assert counted(dialog) == []
        for name, topic in topics.items():
            group = dialog.mainWidget().wrappers[name].wrappedWidget().parentWidget()
            assert (group.title(), group.isCollapsed()) == (topic, True)


def test_a_group_unfolds_and_counts_as_the_user_types(open_dialog):
    dialog = open_dialog("assign")
    factor = dialog.mainWidget().wrappers["CAPACITY_FACTOR"]
    spin = factor.wrappedWidget()
    assert isinstance(spin, QDoubleSpinBox)
    dialog.findChild(QGroupBox, "grpAdvanced").setProperty("collapsed", False)
    assert not spin.isVisible()
    spin.parentWidget().setCollapsed(False)
    assert spin.isVisible()
    spin.setValue(365)
    assert counted(dialog) == ["advanced parameters (1 set)", "Capacity (1 set)"]
    assert factor.wrappedLabel().font().bold()
    spin.setValue(1)
    assert (counted(dialog), factor.wrappedLabel().font().bold()) == ([], False)


@pytest.mark.parametrize(
    ("entry", "name", "value", "topic"),
    [
        ("assign", "LENGTH_FIELD", "km", "Lines"),
        ("assign", "SPLIT_CROSSINGS", True, "Lines"),
        ("assign", "CLOSED", "km > 100", "Capacity"),
        ("assign", "VALUE_BOTH", "B", "One-way lines"),
        ("assign", "DEFAULT_DIRECTION", 0, "One-way lines"),
        ("assign", "TRANSFER_COST", 0, "Gauges"),
        ("assign", "START_PLAN", "/plans/a.rffa", "Search"),
        ("assign", "KEEP_FIELDS", ["km"], "Outputs"),
        ("flowmap", "CRS", "EPSG:3857", "Page"),
        ("flowmap", "EXTENT", "0,1,0,1 [EPSG:4326]", "Page"),
        ("flowmap", "NETWORK", "lines", "Backdrop"),
    ],
)
def test_settings_from_history_are_counted(open_dialog, entry, name, value, topic):
    lines = QgsProject.instance().addMapLayer(diamond()["LINES"])
    dialog = open_dialog(entry, {"LINES": lines.id(), name: value})
    assert counted(dialog) == ["advanced parameters (1 set)", f"{topic} (1 set)"]
    default = dialog.algorithm().parameterDefinition(name).defaultValue()
    dialog.setParameters({name: default})
    assert counted(dialog) == []


def test_a_field_that_goes_with_its_layer_is_no_longer_counted(open_dialog):
    lines, other = QgsProject.instance().addMapLayers(
        [diamond()["LINES"], layer("LineString", "owner", [])]
    )
    dialog = open_dialog("assign", {"LINES": lines.id(), "LENGTH_FIELD": "km"})
    dialog.setParameters({"LINES": other.id()})
    assert counted(dialog) == []


@pytest.mark.parametrize("change", ["no box", "no wrappers", "a widget elsewhere"])
def test_a_dialog_that_is_built_otherwise_stays_plain(open_dialog, monkeypatch, change):
    from rffa.rffa_qgis.gui import dialog as module  # it needs Processing

    group_by_topic = module.group_by_topic
    monkeypatch.setattr(module, "group_by_topic", lambda *_: None)
    dialog = open_dialog("assign")
    box, wrappers = dialog.findChild(QGroupBox, "grpAdvanced"), dialog.mainWidget().wrappers
    if change == "no box":
        box.setObjectName("other")
    elif change == "a widget elsewhere":
        wrappers["SEED"].wrappedWidget().setParent(dialog)
    group_by_topic(dialog, {} if change == "no wrappers" else wrappers)
    assert wrappers["TOLERANCE"].wrappedWidget().parentWidget() is box


def test_the_tab_key_reaches_a_group_before_the_outputs(open_dialog):
    wrappers = open_dialog("assign").mainWidget().wrappers
    first, grouped, output = (wrappers[n].wrappedWidget() for n in ("LINES", "SEED", "FLOWS"))
    while first not in (grouped, output):
        first = first.nextInFocusChain()
    assert first is grouped


def test_projects_and_budget_are_on_the_first_screen(open_dialog):
    dialog = open_dialog("invest")
    dialog.resize(800, 600)
    QgsApplication.processEvents()
    for name in ("LINES", "PROJECT_FIELD", "PROJECT_COST_FIELD", "NEW_CAPACITY_FIELD", "BUDGET"):
        widget = dialog.mainWidget().wrappers[name].wrappedWidget()
        assert widget.visibleRegion().boundingRect() == widget.rect(), name
