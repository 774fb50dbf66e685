"""The library as pip installs it: away from the checkout, and with no QGIS to import."""

import os
import re
import shutil
import site
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from checkout import copy_of_checkout, repository_of_checkout
from manual import ROOT, examples

EXAMPLES = examples("library", "python")

NOT_LENT = ("qgis", "pyqt", "rffa", "__editable__")
# With the build tools at hand and the dependencies lent, pip needs no network.
OFFLINE = "--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"

IS_ALONE = """
import importlib.util, pathlib, sys
import rffa.core
assert pathlib.Path(rffa.core.__file__).is_relative_to(sys.prefix), rffa.core.__file__
assert importlib.util.find_spec("qgis") is None
"""
CACHE_USE = """
from rffa.core.solver.price_guided.rounds import run_rounds
print(len(run_rounds.stats.cache_hits), len(run_rounds.stats.cache_misses))
"""


def call(*command, cwd):
    unset = ("PYTHON", "NUMBA_", "GIT_")
    clean = {name: value for name, value in os.environ.items() if not name.startswith(unset)}
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=clean, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


class Venv:
    """A new environment, which borrows this one's packages except for QGIS and RFFA."""

    def __init__(self, folder):
        self.folder = folder
        call(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=folder)
        self.packages = Path(self.run("import site; print(site.getsitepackages()[0])"))
        lent = folder / "lent"
        lent.mkdir()
        for source in filter(Path.is_dir, map(Path, site.getsitepackages())):
            for entry in source.iterdir():
                link = lent / entry.name
                if not entry.name.lower().startswith(NOT_LENT) and not link.is_symlink():
                    link.symlink_to(entry)
        (self.packages / "lent.pth").write_text(str(lent))

    def python(self, *arguments):
        return call(self.folder / "venv" / "bin" / "python", *arguments, cwd=self.folder)

    def run(self, *code):
        return self.python("-c", "\n".join(code))

    def install(self, requirement):
        self.python("-m", "pip", "install", *OFFLINE, "--force-reinstall", requirement)

    def take_kernels_of(self, other):
        """Spares a compilation where numba knows a source by its content, as it lately does."""
        for file in (other.packages / "rffa").rglob("*.nb[ic]"):
            shutil.copy(file, self.packages / file.relative_to(other.packages))


def wheel_of(source):
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", "dist", ".", cwd=source)
    (wheel,) = (source / "dist").glob("rffa-*-py3-none-any.whl")
    return wheel


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return wheel_of(copy_of_checkout(tmp_path_factory.mktemp("wheel")))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """From the wheel, with the kernels compiled by a first run of the first example."""
    venv = Venv(tmp_path_factory.mktemp("installed"))
    venv.install(wheel)
    assert venv.run(IS_ALONE, EXAMPLES[0], CACHE_USE) == "0 1"
    return venv


def test_the_wheel_holds_all_of_the_library_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    files = (file for file in (ROOT / "core").rglob("*.*") if "__pycache__" not in file.parts)
    assert shipped == {"rffa/__init__.py", *(f"rffa/{file.relative_to(ROOT)}" for file in files)}
    assert {"rffa/core/py.typed", "rffa/core/sample_data/stations.txt"} <= shipped


def test_the_wheel_requires_the_listed_packages_and_no_others(installed):
    listed = installed.run(
        "from importlib.metadata import requires; print(*requires('rffa'), sep='\\n')"
    )
    required = {re.sub("[ ()]", "", line) for line in listed.splitlines() if "extra" not in line}
    assert required == {
        word for f in ROOT.glob("requirements*.txt") for word in f.read_text().split()
    }


def test_the_examples_run_from_the_wheel_on_cached_kernels(installed):
    assert installed.run(IS_ALONE, *EXAMPLES, CACHE_USE).endswith("1 0")


def test_pandas_is_not_needed(installed):
    no_pandas = "import sys; sys.modules['pandas'] = sys.modules['geopandas'] = None"
    assert installed.run(no_pandas, EXAMPLES[0], "print(plan.objective)") == "26800.0"


def test_the_examples_run_from_a_git_url(installed, tmp_path):
    source = repository_of_checkout(tmp_path)
    venv = Venv(tmp_path)
    venv.install(f"git+{source.as_uri()}")
    shutil.rmtree(source)
    venv.take_kernels_of(installed)
    assert venv.run(IS_ALONE, EXAMPLES[0], "print(plan.objective)") == "26800.0"
    drawn = "print(*(len(axes.collections[-1].get_segments()) for axes in figure.axes[:2]))"
    printed = venv.run(*EXAMPLES[:3], drawn, "print(len(arcs), len(tree), type(tree).__name__)")
    flows, tree, *expected, kind = printed.split()[-5:]
    assert ([flows, tree], kind) == (expected, "GeoDataFrame")
    assert int(flows) > int(tree) > 100
    assert (tmp_path / "flows.png").read_bytes().startswith(b"\x89PNG")


def test_an_upgrade_does_not_run_the_old_kernels(installed, wheel, tmp_path):
    """The kernel that checks a plan calls ``first_arc``, which lives in another module."""
    load = (
        "import contextlib, rffa.core as rffa",
        "with contextlib.suppress(rffa.PlanFileError):",
        f"    print(rffa.load_plan({str(installed.folder / 'plan.rffa')!r}).objective)",
    )
    venv = Venv(tmp_path)
    venv.install(wheel)
    assert venv.run(*load) == "26800.0"
    source = copy_of_checkout(tmp_path)
    with (source / "core" / "solver" / "kernels" / "tracing.py").open("a") as module:
        module.write("\n@inner\ndef first_arc(forest, pair):\n    return NONE\n")
    venv.install(wheel_of(source))
    assert venv.run(*load) == ""
