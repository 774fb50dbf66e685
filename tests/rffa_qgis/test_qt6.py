"""What Qt 5 lets pass and Qt 6, and so QGIS 4, does not. It is found by reading the source."""

import ast
import enum
import re
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = [ROOT / "__init__.py", *sorted((ROOT / "rffa_qgis").rglob("*.py"))]
BINDINGS = {"PyQt5", "PyQt6", "PySide2", "PySide6", "sip"}
REMOVED = {"exec_", "print_", "qApp", "QDesktopWidget", "QRegExp", "QTextCodec", "toTime_t"}
MOVED_TO_QTGUI = {"QActionGroup", "QShortcut", "QUndoCommand", "QUndoStack"}


def taken_from_qgis(nodes):
    return {
        alias: getattr(import_module(module), name, None)
        for module, name, alias in imported(nodes)
        if module.startswith("qgis") and name
    }


def outdated(code):
    """The names that this QGIS lacks or deprecates, also in lines that no test runs."""
    nodes = list(ast.walk(ast.parse(code)))
    known = taken_from_qgis(nodes)
    owned = (node for node in nodes if isinstance(node, ast.Attribute))
    return [
        ast.unparse(node)
        for node in owned
        if isinstance(value_of(node.value, known), type) and is_outdated(value_of(node, known))
    ]


def is_outdated(value):
    """Of a function with several signatures, perhaps only another is deprecated."""
    notes = (value.__doc__ or "") if callable(value) else ""
    is_overloaded = len(re.findall(r"^\w+\(.*\)", notes, re.MULTILINE)) > 1
    return value is None or ("\n.. deprecated::" in notes and not is_overloaded)


def faults(code):
    nodes = list(ast.walk(ast.parse(code)))
    imports, known = list(imported(nodes)), taken_from_qgis(nodes)
    found = [f"{module} {name}".strip() for module, name, _ in imports if is_unfit(module, name)]
    return found + [ast.unparse(node) for node in nodes if breaks(node, known)]


def imported(nodes):
    """Each import's module, the name taken from it, and what that is called here."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from ((each.name, "", "") for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from ((node.module, each.name, each.asname or each.name) for each in node.names)


def is_unfit(module, name):
    has_moved = module.endswith("QtWidgets") and name in MOVED_TO_QTGUI
    return module.partition(".")[0] in BINDINGS or name in REMOVED or has_moved


def breaks(node, known):
    if isinstance(node, ast.Call):
        # Qt 6 cannot make a null QVariant, and QGIS 4 makes a plain int of some flags under &.
        masks = [each for each in node.args if re.search(r"& ~Qgs", ast.unparse(each))]
        is_bare = any(isinstance(each, ast.BinOp) for each in masks)
        called = ast.unparse(node.func)
        return called == "QVariant" or (is_bare and not re.fullmatch(r"Qgs[\w.]+Flags", called))
    if not isinstance(node, ast.Attribute):
        return False
    value, owner = value_of(node, known), value_of(node.value, known)
    return node.attr in REMOVED or (is_enum(type(value)) and not is_enum(owner))


def value_of(node, known):
    """None unless it is a dotted name that this version of QGIS has."""
    if isinstance(node, ast.Attribute):
        return getattr(value_of(node.value, known), node.attr, None)
    return known.get(node.id) if isinstance(node, ast.Name) else None


def is_enum(kind):
    return isinstance(kind, enum.EnumMeta) or type(kind).__name__ == "enumtype"


def test_the_plugin_uses_nothing_that_qt_6_dropped():
    found = {str(path.relative_to(ROOT)): faults(path.read_bytes()) for path in SOURCES}
    assert "compat.py" in {Path(name).name for name in found}
    assert {name: each for name, each in found.items() if each} == {}


def test_only_compat_names_what_this_qgis_lacks_or_deprecates():
    found = {path.name: each for path in SOURCES if (each := outdated(path.read_bytes()))}
    assert set(found) <= {"compat.py"}, found


@pytest.mark.parametrize(
    "name",
    [
        "Qgis.MessageLevel.Fatal",
        "QgsApplication.showSettingsOf",
        "QgsVectorFileWriter.writeAsVectorFormatV2",
    ],
)
def test_a_missing_or_deprecated_name_is_found(name):
    assert outdated(f"from qgis.core import {name.partition('.')[0]}; {name}") == [name]


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("from qgis.PyQt.QtCore import Qt; Qt.AlignLeft", "Qt.AlignLeft"),
        ("from qgis.PyQt import QtCore; QtCore.Qt.red", "QtCore.Qt.red"),
        ("from qgis.core import QgsFeatureSink as Sink; Sink.FastInsert", "Sink.FastInsert"),
        ("from qgis.core import Qgis; Qgis.Warning", "Qgis.Warning"),
        ("from qgis.core import QgsWkbTypes; QgsWkbTypes.Point", "QgsWkbTypes.Point"),
        ("from PyQt5.QtCore import Qt", "PyQt5.QtCore Qt"),
        ("import sip", "sip"),
        ("from qgis.PyQt.QtCore import QRegExp", "qgis.PyQt.QtCore QRegExp"),
        ("from qgis.PyQt.QtWidgets import QShortcut", "qgis.PyQt.QtWidgets QShortcut"),
        ("dialog.exec_()", "dialog.exec_"),
        ("QVariant()", "QVariant()"),
        ("setFlags(flags & ~QgsItem.Flag.Bold)", "setFlags(flags & ~QgsItem.Flag.Bold)"),
    ],
)
def test_each_kind_of_fault_is_found(code, fault):
    assert faults(code) == [fault]
