"""Replacing files, which Windows refuses while they are open."""

import sqlite3
import sys
import threading
from contextlib import closing

import pytest

from rffa.core.errors import RffaError
from rffa.core.io.atomic_write import replacing
from rffa.rffa_qgis.io.locations import may_be_same_file, real_path
from rffa.rffa_qgis.io.refusals import check_replaceable, is_held_open
from rffa.rffa_qgis.io.staging import StagingFolder

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="Elsewhere an open file can go.")


@pytest.fixture
def old(tmp_path):
    paths = [tmp_path / "货流.shp", tmp_path / "货流.dbf"]
    for path in paths:
        path.write_text("old")
    return paths


@pytest.fixture
def staged(tmp_path, old):
    with closing(StagingFolder(tmp_path)) as folder:
        folder.open()
        for path in old:
            (new := folder.scratch() / path.name).write_text("new")
            folder.add(new, path.name)
        folder.prepare()
        folder.begin()
        yield folder


def texts(folder):
    return [path.read_text() for path in folder.iterdir()]


def test_files_are_replaced_and_nothing_else_stays(tmp_path, staged):
    staged.put_in_place()
    staged.close()
    assert texts(tmp_path) == ["new", "new"]


def test_a_table_can_be_compared_with_a_file_although_no_file_can_have_its_name(tmp_path):
    table = tmp_path / "x.gpkg|layername=a"
    assert real_path(table).name == table.name
    assert not may_be_same_file(table, tmp_path / "x.gpkg")


@on_windows
def test_an_open_file_is_refused_before_the_run(old):
    with old[0].open(), pytest.raises(RffaError, match=r"货流\.shp.* is open in"):
        check_replaceable(old[0])
    check_replaceable(old[0])


@on_windows
def test_an_open_database_is_noticed(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "rail.gpkg")) as database:
        database.execute("CREATE TABLE lines (id)")
        assert is_held_open(path)
    assert not is_held_open(path)


@on_windows
def test_a_file_that_is_opened_during_the_run_takes_back_the_others(tmp_path, old, staged):
    with old[1].open():
        with pytest.raises(RffaError, match=r"货流\.dbf.* is open in"):
            staged.put_in_place()
        staged.take_back()
    staged.close()
    assert texts(tmp_path) == ["old", "old"]


@on_windows
def test_a_virus_scanner_is_waited_for(tmp_path, old, staged):
    threading.Timer(0.2, old[1].open().close).start()
    staged.put_in_place()
    staged.close()
    assert texts(tmp_path) == ["new", "new"]


@on_windows
def test_the_library_names_an_open_file_and_keeps_it(tmp_path, old):
    with old[0].open(), pytest.raises(RffaError, match="is open in"), replacing(old[0]) as new:
        new.write_text("new")
    assert texts(tmp_path) == ["old", "old"]
