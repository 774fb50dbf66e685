"""Fetching the solver's packages: finding a pip, running it, and explaining its failures."""

from __future__ import annotations

import re
import shutil
import sysconfig
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from qgis.core import QgsProcessingFeedback

from ...core.errors import RffaError
from ...core.io.redaction import without_secrets
from ...core.text import tr
from .installs import requirements
from .package_source import PackageSource, proxy_variables
from .processes import CommandFailed, run_command
from .pythons import Python, UnsuitablePython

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
_DEBIAN_PACKAGE = "python3-pip-whl"
_FOR_ONE_FORMAT = {"dbfread": "DBF", "h5py": "OMX"}  # the solver is installed even without these


@dataclass(frozen=True)
class Pip:
    python: Python  # the base as QGIS set it up: on Windows, a venv's may not find the SSL library
    version: str
    source: PackageSource
    scratch: Path
    feedback: QgsProcessingFeedback

    def fetch_solver(self, target: Path) -> None:
        self.feedback.setProgressText(tr("Fetching the solver's packages, about 150 MB…"))
        self.fetch([*requirements(), *self.source.extras], target, _PipProgress(self.feedback))

    def fetch(
        self, wanted: list[str], target: Path, on_line: Callable[[str], None] = lambda _line: None
    ) -> None:
        words = [self.python.path, "-u", "-m", "pip", "install", *_PIP_OPTIONS]
        log = self.scratch / "pip.log"
        log.unlink(missing_ok=True)
        words += ["--log", log, "--target", target, *wanted]
        try:
            run_command(words, self.python.environment(), self.scratch, self.feedback, on_line)
        except CommandFailed as printed:
            failure = CommandFailed("\n".join([*_pages_not_fetched(log), str(printed)]))
            lacking = _lacking_package(failure, self.source)
            rest = [line for line in wanted if line.partition(">=")[0] != lacking]
            if lacking not in _FOR_ONE_FORMAT or rest == wanted:
                raise self._error(failure) from printed
            text = tr("There is no “{package}” for this Python, so {kind} files cannot be read.")
            self.feedback.pushWarning(text.format(package=lacking, kind=_FOR_ONE_FORMAT[lacking]))
            self.fetch(rest, target, on_line)

    def _error(self, failure: CommandFailed) -> RffaError:
        self.feedback.pushConsoleInfo(str(failure)[-_LOGGED_CHARACTERS:])
        # What a mirror or a folder lacks is the fault of that, and not of the Python.
        is_unsupported = _lacking_package(failure, self.source) and not self.source.is_chosen
        kind = UnsuitablePython if is_unsupported else RffaError
        return kind(explain_pip(failure, self.source, self.version))


@contextmanager
def opened_pip(
    base: Python,
    version: str,
    source: PackageSource,
    scratch: Path,
    feedback: QgsProcessingFeedback,
) -> Iterator[Pip]:
    """With a temporary folder of ours, as pip's own would stay behind after Cancel."""
    scratch.mkdir()
    base = base.having(**proxy_variables(source.mirror), **source.pip_variables())
    python = find_pip(base, source, scratch, feedback)
    python = python.having(TMPDIR=str(scratch), PIP_REQUIRE_VIRTUALENV="no")
    yield Pip(python, version, source, scratch, feedback)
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


def _pages_not_fetched(log: Path) -> list[str]:
    """pip prints only that it found no package. Its log says if the server failed, and how."""
    with suppress(OSError):
        lines = re.findall("Could not fetch URL .*", log.read_text("utf-8", "replace"))
        return [without_secrets(line) for line in lines]
    return []


def explain_pip(failure: CommandFailed, source: PackageSource, version: str) -> str:
    if package := _lacking_package(failure, source):
        return _lacking(package, source, version)
    return _known_cause(failure, source) or tr("pip says: {words}").format(words=failure.last_line)


def _lacking_package(failure: CommandFailed, source: PackageSource) -> str:
    """pip also says that it found none when it could not even look."""
    missing = re.search(r"No matching distribution found for ([\w.-]+)", str(failure))
    return missing[1] if missing and not _known_cause(failure, source) else ""


def _known_cause(failure: CommandFailed, source: PackageSource) -> str:
    causes = _known_causes(source).items()
    return next((reason for pattern, reason in causes if re.search(pattern, str(failure))), "")


def _known_causes(source: PackageSource) -> dict[str, str]:
    # A newer pip tells of a proxy that is down only by its address.
    proxy = urlsplit(next(iter(proxy_variables(source.mirror).values()), ""))
    at_proxy = re.escape(f"Connection(host='{proxy.hostname}', port={proxy.port})")
    # 404 is how an index says that it lacks a package. A mirror's login has its own advice.
    refusals = r"4(?!0[134])\d\d" if source.mirror else r"4(?!04)\d\d"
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
        rf"too many \d+ error|(?<!\d)(5\d\d Server|{refusals} Client) Error": tr(
            "The download server has a fault, or refuses. Try again later, or give a mirror or a"
            " folder of wheels."
        ),
        r"Connection(Error| aborted| broken| error)|connection error|RemoteDisconnected"
        r"|IncompleteRead|NameResolution|Timeout|timed out|ProtocolError|ResponseError": tr(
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
            "No “{package}” was found for Python {version} on {system}. A mirror may have it."
        )
    return text.format(package=package, version=version, system=sysconfig.get_platform())
