"""The rules of plugins.qgis.org."""

import ast
import re
from configparser import ConfigParser
from importlib.metadata import version
from pathlib import PurePosixPath
from zipfile import ZipFile

import pytest
from manual import ROOT

from rffa.scripts.package import write_zip


@pytest.fixture(scope="module")
def files(plugin_zip):
    with ZipFile(plugin_zip) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_it_is_one_small_folder_with_no_programs_and_nothing_hidden(plugin_zip, files):
    assert plugin_zip.stat().st_size < 25e6
    assert {"rffa/__init__.py", "rffa/LICENSE", "rffa/i18n/rffa_zh_CN.qm"} <= set(files)
    for path in map(PurePosixPath, files):
        assert path.parts[0] == "rffa"
        assert not any(part.startswith((".", "__pycache__", "tests")) for part in path.parts)
        assert path.suffix in ("", ".py", ".txt", ".md", ".svg", ".png", ".qm", ".model3")


def test_the_metadata_is_complete(plugin_zip, files):
    parser = ConfigParser()
    parser.read_string(files["rffa/metadata.txt"].decode())
    metadata = parser["general"]
    for key in ("name", "description", "about", "qgisMinimumVersion", "author", "email"):
        assert metadata[key]
    for key in ("homepage", "repository", "tracker"):
        assert metadata[key].startswith("https://")
    assert metadata["hasProcessingProvider"] == "yes"
    assert f"rffa/{metadata['icon']}" in files
    assert plugin_zip.name == f"rffa-{metadata['version']}.zip"
    assert metadata["version"] == version("rffa")


def test_no_code_evaluates_or_calls_a_shell_and_only_the_runners_unpickle(files):
    """They pickle tasks for their own processes. No file of a user's is ever unpickled."""
    runners = {"rffa/core/planning/runners/cluster.py", "rffa/core/planning/runners/local.py"}
    sources = {name: content for name, content in files.items() if name.endswith(".py")}
    banned = re.compile(r"(eval|exec|os\.system|os\.popen)\(.*|.*(shell|allow_pickle)=True.*")
    assert len(sources) > 100
    for name, content in sources.items():
        for node in ast.walk(ast.parse(content)):
            if isinstance(node, ast.Call):
                assert not banned.fullmatch(ast.unparse(node)), name
            if isinstance(node, (ast.Import, ast.ImportFrom)) and name not in runners:
                assert not re.search(r"\b(pickle|marshal|shelve)\b", ast.unparse(node)), name


def test_nothing_of_the_plugin_is_left_out(files):
    for folder in ("core", "rffa_qgis", "icons", "models", "docs"):
        for path in (ROOT / folder).rglob("*.*"):
            if "__pycache__" not in path.parts and path.name != "py.typed":
                assert f"rffa/{path.relative_to(ROOT).as_posix()}" in files


def test_the_same_sources_give_the_same_bytes(plugin_zip, tmp_path):
    assert write_zip(tmp_path).read_bytes() == plugin_zip.read_bytes()
