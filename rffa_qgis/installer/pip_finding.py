"""A pip to run. QGIS on Debian and Ubuntu comes without one, and its user may be no admin."""

from __future__ import annotations

import shutil
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from ...core.errors import RffaError
from ...core.text import tr
from .commands import CommandFailed, run_command
from .pythons import Python
from .source import PackageSource

_DEBIAN_PACKAGE = "python3-pip-whl"


def find_pip(
    base: Python, source: PackageSource, scratch: Path, feedback: QgsProcessingFeedback
) -> Python:
    """The base, set up so that ``-m pip`` works. pip runs straight from its wheel."""
    for python in _candidates(base, source, scratch, feedback):
        with suppress(CommandFailed):
            words = [python.path, "-m", "pip", "--version"]
            run_command(words, python.environment(), scratch, feedback)
            return python
    raise RffaError(
        tr(
            "QGIS's Python has no pip, and none could be fetched. Give a folder of wheels that"
            " includes pip's own, or ask your administrator to install python3-pip."
        )
    )


def _candidates(
    base: Python, source: PackageSource, scratch: Path, feedback: QgsProcessingFeedback
) -> Iterator[Python]:
    yield base
    for folder in _wheel_folders(base, source, scratch, feedback):
        for wheel in folder.glob("pip-*.whl"):
            yield base.having(PYTHONPATH=str(wheel))


def _wheel_folders(
    base: Python, source: PackageSource, scratch: Path, feedback: QgsProcessingFeedback
) -> Iterator[Path]:
    yield from _shipped_wheels()
    if source.wheels:
        yield source.wheels
    if shutil.which("apt-get"):
        yield _unpack_debians(base, scratch, feedback)


def _shipped_wheels() -> Iterator[Path]:
    """Where ``ensurepip`` would take it from."""
    yield Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
    if system_wheels := sysconfig.get_config_var("WHEEL_PKG_DIR"):
        yield Path(system_wheels)


def _unpack_debians(base: Python, scratch: Path, feedback: QgsProcessingFeedback) -> Path:
    """Anyone may download and unpack a package of the system; only installing it takes rights."""
    feedback.pushInfo(tr("QGIS's Python has no pip. Fetching the system's, for this install only."))
    try:
        run_command(["apt-get", "download", _DEBIAN_PACKAGE], base.environment(), scratch, feedback)
        for package in scratch.glob("*.deb"):
            run_command(["dpkg-deb", "-x", package, "."], base.environment(), scratch, feedback)
    except CommandFailed as failure:
        feedback.pushConsoleInfo(str(failure))
    return scratch / "usr" / "share" / "python-wheels"
