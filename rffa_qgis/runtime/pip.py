"""Fetching the solver's packages: finding a pip, running it, and explaining its failures."""

from __future__ import annotations

import re
import shutil
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from qgis.core import QgsProcessingFeedback

from ...core.errors import RffaError
from ...core.text import tr
from .installs import Install, requirements
from .package_source import PackageSource, proxy_variables
from .processes import CommandFailed, run_command
from .pythons import Python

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


_DEBIAN_PACKAGE = "python3-pip-whl"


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


def explain_pip(failure: CommandFailed, source: PackageSource, version: str) -> str:
    output = str(failure)
    for pattern, reason in _known_causes(source).items():
        if re.search(pattern, output):
            return reason
    if missing := re.search(r"No matching distribution found for ([\w.-]+)", output):
        return _lacking(missing[1], source, version)
    return tr("pip says: {words}").format(words=failure.last_line)


def _known_causes(source: PackageSource) -> dict[str, str]:
    # A newer pip tells of a proxy that is down only by its address.
    proxy = urlsplit(next(iter(proxy_variables(source.mirror).values()), ""))
    at_proxy = re.escape(f"Connection(host='{proxy.hostname}', port={proxy.port})")
    return {
        r"Errno (28|122)\]|WinError 112": tr("The disk is full. The solver needs 1 GB to install."),
        r"SOCKS support": tr(
            "pip cannot use a SOCKS proxy. Choose an HTTP proxy under Settings ▸ Options ▸ Network,"
            " or give a folder of wheels."
        ),
        f"ProxyError|{at_proxy}": tr(
            "The proxy cannot be reached, or it refuses. Check it under Settings ▸ Options ▸"
            " Network, or give a folder of wheels."
        ),
        r"SSLError|SSLCertVerificationError": tr(
            "No trusted connection could be made, which is common behind a company's firewall. Give"
            " your company's mirror, or a folder of wheels."
        ),
        r"NewConnectionError|NameResolution|Timeout|timed out|ProtocolError|ResponseError": tr(
            "The download server cannot be reached. Check the connection, and the proxy under"
            " Settings ▸ Options ▸ Network; or give a mirror or a folder of wheels."
        ),
    }


def _lacking(package: str, source: PackageSource, version: str) -> str:
    if source.mirror:
        text = tr(
            "The mirror has no “{package}” for Python {version} on {system}. Check its address,"
            " which usually ends in /simple, and its login."
        )
    elif source.wheels:
        text = tr("The folder has no wheel of “{package}” for Python {version} on {system}.")
    else:
        text = tr(
            "No “{package}” was found for Python {version} on {system}. Try a mirror; or, if this"
            " Python is very new, the long-term release of QGIS."
        )
    return text.format(package=package, version=version, system=sysconfig.get_platform())
