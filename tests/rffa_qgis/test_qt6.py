"""What Qt 5 lets pass and Qt 6, and so QGIS 4, does not. It is found by reading the source."""

import ast
import enum
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = [ROOT / "__init__.py", *sorted((ROOT / "rffa_qgis").rglob("*.py"))]
BINDINGS = {"PyQt5", "PyQt6", "PySide2", "PySide6", "sip"}
REMOVED = {"exec_", "print_", "qApp", "QDesktopWidget", "QRegExp", "QTextCodec", "toTime_t"}
MOVED_TO_QTGUI = {"QActionGroup", "QShortcut", "QUndoCommand", "QUndoStack"}


def faults(code):
    nodes = list(ast.walk(ast.parse(code)))
    imports = list(imported(nodes))
    known = {
        alias: getattr(import_module(module), name, None)
        for module, name, alias in imports
        if module.startswith("qgis") and name
    }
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
    if isinstance(node, ast.Call):  # Qt 6 cannot make a null QVariant
        return ast.unparse(node.func) == "QVariant"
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
    ],
)
def test_each_kind_of_fault_is_found(code, fault):
    assert faults(code) == [fault]
