"""Runs make on a copy of the checkout in a Debian chroot, to try another version of QGIS.

Usage, as root: chroot.py SUITE [MAKE_ARGS...]

The target is "test" unless one is given. A missing chroot is made, in the folder that RFFA_CHROOTS
names or else in /var/tmp/rffa-chroots; to start afresh, delete it.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
_COPY = "rffa"
_KEPT = (".venv", "build")  # slow to make, and good for the next run
_UNSHARED = "RFFA_CHROOT_UNSHARED"
_LOCAL_CERTIFICATES = "usr/local/share/ca-certificates"
# The way to the packages, and what the host's processor needs. The rest may name the host's paths.
_INHERITED = re.compile(r"(https?|no)_proxy|PIP_(INDEX_URL|DEFAULT_TIMEOUT)|OPENBLAS_\w+", re.I)
_APT_SETTINGS = ("http::Proxy", "https::Proxy", "Check-Date", "Check-Valid-Until")
_PRINT_VERSIONS = """
import platform, numpy
from qgis.core import Qgis
from qgis.PyQt.QtCore import qVersion
print(f"QGIS {Qgis.version()}, Python {platform.python_version()},",
      f"Qt {qVersion()}, numpy {numpy.__version__}")
"""


def main(arguments: list[str]) -> None:
    if not arguments or not arguments[0].isalpha():
        sys.exit(__doc__)
    suite, *make_arguments = arguments
    root = prepare(suite)
    copy_checkout(root / _COPY)
    run_inside(root, "make", "system")
    run_inside(root, "python3", "-c", _PRINT_VERSIONS)
    run_inside(root, "make", *(make_arguments or ["test"]))


def prepare(suite: str) -> Path:
    """The suite's chroot, with devices and a network."""
    if os.geteuid() != 0:
        sys.exit("Only root can make and enter a chroot. Run this with sudo.")
    hide_mounts_from_host()
    root = Path(os.environ.get("RFFA_CHROOTS") or "/var/tmp/rffa-chroots").resolve() / suite
    if not root.exists():
        bootstrap(suite, root)
    (root / _COPY).mkdir(exist_ok=True)
    mount_devices(root)
    share_network_settings(root)
    share_apt_settings(root)
    run_inside(root, "dpkg", "--configure", "--pending")  # in case the last run was interrupted
    return root


def hide_mounts_from_host() -> None:
    """Starts again in a mount namespace, so that no mount outlives us, however we end."""
    if _UNSHARED not in os.environ:
        command = ["unshare", "--mount", "--propagation=private", sys.executable, *sys.argv]
        os.execvpe("unshare", command, {**os.environ, _UNSHARED: "1"})


def bootstrap(suite: str, root: Path) -> None:
    """Works under another name, so that a chroot that exists is a whole one."""
    if shutil.which("debootstrap") is None:
        run("apt-get", "update")
        run("apt-get", "install", "--yes", "debootstrap")
    draft = root.with_suffix(".partial")
    run("rm", "--recursive", "--force", "--one-file-system", draft)
    draft.mkdir(parents=True)
    # An older debootstrap knows no newer suite, but all of Debian's share the script of sid.
    options = "--variant=minbase", "--include=ca-certificates,git,make"
    run("debootstrap", *options, suite, draft, "", "sid")
    (draft / "etc/dpkg/dpkg.cfg.d/unsynced").write_text("force-unsafe-io\n")  # it can be made anew
    draft.rename(root)


def mount_devices(root: Path) -> None:
    run("mount", "--types", "proc", "proc", root / "proc")
    run("mount", "--rbind", "/dev", root / "dev")


def copy_checkout(copy: Path) -> None:
    """Every file that git tracks or could track, as it is now, in place of the last run's."""
    copy.mkdir(exist_ok=True)
    run("rm", "--recursive", "--force", *(p for p in copy.iterdir() if p.name not in _KEPT))
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in os.fsdecode(subprocess.check_output(listing, cwd=CHECKOUT)).split("\0"):
        if (CHECKOUT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(CHECKOUT / name, copy / name)  # with its time, which make goes by


def share_network_settings(root: Path) -> None:
    """The host's way of finding servers, and the authorities that it trusts beyond Debian's."""
    for name in ("etc/resolv.conf", "etc/hosts"):
        (root / name).unlink(missing_ok=True)  # if it is a link, it may lead out of the chroot
        shutil.copyfile(Path("/", name), root / name)
    if (certificates := Path("/", _LOCAL_CERTIFICATES)).is_dir():
        shutil.copytree(certificates, root / _LOCAL_CERTIFICATES, dirs_exist_ok=True)
        run_inside(root, "update-ca-certificates")


def share_apt_settings(root: Path) -> None:
    """A host behind a proxy or a snapshot of Debian has set apt up for it."""
    names = (f"Acquire::{name}" for name in _APT_SETTINGS)
    settings = subprocess.check_output(["apt-config", "dump", "--no-empty", *names])
    (root / "etc/apt/apt.conf.d/99host").write_bytes(settings)


def run_inside(root: Path, *command: str, folder: Path = Path("/", _COPY)) -> None:
    environment = {
        **{name: value for name, value in os.environ.items() if _INHERITED.fullmatch(name)},
        "PATH": "/usr/sbin:/usr/bin:/sbin:/bin",
        "HOME": "/root",
        "LANG": "C.UTF-8",
        "DEBIAN_FRONTEND": "noninteractive",
        "PIP_CERT": "/etc/ssl/certs/ca-certificates.crt",
    }
    run("chroot", root, "env", f"--chdir={folder}", *command, environment=environment)


def run(*command: str | Path, environment: dict[str, str] | None = None) -> None:
    """Ends the script if it fails; the command will have said why."""
    if status := subprocess.run(command, env=environment).returncode:
        print(f"Failed: {' '.join(map(str, command))}", file=sys.stderr)
        sys.exit(status)


if __name__ == "__main__":
    main(sys.argv[1:])
