"""Packages import each other in one direction only, so the code can be read from the bottom up."""

import ast
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

import pytest
from manual import ROOT

# It only gathers the library's public names, on first use.
PUBLIC_NAMES = ROOT / "core" / "__init__.py"
SOURCES = [path for half in ("core", "rffa_qgis") for path in (ROOT / half).rglob("*.py")]


def imported_by(path):
    """The files that it imports anywhere: also in a function, or only for a type."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            top, _, rest = (node.module or "").partition(".")
            assert node.level or top != "rffa", f"{path}: the plugin's folder may have any name"
            if node.level:
                home = path.parents[node.level - 1].joinpath(top, *rest.split("."))
                for name in node.names:
                    ways = home / name.name, home
                    files = (
                        f for way in ways for f in (way / "__init__.py", way.with_suffix(".py"))
                    )
                    yield next(file for file in files if file.exists())


def cycle_among(unit_of):
    graph = defaultdict(set)
    for path in set(SOURCES) - {PUBLIC_NAMES}:
        graph[unit_of(path)] |= {unit_of(each) for each in imported_by(path)} - {unit_of(path)}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return [str(each) for each in error.args[1]]
    return []


@pytest.mark.parametrize("depth", [2, 3, 4])
def test_no_two_packages_import_each_other(depth):
    assert cycle_among(lambda path: path.relative_to(ROOT).parent.parts[:depth]) == []


def test_every_package_says_where_to_start_reading():
    for path in (each for each in SOURCES if each.name == "__init__.py"):
        text = ast.get_docstring(ast.parse(path.read_bytes()))
        named = [word.strip("`.,:;") for word in text.split() if word.startswith("``")]
        files = [name for name in named if name.endswith((".py", "/"))]
        assert files, path
        assert [name for name in files if not (path.parent / name).exists()] == []
