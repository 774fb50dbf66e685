"""Outputs to a real PostGIS server, which these tests start for themselves on loopback."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from itertools import count
from pathlib import Path

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)
from toolbox import Log, demand, diamond, layer, rows, run, saved

from rffa.rffa_qgis.io.postgres import Transaction
from rffa.rffa_qgis.io.postgres_tables import PostgresTable
from rffa.rffa_qgis.io.staging import StagingFolder

PASSWORD = "made-up"
LINES = """
    CREATE TABLE lines (fid serial PRIMARY KEY, start text, "end" text, km float8, capacity float8,
        geom geometry(LineString, 4326));
    INSERT INTO lines VALUES (1, 'A', 'B', 100, 500, 'SRID=4326;LINESTRING(0 0, 1 0)'),
        (2, 'B', 'D', 100, 500, 'SRID=4326;LINESTRING(1 0, 2 0)')
"""
NUMBERS = count()


class Database:
    def __init__(self, programs, port, name):
        self.programs, self.port, self.name = programs, port, name

    def psql(self):
        address = ["-h", "127.0.0.1", "-p", str(self.port), "-U", "postgres", "-d", self.name]
        return [self.programs / "psql", "-XqAt", "-v", "ON_ERROR_STOP=1", *address]

    def sql(self, statement):
        done = subprocess.run([*self.psql(), "-c", statement], capture_output=True, text=True)
        assert not done.returncode, done.stderr
        return done.stdout.strip()

    def another(self, options="TEMPLATE postgres"):
        name = f"rail{next(NUMBERS)}"
        Database(self.programs, self.port, "template1").sql(f"CREATE DATABASE {name} {options}")
        return Database(self.programs, self.port, name)

    def login(self, host="127.0.0.1", user="postgres"):
        return (
            f"dbname='{self.name}' host={host} port={self.port} user='{user}' password='{PASSWORD}'"
        )

    def table(self, name, rest="(geom)", **login):
        quoted = ".".join(f'"{part}"' for part in name.split("."))
        return f"postgres://{self.login(**login)} sslmode=disable table={quoted} {rest}".strip()

    def tables(self):
        """With temporary ones."""
        others = "('pg_catalog', 'information_schema')"
        query = f"SELECT tablename FROM pg_tables WHERE schemaname NOT IN {others}"
        return set(self.sql(query).split()) - {"spatial_ref_sys"}

    def volumes(self):
        return self.sql("SELECT (SELECT max(volume) FROM flows), (SELECT sum(served) FROM pairs)")


@pytest.fixture(scope="module")
def server():
    found = sorted(Path("/usr/share/postgresql").glob("*/extension/postgis.control"))
    assert found, "PostGIS is missing. `make setup` installs it."
    programs = Path("/usr/lib/postgresql", found[-1].parent.parent.name, "bin")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    owner = "postgres" if os.geteuid() == 0 else None  # the server will not run as root
    with tempfile.TemporaryDirectory() as folder:  # pytest's own are closed to other users

        def call(program, *words):
            command = [programs / program, "-D", "data", *words]
            subprocess.run(command, cwd=folder, user=owner, check=True)

        if owner:
            shutil.chown(folder, owner)
        call("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        settings = "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
        call("pg_ctl", "-o", f"-p {port} {settings}", "-l", "log", "--wait", "start")
        try:
            first = Database(programs, port, "postgres")
            first.sql(
                "CREATE EXTENSION postgis; CREATE ROLE reader LOGIN; CREATE ROLE writer LOGIN"
            )
            first.sql("REVOKE CREATE ON SCHEMA public FROM public")
            yield first
        finally:
            call("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def db(server):
    return server.another()


def assign(db, tonnes, log=None, **changes):
    outputs = {"FLOWS": db.table("public.flows"), "SHIPMENTS": db.table("pairs", "")}
    case = diamond(DEMAND=demand(("A", "D", tonnes)), METHOD=2, **outputs)
    return run("assign", log, **{**case, **changes})


def opened(result):
    return QgsVectorLayer(result.partition("://")[2], "result", "postgres")


def lines_by_gdal(db):
    """The project closes it after the test. At Python's exit GDAL would crash on it."""
    lines = QgsVectorLayer(f"PG:{db.login()}|layername=lines", "lines", "ogr")
    return QgsProject.instance().addMapLayer(lines)


def refusal(db, **changes):
    """The error, which must come before the solve and show no password."""
    log = Log()
    with pytest.raises(QgsProcessingException) as caught:
        assign(db, 7, log, **changes)
    assert "The demand has" not in log
    assert PASSWORD not in str(caught.value)
    assert PASSWORD not in log
    return str(caught.value)


def test_a_table_has_the_rows_that_a_temporary_layer_has(db):
    names = [("A", "O'Hare \\ $$ %s"), ("B", "Łódź 北京"), ("C", ""), ("D", "a\nb")]
    case = {"STATIONS": layer("None", "id name", names), "KEEP_FIELDS": "km"}
    written = opened(assign(db, 5, **case)["FLOWS"])
    expected = rows(assign(db, 5, **case, FLOWS="memory:")["FLOWS"])
    assert rows(written) == [{"id": n, **row} for n, row in enumerate(expected, 1)]
    assert written.crs().authid() == "EPSG:4326"
    assert db.tables() == {"flows", "pairs"}


def test_kept_fields_keep_their_types_and_values(db):
    more = {
        "boolean": "true",
        "date": "2020-02-29",
        "time": "10:11:12",
        "timestamp": "2020-02-29 10:11:12.5",
        "bytea": "\\x00ff",
        "integer[]": "{1,2}",
        "text[]": '{a,"b c"}',
        "json": '{"a": "b"}',
    }
    db.sql(LINES)
    for number, (kind, value) in enumerate(more.items()):
        db.sql(f"ALTER TABLE lines ADD c{number} {kind}")
        db.sql(f"UPDATE lines SET c{number} = '{value}' WHERE fid = 1")
    names = [f"c{number}" for number in range(len(more))]
    assign(db, 5, LINES=db.table("lines"), STATIONS=None, KEEP_FIELDS=names)
    kept = f"SELECT DISTINCT ({', '.join(names)})::text FROM {{}} ORDER BY 1"
    assert db.sql(kept.format("flows")) == db.sql(kept.format("lines"))


def test_an_output_is_loaded_if_that_is_asked_for(db, monkeypatch):
    import processing

    # Newer versions of Processing ask the interface for more than pytest-qgis's stand-in has.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    flows = QgsProcessingOutputLayerDefinition(db.table("flows"), QgsProject.instance())
    processing.runAndLoadResults("rffa:assign", diamond(METHOD=2, FLOWS=flows))
    (loaded,) = QgsProject.instance().mapLayers().values()
    assert len(rows(loaded)) == 8


def test_views_grants_indexes_and_comments_outlive_a_run(db):
    assign(db, 5, KEEP_FIELDS="km;start")
    db.sql(
        "CREATE VIEW busy AS SELECT id, geom, volume, km FROM flows WHERE volume > 0;"
        "GRANT SELECT ON flows TO reader; CREATE INDEX mine ON flows USING gist (geom);"
        "COMMENT ON TABLE flows IS 'ours'"
    )
    log = Log()
    assign(db, 7, log, KEEP_FIELDS="end")
    assert db.sql("SELECT max(volume), count(km) FROM busy") == "7|0"
    assert "as views use them: km" in log
    facts = "has_table_privilege('reader', 'flows', 'select'), obj_description('flows'::regclass)"
    assert db.sql(f"SELECT {facts}, 'mine'::regclass") == "t|ours|mine"
    assert {"start", "end"} & set(opened(db.table("flows")).fields().names()) == {"end"}


def test_another_crs_replaces_the_old_one_unless_a_view_holds_it(db):
    assign(db, 5)
    lines = diamond()["LINES"]
    lines.setCrs(QgsCoordinateReferenceSystem("EPSG:4258"))
    assign(db, 7, LINES=lines)
    assert db.sql("SELECT DISTINCT ST_SRID(geom) FROM flows") == "4258"
    db.sql("CREATE VIEW drawn AS SELECT geom FROM flows")
    with pytest.raises(QgsProcessingException, match=r"public\.flows.*view drawn"):
        assign(db, 9)
    assert db.volumes() == "7|7"


def test_a_table_of_another_kind_is_replaced(db):
    db.sql("CREATE TABLE flows (code text PRIMARY KEY, volume text); INSERT INTO flows VALUES (1)")
    flows = opened(assign(db, 5)["FLOWS"])
    assert [row["id"] for row in rows(flows)] == list(range(1, 9))
    assert db.volumes() == "5|5"


def test_a_kept_field_may_take_the_name_of_the_old_key(db):
    assign(db, 5)
    lines = layer("LineString", "start end km id", [("LINESTRING(0 0, 2 0)", "A", "D", 1.0, 77)])
    assign(db, 7, LINES=lines, STATIONS=None, KEEP_FIELDS="id")
    assert db.sql("SELECT id_0, id FROM flows ORDER BY 1").split() == ["1|77", "2|77"]


def test_an_output_without_geometry_ignores_the_geometry_column(db):
    assign(db, 5)
    lines = layer("None", "start end km", [("A", "B", 1.0), ("B", "D", 1.0)])
    results = assign(db, 7, LINES=lines, STATIONS=None, SHIPMENTS=db.table("pairs"))
    assert [len(rows(opened(results[name]))) for name in ("FLOWS", "SHIPMENTS")] == [4, 1]


def test_no_right_to_temporary_tables_is_needed(db):
    db.sql(f"REVOKE TEMP ON DATABASE {db.name} FROM public; CREATE SCHEMA AUTHORIZATION writer")
    assign(db, 5, FLOWS=db.table("flows", user="writer"), SHIPMENTS=None)
    assert db.sql("SELECT count(*) FROM writer.flows") == "8"
    assert db.tables() == {"flows"}


@pytest.mark.parametrize(
    "table",
    [
        '"public"."lines"',
        '"lines"',
        '"(SELECT * FROM lines WHERE km > 0)"',
        '"outer_view"',
        '"stored_view"',
        '"(SELECT * FROM all_lines())"',
        '"copy" (geom) sql=fid IN (SELECT fid FROM lines)',
    ],
)
def test_an_output_never_replaces_a_table_that_an_input_reads(db, table):
    db.sql(
        f"{LINES}; CREATE VIEW inner_view AS TABLE lines; CREATE TABLE copy AS TABLE lines;"
        "CREATE VIEW outer_view AS TABLE inner_view;"
        "CREATE MATERIALIZED VIEW stored_view AS TABLE outer_view;"
        "CREATE FUNCTION all_lines() RETURNS SETOF lines LANGUAGE plpgsql"
        " AS 'BEGIN RETURN QUERY TABLE lines; END'"
    )
    lines = f"postgres://{db.login()} key='fid' table={table}" + " (geom)" * ("sql=" not in table)
    flows = db.table("public.lines", host="localhost")
    assert "would overwrite “Rail lines” (LINES)" in refusal(db, LINES=lines, FLOWS=flows)
    assert db.sql("SELECT count(km) FROM lines") == "2"


def test_a_table_that_gdal_reads_counts_too(db):
    db.sql(LINES)
    assert "would overwrite" in refusal(db, LINES=lines_by_gdal(db), FLOWS=db.table("lines"))


def test_a_namesake_elsewhere_is_no_input(db, server):
    other = server.another()
    db.sql(f"{LINES}; CREATE SCHEMA results")
    outputs = {"FLOWS": db.table("results.lines"), "SHIPMENTS": other.table("lines", "")}
    assign(db, 5, LINES=db.table("lines"), STATIONS=None, **outputs)
    counts = "SELECT (SELECT count(*) FROM lines), (SELECT count(*) FROM results.lines)"
    assert (db.sql(counts), other.sql("SELECT served FROM lines")) == ("2|4", "5")


def test_what_cannot_be_written_is_refused_before_the_solve(db, server):
    db.sql(
        f"{LINES}; CREATE VIEW seen AS TABLE lines; GRANT CREATE ON SCHEMA public TO writer;"
        "CREATE TABLE notes (line int REFERENCES lines ON DELETE CASCADE)"
    )
    plain, frozen = server.another("TEMPLATE template0"), server.another()
    frozen.sql(f"ALTER DATABASE {frozen.name} SET default_transaction_read_only = on")
    causes = {
        db.table("flows", user="reader"): "permission denied for schema public",
        db.table("notes", user="writer"): "permission denied for table notes",
        db.table("flows", user="nobody"): "no connection can be made with .*password=\\*",
        db.table("missing.flows"): 'schema "missing" does not exist',
        db.table("seen"): "it is a view",
        db.table("lines"): '"notes" references "lines"',
        db.table("f" * 64): "1 to 63 bytes",
        db.table("public.pairs", host="localhost"): "would overwrite",
        plain.table("flows"): 'type "geometry" does not exist',
        frozen.table("flows"): "read-only",
    }
    for flows, cause in causes.items():
        assert re.search(cause, refusal(db, FLOWS=flows))
    assert db.tables() == {"lines", "notes"}
    assert db.sql("SELECT count(*) FROM lines") == "2"


def test_a_name_that_the_encoding_lacks_is_refused_before_any_row(server, monkeypatch):
    db = server.another("ENCODING LATIN1 TEMPLATE template0")
    flows = {"FLOWS": db.table("flows", "")}
    assign(db, 5, **flows, STATIONS=layer("None", "id name", [("A", "Köln"), ("D", "Ulm")]))
    monkeypatch.delattr(PostgresTable, "open")
    names = layer("None", "id name", [("A", "Köln"), ("B", "Łódź"), ("D", "Liège")])
    with pytest.raises(QgsProcessingException, match="cannot hold “Łódź”"):
        assign(db, 7, **flows, STATIONS=names)
    assert db.volumes() == "5|5"


def test_no_password_is_shown_or_saved(db, tmp_path):
    db.sql(LINES)
    log, files = Log(), {"REPORT": tmp_path / "report.html", "PLAN": tmp_path / "plan.rffa"}
    for lines in (db.table("lines"), lines_by_gdal(db)):
        assign(db, 5, log, LINES=lines, STATIONS=None, **{k: str(v) for k, v in files.items()})
        # QGIS itself lists the parameters and the results, which must be fit to open.
        ours = [line for line in log.infos + log.warnings if not line.startswith("Results: ")]
        assert PASSWORD not in "".join(ours)
        assert not any(PASSWORD.encode() in file.read_bytes() for file in files.values())
        assert "has only these fields" in refusal(db, LINES=lines, KEEP_FIELDS="missing")
    assert "LINES" in refusal(db, LINES=db.table("missing"))


def hang_up(db):
    mine = "datname = current_database() AND pid <> pg_backend_pid()"
    db.sql(f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {mine}")


@pytest.mark.parametrize("stop", ["hang up", "cancel"])
def test_a_run_that_is_stopped_at_any_statement_leaves_all_as_it_was(
    db, tmp_path, monkeypatch, stop
):
    trees, execute, seen = tmp_path / "trees.csv", Transaction.execute, []
    assign(db, 5, TREES=str(trees))
    old = trees.read_bytes()

    def stopping(transaction, statement):
        seen.append(statement)
        if len(seen) == last:
            log.cancel() if stop == "cancel" else hang_up(db)
        execute(transaction, statement)

    monkeypatch.setattr(Transaction, "execute", stopping)
    for last in count(1, 1 if stop == "hang up" else 3):  # noqa: B007 - ``stopping`` reads it
        log = Log()
        seen.clear()
        try:
            assign(db, 7, log, TREES=str(trees))
            break
        except QgsProcessingException:
            assert (db.volumes(), trees.read_bytes()) == ("5|5", old)
    assert last > len(seen) - (stop == "cancel") > 20  # too late only for the commit
    assert (db.volumes(), db.tables()) == ("7|7", {"flows", "pairs"})


def test_rows_that_the_server_drops_are_noticed(db):
    assign(db, 5)
    db.sql(
        "CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';"
        "CREATE TRIGGER skip BEFORE INSERT ON pairs FOR EACH ROW EXECUTE FUNCTION skip()"
    )
    with pytest.raises(QgsProcessingException, match=r"pairs.*rows could not be read back"):
        assign(db, 7)
    assert db.volumes() == "5|5"


def test_a_file_that_fails_leaves_the_tables_old(db, tmp_path, monkeypatch):
    assign(db, 5)

    def fail(_folder):
        raise OSError("Busy")

    monkeypatch.setattr(StagingFolder, "begin", fail)
    with pytest.raises(QgsProcessingException, match="Busy"):
        assign(db, 7, TREES=str(tmp_path / "trees.csv"))
    assert db.volumes() == "5|5"


def test_cancel_ends_the_wait_for_a_table_that_is_in_use(db, monkeypatch):
    assign(db, 5)
    log, lock = Log(), Transaction.lock
    monkeypatch.setattr(Transaction, "lock", lambda *given: (log.cancel(), lock(*given)))
    with subprocess.Popen(db.psql(), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdin.write(b"BEGIN; SELECT count(*) FROM flows;\n")
        other.stdin.flush()
        other.stdout.readline()
        with pytest.raises(QgsProcessingException, match="Cancelled"):
            assign(db, 7, log)


def test_a_kill_leaves_the_old_rows_and_no_other_table(db):
    assign(db, 5)
    script = (
        "import os, sys, qgis.core as q; app = q.QgsApplication([], False); app.initQgis();"
        "from rffa.rffa_qgis.io.postgres import Database, Transaction;"
        "t = Transaction(Database(sys.argv[1]));"
        "t.execute('CREATE TABLE staged (); TRUNCATE flows'); os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script, db.login()]).returncode == -9
    assert (db.volumes(), db.tables()) == ("5|5", {"flows", "pairs"})


def test_saved_settings_name_a_table_and_its_filter_but_not_the_password(db, tmp_path):
    db.sql("CREATE TABLE od (id int PRIMARY KEY, origin text, destination text, volume int)")
    db.sql("INSERT INTO od VALUES (1, 'A', 'D', 7), (2, 'B', 'D', 9)")
    path, layers = tmp_path / "settings.json", {"DEMAND": db.table("public.od", "sql=id = 1")}
    for name in ("LINES", "STATIONS"):
        layers[name] = saved(diamond()[name], tmp_path / f"{name}.gpkg")
    run("assign", **diamond(**layers, METHOD=2, SETTINGS_OUTPUT=str(path)))
    assert PASSWORD not in path.read_text()
    assert run("assign", SETTINGS=str(path), FLOWS="memory:")["TRANSPORT_COST"] == 7 * 200
