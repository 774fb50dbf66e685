"""The steps of an install: a venv, its packages, and a trial that compiles the kernels."""

from __future__ import annotations

import re
import sys
from contextlib import closing
from pathlib import Path

from qgis.core import QgsProcessingFeedback, QgsProcessingMultiStepFeedback

from ...core.errors import RffaError
from ...core.io.atomic_write import unwritten
from ...core.text import tr
from ...core.worker.requests import InstallTrialRequest
from .. import folders
from .installs import Install, begin_install, remove_those_replaced_by
from .package_source import PackageSource
from .pip import fetch_packages
from .processes import CommandFailed, run_command
from .pythons import Python, foreign_python, own_python
from .worker_client import Worker, WorkerCrash

_UNSIGNED_LIBRARY = "different Team IDs|not valid for use in process"


def install_solver(
    source: PackageSource, chosen_base: Path | None, feedback: QgsProcessingFeedback
) -> Python:
    """In a new folder, which replaces the earlier one only when the solver has run from it."""
    base = foreign_python(chosen_base) if chosen_base else _own_python()
    steps = QgsProcessingMultiStepFeedback(2, feedback)
    try:
        install = begin_install()
    except OSError as error:
        raise unwritten(folders.profile(), error.strerror) from error
    try:
        _make_venv(install, base, steps)
        fetch_packages(install, base, source, steps)
        steps.setCurrentStep(1)
        try_solver(install.python(base), steps)
        install.finish(chosen_base)
    except (RffaError, OSError) as error:
        raise RffaError(_explain_failure(error)) from error
    finally:
        if not install.record():
            install.remove()
    remove_those_replaced_by(install)
    return install.python(base)


def try_solver(python: Python, feedback: QgsProcessingFeedback) -> None:
    """Raises an RffaError unless every package loads and a toy is solved."""
    feedback.setProgressText(tr("Preparing the solver for this computer…"))
    with closing(Worker(InstallTrialRequest, feedback, python)) as worker:
        list(worker.run(InstallTrialRequest()))


def _own_python() -> Python:
    if own := own_python():
        return own
    text = tr("QGIS's Python was not found in “{folder}”. Give another as “Python to build on”.")
    raise RffaError(text.format(folder=sys.base_prefix))


def _make_venv(install: Install, base: Python, feedback: QgsProcessingFeedback) -> None:
    """A venv that cannot be made, or does not start, is done without."""
    try:
        words = [base.path, "-m", "venv", "--without-pip", install.folder]
        run_command(words, base.environment(), install.folder, feedback)
        python = install.python(base)
        words = [python.path, "-c", "import ctypes, zlib"]
        run_command(words, python.environment(), install.folder, feedback)
    except CommandFailed as failure:
        feedback.pushDebugInfo(str(failure))
        install.venv_python.unlink(missing_ok=True)


def _explain_failure(error: Exception) -> str:
    reason = str(error)
    # macOS's loader gives no code for this, so its own words are all there is to go by.
    if isinstance(error, WorkerCrash) and re.search(_UNSIGNED_LIBRARY, error.stderr):
        reason = tr(
            "macOS does not let QGIS's Python load downloaded packages. Install Python from"
            " python.org, then give /usr/local/bin/python3 as “Python to build on”, under the"
            " advanced parameters."
        )
    text = tr("The solver could not be installed, and nothing has changed. {reason}")
    return text.format(reason=reason)
