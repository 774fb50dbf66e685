"""The installer, with a made-up package in place of the solver's, from servers on this machine.

tests/shipping installs the real ones.
"""

import base64
import json
import os
import shutil
import subprocess
import sys
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
from qgis.core import QgsNetworkAccessManager, QgsProcessingException, QgsSettings
from toolbox import Log, diamond, run

from rffa.core.errors import RffaError
from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.runtime import installer, installs, interpreter, package_source, pip, pythons
from rffa.rffa_qgis.runtime.package_source import PackageSource
from rffa.rffa_qgis.runtime.pip import explain_pip
from rffa.rffa_qgis.runtime.processes import CommandFailed

REAL_CHECK = installer.check_compiled_code_loads
# As macOS does with QGIS's signed Python.
REFUSED_BY_QGIS = "import os; assert 'UNSIGNED' in os.environ, 'different Team IDs'"


def write_wheel(folder, version="1.0", code=""):
    folder.mkdir(parents=True, exist_ok=True)
    info = f"ballast-{version}.dist-info"
    with zipfile.ZipFile(folder / f"ballast-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr("ballast.py", f"{code}\nprint({version!r})")
        metadata = f"Metadata-Version: 2.1\nName: ballast\nVersion: {version}\n"
        wheel.writestr(f"{info}/METADATA", metadata)
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{info}/RECORD", "")
    return str(folder)


def version_in(python, _feedback=None):
    """Stands in for the solver's trial."""
    command = [python.path, "-c", "import ballast"]
    done = subprocess.run(command, env=python.environment(), capture_output=True, text=True)
    if done.returncode:
        raise RffaError(done.stderr)
    return done.stdout.strip()


def installed_version():
    return version_in(interpreter.solver_python())


def install_folders():
    return list((folders.profile() / "solver").glob("*"))


@pytest.fixture(autouse=True)
def _new_user(tmp_path, monkeypatch):
    (tmp_path / "requirements.txt").write_text("ballast>=1\n")
    monkeypatch.setattr(folders, "PLUGIN", tmp_path)
    monkeypatch.setattr(folders, "profile", lambda: tmp_path / "a profile")
    monkeypatch.setattr(installer, "try_solver", version_in)
    monkeypatch.setattr(installer, "check_compiled_code_loads", lambda *_: None)
    monkeypatch.setattr(installer, "other_pythons", list)
    monkeypatch.setattr(interpreter, "qgis_has_them", lambda: False)
    monkeypatch.delenv("RFFA_PYTHON")
    for name in [name for name in os.environ if name.upper().startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_CACHE_DIR", "yes")
    monkeypatch.setenv("PIP_NO_INDEX", "yes")  # unless a test names its own server


@pytest.fixture
def wheels(tmp_path):
    return write_wheel(tmp_path / "the wheels")


@pytest.fixture
def server(tmp_path):
    """A package index under /simple, which also answers as a proxy for itself."""
    write_wheel(tmp_path / "site" / "simple" / "ballast")

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            served.requests.append((self.path, self.headers))
            served.on_request()
            if served.fault:
                return None if served.fault == "hang up" else self.send_error(served.fault)
            self.path = urlsplit(self.path).path
            return super().do_GET()

    served = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path / "site"))
    served.requests, served.on_request, served.fault = [], lambda: None, None
    served.mirror = f"http://127.0.0.1:{served.server_port}/simple"
    threading.Thread(target=served.serve_forever, daemon=True).start()
    yield served
    served.shutdown()
    served.server_close()


@pytest.fixture
def settings():
    """Sets some of QGIS's, for one test."""
    changed = []

    def change(group, **values):
        for key, value in values.items():
            changed.append(f"{group}/{key}")
            QgsSettings().setValue(changed[-1], value)
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()

    yield change
    for key in changed:
        QgsSettings().remove(key)
    QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()


def test_without_a_solver_a_run_says_what_to_press():
    with pytest.raises(QgsProcessingException, match=r"not installed.*Install the solver"):
        run("assign", **diamond())


def test_the_output_is_a_python_in_the_profile_that_has_the_packages(wheels):
    python = Path(run("installsolver", WHEELS=wheels)["PYTHON"])
    assert folders.profile() in python.parents
    assert version_in(pythons.Python(python)) == installed_version() == "1.0"
    with pytest.raises(RffaError, match="No module named 'ballast'"):
        version_in(pythons.own_python())


def test_the_solver_sees_none_of_qgiss_packages(wheels, tmp_path, monkeypatch):
    (tmp_path / "stray.py").touch()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    unseen = "import importlib.util as u; assert not any(map(u.find_spec, ['qgis', 'stray']))"
    run("installsolver", WHEELS=write_wheel(Path(wheels), "2.0", unseen))
    assert installed_version() == "2.0"


def test_a_working_install_is_kept_and_a_broken_one_is_replaced(wheels, monkeypatch):
    first = run("installsolver", WHEELS=wheels)
    assert run("installsolver") == first
    monkeypatch.setenv("PIP_FIND_LINKS", Path(wheels).as_uri())
    assert run("installsolver", REINSTALL=True) != first
    next(folders.profile().rglob("ballast.py")).unlink()
    run("installsolver")
    assert installed_version() == "1.0"
    assert len(install_folders()) == 1


@pytest.mark.parametrize(
    ("version", "code", "message"),
    [
        ("0.5", "", "nothing has changed. The folder has no wheel of “ballast”"),
        ("2.0", "raise OSError('wrong processor')", "wrong processor"),
    ],
)
def test_a_failed_install_leaves_the_earlier_one(wheels, tmp_path, version, code, message):
    run("installsolver", WHEELS=wheels)
    with pytest.raises(QgsProcessingException, match=message):
        run("installsolver", WHEELS=write_wheel(tmp_path / "bad", version, code))
    assert installed_version() == "1.0"
    assert len(install_folders()) == 1


@pytest.fixture
def signed(tmp_path, monkeypatch):
    """Wheels that QGIS's Python cannot load."""
    monkeypatch.setattr(installer, "check_compiled_code_loads", REAL_CHECK)
    monkeypatch.setattr(installer, "_SMALL_COMPILED_PACKAGE", "ballast")
    return write_wheel(tmp_path / "compiled", code=REFUSED_BY_QGIS)


def test_a_python_that_cannot_load_packages_is_found_out_before_the_download(signed, monkeypatch):
    monkeypatch.setattr(pip.Pip, "fetch_solver", lambda *_: pytest.fail("It was downloaded."))
    with pytest.raises(
        QgsProcessingException, match=r"cannot load downloaded.*Install Python 3.12"
    ):
        run("installsolver", WHEELS=signed)
    assert not install_folders()


def test_the_first_other_python_that_will_do_is_built_on(signed, tmp_path, monkeypatch):
    (other := tmp_path / "python3").symlink_to(pythons.own_python().path)
    monkeypatch.setattr(installer, "other_pythons", lambda: [Path(shutil.which("false")), other])
    for module in (installer, installs):
        monkeypatch.setattr(module, "foreign_python", lambda p: pythons.Python(p, {"UNSIGNED": ""}))
    run("installsolver", log := Log(), WHEELS=signed)
    assert f"Trying “{other}” instead." in log
    assert [install.record()["base"] for install in installs.finished_installs()] == [str(other)]
    assert installed_version() == "1.0"
    assert len(install_folders()) == 1


def test_a_python_that_the_index_has_no_wheel_for_gives_way(wheels, tmp_path, monkeypatch):
    (tmp_path / "requirements.txt").write_text("ballast>=2\n")
    monkeypatch.setenv("PIP_FIND_LINKS", Path(wheels).as_uri())
    with pytest.raises(
        QgsProcessingException, match=r"No “ballast” was found.*Install Python 3.12"
    ):
        run("installsolver")


def test_a_package_for_one_format_is_done_without(wheels, tmp_path):
    (tmp_path / "requirements.txt").write_text("ballast>=1\nh5py>=3.7\n")
    run("installsolver", log := Log(), WHEELS=wheels)
    assert log.warnings == ["There is no “h5py” for this Python, so OMX files cannot be read."]
    assert installed_version() == "1.0"


def test_other_pythons_are_found_once_each_and_the_safest_first(tmp_path, monkeypatch):
    for name in ("python3.14", "python3.12", "python3.8", "python3"):
        (tmp_path / name).touch(0o755)
    (tmp_path / "python3.13").symlink_to(pythons.own_python().path)
    monkeypatch.setenv("PATH", str(tmp_path))
    found = [path.name for path in pythons.other_pythons() if path.parent == tmp_path]
    assert found == ["python3.12", "python3.14"]


def test_dask_is_fetched_only_if_it_is_asked_for(tmp_path, monkeypatch):
    monkeypatch.setattr(package_source, "_DASK", "ballast<2")
    write_wheel(tmp_path / "both", "1.0")
    run("installsolver", WHEELS=write_wheel(tmp_path / "both", "2.0"), CLUSTER=True)
    assert installed_version() == "1.0"
    assert PackageSource().extras == []


def test_cancel_ends_pip_and_leaves_the_earlier_install(wheels, server):
    run("installsolver", WHEELS=wheels)
    log, released = Log(), threading.Event()
    server.on_request = lambda: (log.cancel(), released.wait())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("installsolver", log, MIRROR=server.mirror)
    assert not [child for child in psutil.Process().children() if "pip" in child.cmdline()]
    released.set()
    assert installed_version() == "1.0"
    assert len(install_folders()) == 1


def test_a_mirror_is_used_and_its_password_is_not_logged(server):
    log = Log()
    log.pushConsoleInfo = log.pushInfo
    mirror = server.mirror.replace("//", "//me:hunter2@")
    with pytest.raises(QgsProcessingException, match="The mirror has no “ballast”"):
        run("installsolver", log, MIRROR=f"{mirror}r")
    assert "/simpler" in log
    assert "hunter2" not in log
    run("installsolver", MIRROR=mirror)
    assert installed_version() == "1.0"


def test_qgiss_proxy_is_used_unless_the_mirror_is_exempt(server, settings):
    where = {"proxyHost": "127.0.0.1", "proxyPort": server.server_port}
    login = {"proxyUser": "rail\\me", "proxyPassword": "p@ss:/"}
    settings("proxy", proxyEnabled=True, proxyType="HttpProxy", **where, **login)
    run("installsolver", MIRROR=server.mirror)
    expected = "Basic " + base64.b64encode(b"rail\\me:p@ss:/").decode()
    assert {headers["Proxy-Authorization"] for _, headers in server.requests} == {expected}
    server.requests.clear()
    settings("proxy", noProxyUrls=[server.mirror])
    run("installsolver", MIRROR=server.mirror)
    assert {headers["Proxy-Authorization"] for _, headers in server.requests} == {None}


def test_a_dead_server_and_a_dead_proxy_are_told_apart(server, settings):
    server.shutdown()
    server.server_close()
    with pytest.raises(QgsProcessingException, match="server cannot be reached"):
        run("installsolver", MIRROR=server.mirror)
    where = {"proxyHost": "127.0.0.1", "proxyPort": server.server_port}
    settings("proxy", proxyEnabled=True, proxyType="HttpProxy", **where)
    with pytest.raises(QgsProcessingException, match="proxy cannot be reached"):
        run("installsolver", MIRROR=server.mirror)
    assert not install_folders()


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("hang up", "cannot be reached"), *((status, "has a fault") for status in (503, 502, 403))],
)
def test_a_failing_server_is_not_blamed_on_the_python(server, monkeypatch, fault, cause):
    server.fault = fault
    monkeypatch.setenv("PIP_INDEX_URL", server.mirror)
    monkeypatch.delenv("PIP_NO_INDEX")
    with pytest.raises(QgsProcessingException, match=f"server {cause}") as caught:
        run("installsolver")
    assert "Python" not in str(caught.value)


def test_a_source_that_cannot_be_one_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="“mirror” is no web address"):
        run("installsolver", MIRROR="mirror")
    with pytest.raises(QgsProcessingException, match="There are no wheels"):
        run("installsolver", WHEELS=str(tmp_path))


def test_a_full_disk_is_named_and_an_unknown_failure_is_quoted():
    full = CommandFailed("ERROR: OSError: [Errno 28] No space left on device")
    assert "disk is full" in explain_pip(full, PackageSource(), "3.9")
    odd = CommandFailed("Collecting\nERROR: odd\n")
    assert explain_pip(odd, PackageSource(), "3.9").endswith("ERROR: odd")


def test_a_python_without_pip_takes_it_from_a_wheel(wheels, tmp_path, monkeypatch):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    monkeypatch.setattr(
        installer, "own_python", lambda: pythons.Python(tmp_path / "bare/bin/python")
    )
    nothing = tmp_path / "nothing"
    system_wheels = Path(pip.sysconfig.get_config_var("WHEEL_PKG_DIR"))
    monkeypatch.setattr(pip, "_shipped_wheels", lambda: [nothing])
    monkeypatch.setattr(pip, "_unpack_debians", lambda *_: nothing)
    with pytest.raises(QgsProcessingException, match="has no pip"):
        run("installsolver", WHEELS=wheels)
    shutil.copy(next(system_wheels.glob("pip-*.whl")), wheels)
    run("installsolver", WHEELS=wheels)
    assert installed_version() == "1.0"


def test_where_a_venv_cannot_be_made_qgiss_python_runs_the_packages(wheels, tmp_path, monkeypatch):
    (tmp_path / "venv.py").write_text("raise SystemExit('not in this bundle')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert run("installsolver", WHEELS=wheels)["PYTHON"] == str(pythons.own_python().path)
    assert installed_version() == "1.0"


def test_a_python_that_needs_pythonhome_is_given_it(wheels, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    at_home = f"import os; assert os.environ['PYTHONHOME'] == {sys.base_prefix!r}"
    run("installsolver", WHEELS=write_wheel(Path(wheels), "2.0", at_home))
    assert installed_version() == "2.0"


def test_another_python_of_qgis_is_noticed_and_gets_its_own_install(wheels, tmp_path):
    run("installsolver", WHEELS=wheels)
    (record,) = folders.profile().rglob("installed.json")
    other = {"python": ["3.8", "win-amd64"], "home": str(tmp_path)}
    record.write_text(json.dumps({**json.loads(record.read_text()), **other}))
    with pytest.raises(RffaError, match=r"Python has changed.*Install the solver"):
        interpreter.solver_python()
    run("installsolver", WHEELS=wheels)
    assert len(installs.finished_installs()) == 2  # that other QGIS is still there
    record.write_text(json.dumps({**other, "home": str(tmp_path / "uninstalled")}))
    run("installsolver", WHEELS=wheels)
    assert len(install_folders()) == 1


def test_the_same_python_in_another_folder_keeps_the_packages(wheels, tmp_path):
    run("installsolver", WHEELS=wheels)
    (record,) = folders.profile().rglob("installed.json")
    record.write_text(json.dumps({**json.loads(record.read_text()), "home": "/QGIS 3.40.1"}))
    assert interpreter.solver_python().path == pythons.own_python().path
    assert installed_version() == "1.0"


def test_the_solver_can_be_built_on_another_python(wheels, tmp_path):
    other = tmp_path / "python3"
    with pytest.raises(QgsProcessingException, match="does not start as Python"):
        run("installsolver", WHEELS=wheels, BASE_PYTHON=shutil.which("true"))
    other.symlink_to(pythons.own_python().path)
    python = Path(run("installsolver", WHEELS=wheels, BASE_PYTHON=str(other))["PYTHON"])
    assert f"home = {tmp_path}\n" in (python.parent.parent / "pyvenv.cfg").read_text()
    assert installed_version() == "1.0"
    other.unlink()
    assert not interpreter.has_solver()


def test_new_requirements_are_noticed(wheels, tmp_path):
    run("installsolver", WHEELS=wheels)
    (tmp_path / "requirements.txt").write_text("ballast>=2\n")
    with pytest.raises(RffaError, match="out of date"):
        interpreter.solver_python()


def test_a_solver_from_before_workbooks_is_still_used(wheels, tmp_path):
    installed = run("installsolver", WHEELS=wheels)["PYTHON"]
    (tmp_path / "requirements.txt").write_text("ballast>=1\nXlsxWriter>=3.0\n")
    assert interpreter.solver_python().path == Path(installed)


def test_the_order_in_which_interpreters_are_tried(wheels, settings, monkeypatch):
    monkeypatch.setattr(interpreter, "qgis_has_them", lambda: True)
    assert interpreter.solver_python() == pythons.own_python()
    installed = run("installsolver", WHEELS=wheels)["PYTHON"]
    assert interpreter.solver_python().path == Path(installed)
    settings("Processing/Configuration", RFFA_PYTHON='"/from/the setting"')
    assert interpreter.solver_python().path == Path("/from/the setting")
    monkeypatch.setenv("RFFA_PYTHON", "/from/the/variable")
    log = Log()
    assert run("installsolver", log)["PYTHON"] == "/from/the/variable"
    assert "is used in its place" in log


def test_a_named_python_is_not_given_qgiss_home(monkeypatch):
    monkeypatch.setenv("PYTHONHOME", "/qgis/python")
    monkeypatch.setenv("PYTHONEXECUTABLE", "/qgis/bin/python3")
    monkeypatch.setenv("RFFA_PYTHON", "/conda/python")
    assert not {"PYTHONHOME", "PYTHONEXECUTABLE"} & set(interpreter.solver_python().environment())


@pytest.mark.parametrize(("least", "has"), [("0.1", True), ("999", False)])
def test_qgiss_own_packages_count_only_if_they_are_new_enough(tmp_path, least, has):
    lines = ["numba>=0.1", "numpy>=0.1", "pyproj>=0.1", "scipy>=0.1", f"shapely>={least}"]
    (tmp_path / "requirements.txt").write_text("\n".join(lines))
    assert installs.qgis_has_them() == has


@pytest.mark.parametrize(
    ("system", "prefix", "program"),
    [
        ("win32", "OSGeo4W/apps/Python312", "OSGeo4W/apps/Python312/python.exe"),
        ("win32", "QGIS 3.40/apps/Python312", "QGIS 3.40/bin/python3.exe"),
        ("win32", "conda/envs/qgis", "conda/envs/qgis/python.exe"),
        ("linux", "conda/envs/qgis", "conda/envs/qgis/bin/python{}"),
        ("darwin", "QGIS.app/Contents/MacOS", "QGIS.app/Contents/MacOS/bin/python{}"),
        ("darwin", "QGIS.app/Contents/Frameworks", "QGIS.app/Contents/MacOS/python{}"),
    ],
)
def test_qgiss_python_is_found_in_each_layout(tmp_path, monkeypatch, system, prefix, program):
    path = tmp_path / program.format(pythons.VERSION)
    path.parent.mkdir(parents=True)
    path.touch()
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path / prefix))
    assert pythons.own_python().path == path
