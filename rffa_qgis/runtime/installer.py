"""The steps of an install: a venv, a check with one small package, all packages, and a trial."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from qgis.core import QgsProcessingFeedback, QgsProcessingMultiStepFeedback

from ...core.errors import RffaError
from ...core.io.atomic_write import unwritten
from ...core.text import join_sentences, tr
from ...core.worker.requests import InstallTrialRequest
from ..common import folders
from .installs import Install, begin_install, remove_those_replaced_by
from .package_source import PackageSource
from .pip import Pip, opened_pip
from .processes import CommandFailed, run_command
from .pythons import Python, UnsuitablePython, foreign_python, other_pythons, own_python
from .worker_client import Worker

_LEAST_MINOR_VERSION = 9
_SMALL_COMPILED_PACKAGE = "psutil"


def install_solver(
    source: PackageSource, chosen_base: Path | None, feedback: QgsProcessingFeedback
) -> Python:
    """On the chosen Python, or else on the first that will do: QGIS's own, then the computer's."""
    faults = []
    try:
        for base in _bases(chosen_base, feedback):
            try:
                return _install_on(base, source, feedback)
            except UnsuitablePython as fault:
                faults.append(str(fault))
                feedback.pushInfo(str(fault))
    except (RffaError, OSError) as error:
        raise _failure(str(error)) from error
    remedy = tr(
        "Install Python 3.12, such as 3.12.10 from python.org, and run this again with “Python to"
        " build on” empty."
    )
    raise _failure(faults[0], remedy)


def try_solver(python: Python, feedback: QgsProcessingFeedback) -> None:
    """Raises an RffaError unless every package loads and a toy is solved."""
    feedback.setProgressText(tr("Preparing the solver for this computer…"))
    with closing(Worker(InstallTrialRequest, feedback, python)) as worker:
        list(worker.run(InstallTrialRequest()))


def _bases(chosen: Path | None, feedback: QgsProcessingFeedback) -> Iterator[Path | None]:
    """None stands for QGIS's own."""
    yield chosen
    for other in () if chosen else other_pythons():
        feedback.pushInfo(tr("Trying “{python}” instead.").format(python=other))
        yield other


def _install_on(
    foreign: Path | None, source: PackageSource, feedback: QgsProcessingFeedback
) -> Python:
    """In a new folder, which replaces the earlier one only when the solver has run from it."""
    base = foreign_python(foreign) if foreign else _own_python()
    steps = QgsProcessingMultiStepFeedback(2, feedback)
    try:
        install = begin_install()
    except OSError as error:
        raise unwritten(folders.profile(), error.strerror) from error
    try:
        version = _version_of(base, install.folder, steps)
        _make_venv(install, base, steps)
        with opened_pip(base, version, source, install.folder / "tmp", steps) as pip:
            check_compiled_code_loads(install.python(base), base, pip, steps)
            pip.fetch_solver(install.packages)
        steps.setCurrentStep(1)
        try_solver(install.python(base), steps)
        install.finish(foreign)
    finally:
        if not install.record():
            install.remove()
    remove_those_replaced_by(install)
    return install.python(base)


def _own_python() -> Python:
    if own := own_python():
        return own
    text = tr("QGIS's Python was not found in “{folder}”.")
    raise UnsuitablePython(text.format(folder=sys.base_prefix))


def _version_of(base: Python, folder: Path, feedback: QgsProcessingFeedback) -> str:
    lines: list[str] = []
    with suppress(CommandFailed):
        run_command([base.path, "--version"], base.environment(), folder, feedback, lines.append)
    found = re.search(r"^Python (3\.(\d+))", "\n".join(lines), re.MULTILINE)
    if not found or int(found[2]) < _LEAST_MINOR_VERSION:
        text = tr("“{python}” does not start as Python 3.9 or later.")
        raise UnsuitablePython(text.format(python=base.path))
    return found[1]


def _make_venv(install: Install, base: Python, feedback: QgsProcessingFeedback) -> None:
    """A venv that cannot be made, or does not start, is done without."""
    try:
        words = [base.path, "-m", "venv", "--without-pip", install.folder]
        run_command(words, base.environment(), install.folder, feedback)
        install.share_qgis_dlls()
        python = install.python(base)
        words = [python.path, "-c", "import ctypes, zlib"]
        run_command(words, python.environment(), install.folder, feedback)
    except CommandFailed as failure:
        feedback.pushDebugInfo(str(failure))
        install.venv_python.unlink(missing_ok=True)


def check_compiled_code_loads(
    python: Python, base: Python, pip: Pip, feedback: QgsProcessingFeedback
) -> None:
    """Before the large download. The signed Python of QGIS on macOS refuses all such code."""
    feedback.setProgressText(tr("Checking that this Python can load downloaded packages…"))
    folder = pip.scratch / "check"
    pip.fetch([_SMALL_COMPILED_PACKAGE], folder)
    words = [python.path, "-c", f"import {_SMALL_COMPILED_PACKAGE}"]
    try:
        run_command(words, python.having(PYTHONPATH=str(folder)).environment(), folder, feedback)
    except CommandFailed as failure:
        feedback.pushConsoleInfo(str(failure))
        text = tr("“{python}” cannot load downloaded packages; the log has the system's reason.")
        raise UnsuitablePython(text.format(python=base.path)) from failure


def _failure(*reasons: str) -> RffaError:
    text = tr("The solver could not be installed, and nothing has changed. {reason}")
    return RffaError(text.format(reason=join_sentences(reasons)))
