"""Fetching the solver's packages with pip."""

from __future__ import annotations

import re
import shutil
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from ...core.errors import RffaError
from ...core.text import tr
from .commands import CommandFailed, run_command
from .failures import explain_pip
from .installs import Install
from .pip_finding import find_pip
from .proxy import proxy_variables
from .pythons import Python
from .requirements import requirements
from .source import PackageSource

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
_LEAST_MINOR_VERSION = 9


def fetch_packages(
    install: Install, base: Python, source: PackageSource, feedback: QgsProcessingFeedback
) -> None:
    """By the base as QGIS set it up: on Windows, a venv's Python may not find the SSL library."""
    version = _version_of(base, install.folder, feedback)
    feedback.setProgressText(tr("Fetching the solver's packages, about 150 MB…"))
    scratch = install.folder / "tmp"  # pip's own would stay behind after Cancel
    scratch.mkdir()
    base = base.having(**proxy_variables(source.mirror), **source.pip_variables())
    pip = find_pip(base, source, scratch, feedback)
    pip = pip.having(TMPDIR=str(scratch), PIP_REQUIRE_VIRTUALENV="no")
    words = [pip.path, "-u", "-m", "pip", "install", *_PIP_OPTIONS]
    words += ["--target", install.packages, *requirements()]
    try:
        run_command(words, pip.environment(), scratch, feedback, _PipProgress(feedback))
    except CommandFailed as failure:
        feedback.pushConsoleInfo(str(failure)[-_LOGGED_CHARACTERS:])
        raise RffaError(explain_pip(failure, source, version)) from failure
    shutil.rmtree(scratch, ignore_errors=True)


def _version_of(base: Python, folder: Path, feedback: QgsProcessingFeedback) -> str:
    lines: list[str] = []
    with suppress(CommandFailed):
        run_command([base.path, "--version"], base.environment(), folder, feedback, lines.append)
    found = re.search(r"^Python (3\.(\d+))", "\n".join(lines), re.MULTILINE)
    if not found or int(found[2]) < _LEAST_MINOR_VERSION:
        text = tr("“{python}” does not start as Python 3.9 or later.")
        raise RffaError(text.format(python=base.path))
    return found[1]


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
