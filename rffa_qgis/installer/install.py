"""The steps of an install: a venv, its packages, and a trial that compiles the kernels."""

from __future__ import annotations

import shutil
import sys
from contextlib import closing

from qgis.core import QgsProcessingFeedback, QgsProcessingMultiStepFeedback

from ...core.errors import RffaError
from ...core.files import unwritten
from ...core.text import tr
from .. import folders
from ..worker import Worker
from .commands import CommandFailed, run_command
from .installs import Install, begin_install, remove_those_replaced_by
from .pip_errors import explain
from .pip_finding import find_pip
from .proxy import proxy_variables
from .pythons import Python, own_python
from .requirements import requirements
from .source import Source

_PIP_OPTIONS = (
    "--only-binary=:all:",  # users have no compiler
    "--no-compile",
    "--no-user",
    "--no-input",
    "--no-warn-conflicts",  # with QGIS's own packages, which the solver never sees
    "--disable-pip-version-check",
    "--progress-bar=off",
    "--retries=2",
)
_LOGGED_CHARACTERS = 4000


def install_solver(source: Source, feedback: QgsProcessingFeedback) -> Python:
    """In a new folder, which replaces the earlier one only when the solver has run from it."""
    own, steps = _own_python(), QgsProcessingMultiStepFeedback(2, feedback)
    try:
        install = begin_install()
    except OSError as error:
        raise unwritten(folders.profile(), error.strerror) from error
    try:
        _make_venv(install, own, steps)
        _fetch_packages(install, own, source, steps)
        steps.setCurrentStep(1)
        try_solver(install.python(own), steps)
        install.finish()
    except (RffaError, OSError) as error:
        text = tr("The solver could not be installed, and nothing has changed. {reason}")
        raise RffaError(text.format(reason=error)) from error
    finally:
        if not install.record():
            install.remove()
    remove_those_replaced_by(install)
    return install.python(own)


def try_solver(python: Python, feedback: QgsProcessingFeedback) -> None:
    """Raises an RffaError unless every package loads and a toy is solved."""
    feedback.setProgressText(tr("Preparing the solver for this computer…"))
    with closing(Worker("installsolver", feedback, python)) as worker:
        list(worker.run({}))


def _own_python() -> Python:
    if own := own_python():
        return own
    text = tr(
        "QGIS's Python was not found in “{folder}”. Name another under Settings ▸ Options ▸"
        " Processing ▸ Providers ▸ Rail freight (RFFA)."
    )
    raise RffaError(text.format(folder=sys.base_prefix))


def _make_venv(install: Install, own: Python, feedback: QgsProcessingFeedback) -> None:
    """A venv that cannot be made, or does not start, is done without."""
    try:
        words = [own.path, "-m", "venv", "--without-pip", install.folder]
        run_command(words, own.environment(), install.folder, feedback)
        python = install.python(own)
        words = [python.path, "-c", "import ctypes, zlib"]
        run_command(words, python.environment(), install.folder, feedback)
    except CommandFailed as failure:
        feedback.pushDebugInfo(str(failure))
        install.venv_python.unlink(missing_ok=True)


def _fetch_packages(
    install: Install, own: Python, source: Source, feedback: QgsProcessingFeedback
) -> None:
    """By QGIS's Python as QGIS set it up: on Windows, a venv's may not find the SSL library."""
    feedback.setProgressText(tr("Fetching the solver's packages, about 150 MB…"))
    scratch = install.folder / "tmp"  # pip's own would stay behind after Cancel
    scratch.mkdir()
    own = own.having(**proxy_variables(source.mirror), **source.pip_variables())
    pip = find_pip(own, source, scratch, feedback)
    pip = pip.having(TMPDIR=str(scratch), PIP_REQUIRE_VIRTUALENV="no")
    words = [pip.path, "-u", "-m", "pip", "install", *_PIP_OPTIONS]
    words += ["--target", install.packages, *requirements()]
    try:
        run_command(words, pip.environment(), scratch, feedback, _PipProgress(feedback))
    except CommandFailed as failure:
        feedback.pushConsoleInfo(str(failure)[-_LOGGED_CHARACTERS:])
        raise RffaError(explain(failure, source)) from failure
    shutil.rmtree(scratch, ignore_errors=True)


class _PipProgress:
    """pip gives no totals, but it starts a line for each package."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback, self._seen = feedback, 0
        self._expected = len(requirements()) + 4  # what these need in turn, and the unpacking

    def __call__(self, line: str) -> None:
        if line.strip().startswith(("Downloading", "Successfully")):
            self._feedback.pushConsoleInfo(line.strip())
        if line.startswith(("Collecting", "Processing", "Installing")):
            self._seen += 1
            self._feedback.setProgress(100 * min(self._seen / self._expected, 1))
