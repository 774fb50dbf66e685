"""Copies of the checkout as it is now, uncommitted work included."""

import os
import shutil
import subprocess
from pathlib import Path

from manual import ROOT

NOT_SOURCE = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "*.egg-info")


def copy_of_checkout(folder):
    return Path(shutil.copytree(ROOT, folder / "source", ignore=NOT_SOURCE))


def repository_of_checkout(folder):
    """A new one, as the checkout itself may have no history: in a chroot, say."""
    source = copy_of_checkout(folder)
    shutil.copy(ROOT / ".gitignore", source)  # what it ignores is in nobody's clone
    author = "-c", "user.name=Test", "-c", "user.email=test@example.org"
    for words in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Copy"]):
        git(*words, cwd=source)
    return source


def git(*words, cwd):
    # A hook's variables would point git at the checkout's own repository.
    clean = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    subprocess.run(["git", *words], cwd=cwd, env=clean, check=True, capture_output=True)
