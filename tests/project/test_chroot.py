"""The parts of scripts/chroot.py that need neither root nor a network."""

import importlib.util
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def chroot():
    path = Path(__file__).parents[2] / "scripts" / "chroot.py"
    spec = importlib.util.spec_from_file_location("chroot", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def write(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("*.log\n")


def test_the_copy_is_the_checkout_and_what_the_last_run_built(chroot, tmp_path):
    chroot.CHECKOUT, copy = tmp_path / "checkout", tmp_path / "copy"
    write(chroot.CHECKOUT, ".gitignore", "core/tracked.py", "deleted.py")
    for command in (["init"], ["add", "."]):
        subprocess.run(["git", *command], cwd=chroot.CHECKOUT, check=True)
    (chroot.CHECKOUT / "deleted.py").unlink()
    write(chroot.CHECKOUT, "new file.py", "ignored.log")
    write(copy, "core/stale.py", ".venv/ready", "build/kernel")
    chroot.copy_checkout(copy)
    files = {path.relative_to(copy).as_posix() for path in copy.rglob("*") if path.is_file()}
    assert files == {".gitignore", "core/tracked.py", "new file.py", ".venv/ready", "build/kernel"}


def test_a_failed_bootstrap_leaves_no_chroot(chroot, tmp_path, monkeypatch):
    program = tmp_path / "debootstrap"
    program.symlink_to(chroot.shutil.which("false"))
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    with pytest.raises(SystemExit):
        chroot.bootstrap("trixie", tmp_path / "trixie")
    assert not (tmp_path / "trixie").exists()


def test_anyone_but_root_is_told_to_use_sudo(chroot, monkeypatch):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    with pytest.raises(SystemExit, match="sudo"):
        chroot.main(["trixie"])


@pytest.mark.parametrize("arguments", [[], ["--help"], ["../trixie"]])
def test_the_usage_is_shown_unless_a_suite_is_named(chroot, arguments):
    with pytest.raises(SystemExit, match="Usage"):
        chroot.main(arguments)
